"""The pieces of the student's solver: theirs where they are right, and otherwise ours."""

import re
import tokenize
from collections.abc import Callable
from contextvars import ContextVar
from pathlib import Path
from typing import Any

from ...compiling.users import global_names
from ...problem.arguments import choice
from .source import with_helpers
from .verdicts import OURS, verdict

FILE = "my_solver.py"
MARK = "# ours, until you keep your own"  # `keep` writes this beside a helper that is ours

_reading = ContextVar("reading", default=False)  # the file itself may call `recall`


def pieces() -> dict[str, str]:
    """The number of each piece's exercise, by the piece's name."""
    return {ours.__name__: number for number, ours in OURS.items()}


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
    numbers = {name.lower(): number for name, number in pieces().items()}
    number = numbers[choice("piece", piece, numbers)]
    ours, piece = OURS[number], OURS[number].__name__
    if _reading.get():
        return ours
    answer, news = _from_file(piece) if Path(FILE).is_file() else (None, "")
    using = f"your {piece}, from {FILE}" if answer else f"our {piece} (exercise {number})"
    print(f"Using {using}.{news}")
    return answer or ours


def _from_file(piece: str) -> tuple[Any, str]:
    """The student's function if it can be used, and what they should know about it."""
    scope: dict[str, Any] = {"__name__": "my_solver", "__file__": FILE}
    token = _reading.set(True)
    try:
        with tokenize.open(FILE) as file:  # afresh, so that an edit takes effect
            exec(compile(text := file.read(), FILE, "exec"), scope)
    except (Exception, SystemExit) as error:
        return None, f" Running {FILE} raised {type(error).__name__}: {error}"
    finally:
        _reading.reset(token)
    if scope.get(piece) in (None, OURS[pieces()[piece]]) or re.search(
        rf"def {piece}\(.*{MARK}", text
    ):
        return None, f" {FILE} has none of yours."
    stand_ins: dict[str, str] = {}
    fault = _fault(piece, scope, stand_ins, set())
    news = "".join(f"\n  It calls our {name}. {why}" for name, why in stand_ins.items())
    return (None, f" {fault}") if fault else (scope[piece], news)


def _fault(piece: str, scope: dict[str, Any], stand_ins: dict[str, str], seen: set[str]) -> str:
    """Why a piece of the file is wrong, if it is so even with ours for the faulty pieces it calls.

    Those are replaced in `scope`, and the reason for each is added to `stand_ins`.
    """
    if piece not in scope:
        return f"{FILE} has none."
    seen.add(piece)
    number = pieces()[piece]
    if (said := verdict(number, scope[piece])).startswith("✓"):
        return ""
    called = [name for function in with_helpers(scope[piece]) for name in global_names(function)]
    for name in called:
        if name in pieces().keys() - seen and (why := _fault(name, scope, stand_ins, seen)):
            scope[name], stand_ins[name] = OURS[pieces()[name]], why
    if stand_ins and (said := verdict(number, scope[piece])).startswith("✓"):
        return ""
    # Leave out the verdict's mark, which `swlib progress` would take for this notebook's.
    hint = said.partition(number)[2].removeprefix(":")
    return f"The {piece} in {FILE} fails its check:{hint}"
