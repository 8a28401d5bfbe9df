"""Checks for chapters 07 to 09: the bump, dry beds and small waves."""

from dataclasses import replace
from typing import Any

import numpy as np

from ... import H, cases, critical_depth, diagnostics, exact, solve
from ...formulas.reconstructions import hydrodynamic_depth
from .marking import G, at, call, close, exercise, real, reals, require
from .reconstruction import PAIRS, steady_step


@exercise("7.1")
def place_the_jump(answer: Any) -> None:
    q0, H0 = reals(answer, "q0, H0")
    flow = exact.steady_flow(cases.bump_bed, q0, H0, [0, 25])
    require(flow.regime != "subcritical", "The flow is subcritical throughout. Lower H0.")
    require(flow.jump is not None, "There is no jump in the channel. Give q0 > 0, and raise H0.")
    require(
        abs((flow.jump or 0) - 11) <= 0.1,
        f"The jump is at {flow.jump:.2f} m. A higher H0 moves it upstream.",
    )


@exercise("7.2")
def choked_head(answer: Any) -> None:
    for q, g in ((1.53, G), (0.5, 3.0)):
        value, B = (
            at(answer, q=q, g=g, Z_max=0.2),
            exact.steady_flow(cases.bump_bed, q, 0.05, [0, 25], g=g).B,
        )
        require(not close(value * g, B, 1e-6), "That is a height. B is g times it.")
        require(close(value, B, 1e-6), "Evaluate B on the crest, where h is the critical depth.")


@exercise("7.3")
def head_excess(answer: Any) -> None:
    for q0, start in ((1.53, 1.53), (1.53, 0.0), (1.0, 1.0)):
        s = solve(replace(cases.transcritical(q0, 0.5), discharge=start), 75)
        excess = diagnostics.head(s)[0] / exact.steady_flow(cases.bump_bed, q0, 0.5, [0, 25]).B - 1
        value = real(call(answer, s))
        require(
            abs(value - excess) < 1e-3,
            "Return B/B_critical - 1, with q taken from s and the crest at 0.2 m.",
        )


@exercise("7.4")
def cells_for_the_head(answer: Any) -> None:
    cells = round(real(answer))
    require(20 <= cells <= 400, "Stay between 20 and 400 cells.")
    s = solve(replace(cases.transcritical(), discharge=1.53), cells)
    excess = diagnostics.head(s)[0] / exact.steady_flow(cases.bump_bed, 1.53, 0.66, [0, 25]).B - 1
    require(abs(excess) < 0.001, f"B is still off by {excess:.2%}. Refine the grid.")


@exercise("8.1")
def discharge_at_the_dam(answer: Any) -> None:
    for h0, g in ((2.0, G), (0.5, 1.6)):
        value, (h, q) = at(answer, h_0=h0, g=g), exact.ritter(0.0, 1, h0, 0, g)
        require(not close(value, q / h), "That is the velocity. Multiply by the depth there.")
        require(close(value, q), "At the dam u = √(gh), and u + 2√(gh) keeps its value 2√(g h_0).")


@exercise("8.2")
def deeper_than_the_cell(answer: Any) -> None:
    h, h_top, q, rise = reals(answer, "h, h_top, q, rise")
    require(min(h, h_top, rise) > 0, "h, h_top and rise must be positive.")
    ratio = hydrodynamic_depth(h, h_top, q, rise, H(h, h_top, q, rise), G) / h
    require(ratio > 3, f"The lifted depth is {ratio:.2f} h. Try a fast film below deeper water.")


@exercise("8.3")
def admissible(answer: Any) -> None:
    h = np.array([1.0, 0.1, 0.1]) / G  # the wave speeds run from -1 to 2.32
    q = h * np.array([0.0, 1.0, 2.0])
    for depth, u, expected, hint in (
        (h[1], 1.0, True, "A cell that has not changed must pass."),
        (-1e-9, 0.0, False, "A negative depth must fail."),
        (0.0, 0.0, True, "A dry cell with no discharge must pass. Avoid dividing by h."),
        (0.01, 2.2, True, "The limit is the largest u + √(gh) of all three cells."),
        (0.01, 2.5, False, "A velocity above every u + √(gh) must fail."),
        (0.01, -0.9, True, "The lower limit is the smallest u - √(gh) of all three cells."),
        (0.01, -1.5, False, "A velocity below every u - √(gh) must fail."),
    ):
        require(
            bool(call(answer, np.float64(depth), depth * u, h.copy(), q.copy())) == expected, hint
        )


@exercise("9.1")
def travel_time(answer: Any) -> None:
    h = exact.steady_flow(cases.bump_bed, 4.42, 2, np.linspace(5, 15, 1001)).h
    time = 10 * np.mean(1 / (4.42 / h + np.sqrt(G * h)))
    require(real(answer) < 1.2 * time, "Too slow: the current carries the wave, at u + √(gh).")
    require(close(real(answer), time, 0.02), "Integrate dx/(u + √(gh)) from 5 m to 15 m.")


@exercise("9.2")
def depth_deviation(answer: Any) -> None:
    for h_l, h_r, q in PAIRS:
        require(close(call(answer, h_l, h_r, q, 0.0), h_r - h_l), "On a flat bed, δh is h_r - h_l.")
        vanishes = close(call(answer, h_l, h_r, q, steady_step(h_l, h_r, q)), 0.0)
        require(vanishes, "δh must vanish on a moving steady flow too. Use the two-depth Fr².")


@exercise("9.3")
def drowned_amplitude(answer: Any) -> None:
    calm = cases.small_wave(200, 0)
    noise = np.abs(solve(calm, 200, scheme="hydrostatic").h - calm.discretise(200)[2]).max()
    require(
        noise / 1.5 < real(answer) < 1.5 * noise,
        "Run amplitude 0, and take the largest change in h.",
    )


@exercise("9.4")
def own_river(answer: Any) -> None:
    call(answer, 1.0)
    river = replace(cases.subcritical(), bed=answer, t_end=2000)
    x, z, _, _ = river.discretise(100)
    require(np.ptp(z) >= 0.09, "Give the bed a relief of at least 0.1 m.")
    require(
        np.abs(z - cases.bump_bed(x)).max() > 0.02, "That is the workbook's bump. Shape your own."
    )
    spare = 2 + 4.42**2 / (8 * G) + z[-1] - 1.5 * critical_depth(4.42) - z.max()
    require(spare > 0, f"The crest chokes the flow. Lower it by more than {-spare:.2f} m.")
    settled = diagnostics.e_B(solve(river, 100, steady=1e-12)) < 1e-9
    require(
        settled, "The river does not settle. Keep further from choking, or make the slopes gentler."
    )
