"""What surrounds the sweeps in a Runge-Kutta stage: the update, and the guard's check.

A state is an array of two rows, h and q, with two ghost cells at each end. A grid has three
rows that belong to the faces, STEP, THETA and TRUSTED, and one for the cells that FAILED.
"""

from math import inf, isfinite, sqrt
from typing import Any

import numpy as np

from ..formulas import keep_if
from ..formulas.equations import velocity, wave_speed
from ..formulas.guard import is_admissible, is_calm
from .arguments import Array
from .boundaries import fill_ghosts
from .compilation import part
from .tile import GHOSTS, TILE_CELLS, Tile

STEP, THETA, TRUSTED, FAILED = range(4)


@part
def load(t: Tile, state: Array, grid: Array, start: int, clock: Any) -> None:
    """Copy the cells from `start` on into the tile, and their faces if a sweep will read them."""
    t.n = min(TILE_CELLS, state.shape[1] - 2 * GHOSTS - start)
    t.first = min(max(clock.first - start, 1), t.n + 2)
    t.last = max(min(clock.last - start, t.n + 2), 1)
    at = np.uint32(start)  # unsigned, so Numba need not allow for a negative index
    for i in range(t.n + 2 * GHOSTS):
        t.h[i], t.q[i] = state[0, at + i], state[1, at + i]
    if clock.order > 1 or t.first < t.last:
        for i in range(t.n + 2 * GHOSTS):
            t.step[i], t.trusted[i] = grid[STEP, at + i], grid[TRUSTED, at + i]
            t.theta[i] = grid[THETA, at + i] * t.trusted[i]


@part
def update(t: Tile, new: Array, start: int, ratio: float) -> bool:
    """The finite volume update of the tile's cells. `ratio` is Δt/Δx. Are they all calm?"""
    g, dry, at, calm = t.g, t.dry, np.uint32(start), 0
    for i in range(GHOSTS, t.n + GHOSTS):
        h = t.h[i] - ratio * (t.mass[i] - t.mass[i - 1])
        q = t.q[i] - ratio * (t.momentum[i] - t.momentum[i - 1] - t.source[i])
        new[0, at + i], new[1, at + i] = h, q
        calm += is_calm(t.h[i], t.q[i], h, q, g, dry)
    return calm == t.n


@part
def review(t: Tile, new: Array, grid: Array, start: int) -> tuple[bool, bool]:
    """Mark the cells that fail the guard's check.

    Return whether all passed, and whether those that failed are at least finite and not negative.
    """
    passed = sound = True
    for i in range(GHOSTS, t.n + GHOSTS):
        h, q = new[0, start + i], new[1, start + i]
        if is_calm(t.h[i], t.q[i], h, q, t.g, t.dry):
            continue
        slowest, fastest = inf, -inf
        for near in range(i - 1, i + 2):
            u, c = velocity(t.h[near], t.q[near]), sqrt(t.g * t.h[near])
            slowest, fastest = min(slowest, u - c), max(fastest, u + c)
        if not is_admissible(h, q, slowest, fastest, t.dry):
            grid[FAILED, start + i] = grid[TRUSTED, start + i - 1] + grid[TRUSTED, start + i]
            passed, sound = False, sound & (h >= 0) & isfinite(h + q)
    return passed, sound


@part
def distrust(grid: Array, reach: int, periodic: bool) -> bool:
    """Send the faces within `reach` of each newly failed cell back to the safe scheme.

    Return False if there is no such cell. The caller widens the reach at each pass, so a
    chain of failures along a film costs a few passes, not one for each cell.
    """
    n, changed = grid.shape[1] - 2 * GHOSTS, False
    for cell in range(n):
        if grid[FAILED, cell + GHOSTS]:
            grid[FAILED, cell + GHOSTS], changed = 0.0, True
            for face in range(cell + 1 - reach, cell + 1 + reach):
                grid[TRUSTED, GHOSTS - 1 + (face % n if periodic else min(max(face, 0), n))] = 0.0
    if periodic:  # the two end faces are one
        grid[TRUSTED, GHOSTS - 1 + n] = grid[TRUSTED, GHOSTS - 1]
    return changed


@part
def complete(new: Array, base: Array, weight: float, ends: Array, t: Tile) -> float:
    """Blend a stage with the step's base, fill in ghosts, still dry cells. Return the top speed."""
    g, dry, size = t.g, t.dry, new.shape[1]
    if weight != 1:
        for row in range(2):
            for i in range(size):
                new[row, i] = base[row, i] + weight * (new[row, i] - base[row, i])
    fill_ghosts(new, ends, g)
    top = np.int64(0)
    for i in range(size):
        h = new[0, i]
        new[1, i] = q = keep_if(h > dry, new[1, i], 0.0)
        # Non-negative floats sort like their bits, and a maximum of integers vectorises.
        top = max(top, np.float64(wave_speed(h, q, g)).view(np.int64))
    return np.int64(top).view(np.float64)
