"""The time loop: a run is steps, and a step is Runge-Kutta stages (chapter 06)."""

from collections.abc import Callable, Iterable

import numpy as np

from ..formulas import formula, keep_if
from .ghosts import fill_ghosts
from .monitors import copy_and_measure, detect, is_steady, measure_rate
from .run import Run, Sweeps, Water
from .stage import guarded_stage

RUNNING, STEADY, BLOWN_UP, COLLAPSED = range(4)

# Stage k of order p is W + weight · (the Euler stage from stage k - 1, less W).
SSP_WEIGHTS = np.array([[1, 0, 0], [1, 1 / 2, 0], [1, 1 / 4, 2 / 3]])
STEADY_EVERY = 16  # steps between two tests for a steady state
BURST = 400_000  # cell-steps between two returns to Python, where an interrupt is heard


def integrate(
    run: Run,
    advance: Callable[[float, int], int],
    stops: Iterable[float],
    keep_snapshot: Callable[[], object],
    report: Callable[[float], object],
) -> int:
    """Go from stop to stop, and return how the run ended.

    `advance` is `take_steps`, below, compiled. The stops are the snapshots' times and the end.
    """
    steps = 1 + BURST // (len(run.now.h) + 20)
    for stop in stops:
        while run.clock.t < stop:
            if (status := advance(stop, steps)) != RUNNING:
                return status
            report(float(run.clock.t))
        keep_snapshot()
    return RUNNING


def take_steps(run: Run, sweeps: Sweeps, stop: float, steps: int) -> int:
    """Step towards the time `stop`, at most `steps` times."""
    clock, settings = run.clock, run.settings
    if clock.dt == 0:  # the run is new
        plan_step(run)
    for _ in range(steps):
        if clock.t == stop:
            break
        if not clock.dt > settings.least_dt:
            return COLLAPSED
        dt = min(clock.dt, stop - clock.t)
        due = clock.t >= settings.steady_from and clock.steps % STEADY_EVERY == 0

        if not runge_kutta(run, sweeps, dt, due):
            if not settings.guard or settings.cfl > 1:
                return BLOWN_UP
            clock.dt = dt / 2  # the waves sped up during the step: take it again, shorter
            continue

        if due or settings.detecting:
            measure_rate(run, dt)
        whole = dt > clock.dt / 2  # a step that was cut short may move nothing, and shows nothing
        clock.t, clock.steps = min(clock.t + clock.dt, stop), clock.steps + 1
        plan_step(run)
        if due and whole and is_steady(run, settings.steady) and not clock.restless:
            return STEADY
    return RUNNING


@formula
def plan_step(run: Run) -> None:
    """Make the last stage the present. Choose Δt by the CFL condition, and θ by the detector."""
    settings = run.settings
    top_speed = copy_and_measure(run.stage, run.now, settings.g)
    run.clock.dt = settings.cfl * settings.dx / top_speed
    if settings.detecting:
        detect(run)


@formula
def runge_kutta(run: Run, sweeps: Sweeps, dt: float, due: bool) -> bool:
    """One SSP step from `run.now`, into `run.stage`. Return False if a depth went negative.

    A later stage can undo the first, and so hold water that is not in balance. If the test for a
    steady state is `due`, it therefore looks at the first stage too, and leaves room for round-off.
    """
    order, old = run.settings.order, run.now
    for k in range(order):
        if not guarded_stage(run, sweeps, old, dt):
            return False
        average(run.stage, run.now, run.euler, SSP_WEIGHTS[order - 1, k], run.settings.dry)
        ends = run.ends_halfway if order == 3 and k == 1 else run.ends  # as at that stage's time
        fill_ghosts(run.stage, ends, run.settings.g, run.settings.dry)
        old = run.stage
        if due and k == 0 and order > 1:
            measure_rate(run, dt)
            run.clock.restless = not is_steady(run, 100 * run.settings.steady)
    return True


@formula
def average(stage: Water, now: Water, euler: Water, weight: float, dry: float) -> None:
    """stage = (1 - weight) now + weight · euler, with no discharge where it is dry."""
    for i in range(len(now.h)):
        h, q = euler.h[i], euler.q[i]
        if weight != 1:
            h, q = now.h[i] + weight * (h - now.h[i]), now.q[i] + weight * (q - now.q[i])
        stage.h[i], stage.q[i] = h, keep_if(h > dry, q, 0.0)
