"""The paper's experiments, and classics from SWASHES (Delestre et al. 2013)."""

from dataclasses import replace
from math import inf, pi, sqrt

import numpy as np
from numpy.typing import ArrayLike

from .. import exact
from ..formulas import GRAVITY
from ..problem.arguments import Array, number
from ..problem.ends import Fixed, Inflow, Outflow, Periodic, Wall
from ..problem.problem import Problem


def smooth_bed(x: ArrayLike) -> Array:
    """The paper's ω: infinitely smooth, 1 at x = 1/2, and 0 outside (1/4, 3/4)."""
    gap = np.maximum(1 - (4 * np.asarray(x, float) - 2) ** 2, 1e-300)
    return np.exp(1 - 1 / gap)


def bump_bed(x: ArrayLike) -> Array:
    """A parabolic bump 0.2 m high, between x = 8 m and 12 m (Goutal and Maurel 1997)."""
    x = np.asarray(x, float)
    return np.maximum(0, 0.05 * (x - 8) * (12 - x))


def smooth() -> Problem:
    """The paper's test of the order of accuracy."""
    return Problem(
        (0, 1),
        bed=smooth_bed,
        surface=lambda x: 2 + np.cos(2 * pi * x) ** 2,
        discharge=lambda x: np.sin(2 * pi * x),
        left=Periodic(),
        right=Periodic(),
        t_end=5e-3,
    )


def _lake(level: float) -> Problem:
    end = Fixed(level, 0)
    return Problem((0, 1), bed=smooth_bed, surface=level, left=end, right=end, t_end=1)


def lake_submerged() -> Problem:
    """The paper's lake at rest over a submerged bump."""
    return _lake(2.0)


def lake_emerged() -> Problem:
    """The paper's lake at rest around an island."""
    return _lake(0.5)


def bump(q0: float, H0: float, t_end: float = 500.0) -> Problem:
    """Still water at level H0 over the bump, into which the discharge q0 starts to flow."""
    left, H0 = Inflow(number("q0", q0, least=0)), number("H0", H0, least=0)
    return Problem((0, 25), bed=bump_bed, surface=H0, left=left, right=Outflow(H0), t_end=t_end)


def subcritical(q0: float = 4.42, H0: float = 2.0) -> Problem:
    """The paper's subcritical flow over the bump."""
    return bump(q0, H0, 500)


def transcritical(q0: float = 1.53, H0: float = 0.66) -> Problem:
    """The paper's flow that turns supercritical on the crest."""
    return bump(q0, H0, 125)


def transcritical_shock(q0: float = 0.18, H0: float = 0.33) -> Problem:
    """The paper's flow with a hydraulic jump behind the crest."""
    return bump(q0, H0, 1000)


def dam_break_wet() -> Problem:
    """The paper's dam break on a wet slope."""
    return Problem(
        (0, 1),
        bed=lambda x: x / 2,
        surface=lambda x: np.where(x < 0.5, 1.5, 1.0),
        t_end=0.05,
        c_theta=0.15,
    )


def dam_break_dry() -> Problem:
    """The paper's dam break up a dry slope."""
    return Problem(
        (0, 1),
        bed=lambda x: x / 2,
        depth=lambda x: np.where(x < 0.5, 1 - x / 2, 0.0),
        t_end=0.075,
        c_theta=0.1,
    )


def stationary_contact() -> Problem:
    """The paper's two states of equal q and B across a step, which do not stay put."""
    return Problem(
        (0, 1),
        bed=lambda x: np.where(x < 0.5, 0.0, 0.01),
        depth=lambda x: np.where(x < 0.5, 1.0, 0.2545853624828563),
        discharge=1.0,
        t_end=0.075,
    )


def stoker() -> Problem:
    """A dam break on a wet, flat bed: `exact.stoker`. Too small a flow for the detector."""
    return Problem((0, 10), depth=lambda x: exact.stoker(x, 0)[0], t_end=6, c_theta=inf)


def ritter() -> Problem:
    """A dam break on a dry, flat bed: `exact.ritter`."""
    return replace(stoker(), depth=lambda x: exact.ritter(x, 0)[0])


def thacker(periods: float = 5.0) -> Problem:
    """A lens of water that rocks in a parabolic bowl: `exact.thacker`."""
    return Problem(
        (0, 4),
        bed=lambda x: 0.5 * ((x - 2) ** 2 - 1),
        depth=lambda x: exact.thacker(x, 0)[0],
        left=Wall(),
        right=Wall(),
        t_end=number("periods", periods, least=0) * 2 * pi / sqrt(GRAVITY),
        c_theta=inf,
    )


def supercritical_plane() -> Problem:
    """A thin, fast sheet of water that runs down a dry plane until it is steady."""
    return Problem((0, 10), bed=lambda x: 2 - 0.15 * x, depth=0, left=Fixed(0.02, 0.01), t_end=30)


def step() -> Problem:
    """A dam break onto a step of 1 m in the bed."""
    return Problem(
        (0, 20),
        bed=lambda x: np.where(x < 10, 0.0, 1.0),
        depth=lambda x: np.where(x < 10, 4.0, 1.0),
        t_end=1,
    )
