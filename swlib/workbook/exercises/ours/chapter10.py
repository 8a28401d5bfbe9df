"""The pieces of chapter 10: the Bernoulli scheme, for wet cells."""

from typing import Any

import numpy as np

from .chapter02 import hll


def two_depths(energy: Any, q: Any, g: float) -> tuple[Any, Any]:
    """The subcritical and the supercritical depth that carry q with this specific energy."""
    k = np.minimum(27 * q**2 / (8 * g * energy**3), 1)
    deep = energy / 3 * (1 + 2 * np.cos(2 / 3 * np.arcsin(np.sqrt(k))))
    kinetic = q**2 / (2 * g * deep**2)
    thin = (kinetic + np.sqrt(kinetic * (kinetic + 4 * deep))) / 2
    return deep, thin


def bernoulli_lift(h: Any, q: Any, rise: Any, g: float) -> tuple[Any, Any]:
    """The state with the same head on a higher bed: on the cell's own branch, or a weir's."""
    energy = np.maximum(h + q**2 / (2 * g * h**2) - rise, 1e-12)
    deep, thin = two_depths(energy, q, g)
    own = np.where(q**2 < g * h**3, deep, thin)
    h_weir = 2 * energy / 3
    q_weir = np.sqrt(g * h_weir**3)
    choked = np.abs(q) > q_weir
    return np.where(choked, h_weir, own), np.where(choked, np.sign(q) * q_weir, q)


def bernoulli_push(h: Any, q: Any, h_star: Any, q_star: Any, g: Any) -> Any:
    """The force of a step on the cell to its west."""
    return g * (h_star**2 - h**2) / 2 + q_star * (q_star / h_star - q / h)


def bernoulli(h: Any, q: Any, z: Any, dx: float, g: float) -> tuple[Any, Any]:
    """The first-order scheme, with no sill."""
    h_west, q_west = bernoulli_lift(h, q, np.maximum(np.roll(z, 1) - z, 0), g)
    h_east, q_east = bernoulli_lift(h, q, np.maximum(np.roll(z, -1) - z, 0), g)
    mass, momentum = hll(h_east, q_east, np.roll(h_west, -1), np.roll(q_west, -1), g)
    source = bernoulli_push(h, q, h_east, q_east, g) - bernoulli_push(h, q, h_west, q_west, g)
    dh_dt = -(mass - np.roll(mass, 1)) / dx
    dq_dt = (source - (momentum - np.roll(momentum, 1))) / dx
    return dh_dt, dq_dt
