"""The checks of chapter 08."""

from collections.abc import Iterator
from itertools import product
from typing import Any

import numpy as np

from ... import H, exact
from ...formulas.reconstructions import hydrodynamic_depth
from .chapter04 import steady_step
from .marking import Formula, G, call, close, exercise, reals, require
from .marking.arrays import require_same
from .ours import chapter08 as ours
from .ours.chapter03 import hydrostatic_lift


@exercise("8.1")
def discharge_at_the_dam(answer: Any) -> None:
    def at_dam(h_0: float, g: float) -> tuple[float, float]:
        h, q = exact.ritter(0.0, 1, h_0, 0, g)
        return float(q / h), float(q)

    formula = Formula(answer, h_0=(0.1, 5), g=(1, 20))
    require(
        not formula.equals(lambda h_0, g: at_dam(h_0, g)[0]),
        "That is the velocity. Multiply by the depth there.",
    )
    require(
        not formula.equals(lambda h_0, g: at_dam(h_0, g)[1] / at_dam(h_0, g)[0]),
        "That is the depth. Multiply by the velocity there.",
    )
    formula.must_equal(
        lambda h_0, g: at_dam(h_0, g)[1],
        "At the dam u = √(gh), and u + 2√(gh) keeps its value 2√(g h_0).",
    )


@exercise("8.2")
def deeper_than_the_cell(answer: Any) -> None:
    h, h_top, q, rise = reals(answer, "h, h_top, q, rise")
    require(min(h, h_top) > 0, "h and h_top must be positive.")
    require(rise > 0, "The rise must be positive. Only a supercritical pair deepens as it climbs.")
    ratio = hydrodynamic_depth(h, h_top, q, rise, H(h, h_top, q, rise), G) / h
    steady = close(rise, steady_step(h, h_top, q), 0.01)
    require(
        steady or max(ratio, h_top / h) <= 3,
        "That is deep enough, but it is not a steady pair. Take the rise from ΔZ = -Δh (1 - Fr²).",
    )
    require(ratio > 3, f"The lifted depth is {ratio:.2f} h. Try a fast film below deeper water.")


def _new_states(u: Any, c: Any) -> Iterator[tuple[float, float, bool, str]]:
    """New depths and velocities beside these old speeds: whether each must pass, and why."""
    low, high = min(u - c), max(u + c)
    yield c[1] ** 2 / G, u[1], True, "A cell that has not changed must pass."
    for h, velocity in product((-1e-9, -1e-30), (0.0, u[1])):
        yield h, velocity, False, "A negative depth must fail, however slight."
    yield 0.0, 0.0, True, "A dry cell with no discharge must pass. Avoid dividing by h."
    for h in (0.01, 3.0, 1e-6):
        yield h, high + 1e-4, False, "A velocity above every u + √(gh) must fail."
        yield h, low - 1e-4, False, "A velocity below every u - √(gh) must fail."
        yield h, high - 1e-4, True, "The upper limit is the greatest u + √(gh) of the three cells."
        yield h, low + 1e-4, True, "The lower limit is the least u - √(gh) of the three cells."
    for velocity, passes in ((high + 1, False), (low - 1, False), (u[1], True)):
        yield 1e-30, velocity, passes, "A film is wet, however thin: test its velocity q/h."


@exercise("8.3")
def admissible(answer: Any) -> None:
    # No one cell has both limits, and each takes its turn in each place.
    for shift in range(3):
        for current in (0.0, 5.0, -5.0):
            u, c = np.roll([[0.0, 1.0, 2.0], [1.0, 0.5, 0.3]], shift, axis=1)
            u, h_old = u + current, c * c / G
            for h, velocity, passes, hint in _new_states(u, c):
                result = call(answer, h, h * velocity, h_old, h_old * u)
                require(np.ndim(result) == 0 and result in (0, 1), "Return one True or False.")
                require(bool(result) == passes, hint)


@exercise("8.4", ours=ours.tip_velocity)
def tip_velocity(answer: Any) -> None:
    def trial(h: list[float], q: list[float], rise: list[float], hint: str, **more: Any) -> None:
        arrays = (np.array(values, float) for values in (h, q, rise))
        require_same(answer, ours.tip_velocity, *arrays, returns="the velocity", hint=hint, **more)

    trial(
        [0.03, 0.011, 1, 2],
        [0.06, 0.03, -0.5, 0],
        [0.01, 0.01, 0, 0.5],
        "The whole of q passes through the lifted depth, h - rise.",
        slips={
            "That is the cell's own velocity. Divide by the lifted depth.": lambda h, q, _: q / h,
            "Keep the sign of q.": lambda h, q, rise: abs(q) / (h - rise),
        },
    )
    trial(
        [0.005, 0.01, 0, 0],
        [0.01, 0.02, 0, 0],
        [0.01, 0.01, 0.01, 0],
        "Where h <= rise there is no lifted state, and the velocity is 0.",
    )
    trial(
        [0.5 + 2**-30, 1e-20],
        [1, 3e-20],
        [0.5, 0],
        "A sliver is wet, however thin. Put no floor under its depth, and no cap on its speed.",
        rtol=1e-6,
    )


@exercise("8.5", ours=ours.guarded_lift)
def guarded_lift(answer: Any) -> None:
    def trial(h: Any, rise: Any, lifted: Any, h_top: Any, hint: str) -> None:
        h, rise, lifted, h_top = np.array(np.broadcast_arrays(h, rise, lifted, h_top), float)
        given = h, h * np.resize([2.0, -3.0], len(h)), rise, lifted, h_top
        slips = {
            "Where the test fails, take the discharge from hydrostatic_lift too.": keeps_q,
            "The test is upside down: keep lifted and q where it is passed.": upside_down,
        }
        require_same(
            answer, ours.guarded_lift, *given, returns="h, q", hint=hint, slips=slips, atol=0
        )

    def keeps_q(h: Any, q: Any, *rest: Any) -> Any:
        return ours.guarded_lift(h, q, *rest)[0], q

    def upside_down(h: Any, q: Any, rise: Any, lifted: Any, h_top: Any) -> Any:
        passes = (h_top / 2 < lifted) & (lifted < 2 * h_top)
        return np.where(passes, hydrostatic_lift(h, q, rise), (lifted, q))

    near = "Keep lifted and q where h_top/2 < lifted < 2 h_top, and only there."
    trial(1, 0.25, [0.8, 0.8, 0.8, 0.8], [0.8, 0.7, 0.1, 5], near)
    trial(1, 0.25, [0.499, 0.501, 1.999, 2.001], 1, near)
    steady = "A steady flow has lifted = h_top, and must pass whatever its own depth."
    trial([0.002, 1, 1e-6], [0.3, 0.05, 1e-3], [0.008, 0.2, 2e-6], [0.008, 0.2, 2e-6], steady)
    dry = "Where the higher cell is dry, the test must fail, even if lifted is 0 too."
    trial([0.011, 0.005, 0, 0], 0.01, [0.001, 0, 0, 0], [0, 0, 0, 0.5], dry)
