"""The cascade scheme (chapter 12): the Bernoulli scheme, with rules for jumps and for falls."""

from ...formulas.limiters import Limiter
from ..run import Sweep
from ..tile import Tile, sloping_faces
from . import bernoulli
from .deviation import tilt_cells
from .edges import constant_edges
from .falls import fall
from .jump_search import find_jumps, holds_jump
from .jumps import flatten_bores, hide_jumps, pass_jumps_on, split_jumps
from .lifting import summed_source


def first_order_edges(tile: Tile) -> None:
    """Each edge has its cell's value, unless the cell holds a jump."""
    constant_edges(tile)
    find_jumps(tile)
    split_jumps(tile)


def edges(order: int, limiter: Limiter) -> Sweep:
    """The Bernoulli scheme's edges, unless the cell holds a jump or lies in a slow bore."""

    def sweep(tile: Tile) -> None:
        bernoulli.lifted_differences(tile)
        find_jumps(tile)
        flatten_bores(tile)
        hide_jumps(tile)
        tilt_cells(tile, limiter)
        split_jumps(tile)

    return first_order_edges if order == 1 else sweep


def after_flux(tile: Tile) -> None:
    """Correct the fluxes at jumps and cliffs. The source comes last, since a fall changes it."""
    pass_jumps_on(tile)
    for i in sloping_faces(tile):
        if not (tile.cliff[i] and tile.trusted[i]):
            continue
        if not (holds_jump(tile, i) or holds_jump(tile, i + 1)):
            fall(tile, i)
    summed_source(tile)
