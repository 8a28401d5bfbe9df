"""`solve` as users meet it: input, ends, snapshots and failure."""

import math
import pickle
import subprocess
import sys
import tracemalloc
from dataclasses import replace

import numpy as np
import pytest
from support import MOVING, drift, each, l1

import swlib
from swlib import Fixed, Inflow, Open, Outflow, Periodic, Problem, Wall, cases, exact, solve

PLAIN = {"domain": (0, 1), "depth": 1, "t_end": 0.1}
MASKED = np.ma.masked_equal([1.0, 9999.0, 1.0, 1.0], 9999)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"depth": math.nan}, "depth has NaN"),
        ({"depth": [1, -1, 1, 1]}, "depth is negative"),
        ({"depth": lambda x: x - 0.5}, "depth is negative"),
        ({"bed": lambda x: np.where(x > 0.5, np.inf, 0)}, "bed has NaN or infinite"),
        ({"bed": lambda x: math.sqrt(x - 0.5)}, "bed failed"),
        ({"bed": lambda x: None}, "bed must give real numbers"),
        ({"bed": "flat"}, "bed must give real numbers"),
        ({"bed": [[0, 0], [0, 0]]}, "bed must be a flat list"),
        ({"depth": [1, 0, 1, 1], "discharge": 1}, "discharge is not 0 on the dry cell"),
        ({"depth": [1, 1, 1]}, "depth has 3 values but cells=4"),
        ({"domain": (1, 0)}, "domain must be"),
        ({"bed": [(0, 0), (0.4, 1), (1, 0)]}, r"bed=swlib.points\(xs, values\)"),
        ({"manning": -0.03}, "manning is negative"),
        ({"manning": lambda x: x - 0.5}, "manning is negative"),
        ({"manning": [0.03, 0.02]}, "manning has 2 values but cells=4"),
        *[({k: MASKED}, f"{k} has masked") for k in ("bed", "depth", "discharge", "manning")],
        ({"bed": list(MASKED)}, "bed has masked"),
        ({"bed": lambda x: np.ma.masked_greater(x, 0.5)}, "bed has masked"),
        ({"depth": None, "surface": np.ma.masked}, "surface has masked"),
        ({"t_end": np.ma.masked}, "t_end has masked"),
        ({"domain": 5}, "domain must be"),
        ({"surface": 1}, "exactly one of depth and surface"),
        ({"left": Periodic()}, "Only one of left and right"),
        ({"right": Wall}, "right must be .* with the brackets"),
        ({"t_end": -1}, "t_end must be at least 0"),
        ({"t_end": math.inf}, "t_end must be a finite"),
        ({"g": 0}, "g must be greater than 0"),
    ],
)
def test_bad_problems(change, message):
    with pytest.raises((ValueError, TypeError), match=message):
        solve(Problem(**PLAIN | change), 4)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"cells": 0}, "cells must be a whole number"),
        ({"cells": 2.5}, "cells must be a whole number"),
        ({"cells": "9"}, "cells must be a single real number"),
        ({"cells": 10**9}, "cells must be .* to 1,000,000"),
        ({"order": 4}, "order must be a whole number from 1 to 3"),
        ({"scheme": "hydrodinamic"}, "Did you mean 'hydrodynamic'"),
        ({"scheme": "deviation", "order": 3}, "order must be 2"),
        ({"flux": "rusanow"}, "Did you mean 'rusanov'"),
        ({"limiter": "superbee"}, "limiter must be one of"),
        ({"cfl": 0}, "cfl must be greater than 0"),
        ({"c_theta": math.nan}, "c_theta must be"),
        ({"guard": "off"}, "guard must be True or False"),
        ({"snapshots": 10**9}, "snapshots must be"),
        ({"snapshots": 1000, "cells": 100_000}, "Ask for at most 50"),
        ({"snapshots": [0.05, 0.01]}, "increasing times"),
        ({"snapshots": [7.0]}, "increasing times"),
        ({"progress": True}, "progress must be a function"),
        ({"scheme": "naive", "H": lambda *a: 0}, "H has no part"),
        ({"scheme": "bernoulli", "order": 3}, "order must be 1 or 2"),
        ({"scheme": "bernoulli", "H": lambda *a: 0}, "H has no part"),
        ({"scheme": "bernoulli", "order": 2, "c_theta": 1}, "c_theta has no part"),
        ({"scheme": "bernoulli", "limiter": "mc"}, "limiter has no part .* use order=2"),
        ({"problem": cases.stoker}, "problem must be a Problem"),
    ],
)
def test_bad_requests(change, message):
    with pytest.raises((ValueError, TypeError), match=message):
        solve(**{"problem": Problem(**PLAIN), "cells": 4} | change)


@pytest.mark.parametrize(
    "make", [lambda: Fixed(0, 1), lambda: Outflow(-1), lambda: Inflow(math.nan)]
)
def test_bad_ends(make):
    with pytest.raises(ValueError, match="Fixed|Outflow's h|Inflow's q"):
        make()


def test_ordinary_input_works_and_is_not_modified():
    def bed(x):
        return 0.1 * math.sin(x) if x < 2 else 0

    depth = np.array([2, 2, 1, 1])
    typed = Problem(
        [0, np.int64(4)], bed=bed, depth=depth, discharge=[0, 0, 0, 0], t_end=np.float32(0.5)
    )
    s = solve(typed, cells=4.0, order=np.int8(2))
    means = 0.1 * np.array([1 - math.cos(1), math.cos(1) - math.cos(2), 0, 0])
    assert s.z == pytest.approx(means, abs=1e-12) and s.t == 0.5 and s.h[1] < 2
    s.h[:] = s.z[:] = -1
    assert depth.tolist() == typed.depth.tolist() == [2, 2, 1, 1]


