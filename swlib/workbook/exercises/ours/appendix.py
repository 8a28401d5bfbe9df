"""The waves of a flat bed."""

from typing import Any

import numpy as np


def speed_of_depth(h: Any, h_0: float, g: float) -> Any:
    """The speed at which the depth h travels, in a wave that runs right into still water."""
    return 3 * np.sqrt(g * h) - 2 * np.sqrt(g * h_0)


def velocity_loss(h: float, h_m: float, g: float) -> Any:
    """φ: the velocity that water loses as a shock or a fan takes it from the depth h to h_m."""
    if h_m > h:
        return (h_m - h) * np.sqrt(g / 2 * (1 / h + 1 / h_m))
    return 2 * (np.sqrt(g * h_m) - np.sqrt(g * h))
