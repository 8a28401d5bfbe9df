"""What a student waits for, measured in Chromium: python tests/benchmarks/latency.py"""

import os
import shutil
import subprocess
import sys
import tempfile
from _thread import interrupt_main
from contextlib import suppress
from pathlib import Path
from statistics import median
from threading import Timer
from time import perf_counter, sleep

import psutil
from playwright.sync_api import expect

import swlib

sys.path.insert(0, str(Path(__file__).parents[1]))
from lab import jupyterlab  # noqa: E402

# Timed inside the page, from the key's event to the frame after the new picture has loaded.
STOPWATCH = """picture => { window.lap = new Promise(done => {
    let start;
    document.addEventListener("keydown", e => { start = e.timeStamp }, {once: true, capture: true});
    const stop = () => requestAnimationFrame(() => done(performance.now() - start));
    picture.addEventListener("load", stop, {once: true});
}) }"""


def press(lab, label, key, pause=0):
    sleep(pause)
    lab.picture.evaluate(STOPWATCH)
    lab.slider(label).press(key)
    return lab.page.evaluate("window.lap")


def report(lab, what, label, key, count=11, pause=0):
    print(
        f"{what}: median {median(press(lab, label, key, pause) for _ in range(count)):.0f} ms",
        flush=True,
    )


def start(lab, name):
    """Run a chapter. Return the seconds to its first new picture."""
    lab.open(name)
    pictures = lab.page.locator(".jp-OutputArea img")
    lab.page.evaluate("window.jupyterapp.commands.execute('notebook:clear-all-cell-outputs')")
    expect(pictures).to_have_count(0)
    began = perf_counter()
    lab.run_all()
    lab.page.wait_for_function("document.querySelector('.jp-OutputArea img')")
    seconds = perf_counter() - began
    expect(lab.page.locator(".jp-InputPrompt", has_text="*")).to_have_count(0)
    lab.picture.scroll_into_view_if_needed()
    return seconds


def family(lab, word):
    """The live processes under `swlib lab` that have `word` in their command."""
    children = psutil.Process(lab.server.pid).children(recursive=True)
    return [p for p in children if word in (p.as_dict(["cmdline"])["cmdline"] or ())]


def usage(lab):
    (kernel,) = family(lab, "ipykernel_launcher")
    megabytes = kernel.memory_info().rss / 1e6, kernel.parent().memory_info().rss / 1e6
    return "kernel {:.0f} MB, server {:.0f} MB, kernel CPU {:.0f} s".format(
        *megabytes, sum(kernel.cpu_times()[:2])
    )


def in_the_browser(folder):
    caches = {"NUMBA_CACHE_DIR": str(folder / "numba"), "MPLCONFIGDIR": str(folder / "matplotlib")}
    with jupyterlab(folder, **caches) as lab:
        first = start(lab, "00_start_here.ipynb")
        print(f"First picture after `swlib lab` on empty caches: {first:.1f} s", flush=True)
        while family(lab, "compile"):
            sleep(0.5)
        for cache in caches.values():
            shutil.rmtree(cache)
        print(
            f"The same with no compilation ahead of it: {start(lab, '00_start_here.ipynb'):.1f} s"
        )
        subprocess.run(
            [sys.executable, "-m", "swlib", "compile"], env=os.environ | caches, check=True
        )
        later = median(start(lab, "00_start_here.ipynb") for _ in range(3))
        print(f"First picture, later kernels: {later:.1f} s")
        for order in (1, 2, 3):
            report(lab, f"q0, 75 cells, order {order}", "q0", "ArrowLeft")
            if order < 3:
                press(lab, "order", "ArrowRight")
        report(lab, "Time scrubber, with no pause", "time", "ArrowLeft", 41)
        report(lab, "Time scrubber, pausing 0.2 s", "time", "ArrowRight", 41, pause=0.2)

        start(lab, "01_steady_states.ipynb")
        report(lab, "The energy diagram, which runs no solver", "q (m", "ArrowRight", 21)

        start(lab, "07_flow_over_a_bump.ipynb")
        print("Chapter 07 after Run All:", usage(lab))
        for move in range(500):
            press(lab, *(("q0", "ArrowLeft"), ("H0", "ArrowLeft"), ("q0", "ArrowLeft"))[move % 3])
        print("After 500 slider moves:", usage(lab))


def in_a_kernel():
    for order in (1, 3):
        swlib.solve(swlib.cases.smooth(), 8, order=order)
    for name, own in (
        ("flux", lambda h_l, q_l, h_r, q_r, g: swlib.hll(h_l, q_l, h_r, q_r, g)),
        ("H", lambda h_l, h_r, q, dz, g: swlib.H(h_l, h_r, q, dz, g)),
    ):
        began = perf_counter()
        swlib.solve(swlib.cases.subcritical(), 75, **{name: own})
        print(f"First run with one's own {name}: {perf_counter() - began:.1f} s")
    for cells in (1000, 1_000_000):
        Timer(3, interrupt_main).start()
        began = perf_counter() + 3
        with suppress(KeyboardInterrupt):
            swlib.solve(swlib.cases.bump(1, 1, t_end=1e9), cells, order=3)
        print(f"An interrupt on {cells:,} cells is heard after {perf_counter() - began:.2f} s")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        in_the_browser(Path(name))
    in_a_kernel()
