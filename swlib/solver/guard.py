"""The guard's review of a stage (chapter 08). Its tests are in formulas/guard.py."""

from math import inf, isfinite, sqrt

from ..formulas import formula
from ..formulas.equations import velocity
from ..formulas.guard import is_admissible, is_calm
from ..problem.arguments import Array
from .ghosts import PERIODIC, WALL
from .run import GHOSTS, Run
from .tile import Tile, cells

# Verdicts, from best to worst: admissible; too fast; negative or not finite.
PASSED, SUSPECT, BROKEN = range(3)


@formula
def review(tile: Tile, failed: Array, start: int) -> int:
    """Mark the tile's inadmissible cells in `failed`, and return the worst verdict."""
    g, dry, calm = tile.g, tile.dry, 0
    for i in cells(tile):
        calm += is_calm(tile.h[i], tile.q[i], tile.h_new[i], tile.q_new[i], g, dry)
    if calm == tile.n:  # nearly always
        return PASSED
    verdict = PASSED
    for i in cells(tile):
        h, q = tile.h_new[i], tile.q_new[i]
        if is_calm(tile.h[i], tile.q[i], h, q, g, dry):
            continue
        slowest, fastest = inf, -inf
        for near in range(i - 1, i + 2):
            u, c = velocity(tile.h[near], tile.q[near]), sqrt(g * tile.h[near])
            slowest, fastest = min(slowest, u - c), max(fastest, u + c)
        gain = sqrt(2 * g * max(cliff_height(tile, i - 1), cliff_height(tile, i)))  # of a jet
        if not is_admissible(h, q, slowest - gain, fastest + gain, dry):
            failed[start + i] = 1.0
            verdict = max(verdict, SUSPECT if h >= 0 and isfinite(h + q) else BROKEN)
    return verdict


@formula
def cliff_height(tile: Tile, i: int) -> float:
    """The most that water can fall at face i, and 0 unless the scheme takes it for a cliff."""
    half = 0.5 * abs(tile.step[i])
    return half + max(half, tile.sill[i]) if tile.cliff[i] else 0.0


@formula
def distrust(run: Run, reach: int) -> bool:
    """Make the faces within `reach` of each failed cell first-order hydrostatic.

    Return False if every failed cell has two such faces already: another try would not help.
    """
    n, trusted, periodic = run.settings.cells, run.faces.trusted, run.ends.left.kind == PERIODIC
    inlet, helps = GHOSTS - 1, False  # the face at the left end
    for i in range(GHOSTS, n + GHOSTS):
        run.failed[i] *= trusted[i - 1] + trusted[i]
    for cell in range(n):
        if run.failed[cell + GHOSTS]:
            run.failed[cell + GHOSTS], helps = 0.0, True
            for face in range(cell + 1 - reach, cell + 1 + reach):
                trusted[inlet + (face % n if periodic else min(max(face, 0), n))] = 0.0
    if periodic:  # the two end faces are one
        trusted[inlet + n] = trusted[inlet]
    distrust_beyond_ends(run)
    return helps


@formula
def distrust_beyond_ends(run: Run) -> None:
    """The first face beyond a wall or a periodic end must be lifted as its twin inside is.

    At order 2 it gives the ghost cell its slope, and a different slope would let water through.
    """
    trusted, inlet, outlet = run.faces.trusted, GHOSTS - 1, GHOSTS - 1 + run.settings.cells
    if run.ends.left.kind == PERIODIC:
        trusted[inlet - 1], trusted[outlet + 1] = trusted[outlet - 1], trusted[inlet + 1]
    if run.ends.left.kind == WALL:
        trusted[inlet - 1] = trusted[inlet + 1]
    if run.ends.right.kind == WALL:
        trusted[outlet + 1] = trusted[outlet - 1]


@formula
def trust_again(run: Run) -> None:
    """Distrust lasts for one stage."""
    for i in range(len(run.faces.trusted)):
        run.faces.trusted[i] = 1.0
