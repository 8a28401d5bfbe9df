"""The scratch space of the scheme: a short stretch of cells that fits the processor's cache.

The scheme is four sweeps over a tile: edges, lift, source and flux. Cell i has face
i - 1 on its west and face i on its east. Cells 2 to n + 1 are updated; two more at each
end are only read.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

TILE_CELLS = 128
GHOSTS = 2

# Keep `source` last: next to the pushes, the compiler would not vectorise the loops that add them.
_ROWS = (
    *("h", "q"),  # cell values
    "step",  # the bed's jump at each face, between cell means
    "theta",  # how much of the high-order reconstruction each face takes, from 0 to 1
    "trusted",  # 0 at a face that must be hydrostatic, otherwise 1
    *("h_l", "q_l", "z_l"),  # the state left of each face; z from its cell's mean bed
    *("h_r", "q_r", "z_r"),  # and the state right of it
    *("push_l", "push_r"),  # the force of the bed's jump on the two cells of a face
    *("mass", "momentum"),  # the flux through each face
    "source",  # Δx times the momentum source of each cell
)

TILE = np.dtype(
    [(name, np.float64, (TILE_CELLS + 2 * GHOSTS,)) for name in _ROWS]
    + [
        ("n", np.uint32),
        ("first", np.uint32),  # the bed is flat around all cells outside range(first, last)
        ("last", np.uint32),
        ("guard", np.bool_),
        ("g", np.float64),
        ("dry", np.float64),  # water no deeper than this does not move
        ("smooth_h", np.float64),  # thresholds of the third-order limiter
        ("smooth_q", np.float64),
    ],
    align=True,
)

Tile = Any  # a record of dtype TILE, whose fields Numba reads as attributes
Sweep = Callable[[Tile], None]
