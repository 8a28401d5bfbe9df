"""`solve`: check the request, run it in short bursts, and explain a failure."""

from collections.abc import Callable
from math import inf
from time import perf_counter

import numpy as np
from numpy.typing import ArrayLike

from ..formulas import h_function
from . import timeloop
from .arguments import Array, choice, finite_array, number, whole
from .interfaces import Flux, HFunction
from .problem import MOST_CELLS, Problem
from .run import Run
from .schemes import FLUXES, LIMITERS, SCHEMES, sweeps
from .solution import BlowUp, Solution

MOST_SNAPSHOTS = 10_000
MOST_STORED = 5_000_000  # cells × snapshots, which is 120 MB
BURST = 0.06  # seconds between two returns to Python, where an interrupt is heard


def solve(
    problem: Problem,
    cells: int,
    *,
    scheme: str = "hydrodynamic",
    order: int | None = None,
    flux: str | Flux = "hll",
    limiter: str | None = None,
    cfl: float = 0.5,
    c_theta: float | None = None,
    H: HFunction = h_function.H,
    guard: bool = True,
    snapshots: ArrayLike | None = None,
    steady: float | None = None,
    progress: Callable[[float], object] | None = None,
) -> Solution:
    """Run `problem` on `cells` equal cells up to its `t_end`. Raise `BlowUp` if that fails.

    scheme:    "naive", "hydrostatic", "hydrodynamic" or "deviation".
    order:     1 (the default), 2 or 3. "deviation" has order 2 only.
    flux:      "hll", "rusanov", or a function (h_l, q_l, h_r, q_r, g) -> (mass, momentum).
    limiter:   at order 2, "minmod" or "mc". The default is "mc" for "deviation" only.
    cfl:       the Courant number. Above 1 the schemes are unstable.
    c_theta:   the hydrodynamic scheme's detector constant, by default the problem's.
               inf turns the detector off.
    H:         a function (h_l, h_r, q, dz, g) -> number, in place of the paper's.
    guard:     False turns off the treatment of nearly dry cells.
    snapshots: how many evenly spaced states to keep from 0 to t_end, or their times.
    steady:    stop once no cell's (h, q) changes faster than this per unit time.
    progress:  called now and then with the fraction done. An exception in it ends the run.
    """
    if not isinstance(problem, Problem):
        raise TypeError(f"problem must be a Problem, such as cases.subcritical(), not {problem!r}.")
    cells = whole("cells", cells, 1, MOST_CELLS)
    scheme = choice("scheme", scheme, SCHEMES)
    usual_order, usual_limiter = (2, "mc") if scheme == "deviation" else (1, "minmod")
    order = usual_order if order is None else whole("order", order, 1, 3)
    if scheme == "deviation" and order != 2:
        raise ValueError(f'order must be 2 with scheme="deviation", not {order}. Leave it out.')
    limiter = usual_limiter if limiter is None else choice("limiter", limiter, LIMITERS)
    flux = flux if callable(flux) else FLUXES[choice("flux", flux, FLUXES)]
    cfl = number("cfl", cfl, above=0)
    if c_theta is None:
        c_theta = problem.c_theta
    c_theta = number("c_theta", c_theta, least=0, infinite=True)
    if H is not h_function.H and scheme in ("naive", "hydrostatic"):
        raise ValueError(f'H has no part in scheme="{scheme}". Use scheme="hydrodynamic".')
    if not isinstance(guard, bool | np.bool_):
        raise TypeError(f"guard must be True or False, not {guard!r}.")
    steady = None if steady is None else number("steady", steady, least=0)
    if progress is not None and not callable(progress):
        raise TypeError(f"progress must be a function of the fraction done, not {progress!r}.")
    times = _snapshot_times(snapshots, problem.t_end, cells)

    run = Run(problem, cells, np.union1d(times, problem.t_end), cfl, guard and scheme != "naive")
    detecting = scheme == "hydrodynamic" and order > 1 and c_theta < inf
    if detecting:
        run.prime_detector(sweeps(scheme, 1, limiter, flux, H))
    run.use(sweeps(scheme, order, limiter, flux, H), order, c_theta if detecting else inf, steady)
    status = _in_bursts(run, progress)

    solution = run.solution(len(times), steady=status == timeloop.STEADY)
    if status in (timeloop.BLOWN_UP, timeloop.COLLAPSED):
        own = flux not in FLUXES.values() or H is not h_function.H
        raise BlowUp(_explain(status, solution.t, scheme, cfl, guard, own), solution)
    if progress:
        progress(1.0)
    return solution


def _in_bursts(run: Run, progress: Callable[[float], object] | None) -> int:
    budget = 1 + 200_000 // (len(run.x) + 20)
    while True:
        start = perf_counter()
        if (status := run.advance(budget)) != timeloop.RUNNING:
            return status
        budget = 1 + int(budget * BURST / max(perf_counter() - start, BURST / 4))
        if progress and run.clock.t < run.problem.t_end:
            progress(float(run.clock.t) / run.problem.t_end)


def _snapshot_times(snapshots: ArrayLike | None, t_end: float, cells: int) -> Array:
    if snapshots is None:
        return np.empty(0)
    times = finite_array("snapshots", snapshots)
    count = times.size if times.ndim else whole("snapshots", snapshots, 0, MOST_SNAPSHOTS)
    if count > MOST_SNAPSHOTS or count * cells > MOST_STORED:
        raise ValueError(
            f"snapshots asks for {count:,} states of {cells:,} cells. Ask for at most "
            f"{min(MOST_SNAPSHOTS, MOST_STORED // cells):,}, or use fewer cells."
        )
    if times.ndim == 0:
        return np.unique(np.linspace(0, t_end, count)) if count != 1 else np.array([t_end])
    if times.ndim > 1 or np.any((times < 0) | (times > t_end)) or np.any(np.diff(times) <= 0):
        raise ValueError(f"snapshots must be a count, or increasing times from 0 to {t_end:g}.")
    return times


def _explain(status: int, t: float, scheme: str, cfl: float, guard: bool, own: bool) -> str:
    if cfl > 1:
        cause = f"cfl={cfl:g} breaks the CFL condition. Use cfl <= 1"
    elif own:
        cause = "your own flux or H is unstable or not finite there. Compare it with the built-in"
    elif scheme == "naive":
        cause = 'the naive scheme cannot handle nearly dry cells. Use scheme="hydrodynamic"'
    elif not guard:
        cause = "guard=False leaves nearly dry cells unprotected. Use guard=True"
    else:
        cause = "the flow accelerates without bound. Check the ends, or lower cfl"
    if status == timeloop.COLLAPSED:
        event = f"The time step collapsed at t = {t:.3g}"
    else:
        event = f"The run blew up at t = {t:.3g}, with a negative or infinite value"
    return f"{event}. Likely cause: {cause}. The last good state is this error's .last."
