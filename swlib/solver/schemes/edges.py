"""From cell means to the water at each cell's two edges (chapter 06).

Cell i's west edge is the right side of face i - 1, and its east edge the left side of face i.
"""

from ...formulas import formula, inlined
from ...formulas.guard import is_resolved
from ...formulas.limiters import Limiter, third_order
from ...formulas.reconstructions import interior_source
from ..run import Sweep
from ..tile import Tile, cells, faces, sloping_cells, sloping_faces


def usual_edges(order: int, limiter: Limiter) -> Sweep:
    """Constants, limited slopes or limited parabolas."""
    if order == 1:
        return constant_edges
    return polynomial_edges(limiter if order == 2 else third_order)


@formula
def constant_edges(tile: Tile) -> None:
    """Order 1: each edge has its cell's value."""
    copy_means(tile, 0)
    level_cells(tile)


@inlined
def copy_means(tile: Tile, beyond: int) -> None:
    """Put each cell's mean on its side of `faces(tile, beyond)`."""
    for i in faces(tile, beyond):
        tile.h_l[i], tile.q_l[i] = tile.h[i], tile.q[i]
        tile.h_r[i], tile.q_r[i] = tile.h[i + 1], tile.q[i + 1]


@formula
def level_cells(tile: Tile) -> None:
    """Take the bed as level inside each cell, where it then exerts no force."""
    for i in cells(tile):
        tile.source[i] = 0.0
    for i in sloping_faces(tile):
        tile.z_l[i] = tile.z_r[i] = 0.0


@formula
def edge_weights(tile: Tile, i: int) -> tuple[float, float]:
    """What to multiply a limited slope by, to reach the west and east edges of cell i."""
    half = 0.5 if is_resolved(tile.h[i - 1], tile.h[i], tile.h[i + 1]) else 0.0
    return -half * tile.theta[i - 1], half * tile.theta[i]


def polynomial_edges(limiter: Limiter) -> Sweep:
    """Orders 2 and 3: limit h, q and the surface h + Z, and take the bed as a difference."""

    def sweep(tile: Tile) -> None:
        g, threshold_h, threshold_q = tile.g, tile.threshold_h, tile.threshold_q
        for i in cells(tile, 1):
            west, east = edge_weights(tile, i)
            h, q = tile.h[i], tile.q[i]
            back, ahead = h - tile.h[i - 1], tile.h[i + 1] - h
            # Looking west, what is ahead and what is back change places.
            tile.dh_west[i] = west * limiter(ahead, back, threshold_h)
            tile.dh_east[i] = east * limiter(back, ahead, threshold_h)
            tile.h_r[i - 1], tile.h_l[i] = h + tile.dh_west[i], h + tile.dh_east[i]
            back, ahead = q - tile.q[i - 1], tile.q[i + 1] - q
            tile.q_r[i - 1] = q + west * limiter(ahead, back, threshold_q)
            tile.q_l[i] = q + east * limiter(back, ahead, threshold_q)
        level_cells(tile)
        for i in sloping_cells(tile, 1):  # the same for the surface h + Z
            west, east = edge_weights(tile, i)
            h, dh_west, dh_east = tile.h[i], tile.dh_west[i], tile.dh_east[i]
            back, ahead = h - tile.h[i - 1] + tile.step[i - 1], tile.h[i + 1] - h + tile.step[i]
            z_west = west * limiter(ahead, back, threshold_h) - dh_west
            z_east = east * limiter(back, ahead, threshold_h) - dh_east
            tile.z_r[i - 1], tile.z_l[i] = z_west, z_east
            tile.source[i] = interior_source(h, dh_east - dh_west, z_west, z_east, g)

    return sweep
