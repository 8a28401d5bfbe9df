"""The Riemann problem on a flat bed, and the dam breaks that are its special cases.

Appendix A derives these formulas.
"""

from dataclasses import dataclass
from math import sqrt
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..formulas import GRAVITY
from ..formulas.equations import velocity
from ..problem.arguments import Array, finite_array, number


class Wave(NamedTuple):
    """A "shock", a "fan" or "none", with the speeds of its left and right edges."""

    kind: str
    left: float
    right: float


@dataclass(frozen=True, kw_only=True)
class RiemannSolution:
    """A left, a middle and a right state, and the two waves that part them, the left one first."""

    h_l: float
    q_l: float
    h_m: float
    q_m: float
    h_r: float
    q_r: float
    waves: tuple[Wave, Wave]
    g: float

    def at(self, x: ArrayLike, t: float) -> tuple[Array, Array]:
        """(h, q) at time t, where the two states met at x = 0 and t = 0."""
        x, t = finite_array("x", x), number("t", t, least=0)
        first, second = self.waves
        on_left, on_right = x < first.left * t, x >= second.right * t
        h = np.where(on_left, self.h_l, np.where(on_right, self.h_r, self.h_m))
        q = np.where(on_left, self.q_l, np.where(on_right, self.q_r, self.q_m))
        sides = (first, -1, self.h_l, self.q_l), (second, 1, self.h_r, self.q_r)
        for wave, sign, h_outer, q_outer in sides:
            # In a fan u ± c = x/t, and u ∓ 2c keeps its value in the outer state.
            inside = (wave.left * t <= x) & (x < wave.right * t)
            invariant = velocity(h_outer, q_outer) - 2 * sign * sqrt(self.g * h_outer)
            c = sign * (x[inside] / t - invariant) / 3
            h[inside] = c * c / self.g
            q[inside] = h[inside] * (invariant + 2 * sign * c)
        return h, q


def riemann(h_l: float, q_l: float, h_r: float, q_r: float, g: float = GRAVITY) -> RiemannSolution:
    """What follows when two constant states meet on a flat bed.

    Either may be dry. The middle is dry too if one is, or if they part fast enough.
    """
    (h_l, q_l), (h_r, q_r) = _state("l", h_l, q_l), _state("r", h_r, q_r)
    g = number("g", g, above=0)
    u_l, u_r = velocity(h_l, q_l), velocity(h_r, q_r)
    # Where each side's water would end if it ran onto a dry bed.
    front_l, front_r = u_l + 2 * sqrt(g * h_l), u_r - 2 * sqrt(g * h_r)
    h_m = u_m = 0.0
    if h_l == 0 or h_r == 0:
        front_l = front_r = front_l if h_l else front_r
    elif front_l > front_r:
        h_m = ((front_l - front_r) / 4) ** 2 / g  # if both waves are fans
        if h_m > min(h_l, h_r):  # they are not, and that is too deep
            h_m = _middle_depth(h_l, h_r, u_l - u_r, h_m, g)
        front_l = front_r = u_m = (u_l - _slowing(h_l, h_m, g) + u_r + _slowing(h_r, h_m, g)) / 2
    waves = _wave(-1, h_l, u_l, h_m, front_l, g), _wave(1, h_r, u_r, h_m, front_r, g)
    return RiemannSolution(
        h_l=h_l, q_l=q_l, h_m=h_m, q_m=h_m * u_m, h_r=h_r, q_r=q_r, waves=waves, g=g
    )


def _state(side: str, h: float, q: float) -> tuple[float, float]:
    h, q = number(f"h_{side}", h, least=0), number(f"q_{side}", q)
    if h == 0 and q != 0:
        raise ValueError(f"q_{side} is {q:g} on a dry bed. Give h_{side} > 0, or q_{side} = 0.")
    return h, q


def _slowing(h: float, h_m: float, g: float) -> float:
    """The velocity towards the middle that water loses as a wave takes its depth from h to h_m."""
    if h_m <= h:
        return 2 * (sqrt(g * h_m) - sqrt(g * h))
    return (h_m - h) / sqrt(h) * sqrt(g / 2 * (1 + h / h_m))


def _middle_depth(h_l: float, h_r: float, approach: float, high: float, g: float) -> float:
    """The depth at which the two waves take up the speed of approach, by bisection."""
    low = min(h_l, h_r)
    while low < (h := sqrt(low) * sqrt(high)) < high:  # the depths may differ by many decades
        if _slowing(h_l, h, g) + _slowing(h_r, h, g) < approach:
            low = h
        else:
            high = h
    return low


def _wave(sign: int, h: float, u: float, h_m: float, u_m: float, g: float) -> Wave:
    """The wave from an outer state to the middle: sign is -1 on the left, and 1 on the right."""
    inner = u_m + sign * sqrt(g * h_m)
    if abs(h_m - h) <= 1e-13 * h:
        return Wave("none", inner, inner)
    if h_m > h:
        speed = u + sign * sqrt(g * h_m / 2 * (h_m / h + 1))
        return Wave("shock", speed, speed)
    return Wave("fan", *sorted([inner, u + sign * sqrt(g * h)]))


def stoker(
    x: ArrayLike,
    t: float,
    h_l: float = 0.005,
    h_r: float = 0.001,
    dam: float = 5.0,
    g: float = GRAVITY,
) -> tuple[Array, Array]:
    """(h, q) at time t after a dam breaks on a flat bed, with h_l > h_r (Stoker 1957)."""
    h_l = number("h_l", h_l, above=number("h_r", h_r, least=0))
    return riemann(h_l, 0, h_r, 0, g).at(finite_array("x", x) - number("dam", dam), t)


def ritter(
    x: ArrayLike, t: float, h_l: float = 0.005, dam: float = 5.0, g: float = GRAVITY
) -> tuple[Array, Array]:
    """(h, q) at time t after a dam breaks onto a dry, flat bed (Ritter 1892)."""
    return stoker(x, t, h_l, 0.0, dam, g)
