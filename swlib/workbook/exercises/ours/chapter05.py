"""Chapter 05: the function H, on arrays."""

from typing import Any

import numpy as np


def H(h_l: Any, h_r: Any, q: Any, dz: Any, g: float) -> Any:
    """Formula (3), for wet cells, and 0 where there is no step."""
    dh = h_r - h_l
    margin = 1 - q**2 * (h_l + h_r) / (2 * g * h_l**2 * h_r**2)
    beta = np.sqrt(np.abs(dz) * np.abs(dh) ** 3)
    alpha = dh + margin * beta / (4 * np.where(dz == 0, 1, dz))
    s = np.sign(margin) * np.sign(dz)
    return np.where(dz == 0, 0, (alpha - s * np.sqrt(alpha**2 + beta)) / 4)
