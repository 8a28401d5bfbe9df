"""The cascade scheme's second rule: a cliff pushes the water that has fallen off it."""

from ...formulas import formula
from ...formulas.equations import critical_depth, is_supercritical, physical_flux
from ...formulas.falls import is_drowned, least_push, most_push, pool_momentum
from ...formulas.guard import SHORE
from ..tile import Tile


@formula
def fall(tile: Tile, i: int) -> None:
    """Mend the push and the fluxes at face i, a cliff, if water runs down it."""
    g, way = tile.g, 1 if tile.mass[i] > 0 else -1  # as in jumps.py
    passing, momentum = way * tile.mass[i], tile.momentum[i]
    drop = max(tile.sill[i], 0.5 * abs(tile.step[i])) - 0.5 * way * tile.step[i]
    if way > 0:  # the water on the brink, the water at the foot, and the usual push on that
        h, q, h_foot, q_foot = tile.h_l[i], tile.q_l[i], tile.h[i + 1], tile.q[i + 1]
        push = tile.push_r[i]
    else:
        h, q, h_foot, q_foot = tile.h_r[i], -tile.q_r[i], tile.h[i], -tile.q[i]
        push = -tile.push_l[i]
    if not (passing > 0 and drop > 0 and h > SHORE * tile.dry):
        return
    pool = h_foot > tile.dry and not is_supercritical(h_foot, q_foot, g)

    if q > 0 and is_supercritical(h, q, g):
        momentum = physical_flux(h, q, g)[1]
    else:  # a slow stream turns critical on the brink
        h, q = critical_depth(passing, g), passing
        if pool and is_drowned(h_foot, q_foot, drop, h, g):
            return

    if pool:  # a jump may stand against the wall
        push = pool_momentum(h_foot, q_foot, q, g) - momentum
        if push > most_push(h, q, drop, g):
            return  # it climbs over the brink instead
        tile.mass[i], tile.momentum[i] = way * q, momentum
    push = max(push, least_push(h, q, drop, g))
    if way > 0:
        tile.push_r[i] = push
    else:
        tile.push_l[i] = -push
