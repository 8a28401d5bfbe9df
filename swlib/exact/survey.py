"""Where to put the stations of a steady-flow calculation: on every crest, and beside every step."""

from collections.abc import Callable

import numpy as np

from ..problem.arguments import Array

Curve = Callable[[Array], Array]  # a function of the distance downstream

EVEN_STATIONS = 5001


def survey(bed: Curve, critical_slope: Curve, inlet: float, outlet: float) -> Array:
    """Evenly spaced stations, and those that pin down each possible control and each step.

    A flow can turn supercritical only where the bed starts to fall faster than the critical
    slope, which is the friction slope at the critical depth. Such a place is a crest of the bed
    tilted up by that slope. Without friction it is a crest of the bed itself.
    """

    def tilted(x: Array) -> Array:
        slope = critical_slope(x)
        rise = np.diff(x) * (slope[..., 1:] + slope[..., :-1]) / 2
        return bed(x) + np.insert(rise.cumsum(axis=-1), 0, 0, axis=-1)

    x = np.linspace(inlet, outlet, EVEN_STATIONS)
    return np.unique(
        np.concatenate([x, _crests(tilted, x), _steps(bed, x), _steps(critical_slope, x)])
    )


def subdivide(x: Array, pieces: Array) -> Array:
    """The stations x, with the gap after x[k] cut into pieces[k] equal parts."""
    number = np.append(0, np.ceil(np.maximum(pieces, 1)).cumsum())  # of each old station
    return np.unique(np.interp(np.arange(number[-1] + 1), number, x))


def _crests(height: Curve, x: Array) -> Array:
    """The top of each crest. That of a flat crest is its downstream end."""
    rises = np.diff(height(x)) >= 0
    top = np.flatnonzero(np.append(True, rises) & np.append(~rises, True))
    return _zoom(height, x[np.maximum(top - 1, 0)], x[np.minimum(top + 1, len(x) - 1)])


def _steps(curve: Curve, x: Array) -> Array:
    """Both sides of each place where the curve changes far more than it does next door."""

    def change(x: Array) -> Array:
        values = curve(x)
        return np.abs(np.diff(values, append=values[..., -1:]))

    here = change(x)[:-1]
    beside = np.pad(here, 1, mode="reflect")
    noise = 1e-9 * here.max()
    step = np.flatnonzero(here > 2 * np.maximum(beside[:-2], beside[2:]) + noise)
    return _zoom(change, x[step], x[step + 1])


def _zoom(score: Curve, left: Array, right: Array) -> Array:
    """In each interval, the last point of highest score and a neighbour on each side.

    Each round narrows the intervals 32 times, so that seven take a gap to 6e-15 of the channel.
    """
    if not left.size:
        return left
    for _ in range(7):
        x = np.linspace(left, right, 65, axis=1)
        best = 64 - score(x)[:, ::-1].argmax(axis=1, keepdims=True)
        left, top, right = np.take_along_axis(x, np.clip(best + [-1, 0, 1], 0, 64), axis=1).T
    return np.concatenate([left, top, right])
