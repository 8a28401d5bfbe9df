"""What the schemes share in lifting a face's lower side onto the higher bed (chapter 03).

A cell's source has three parts: the force of the bed inside it, which `edges` finds and is 0 at
order 1, and a *push* from the step at each face, which `lift` finds. For the hydrostatic
scheme the two pushes add up to chapter 03's g(h_east² - h_west²)/2.
"""

from ...formulas import formula, keep_if, select
from ..tile import Tile, sloping_cells


@formula
def bed_jump(tile: Tile, i: int) -> float:
    """ΔZ between the two edges that meet at face i."""
    return tile.step[i] + (tile.z_r[i] - tile.z_l[i])


@formula
def sides(tile: Tile, i: int, dz: float) -> tuple[float, float, float]:
    """h and q on the lower side of face i, and h on the higher."""
    h_l, q_l, h_r, q_r = tile.h_l[i], tile.q_l[i], tile.h_r[i], tile.q_r[i]
    return select(dz > 0, h_l, h_r), select(dz > 0, q_l, q_r), select(dz > 0, h_r, h_l)


@formula
def replace_lower_side(tile: Tile, i: int, dz: float, h: float, q: float, push: float) -> None:
    """Store lifted water, and the step's push towards the higher side, which is negative."""
    up, down = dz > 0, dz < 0
    h_l, q_l, h_r, q_r = tile.h_l[i], tile.q_l[i], tile.h_r[i], tile.q_r[i]
    # If the bed steps up, the left side becomes h and q; if down, the right.
    tile.h_l[i], tile.h_r[i] = keep_if(not up, h_l, h), keep_if(not down, h_r, h)
    tile.q_l[i], tile.q_r[i] = keep_if(not up, q_l, q), keep_if(not down, q_r, q)
    tile.push_l[i], tile.push_r[i] = select(up, push, 0.0), select(down, -push, 0.0)
    tile.z_l[i] += max(dz, 0.0)  # both sides now stand on the face's bed
    tile.z_r[i] += max(-dz, 0.0)


@formula
def summed_source(tile: Tile) -> None:
    """Add the pushes at each cell's two faces to the force inside it."""
    for i in sloping_cells(tile):
        tile.source[i] += tile.push_r[i - 1] + tile.push_l[i]
