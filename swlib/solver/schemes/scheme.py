"""What describes a scheme."""

from collections.abc import Callable
from typing import NamedTuple

from ...formulas.h_function import HFunction
from ...formulas.limiters import Limiter
from ..run import Sweep
from ..tile import idle


class Scheme(NamedTuple):
    """`sweeps(order, limiter, H)` gives its edges, lift and source. Any flux goes with them."""

    sweeps: Callable[[int, Limiter, HFunction], tuple[Sweep, Sweep, Sweep]]
    orders: tuple[int, ...] = (1, 2, 3)  # the first is the default
    limiter: str = "minmod"  # the default
    guarded: bool = True
    uses_detector: bool = False
    uses_sills: bool = False
    uses_cliffs: bool = False
    after_flux: Sweep = idle  # a last sweep before the update
    refuses: tuple[str, ...] = ()  # the options of `solve` that it is an error to give
