"""The naive scheme (chapter 02): a centred source, which keeps no steady state."""

from ...formulas.h_function import HFunction
from ...formulas.limiters import Limiter
from ..run import Sweep
from ..tile import Tile, sloping_faces
from .edges import usual_edges
from .lifting import bed_jump, summed_source
from .scheme import Scheme


def lift(tile: Tile) -> None:
    """Lift nothing, and share each jump of the bed between its two cells."""
    for i in sloping_faces(tile):
        half = -0.5 * tile.g * bed_jump(tile, i)
        tile.push_l[i], tile.push_r[i] = half * tile.h_l[i], half * tile.h_r[i]


def sweeps(order: int, limiter: Limiter, H: HFunction) -> tuple[Sweep, Sweep, Sweep]:
    return usual_edges(order, limiter), lift, summed_source


SCHEME = Scheme(sweeps, guarded=False, refuses=("H",))
