"""The first sweep: from cell means to the states at each cell's two edges."""

from collections.abc import Callable

import numpy as np

from ..formulas import formula
from ..formulas.guard import is_resolved
from ..formulas.reconstructions import interior_source
from ..formulas.steadiness import deviation
from .tile import GHOSTS, Sweep, Tile

Limiter = Callable[[float, float, float], float]


@formula
def _no_source(t: Tile) -> None:
    for i in range(t.n + GHOSTS):
        t.source[i] = 0.0


def constant_edges(t: Tile) -> None:
    """Order 1: each edge has its cell's value."""
    for i in range(t.n + 2):
        t.h_l[i + 1], t.q_l[i + 1] = t.h_r[i], t.q_r[i] = t.h[i + 1], t.q[i + 1]
    _no_source(t)
    for i in range(t.first, t.last):
        t.z_l[i] = t.z_r[i] = 0.0


@formula
def _edge_weights(t: Tile, i: int) -> tuple[float, float]:
    """What to multiply a limited slope by, to reach the west and east edges of cell i."""
    half = 0.5 if is_resolved(t.h[i - 1], t.h[i], t.h[i + 1]) else 0.0
    return -half * t.theta[i - 1], half * t.theta[i]


def polynomial_edges(limiter: Limiter) -> Sweep:
    """Orders 2 and 3: limit h, q and the surface h + Z, and take the bed as a difference."""

    def sweep(t: Tile) -> None:
        g, smooth_h, smooth_q = t.g, t.smooth_h, t.smooth_q
        for i in range(1, t.n + 3):
            west, east = _edge_weights(t, i)
            h, q = t.h[i], t.q[i]
            dh_w, dh_e = h - t.h[i - 1], t.h[i + 1] - h
            dq_w, dq_e = q - t.q[i - 1], t.q[i + 1] - q
            h_w, h_e = west * limiter(dh_e, dh_w, smooth_h), east * limiter(dh_w, dh_e, smooth_h)
            q_w, q_e = west * limiter(dq_e, dq_w, smooth_q), east * limiter(dq_w, dq_e, smooth_q)
            t.h_r[i - 1], t.q_r[i - 1], t.h_l[i], t.q_l[i] = h + h_w, q + q_w, h + h_e, q + q_e
            t.z_r[i - 1], t.z_l[i] = h_w, h_e  # kept for the next loop
        _no_source(t)
        # The bed, where it slopes. The casts show Numba that no index is negative.
        before, count = np.uint32(t.first - 1), np.int32(t.last - t.first + 1)
        for k in range(count):
            i = int(before + k + 1)
            west, east = _edge_weights(t, i)
            h, h_w, h_e = t.h[i], t.z_r[i - 1], t.z_l[i]
            ds_w, ds_e = h - t.h[i - 1] + t.step[i - 1], t.h[i + 1] - h + t.step[i]
            s_w, s_e = west * limiter(ds_e, ds_w, smooth_h), east * limiter(ds_w, ds_e, smooth_h)
            t.z_r[i - 1], t.z_l[i] = s_w - h_w, s_e - h_e
            t.source[i] = interior_source(h, h_e - h_w, s_w - h_w, s_e - h_e, g)

    return sweep


def deviation_edges(limiter: Limiter) -> Sweep:
    """Order 2 with no detector: limit the departure from a steady flow, on a stepped bed."""

    def sweep(t: Tile) -> None:
        g = t.g
        delta_h, delta_q = t.mass, t.momentum  # these rows are free until the flux sweep
        for i in range(t.n + 3):
            delta_h[i], delta_q[i] = deviation(t.h[i], t.q[i], t.h[i + 1], t.q[i + 1], t.step[i], g)
        for i in range(1, t.n + 3):
            west, east = _edge_weights(t, i)
            h, q = t.h[i], t.q[i]
            dh = min(max(limiter(delta_h[i - 1], delta_h[i], 0.0), -h), h)
            dq = limiter(delta_q[i - 1], delta_q[i], 0.0)
            t.h_r[i - 1], t.q_r[i - 1], t.z_r[i - 1] = h + west * dh, q + west * dq, 0.0
            t.h_l[i], t.q_l[i], t.z_l[i] = h + east * dh, q + east * dq, 0.0
            t.source[i] = 0.0

    return sweep
