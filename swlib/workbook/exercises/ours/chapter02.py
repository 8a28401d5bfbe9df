"""A finite volume solver for a flat bed."""

from typing import Any

import numpy as np


def physical_flux(h: Any, q: Any, g: float) -> Any:
    """F(W): the fluxes of mass and of momentum."""
    u = q / np.where(h > 0, h, np.inf)
    return q, q * u + g * h**2 / 2


def rates(h: Any, q: Any, flux: Any, dx: float, g: float) -> Any:
    """(dh_dt, dq_dt) on a flat bed: what enters by the west face, less what leaves by the east."""
    mass, momentum = flux(h, q, np.roll(h, -1), np.roll(q, -1), g)
    return (np.roll(mass, 1) - mass) / dx, (np.roll(momentum, 1) - momentum) / dx


def march(
    scheme: Any, h: Any, q: Any, z: Any, dx: float, t_end: float, cfl: float, g: float
) -> Any:
    """(h, q) at t_end, by Euler steps. Every cell is wet, and each end has one ghost cell."""
    t = 0.0
    while t < t_end:
        fastest = np.max(np.abs(q / h) + np.sqrt(g * h))
        dt = min(cfl * dx / fastest, t_end - t)
        padded = [np.pad(values, 1, mode="edge") for values in (h, q, z)]
        dh_dt, dq_dt = scheme(*padded, dx, g)
        h, q, t = h + dt * dh_dt[1:-1], q + dt * dq_dt[1:-1], t + dt
    return h, q


def hll(h_l: Any, q_l: Any, h_r: Any, q_r: Any, g: float) -> Any:
    """The HLL fluxes of mass and of momentum. Either side may be dry, or both."""
    u_l, c_l = q_l / np.where(h_l > 0, h_l, np.inf), np.sqrt(g * h_l)
    u_r, c_r = q_r / np.where(h_r > 0, h_r, np.inf), np.sqrt(g * h_r)
    s_l = np.minimum(np.minimum(u_l - c_l, u_r - c_r), 0)
    s_r = np.maximum(np.maximum(u_l + c_l, u_r + c_r), 0)
    width = np.where(s_r > s_l, s_r - s_l, np.inf)
    mass_l, momentum_l = physical_flux(h_l, q_l, g)
    mass_r, momentum_r = physical_flux(h_r, q_r, g)
    mass = (s_r * mass_l - s_l * mass_r + s_l * s_r * (h_r - h_l)) / width
    momentum = (s_r * momentum_l - s_l * momentum_r + s_l * s_r * (q_r - q_l)) / width
    return mass, momentum
