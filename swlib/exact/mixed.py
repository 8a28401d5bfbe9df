"""The mixed-flow calculation: which reaches of a channel are slow, and which are fast.

1. Trace the slow profile upstream from the outlet. It is critical wherever it cannot exist.
2. Going downstream, the first such place is a control. Trace the fast profile from there.
3. The fast stream jumps where its momentum flux falls below the slow profile's. Go back to 2.

Depths are in critical depths, as in `profiles`.
"""

from typing import NamedTuple

import numpy as np

from ..problem.arguments import Array
from .profiles import Stations, energy, fast_profile, slow_profile

NEARLY_CRITICAL = 1e-5  # a depth this close to 1 may be on either branch by round-off alone
# A bed rounded to a few digits has faint fast reaches beside a control. They are not listed
# unless the depth falls by this much, or the jump loses its square.
FAINT = 2e-3


class MixedFlow(NamedTuple):
    y: Array  # the depth at each station
    controls: list[float]
    jumps: list[float]


class _FastReach(NamedTuple):
    y: Array  # empty if the slow water drowns its first station
    jump: float | None  # None if it reaches the outlet
    head_lost: float


def mixed_flow(stations: Stations, inlet: float | None, outlet: float) -> MixedFlow:
    """The flow between an outlet's depth (at least 1) and an inlet's (at most 1, or None)."""
    x, slow = stations.x, slow_profile(stations, outlet)
    flow = MixedFlow(slow.copy(), [], [])

    def shoot(start: int, first: float) -> int:
        """Lay a fast reach from this station, and return the first station after it."""
        fast, jump, head_lost = _fast_reach(stations, slow, start, first)
        flow.y[start : start + len(fast)] = fast
        if np.any(fast < 1 - FAINT) or head_lost > FAINT**2:
            if first == 1:  # on a flat crest, the control is the last critical station
                flow.controls.append(float(x[start + np.cumprod(fast == 1).sum() - 1]))
            if jump is not None:
                flow.jumps.append(jump)
        return start + len(fast)

    done = 0 if inlet is None else shoot(0, inlet)
    critical = np.flatnonzero(slow == 1)
    while (following := np.searchsorted(critical, done)) < len(critical):
        done = shoot(int(critical[following]), 1.0)
    if outlet == 1 and flow.y[-1] == 1:  # a free overfall
        flow.controls.append(float(x[-1]))
    return flow


def _momentum_flux(y: Array) -> Array:
    return 1 / y + y * y / 2


def _fast_reach(stations: Stations, slow: Array, start: int, first: float) -> _FastReach:
    """The fast stream from the depth `first` at a station, up to its jump or to the outlet."""
    # Look a short way first, so that a bed with many crests is not traced to its end from each.
    for stop in (start + 64, start + 2048, len(slow)):
        fast, tail = fast_profile(stations.between(start, stop), first), slow[start:stop]
        excess = _momentum_flux(fast) - _momentum_flux(tail)
        if (beaten := (excess < 0) & (tail > 1 + NEARLY_CRITICAL)).any():
            k = int(beaten.argmax())
            if k == 0:
                return _FastReach(fast[:0], None, 0.0)
            jump = np.interp(0, excess[[k, k - 1]], stations.x[start:][[k, k - 1]])
            return _FastReach(fast[:k], float(jump), float(energy(fast[k]) - energy(tail[k])))
    return _FastReach(fast, None, 0.0)
