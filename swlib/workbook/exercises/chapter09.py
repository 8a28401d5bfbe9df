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
from .marking.arrays import on_arrays, require_same
from .ours import chapter09 as ours


@exercise("9.1")
def travel_time(answer: Any) -> None:
    x = np.linspace(5, 15, 1001)
    h = exact.steady_flow(cases.bump_bed, 4.42, 2, x).h
    pace = 1 / (4.42 / h + np.sqrt(G * h))
    time, value = float(np.trapezoid(pace, x)), real(answer)
    require(not close(value, 1000 * time, 0.01), "That is in milliseconds. Give seconds.")
    require(value < 10 * time, "Far too long. Integrate 1/speed, and give np.trapezoid x as well.")
    require(value < 1.2 * time, "Too slow: the current carries the wave, at u + √(gh).")
    require(
        close(value, time, 0.02), "Integrate dx/(u + √(gh)) from 5 m to 15 m, with np.trapezoid."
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
    require(not close(real(answer), 100 * noise, 0.05), "That is in centimetres. Give metres.")
    require(real(answer) > 1e-9, 'That run kept the river. HSR1 is scheme="hydrostatic".')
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


@exercise("9.5", ours=ours.deviations)
def deviations(answer: Any) -> None:
    def trial(h: Any, q: Any, z: Any, hint: str, g: float = G) -> None:
        h, q, z = np.array(np.broadcast_arrays(h, q, z), float)
        slips = {
            "Those belong to the west faces. The east neighbour is np.roll(h, -1).": to_the_west,
            "Where the estimate is void, set δq to 0 as well as δh.": keeps_dq,
        }
        returns = "delta_h, delta_q"
        require_same(answer, ours.deviations, h, q, z, g, returns=returns, hint=hint, slips=slips)

    def to_the_west(*given: Any) -> Any:
        return np.roll(ours.deviations(*given), 1, axis=1)

    def keeps_dq(h: Any, q: Any, z: Any, g: float) -> Any:
        return ours.deviations(h, q, z, g)[0], np.roll(q, -1) - q

    h, q = np.array([2, 1.9, 1.7, 1.8, 2.1]), np.array([1, 1.5, 2.5, -1, -2])
    z = np.array([0, 0.05, 0.12, 0.02, -0.04])
    trial(h, q, 0, "On a flat bed, they are the east neighbour's h and q less the cell's own.")
    trial(h, 0, z, "In still water, δh is Δh + ΔZ.")
    trial(h, 2, z, "δh is Δh + ΔZ/(1 - Fr²), with the Fr² of two depths.")
    trial(h, q, z, "Take Fr² at the mean of the two discharges.")
    trial(h, 20, z, "1 - Fr² is negative in supercritical flow. Keep its sign.")
    trial(h, q, z, "Take gravity from the argument g.", g=3.7)
    void = "Both are 0 unless (1 - Fr²)² times the lesser depth exceeds 3|ΔZ|."
    for discharge in (0.0, 1.8, 7.0):
        depth = np.array([1, 1.2, 1, 1.2, 1, 1.2])
        limit = (1 - froude_squared(1, 1.2, discharge)) ** 2 / 3
        steps = limit * np.array([0, 0.99, 1.01, -0.99, -1.01, 0.5])
        trial(depth, discharge + 0.01 * (-1) ** np.arange(6), np.cumsum(steps), void)
    tiny = "A deviation counts, however small. Use no threshold."
    trial(2 + 1e-9 * h, 1 + 1e-9 * q, 0, tiny)


@exercise("9.6", ours=ours.deviation_edges)
def deviation_edges(answer: Any) -> None:
    def trial(w: Any, delta: Any, hint: str) -> None:
        w, delta = np.array(np.broadcast_arrays(w, delta), float)
        slips = {
            "The cell's west face is np.roll(delta, 1), and its east face is delta.": shifted,
            "The slope is the change across the whole cell, so each edge gets half.": doubled,
            "That limits the differences of w. Limit the deviations.": of_differences,
        }
        edges, returns = ours.deviation_edges, "west, east"
        require_same(answer, edges, w, delta, returns=returns, hint=hint, slips=slips, atol=0)

    def shifted(w: Any, delta: Any) -> Any:
        return ours.deviation_edges(w, np.roll(delta, -1))

    def doubled(w: Any, delta: Any) -> Any:
        return ours.deviation_edges(w, 2 * delta)

    def of_differences(w: Any, _: Any) -> Any:
        return ours.deviation_edges(w, np.roll(w, -1) - w)

    w, alike = np.array([2, 3, 5, 4, 1, 1.5]), np.array([0.1, 0.12, 0.2, 0.16, 0.11, 0.14])
    unlike = np.array([0.01, 0.5, 0.02, 0.3, 0.9, 0.1])
    trial(w, alike, "Where the two deviations are alike, MC takes their mean.")
    trial(w, unlike, "MC takes at most twice the smaller of the two deviations.")
    trial(w, alike * np.repeat([1, -1], 3), "Where both deviations are negative, so is the slope.")
    trial(w, [0.1, -0.3, 0.2, 0, 0, -0.2], "The slope is 0 unless both deviations have one sign.")
    trial(1e-14 * w, 1e-14 * alike, "A slope must scale with the deviations. Use no threshold.")


@exercise("9.7", ours=ours.deviation_scheme)
def deviation_scheme(answer: Any) -> None:
    def trial(h: Any, q: Any, z: Any, hint: str, dx: float = 0.5, g: float = G) -> None:
        h, q, z = np.array(np.broadcast_arrays(h, q, z), float)
        scheme, returns = ours.deviation_scheme, "dh_dt, dq_dt"
        require_same(
            answer, scheme, h, q, z, dx, g, returns=returns, hint=hint, ghosts=4, atol=1e-9
        )

    k = np.arange(16)
    z, dh, dq = 0.1 * np.sin(0.8 * k), 0.1 * np.sin(0.5 * k + 1), 0.3 * np.cos(0.6 * k)
    flat = "On a flat bed, HLL joins a cell's east edge to its east neighbour's west edge."
    trial(2 + dh, 1 + dq, 0, flat)
    pushes = (
        "Add two pushes: down from the west face's bed, and up to the east face's. The west face's "
        "depth and bed are rolled by +1. Divide the sum by dx."
    )
    trial(2 - z, 0, z, f"A lake must stay at rest. {pushes}")
    trial(exact.depth(3, 2.2 - z), 3, z, f"A steady river must not change. {pushes}")
    waves = "There are two lifts and two pushes, and each uses an edge's h and q, not the cell's."
    for h, q in ((2 - z + dh, 2 + dq), (2 - z + dh, dq - 2), (1 + dh, 8 + dq)):
        trial(h, q, z, waves)
    trial(2 - z + dh, 1 + dq, z, "Use the arguments dx and g.", dx=0.2, g=3.7)


def _rainy_flow(x: Array) -> tuple[Array, Array]:
    """(h, q) in the project on rain. The momentum flux is everywhere that of the outlet."""
    q, flux = 1.55 + 0.03 * np.clip(x - 5, 0, 15), 2**2 + G / 2
    return np.array([np.roots([G / 2, 0, -flux, each**2]).real.max() for each in q]), q


@exercise("9.8")
def depth_in_the_rain(answer: Any) -> None:
    x = np.linspace(0, 25, 51)
    given, (h, q) = _sampled(answer, x), _rainy_flow(x)
    same_head = [exact.depth(each, 1 + 2**2 / (2 * G)) for each in q]
    hints = (
        (G * given[0] ** 3 > q[0] ** 2, "Take the subcritical root, which is the largest."),
        (close(given[-1], 1, 1e-3), "Take M from the outlet, where h is 1 m and q is 2 m²/s."),
        (not close(given, same_head, 1e-3), "Rain lowers B. It is q²/h + gh²/2 that is constant."),
        (close(given, h, 1e-4), "Solve q²/h + gh²/2 = M, where q grows only from 5 m to 20 m."),
    )
    for holds, hint in hints:
        require(holds, hint, inputs=False)


@exercise("9.9")
def scheme_with_rain(answer: Any) -> None:
    """Any well-balanced scheme may lie beneath, so try states on which all of them agree."""
    for cells, g in ((25, G), (100, G), (50, 3.7)):
        dx = 25 / cells
        x = (np.arange(cells + 8) - 3.5) * dx
        rain, flat, bump = 0.03 * ((5 < x) & (x < 20)), 0 * x, cases.bump_bed(x)
        for h, q, z in ((flat + 1, flat + 1.5, flat), (1 - bump, flat, bump)):
            dh_dt, dq_dt = on_arrays(answer, h, q, z, dx, g, returns="dh_dt, dq_dt")[:, 4:-4]
            require(close(dh_dt.max(), 0.03, 1e-6), "Add the rain, 0.03 m/s, to dh_dt.")
            require(
                np.allclose(dh_dt, rain[4:-4], atol=1e-9),
                "It rains from x = 5 m to 20 m. The first four entries are ghost cells.",
            )
            require(
                np.abs(dq_dt).max() < 1e-9,
                "Rain brings no momentum: dq_dt is 0 in a uniform flow, and in a lake on any bed.",
            )
    # A smooth wave, whose rates any consistent scheme must nearly find.
    x = (np.arange(1008) - 3.5) * (dx := 25 / 1000)
    h, q = 1 + 0.1 * np.sin(x / 2), 1.5 + 0.2 * np.cos(x / 2)
    rates = on_arrays(answer, h, q, 0 * x, dx, G, returns="dh_dt, dq_dt")
    right = -np.gradient([q, q**2 / h + G * h**2 / 2], dx, axis=1)
    right[0] += 0.03 * ((5 < x) & (x < 20))
    require(
        np.abs(rates - right)[:, 4:-4].mean() < 0.005,
        "The water must still flow. Add the rain to the rates of a whole scheme.",
    )
