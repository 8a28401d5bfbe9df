"""The hydrodynamic reconstruction, at first order. Every cell is wet.

Each piece takes the function H(h_l, h_r, q, dz, g) as an argument. So the scheme for `solve` is
`functools.partial(hydrodynamic, H=H)`.
"""

from typing import Any

import numpy as np

from .chapter02 import hll


def lift(h: Any, h_top: Any, q: Any, dz: Any, H: Any, g: Any) -> Any:
    """Formula (2) without its max, for arrays or symbols."""
    fr2 = q**2 * (h + h_top) / (2 * g * h**2 * h_top**2)
    return h - dz + 2 * fr2 * H(h, h_top, q, dz, g)


def push(h_west: Any, h_east: Any, q: Any, dz: Any, H: Any, g: Any) -> Any:
    """Formula (3), which is Δx times the source, for arrays or symbols."""
    cubic = 4 * H(h_west, h_east, q, dz, g) ** 3
    return g * (cubic - 2 * h_west * h_east * dz) / (h_west + h_east)


def face_depths(
    h_l: Any, q_l: Any, z_l: Any, h_r: Any, q_r: Any, z_r: Any, H: Any, g: float
) -> Any:
    """The depths left and right of each face, lifted onto the higher of its two beds."""
    z_top = np.maximum(z_l, z_r)
    h_top = np.where(z_l > z_r, h_l, h_r)
    h_minus = np.maximum(0, lift(h_l, h_top, q_l, z_top - z_l, H, g))
    h_plus = np.maximum(0, lift(h_r, h_top, q_r, z_top - z_r, H, g))
    return h_minus, h_plus


def hydrodynamic(h: Any, q: Any, z: Any, dx: float, g: float, H: Any) -> Any:
    """(dh_dt, dq_dt)."""
    h_next, q_next, z_next = np.roll(h, -1), np.roll(q, -1), np.roll(z, -1)
    h_minus, h_plus = face_depths(h, q, z, h_next, q_next, z_next, H, g)
    mass, momentum = hll(h_minus, q, h_plus, q_next, g)
    z_east = np.maximum(z, z_next)
    force = push(np.roll(h_plus, 1), h_minus, q, z_east - np.roll(z_east, 1), H, g)
    return (np.roll(mass, 1) - mass) / dx, (np.roll(momentum, 1) - momentum + force) / dx
