"""One forward Euler stage over the whole channel, with the guard's check and redo.

A state is an array of four rows, h, q, u and c = √(gh), with two ghost cells at each end.
A grid is an array of three rows that belong to the faces: STEP, THETA and TRUSTED.
"""

from math import isfinite

from ..formulas.guard import is_admissible
from .arguments import Array
from .compilation import part
from .tile import GHOSTS, TILE_CELLS, Tile

STEP, THETA, TRUSTED = range(3)


@part
def load(t: Tile, state: Array, grid: Array, start: int, sloping: tuple[int, int]) -> None:
    """Copy the cells from `start` on into the tile."""
    t.n = min(TILE_CELLS, state.shape[1] - 2 * GHOSTS - start)
    t.first = min(max(sloping[0] - start, 1), t.n + 2)
    t.last = max(min(sloping[1] - start, t.n + 2), 1)
    h, q = state[0, start:], state[1, start:]
    step, theta, trusted = grid[STEP, start:], grid[THETA, start:], grid[TRUSTED, start:]
    for i in range(t.n + 2 * GHOSTS):
        t.h[i], t.q[i], t.step[i] = h[i], q[i], step[i]
        t.theta[i], t.trusted[i] = theta[i] * trusted[i], trusted[i]


@part
def update(t: Tile, new: Array, start: int, ratio: float) -> None:
    """The finite volume update of the tile's cells. `ratio` is Δt/Δx."""
    h, q = new[0, start:], new[1, start:]
    for i in range(GHOSTS, t.n + GHOSTS):
        h[i] = t.h[i] - ratio * (t.mass[i] - t.mass[i - 1])
        q[i] = t.q[i] - ratio * (t.momentum[i] - t.momentum[i - 1] - t.source[i])


@part
def review(old: Array, new: Array, dry: float) -> int:
    """Count the cells that fail the guard's check, and mark them in the new state's row u."""
    u, c, h, q, failed = old[2], old[3], new[0], new[1], new[2]
    count = 0
    for i in range(GHOSTS, len(h) - GHOSTS):
        slowest = min(u[i - 1] - c[i - 1], u[i] - c[i], u[i + 1] - c[i + 1])
        fastest = max(u[i - 1] + c[i - 1], u[i] + c[i], u[i + 1] + c[i + 1])
        bad = not is_admissible(h[i], q[i], slowest, fastest, dry)
        failed[i] = 1.0 if bad else 0.0
        count += bad
    return count


@part
def distrust(failed: Array, trusted: Array, periodic: bool) -> bool:
    """Send both faces of each failed cell back to the safe scheme. Was any of them new?"""
    first, last = GHOSTS - 1, len(failed) - GHOSTS - 1
    changed = False
    for i in range(first + 1, last + 1):
        if failed[i] and (trusted[i - 1] or trusted[i]):
            trusted[i - 1] = trusted[i] = 0.0
            changed = True
    if periodic:  # the two end faces are one
        trusted[first] = trusted[last] = trusted[first] * trusted[last]
    return changed


@part
def is_sound(state: Array) -> bool:
    """Is every depth non-negative, and every value finite?"""
    for i in range(GHOSTS, state.shape[1] - GHOSTS):
        if not (state[0, i] >= 0 and isfinite(state[0, i] + state[1, i])):
            return False
    return True
