"""Check that the solver's loops are vectorised: python tests/benchmarks/machine_code.py

The solver's speed rests on this, and an innocent edit can lose it unnoticed. What the compiler
emits depends on the processor, so this is no test. The expected counts are those for AVX2 and
AVX-512. The exit status is 1 if a function falls short.
"""

import re
import sys

import numba
import numpy as np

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
    jump_search,
    jumps,
    lifting,
)


def arguments():
    method = Method("hydrostatic", 1, hll, minmod, H, 0.5, np.inf, True, -1.0)
    run = Simulation(cases.smooth(), 8, method, 1.0).run
    return {"tile": run.tile, "run": run, "water": run.now, "array": run.rate, "x": 0.5, "n": 0}


# Each function, its arguments, and how many loops of arithmetic it has.
LOOPS = {
    "minmod": (edges.polynomial_edges(minmod), "tile", 2),
    "third order": (edges.polynomial_edges(third_order), "tile", 2),
    "deviation": (deviation.edges(2, mc), "tile", 2),
    "hydrostatic": (hydrostatic.lift, "tile", 1),
    "hydrodynamic": (hydrodynamic.lift(H), "tile", 1),
    "bernoulli": (bernoulli.lift, "tile", 3),
    "bernoulli edges": (bernoulli.edges(2, smooth_limiter), "tile", 4),
    "cascade edges": (cascade.edges(2, smooth_limiter), "tile", 6),
    "jumps": (jump_search.find_jumps, "tile", 1),
    "bores": (jumps.flatten_bores, "tile", 1),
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


def inspect(function, signature):
    """How many vector loops of arithmetic the function has, and how many masked stores."""
    options = {"error_model": "numpy", "no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    compiled = numba.njit(signature, **options)(function)
    blocks = compiled.inspect_llvm(signature).split("\n\n")
    vector = [b for b in blocks if b.startswith("vector.body") and re.search(r"fmul <|fadd <", b)]
    masked = re.findall(r"vmaskmovpd\s+%ymm", compiled.inspect_asm(signature))  # see keep_if
    return len(vector), len(masked)


def main():
    values, faults = arguments(), []
    print(f"{'':18}vector loops  expected  masked stores")
    for name, (function, names, loops) in LOOPS.items():
        vector, masked = inspect(function, tuple(numba.typeof(values[n]) for n in names.split()))
        print(f"{name:18}{vector:12}{loops:10}{masked:15}", flush=True)
        if vector < loops or masked:
            faults.append(name)
    return f"Too few vector loops, or a masked store, in: {', '.join(faults)}" if faults else 0


if __name__ == "__main__":
    sys.exit(main())
