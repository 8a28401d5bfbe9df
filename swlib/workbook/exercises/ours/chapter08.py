"""The hydrodynamic lift at the tip of a flood, and the guard's first test."""

from typing import Any

import numpy as np

from .chapter03 import hydrostatic_lift


def tip_velocity(h: Any, q: Any, rise: Any) -> Any:
    """The velocity of a state lifted towards a dry cell, or 0 if no water reaches the face."""
    wet = h > rise
    return np.where(wet, q / np.where(wet, h - rise, 1), 0)


def guarded_lift(h: Any, q: Any, rise: Any, lifted: Any, h_top: Any) -> Any:
    """(lifted, q) where that depth is near h_top, and elsewhere the hydrostatic state."""
    trusted = (h_top / 2 < lifted) & (lifted < 2 * h_top)
    h_safe, q_safe = hydrostatic_lift(h, q, rise)
    return np.where(trusted, lifted, h_safe), np.where(trusted, q, q_safe)
