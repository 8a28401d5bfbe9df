"""Each named scheme as its four compiled sweeps."""

from collections.abc import Callable
from functools import cache
from typing import Any

from ..formulas import h_function
from ..formulas.fluxes import hll, rusanov
from ..formulas.limiters import mc, minmod, third_order
from . import edges, interfaces
from .compilation import SWEEP, compile_cached
from .student import compile_student

SCHEMES = ("naive", "hydrostatic", "hydrodynamic", "deviation")
FLUXES = {"hll": hll, "rusanov": rusanov}
LIMITERS = {"minmod": minmod, "mc": mc}


@cache
def _built_in(make: Callable[..., Any], *parts: Any) -> Any:
    label = "_".join(getattr(item, "__name__", str(item)) for item in (make, *parts))
    return compile_cached(make(*parts) if parts else make, SWEEP, label)


def _around(name: str, function: Any, make: Callable[..., Any], *extra: Any) -> Any:
    if function in (hll, rusanov) if name == "flux" else function is h_function.H:
        return _built_in(make, function, *extra)
    return compile_student(name, function, make, *extra)


def sweeps(scheme: str, order: int, limiter: str, flux: Any, H: Any) -> tuple[Any, Any, Any, Any]:
    """The edges, lift, source and flux of a scheme."""
    flux_sweep = _around("flux", flux, interfaces.fluxes)
    if scheme == "hydrodynamic":
        lift = _around("H", H, interfaces.hydrodynamic_lift, False)
        source = _around("H", H, interfaces.blended_source)
    else:
        source = _built_in(interfaces.summed_source)
        if scheme == "deviation":
            lift = _around("H", H, interfaces.hydrodynamic_lift, True)
        elif scheme == "hydrostatic":
            lift = _built_in(interfaces.hydrostatic_lift)
        else:
            lift = _built_in(interfaces.naive_lift)
    if order == 1:
        edge_sweep = _built_in(edges.constant_edges)
    elif scheme == "deviation":
        edge_sweep = _built_in(edges.deviation_edges, LIMITERS[limiter])
    else:
        edge_sweep = _built_in(
            edges.polynomial_edges, third_order if order == 3 else LIMITERS[limiter]
        )
    return edge_sweep, lift, source, flux_sweep
