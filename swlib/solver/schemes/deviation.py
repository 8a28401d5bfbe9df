"""The deviation scheme (chapter 09): order 2 with no detector."""

from ...formulas import formula, inlined
from ...formulas.h_function import HFunction
from ...formulas.limiters import Limiter
from ...formulas.steadiness import deviation
from ..run import Sweep
from ..tile import Tile, cells, faces
from . import hydrodynamic
from .edges import edge_weights, level_cells
from .lifting import summed_source
from .scheme import Scheme


@formula
def tilt(tile: Tile, i: int, dh: float, dq: float) -> None:
    """Give cell i the slopes dh and dq, but leave each edge at least half its depth."""
    west, east = edge_weights(tile, i)
    h, q = tile.h[i], tile.q[i]
    dh = min(max(dh, -h), h)
    tile.h_r[i - 1], tile.q_r[i - 1] = h + west * dh, q + west * dq
    tile.h_l[i], tile.q_l[i] = h + east * dh, q + east * dq


@inlined
def tilt_cells(tile: Tile, limiter: Limiter) -> None:
    """Give each cell the limited `delta_h` and `delta_q` of its faces as slopes, on a level bed."""
    for i in cells(tile, 1):
        dh = limiter(tile.delta_h[i - 1], tile.delta_h[i], 0.0)
        dq = limiter(tile.delta_q[i - 1], tile.delta_q[i], 0.0)
        tilt(tile, i, dh, dq)
    level_cells(tile)


def edges(limiter: Limiter) -> Sweep:
    """Limit only the departure from a steady flow, on a bed that is level in each cell."""

    def sweep(tile: Tile) -> None:
        g, h, q, delta_h, delta_q = tile.g, tile.h, tile.q, tile.delta_h, tile.delta_q
        for i in faces(tile, 1):
            delta_h[i], delta_q[i] = deviation(h[i], q[i], h[i + 1], q[i + 1], tile.step[i], g)
        tilt_cells(tile, limiter)

    return sweep


def lift(H: HFunction) -> Sweep:
    """The paper's lift. A level cell has no source inside, so the pushes must balance alone."""
    return hydrodynamic.lift(H, balanced_push=True)


def sweeps(order: int, limiter: Limiter, H: HFunction) -> tuple[Sweep, Sweep, Sweep]:
    return edges(limiter), lift(H), summed_source


SCHEME = Scheme(sweeps, orders=(2,), limiter="mc")
