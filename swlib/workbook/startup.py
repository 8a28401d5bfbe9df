"""Compiling the solver in a kernel, and telling the student why they wait."""

import os
import subprocess
import sys
from collections.abc import Callable
from contextlib import AbstractContextManager, ExitStack
from dataclasses import dataclass
from typing import Any

from IPython.display import display
from numba.core import event

from .. import cases, solve
from ..solver.run import compiled_loop

COMPILING = "Compiling the solver. This takes some seconds, and happens only once."

_COMPILE_SWEEPS = """
from swlib import H, hll
from swlib.solver.schemes import sweeps
for scheme in ("hydrodynamic", "hydrostatic"):
    sweeps(scheme, 1, "minmod", hll, H)
"""


@dataclass
class _Listener(event.Listener):
    callback: Callable[[], object]

    def on_start(self, event: Any) -> None:
        self.callback()

    def on_end(self, event: Any) -> None:
        pass


def on_compile(notify: Callable[[], object]) -> AbstractContextManager[Any]:
    """Within this context, call `notify` whenever Numba starts to compile."""
    context: AbstractContextManager[Any] = event.install_listener(
        "numba:compile", _Listener(notify)
    )
    return context


def _compile_loop() -> None:
    """Load the time loop. If it must be compiled, a second core does the sweeps meanwhile."""
    helper = None

    def share() -> None:
        nonlocal helper
        if helper is None and (os.cpu_count() or 1) > 1:
            command = [sys.executable, "-c", _COMPILE_SWEEPS]
            helper = stack.enter_context(subprocess.Popen(command, stderr=subprocess.DEVNULL))

    # The helper only fills the cache on disk. If it fails, the kernel does its work.
    with ExitStack() as stack, on_compile(share):
        compiled_loop()


def prepare() -> None:
    """Get the solver ready, showing a line for as long as it compiles."""
    # The line is an update of an empty output, so the cell's saved output never varies.
    line = display({"text/plain": ""}, raw=True, display_id=True)
    told = False

    def notify() -> None:
        nonlocal told
        if line and not told:
            told = True
            line.update({"text/plain": COMPILING}, raw=True)

    with on_compile(notify):
        _compile_loop()
        for scheme in ("hydrostatic", "hydrodynamic"):
            solve(cases.smooth(), 8, scheme=scheme)
    if told:
        line.update({"text/plain": ""}, raw=True)
