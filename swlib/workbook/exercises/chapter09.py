"""The checks of chapter 09."""

from contextlib import suppress
from dataclasses import replace
from itertools import product
from typing import Any

import numpy as np

from ... import cases, critical_depth, diagnostics, exact, froude_squared, solve
from ...problem.arguments import Array
from .chapter04 import PAIRS, steady_step
from .marking import G, call, close, exercise, real, require


@exercise("9.1")
def travel_time(answer: Any) -> None:
    x = np.linspace(5, 15, 1001)
    h = exact.steady_flow(cases.bump_bed, 4.42, 2, x).h
    pace = 1 / (4.42 / h + np.sqrt(G * h))
    time, flat, value = float(np.trapezoid(pace, x)), 10 * pace[0], real(answer)
    require(not close(value, 1000 * time, 0.01), "That is in milliseconds. Give seconds.")
    require(value < 10 * time, "Far too long. Integrate 1/speed, and give np.trapezoid x as well.")
    require(value < 1.2 * time, "Too slow: the current carries the wave, at u + √(gh).")
    require(abs(value - flat) > 5e-4, "That is the time over a flat bed. h varies over the bump.")
    require(
        abs(value - time) <= 5e-4,
        "Integrate dx/(u + √(gh)) from 5 m to 15 m, with np.trapezoid, and keep the milliseconds.",
    )


@exercise("9.2")
def depth_deviation(answer: Any) -> None:
    for h_l, h_r, q in PAIRS:
        require(close(call(answer, h_l, h_r, q, 0.0), h_r - h_l), "On a flat bed, δh is h_r - h_l.")
        value = call(answer, h_l, h_r, q, steady_step(h_l, h_r, q))
        require(
            not close(value, 2 * (h_r - h_l)),
            "δh must vanish on this steady pair, but the sign of ΔZ/(1 - Fr²) is wrong. "
            "That denominator is negative in supercritical flow.",
        )
        require(
            close(value, 0.0), "δh must vanish on a moving steady flow too. Use the two-depth Fr²."
        )
    for (h_l, h_r, q), dz in product((*PAIRS, (1.0, 1.0, 2.0), (1.0, 1.1, 3.3)), (0.3, -0.02)):
        right = h_r - h_l + dz / (1 - froude_squared(h_l, h_r, q))
        require(close(call(answer, h_l, h_r, q, dz), right), "δh is Δh + ΔZ/(1 - Fr²), for any ΔZ.")
    for margin in (1e-3, -1e-3, 1e-7, -1e-7):
        q = ((1 - margin) / froude_squared(1.0, 1.1, 1.0)) ** 0.5
        require(
            close(call(answer, 1.0, 1.1, q, 0.3), 0.1 + 0.3 / margin, 1e-4),
            "Keep to the formula however near Fr² is to 1, with no cut-off.",
        )


@exercise("9.3")
def false_wave(answer: Any) -> None:
    calm = cases.small_wave(200, 0)
    change = solve(calm, 200, scheme="hydrostatic").h - calm.discretise(200)[2]
    noise = np.abs(change).max()
    require(real(answer) >= 0, "Give the size of the change, without its sign.")
    require(
        not close(real(answer), change.max(), 0.04),
        "That is the largest rise. Look at the falls too.",
    )
    require(not close(real(answer), 1000 * noise, 0.05), "That is in millimetres. Give metres.")
    require(
        close(real(answer), noise, 0.04),
        "Run amplitude 0, and give the largest |change of h|, to two digits.",
    )


def _sampled(bed: Any, x: Array) -> Array:
    """A student's bed at the points x, whether it was written for arrays or for one number."""
    with suppress(TypeError, ValueError):
        if np.shape(z := call(bed, x)) == x.shape and np.isfinite(z).all():
            return np.asarray(z, float)
    return np.array([real(call(bed, point)) for point in x])


@exercise("9.4")
def own_river(answer: Any) -> None:
    x = np.linspace(0, 25, 2001)
    z = _sampled(answer, x)

    def demand(condition: object, hint: str) -> None:
        require(condition, hint, inputs=False)

    demand(np.ptp(z) >= 0.0995, f"The relief is {np.ptp(z):.3f} m. Make it at least 0.1 m.")
    pool = np.where((5 < x) & (x < 10), -0.4 * np.sin(np.pi * (x - 5) / 5) ** 2, 0)
    for shown in (cases.bump_bed(x), pool + 0.25 * ((14 < x) & (x < 18))):
        demand(np.std(z - shown) > 0.001, "That bed is the workbook's. Shape your own.")
    z = z - z[-1]  # the outlet's depth stands on the bed there
    spare = 2 + 4.42**2 / (8 * G) - 1.5 * critical_depth(4.42) - z.max()
    demand(spare > 0, f"The crest chokes the flow. Lower it by more than {-spare:.3f} m.")
    river = replace(cases.subcritical(), bed=lambda at: np.interp(at, x, z), t_end=2000)
    s = solve(river, 100, steady=1e-12)
    demand(
        diagnostics.e_B(s) < 1e-6 and diagnostics.froude(s).max() < 1,
        "The run does not settle on a subcritical flow. Keep further from choking, or make the "
        "slopes gentler.",
    )
