"""A second-order scheme that keeps every steady flow. Every cell is wet.

It is chapter 04's scheme with edge values in place of cell means. Unlike the library's, its
detector has the constant C = 1, and it needs no second formula for the source.
"""

from typing import Any

import numpy as np

from .chapter02 import hll
from .chapter04 import face_depths, push
from .chapter05 import H


def edges(w: Any, theta: Any) -> Any:
    """Each cell's (west, east) values, by minmod. theta[i] belongs to cell i's east face."""
    back, ahead = w - np.roll(w, 1), np.roll(w, -1) - w
    smaller = np.where(np.abs(back) < np.abs(ahead), back, ahead)
    slope = np.where(back * ahead > 0, smaller, 0)
    return w - np.roll(theta, 1) * slope / 2, w + theta * slope / 2


def ssprk2(euler: Any, w: Any) -> Any:
    """One step of order 2, from the function that takes an Euler step."""
    return (w + euler(euler(w))) / 2


def detector(h: Any, q: Any, z: Any, dx: float, g: float) -> Any:
    """θ at each cell's east face."""
    B = q**2 / (2 * h**2) + g * (h + z)
    epsilon = np.sqrt((np.roll(q, -1) - q) ** 2 + (np.roll(B, -1) - B) ** 2)
    return epsilon / (epsilon + dx**2)


def second_order(h: Any, q: Any, z: Any, dx: float, g: float) -> Any:
    """(dh_dt, dq_dt): a scheme for `solve`, with order=2."""
    theta = detector(h, q, z, dx, g)
    west, h_l = edges(h, theta)
    h_r = np.roll(west, -1)
    west, q_l = edges(q, theta)
    q_r = np.roll(west, -1)
    west, z_l = edges(z, theta)
    z_r = np.roll(west, -1)
    h_minus, h_plus = face_depths(h_l, q_l, z_l, h_r, q_r, z_r, H, g)
    mass, momentum = hll(h_minus, q_l, h_plus, q_r, g)
    z_top = np.maximum(z_l, z_r)
    force = push(np.roll(h_plus, 1), h_minus, q, z_top - np.roll(z_top, 1), H, g)
    return (np.roll(mass, 1) - mass) / dx, (np.roll(momentum, 1) - momentum + force) / dx
