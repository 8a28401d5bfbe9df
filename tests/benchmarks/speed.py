"""Time swlib beside PyClaw, on one thread, in one run: python tests/benchmarks/speed.py

Each solver runs at its usual CFL number (0.5 and 0.9) to the full end time. A time is the
best of several runs, set-up included and compilation not. Needs the `benchmark` extra.
"""

import logging
import tempfile
from contextlib import chdir
from dataclasses import replace
from functools import partial
from time import perf_counter

import numpy as np

import swlib
from swlib import cases, diagnostics, exact

with chdir(tempfile.gettempdir()):  # PyClaw writes a log where it is imported
    from clawpack import pyclaw, riemann

PEERS = {"f-wave": riemann.shallow_bathymetry_fwave_1D, "sw_aug": riemann.sw_aug_1D}


def peer(name, problem, cells, order):
    """Run PyClaw's classic solver on a periodic or bump problem, as a swlib.Solution."""
    x, z, h, q = problem.discretise(cells)
    solver = pyclaw.ClawSolver1D(PEERS[name])
    solver.fwave, solver.num_waves, solver.num_eqn = True, 2, 2
    solver.order, solver.limiters = order, pyclaw.limiters.tvd.MC
    solver.cfl_desired, solver.cfl_max, solver.max_steps = 0.9, 1.0, 10**9
    solver.dt_initial = 0.9 * (x[1] - x[0]) / np.max(np.abs(q / h) + np.sqrt(problem.g * h))
    if isinstance(problem.left, swlib.Periodic):
        solver.all_bcs = solver.aux_bc_lower[0] = solver.aux_bc_upper[0] = pyclaw.BC.periodic
    else:

        def inflow(state, dim, t, qbc, auxbc, ghosts):
            qbc[0, :ghosts], qbc[1, :ghosts] = qbc[0, ghosts], problem.left.q

        def outflow(state, dim, t, qbc, auxbc, ghosts):
            qbc[0, -ghosts:], qbc[1, -ghosts:] = problem.right.h, qbc[1, -ghosts - 1]

        solver.all_bcs, solver.user_bc_lower, solver.user_bc_upper = (
            pyclaw.BC.custom,
            inflow,
            outflow,
        )
        solver.aux_bc_lower[0] = solver.aux_bc_upper[0] = pyclaw.BC.extrap
    domain = pyclaw.Domain(pyclaw.Dimension(*problem.domain, cells, name="x"))
    state = pyclaw.State(domain, 2, 1)
    state.problem_data.update(grav=problem.g, dry_tolerance=1e-3, sea_level=0.0)
    state.q[:], state.aux[0] = (h, q), z
    solution = pyclaw.Solution(state, domain)
    solver.setup(solution)
    solver.dt = solver.dt_initial
    steps = solver.evolve_to_time(solution, problem.t_end)["numsteps"]
    h, q = state.q
    return swlib.Solution(problem=problem, x=x, z=z, h=h, q=q, theta=0 * x, t=state.t, steps=steps)


def ours(problem, cells, order):
    return swlib.solve(problem, cells, order=order)


SOLVERS = {"swlib": ours} | {name: partial(peer, name) for name in PEERS}


def race(runs, rounds=5):
    """The best time and the result of each run. Rounds interleave them, to share any noise."""
    best = {}
    for _ in range(rounds):
        for name, run in runs.items():
            start = perf_counter()
            result = run()
            best[name] = min(perf_counter() - start, best.get(name, (np.inf,))[0]), result
    return best


def rate(seconds, s):
    return len(s.x) * s.steps / seconds / 1e6


