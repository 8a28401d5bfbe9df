"""Printing numbers so that they read well and are the same on every processor."""

from collections.abc import Iterable, Sequence

from IPython.display import display


def tiny(value: float, floor: float = 1e-12) -> str:
    """Two digits of `value`, or "< 1e-12" if it is round-off, whose digits mean nothing."""
    return f"< {floor:g}" if abs(value) < floor else f"{value:.1e}"


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Show a table. Floats go through `tiny`; format them first for anything else."""
    lines = [list(header), ["--:"] * len(header)]
    lines += [[tiny(v) if isinstance(v, float) else str(v) for v in row] for row in rows]
    text = "\n".join(f"| {' | '.join(line)} |" for line in lines)
    display({"text/markdown": text, "text/plain": text}, raw=True)
