"""What the time loop measures between steps: wave speed, rate of change, and the detector θ."""

from math import sqrt

import numpy as np

from ..formulas import formula
from ..formulas.equations import velocity, wave_speed
from ..formulas.steadiness import detector
from .run import Run, Water


@formula
def copy_and_measure(water: Water, copy: Water, g: float) -> float:
    """Copy the water, and return the speed of its fastest wave. One pass does both."""
    top = np.int64(0)
    for i in range(len(water.h)):
        copy.h[i], copy.q[i] = h, q = water.h[i], water.q[i]
        # Non-negative floats sort like their bits, and only a maximum of integers vectorises.
        top = max(top, np.float64(wave_speed(h, q, g)).view(np.int64))
    return np.int64(top).view(np.float64)


@formula
def measure_rate(run: Run, dt: float) -> None:
    """‖W_new - W_old‖/Δt in each cell, up to the stage just taken."""
    new, old, per_time = run.stage, run.now, 1 / dt
    for i in range(len(run.rate)):
        dh, dq = new.h[i] - old.h[i], new.q[i] - old.q[i]
        run.rate[i] = sqrt(dh * dh + dq * dq) * per_time


@formula
def is_steady(run: Run, tolerance: float) -> bool:
    """Has every cell all but stopped changing?"""
    moving = 0
    for rate in run.rate:
        moving += rate > tolerance
    return moving == 0


@formula
def detect(run: Run) -> None:
    """θ at every face."""
    h, q, rate, g, order = run.now.h, run.now.q, run.rate, run.settings.g, run.settings.order
    scale = run.settings.c_theta / run.settings.dx
    for i in range(len(rate) - 1):
        u_l, u_r = velocity(h[i], q[i]), velocity(h[i + 1], q[i + 1])
        d_head = 0.5 * (u_r - u_l) * (u_r + u_l) + g * (h[i + 1] - h[i] + run.faces.step[i])
        resolution = scale * 0.5 * (rate[i] + rate[i + 1])
        theta = detector(q[i + 1] - q[i], d_head, resolution, order)
        run.faces.theta[i] = theta * run.faces.smooth[i]
