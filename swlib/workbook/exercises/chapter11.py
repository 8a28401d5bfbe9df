"""The checks of chapter 11."""

from math import isfinite, sqrt
from typing import Any

import numpy as np

from ... import critical_depth, exact, laboratory, solve
from .marking import Formula, call, close, exercise, real, require
from .marking.arrays import require_same
from .marking.hints import Wrong
from .ours import chapter11 as ours


@exercise("11.1")
def critical_slope(answer: Any) -> None:
    def slope(q: float, n: float, g: float) -> float:
        return float(n * n * q * q / critical_depth(q, g) ** (10 / 3))

    given = Formula(answer, q=(0.05, 10), n=(0.01, 0.1), g=(1, 20))
    require(
        not given.equals(lambda q, n, g: sqrt(slope(q, n, g))),
        "That is the square root of the slope.",
    )
    require(
        not given.equals(lambda q, n, g: g * slope(q, n, g)),
        "That is g times the slope. The friction slope itself has no g in it.",
    )
    given.must_equal(
        slope,
        "Set the normal depth, (nq/√S_0)^(3/5), equal to the critical depth, (q²/g)^(1/3), "
        "and solve for S_0.",
    )


@exercise("11.2")
def backwater(answer: Any) -> None:
    names = getattr(getattr(answer, "__code__", None), "co_names", ())
    require("steady_flow" not in names, "Integrate (2) yourself, without `exact.steady_flow`.")
    for H0, distance, q, slope, n in (
        (1.5, 300.0, 1.0, 0.002, 0.02),
        (3.0, 5000.0, 1.0, 2e-4, 0.04),
        (2.0, 400.0, 4.0, 5e-4, 0.03),  # below the normal depth
        (0.26, 20.0, 0.3, 0.001, 0.03),  # and close to the critical depth
        (0.57, 7.5, 1.0, 0.001, 0.03),  # not a whole number of metres
        (1.45, 1545.0, 2.77, 1e-4, 0.045),  # a long curve, on which loose tolerances show
        (1.2, 10_000.0, 0.5, 0.003, 0.03),
        (1.5, 0.0, 1.0, 0.002, 0.02),
    ):
        right = _depth_upstream(H0, distance, q, slope, n)
        value = call(answer, H0, distance, q, slope, n)
        require(
            not isinstance(value, float) or isfinite(value),
            "The depth has run away. Step upstream, and in shorter steps: a long one overshoots.",
        )
        h = real(value)
        if abs(h - right) <= 1e-3:
            continue
        require(
            not close(h, right + slope * distance, 1e-3),
            "That is the level of the surface. Give the depth.",
        )
        require(
            (h - H0) * (right - H0) >= 0,
            "Upstream the depth must approach the normal depth. Is your step in x negative?",
        )
        raise Wrong(
            f"It should be {right:.3f} m. Check each term of (2), and that your steps add up to "
            "the distance. Then shorten the step, or give SciPy a smaller `rtol`."
        )


def _depth_upstream(H0: float, distance: float, q: float, slope: float, n: float) -> float:
    if not distance:
        return H0
    return float(exact.steady_flow(lambda x: -slope * x, q, H0, [-distance, 0], manning=n).h[0])


@exercise("11.3")
def overtaking(answer: Any) -> None:
    froude = real(answer)
    require(not close(froude, 0.6, 2e-3), "There 5u/3 equals c. The small wave travels at u + c.")
    require(not close(froude, 2.25, 2e-3), "That is Fr². Take its root.")
    require(not close(froude, 2 / 3, 5e-3), "That is c/u. The Froude number is u/c.")
    require(close(froude, 1.5, 2e-3), "Set the speed in (4) equal to u + c, and divide by c.")


@exercise("11.4")
def fitted_roughness(answer: Any) -> None:
    n = real(answer)
    require(0 <= n <= 0.1, "Give Manning's n itself, which is between 0 and 0.1 here.")
    beach = laboratory.beach(0.3, 0.15, manning=n)
    level = laboratory.runup(solve(beach, 800, scheme="bernoulli", order=2, snapshots=100))
    require(
        abs(level - 0.55) <= 0.01,
        f"With that n the water climbs to {level:.3f} depths. "
        f"Make the beach {'rougher' if level > 0.55 else 'smoother'}.",
    )


@exercise("11.5", ours=ours.friction_slope)
def friction_slope(answer: Any) -> None:
    def same(q: Any, n: float, hint: str) -> None:
        trial = np.array([2.0, 0.5, 0.001, 12.0]), q, n
        require_same(answer, ours.friction_slope, *trial, returns="S_f", hint=hint, atol=1e-15)

    q = np.array([1.0, 3.0, 2e-4, 0.0])
    same(q, 0.04, "Square n, and divide by h ** (10 / 3), with its brackets. There is no g in it.")
    same(-q, 0.04, "Friction opposes the flow, so S_f has the sign of q. Use q times |q|.")
    same(q, 0.013, "Take the roughness from the argument n.")


@exercise("11.6", ours=ours.friction_as_step)
def friction_as_step(answer: Any) -> None:
    def same(*trial: Any, hint: str) -> None:
        require_same(answer, ours.friction_as_step, *trial, returns="bed", hint=hint)

    h, q = np.array([1.0, 1.4, 0.8, 2.0, 1.1]), np.array([1.0, 2.0, 1.5, 0.5, 0.7])
    z, ones = np.array([3.0, 2.9, 2.5, 2.6, 2.0]), np.ones(5)
    same(
        *(2 * ones, ones, z, 500.0, 0.04),
        hint="The first cell keeps its bed. Raise each other by dx S_f for every face before it.",
    )
    same(h, q, z, 500.0, 0.04, hint="At each face, take S_f of the mean h and the mean q.")
    same(h, q - 1.2, z, 500.0, 0.04, hint="Where the flow runs to the left, the loss is negative.")
    same(h[:3], q[:3], z[:3], 20.0, 0.013, hint="Take dx and n from the arguments.")
