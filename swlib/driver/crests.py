"""Finding the crests of a bed that is given as a function, which its cell means miss."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..problem.arguments import Array
from ..problem.points import corners
from ..problem.problem import evaluate

LEAST_SAMPLES = 4096
ZOOMS = 12  # each looks 8 times closer
_OFFSETS = np.array(sorted(np.linspace(-1, 1, 17), key=abs))  # so that a tie keeps the middle


def crest_heights(bed: Callable[[Any], Any], domain: tuple[float, float], cells: int) -> Array:
    """For each of the cells + 1 faces, the highest crest between its two centres, or -inf."""
    left, right = domain
    x, spacing = np.linspace(left, right, max(4 * cells, LEAST_SAMPLES) + 1, retstep=True)
    x = np.union1d(x, np.clip(corners(bed), left, right))
    rises = np.diff(evaluate("bed", bed, x))
    before, after = rises[:-1], rises[1:]
    x = x[1:-1][(before >= 0) & (after <= 0) & (before != after)]
    heights = np.full(cells + 1, -np.inf)
    if not x.size:
        return heights
    for zoom in range(ZOOMS):
        near = np.clip(x[:, None] + _OFFSETS * spacing / 8**zoom, left, right)
        levels = evaluate("bed", bed, near.ravel()).reshape(near.shape)
        x = near[np.arange(len(x)), levels.argmax(axis=1)]
    place = (x - left) / (right - left) * cells
    for nudge in (-1e-5, 1e-5):  # a crest on a centre belongs to both of that cell's faces
        np.maximum.at(heights, np.rint(place + nudge).astype(int), levels.max(axis=1))
    return heights
