"""What a solve costs beside its arithmetic, as ratios: python tests/benchmarks/overheads.py"""

import sys
from dataclasses import replace
from functools import partial
from pathlib import Path
from time import perf_counter
from timeit import repeat

from swlib import cases, solve

sys.path.insert(0, str(Path(__file__).parents[1]))
from support import numpy_hydrostatic  # noqa: E402


def fixed_cost(river, order):
    one_step, whole = (
        min(repeat(partial(solve, replace(river, t_end=t), 75, order=order), number=1, repeat=20))
        for t in (1e-6, river.t_end)
    )
    share = f"1/{whole / one_step:.0f} of the river's time"
    print(f"Order {order}: a solve of one step takes {1e3 * one_step:.2f} ms, {share}")


def own_scheme(river):
    inside = []

    def timed(*arguments):
        start = perf_counter()
        rates = numpy_hydrostatic(*arguments)
        inside.append(perf_counter() - start)
        return rates

    (whole,) = repeat(partial(solve, river, 75, scheme=timed), number=1, repeat=1)
    print(f"One's own scheme: {whole:.2f} s, {whole / sum(inside):.2f} times what is spent in it")


if __name__ == "__main__":
    for order in (1, 2):
        fixed_cost(cases.subcritical(), order)
    own_scheme(cases.subcritical())
