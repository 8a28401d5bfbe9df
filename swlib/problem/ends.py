"""The six kinds of channel end. ghosts.py imposes them.

The bed continues level beyond an end, so a depth given here stands on the end cell's bed.
Each value may be a number, or any function of the time t.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from math import inf
from typing import Any

from .arguments import number

Value = float | Callable[[Any], Any]


@dataclass(frozen=True)
class _End:
    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if not callable(value):
                title, least = f"{type(self).__name__}'s {name}", 0 if name == "h" else -inf
                object.__setattr__(self, name, number(title, value, least=least))


@dataclass(frozen=True)
class Periodic(_End):
    """What leaves at one end enters at the other. Both ends must be periodic."""


@dataclass(frozen=True)
class Wall(_End):
    """A vertical wall: waves reflect and no water passes."""


@dataclass(frozen=True)
class Open(_End):
    """The channel goes on as in its last cell (homogeneous Neumann), so waves leave."""


@dataclass(frozen=True)
class Fixed(_End):
    """Depth and discharge outside the channel are both given (Dirichlet)."""

    h: Value
    q: Value

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.h == 0 and self.q != 0 and not callable(self.q):
            raise ValueError("Fixed has a discharge q on a dry bed. Give h > 0, or q = 0.")


@dataclass(frozen=True)
class Inflow(_End):
    """The discharge is given. It is signed: an inflow at the right end is negative.

    Into shallow water it enters at the critical depth. `Fixed` gives a faster stream.
    It draws water out no faster than the channel can give it.
    """

    q: Value


@dataclass(frozen=True)
class Outflow(_End):
    """The depth is given, unless a supercritical stream is strong enough to sweep it away.

    A depth below the critical one acts as a free overfall.
    """

    h: Value


Boundary = Periodic | Wall | Open | Fixed | Inflow | Outflow


def functions(end: Boundary) -> dict[str, Callable[[Any], Any]]:
    """Those of the end's values that depend on time, by name."""
    return {name: value for name, value in vars(end).items() if callable(value)}


def delayed(end: Boundary, start: float) -> Boundary:
    """The same end, for a clock that reads 0 at the time `start`."""
    later: dict[str, Any] = {k: lambda t, f=f: f(start + t) for k, f in functions(end).items()}
    return replace(end, **later)
