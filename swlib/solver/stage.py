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
    for west in range(1, t.n + 1):
        i = west + 1
        h[i] = t.h[i] - ratio * (t.mass[i] - t.mass[west])
        q[i] = t.q[i] - ratio * (t.momentum[i] - t.momentum[west] - t.source[i])


@part
def review(old: Array, new: Array, dry: float) -> int:
    """Count the cells that fail the guard's check, and mark them in the new state's row u."""
    h, q, failed = new[0, GHOSTS:], new[1, GHOSTS:], new[2, GHOSTS:]
    u, c = old[2, GHOSTS - 1 :], old[3, GHOSTS - 1 :]  # from the first cell's west neighbour
    count = 0
    for i in range(len(h) - GHOSTS):
        slowest = min(u[i] - c[i], u[i + 1] - c[i + 1], u[i + 2] - c[i + 2])
        fastest = max(u[i] + c[i], u[i + 1] + c[i + 1], u[i + 2] + c[i + 2])
        bad = not is_admissible(h[i], q[i], slowest, fastest, dry)
        failed[i] = 1.0 if bad else 0.0
        count += bad
    return count


@part
def distrust(failed: Array, trusted: Array, reach: int, periodic: bool) -> bool:
    """Send the faces within `reach` of each newly failed cell back to the safe scheme.

    Return False if there is no such cell. The caller widens the reach at each pass, so a
    chain of failures along a film costs a few passes, not one for each cell.
    """
    n, changed = len(failed) - 2 * GHOSTS, False
    for i in range(GHOSTS, n + GHOSTS):
        failed[i] *= trusted[i - 1] + trusted[i]
    for cell in range(n):
        if failed[cell + GHOSTS]:
            changed = True
            for face in range(cell + 1 - reach, cell + 1 + reach):
                trusted[GHOSTS - 1 + (face % n if periodic else min(max(face, 0), n))] = 0.0
    if periodic:  # the two end faces are one
        trusted[GHOSTS - 1 + n] = trusted[GHOSTS - 1]
    return changed


@part
def is_sound(state: Array) -> bool:
    """Is every depth non-negative, and every value finite?"""
    for i in range(GHOSTS, state.shape[1] - GHOSTS):
        if not (state[0, i] >= 0 and isfinite(state[0, i] + state[1, i])):
            return False
    return True
