"""`Run`: everything that the time loop reads and writes, by name.

Every array has an entry for each cell, and for GHOSTS more cells beyond each end. Face i lies
between cell i and cell i + 1, so a cell's faces are i - 1 on its west and i on its east.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from ..problem.arguments import Array

GHOSTS = 4
STEEP, SHEER = 1.0, 2.0  # a cliff is a slope that the grid is too coarse for, or a wall

Record = Any  # one element of a structured NumPy array, whose fields Numba can read and set
# dt is the next step's. `restless` says that a step's first stage is far from steady.
CLOCK = np.dtype([("t", float), ("dt", float), ("steps", np.int64), ("restless", bool)])


class _Fields(np.void):  # type: ignore[misc]
    """Like np.record, but Numba runs no Python to read it, and so cannot garble an interrupt."""

    def __getattr__(self, name: str) -> Any:
        if name not in (self.dtype.names or ()):
            raise AttributeError(name)
        return self[name]

    __setattr__ = np.void.__setitem__


def record(dtype: np.dtype[Any], *first: Any, **named: Any) -> Record:
    """A new record, which is 0 but for its first few fields and the named ones."""
    new = np.zeros(1, (_Fields, dtype))[0]
    for key, value in (*enumerate(first), *named.items()):
        new[key] = value
    return new


class Water(NamedTuple):
    """The mean depth and discharge of each cell."""

    h: Array
    q: Array


class Faces(NamedTuple):
    """What is known of each face."""

    step: Array  # ΔZ between the mean beds of its two cells
    sill: Array  # how far a crest between them stands above the mean of those beds, or 0
    roughness: Array  # Δx times the square of Manning's n
    smooth: Array  # 0 beside a discontinuity of the bed, where θ is 0, and otherwise 1
    cliff: Array  # STEEP or SHEER at such a discontinuity, if the scheme asks, otherwise 0
    theta: Array  # how much of the high-order reconstruction it takes, from 0 to 1
    trusted: Array  # 0 where the guard has made it first-order hydrostatic, otherwise 1


class Ends(NamedTuple):
    """The two ends of the channel, as records of ghosts.END."""

    left: Record
    right: Record


class Settings(NamedTuple):
    """What stays the same throughout a run."""

    cells: int
    dx: float
    g: float
    order: int
    cfl: float
    guard: bool
    detecting: bool  # if not, θ stays as it is
    c_theta: float
    steady: float  # the rate of change at which to stop,
    steady_from: float  # and from when: once the ends have stopped moving, or never
    rough: bool  # is there friction?
    uses_cliffs: bool  # as the scheme says
    own_scheme: bool  # if so, a user's function takes the place of stage.py
    dry: float  # water no deeper than this does not move
    least_dt: float  # a shorter step means that the run has collapsed
    flat_until: int  # the bed is flat around the faces up to this one,
    flat_from: int  # and from this one on


Sweep = Callable[[Record], None]  # one loop over a tile: see tile.py


class Sweeps(NamedTuple):
    """A scheme, a flux and friction, as a stage calls them."""

    edges: Sweep
    lift: Sweep
    source: Sweep
    flux: Sweep
    after_flux: Sweep
    add_losses: Sweep
    brake: Sweep
    own_stage: Sweep


class Run(NamedTuple):
    """One problem on one grid, under way."""

    now: Water  # at clock.t: the last good state
    stage: Water  # the latest Runge-Kutta stage of the step being taken
    euler: Water  # the Euler step from which that stage is made
    rate: Array  # how fast each cell changed, when last measured
    failed: Array  # not 0 in the cells that the guard has found at fault
    faces: Faces
    ends: Ends  # at the end of the step being taken
    ends_halfway: Ends  # and halfway through it
    clock: Record
    settings: Settings
    tile: Record
