"""An interrupt stops a run as a KeyboardInterrupt, wherever it falls."""

import _thread
import gc
import signal
import sys
from dataclasses import replace

import numpy as np
import pytest

from swlib import cases, solve

RIVER = cases.subcritical()


def still(h, q, z, dx, g):
    return 0 * h, 0 * q


def own_flux(h_l, q_l, h_r, q_r, g):
    if h_l < 0.1:
        raise TypeError("too shallow for me")
    return q_l, g * h_l * h_l / 2


@pytest.fixture(autouse=True)
def no_finalisers():
    """Python itself drops an interrupt that falls in a finaliser, such as another test's."""
    gc.disable()
    yield
    gc.enable()


def test_an_endless_run_can_be_interrupted():
    with pytest.raises(KeyboardInterrupt):
        solve(cases.bump(1, 1, t_end=1e12), 1000, progress=lambda _: _thread.interrupt_main())


@pytest.mark.parametrize("options", [{}, {"flux": own_flux}, {"scheme": still}])
def test_an_interrupt_is_heard_at_each_call_that_the_time_loop_makes(options):
    def run(stop_at):
        """Python looks for an interrupt when a function begins, and when a built-in one ends."""
        calls = 0

        def count(frame, event, _):
            nonlocal calls
            while frame and frame.f_code.co_name != "integrate":
                frame = frame.f_back
            if frame and event in ("call", "c_return"):
                calls += 1
                if calls == stop_at:
                    raise KeyboardInterrupt

        sys.setprofile(count)
        try:
            solve(replace(RIVER, t_end=0.01), 5, **options)
        finally:
            sys.setprofile(None)
        return calls

    solve(replace(RIVER, t_end=0.01), 5, **options)  # compiles
    assert (calls := run(None)) > 10
    for stop_at in range(1, calls + 1):
        with pytest.raises(KeyboardInterrupt):
            run(stop_at)


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="this system has no interval timer")
def test_an_interrupt_is_heard_in_the_compiled_code_around_an_own_scheme(capfd):
    solve(replace(RIVER, t_end=1), 5, scheme=still)
    before = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        for delay in np.linspace(0.02, 0.03, 30):  # on so many cells, half fall in compiled code
            with pytest.raises(KeyboardInterrupt):
                signal.setitimer(signal.ITIMER_REAL, delay)
                solve(replace(RIVER, t_end=100), 5000, scheme=still)
    finally:
        signal.signal(signal.SIGALRM, before)
    assert not capfd.readouterr().err


def test_an_error_in_an_own_flux_is_not_taken_for_an_interrupt():
    with pytest.raises(TypeError, match="too shallow for me"):
        solve(cases.stoker(), 50, flux=own_flux)
