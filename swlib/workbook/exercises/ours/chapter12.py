"""The pieces of chapter 12: a jump inside a cell, and the push of a cliff."""

from typing import Any

from .chapter10 import two_depths


def split_cell(h: Any, q: Any, h_fast: Any, q_fast: Any, h_slow: Any, q_slow: Any) -> Any:
    """The share of the cell that is fast, and the discharge that this mixture does not explain."""
    share = (h_slow - h) / (h_slow - h_fast)
    rest = q - share * q_fast - (1 - share) * q_slow
    return share, rest


def jump_force(M_fast: Any, M_slow: Any, share: Any, step_west: Any, step_east: Any) -> Any:
    """The bed's force inside a cell that holds a jump."""
    rise = -step_west / 2 + share * (step_west + step_east) / 2
    return (M_fast(rise) - M_fast(0)) + (M_slow(0) - M_slow(rise))


def jet_push(q: Any, drop: Any, g: float) -> Any:
    """The force of a cliff on water that is critical on its brink, and keeps its head."""
    h_c = (q**2 / g) ** (1 / 3)
    h_jet = two_depths(1.5 * h_c + drop, q, g)[1]
    return (q**2 / h_jet + g * h_jet**2 / 2) - (q**2 / h_c + g * h_c**2 / 2)
