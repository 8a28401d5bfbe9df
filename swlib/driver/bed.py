"""What the cell means of a bed hide: its crests and its discontinuities.

Each result has a value for every face of a Channel's longer row, as in run.Faces.
"""

from functools import partial
from itertools import product
from typing import Any

import numpy as np

from ..problem.arguments import Array
from ..problem.ends import Outflow, Periodic, Wall
from ..problem.functions import crests, evaluate
from ..problem.points import corners
from ..solver.run import GHOSTS, SHEER, STEEP
from .channel import WIDEST, Channel

LEAST_SAMPLES = 4096  # of the bed, in the search for its crests
CLIFF = 8.0  # a step this many times those around it is a discontinuity of the bed,
SLIGHT = 0.02  # unless it is less than this much of the water that stands there at first


def crest_levels(channel: Channel) -> Array:
    """For each of the problem's cells + 1 faces, the highest crest that it takes, or -inf."""
    problem, cells = channel.problem, len(channel.x)
    (left, right), levels = problem.domain, np.full(cells + 1, -np.inf)
    if not callable(problem.bed):
        return levels
    bed = partial(evaluate, "bed", problem.bed)
    x = np.linspace(left, right, max(4 * cells, LEAST_SAMPLES) + 1)
    if len(known := corners(problem.bed)):
        x = np.union1d(x, np.clip(known, left, right))
    x = crests(bed, x)[:, 1]
    # A bed that rises to an end has a crest there only if the water can spill over it.
    spills = [isinstance(end, Outflow) for end in channel.ends]
    x = x[((x > left) | spills[0]) & ((x < right) | spills[1])]
    top, place = bed(x), (x - left) / channel.dx

    # A crest goes to the nearest face, or to both faces of a cell on whose centre it stands.
    for nudge in (-1e-5, 1e-5):
        np.maximum.at(levels, np.rint(place + nudge).astype(int), top)
    # A drop just beyond the crest can make its cell lower than the one before. The water would
    # then leave that one without having passed the crest, so the face between them takes it too.
    cell, face = np.minimum(place.astype(int), cells - 1), np.rint(place).astype(int)
    way, z = np.where(face > cell, 1, -1), channel.continued(channel.z)
    before, own, after = (z[channel.inside.start + cell + k * way] for k in (-1, 0, 1))
    sunk = (after < own) & (own < before) & (top - before > 1e-9 * (top - after))
    np.maximum.at(levels, (face - way)[sunk], top[sunk])

    # An end's own face can take no sill, so the next one does. Periodic ends share a face.
    for end, outer, inner in zip(channel.ends, (0, -1), (1, -2), strict=True):
        if not isinstance(end, Wall):
            heir = 0 if isinstance(end, Periodic) else inner
            levels[heir] = max(levels[heir], levels[outer])
    return levels


def sills(channel: Channel) -> Array:
    """How far each face's crest stands above the mean of its two cells' beds, or 0."""
    levels, cell = crest_levels(channel), channel.continued(np.arange(len(channel.x)))
    west, east = cell[:-1], cell[1:]  # the problem's cells that lie beside each face
    if isinstance(channel.ends[0], Periodic):
        top = levels[east]
    else:
        top = np.where(west == east, -np.inf, levels[np.maximum(west, east)])
    return np.append(np.maximum(top - 0.5 * (channel.z[west] + channel.z[east]), 0), 0.0)


def _discontinuities(channel: Channel, depth: float) -> tuple[Array, Array, Any]:
    """For the faces of the WIDEST row: the step, the least that matters, and whether it is one."""
    step, h = np.diff(channel.continued(channel.z, WIDEST)), channel.continued(channel.h, WIDEST)
    least = SLIGHT * np.maximum(np.maximum(h[:-1], h[1:]), 1e-3 * depth)

    def stands_out(rise: Array, after: Array, least: Array) -> Any:
        around = np.maximum(rise * np.roll(step, 1), rise * after)
        return (rise * rise > CLIFF * around) & (np.abs(rise) > least)

    following = np.roll(step, -1)
    # A discontinuity inside a cell is shared between that cell's two faces.
    shared = stands_out(step + following, np.roll(step, -2), np.maximum(least, np.roll(least, -1)))
    return step, least, stands_out(step, following, least) | shared | np.roll(shared, 1)


def smooth_faces(channel: Channel, depth: float) -> Array:
    """`smooth`, for a problem whose greatest depth is `depth`.

    A polynomial through a discontinuity invents a ramp, which acts as a false weir, so no face
    beside one is smooth.
    """
    broken = _discontinuities(channel, depth)[2]
    return 1.0 - (broken[3:-4] | broken[4:-3] | broken[5:-2])


def _is_sheer(channel: Channel, at: Any) -> Any:
    """May a wall stand in a cell beside each of these faces? Only a function can show otherwise."""
    problem, centres = channel.problem, channel.continued(channel.x, WIDEST)
    if not (callable(problem.bed) and at.size):
        return np.ones(at.size, dtype=bool)
    across = channel.dx * np.linspace(-0.5, 0.5, 33)
    x = np.hstack([centres[at, None] + across, centres[at + 1, None] + across])
    z = evaluate("bed", problem.bed, np.clip(x, *problem.domain))
    return np.abs(np.diff(z)).max(axis=1) > np.ptp(z, axis=1) / 4


def cliffs(channel: Channel, sill: Array, roughness: Array, depth: float) -> Array:
    """`cliff`, for a problem whose greatest depth is `depth`.

    An end counts as a sheer cliff of no height. That keeps the cascade scheme's jumps out of the
    cells beside it, where they would override what the end imposes. But if no slope or friction
    can hold a jump at an Outflow, it keeps its split to the end. It would rattle there otherwise.
    """
    step, least, broken = _discontinuities(channel, depth)
    cliff, at = np.zeros_like(step), np.flatnonzero(broken & (np.abs(step) > least))
    cliff[at] = np.where(_is_sheer(channel, at), SHEER, STEEP)

    # A thin weir makes hardly any step. Its sill is a cliff if the fall from it ends as suddenly.
    sill = np.pad(sill, (4, 3))
    for way in (1, -1):
        fall = sill - way * (0.5 * step + np.roll(step, -way))
        sudden = fall > -CLIFF * way * np.roll(step, -2 * way)
        cliff[sudden & (sill - 0.5 * np.abs(step) > least)] = SHEER

    cliff = cliff[4:-3]
    ends = list(zip(channel.ends, (GHOSTS - 1, len(cliff) - GHOSTS - 1), (-1, 1), strict=True))
    for end, face, outward in ends:
        held = channel.step[face - outward] or roughness[face - outward]
        if isinstance(end, Outflow) and not held:
            cliff[face + outward] = SHEER
        elif not isinstance(end, Periodic):
            cliff[face] = SHEER
    for k, (end, face, outward) in product(range(1, GHOSTS), ends):
        if isinstance(end, Wall):  # whose ghosts must see what their twins do
            cliff[face + outward * k] = cliff[face - outward * k]
    return cliff
