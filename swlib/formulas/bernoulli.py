"""Lifting water along its own branch of Bernoulli's law (chapter 10).

The idea is that of Castro, Pardo Milanés and Parés (2007) and Bouchut and Morales de Luna (2010).
"""

from math import copysign, sqrt

from . import formula, select
from .equations import velocity
from .reconstructions import hydrostatic_source


@formula
def energy_left(h: float, q: float, rise: float, g: float) -> float:
    """The specific energy that the water would have on a bed that is higher by `rise`."""
    u = velocity(h, q)
    return h + u * u * (0.5 / g) - rise


@formula
def deep_root(energy: float, q: float, g: float) -> float:
    """The subcritical depth that carries q with this energy, or 2/3 of the energy if none does.

    With k = 27q²/(8g energy³) and s = √(1 - k), it is energy · (2 + rs)/3, where r²(rs + 3) = 4.
    That root r is simple even at critical flow, so two of Newton's steps from a cubic fit reach
    round-off.
    """
    k = 27 * q * q / (8 * g * energy * energy * energy)
    s = sqrt(max(1 - k, 0.0))
    r = 1 + (1 - s) * (0.1128 + (1 - s) * (0.0197 + (1 - s) * 0.0221))
    for _ in range(2):
        r -= (r * r * (r * s + 3) - 4) / (3 * r * (r * s + 2))
    return energy - energy * (1 - r * s) * (1 / 3)


@formula
def shallow_root(deep: float, q: float, g: float) -> float:
    """The supercritical depth with the same discharge and energy as the depth `deep`."""
    kinetic = q * q / (2 * g * deep * deep)  # on a dry step `deep` is negative, and unused
    return 0.5 * (kinetic + sqrt(kinetic * (kinetic + 4 * abs(deep))))


@formula
def own_branch(h: float, q: float, energy: float, deep: float, g: float) -> tuple[float, float]:
    """The depth and discharge with this energy, on the same side of Fr = 1 as h and q.

    With too little energy to carry q, the step is a weir: it passes critical flow, or nothing.
    """
    choked = 27 * q * q >= 8 * g * energy * energy * energy
    depth = select(choked | (q * q < g * h * h * h), deep, shallow_root(deep, q, g))
    discharge = select(choked, copysign(deep * sqrt(g * abs(deep)), q), q)
    return select(energy > 0, depth, 0.0), select(energy > 0, discharge, 0.0)


@formula
def bernoulli_state(h: float, q: float, rise: float, g: float) -> tuple[float, float]:
    """The whole lift: the depth and discharge at the same head, on a bed higher by `rise`."""
    energy = energy_left(h, q, rise, g)
    return own_branch(h, q, energy, deep_root(energy, q, g), g)


@formula
def bernoulli_push(h: float, q: float, h_top: float, q_top: float, g: float) -> float:
    """The step's force on the cell: the change of pressure, and of the passing water's momentum."""
    return hydrostatic_source(h, h_top, g) + q_top * (velocity(h_top, q_top) - velocity(h, q))
