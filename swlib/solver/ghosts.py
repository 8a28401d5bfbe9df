"""The ghost cells beyond each end, which impose it (chapter 02)."""

import numpy as np

from ..formulas import formula
from ..formulas.ends import given_depth, given_discharge, is_fast
from ..formulas.equations import critical_depth
from ..problem.ends import Boundary, Fixed, Inflow, Open, Outflow, Periodic, Wall
from .run import GHOSTS, Ends, Record, Water

PERIODIC, WALL, OPEN, FIXED, INFLOW, OUTFLOW = range(6)
KINDS = {Periodic: PERIODIC, Wall: WALL, Open: OPEN, Fixed: FIXED, Inflow: INFLOW, Outflow: OUTFLOW}
END = np.dtype([("kind", np.int64), ("depth", float), ("discharge", float)])


def encode(end: Boundary, h: float, q: float, g: float) -> tuple[int, float, float]:
    """The fields of END for an end at one moment, given the end cell's initial h and q."""
    kind = KINDS[type(end)]
    depth, discharge = getattr(end, "h", 0.0), getattr(end, "q", 0.0)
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
    if end.kind == INFLOW:
        h, leaving = given_discharge(h, leaving, outward * end.discharge, end.depth, g)
    elif end.kind == OUTFLOW:
        inner = min(max(last - outward, GHOSTS), len(water.h) - GHOSTS - 1)
        fast_nearby = is_fast(water.h[inner], outward * water.q[inner], g)
        h, leaving = given_depth(h, leaving, end.depth, fast_nearby, g)
    return h, outward * leaving
