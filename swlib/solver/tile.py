"""A tile: the named rows in which a stage works, for a short stretch of the channel.

A stage takes the channel one tile at a time, so that these rows stay in the processor's cache.
A *sweep* is a function that loops once over a tile. Cells and faces are numbered as in run.py.
On a first reading, stop after the rows, and read `sloping_faces` as all the faces.
"""

import numpy as np

from ..formulas import formula, inlined
from .run import GHOSTS, Record, Run, Water

TILE_CELLS = 264  # with the ghosts, a row is then a whole number of the processor's cache lines

_ROWS = (
    *("h", "q"),  # the cell means before the stage
    *("h_new", "q_new"),  # and after it
    *("step", "sill", "roughness", "cliff", "theta", "trusted"),  # as in run.Faces
    "bed_step",  # `step` before friction joins it, for the cascade scheme
    "misfit",  # how far from a cell's centre its jump would be, in cells, or inf if it has none
    "drag",  # the head that friction adds to the step, over |u|
    "stiffness",  # Δt times the derivative of a cell's friction by its q
    *("spare_step", "spare_roughness"),  # the parts that friction does not put into the step
    *("dh_west", "dh_east"),  # the depth at a cell's two edges, less its mean
    *("delta_h", "delta_q"),  # what a steady flow does not explain of the jumps at a face
    *("q_low", "energy", "deep"),  # of a face's lower side, as the Bernoulli scheme lifts it
    # The water on the left and right of a face, and the bed under it, measured from that
    # cell's mean bed. `edges` sets these, and `lift` then raises them onto the face's bed.
    *("h_l", "q_l", "z_l", "h_r", "q_r", "z_r"),
    *("push_l", "push_r"),  # the force of the bed's jump at a face on its two cells
    *("mass", "momentum"),  # the flux through a face
    "source",  # Δx times a cell's momentum source
)
TILE = np.dtype(
    [(name, float, (TILE_CELLS + 2 * GHOSTS,)) for name in _ROWS]
    + [(name, np.uint32) for name in ("n", "flat_until", "flat_from")]  # n cells are updated
    + [(name, float) for name in ("g", "dry", "ratio")]  # ratio is Δt/Δx
    + [(name, float) for name in ("threshold_h", "threshold_q")]  # see limiters.third_order
    # See schemes/jump_search.py. A plain `int` would have another size in the browser.
    + [(name, np.int64) for name in ("jumps_from", "jumps_until")]
    + [("guard", bool)],
    align=True,
)

Tile = Record


def idle(tile: Tile) -> None:
    """The sweep that does nothing, such as friction's where Manning's n is 0."""


@inlined
def cells(tile: Tile, beyond: int = 0) -> range:
    """The cells to update, and `beyond` more on each side."""
    return range(GHOSTS - beyond, tile.n + GHOSTS + beyond)


@inlined
def faces(tile: Tile, beyond: int = 0) -> range:
    """The faces of `cells(tile, beyond)`."""
    return range(GHOSTS - 1 - beyond, tile.n + GHOSTS + beyond)


@inlined
def sloping_faces(tile: Tile, beyond: int = 0) -> range:
    """The faces near which the bed may slope. Elsewhere there is nothing to lift."""
    return range(np.uint32(tile.flat_until + 1 - beyond), np.uint32(tile.flat_from + beyond))


@inlined
def sloping_cells(tile: Tile, beyond: int = 0) -> range:
    """The cells between those faces, and `beyond` more on each side."""
    return range(tile.flat_until + 2 - beyond, tile.flat_from + beyond)


@formula
def load(tile: Tile, run: Run, water: Water, start: int) -> None:
    """Copy the cells from `start` on into the tile, and their faces if a sweep will read them."""
    settings, known = run.settings, run.faces
    tile.n = min(TILE_CELLS, settings.cells - start)
    tile.flat_until = min(max(settings.flat_until - start, GHOSTS - 2), tile.n + GHOSTS - 1)
    tile.flat_from = min(max(settings.flat_from - start, GHOSTS - 1), tile.n + GHOSTS)
    at = np.uint32(start)  # unsigned, so Numba need not allow for a negative index
    for i in cells(tile, GHOSTS):
        tile.h[i], tile.q[i] = water.h[at + i], water.q[at + i]
    if settings.order > 1 or settings.uses_cliffs or tile.flat_until + 1 < tile.flat_from:
        for i in cells(tile, GHOSTS):
            tile.step[i], tile.trusted[i] = known.step[at + i], known.trusted[at + i]
            tile.theta[i] = known.theta[at + i] * tile.trusted[i]
            tile.sill[i] = known.sill[at + i]
    if settings.uses_cliffs:
        for i in cells(tile, GHOSTS):
            tile.cliff[i], tile.bed_step[i] = known.cliff[at + i], known.step[at + i]
    if settings.rough:
        for i in cells(tile, GHOSTS):
            tile.roughness[i] = known.roughness[at + i]


@formula
def store(tile: Tile, water: Water, start: int) -> None:
    """Copy the updated cells back."""
    at = np.uint32(start)
    for i in cells(tile):
        water.h[at + i], water.q[at + i] = tile.h_new[i], tile.q_new[i]
