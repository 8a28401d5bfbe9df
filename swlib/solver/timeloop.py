"""The compiled time loop: SSP Runge-Kutta steps, the detector, and snapshots."""

from math import sqrt
from typing import Any

import numpy as np

from ..formulas.equations import velocity
from ..formulas.steadiness import detector
from .arguments import Array
from .boundaries import PERIODIC
from .compilation import part
from .interfaces import is_wet, shore_fluxes
from .stage import STEP, THETA, TRUSTED, complete, distrust, load, review, update
from .tile import GHOSTS, TILE_CELLS, Sweep, Tile

RUNNING, FINISHED, STEADY, BLOWN_UP, COLLAPSED = range(5)
STEADY_EVERY = 16  # steps between two tests for a steady state

# Stage k of order p is W + weight · (Euler step from the last stage - W).
SSP_WEIGHTS = np.array([[1, 0, 0], [1, 1 / 2, 0], [1, 1 / 4, 2 / 3]])

CLOCK = np.dtype(
    [(name, np.float64) for name in ("t", "dx", "cfl", "caution", "least_dt", "c_theta", "steady")]
    + [(name, np.int64) for name in ("order", "steps", "now", "frame", "first", "last")],
    align=True,
)


@part
def measure_rate(rate: Array, new: Array, old: Array, dt: float) -> None:
    """‖W_new - W_old‖/Δt in each cell."""
    per_time = 1 / dt
    for i in range(len(rate)):
        dh, dq = new[0, i] - old[0, i], new[1, i] - old[1, i]
        rate[i] = sqrt(dh * dh + dq * dq) * per_time


@part
def detect(grid: Array, state: Array, rate: Array, g: float, scale: float, order: int) -> None:
    """θ at every face. `scale` is C_θ/Δx."""
    for i in range(len(rate) - 1):
        h_l, q_l, h_r, q_r = state[0, i], state[1, i], state[0, i + 1], state[1, i + 1]
        u_l, u_r = velocity(h_l, q_l), velocity(h_r, q_r)
        d_head = 0.5 * (u_r - u_l) * (u_r + u_l) + g * (h_r - h_l + grid[STEP, i])
        grid[THETA, i] = detector(q_r - q_l, d_head, scale * 0.5 * (rate[i] + rate[i + 1]), order)


def advance(
    edges: Sweep,
    lift: Sweep,
    source: Sweep,
    flux: Sweep,
    t: Tile,
    clock: Any,
    states: Array,
    grid: Array,
    rate: Array,
    ends: Array,
    times: Array,
    frames: Array,
    budget: int,
) -> int:
    """Take at most `budget` steps, storing a frame at each of `times`. Return the status.

    `states` holds three states: number `clock.now` is the last good one.
    """
    cells = states.shape[2] - 2 * GHOSTS
    detecting = clock.c_theta < np.inf
    periodic = ends[0, 0] == PERIODIC
    speed = complete(states[clock.now], states[clock.now], 1.0, ends, t)
    for _ in range(budget):
        start = states[clock.now]
        if detecting:
            detect(grid, start, rate, t.g, clock.c_theta / clock.dx, clock.order)
        if clock.t == times[clock.frame]:
            for i in range(frames.shape[2]):
                frames[clock.frame, 0, i] = start[0, i + GHOSTS]
                frames[clock.frame, 1, i] = start[1, i + GHOSTS]
                frames[clock.frame, 2, i] = grid[THETA, i + GHOSTS - 1]
            frames[clock.frame, 0, cells] = clock.steps
            clock.frame += 1
            if clock.frame == len(times):
                return FINISHED

        dt = clock.caution * clock.cfl * clock.dx / speed
        if not dt > clock.least_dt:
            return COLLAPSED
        arrival = min(clock.t + dt, times[clock.frame])
        dt = min(dt, times[clock.frame] - clock.t)

        old, sound, new_speed, slot = start, True, speed, clock.now
        for k in range(clock.order):
            slot = (clock.now + 1 + k % 2) % 3
            new, reach = states[slot], 1
            while True:  # an Euler stage, redone until the guard finds no new fault
                passed = sound = True
                for offset in range(0, cells, TILE_CELLS):
                    load(t, old, grid, offset, clock)
                    edges(t)
                    lift(t)
                    source(t)
                    if is_wet(t):
                        flux(t)
                    else:
                        shore_fluxes(t, flux)
                    if not update(t, new, offset, dt / clock.dx):
                        verdict = review(t, new, grid, offset)
                        passed, sound = passed & verdict[0], sound & verdict[1]
                if passed or not (t.guard and distrust(grid, reach, periodic)):
                    break
                reach = min(4 * reach, cells + 1)
            if reach > 1:
                for i in range(cells + 2 * GHOSTS):
                    grid[TRUSTED, i] = 1.0
            if not sound:
                break
            new_speed = complete(new, start, SSP_WEIGHTS[clock.order - 1, k], ends, t)
            old = new
        if not sound:
            if not t.guard or clock.cfl > 1:
                return BLOWN_UP
            clock.caution /= 2  # the waves sped up during the step: take it again, shorter
            continue

        clock.t, clock.now, speed, clock.caution = arrival, slot, new_speed, 1.0
        testing = clock.steady >= 0 and clock.steps % STEADY_EVERY == 0
        clock.steps += 1
        if detecting or testing:
            measure_rate(rate, old, start, dt)
        if testing and dt * speed > 0.5 * clock.cfl * clock.dx:  # a cut step may move nothing
            moving = 0
            for i in range(len(rate)):
                moving += rate[i] > clock.steady
            if moving == 0:
                return STEADY
    return RUNNING
