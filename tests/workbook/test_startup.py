"""`prepare`, in a new process with a cache of its own."""

import os
import subprocess
import sys

PREPARE = """
from numba.core import event
import swlib
from swlib.workbook import startup
class Line:
    def update(self, bundle, raw): print(repr(bundle["text/plain"][:9]))
startup.display = lambda *_, **__: Line()
startup.prepare()
with event.install_recorder("numba:compile") as compiled:
    for scheme in ("hydrostatic", "hydrodynamic"):
        swlib.solve(swlib.cases.subcritical(), 20, scheme=scheme)
print(len(compiled.buffer))
"""


def test_prepare_compiles_once_and_says_so(tmp_path):
    def words():
        env = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
        return subprocess.check_output([sys.executable, "-c", PREPARE], env=env, text=True).split()

    assert words() == ["'Compiling'", "''", "0"]
    assert words() == ["0"]
