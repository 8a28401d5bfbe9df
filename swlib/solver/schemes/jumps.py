"""The cascade scheme's first rule: a cell that holds a jump gets its two true edges.

`jump_search.py` finds those cells, and says what `way` means.
"""

from ...formulas import formula
from ...formulas.equations import physical_flux
from ...formulas.friction import manning_terms
from ...formulas.jumps import (
    State,
    blend,
    carried_momentum,
    is_slow_bore,
    is_steep,
    jump_speed,
    rises_to_jump,
    split,
    split_weight,
    time_beyond,
)
from ..tile import Tile, faces
from .jump_search import (
    arriving,
    faces_of,
    holds_jump,
    is_fast,
    jump_cells,
    two_sides,
    water,
    way_of,
)


@formula
def hide_jumps(tile: Tile) -> None:
    """At order 2, keep a jump out of its neighbours' limiters."""
    for i in jump_cells(tile, 2):
        if holds_jump(tile, i):
            tile.delta_h[i - 1] = tile.delta_q[i - 1] = tile.delta_h[i] = tile.delta_q[i] = 0.0


@formula
def flatten_bores(tile: Tile) -> None:
    """At order 2, give the cells in a slow bore no slopes, which would leave ripples behind it."""
    fronts = 0
    for i in faces(tile, 1):  # counting is quick, and most tiles have none
        fronts += is_steep(tile.h[i], tile.h[i + 1])
    for i in faces(tile, 1):
        if not fronts:
            break
        if is_steep(tile.h[i], tile.h[i + 1]):
            fronts -= 1
            if is_slow_bore(water(tile, i, 1), water(tile, i + 1, 1), tile.g):
                tile.delta_h[i] = tile.delta_q[i] = 0.0


@formula
def split_jumps(tile: Tile) -> None:
    """Set the edges of each cell that holds a jump, and the force inside it.

    Where the guard distrusts a face, the edge stays the cell's mean.
    """
    for i in jump_cells(tile, 1):
        if not holds_jump(tile, i):
            continue
        way = way_of(tile, i)
        mean, (fast, slow) = water(tile, i, way), two_sides(tile, i, way)
        (share, rest), weight = split(mean, fast, slow), split_weight(slow, tile.g)
        entering = blend(fast, mean, weight)
        leaving = blend((slow[0], slow[1] + rest), mean, weight)
        west, east = (entering, leaving) if way > 0 else (leaving, entering)
        if tile.trusted[i - 1]:
            tile.h_r[i - 1], tile.q_r[i - 1] = west[0], way * west[1]
        if tile.trusted[i]:
            tile.h_l[i], tile.q_l[i] = east[0], way * east[1]
        if tile.trusted[i - 1] and tile.trusted[i]:
            tile.source[i] = way * weight * force_inside(tile, i, way, share, fast, slow)


@formula
def pass_jumps_on(tile: Tile) -> None:
    """Correct the flux through a face that a jump crosses during the stage.

    From then on the face lies in the other water. By the jump conditions, the two waters' fluxes
    differ by the jump's speed times the difference of their states. Without this, the cell
    would end up deeper than the slow water, or shallower than the fast.
    """
    for i in jump_cells(tile, 1):
        if not holds_jump(tile, i):
            continue
        way = way_of(tile, i)
        (entry, leaving), (fast, slow) = faces_of(i, way), two_sides(tile, i, way)
        share, speed = split(water(tile, i, way), fast, slow)[0], jump_speed(fast, slow)
        face, room = (entry, share) if speed < 0 else (leaving, 1 - share)
        if tile.trusted[face]:
            part = split_weight(slow, tile.g) * time_beyond(room, abs(speed) * tile.ratio)
            tile.mass[face] -= way * part * abs(speed) * (slow[0] - fast[0])
            tile.momentum[face] -= part * abs(speed) * (slow[1] - fast[1])


@formula
def force_inside(tile: Tile, i: int, way: int, share: float, fast: State, slow: State) -> float:
    """The force of the bed and of friction: what M gains from each edge to the jump's place."""
    g, (entry, leaving) = tile.g, faces_of(i, way)
    before, after = arriving(tile, i, way), water(tile, i + way, way)
    up, back = rises_to_jump(share, way * tile.bed_step[entry], way * tile.bed_step[leaving])
    if not is_fast(tile, i - way):  # the bed then starts from the crest
        up, back = up + (1 - share) * tile.sill[entry], back + (1 - share) * tile.sill[entry]
    up += (0.5 + share) * loss(water(tile, i - way, way), tile.roughness[entry])
    back -= (1.5 - share) * loss(after, tile.roughness[leaving])
    on_fast = carried_momentum(before, up, g) - physical_flux(fast[0], fast[1], g)[1]
    on_slow = physical_flux(slow[0], slow[1], g)[1] - carried_momentum(after, back, g)
    return on_fast + on_slow


@formula
def loss(state: State, roughness: float) -> float:
    """The head that this water loses to friction over the width of a cell."""
    u, thinness = manning_terms(state[0], state[1])
    return roughness * u * abs(u) * thinness
