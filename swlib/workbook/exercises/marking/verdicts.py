"""The list of exercises, and the line that `check` prints. `swlib progress` reads its start."""

from collections.abc import Callable
from typing import Any

from .hints import LAST_CALL, Blank, Wrong, filled

Check = Callable[[Any], None]
CHECKS: dict[str, Check] = {}
OURS: dict[str, Callable[..., Any]] = {}  # for the exercises on which a chapter builds


def exercise(name: str, ours: Callable[..., Any] | None = None) -> Callable[[Check], Check]:
    """Register the check of exercise `name`, and the function that `checked` falls back on."""
    if ours:
        OURS[name] = ours
    return lambda function: CHECKS.setdefault(name, function)


def names() -> list[str]:
    """Every exercise, in the order of the course: 9.4, 10.1, and last the appendix's A.1."""

    def place(name: str) -> list[tuple[bool, int, str]]:
        return [(part.isalpha(), len(part), part) for part in name.split(".")]

    return sorted(CHECKS, key=place)


def verdict(name: str, answer: Any) -> str:
    """What `check` prints."""
    name = str(name).strip().upper()
    if name not in CHECKS:
        raise ValueError(f"name must be one of {', '.join(map(repr, names()))}, not {name!r}.")
    earlier = LAST_CALL.set(str)
    try:
        CHECKS[name](filled(... if answer is None else answer))
    except Blank:
        return f"○ Exercise {name} is still blank. Replace the ... when you are ready."
    except Wrong as hint:
        return f"✗ Exercise {name}: not yet. {hint}\n  {LAST_CALL.get()()}".rstrip()
    except (Exception, SystemExit) as error:
        raised = f"trying your answer raised {type(error).__name__}: {error}"
        return f"✗ Exercise {name}: {raised}\n  {LAST_CALL.get()()}".rstrip()
    finally:
        LAST_CALL.reset(earlier)
    return f"✓ Exercise {name} is correct."


def check(name: str, answer: Any) -> None:
    """Say whether `answer` solves exercise `name`, or give a hint. No answer stops a notebook."""
    print(verdict(name, answer))
