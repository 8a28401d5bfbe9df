"""What each scheme is made of. To add one, copy hydrostatic.py and give it an entry in BUILT_IN."""

from collections.abc import Callable, Iterator
from itertools import product
from typing import Any, NamedTuple

from ...formulas.fluxes import FLUXES
from ...formulas.h_function import HFunction
from ...formulas.limiters import LIMITERS, Limiter
from ..run import Sweep
from ..tile import idle
from . import bernoulli, cascade, deviation, hydrodynamic, hydrostatic, naive
from .edges import usual_edges
from .lifting import summed_source


class Scheme(NamedTuple):
    """A scheme's sweeps, made from the order and the limiter or from H, and what it needs."""

    edges: Callable[[int, Limiter], Sweep] = usual_edges
    lift: Callable[[HFunction], Sweep] = lambda H: idle
    source: Callable[[HFunction], Sweep] = lambda H: summed_source
    after_flux: Sweep = idle  # a last sweep before the update
    orders: tuple[int, ...] = (1, 2, 3)  # the first is the default
    limiter: str = "minmod"  # the default
    guarded: bool = True
    uses_detector: bool = False
    uses_sills: bool = False
    uses_cliffs: bool = False
    refuses: tuple[str, ...] = ()  # the options of `solve` that it is an error to give


BUILT_IN = {
    "naive": Scheme(lift=lambda H: naive.lift, guarded=False, refuses=("H",)),
    "hydrostatic": Scheme(lift=lambda H: hydrostatic.lift, refuses=("H",)),
    "hydrodynamic": Scheme(lift=hydrodynamic.lift, source=hydrodynamic.source, uses_detector=True),
    "deviation": Scheme(
        deviation.edges,
        lambda H: hydrodynamic.lift(H, balanced_push=True),
        orders=(2,),
        limiter="mc",
    ),
    "bernoulli": Scheme(
        bernoulli.edges,
        lambda H: bernoulli.lift,
        orders=(1, 2),
        limiter="smooth",
        uses_sills=True,
        refuses=("H", "c_theta", "limiter"),
    ),
}
BUILT_IN["cascade"] = BUILT_IN["bernoulli"]._replace(
    edges=cascade.edges,
    source=lambda H: idle,
    after_flux=cascade.after_flux,
    uses_cliffs=True,
)


def every_variant() -> Iterator[dict[str, Any]]:
    """The keywords of `solve` for each built-in scheme, order, flux and limiter."""
    for name, scheme in BUILT_IN.items():
        for order, flux in product(scheme.orders, FLUXES):
            for limiter in LIMITERS if order == 2 else [None]:
                yield {"scheme": name, "order": order, "flux": flux, "limiter": limiter}
