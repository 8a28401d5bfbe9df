"""The checks of chapter 05."""

from collections.abc import Sequence
from decimal import Decimal, localcontext
from itertools import product
from math import sqrt
from typing import Any

import numpy as np

from ... import H, cases, froude_squared
from .marking import Formula, G, call, close, exercise, real, require, run
from .marking.arrays import on_arrays, require_same
from .ours import chapter05

DEPTHS = ((1.0, 1.5), (0.8, 0.3), (2.0, 2.001), (0.004, 0.001), (20.0, 70.0))
NEAR_CRITICAL = tuple(sign * 10.0**-k for k in range(1, 7) for sign in (1, -1))
MARGINS = (1.0, 0.5, -0.5, -20.0, *NEAR_CRITICAL)


def _discharge(h_l: float, h_r: float, margin: float, g: float = G) -> float:
    """The q that gives two depths this value of 1 - Fr²."""
    return sqrt((1 - margin) / froude_squared(h_l, h_r, 1.0, g))


@exercise("5.1")
def jump_of_H(answer: Any) -> None:
    def jump(dh: float, dZ: float) -> float:
        before, after = (H(1, 1 + dh, _discharge(1, 1 + dh, m), dZ) for m in (1e-10, -1e-10))
        return after - before

    formula = Formula(answer, dh=(0.05, 3), dZ=(0.01, 2))
    require(
        not formula.equals(lambda dh, dZ: -jump(dh, dZ), 1e-6),
        "The sign is wrong. As Fr² rises, H leaves the negative root for the positive one.",
    )
    require(
        not formula.equals(lambda dh, dZ: jump(dh, dZ) / 2, 1e-6),
        "That is half of the jump. s goes from 1 to -1, so it changes by 2.",
    )
    formula.must_equal(
        jump, "At μ = 0, α = Δh, and s goes from 1 to -1. β has a square root of its own.", 1e-6
    )


@exercise("5.2")
def without_cancellation(answer: Any) -> None:
    for alpha, value in ((3.0, 2), (-3.0, 8), (0.0, 4)):
        require(close(call(answer, alpha, 16.0), value), f"The value there is {value}.")
    for sign, hint in (
        (1, "Digits are lost for this α > 0. Multiply above and below by √(α² + β) + α."),
        (-1, "Digits are lost for α < 0, where it is the first form that does not subtract."),
    ):
        for power, beta in product(range(12, -31, -1), (0.7, 3e-20, 2e-6, 5e11, 4e-70)):
            alpha = sign * 0.9 * 10.0**power
            with localcontext(prec=120):
                right = float((Decimal(alpha) ** 2 + Decimal(beta)).sqrt() - Decimal(alpha))
            value = call(answer, alpha, beta)
            require(isinstance(value, float) and close(value / right, 1, 1e-12), hint)


def _require_H1(answer: Any) -> None:
    for (h_l, h_r), margin in product((*DEPTHS, (1.0, 1.0)), (*MARGINS, 0.0)):
        value = call(answer, h_l, h_r, _discharge(h_l, h_r, margin), 0.0, G)
        require(close(value, 0), "(H-1) fails: H must be 0 when ΔZ = 0. Beware of 0/0 at μ = 0.")
    for (h_l, h_r), margin, sign in product(DEPTHS, MARGINS[:8], (1, -1)):
        dz = sign * 1e-9 * margin**2 * abs(h_r - h_l)
        value = real(call(answer, h_l, h_r, _discharge(h_l, h_r, margin), dz, G))
        require(abs(value) < 0.05 * abs(h_r - h_l), "(H-1) fails: H must tend to 0 with ΔZ.")


def _require_H2(answer: Any) -> None:
    for g, margin, (h_l, h_r), way in product((G, 1.6), MARGINS, DEPTHS, (1, -1)):
        q, dh = way * _discharge(h_l, h_r, margin, g), h_r - h_l
        dz = -dh * (1 - froude_squared(h_l, h_r, q, g))
        require(
            close(call(answer, h_l, h_r, q, dz, g), dh / 2, 1e-7),
            f"(H-2) fails: this is a steady pair with μ = {margin:g}, so H must be {dh / 2:g}."
            + ("" if g == G else " Use the g that is passed in."),
        )


def _require_no_threshold(answer: Any) -> None:
    """(H-2) on tiny margins and steps: loosely, since round-off in μ costs digits there."""
    for margin, (h_l, h_r) in product((1e-9, -1e-9), (*DEPTHS, (1e-4, 1.5e-4))):
        q, dh = _discharge(h_l, h_r, margin), h_r - h_l
        dz = -dh * (1 - froude_squared(h_l, h_r, q))
        require(
            close(call(answer, h_l, h_r, q, dz, G), dh / 2, 0.01),
            f"(H-2) fails: this is a steady pair, so H must be {dh / 2:g}. Its margin and its "
            "step are tiny, but neither is 0.",
        )


