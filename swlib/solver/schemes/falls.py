"""The cascade scheme's second rule: a cliff pushes the water that has fallen off it."""

from ...formulas import formula
from ...formulas.equations import is_supercritical, physical_flux
from ...formulas.falls import is_drowned, least_push, most_push, on_the_brink, pool_momentum
from ...formulas.guard import SHORE
from ..tile import Tile


@formula
def fall(tile: Tile, i: int) -> None:
    """Replace the fluxes and the push at face i, a cliff, if water falls freely down it."""
    g, way = tile.g, 1 if tile.mass[i] > 0 else -1  # as in jump_search.py
    drop = max(tile.sill[i], 0.5 * abs(tile.step[i])) - 0.5 * way * tile.step[i]
    if way > 0:  # the water at the top, the water at the foot, and the usual push on that
        h_top, q_top, h_foot, q_foot = tile.h_l[i], tile.q_l[i], tile.h[i + 1], tile.q[i + 1]
        push = tile.push_r[i]
    else:
        h_top, q_top, h_foot, q_foot = tile.h_r[i], -tile.q_r[i], tile.h[i], -tile.q[i]
        push = -tile.push_l[i]
    h, q = on_the_brink(h_top, q_top, g)
    if tile.mass[i] == 0 or drop <= 0 or h <= SHORE * tile.dry:
        return
    momentum = physical_flux(h, q, g)[1]

    if h_foot > tile.dry and not is_supercritical(h_foot, q_foot, g):  # a pool against the wall
        if not is_supercritical(h_top, q_top, g) and is_drowned(h_foot, q_foot, drop, h, g):
            return
        push = pool_momentum(h_foot, q_foot, q, g) - momentum
        if push > most_push(h, q, drop, g):
            return  # the jump climbs over the brink
    elif q_foot < 0:
        return  # a fast stream runs at the cliff
    push = max(push, least_push(h, q, drop, g))

    tile.mass[i], tile.momentum[i] = way * q, momentum
    if way > 0:
        tile.push_r[i] = push
    else:
        tile.push_l[i] = -push
