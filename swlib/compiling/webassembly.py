"""The engine of the browser edition, where there is no Numba. plain.py describes its names.

When the site is built, browser/compiler.py turns what Numba makes of the time loop and the
built-in sweeps into LIBRARY. Any other sweep, such as one that holds a student's flux, stays in
Python, and the time loop calls back to it.
"""

import ctypes
import hashlib
import struct
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path
from types import FunctionType
from typing import Any

import numpy as np

from .plain import callback, compiled, formula, inlined, watching

__all__ = ["callback", "compiled", "formula", "inlined", "time_loop", "watching"]

LIBRARY = Path(__file__).with_name("solver.so")
PYTHON_BURST = 20_000  # cell-steps between two reports of progress, if a sweep is in Python

# To Numba, a sweep takes the addresses of a result, an error and the tile, and returns 0 if well.
_SWEEP = ctypes.CFUNCTYPE(ctypes.c_int, *[ctypes.c_void_p] * 3)

listeners: list[Callable[[float], object]] = []  # each is told the time that a run has reached


def symbol(function: Any) -> str:
    """The name in LIBRARY of a function, together with the values that it encloses."""

    def describe(value: Any, outer: tuple[Any, ...]) -> str:
        if not isinstance(value, FunctionType):
            return repr(value)
        cells = () if value in outer else value.__closure__ or ()
        held = [describe(cell.cell_contents, (*outer, value)) for cell in cells]
        return f"{value.__globals__.get('__name__')}.{value.__code__.co_qualname}{held}"

    return "swlib_" + hashlib.sha256(describe(function, ()).encode()).hexdigest()[:16]


@cache
def _library() -> Any:
    return ctypes.CDLL(str(LIBRARY))


def _address(record: Any) -> int:
    return np.frombuffer(record.data, np.uint8).ctypes.data


def _words(value: Any) -> Iterator[bytes]:
    """An argument as Numba takes it apart, in pieces of 8 bytes."""
    if isinstance(value, tuple):
        for item in value:
            yield from _words(item)
    elif isinstance(value, np.ndarray):  # the zeros stand for the owners of its memory
        layout = 0, 0, value.size, value.itemsize, value.ctypes.data, *value.shape, *value.strides
        yield from _words(layout)
    elif isinstance(value, np.void):  # a record
        yield from _words(_address(value))
    elif callable(value):  # the zeros stand for its versions for C and for Python
        yield from _words((0, 0, ctypes.cast(value, ctypes.c_void_p).value))
    else:
        yield struct.pack("d" if isinstance(value, float) else "q", value)


class _FloatTile:
    """A tile that gives Python's own floats, which are several times as fast as NumPy's."""

    def __init__(self, tile: Any) -> None:
        rows = {name: tile[name].data for name in tile.dtype.names if tile[name].ndim}
        vars(self).update(rows, _tile=tile)

    def __getattr__(self, name: str) -> Any:
        return self._tile[name].item()

    def __setattr__(self, name: str, value: Any) -> None:
        self._tile[name] = value


def _in_python(sweep: Any, tile: Any, errors: list[BaseException]) -> Any:
    """A pointer through which the time loop can call `sweep`. A failure goes into `errors`."""
    floats = _FloatTile(tile)
    memory = memoryview((ctypes.c_char * tile.nbytes).from_address(_address(tile))).cast("B")

    def call(*_: object) -> int:
        try:
            if not isinstance(sweep, FunctionType):  # a callback
                sweep(None)
                return 0
            before = bytes(memory)
            with np.errstate(all="ignore"):
                try:
                    sweep(floats)
                    return 0
                except Exception:  # try NumPy's floats, with which 1/0 is inf, as if compiled
                    memory[:] = before
                sweep(tile)
                return 0
        except BaseException as error:
            errors.append(error)
            return 1

    return _SWEEP(call)


def time_loop(loop: Callable[..., int], run: Any, sweeps: Any) -> Callable[[float, int], int]:
    library, entry = _library(), _library()[symbol(loop)]
    errors: list[BaseException] = []
    pointers = {sweep: getattr(library, symbol(sweep), None) for sweep in sweeps}
    slow = {s: _in_python(s, run.tile, errors) for s in pointers if pointers[s] is None}
    most = 1 + PYTHON_BURST // len(run.now.h) if slow else 2**62
    pointers |= slow
    result = np.zeros(2, np.int64)  # and room for Numba's note of an error
    given = result.ctypes.data, result.ctypes.data + 8, run, tuple(map(pointers.get, sweeps))
    fixed = b"".join(_words(given))

    def advance(stop: float, steps: int, _keep_alive: object = given) -> int:
        if entry(fixed + struct.pack("dq", stop, min(steps, most))):
            raise errors.pop() if errors else RuntimeError("The compiled solver failed.")
        for listener in listeners:
            listener(run.clock["t"])
        return int(result[0])

    return advance
