"""The six kinds of channel end, and the ghost cells that impose them.

The bed continues level beyond an end, so a depth given here stands on the end cell's bed.
"""

from dataclasses import dataclass
from math import sqrt

from ..formulas.equations import critical_depth
from .arguments import Array, number
from .compilation import part
from .tile import GHOSTS

PERIODIC, WALL, OPEN, FIXED, INFLOW, OUTFLOW = range(6)


@dataclass(frozen=True)
class Periodic:
    """What leaves at one end enters at the other. Both ends must be periodic."""


@dataclass(frozen=True)
class Wall:
    """A vertical wall: waves reflect and no water passes."""


@dataclass(frozen=True)
class Open:
    """The channel goes on as in its last cell (homogeneous Neumann), so waves leave."""


@dataclass(frozen=True)
class Fixed:
    """Depth and discharge outside the channel are both given (Dirichlet)."""

    h: float
    q: float

    def __post_init__(self) -> None:
        object.__setattr__(self, "h", number("Fixed's h", self.h, least=0))
        object.__setattr__(self, "q", number("Fixed's q", self.q))
        if self.h == 0 and self.q != 0:
            raise ValueError("Fixed has a discharge q on a dry bed. Give h > 0, or q = 0.")


@dataclass(frozen=True)
class Inflow:
    """The discharge is given. It is signed: an inflow at the right end is negative.

    Into shallow water it enters at the critical depth. `Fixed` gives a faster stream.
    """

    q: float

    def __post_init__(self) -> None:
        object.__setattr__(self, "q", number("Inflow's q", self.q))


@dataclass(frozen=True)
class Outflow:
    """The depth is given, unless the flow leaves supercritically.

    A depth below the critical one acts as a free overfall.
    """

    h: float

    def __post_init__(self) -> None:
        object.__setattr__(self, "h", number("Outflow's h", self.h, least=0))


Boundary = Periodic | Wall | Open | Fixed | Inflow | Outflow


def encode(end: Boundary, h: float, q: float, g: float) -> tuple[float, float, float]:
    """(kind, depth, discharge) for `fill_ghosts`, given the end cell's initial h and q."""
    match end:
        case Fixed():
            return FIXED, end.h, end.q
        case Inflow():
            # The least depth keeps the entry no faster than critical, or than it starts.
            least = critical_depth(end.q, g)
            return INFLOW, min(least, h * (end.q / q)) if q * end.q > 0 else least, end.q
        case Outflow():
            return OUTFLOW, end.h, 0.0
    return {Periodic: PERIODIC, Wall: WALL, Open: OPEN}[type(end)], 0.0, 0.0


@part
def fill_ghosts(state: Array, ends: Array, g: float) -> None:
    """Set h and q in the ghost cells, the inner ones first."""
    n = state.shape[1] - 2 * GHOSTS
    for k in range(1, GHOSTS + 1):
        for side in range(2):
            kind, depth, discharge = ends[side, 0], ends[side, 1], ends[side, 2]
            edge, outward = (GHOSTS, -1) if side == 0 else (n + GHOSTS - 1, 1)
            ghost = edge + outward * k
            h, q = state[0, edge], state[1, edge]
            if kind == PERIODIC:
                h, q = state[0, ghost - outward * n], state[1, ghost - outward * n]
            elif kind == WALL:
                mirror = edge - outward * (k - 1)
                h, q = state[0, mirror], -state[1, mirror]
            elif kind == FIXED:
                h, q = depth, discharge
            elif kind == INFLOW:
                h, q = max(h, depth), discharge
            elif kind == OUTFLOW and outward * q <= h * sqrt(g * h):
                capacity = depth * sqrt(g * depth)  # the critical discharge at that depth
                h = critical_depth(q, g) if outward * q > capacity else depth
                q = outward * max(outward * q, -capacity)
            state[0, ghost], state[1, ghost] = h, q
