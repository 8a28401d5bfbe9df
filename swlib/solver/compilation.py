"""How the library's plain Python becomes machine code, and is kept on disk.

Each sweep is compiled alone and handed to the time loop as a function pointer, so a new
flux or H costs the compilation of one or two short loops.
"""

import hashlib
from functools import lru_cache
from pathlib import Path
from types import FunctionType
from typing import Any

import numba
from numba.extending import register_jitable

from ..formulas import Function
from .tile import TILE

TILE_TYPE = numba.from_dtype(TILE)
SWEEP = numba.void(TILE_TYPE)

# The solver allocates nothing, so it needs no reference counting (_nrt).
_OPTIONS: dict[str, Any] = {"error_model": "numpy", "_nrt": False}


def part(function: Function) -> Function:
    """Let the compiled time loop call `function`."""
    return register_jitable(**_OPTIONS)(function)


@lru_cache
def _source_digest() -> str:
    package = Path(__file__).parent.parent
    files = sorted([*package.glob("formulas/*.py"), *package.glob("solver/*.py")])
    return hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()[:8]


def compile_cached(function: Any, signature: Any, label: str) -> Any:
    """Compile one of the library's functions, or load it from Numba's cache on disk."""
    # Numba notices an edit to the function's own file only. Naming the cache entry after
    # all the sources makes an edit to any formula take effect.
    twin = FunctionType(function.__code__, function.__globals__, None, None, function.__closure__)
    twin.__qualname__ = f"{label}_{_source_digest()}"
    try:
        return numba.njit(signature, cache=True, nogil=True, **_OPTIONS)(twin)
    except (RuntimeError, OSError):  # nowhere to write the cache
        return numba.njit(signature, nogil=True, **_OPTIONS)(twin)
