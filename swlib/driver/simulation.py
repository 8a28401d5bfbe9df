"""`Simulation`: from a Problem to the arrays of a Run, and from those to a Solution."""

from collections.abc import Callable
from functools import partial
from math import inf, pi, sqrt

import numpy as np

from ..compiling import engine
from ..problem.problem import Problem
from ..problem.solution import Solution
from ..solver.ghosts import END, fill_ghosts
from ..solver.run import CLOCK, GHOSTS, Ends, Faces, Run, Settings, Water, record
from ..solver.tile import TILE
from ..solver.timeloop import take_steps
from .bed import cliffs, sills, smooth_faces
from .channel import Channel
from .method import Method
from .moving_ends import MovingEnds
from .own_scheme import OwnScheme

DRY = 2.0**-52  # of the problem's greatest depth
LEAST_DRY = 1e-60  # whatever the units, since the formulas take fourth powers of a depth
COLLAPSE = 1e-3  # of the time step at the greatest speed that the problem's energy allows
CURVATURE = (4 * pi) ** 2  # α of the third-order limiter, in units of depth/length²


class Simulation:
    """One problem on one grid. `advance(stop, steps)` is the compiled `take_steps`."""

    def __init__(self, problem: Problem, cells: int, method: Method, first_stop: float) -> None:
        self.channel, self.method = Channel(problem, cells), method
        self.ends = MovingEnds(self.channel, method.steady)
        self.run = run = self._new_run(method)
        rough = run.settings.rough
        if method.function:
            self.advance: Callable[[float, int], int] = OwnScheme(
                method.function, run, self.channel
            ).advance
        else:
            self.advance = engine.time_loop(take_steps, run, method.sweeps(rough))
        if run.settings.detecting:
            # The detector needs a rate of change. The paper starts with C = 1, which amplifies
            # round-off on a steady state. We measure it over a trial first-order step.
            first_order = method._replace(order=1, c_theta=inf)
            trial = self._new_run(first_order)
            trial = trial._replace(settings=trial.settings._replace(steady_from=0.0))
            engine.time_loop(take_steps, trial, first_order.sweeps(rough))(first_stop, 1)
            run.rate[:] = trial.rate
        self.advance(0.0, 0)  # which plans the first step
        if self.ends.moving:
            self.advance = partial(self.ends.drive, run, self.advance)

    def _new_run(self, method: Method) -> Run:
        channel, g = self.channel, self.channel.problem.g
        now = Water(channel.continued(channel.h), channel.continued(channel.q))
        ends, ends_halfway = (
            Ends(*(record(END, *self.ends.at(side, 0.0)) for side in (0, 1))) for _ in range(2)
        )
        fill_ghosts(now, ends, g, 0.0)

        # Every threshold comes from the problem's own scales, so none depends on units.
        depth = float(max(now.h.max(), self.ends.depth))
        dry = max(DRY * depth, LEAST_DRY)
        wet = now.h > dry
        now.q[~wet] = 0.0
        speed = float(np.abs(now.q[wet] / now.h[wet]).max(initial=0))
        speed += sqrt(4 * g * (depth + np.ptp(channel.z)))
        curvature = sqrt(5 / 2) * CURVATURE * depth / len(channel.x) ** 2
        tile = record(TILE, g=g, dry=dry, guard=method.guard)
        tile.threshold_h, tile.threshold_q = curvature, curvature * sqrt(g * depth)

        traits, roughness = method.traits, channel.roughness()
        sill = sills(channel) if traits.uses_sills else np.zeros_like(channel.step)
        smooth = smooth_faces(channel, depth) if method.order > 1 else np.ones_like(sill)
        faces = Faces(
            step=channel.step,
            sill=sill,
            roughness=roughness,
            smooth=smooth,
            cliff=cliffs(channel, sill, roughness, depth) if traits.uses_cliffs else 0 * smooth,
            theta=smooth * (method.order > 1 and not method.function),
            trusted=np.ones_like(smooth),
        )
        sloping = np.flatnonzero(np.abs(faces.step) + faces.sill + faces.roughness)
        settings = Settings(
            cells=len(now.h) - 2 * GHOSTS,
            dx=channel.dx,
            g=g,
            order=method.order,
            cfl=method.cfl,
            guard=method.guard,
            detecting=method.c_theta < inf,
            c_theta=method.c_theta,
            steady=method.steady,
            steady_from=self.ends.quiet if method.steady >= 0 else inf,
            rough=bool(faces.roughness.any()),
            uses_cliffs=traits.uses_cliffs,
            own_scheme=method.function is not None,
            dry=dry,
            least_dt=COLLAPSE * min(method.cfl, 1) * channel.dx / speed if speed else 0.0,
            flat_until=int(sloping[0]) - 3 if sloping.size else 0,  # edges feel it two cells off
            flat_from=int(sloping[-1]) + 3 if sloping.size else 0,
        )
        stage, euler = (Water(now.h.copy(), now.q.copy()) for _ in range(2))
        rate, failed = np.zeros((2, len(now.h)))
        clock = record(CLOCK)
        return Run(
            now, stage, euler, rate, failed, faces, ends, ends_halfway, clock, settings, tile
        )

    def solution(self) -> Solution:
        """The last good state."""
        run, channel, inside = self.run, self.channel, self.channel.inside
        return Solution(
            problem=channel.problem,
            x=channel.x,
            z=channel.z,
            h=run.now.h[inside].copy(),
            q=run.now.q[inside].copy(),
            theta=run.faces.theta[inside.start - 1 : inside.stop].copy(),
            t=float(run.clock["t"]),
            steps=int(run.clock["steps"]),
            scheme=self.method.scheme,
            order=self.method.order,
        )
