"""A user's function of x, such as a bed: its values, its cell means and its crests."""

from collections.abc import Callable
from contextlib import suppress
from math import sqrt
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .arguments import Array, finite_array
from .points import Points

Field = ArrayLike | Callable[[Any], Any]

# Five-point Gauss quadrature: (±node, weight) beside the centre. The closed forms round alike on
# every processor, where NumPy's leggauss may not.
_GAUSS = [
    (sqrt(5 + sign * 2 * sqrt(10 / 7)) / 3, (322 - sign * 13 * sqrt(70)) / 900) for sign in (1, -1)
]
_OFFSETS = np.linspace(-1, 1, 17)  # the points at which a zoom looks
MIDDLE, LAST = np.argsort(np.abs(_OFFSETS), kind="stable"), np.argsort(-_OFFSETS)  # who wins a tie


def at_each(function: Callable[[Any], Any], x: Array, stride: int = 1) -> Any:
    """`function` of the array x or, if it takes only numbers, of every `stride`-th entry."""
    with suppress(Exception):
        if np.shape(values := function(x.copy())) == x.shape:
            return values
    return [function(point) for point in x[::stride].tolist()]


def evaluate(name: str, function: Callable[[Any], Any], x: Array) -> Array:
    """`function` at the points x, which must be finite numbers."""
    try:
        values = at_each(function, x.ravel())
    except Exception as error:
        raise ValueError(
            f"{name} failed when called with a position x ({error!r}). "
            "It must take x and return one value, everywhere in the domain."
        ) from error
    array = finite_array(name, values)
    if array.shape != (x.size,):
        raise ValueError(f"{name} must return one value for each x, not shape {array.shape}.")
    return array.reshape(x.shape)


def cell_means(name: str, given: Field, x: Array, dx: float) -> Array:
    """One value for each cell of centre x. A function is averaged by Gauss quadrature."""
    if callable(given):
        mean = centre = evaluate(name, given, x)
        for node, weight in _GAUSS:
            west, east = (evaluate(name, given, x + side * node * dx) for side in (-0.5, 0.5))
            # Summing departures from the centre value leaves a constant exact.
            mean = mean + weight / 2 * ((west - centre) + (east - centre))
        if isinstance(given, Points):  # a cell with a corner or a wall in it is done exactly
            place = (given.xs - x[0]) / dx + 0.5
            within = (place > 0) & (place < len(x)) & (np.abs(place - np.rint(place)) > 1e-9)
            for i in set(map(int, place[within])):
                mean[i] = given.mean(x[i] - dx / 2, x[i] + dx / 2)
        return mean
    values = np.asarray(given, dtype=float)
    if values.ndim == 1 and len(values) != len(x):
        raise ValueError(
            f"{name} has {len(values)} values but cells={len(x)}. "
            "Give one value a cell, a single number or a function of x. For values surveyed "
            f"at the points xs, write {name}=swlib.points(xs, values)."
        )
    return np.full(len(x), values)


def crests(height: Callable[[Array], Array], x: Array, ties: Any = MIDDLE) -> Array:
    """A `zoom` onto each crest that the points x show. A flat one counts at both its ends.

    An end of the channel is a crest too, if the curve rises to it.
    """
    rises = np.concatenate([[0], np.diff(height(x)), [0]])
    before, after = rises[:-1], rises[1:]
    return zoom(height, x, (before >= 0) & (after <= 0) & (before != after), ties)


def zoom(score: Callable[[Array], Array], x: Array, chosen: Any, ties: Any) -> Array:
    """Near each of x[chosen], the point of highest score and a neighbour on each side, as a row.

    Each round looks 8 times closer, so that twelve reach round-off.
    """
    top, spacing = x[chosen, None], np.diff(x).max(initial=0)
    for _ in range(12 if top.size else 0):
        near = (top + _OFFSETS * spacing).clip(x[0], x[-1])
        best = ties[score(near)[:, ties].argmax(axis=1)]
        top, spacing = near[np.arange(len(near)), best, None], spacing / 8
    return np.clip(top + np.array([-spacing, 0, spacing]), x[0], x[-1])
