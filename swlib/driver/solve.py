"""`solve`: check the request, run it, and explain a failure."""

import warnings
from collections.abc import Callable
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from ..formulas.ends import conjugate_depth, is_fast
from ..formulas.fluxes import Flux
from ..formulas.h_function import HFunction
from ..problem.arguments import Array, finite_array, in_seconds, whole
from ..problem.ends import Fixed
from ..problem.problem import MOST_CELLS, Problem
from ..problem.solution import BlowUp, Solution, Stopped
from ..solver.timeloop import BLOWN_UP, COLLAPSED, STEADY, integrate
from .method import choose_method
from .own_scheme import SchemeFunction
from .simulation import Simulation

MOST_SNAPSHOTS = 10_000
MOST_STORED = 5_000_000  # cells × snapshots, which is 120 MB
_KEPT = "The last good state is this error's .last."


def solve(
    problem: Problem,
    cells: int,
    *,
    scheme: str | SchemeFunction = "hydrodynamic",
    order: int | None = None,
    flux: str | Flux | None = None,
    limiter: str | None = None,
    cfl: float = 0.5,
    c_theta: float | None = None,
    H: HFunction | None = None,
    guard: bool = True,
    snapshots: ArrayLike | None = None,
    steady: float | None = None,
    progress: Callable[[float], object] | None = None,
) -> Solution:
    """Run `problem` on `cells` equal cells up to its `t_end`. Raise `BlowUp` if that fails.

    scheme:    "naive", "hydrostatic", "hydrodynamic", "deviation", "bernoulli", or "cascade",
               which is the one for jumps and drops. Or your own function
               (h, q, z, dx, g) -> (dh_dt, dq_dt) of arrays with ghost cells, for which `order`
               is that of the time stepping.
    order:     1 (the default), 2 or 3. "deviation" has order 2 only, and "bernoulli" and
               "cascade" have 1 and 2.
    flux:      "hll" (the default), "rusanov", or a function
               (h_l, q_l, h_r, q_r, g) -> (mass, momentum).
    limiter:   at order 2, "minmod" (the default), "mc" (the default for "deviation") or
               "smooth" (the default for "bernoulli" and "cascade").
    cfl:       the Courant number. Above 1 the schemes are unstable.
    c_theta:   the hydrodynamic scheme's detector constant, by default the problem's.
               inf turns the detector off.
    H:         a function (h_l, h_r, q, dz, g) -> number, in place of the paper's.
    guard:     False turns off the treatment of nearly dry cells.
    snapshots: how many evenly spaced states to keep from 0 to t_end, or their times.
    steady:    stop once no cell's (h, q) changes faster than this per unit time,
               and the ends have stopped moving.
    progress:  called now and then with the fraction done. An exception in it ends the run.
    """
    if not isinstance(problem, Problem):
        raise TypeError(f"problem must be a Problem, such as cases.subcritical(), not {problem!r}.")
    cells = whole("cells", cells, 1, MOST_CELLS)
    options = {"flux": flux, "limiter": limiter, "cfl": cfl, "c_theta": c_theta, "H": H}
    method = choose_method(problem, scheme, order=order, guard=guard, steady=steady, **options)
    if progress is not None and not callable(progress):
        raise TypeError(f"progress must be a function of the fraction done, not {progress!r}.")
    times = _snapshot_times(snapshots, problem.t_end, cells)
    stops = np.union1d(times, problem.t_end).tolist()

    simulation = Simulation(problem, cells, method, next((t for t in stops if t > 0), 0.0))
    kept: list[Solution] = []

    def keep_snapshot() -> None:
        if len(kept) < len(times):
            kept.append(simulation.solution())

    def report(t: float) -> None:
        if progress and t < problem.t_end:
            progress(t / problem.t_end)

    def last_state(steady: bool = False) -> Solution:
        return replace(simulation.solution(), steady=steady, snapshots=tuple(kept))

    try:
        status = integrate(simulation.run, simulation.advance, stops, keep_snapshot, report)
    except Stopped as error:
        raise BlowUp(f"{error} {_KEPT}", last_state()) from error.__cause__
    last = last_state(steady=status == STEADY)
    if status in (BLOWN_UP, COLLAPSED):
        event = (
            f"The time step collapsed at t = {last.t:.3g}"
            if status == COLLAPSED
            else f"The run blew up at t = {last.t:.3g}, with a negative or infinite value"
        )
        raise BlowUp(f"{event}. Likely cause: {method.likely_fault()}. {_KEPT}", last)
    for side in (0, 1):
        _warn_if_drowned(last, side)
    if progress:
        progress(1.0)
    return last


def _warn_if_drowned(s: Solution, side: int) -> None:
    end, g, inward = (s.problem.left, s.problem.right)[side], s.problem.g, (1, -1)[side]
    if isinstance(end, Fixed):
        h, q = (float(value(s.t) if callable(value) else value) for value in (end.h, end.q))
        if is_fast(h, inward * q, g) and s.h[-side] > conjugate_depth(h, q, g):
            warnings.warn(
                f"The {('left', 'right')[side]} end, Fixed({h:g}, {q:g}), is drowned at "
                f"t = {s.t:g}, and no longer delivers its discharge. "
                f"Inflow({q:g}, h={h:g}) always does.",
                stacklevel=3,
            )


def _snapshot_times(snapshots: ArrayLike | None, t_end: float, cells: int) -> Array:
    if snapshots is None:
        return np.empty(0)
    times = finite_array("snapshots", in_seconds(snapshots))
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
