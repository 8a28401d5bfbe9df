"""Water that rocks in a parabolic bowl, with two moving shores."""

from math import sqrt

import numpy as np
from numpy.typing import ArrayLike

from ..formulas import GRAVITY
from ..problem.arguments import Array, finite_array, number


def thacker(x: ArrayLike, t: float, g: float = GRAVITY) -> tuple[Array, Array]:
    """(h, q) of the lens that rocks in the bowl Z = ((x - 2)² - 1)/2 (Thacker 1981)."""
    frequency = sqrt(number("g", g, above=0))
    phase = frequency * number("t", t)
    h = np.maximum(0, 0.5 * (1 - (finite_array("x", x) - 2 + 0.5 * np.cos(phase)) ** 2))
    return h, h * 0.5 * frequency * np.sin(phase)
