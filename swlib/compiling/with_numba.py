"""The usual engine, and the only module that knows about Numba. plain.py describes its names.

Each sweep is compiled alone and handed to the time loop as a function pointer, so a new flux or H
costs the compilation of one or two short loops. The library's own code is kept on disk.
"""

import ctypes
import hashlib
import os
import shutil
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from contextvars import ContextVar
from functools import cache, partial
from pathlib import Path
from types import CellType, FunctionType
from typing import Any

import numba
from filelock import FileLock, Timeout
from numba.core import event
from numba.extending import register_jitable

from .users import freeze, is_users

COMPILING = "Compiling the solver. This takes some seconds, and happens only once."
WAITING = "Waiting for another process, which is compiling the solver. This happens only once."

# With IEEE division (no ZeroDivisionError) and inlining, the loops vectorise. The solver
# allocates nothing, so it needs no reference counting (_nrt).
compiled = cache(_jit := partial(numba.njit, error_model="numpy"))
_LEAN: dict[str, Any] = {"error_model": "numpy", "_nrt": False}
formula = register_jitable(**_LEAN, forceinline=True, no_cfunc_wrapper=True)


def inlined(function: Any) -> Any:
    # This decorator forgets `inline` after one use, so it is made anew each time.
    return register_jitable(inline="always", error_model="numpy")(function)


_loops: dict[Any, tuple[Any, Any]] = {}
_sweeps: dict[Any, Any] = {}
_results: dict[Any, Any] = {}  # the library's own functions, as compiled


def time_loop(loop: Callable[..., int], run: Any, sweeps: Any) -> Callable[[float, int], int]:
    if loop not in _loops:  # every run has the same type, which is slow to find
        of_sweep = numba.void(numba.typeof(run.tile))
        pointer = numba.types.FunctionType(of_sweep)
        pointers = numba.types.NamedUniTuple(pointer, len(sweeps), type(sweeps))
        signature = numba.int64(numba.typeof(run), pointers, numba.float64, numba.int64)
        _results[loop] = _stored(loop, signature, loop.__name__)
        _loops[loop] = _results[loop].entry_point, of_sweep
    entry, of_sweep = _loops[loop]
    ready = sweeps._make(_sweep(sweep, of_sweep) for sweep in sweeps)

    def advance(stop: float, steps: int) -> int:
        try:
            return entry(run, ready, stop, steps)
        except TypeError as error:
            # This is what Numba makes of an interrupt that comes while it reads a sweep's address.
            if "_address() missing" in str(error):
                raise KeyboardInterrupt from None
            raise

    return advance


def llvm_code() -> Iterator[tuple[Any, str, str]]:
    """For the browser edition: each function compiled so far, its symbol, and its LLVM code."""
    for function, result in _results.items():
        yield function, result.fndesc.llvm_func_name, result.library.get_llvm_str()


class callback(numba.types.WrapperAddressProtocol):
    def __init__(self, function: Callable[[Any], object]) -> None:
        self.pointer = ctypes.CFUNCTYPE(None, ctypes.c_void_p)(function)

    def __wrapper_address__(self) -> int:
        return ctypes.cast(self.pointer, ctypes.c_void_p).value or 0

    def signature(self) -> Any:
        """The time loop knows it already."""


def _sweep(sweep: Any, signature: Any) -> Any:
    """A pointer to the machine code of a sweep, which may enclose a flux, a limiter or an H."""
    if isinstance(sweep, callback):
        return sweep
    held = [cell.cell_contents for cell in sweep.__closure__ or ()]
    frozen = [freeze(value, _jit) for value in held]
    key = sweep.__code__, *(fingerprint for _, fingerprint in frozen)
    if key not in _sweeps:
        names = zip(sweep.__code__.co_freevars, held, strict=True)
        if own := [f"{name}={value.__name__}" for name, value in names if is_users(value)]:
            closure = tuple(CellType(value) for value, _ in frozen)
            twin = FunctionType(sweep.__code__, sweep.__globals__, None, None, closure)
            _sweeps[key] = _users_sweep(twin, signature, own[0])
        else:
            label = "_".join(str(getattr(part, "__name__", part)) for part in (sweep, *held))
            _results[sweep] = _stored(sweep, signature, label)
            _sweeps[key] = numba.types.CompileResultWAP(_results[sweep])
    return _sweeps[key]


