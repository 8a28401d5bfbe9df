"""The checks of appendix A."""

from itertools import product
from math import sqrt
from typing import Any

import numpy as np

from ... import exact
from .marking import Formula, G, call, close, exercise, real, require
from .marking.arrays import require_same
from .ours import appendix as ours


@exercise("A.1")
def depth_between_two_fans(answer: Any) -> None:
    # Over these ranges V is below 2√(g h_0), as the question says.
    formula = Formula(answer, h_0=(1, 5), V=(0.01, 4.4), g=(5, 20))
    for mistake, hint in (
        (lambda h_0, V, g: sqrt(g * h_0) - V / 2, "That is the wave speed c. The depth is c²/g."),
        (lambda h_0, V, g: (sqrt(g * h_0) + V / 2) ** 2 / g, "Check the sign: u_L is -V."),
        (lambda h_0, V, g: (sqrt(g * h_0) - V) ** 2 / g, "The invariant is u + 2c, not u + c."),
    ):
        require(not formula.equals(mistake), hint)
    formula.must_equal(
        lambda h_0, V, g: exact.riemann(h_0, -h_0 * V, h_0, h_0 * V, g).h_m,
        "The middle is at rest, and u + 2c is the same on both sides of the left fan.",
    )


@exercise("A.2")
def entropy_condition(answer: Any) -> None:
    depths = (1.0, 2.0), (0.01, 3.0), (1.0, 1.001), (0.002, 0.003), (20.0, 50.0)
    # The water crosses from side 1 to side 2: to the right if way is 1.
    for s, way, pair, order in product((0, 1, -1, 5, -5, 90, -90), (1, -1), depths, (1, -1)):
        h_1, h_2 = pair[::order]
        m = way * sqrt(G * h_1 * h_2 * (h_1 + h_2) / 2)
        left, right = [(h_1, s * h_1 + m), (h_2, s * h_2 + m)][::way]
        said = call(answer, *left, *right)
        require(np.ndim(said) == 0 and said in (True, False), "Return True or False.")
        hint = "Here the water crosses a standing shock from left to right, and must get deeper."
        if s:
            hint = f"This shock moves at s = {s}. Which way does water cross it? Look at u - s."
        elif way < 0:
            hint = "Here the water crosses the shock from right to left, and must get deeper."
        require(bool(said) == (h_2 > h_1), hint)


@exercise("A.3")
def ratio_for_a_critical_dam(answer: Any) -> None:
    ratio, margin = real(answer), 0.005
    require(0 < ratio < 1, "The ratio h_R/h_L is between 0 and 1.")

    def right_edge(h_r: float) -> float:
        return exact.riemann(1, 0, max(h_r, 0), 0).waves[0].right

    require(
        right_edge(ratio - margin) >= 0,
        "At that ratio the whole fan still runs left. Lower h_R, and remember to divide by h_L.",
    )
    require(right_edge(ratio + margin) <= 0, "The fan reaches across the dam at higher ratios too.")


@exercise("A.4")
def depth_at_a_gate(answer: Any) -> None:
    for froudes, hint in (
        (
            (0.5, 0.01, 1, 3, 20),
            "A shock brings this stream to rest. Let it meet its mirror image.",
        ),
        ((0,), "Still water stays as it is."),
        ((-0.5, -0.01, -1, -1.9), "This stream runs away from the gate, so the wave is a fan."),
        ((-2.01, -3, -20), "This stream leaves faster than a fan can follow: the gate is dry."),
    ):
        for froude, h in product(froudes, (3.0, 1.0, 0.05, 10.0)):
            u = froude * sqrt(G * h)
            depth, right = call(answer, h, u), exact.riemann(h, h * u, h, -h * u).h_m
            require(isinstance(depth, float), "Return one number, the depth.")
            if not abs(depth - right) <= max(5e-6 * right, 5e-7):  # six digits, or six decimals
                require(not close(depth, right, 1e-3), "That is close. Give six digits.")
                swapped = exact.riemann(h, u, h, -u).h_m
                require(not close(depth, swapped), "exact.riemann takes discharges, q = hu.")
                require(False, hint)


@exercise("A.5", ours=ours.speed_of_depth)
def speed_of_depth(answer: Any) -> None:
    slips: dict[str, Any] = {
        "That is c. The water moves too, so add u.": lambda h, h_0, g: np.sqrt(g * h),
        "That is u, the speed of the water. Add c.": lambda h, h_0, g: (
            2 * (np.sqrt(g * h) - np.sqrt(g * h_0))
        ),
        "In the still water u - 2c is -2c_0, not 0.": lambda h, h_0, g: 3 * np.sqrt(g * h),
        "Use the argument g, not 9.81.": lambda h, h_0, g: ours.speed_of_depth(h, h_0, G),
    }
    for h_0, g in ((1.0, G), (0.4, G), (2.5, 1.6)):
        depths = h_0 * np.array([1.0, 1.4, 0.7, 0.1])
        hint = "Solve u - 2c = -2c_0 for u, and add c."
        require_same(
            answer, ours.speed_of_depth, depths, h_0, g, returns="speed", hint=hint, slips=slips
        )


@exercise("A.6", ours=ours.velocity_loss)
def velocity_loss(answer: Any) -> None:
    for g, h, ratio in product((G, 1.6), (1.0, 0.02, 3.0), (2.0, 0.5, 1.001, 0.999, 1, 1e-9, 1e4)):
        h_m = ratio * h
        loss = real(call(answer, h, h_m, g))
        right = ours.velocity_loss(h, h_m, g)
        if close(loss, right):
            continue
        require(not close(loss, -right), "The sign is wrong: φ has the sign of h_m - h.")
        require(not close(loss, ours.velocity_loss(h, h_m, G)), "Use the argument g, not 9.81.")
        require(h_m <= h, "Here the water gets deeper, so the wave is a shock. Use (3).")
        require(False, "Here the water gets no deeper, so the wave is a fan: φ = 2(c_M - c).")
