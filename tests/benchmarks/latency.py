"""What a student waits for, measured in Chromium: python tests/benchmarks/latency.py"""

import os
import secrets
import shutil
import subprocess
import sys
import tempfile
from _thread import interrupt_main
from contextlib import contextmanager, suppress
from pathlib import Path
from statistics import median
from threading import Timer
from time import perf_counter, sleep

import psutil
from devtools import chromium, local, until

import swlib

sys.path.insert(0, str(Path(__file__).parents[1]))
from lab import CHROMIUM, KERNEL, serve  # noqa: E402

FIRST = "00_start_here.ipynb"
LEFT, RIGHT = "ArrowLeft", "ArrowRight"
# Every scrubber, and every explorer that runs no solver, each by the label of one slider.
QUICK = {
    "00_start_here.ipynb": [("time", LEFT)],
    "01_steady_states.ipynb": [("q (m", RIGHT), ("H0", LEFT)],
    "03_hydrostatic_reconstruction.ipynb": [("step (m)", RIGHT)],
    "04_hydrodynamic_reconstruction.ipynb": [("q (m", LEFT)],
    "05_the_function_H.ipynb": [("q (m", RIGHT)],
    "06_high_order.ipynb": [("time", RIGHT)],
    "08_dry_beds_and_dam_breaks.ipynb": [("time", LEFT)],
}

GRIP = """{
    const sliders = [...document.querySelectorAll(".widget-slider")];
    const slider = sliders.find(node => node.textContent.includes(%r));
    window.picture = slider.closest(".widget-vbox").querySelector("img");
    window.handle = slider.querySelector(".noUi-handle");
    picture.scrollIntoView({block: "center"});
    handle.focus({preventScroll: true});
}"""

# Timed inside the page, from the key's event to the frame after the new picture has loaded.
STOPWATCH = """void (window.lap = new Promise(done => {
    let start;
    document.addEventListener("keydown", e => { start = e.timeStamp }, {once: true, capture: true});
    const stop = () => requestAnimationFrame(() => done(performance.now() - start));
    picture.addEventListener("load", stop, {once: true});
}))"""


class Student:
    def __init__(self, page, server):
        self.page, self.server = page, server

    def run(self, name):
        """Run a chapter in a new kernel. Return the seconds to its first new picture."""
        page, (address, token, _) = self.page, self.server
        page.js("window.jupyterapp?.shell.currentWidget.context.save()")  # or leaving is queried
        page.call("Page.navigate", url="about:blank")
        for session in local(f"{address}/api/sessions?token={token}"):
            local(f"{address}/api/sessions/{session['id']}?token={token}", "DELETE")
        workspace = f"{address}/lab/workspaces/{secrets.token_hex(4)}"
        page.call("Page.navigate", url=f"{workspace}/tree/{name}?token={token}")
        page.wait(f"{KERNEL}?.status === 'idle'")
        picture = "document.querySelector('.jp-OutputArea img')"
        page.js("void jupyterapp.commands.execute('notebook:clear-all-cell-outputs')")
        page.wait(f"!{picture}")
        began = perf_counter()
        page.js("void (window.ran = jupyterapp.commands.execute('notebook:run-all-cells'))")
        page.wait(picture)
        seconds = perf_counter() - began
        page.js("ran")
        sleep(2)  # JupyterLab scrolls to the last cell
        return seconds

    def grip(self, label):
        self.page.js(GRIP % label)

    def press(self, key, pause=0):
        sleep(pause)
        self.page.js(STOPWATCH)
        self.page.press(key)
        return self.page.js("lap")

    def wait_for(self, label, keys, pause=0):
        """The median milliseconds of some presses."""
        self.grip(label)
        sleep(1)
        return median(self.press(key, pause) for key in keys)

    def processes(self, word):
        """The live processes under `swlib lab` that have `word` in their command."""
        children = psutil.Process(self.server.pid).children(recursive=True)
        return [p for p in children if word in (p.as_dict(["cmdline"])["cmdline"] or ())]

    def usage(self):
        (kernel,) = self.processes("ipykernel_launcher")
        megabytes = kernel.memory_info().rss / 1e6, kernel.parent().memory_info().rss / 1e6
        return "kernel {:.0f} MB, server {:.0f} MB, kernel CPU {:.0f} s".format(
            *megabytes, sum(kernel.cpu_times()[:2])
        )


@contextmanager
def student_in(folder, **environment):
    with serve(folder, **environment) as server, chromium(CHROMIUM, folder / "profile") as page:
        yield Student(page, server)


def first_pictures(student, caches):
    print(f"First picture after `swlib lab` on empty caches: {student.run(FIRST):.1f} s")
    until(lambda: not student.processes("compile"))
    for cache in caches.values():
        shutil.rmtree(cache)
    print(f"The same with no compilation ahead of it: {student.run(FIRST):.1f} s")
    subprocess.run([sys.executable, "-m", "swlib", "compile"], env=os.environ | caches, check=True)
    print(f"First picture, later kernels: {median(student.run(FIRST) for _ in range(3)):.1f} s")


def sliders(student):
    student.run(FIRST)
    for order in (1, 2, 3):
        print(f"q0, 75 cells, order {order}: {student.wait_for('q0', [LEFT] * 15):.0f} ms")
        if order < 3:
            student.wait_for("order", [RIGHT])
    print("Scrubbers, and explorers with no solver: with no pause, pausing 0.3 s, and to and fro")
    for name, moves in QUICK.items():
        student.run(name)
        for label, key in moves:
            back = LEFT if key == RIGHT else RIGHT
            habits = ([key] * 15, 0), ([back] * 15, 0.3), ([key, back] * 8, 0.3)
            waits = (f"{student.wait_for(label, *habit):4.0f} ms" for habit in habits)
            print(f"  chapter {name[:2]}, {label:9}", *waits)


def memory(student):
    student.run("07_flow_over_a_bump.ipynb")
    print("Chapter 07 after Run All:", student.usage())
    for move in range(500):
        student.grip("H0" if move % 3 == 1 else "q0")
        student.press(LEFT)
    print("After 500 slider moves:", student.usage())


def in_the_browser(folder):
    caches = {"NUMBA_CACHE_DIR": str(folder / "numba"), "MPLCONFIGDIR": str(folder / "matplotlib")}
    with student_in(folder, **caches) as student:
        first_pictures(student, caches)
        sliders(student)
        memory(student)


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
