"""The solver's speed rests on vectorised loops, which an innocent edit can lose unnoticed."""

import re

import llvmlite.binding as llvm
import numba
import numpy as np
import pytest

from swlib import H, cases, hll, rusanov
from swlib.driver.method import Method
from swlib.driver.simulation import Simulation
from swlib.formulas.limiters import mc, minmod, smooth_limiter, third_order
from swlib.solver import flux, friction, guard, monitors, stage, timeloop
from swlib.solver.schemes import (
    bernoulli,
    cascade,
    deviation,
    edges,
    hydrodynamic,
    hydrostatic,
    jumps,
    lifting,
)

pytestmark = pytest.mark.skipif(
    not llvm.get_host_cpu_features().get("avx2") or bool(numba.config.CPU_NAME),
    reason="the expected machine code is that for AVX2",
)


@pytest.fixture(scope="module")
def arguments():
    method = Method("hydrostatic", 1, hll, minmod, H, 0.5, np.inf, True, -1.0)
    run = Simulation(cases.smooth(), 8, method, 1.0).run
    return {"tile": run.tile, "run": run, "water": run.now, "array": run.rate, "x": 0.5, "n": 0}


# Each function, its arguments, and how many loops of arithmetic it has.
LOOPS = {
    "minmod": (edges.polynomial_edges(minmod), "tile", 2),
    "third order": (edges.polynomial_edges(third_order), "tile", 2),
    "deviation": (deviation.edges(mc), "tile", 2),
    "hydrostatic": (hydrostatic.lift, "tile", 1),
    "hydrodynamic": (hydrodynamic.lift(H), "tile", 1),
    "bernoulli": (bernoulli.lift, "tile", 3),
    "bernoulli edges": (bernoulli.edges(smooth_limiter), "tile", 4),
    "cascade edges": (cascade.second_order_edges(smooth_limiter), "tile", 5),
    "jumps": (jumps.find_jumps, "tile", 1),
    "losses": (friction.add_losses, "tile", 1),
    "brake": (friction.brake, "tile", 3),
    "summed": (lifting.summed_source, "tile", 1),
    "blended": (hydrodynamic.source(H), "tile", 1),
    "hll": (flux.flux_sweep(hll), "tile", 1),
    "rusanov": (flux.flux_sweep(rusanov), "tile", 1),
    "update": (stage.update, "tile", 1),
    "review": (guard.review, "tile array n", 1),
    "average": (timeloop.average, "water water water x x", 1),
    "speed": (monitors.copy_and_measure, "water water x", 1),
    "rate": (monitors.measure_rate, "run x", 1),
    "detect": (monitors.detect, "run", 1),
}


@pytest.mark.parametrize("name", LOOPS)
def test_the_loops_are_vectorised(name, arguments):
    function, names, loops = LOOPS[name]
    signature = tuple(numba.typeof(arguments[name]) for name in names.split())
    options = {"error_model": "numpy", "no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    compiled = numba.njit(signature, **options)(function)
    blocks = compiled.inspect_llvm(signature).split("\n\n")
    vector = [b for b in blocks if b.startswith("vector.body") and re.search(r"fmul <|fadd <", b)]
    assert len(vector) >= loops
    assert not re.search(r"vmaskmovpd\s+%ymm", compiled.inspect_asm(signature))  # see keep_if