def _require_bounded(answer: Any) -> None:
    margins = (*MARGINS, 1e-9, -1e-9, 1e-13, -1e-13, 0.0)
    states = [(*pair, _discharge(*pair, m), G) for pair in DEPTHS for m in margins]
    states.append((1.0, 1.0, 2.0, 4.0))  # critical, with no round-off
    for (h_l, h_r, q, g), steepness in product(states, (0.01, -0.01, 3.0, -3.0)):
        dz = steepness * h_l
        value = call(answer, h_l, h_r, q, dz, g)
        require(
            isinstance(value, float) and abs(value) <= 10 * (h_l + h_r + abs(dz)),
            f"H is huge, or no number, at μ = {1 - froude_squared(h_l, h_r, q, g):.1g}. "
            "Limit it: (H-2) never needs more than |Δh|/2.",
        )


@exercise("5.3")
def own_H(answer: Any) -> None:
    unsteady = ((1.0, 1.5, 1.0, 0.01, G), (1.0, 1.5, 4.3, 0.01, G))
    copied = all(close(call(answer, *state), H(*state)) for state in unsteady)
    require(not copied, "That is formula (3). Find another.", inputs=False)
    _require_H2(answer)
    _require_bounded(answer)
    _require_H1(answer)
    _require_no_threshold(answer)
    run(cases.smooth(), 8, H=answer)  # raises a readable error unless it compiles


@exercise("5.4")
def growth_of_H(answer: Any) -> None:
    p, right = real(answer), 3 / 4 - 1  # H is about √β/4, which goes as |Δh| to the 3/4
    require(abs(p - right - 1) > 0.03, "That is the exponent of H. Divide by Δh.")
    require(abs(p + right) > 0.03, "The ratio grows as Δh falls, so p is negative.")
    require(abs(p - right) <= 0.03, "Take the slope of log |H/Δh| against log Δh, near Δh = 1e-10.")


def _columns(states: Sequence[tuple[float, ...]]) -> Any:
    """Rows of (h_l, h_r, q, dz), as four arrays."""
    return np.array(states, float).T


@exercise("5.5", ours=chapter05.H)
def array_H(answer: Any) -> None:
    ours = chapter05.H

    def compare(
        states: Sequence[tuple[float, ...]], hint: str, g: float = G, **options: Any
    ) -> None:
        require_same(answer, ours, *_columns(states), g, returns="H", hint=hint, **options)

    def other_root(h_l: Any, h_r: Any, q: Any, dz: Any, g: float) -> Any:
        beta = np.sqrt(np.abs(dz * (h_r - h_l) ** 3))
        return -beta / (16 * ours(h_l, h_r, q, dz, g))  # the roots' product is -β/16

    other: dict[str, Any] = {
        "That is the other root. Formula (3) has a minus before s.": other_root,
        "Δh is h_r - h_l, in that order.": lambda h_l, h_r, *rest: ours(h_r, h_l, *rest),
    }
    slow = [(1.0, 1.5, 1.0, 0.1), (0.4, 2.0, 0.3, 0.02)]
    compare(slow, "Work out μ, β, α and s in turn, and then (3).", slips=other)
    falling = [(1.0, 1.5, 1.0, -0.1), (1.5, 1.0, -1.0, 0.3), (0.8, 0.3, 0.0, -0.2)]
    compare(falling, "ΔZ and Δh have either sign. β takes their sizes, but α and s their signs.")
    fast = [(0.3, 0.5, 4.0, 0.1), (0.3, 0.5, -4.0, -0.1), (0.5, 0.3, 2.0, 0.1), (1, 1.5, 4.3, 0.01)]
    compare(fast, "This flow is supercritical, so s needs the sign of μ too.")
    compare(slow + fast, "Use the g that is passed in.", g=1.6)

    level = [(1, 1.5, 1, 0), (1, 1, 1, 0), (0.5, 0.3, 4, 0), (1, 1, 1, 0.1), (1, 1, 9, -0.1)]
    compare(level, "H is 0 where ΔZ = 0, and where Δh = 0.")
    compare(
        level[:2] + slow + fast[:2],
        "Only some of these have ΔZ = 0. Treat each entry by itself, and keep the result in "
        "floats: np.vectorize makes integers if its first result is 0, and not 0.0.",
    )
    critical = on_arrays(answer, *_columns([(1, 1, 2, 0), (1, 1, 2, 0.1)]), 4.0, returns="H")
    require(close(critical, [0, 0]), "Equal depths give H = 0, in critical flow too.")

    faint = "A faint step needs its H too. Compare ΔZ with 0, and add nothing to a divisor."
    for margin in (0.5, -2.0):
        depths = [(1.0, 1.0 + dh) for dh in (1e-3, -1e-5, 1e-7, -1e-9)]
        compare([(a, b, _discharge(a, b, margin), margin * (a - b)) for a, b in depths], faint)
    for margin in (1e-5, -1e-5):
        steady = [(a, b, _discharge(a, b, margin), margin * (a - b)) for a, b in DEPTHS]
        compare(steady, "Close to critical flow, H is still formula (3).", rtol=1e-7)
    compare([(1, 1.5, 1, 1e-17), (1, 1.5, 9, -1e-60)], "H tends to 0 with ΔZ.", atol=1e-7)
