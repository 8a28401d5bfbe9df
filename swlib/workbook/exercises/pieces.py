"""The pieces of the student's solver: theirs where they are right, and otherwise ours."""

import runpy
from collections.abc import Callable
from pathlib import Path
from typing import Any

from ...problem.arguments import choice
from .marking.verdicts import OURS, verdict

FILE = "my_solver.py"


def checked(name: str, answer: Any) -> Callable[..., Any]:
    """Mark exercise `name` as `check` does. Return `answer` if it is right, and otherwise ours."""
    name = str(name).strip().upper()
    if name not in OURS:
        raise ValueError(
            f"name must be one of {', '.join(map(repr, OURS))}, not {name!r}. "
            "For any other exercise, use check."
        )
    ours = OURS[name]
    print(said := verdict(name, ... if answer is ours else answer))
    right = said.startswith("✓")
    print(f"  From here on, the notebook uses {'your' if right else 'our'} {ours.__name__}.")
    return answer if right else ours


def recall(piece: str) -> Callable[..., Any]:
    """A function of an earlier chapter: from my_solver.py if it is there and right, else ours."""
    exercises = {ours.__name__.lower(): name for name, ours in OURS.items()}
    name = exercises[choice("piece", piece, exercises)]
    piece = OURS[name].__name__
    answer, why_not = _from_file(piece, name)
    if why_not is None:
        print(f"Using your {piece}, from {FILE}.")
        return answer
    print(f"Using our {piece} (exercise {name}).{why_not}")
    return OURS[name]


def _from_file(piece: str, name: str) -> tuple[Any, str | None]:
    """The student's function, and the reason why it cannot be used, if there is one."""
    if not Path(FILE).is_file():
        return None, ""
    try:
        answer = runpy.run_path(FILE).get(piece)  # afresh, so that an edit takes effect
    except (Exception, SystemExit) as error:
        return None, f" Running {FILE} raised {type(error).__name__}: {error}"
    if answer is None or answer is OURS[name]:
        return None, f" {FILE} has none."
    said = verdict(name, answer)
    if said.startswith("✓"):
        return answer, None
    # Leave out the verdict's mark, which `swlib progress` would take for this notebook's.
    return None, f" The one in {FILE} fails its check:{said.partition(name)[2].removeprefix(':')}"
