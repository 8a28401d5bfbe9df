"""The ghost cells beyond each end, which impose it (chapter 02)."""

import numpy as np

from ..formulas import formula
from ..formulas.ends import given_depth, given_discharge, is_fast, through_gate
from ..formulas.equations import critical_depth, physical_flux
from ..problem.ends import Boundary, Fixed, Inflow, Open, Outflow, Periodic, Wall
from .run import GHOSTS, Ends, Record, Run, Water
from .tile import Tile

PERIODIC, WALL, OPEN, FIXED, INFLOW, OUTFLOW, GATE = range(7)
KINDS = {Periodic: PERIODIC, Wall: WALL, Open: OPEN, Fixed: FIXED, Inflow: INFLOW, Outflow: OUTFLOW}
END = np.dtype([("kind", np.int64), ("depth", float), ("discharge", float)])


def encode(end: Boundary, h: float, q: float, g: float) -> tuple[int, float, float]:
    """The fields of END for an end at one moment, given the end cell's initial h and q."""
    kind = KINDS[type(end)]
    depth, discharge = getattr(end, "h", 0.0), getattr(end, "q", 0.0)
    if kind == INFLOW and depth is not None:
        return GATE, min(depth, critical_depth(discharge, g)), discharge
    if kind == INFLOW:  # the least depth keeps the entry no faster than critical, or than it starts
        depth = critical_depth(discharge, g)
        if q * discharge > 0:
            depth = min(depth, h * (discharge / q))
    return kind, depth, discharge


@formula
def fill_ghosts(water: Water, ends: Ends, g: float, dry: float) -> None:
    """Set h and q in the ghost cells, the inner ones first."""
    n = len(water.h) - 2 * GHOSTS
    first, final = GHOSTS, n + GHOSTS - 1
    left = ends.left.kind, first, -1, beyond(ends.left, water, first, -1, g)
    right = ends.right.kind, final, 1, beyond(ends.right, water, final, 1, g)
    for k in range(1, GHOSTS + 1):
        for kind, last, outward, (h, q) in (left, right):
            ghost = last + outward * k
            if kind == PERIODIC:
                h, q = water.h[ghost - outward * n], water.q[ghost - outward * n]
            elif kind == WALL:
                mirror = last - outward * (k - 1)
                h, q = water.h[mirror], -water.q[mirror]
            water.h[ghost], water.q[ghost] = h, q if h > dry else 0.0


@formula
def beyond(end: Record, water: Water, last: int, outward: int, g: float) -> tuple[float, float]:
    """The water beyond an end, whose cell is number `last`."""
    if end.kind == FIXED:
        return end.depth, end.discharge
    h, leaving = water.h[last], outward * water.q[last]
    if end.kind == GATE and outward * end.discharge < 0:
        return through_gate(h, end.depth, end.discharge, g), end.discharge
    if end.kind == INFLOW or end.kind == GATE:
        h, leaving = given_discharge(h, leaving, outward * end.discharge, end.depth, g)
    elif end.kind == OUTFLOW:
        inner = min(max(last - outward, GHOSTS), len(water.h) - GHOSTS - 1)
        fast_nearby = is_fast(water.h[inner], outward * water.q[inner], g)
        h, leaving = given_depth(h, leaving, end.depth, fast_nearby, g)
    return h, outward * leaving


@formula
def pass_gates(tile: Tile, run: Run, start: int) -> None:
    """Let in all that a gate delivers. A flux would turn some back at a jump in the first cell."""
    if run.ends.left.kind == GATE and start == 0:
        deliver(tile, GHOSTS - 1, GHOSTS - 1, 1)
    if run.ends.right.kind == GATE and start + tile.n == run.settings.cells:
        deliver(tile, tile.n + GHOSTS - 1, tile.n + GHOSTS, -1)


@formula
def deliver(tile: Tile, face: int, ghost: int, inward: int) -> None:
    """Give the face the flux of the water that enters, unless the gate draws water out."""
    h, q = tile.h[ghost], tile.q[ghost]
    if inward * q >= 0:
        tile.mass[face] = q
        if is_fast(h, inward * q, tile.g):
            tile.momentum[face] = physical_flux(h, q, tile.g)[1]
