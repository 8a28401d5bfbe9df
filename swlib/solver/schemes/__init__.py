"""The table of schemes. To add one, copy hydrostatic.py and give it a line here."""

from collections.abc import Iterator
from itertools import product
from typing import Any

from ...formulas.fluxes import FLUXES
from ...formulas.limiters import LIMITERS
from . import bernoulli, cascade, deviation, hydrodynamic, hydrostatic, naive

SCHEMES = {
    "naive": naive.SCHEME,
    "hydrostatic": hydrostatic.SCHEME,
    "hydrodynamic": hydrodynamic.SCHEME,
    "deviation": deviation.SCHEME,
    "bernoulli": bernoulli.SCHEME,
    "cascade": cascade.SCHEME,
}


def every_variant() -> Iterator[dict[str, Any]]:
    """The keywords of `solve` for each built-in scheme, order, flux and limiter."""
    for name, scheme in SCHEMES.items():
        for order, flux in product(scheme.orders, FLUXES):
            for limiter in LIMITERS if order == 2 else [None]:
                yield {"scheme": name, "order": order, "flux": flux, "limiter": limiter}
