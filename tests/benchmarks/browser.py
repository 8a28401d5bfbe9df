"""The browser edition's download, start and speed: python tests/benchmarks/browser.py SITE

SITE is what `run.py browser` wrote. It is served from this machine, without compression.
"""

import sys
from inspect import getsource
from pathlib import Path
from statistics import median
from time import perf_counter

sys.path[:0] = [str(Path(__file__).parents[1] / folder) for folder in (".", "browser_edition")]
from latency import presses  # noqa: E402
from lite import NOTEBOOK, jupyterlite  # noqa: E402
from support import numpy_hydrostatic  # noqa: E402

# The 75-cell river to t = 500. The same text is timed natively and in the browser.
TIMER = """
import timeit, swlib

def flux(h_l, q_l, h_r, q_r, g):
    speed = max(abs(q_l / h_l) + (g * h_l) ** 0.5, abs(q_r / h_r) + (g * h_r) ** 0.5)
    both = q_l * q_l / h_l + q_r * q_r / h_r + g * (h_l * h_l + h_r * h_r) / 2
    return (q_l + q_r - speed * (h_r - h_l)) / 2, (both - speed * (q_r - q_l)) / 2

def H(h_l, h_r, q, dz, g):
    return swlib.H(h_l, h_r, q, dz, g)

def seconds(repeat, **options):
    swlib.solve(swlib.cases.smooth(), 8, **options)
    river = swlib.cases.subcritical()
    return min(timeit.repeat(lambda: swlib.solve(river, 75, **options), number=1, repeat=repeat))
"""
RUNS = {
    "order 1": "seconds(15)",
    "order 2": "seconds(15, order=2)",
    "one's own flux": "seconds(1, flux=flux)",
    "one's own H": "seconds(1, H=H)",
    "one's own scheme": "seconds(1, scheme=numpy_hydrostatic)",
}


def first_picture(lab):
    began = perf_counter()
    lab.page.goto(lab.server.address)
    lab.page.wait_for_selector(".jp-Notebook h1")
    print(f"Chapter 00 can be read after {perf_counter() - began:.1f} s")
    lab.command("notebook:clear-all-cell-outputs")
    lab.ready()
    lab.run_all(wait=False)
    lab.page.wait_for_function(f"{NOTEBOOK}.model.toString().includes('image/png')", polling=100)
    print(f"First new picture after {perf_counter() - began:.1f} s", end=", ")
    print(f"with {lab.megabytes_fetched():.1f} MB fetched (the limit is 45)")


def main(site):
    timer = f"{TIMER}\nimport numpy as np\n{getsource(numpy_hydrostatic)}"
    exec(timer, native := {"__name__": "student"})
    with jupyterlite(site) as lab:
        first_picture(lab)
        lab.ask("0", after=timer)
        lab.reveal("bump_explorer()")
        laps = presses(lab, lab.explorers.first, lab.slider("q0"), 15)
        print(f"The q0 slider: {median(laps):.0f} ms, at most {max(laps):.0f} (the limit is 500)")
        print("The river, whose limit is 4 times the native time with a built-in scheme:")
        for title, call in RUNS.items():
            here, there = lab.ask(call), eval(call, native)
            print(f"  {title:18} {here:7.3f} s, natively {there:6.3f} s: {here / there:5.1f} times")


if __name__ == "__main__":
    if len(sys.argv) != 2 or not Path(sys.argv[1], "jupyter-lite.json").is_file():
        sys.exit(__doc__)
    main(sys.argv[1])