def variants(hills, bump, order):
    """What the Bernoulli scheme, the cascade scheme and friction cost."""
    print(f"Order {order}. Time a cell-step on 10,000 cells, over the same with no such option")
    run = partial(swlib.solve, cells=10_000, order=order)
    schemes = "hydrodynamic", "bernoulli", "cascade"
    for label, problem in (("nowhere flat", hills), ("the bump", bump)):
        problems = {n: replace(problem, manning=n) for n in (0, 0.03)}
        runs = {(k, n): partial(run, p, scheme=k) for k in schemes for n, p in problems.items()}
        rates = {key: rate(*result) for key, result in race(runs, 9).items()}
        friction = ", ".join(f"{k} {rates[k, 0] / rates[k, 0.03]:.2f}" for k in schemes)
        bernoulli = rates["hydrodynamic", 0] / rates["bernoulli", 0]
        print(f"  {label}: Bernoulli {bernoulli:.2f}; friction: {friction}")
        print(f"    cascade, over Bernoulli: {rates['bernoulli', 0] / rates['cascade', 0]:.2f}")
    jump = partial(swlib.solve, cases.transcritical_shock(), 100, order=order)
    best = race({k: partial(jump, scheme=k) for k in schemes[1:]})
    ratio = rate(*best["bernoulli"]) / rate(*best["cascade"])
    print(f"  a jump on 100 cells: cascade, over Bernoulli: {ratio:.2f}")


def main():
    logging.disable(logging.INFO)
    # Once it has freed a large block, glibc keeps small ones. Until then it may hand PyClaw's
    # temporary arrays back to the system at every step, which halves PyClaw's speed.
    np.ones(3_000_000)
    river = cases.subcritical()
    hills = replace(river, bed=lambda x: 0.1 * np.sin(np.pi * x / 5) ** 2)
    for order in (1, 2):
        print(f"\nOrder {order}. Subcritical bump, 75 cells, to t = 500")
        best = race({k: partial(run, river, 75, order) for k, run in SOLVERS.items()})
        for name, (seconds, s) in best.items():
            ratio = seconds / best["swlib"][0]
            print(
                f"  {name:7}{seconds:7.3f} s {ratio:5.1f} × swlib's   e_B {diagnostics.e_B(s):.1e}"
            )
        for label, problem in (("the bump", river), ("a bed that is nowhere flat", hills)):
            print(f"Order {order}. Million cell-steps a second, 10,000 cells to t = 0.5, {label}")
            short = replace(problem, t_end=0.5)
            best = race({k: partial(run, short, 10_000, order) for k, run in SOLVERS.items()})
            for name, result in best.items():
                ratio = rate(*best["swlib"]) / rate(*result)
                print(f"  {name:7}{rate(*result):7.1f}   swlib is {ratio:.1f} × this")
        variants(replace(hills, t_end=0.1), replace(river, t_end=0.1), order)
        sizes = (1_000, 10_000, 100_000)
        best = race(
            {n: partial(ours, replace(river, t_end=5e7 / n**2), n, order) for n in sizes}, 3
        )
        print(f"Order {order}. ns a cell-step:", {n: round(1e3 / rate(*best[n]), 1) for n in sizes})

    print("\nTime to an L2 error of 1e-6 on the smooth test")
    smooth = cases.smooth()
    contenders = {
        "HDR2, MC": partial(swlib.solve, order=2, limiter="mc"),
        "HDR3": partial(swlib.solve, order=3),
        "deviation": partial(swlib.solve, scheme="deviation"),
        "bernoulli": partial(swlib.solve, scheme="bernoulli", order=2),
    } | {name: partial(peer, name, order=2) for name in PEERS}
    for cells in (round(160 * 2 ** (k / 4)) for k in range(25)):
        reference = exact.spectral(smooth, cells, 4096)[0]
        for name, run in list(contenders.items()):
            if diagnostics.error(run(smooth, cells).h, reference) <= 1e-6:
                seconds, _ = race({name: partial(contenders.pop(name), smooth, cells)})[name]
                print(f"  {name:10}{1e3 * seconds:7.1f} ms on {cells} cells")
    for name in contenders:
        print(f"  {name:10} not reached on {cells} cells")


if __name__ == "__main__":
    main()
