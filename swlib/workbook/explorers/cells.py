"""Which notebook cells made or show which explorers.

Jupyter keeps every widget, and every cell's value, for as long as the kernel lives. So an explorer
has to be told that the last cell that wanted it has been run again.
"""

from typing import Any

from IPython.core.getipython import get_ipython

_held: dict[str, tuple[str, set[Any]]] = {}  # a cell: its latest run, and that run's explorers


def held() -> set[Any]:
    """The explorers that some cell still wants."""
    return {explorer for _, explorers in _held.values() for explorer in explorers}


def hold(explorer: Any) -> set[Any]:
    """Note that the running cell wants `explorer`. Return those that no cell wants any more."""
    shell = get_ipython()
    listener = shell if hasattr(shell, "get_parent") else getattr(shell, "kernel", None)  # Pyodide
    request: Any = getattr(listener, "get_parent", dict)() or {}
    if request.get("header", {}).get("msg_type") != "execute_request":
        return set()
    # Where the front end does not name its cells, a cell is known by its code.
    cell = request["metadata"].get("cellId") or request["content"]["code"]
    run, before = request["header"]["msg_id"], held()
    if cell not in _held or _held[cell][0] != run:
        _held[cell] = run, set()
    _held[cell][1].add(explorer)
    return before - held()
