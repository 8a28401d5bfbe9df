"""What a run returns, and what it raises when it cannot go on."""

from dataclasses import dataclass, replace
from typing import Any

from .arguments import Array
from .ends import Inflow, delayed
from .problem import Problem


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Solution:
    """The water at time `t`, after `steps` steps.

    `x`, `h`, `q` and `z` have one value a cell. `theta` has one a face, both ends included:
    the share of the high-order reconstruction that the detector allows. `steady` says that
    the run stopped early, having settled. `snapshots` are the Solutions asked for on the way.
    `scheme` and `order` say what computed it.
    """

    problem: Problem
    x: Array
    z: Array
    h: Array
    q: Array
    theta: Array
    t: float
    steps: int
    steady: bool = False
    snapshots: tuple["Solution", ...] = ()
    scheme: str | None = None
    order: int | None = None

    @property
    def dx(self) -> float:
        """The width of a cell."""
        return (self.problem.domain[1] - self.problem.domain[0]) / len(self.x)

    @property
    def surface(self) -> Array:
        """The level of the water, h + Z."""
        return self.h + self.z

    def restart(self, **changes: Any) -> Problem:
        """The Problem that starts from this water, with any fields changed, such as `t_end`.

        Solve it on the same number of cells. Its clock starts again at 0, and an end that
        moves carries on from where it was.
        """
        old = self.problem
        _, _, h, q = old.discretise(len(self.x))
        inlets = [side for side, end in enumerate((old.left, old.right)) if isinstance(end, Inflow)]
        start: dict[str, Any] = {
            "depth": self.h if changes.get("surface") is None else None,
            "surface": None,
            "discharge": self.q,
            "left": delayed(old.left, self.t),
            "right": delayed(old.right, self.t),
            "_began": {
                (side, self.h[-side], self.q[-side]): old._first_water(side, h, q)
                for side in inlets
            },
        }
        return replace(old, **start | changes)

    def __repr__(self) -> str:
        return f"<Solution: {len(self.x)} cells at t = {self.t:g}>"


class Stopped(ValueError):
    """A user's function gave what a run cannot use. Once under way, `solve` makes it a BlowUp."""


class BlowUp(RuntimeError):
    """A run could not reach its end. `last` is the last good Solution, ready to plot."""

    def __init__(self, message: str, last: Solution) -> None:
        super().__init__(message)
        self.last = last

    def __reduce__(self) -> tuple[type, tuple[str, Solution]]:
        return type(self), (str(self), self.last)