def _users_sweep(sweep: Any, signature: Any, title: str) -> Any:
    try:
        return _jit(signature)(sweep)
    except Exception as error:
        lines = (line.strip() for line in str(error).splitlines())
        said = (line for line in lines if line and not line.startswith("Failed in"))
        reason = next(
            said, f"{type(error).__name__}: is there an array that mixes ints and floats?"
        )
        raise TypeError(
            f"{title} could not be compiled by Numba ({reason}). It is given five floats. Use only "
            "arithmetic, if, min, max, abs, math, np.sqrt and your own helpers."
        ) from None


@cache
def _source_digest() -> str:
    package = Path(__file__).parents[1]
    files = [Path(__file__), *package.glob("formulas/*.py"), *package.glob("solver/**/*.py")]
    return hashlib.sha256(b"".join(file.read_bytes() for file in sorted(files))).hexdigest()[:8]


def _stored(function: Any, signature: Any, label: str) -> Any:
    """Compile one of the library's functions, or load it from Numba's cache on disk."""
    # Numba notices an edit to the function's own file only. Naming the cache entry after
    # all the sources makes an edit to any formula take effect.
    twin = FunctionType(function.__code__, function.__globals__, None, None, function.__closure__)
    twin.__qualname__ = f"{label}_{_source_digest()}"
    with suppress(RuntimeError, OSError):  # nowhere to write the cache
        cached = numba.njit(twin, cache=True, nogil=True, **_LEAN)
        with _turn(twin, Path(str(cached.stats.cache_path))):
            try:
                return cached.get_compile_result(signature)
            except Exception:  # a damaged file can raise anything, and a true error will recur
                cached.recompile()  # which empties this function's cache
                return cached.get_compile_result(signature)
    return numba.njit(twin, nogil=True, **_LEAN).get_compile_result(signature)


@contextmanager
def _turn(function: Any, folder: Path) -> Iterator[None]:
    """Unless its code is in the cache `folder`, keep other processes from compiling it too."""
    source = Path(function.__code__.co_filename)
    stem = f"{source.stem}.{function.__qualname__}-{function.__code__.co_firstlineno}"
    with ExitStack() as stack:
        if not any(folder.glob(f"{stem}.*.nbc")):
            # The system frees this lock when its process ends, however it ends.
            lock = FileLock(folder / f"{stem}.lock")
            try:
                stack.enter_context(lock.acquire(blocking=False))
            except Timeout:
                with _watcher.get().wait(WAITING):
                    stack.enter_context(lock)
            # Numba reads no folder that it cannot write, so copy what an administrator compiled.
            if not os.environ.get("NUMBA_CACHE_DIR") and not any(folder.glob(f"{stem}.*.nbc")):
                for file in source.parent.glob(f"__pycache__/{stem}.*.nb?"):
                    with suppress(OSError):
                        shutil.copyfile(file, folder / file.name)
        yield


class _Watcher(event.Listener):
    """Calls `start` and `end` around the outermost of Numba's nested compilations."""

    def __init__(self, start: Callable[[str], object], end: Callable[[], object]) -> None:
        self.start, self.end, self.depth = start, end, 0

    def on_start(self, event: Any) -> None:
        self.depth += 1
        if self.depth == 1:
            self.start(COMPILING)

    def on_end(self, event: Any) -> None:
        if self.depth == 1:
            self.end()
        self.depth = max(0, self.depth - 1)

    @contextmanager
    def wait(self, news: str) -> Iterator[None]:
        self.start(news)
        yield
        self.end()


_TO_STDERR = _Watcher(cache(lambda news: print(news, file=sys.stderr, flush=True)), lambda: None)
_watcher = ContextVar("watcher", default=_TO_STDERR)


@contextmanager
def watching(start: Callable[[str], object], end: Callable[[], object]) -> Iterator[None]:
    outer = _watcher.set(watcher := _Watcher(start, end))
    try:
        with event.install_listener("numba:compile", watcher):
            yield
    finally:
        _watcher.reset(outer)
