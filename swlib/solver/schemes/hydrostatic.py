"""The hydrostatic reconstruction (chapter 03), which keeps lakes at rest."""

from ...formulas.h_function import HFunction
from ...formulas.limiters import Limiter
from ...formulas.reconstructions import hydrostatic_source, hydrostatic_state
from ..run import Sweep
from ..tile import Tile, sloping_faces
from .edges import usual_edges
from .lifting import bed_jump, replace_lower_side, sides, summed_source
from .scheme import Scheme


def lift(tile: Tile) -> None:
    """Lift the lower side of each face, keeping its surface and its velocity."""
    g = tile.g
    for i in sloping_faces(tile):
        dz = bed_jump(tile, i)
        h, q, _ = sides(tile, i, dz)
        lifted, discharge = hydrostatic_state(h, q, abs(dz))
        replace_lower_side(tile, i, dz, lifted, discharge, hydrostatic_source(h, lifted, g))


def sweeps(order: int, limiter: Limiter, H: HFunction) -> tuple[Sweep, Sweep, Sweep]:
    """The edges, lift and source. Every scheme is offered an H."""
    return usual_edges(order, limiter), lift, summed_source


SCHEME = Scheme(sweeps, refuses=("H",))  # scheme.py lists what else a scheme can declare
