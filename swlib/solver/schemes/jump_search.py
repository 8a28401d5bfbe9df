"""Which cells hold a hydraulic jump, and what water stands on its two sides (chapter 12).

`way` is 1 if the fast stream runs to the right and -1 if to the left. Steps and discharges are
multiplied by it, so that the formulas see a stream that runs to the right.
"""

from math import inf

from ...formulas import formula, inlined, select
from ...formulas.bernoulli import bernoulli_state, shallow_root
from ...formulas.equations import is_supercritical
from ...formulas.guard import SHORE
from ...formulas.jumps import State, is_mixture, split
from ..run import GHOSTS, SHEER
from ..tile import Tile, cells
from .bernoulli import has_sill


@formula
def is_fast(tile: Tile, i: int) -> bool:
    """Is cell i supercritical?"""
    return is_supercritical(tile.h[i], tile.q[i], tile.g)


@formula
def water(tile: Tile, i: int, way: int) -> State:
    """Cell i's depth, and its discharge along the stream."""
    return tile.h[i], way * tile.q[i]


@formula
def faces_of(i: int, way: int) -> tuple[int, int]:
    """The faces by which the stream enters and leaves cell i."""
    return (i - 1, i) if way > 0 else (i, i - 1)


@formula
def way_of(tile: Tile, i: int) -> int:
    """The way in which the stream runs at cell i: from its fast neighbour, if it has one."""
    if is_fast(tile, i - 1) != is_fast(tile, i + 1):
        return 1 if is_fast(tile, i - 1) else -1
    return 1 if tile.q[i - 1] + tile.q[i + 1] > 0 else -1


@formula
def arriving(tile: Tile, i: int, way: int) -> State:
    """The fast water of the cell before. Slow water turns fast on the crest, and keeps its head."""
    h, q = water(tile, i - way, way)
    return h if is_fast(tile, i - way) else shallow_root(h, q, tile.g), q


@formula
def two_sides(tile: Tile, i: int, way: int) -> tuple[State, State]:
    """Cell i's fast neighbour and its slow one, each carried to cell i's bed."""
    entry, leaving = faces_of(i, way)
    before, after = arriving(tile, i, way), water(tile, i + way, way)
    fast = bernoulli_state(before[0], before[1], way * tile.step[entry], tile.g)
    slow = bernoulli_state(after[0], after[1], -way * tile.step[leaving], tile.g)
    return fast, slow


@formula
def spills(tile: Tile, i: int, way: int) -> bool:
    """Does water enter cell i over a crest that the next cell's water has too little head for?"""
    entry, leaving = faces_of(i, way)
    h, q = water(tile, i + way, way)
    rise = tile.sill[entry] - way * (0.5 * tile.step[entry] + tile.step[leaving])
    return has_sill(tile, entry) and bernoulli_state(h, q, rise, tile.g)[1] < q


@formula
def misfit(tile: Tile, i: int) -> float:
    """How far from its centre cell i's jump would be, in cells, or inf if it can hold none."""
    way = way_of(tile, i)
    if is_fast(tile, i + way) or not (is_fast(tile, i - way) or spills(tile, i, way)):
        return inf
    wet = min(tile.h[i - 1], tile.h[i], tile.h[i + 1]) > SHORE * tile.dry
    if not (wet and way * tile.q[i - way] > 0) or max(tile.cliff[i - 1], tile.cliff[i]) == SHEER:
        return inf
    mean, (fast, slow) = water(tile, i, way), two_sides(tile, i, way)
    # Where a smooth flow passes Fr = 1 on a slope, one side chokes and loses discharge.
    arrived = fast[1] == way * tile.q[i - way] and slow[1] == way * tile.q[i + way]
    if arrived and is_mixture(mean, fast, slow, tile.g):
        return abs(split(mean, fast, slow)[0] - 0.5)
    return inf


@formula
def find_jumps(tile: Tile) -> None:
    """Set each cell's `misfit`, and the stretch of cells in which it is finite."""
    g, h, q, suspects = tile.g, tile.h, tile.q, 0
    for i in cells(tile, 3):  # a quick look, which clears nearly every cell
        passes = is_supercritical(h[i - 1], q[i - 1], g) != is_supercritical(h[i + 1], q[i + 1], g)
        suspect = passes | (tile.sill[i - 1] + tile.sill[i] > 0)
        tile.misfit[i] = select(suspect, 0.0, inf)
        suspects += suspect
    first, last = tile.n + 2 * GHOSTS, 0
    for i in cells(tile, 3):
        if not suspects:
            break
        if tile.misfit[i] == 0:
            tile.misfit[i], suspects = misfit(tile, i), suspects - 1
            if tile.misfit[i] < inf:
                first, last = min(first, i), i
    tile.jumps_from, tile.jumps_until = first, last + 1


@inlined
def jump_cells(tile: Tile, beyond: int) -> range:
    """Those of `cells(tile, beyond)` that lie in that stretch. In most tiles there are none."""
    span = cells(tile, beyond)
    return range(max(span.start, tile.jumps_from), min(span.stop, tile.jumps_until))


@formula
def holds_jump(tile: Tile, i: int) -> bool:
    """Of two cells side by side that could hold a jump, the one with it nearer its centre does."""
    return bool(tile.misfit[i] < min(tile.misfit[i - 1], tile.misfit[i + 1]))
