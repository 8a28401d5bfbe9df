"""`Run`: the arrays of one computation, set up in Python and advanced by compiled code."""

from dataclasses import replace
from functools import cache
from math import inf, pi, sqrt
from typing import Any

import numba
import numpy as np

from . import timeloop
from .arguments import Array
from .boundaries import Periodic, Wall, encode, fill_ghosts
from .compilation import SWEEP, TILE_TYPE, compile_cached
from .problem import Problem
from .solution import Solution
from .stage import STEP, THETA, TRUSTED
from .tile import GHOSTS, TILE

DRY = 2.0**-52  # of the problem's greatest depth
LEAST_DRY = 1e-60  # whatever the units, since the formulas take fourth powers of a depth
COLLAPSE = 1e-3  # of the time step at the greatest speed that the problem's energy allows
CURVATURE = (4 * pi) ** 2  # α of the third-order limiter, in units of depth/length²


@cache
def compiled_loop() -> Any:
    """`timeloop.advance` as machine code."""
    sweep, real = numba.types.FunctionType(SWEEP), numba.float64
    arrays = real[:, :, ::1], real[:, ::1], real[::1], real[:, ::1], real[::1], real[:, :, ::1]
    records = TILE_TYPE, numba.from_dtype(timeloop.CLOCK)
    signature = numba.int64(*[sweep] * 4, *records, *arrays, numba.int64)
    return compile_cached(timeloop.advance, signature, "advance")


def _bed_with_ghosts(problem: Problem, z: Array) -> Array:
    if isinstance(problem.left, Periodic):
        return np.pad(z, GHOSTS, "wrap")
    padded, mirrored = np.pad(z, GHOSTS, "edge"), np.pad(z, GHOSTS, "symmetric")
    for end, ghosts in ((problem.left, slice(GHOSTS)), (problem.right, slice(-GHOSTS, None))):
        if isinstance(end, Wall):
            padded[ghosts] = mirrored[ghosts]
    return padded


class Run:
    """One problem on one grid, with a frame to be stored at each of `times`."""

    def __init__(self, problem: Problem, cells: int, times: Array, cfl: float, guard: bool) -> None:
        self.problem, self.times = problem, times
        self.x, self.z, h, q = problem.discretise(cells)
        g, dx = problem.g, (problem.domain[1] - problem.domain[0]) / cells
        self.ends = np.array(
            [encode(problem.left, h[0], q[0], g), encode(problem.right, h[-1], q[-1], g)], float
        )
        self.states = np.zeros((3, 2, cells + 2 * GHOSTS))
        self.states[0, :, GHOSTS:-GHOSTS] = h, q
        fill_ghosts(self.states[0], self.ends, g)
        self.rate = np.zeros(cells + 2 * GHOSTS)
        self.frames = np.zeros((len(times), 3, cells + 1))
        self.grid = np.zeros((4, cells + 2 * GHOSTS))
        self.grid[TRUSTED] = 1.0
        self.grid[STEP] = np.append(np.diff(_bed_with_ghosts(problem, self.z)), 0.0)

        # Every threshold comes from the problem's own scales, so none depends on units.
        h, q = self.states[0]
        depth = h.max()
        dry = max(DRY * depth, LEAST_DRY)
        wet = h > dry
        speed = np.abs(q[wet] / h[wet]).max(initial=0) + sqrt(4 * g * (depth + np.ptp(self.z)))
        self.tile = tile = np.zeros(1, TILE).view(np.recarray)[0]
        tile.g, tile.guard, tile.dry = g, guard, dry
        tile.smooth_h = sqrt(5 / 2) * CURVATURE * depth / cells**2
        tile.smooth_q = tile.smooth_h * sqrt(g * depth)
        self.clock = clock = np.zeros(1, timeloop.CLOCK).view(np.recarray)[0]
        clock.dx, clock.cfl, clock.caution = dx, cfl, 1.0
        clock.least_dt = COLLAPSE * min(cfl, 1) * dx / speed if speed else 0.0
        if (sloping := np.flatnonzero(self.grid[STEP])).size:
            clock.first, clock.last = sloping[0] - GHOSTS, sloping[-1] + GHOSTS + 1

    def use(
        self, sweeps: tuple[Any, ...], order: int, c_theta: float, steady: float | None
    ) -> None:
        """Choose the scheme. c_theta = inf leaves θ = 1 at high order."""
        self.sweeps = sweeps
        self.grid[THETA] = float(order > 1)
        self.clock.order, self.clock.c_theta = order, c_theta
        self.clock.steady = -1.0 if steady is None else steady

    def prime_detector(self, first_order: tuple[Any, ...]) -> None:
        """Take the detector's first rates from a first-order step, which is then undone.

        The paper starts with C = 1, which amplifies round-off on a steady state.
        """
        start, clock = self.states.copy(), self.clock.tolist()
        self.use(first_order, 1, inf, 0.0)
        self.advance(1)
        self.states[:] = start
        for name, value in zip(self.clock.dtype.names, clock, strict=True):
            self.clock[name] = value

    def advance(self, budget: int) -> int:
        """Take at most `budget` steps, and return the time loop's status."""
        arrays = self.states, self.grid, self.rate, self.ends, self.times, self.frames
        return int(compiled_loop()(*self.sweeps, self.tile, self.clock, *arrays, budget))

    def solution(self, snapshots: int, steady: bool = False) -> Solution:
        """The last good state, with as many of the first `snapshots` frames as were reached."""
        h, q = self.states[self.clock.now, :, GHOSTS:-GHOSTS].copy()
        theta = self.grid[THETA, GHOSTS - 1 : -GHOSTS].copy()
        t, steps = float(self.clock.t), int(self.clock.steps)
        last = Solution(
            problem=self.problem, x=self.x, z=self.z, h=h, q=q, theta=theta, t=t, steps=steps
        )
        reached = self.frames[: min(snapshots, self.clock.frame)]
        frames = tuple(  # a frame's spare slot holds its step count
            replace(last, h=h[:-1], q=q[:-1], theta=theta, t=float(t), steps=int(h[-1]))
            for (h, q, theta), t in zip(reached, self.times, strict=False)
        )
        return replace(last, steady=steady, snapshots=frames)
