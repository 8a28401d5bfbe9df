"""The depths that a steady discharge can have: at a given energy, and on a long slope."""

from math import sqrt

import numpy as np
from numpy.typing import ArrayLike

from ..formulas import GRAVITY
from ..formulas.equations import critical_depth
from ..problem.arguments import Array, choice, finite_array, number


def depth(q: float, energy: ArrayLike, branch: str = "subcritical", g: float = GRAVITY) -> Array:
    """The depth at which h + q²/(2gh²) = energy, on the subcritical or supercritical branch.

    The specific energy is B/g - Z. Below 3/2 of the critical depth there is no solution.
    """
    q, g, E = number("q", q), number("g", g, above=0), finite_array("energy", energy)
    branch = choice("branch", branch, ("subcritical", "supercritical"))
    least = 1.5 * critical_depth(q, g)
    if np.any(E < least * (1 - 1e-9)):
        raise ValueError(f"energy must be at least {least:g} to carry q = {q:g}: the flow chokes.")
    if least == 0:
        return E * (branch == "subcritical")
    # Viète's solution of the cubic. The other root follows without cancellation.
    angle = 2 / 3 * np.arcsin(np.minimum(least / E, 1) ** 1.5)
    deep = E * (1 + 2 * np.cos(angle)) / 3
    if branch == "subcritical":
        return deep
    kinetic = q * q / (2 * g * deep * deep)
    return (kinetic + np.sqrt(kinetic * (kinetic + 4 * deep))) / 2


def normal_depth(q: float, slope: float, manning: float) -> float:
    """The depth of uniform flow, at which the friction slope n²q²/h^(10/3) equals the bed's.

    `slope` is the bed's fall for each metre downstream, whichever way q points. If you work in
    feet, divide a tabulated n by 1.486.
    """
    q, slope = number("q", q), number("slope", slope)
    if slope <= 0:
        raise ValueError(
            f"slope must be greater than 0, not {slope:g}: give the bed's fall for each metre "
            "downstream. A level or rising bed has no normal depth."
        )
    return (number("manning", manning, above=0) * abs(q) / sqrt(slope)) ** 0.6
