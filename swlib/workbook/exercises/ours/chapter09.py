"""The deviation scheme: second order on small waves, and exact on steady flows. No cell is dry."""

from typing import Any

import numpy as np

from .chapter02 import hll
from .chapter04 import face_depths, push
from .chapter05 import H


def deviations(h: Any, q: Any, z: Any, g: float) -> Any:
    """(δh, δq) at each cell's east face, or 0 where the steady change of depth is not known."""
    h_next, q_next, dz = np.roll(h, -1), np.roll(q, -1), np.roll(z, -1) - z
    margin = 1 - ((q + q_next) / 2) ** 2 * (h + h_next) / (2 * g * h**2 * h_next**2)
    valid = margin**2 * np.minimum(h, h_next) > 3 * np.abs(dz)
    delta_h = h_next - h + dz / np.where(valid, margin, 1)
    return np.where(valid, delta_h, 0), np.where(valid, q_next - q, 0)


def deviation_edges(w: Any, delta: Any) -> Any:
    """Each cell's (west, east) values, by MC. delta[i] belongs to cell i's east face."""
    back, ahead = np.roll(delta, 1), delta
    size = np.minimum(np.abs(back + ahead) / 2, 2 * np.minimum(np.abs(back), np.abs(ahead)))
    slope = np.where(back * ahead > 0, np.sign(ahead) * size, 0)
    return w - slope / 2, w + slope / 2


def deviation_scheme(h: Any, q: Any, z: Any, dx: float, g: float) -> Any:
    """(dh_dt, dq_dt): a scheme for `solve`, with order=2."""
    delta_h, delta_q = deviations(h, q, z, g)
    h_west, h_east = deviation_edges(h, delta_h)
    q_west, q_east = deviation_edges(q, delta_q)
    h_next, q_next, z_next = np.roll(h_west, -1), np.roll(q_west, -1), np.roll(z, -1)
    h_minus, h_plus = face_depths(h_east, q_east, z, h_next, q_next, z_next, H, g)
    mass, momentum = hll(h_minus, q_east, h_plus, q_next, g)
    z_top = np.maximum(z, z_next)
    force = push(np.roll(h_plus, 1), h_west, q_west, z - np.roll(z_top, 1), H, g)
    force = force + push(h_east, h_minus, q_east, z_top - z, H, g)
    return (np.roll(mass, 1) - mass) / dx, (np.roll(momentum, 1) - momentum + force) / dx
