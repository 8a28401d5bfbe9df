"""Water that falls off a cliff, and keeps its head (chapter 12).

Discharges and pushes are positive over the brink.
"""

from math import sqrt

from . import formula
from .bernoulli import deep_root, energy_left, shallow_root
from .ends import conjugate_depth, is_fast
from .equations import physical_flux, velocity


@formula
def on_the_brink(h: float, q: float, g: float) -> tuple[float, float]:
    """The water that falls: a fast stream as it is, and a slow one drawn down to critical flow.

    The wave that draws it down keeps u + 2c, as in a dam break.
    """
    if is_fast(h, q, g):
        return h, q
    c = max(velocity(h, q) + 2 * sqrt(g * h), 0.0) / 3
    return c * c / g, c * c * c / g


@formula
def least_push(h: float, q: float, drop: float, g: float) -> float:
    """The cliff's force on a free jet: the momentum flux that (h, q) gains in falling."""
    jet = shallow_root(deep_root(energy_left(h, q, -drop, g), q, g), q, g)
    return physical_flux(jet, q, g)[1] - physical_flux(h, q, g)[1]


@formula
def most_push(h: float, q: float, drop: float, g: float) -> float:
    """Its force when the water jumps on the very brink, and goes down as a slow stream."""
    pool = deep_root(energy_left(conjugate_depth(h, q, g), q, -drop, g), q, g)
    return physical_flux(pool, q, g)[1] - physical_flux(h, q, g)[1]


@formula
def pool_momentum(h: float, q: float, arriving: float, g: float) -> float:
    """The momentum flux with which the slow water (h, q) takes in the discharge `arriving`.

    The difference of the discharges leaves the wall as a wave of speed u + c.
    """
    return physical_flux(h, q, g)[1] + (velocity(h, q) + sqrt(g * h)) * (arriving - q)


@formula
def is_drowned(h: float, q: float, drop: float, critical: float, g: float) -> bool:
    """Has the slow water (h, q) at the foot more energy than `critical` flow on the brink?"""
    return energy_left(h, q, drop, g) >= 1.5 * critical
