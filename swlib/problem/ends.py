"""The six kinds of channel end. ghosts.py imposes them.

The bed continues level beyond an end, so a depth given here stands on the end cell's bed.
Each value may be a number, or any function of the time t, such as `points` makes.
"""

from collections.abc import Callable, Collection
from dataclasses import dataclass, replace
from math import inf
from typing import Any

from .arguments import number
from .points import Points

Value = float | Callable[[Any], Any]


@dataclass(frozen=True)
class _End:
    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            title, least = f"{type(self).__name__}'s {name}", 0 if name == "h" else -inf
            if (
                isinstance(value, Collection)
                and not isinstance(value, str)
                and getattr(value, "ndim", 1) != 0
            ):
                raise TypeError(
                    f"{title} must be a single real number or a function of t, not a table. "
                    "For a hydrograph, give it swlib.points(times, values)."
                )
            if not (callable(value) or (value is None and (type(self), name) == (Inflow, "h"))):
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

    Into shallow water it enters at the critical depth. With `h` it is a gate: the water enters at
    that depth, as a fast stream, until deep water drowns it. It draws water out no faster than
    the channel can give it.
    """

    q: Value
    h: Value | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.h == 0 and self.q != 0 and not callable(self.q):
            raise ValueError(
                "Inflow has a discharge q through a closed gate. Give h > 0, or q = 0."
            )

    def __repr__(self) -> str:
        return f"Inflow(q={self.q!r}{'' if self.h is None else f', h={self.h!r}'})"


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

    def later(f: Callable[[Any], Any]) -> Any:
        return Points(f.xs - start, f.values) if isinstance(f, Points) else lambda t: f(start + t)

    return replace(end, **{name: later(f) for name, f in functions(end).items()})
