"""The depth along a channel on one branch: slow water traced upstream, fast water downstream.

Each is traced the way its information travels. Heights are in critical depths, so a depth y has
the specific energy y + 1/(2y²), whose least value is 3/2 at y = 1. Where a profile lacks that
much energy, it is given the critical depth, and starts afresh.
"""

from typing import NamedTuple

import numpy as np

from ..compiling import engine
from ..problem.arguments import Array
from .depths import depth


class Stations(NamedTuple):
    """Places along the channel, in the order in which the water passes them."""

    x: Array
    z: Array  # the bed, in critical depths
    drag: Array  # the head that critical flow loses in a metre. At depth y it loses drag/y^(10/3).

    def between(self, start: int, stop: int) -> "Stations":
        return Stations(*(values[start:stop] for values in self))


def energy(y: Array | float) -> Array | float:
    return y + 0.5 / (y * y)


def slow_profile(stations: Stations, outlet: float) -> Array:
    """The subcritical depths behind an outlet of the given depth."""
    x, z, drag = (values[::-1].copy() for values in stations)
    if drag.any():
        return _standard_steps(x, z, drag, outlet, True)[::-1]
    # The head is the outlet's, or what the highest crest downstream demands.
    sill = np.maximum(np.maximum.accumulate(z), z[0] + (energy(outlet) - 1.5))
    return _on_branch(1.5 + (sill - z), "subcritical")[::-1]


def fast_profile(stations: Stations, inlet: float) -> Array:
    """The supercritical depths that follow the given depth at the first station."""
    x, z, drag = stations
    if drag.any():
        return _standard_steps(x, z, drag, inlet, False)
    return _on_branch(energy(inlet) + (z[0] - z), "supercritical")


def _on_branch(E: Array, branch: str) -> Array:
    return np.where(E > 1.5, depth(1, np.maximum(E, 1.5), branch, g=1), 1.0)


@engine.compiled
def _standard_steps(x: Array, z: Array, drag: Array, first: float, slow: bool) -> Array:
    """The standard step method: between two stations, the head falls by the mean friction slope.

    That is the trapezoidal rule. It is implicit, so stiff friction does not upset it.
    """
    y = np.empty_like(x)
    y[0] = first
    for k in range(1, len(x)):
        half, last = (x[k] - x[k - 1]) / 2, y[k - 1]  # half is negative going upstream
        left_over = last + 0.5 / last**2 + (z[k - 1] - z[k]) - half * drag[k - 1] / last ** (10 / 3)
        y[k] = _balance(left_over, half * drag[k], last, slow)
    return y


@engine.compiled
def _balance(total: float, loss: float, y: float, slow: bool) -> float:
    """Solve y + 1/(2y²) + loss/y^(10/3) = total on one branch, from the guess y.

    The left side grows as y leaves 1. This is Newton's method, with bisection if it strays.
    """
    if total <= 1.5 + loss:
        return 1.0
    low, high = (1.0, total - loss) if slow else (0.0, 1.0)
    for _ in range(200):
        kinetic, friction = 0.5 / y**2, loss / y ** (10 / 3)
        excess = y + kinetic + friction - total
        step = excess / (1 - (2 * kinetic + 10 / 3 * friction) / y)
        if abs(step) < 1e-9 * y:  # the next step would be round-off
            return y - step
        low, high = (low, y) if (excess > 0) == slow else (y, high)
        y = y - step if low < y - step < high else (low + high) / 2
    return y
