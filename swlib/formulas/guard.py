"""The tests that send an interface back to the first-order hydrostatic scheme.

That scheme keeps depths non-negative and velocities bounded; the paper's does not.
No test here can disturb a steady flow. docs/method.md gives the argument.
"""

from . import formula

TRUST = 2.0
CONTRAST = 4.0


@formula
def is_trusted(lifted: float, h_top: float) -> bool:
    """H is a linearisation about lifted = h_top, so believe it only near there."""
    return (lifted < TRUST * h_top) & (h_top < TRUST * lifted)


@formula
def is_resolved(h_west: float, h: float, h_east: float) -> bool:
    """Are three depths alike enough for a polynomial through them to stay positive?"""
    return max(h_west, h, h_east) < CONTRAST * min(h_west, h, h_east)


@formula
def is_admissible(h: float, q: float, slowest: float, fastest: float, dry: float) -> bool:
    """Is a new depth non-negative, and its velocity within the nearby wave speeds?"""
    return (h >= 0) & ((h <= dry) | (h * slowest <= q) & (q <= h * fastest))
