"""The solver's speed rests on vectorised loops, which an innocent edit can lose unnoticed."""

import re

import llvmlite.binding as llvm
import numba
import numpy as np
import pytest

from swlib import H, cases, hll, rusanov
from swlib.formulas.limiters import mc, minmod, third_order
from swlib.solver import edges, interfaces, stage, timeloop
from swlib.solver.run import Run

pytestmark = pytest.mark.skipif(
    not llvm.get_host_cpu_features().get("avx2") or bool(numba.config.CPU_NAME),
    reason="the expected machine code is that for AVX2",
)

run = Run(cases.smooth(), 8, np.ones(1), 0.5, True)
tile, state, grid = run.tile, run.states[0], run.grid

# Each function, its arguments, and how many loops of arithmetic it has.
LOOPS = {
    "minmod": (edges.polynomial_edges(minmod), [tile], 2),
    "third order": (edges.polynomial_edges(third_order), [tile], 2),
    "deviation": (edges.deviation_edges(mc), [tile], 2),
    "hydrostatic": (interfaces.hydrostatic_lift, [tile], 1),
    "hydrodynamic": (interfaces.hydrodynamic_lift(H), [tile], 1),
    "summed": (interfaces.summed_source, [tile], 1),
    "blended": (interfaces.blended_source(H), [tile], 1),
    "hll": (interfaces.fluxes(hll), [tile], 1),
    "rusanov": (interfaces.fluxes(rusanov), [tile], 1),
    "update": (stage.update, [tile, state, 0, 0.1], 1),
    "complete": (stage.complete, [state, state, 0.5, run.ends, tile], 2),
    "detect": (timeloop.detect, [grid, state, run.rate, 9.81, 1.0, 2], 1),
}


@pytest.mark.parametrize("name", LOOPS)
def test_the_loops_are_vectorised(name):
    function, arguments, loops = LOOPS[name]
    signature = tuple(map(numba.typeof, arguments))
    options = {"error_model": "numpy", "no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    compiled = numba.njit(signature, **options)(function)
    blocks = compiled.inspect_llvm(signature).split("\n\n")
    vector = [b for b in blocks if b.startswith("vector.body") and re.search(r"fmul <|fadd <", b)]
    assert len(vector) >= loops
    assert not re.search(r"vmaskmovpd\s+%ymm", compiled.inspect_asm(signature))  # see keep_if
