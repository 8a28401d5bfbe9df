"""Reading from saved notebooks what `check` said of each exercise. No notebook is ever run."""

import json
import os
import re
from collections.abc import Callable, Iterable, Iterator
from enum import IntEnum
from pathlib import Path
from typing import Any


class Verdict(IntEnum):
    """How far a student got with an exercise. Where two cells differ, the further one counts."""

    MISSING = 0  # no notebook has it
    UNRUN = 1  # a cell checks it, but has no saved verdict
    BLANK = 2
    WRONG = 3
    RIGHT = 4


Verdicts = dict[str, Verdict]  # by the exercise's name
Warn = Callable[[str], object]

PRINTED = {"✓": Verdict.RIGHT, "✗": Verdict.WRONG, "○": Verdict.BLANK}
_NAME = r"(?:[0-9]{1,2}|[A-Z])\.[0-9]{1,2}"
_SAID = re.compile(rf"([{''.join(PRINTED)}]) Exercise ({_NAME})\b")
_ASKED = re.compile(rf"""\bcheck(?:ed)?\(\s*["']({_NAME})["']""")
_SOLUTIONS = re.compile(r"# \w+ · .*: solutions\b")
_ENDINGS = (".ipynb", ".ipynb.json", ".ipynb.txt")  # a browser may add the second ending


class Skipped(Exception):
    """A file holds no work that can be counted. The message says why."""


def _text(value: Any) -> str:
    return "".join(value)  # a notebook stores text whole, or as a list of lines


def _in_cell(cell: Any) -> Iterator[tuple[str, Verdict]]:
    if cell["cell_type"] == "code":
        printed = "".join(_text(output.get("text", "")) for output in cell.get("outputs", []))
        yield from ((name, Verdict.UNRUN) for name in _ASKED.findall(_text(cell.get("source", ""))))
        yield from ((name, PRINTED[mark]) for mark, name in _SAID.findall(printed))


def furthest(found: Iterable[tuple[str, Verdict]]) -> Verdicts:
    """One verdict for each exercise."""
    return dict(sorted(found))  # of equal keys, the last one stays


def read(file: Path) -> Verdicts:
    """The verdicts in one notebook."""
    try:
        notebook = json.loads(file.read_bytes())  # from bytes, json finds the encoding itself
        (sheet,) = notebook.get("worksheets", [notebook])  # format 3 nests the cells
        cells = list(sheet["cells"])
        if any(_SOLUTIONS.match(_text(cell.get("source", ""))) for cell in cells):
            raise Skipped("it is a copy of the worked solutions")
        return furthest(found for cell in cells for found in _in_cell(cell))
    except OSError as error:
        raise Skipped(f"it cannot be opened ({error.strerror})") from error
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
        raise Skipped("it is damaged, or is not a notebook") from error


def _folders(path: Path, warn: Warn) -> Iterator[tuple[Path, list[Path]]]:
    """Each folder from `path` down, with its notebooks, but no checkpoints and no solutions."""
    if not path.is_dir():
        yield path, [path]
        return
    walk = os.walk(path, onerror=lambda error: warn(f"Skipped {error.filename}: {error.strerror}."))
    for folder, inner, names in walk:
        inner[:] = sorted(name for name in inner if name[0] != "." and name != "solutions")
        names = sorted(name for name in names if name[0] != "." and name.lower().endswith(_ENDINGS))
        yield Path(folder), [Path(folder, name) for name in names]


def students(path: Path, warn: Warn) -> dict[Path, Verdicts]:
    """The verdicts in each folder under `path` that holds work, or else an empty row for `path`.

    Folders are never merged, so that no student is credited with a neighbour's answers.
    """
    rows = {}
    for folder, files in _folders(path, warn):
        found: list[tuple[str, Verdict]] = []
        for file in files:
            try:
                found += read(file).items()
            except Skipped as reason:
                warn(f"Skipped {file}: {reason}.")
                rows[folder] = furthest([])  # the student is listed, even with nothing else
        if found:
            rows[folder] = furthest(found)
        if both := sorted({n for n, v in found if v is Verdict.WRONG and rows[folder][n] > v}):
            warn(f"{folder}: counted {', '.join(both)} as right, though wrong in another copy.")
    if not rows:
        warn(f"{path} holds no notebook with exercises.")
    return rows or {path: {}}
