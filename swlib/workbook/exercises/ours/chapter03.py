"""The hydrostatic reconstruction, at first order. Cells may be dry."""

from typing import Any

import numpy as np

from .chapter02 import hll


def hydrostatic_lift(h: Any, q: Any, rise: Any) -> Any:
    """(h, q) on a bed that is higher by `rise`, with the same surface and velocity."""
    u = q / np.where(h > 0, h, np.inf)
    h_lifted = np.maximum(0, h - rise)
    return h_lifted, h_lifted * u


def hydrostatic_push(h_west: Any, h_east: Any, g: Any) -> Any:
    """Δx times the source of a cell, from its own depth lifted to its two faces."""
    return g * (h_east**2 - h_west**2) / 2


def hydrostatic(h: Any, q: Any, z: Any, dx: float, g: float) -> Any:
    """(dh_dt, dq_dt): a scheme for `solve`."""
    z_east = np.maximum(z, np.roll(z, -1))
    z_west = np.roll(z_east, 1)
    h_east, q_east = hydrostatic_lift(h, q, z_east - z)
    h_west, q_west = hydrostatic_lift(h, q, z_west - z)
    mass, momentum = hll(h_east, q_east, np.roll(h_west, -1), np.roll(q_west, -1), g)
    force = hydrostatic_push(h_west, h_east, g)
    return (np.roll(mass, 1) - mass) / dx, (np.roll(momentum, 1) - momentum + force) / dx
