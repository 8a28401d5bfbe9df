"""The tools of the checks: what a verdict shows, and that no answer can hang it."""

import sys
import time
from concurrent.futures import ThreadPoolExecutor

import numba
import numpy as np
import pytest
from numba.core.compiler_lock import global_compiler_lock

import swlib
from swlib.workbook.exercises.marking import CHECKS, call, close, loops, names, run, verdict


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setattr(loops, "PATIENCE", 0.3)


def test_exercises_come_in_the_order_of_the_course(monkeypatch):
    for name in ("B.1", "20.10", "20.2"):
        monkeypatch.setitem(CHECKS, name, lambda answer: None)
    assert names()[0] == "1.1" and names()[-1] == "B.1"
    assert names().index("9.4") < names().index("20.2") < names().index("20.10")
    assert verdict("b.1", 0) == "✓ Exercise B.1 is correct."
    with pytest.raises(ValueError, match="name must be one of '1.1'"):
        verdict("1.9", 0)


def test_a_failure_shows_the_inputs_under_the_student_s_names():
    def depth(flow, energy):
        return {}[flow]

    assert verdict("1.2", depth).endswith("The call was depth(flow=1, energy=2).")
    assert verdict("1.2", lambda q, E: 7).endswith("Your f(q=1, E=2) gave 7.")
    assert "f(1, 2)" in verdict("1.2", lambda q: q)
    assert "\n" not in verdict("1.3", 0.5)  # and nothing is left over for the next exercise


def test_a_function_cannot_spoil_its_inputs_or_end_the_kernel():
    h = np.ones(3)
    assert close(call(lambda h: np.add(h, 1, out=h), h), [2, 2, 2]) and close(h, [1, 1, 1])
    assert "SystemExit" in verdict("1.2", lambda q, E: sys.exit())


def test_a_branch_that_is_not_taken_may_divide_by_zero():
    assert call(lambda a, b: np.where(a * b > 0, a * b / (a + b), 0), 1.0, -1.0) == 0


def spins(q, energy):
    while True:
        pass


def swallows_everything(q, energy):
    while True:
        try:  # noqa: SIM105
            q = abs(q)
        except:  # noqa: E722
            pass


def waits(q, energy):
    while True:
        time.sleep(0.01)


@pytest.mark.parametrize(
    "answer",
    [
        spins,
        swallows_everything,
        waits,
        numba.njit(spins),
        np.vectorize(spins),
        lambda q, E: spins(q, E),
        lambda q, E: sum(q for _ in iter(int, 1)),
    ],
)
def test_an_endless_loop_is_stopped(impatient, answer):
    tracer = sys.gettrace()
    said = verdict("1.2", answer)
    assert said.startswith("✗") and "every loop" in said and "The call was" in said
    assert sys.gettrace() is tracer


def test_an_endless_loop_is_stopped_in_another_thread(impatient):
    with ThreadPoolExecutor(1) as pool:
        assert "every loop" in pool.submit(verdict, "1.2", spins).result()


def test_compiling_is_not_looping(impatient):
    def compiles():
        for _ in range(2):
            with global_compiler_lock:  # as Numba holds it while it compiles
                time.sleep(0.5)
        return 1

    assert call(compiles) == 1


def stuck_near(h):
    while 2.01 < h < 3:  # only the river's first surge has such depths
        h = h * 1.0
    return h


def test_an_endless_loop_in_a_compiled_flux_is_stopped(monkeypatch):
    monkeypatch.setattr(loops, "PATIENCE", 3.0)

    def flux(h_l, q_l, h_r, q_r, g):
        mass, momentum = swlib.physical_flux(stuck_near(h_l), q_l, g)
        return mass - 3 * (h_r - h_l), momentum - 3 * (q_r - q_l)

    assert "never returned" in verdict("4.3", flux)


def test_a_compiled_loop_that_ends_is_run(monkeypatch):
    def H(h_l, h_r, q, dz, g):
        total = 0.0
        for _ in range(2):
            total += swlib.H(h_l, h_r, q, dz, g) / 2
        return total

    monkeypatch.setattr(loops, "PATIENCE", 3.0)
    problem = swlib.cases.smooth()
    assert close(run(problem, 20, H=H).h, swlib.solve(problem, 20).h)
