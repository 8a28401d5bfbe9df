"""Numba's cache on disk."""

import os
import subprocess
import sys

import pytest

COMPILE_A_SWEEP = """
from numba.core import event
import numba
from swlib.compiling.with_numba import _sweep
from swlib.solver.tile import TILE
from swlib.solver.schemes.lifting import summed_source
with event.install_recorder("numba:compile") as compiling:
    _sweep(summed_source, numba.void(numba.from_dtype(TILE)))
print(bool(compiling.buffer))
"""


@pytest.mark.parametrize(("files", "kept"), [("*.nbi", 0), ("*.nbc", 0), ("*.nb?", 0.5)])
def test_a_damaged_file_is_compiled_again_once(tmp_path, files, kept):
    def compiles():
        env = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
        return subprocess.check_output([sys.executable, "-c", COMPILE_A_SWEEP], env=env, text=True)

    compiles()
    for file in tmp_path.rglob(files):
        os.truncate(file, int(kept * file.stat().st_size))
    assert [compiles().strip() for _ in range(2)] == ["True", "False"]