def test_a_masked_array_with_nothing_masked_is_an_array():
    assert not solve(Problem(**PLAIN | {"bed": np.ma.zeros(4)}), 4).q.any()


@pytest.mark.parametrize("scheme", ["hydrostatic", "bernoulli"])
def test_a_restart_carries_on_the_run(scheme):
    whole = replace(cases.transcritical(), left=Inflow(lambda t: 1 + t / 20), manning=0.02, t_end=9)
    straight = solve(whole, 60, scheme=scheme, snapshots=[4])
    rest = straight.snapshots[0].restart(t_end=5)
    assert solve(rest, 60, scheme=scheme).h == pytest.approx(straight.h, abs=1e-3)
    assert rest.left.q(1) == whole.left.q(5) and rest.bed is whole.bed
    assert straight.restart(surface=3, right=Wall()).depth is None


def test_a_wall_is_a_mirror():
    half = Problem(
        (0, 1),
        bed=lambda x: x * x / 2,
        depth=lambda x: 1 + np.cos(3 * x) / 2,
        left=Wall(),
        t_end=0.3,
    )
    whole = replace(half, domain=(-1, 1), left=Open())
    assert solve(half, 40, order=2).h == pytest.approx(solve(whole, 80, order=2).h[40:], abs=1e-11)


@each(MOVING)
def test_an_outlet_below_critical_is_a_free_overfall(options):
    s = solve(cases.bump(6, 0.05), 200, steady=1e-9, **options)
    assert (
        s.q == pytest.approx(6)
        and l1(s.h, exact.steady_flow(cases.bump_bed, 6, 0.05, s.x).h) < 0.01
    )


def test_a_supercritical_stream_ignores_an_outlet_below_its_conjugate_depth():  # 1.38
    stream = Problem((0, 1), depth=0.1, discharge=1, left=Inflow(1), right=Outflow(1.37), t_end=1)
    assert drift(solve(stream, 20, snapshots=3)) == 0


def test_an_empty_channel_stays_empty_or_fills():
    empty = Problem((0, 1), depth=0, right=Wall(), t_end=1)
    assert not solve(empty, 10, order=3).h.any()
    assert solve(replace(empty, left=Inflow(0.1)), 200).h.mean() == pytest.approx(0.1, rel=0.05)


def test_snapshots_are_the_states_at_their_times():
    s = solve(cases.stoker(), 50, snapshots=[0, 2.5])
    early = solve(replace(cases.stoker(), t_end=2.5), 50)
    assert [f.t for f in s.snapshots] == [0, 2.5] and s.t == 6
    assert np.array_equal(s.snapshots[1].h, early.h) and s.snapshots[1].steps == early.steps


def test_steady_stops_early_and_progress_rises_to_one():
    seen = []
    s = solve(cases.subcritical(), 75, steady=1e-6, progress=seen.append)
    assert s.steady and 50 < s.t < 400 and 1e-9 < swlib.diagnostics.e_B(s) < 1e-5
    assert seen == sorted(seen) and 0 < seen[0] < seen[-1] == 1


def test_theta():
    briefly = solve(replace(cases.smooth(), t_end=1e-6), 160, order=2, snapshots=2)
    assert briefly.snapshots[0].theta.mean() > 0.9  # even for less than one step
    assert solve(cases.smooth(), 160, order=2).theta.mean() > 0.9
    assert solve(cases.subcritical(), 75, order=2).theta.max() < 1e-12
    assert solve(cases.lake_submerged(), 29, order=3, c_theta=math.inf).theta.tolist() == [1] * 30


@each(MOVING)
def test_a_blow_up_says_when_and_why_and_keeps_the_last_state(options):
    with pytest.raises(swlib.BlowUp, match=r"at t = \d.*cfl=2.5 breaks the CFL") as caught:
        solve(cases.subcritical(), 75, cfl=2.5, snapshots=3, **options)
    last = caught.value.last
    assert last.t < 500 and last.h.min() >= 0 and np.isfinite(last.q).all() and last.snapshots
    assert pickle.loads(pickle.dumps(caught.value)).last.t == last.t


def test_a_collapsing_step_stops_the_run():
    def not_a_number(h_l, q_l, h_r, q_r, g):
        return q_l, math.nan if h_l < 0.1 else 0.0

    with pytest.raises(swlib.BlowUp, match="time step collapsed.*your own flux"):
        solve(cases.stoker(), 50, flux=not_a_number)


def test_the_printed_scheme_needs_the_guard():
    with pytest.raises(swlib.BlowUp, match="guard=False"):
        solve(cases.thacker(), 100, guard=False)


def test_memory_does_not_grow_with_the_steps():
    def peak(t_end):
        tracemalloc.start()
        solve(cases.bump(1, 1, t_end), 500, order=2)
        size = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return size

    peak(1)
    assert peak(200) < 1.5 * peak(1)


def test_importing_swlib_loads_no_notebook_library():
    code = "import sys, swlib; print({'matplotlib', 'ipywidgets', 'sympy'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
