"""The pieces of chapter 11: Manning's friction, as a step of the bed."""

from typing import Any

import numpy as np


def friction_slope(h: Any, q: Any, n: float) -> Any:
    """The head, in metres, that wet water loses in each metre towards the right."""
    return n**2 * q * np.abs(q) / h ** (10 / 3)


def friction_as_step(h: Any, q: Any, z: Any, dx: float, n: float) -> Any:
    """The bed, raised by all the head that has been lost since the first cell."""
    loss = dx * friction_slope((h[:-1] + h[1:]) / 2, (q[:-1] + q[1:]) / 2, n)
    return z + np.append(0, np.cumsum(loss))
