"""What nbval cannot see: that it has outputs to compare, that it bites, and the sliders."""

import os
import re
import subprocess
import sys

import nbformat
import pytest
from nbclient import NotebookClient
from support import CHAPTERS, ROOT, SOLUTIONS, copy_project


@pytest.mark.parametrize("path", CHAPTERS + SOLUTIONS, ids=lambda p: f"{p.parent.name}-{p.stem}")
def test_saved_notebooks_are_whole(path):
    cells = [cell for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]
    assert [cell.execution_count for cell in cells] == list(range(1, len(cells) + 1))
    assert "nbval" not in path.read_text(encoding="utf-8").lower()  # no cell is exempt
    for output in (output for cell in cells for output in cell.outputs):
        assert output.output_type != "error" and output.get("name") != "stderr"
        if "image/png" in output.get("data", {}):
            assert output.metadata["image/png"]["alt"]


def test_the_notebooks_are_small():
    assert len(CHAPTERS) == 10 and sum(p.stat().st_size for p in CHAPTERS + SOLUTIONS) < 8e6


MOVE_EVERY_CONTROL = """
from swlib.workbook import Explorer

found = {value for value in globals().values() if isinstance(value, Explorer)}
assert found
for one in found:
    for key, control in one.controls.items():
        start, pictures = control.value, {one.picture}
        for value in getattr(control, "options", None) or (control.min, control.max):
            control.value = value
            pictures.add(one.picture)
        control.value = start
        assert len(pictures) > 1, f"{key} changes nothing"
"""


@pytest.mark.parametrize("path", CHAPTERS, ids=lambda p: p.stem)
def test_every_control_changes_its_picture(path):
    notebook = nbformat.read(path, 4)
    notebook.cells.append(nbformat.v4.new_code_cell(MOVE_EVERY_CONTROL))
    NotebookClient(notebook, timeout=300).execute()
    assert not notebook.cells[-1].outputs  # no warning, and no error in a callback


@pytest.mark.parametrize(
    ("file", "right", "wrong", "chapter"),
    [
        ("formulas/h_function.py", "E = dh + F", "E = dh - F", "05"),
        ("solver/stage.py", " - t.source[i])", ")", "03"),
        ("formulas/limiters.py", "max(min(back, ahead), 0.0)", "max(back, ahead, 0.0)", "06"),
    ],
    ids=["sign in H", "no source", "broken limiter"],
)
def test_nbval_catches_a_broken_solver(tmp_path, file, right, wrong, chapter):
    source = copy_project(tmp_path) / "swlib" / file
    text = source.read_text(encoding="utf-8")
    assert text.count(right) == 1
    source.write_text(text.replace(right, wrong), encoding="utf-8")
    (notebook,) = tmp_path.glob(f"notebooks/{chapter}*")
    command = [sys.executable, "-m", "pytest", "-x", notebook]
    env = os.environ | {"PYTHONPATH": str(tmp_path)}
    run = subprocess.run(command, cwd=tmp_path, env=env, capture_output=True, text=True)
    assert run.returncode == 1 and re.search(r"1 failed, \d+ passed", run.stdout), run.stdout
    assert re.search("Cell outputs differ|AssertionError", run.stdout), run.stdout


def test_links_lead_somewhere():
    for path in [ROOT / "README.md", *ROOT.glob("docs/*.md"), *CHAPTERS, *SOLUTIONS]:
        for link in re.findall(
            r"\]\(([\w./-]+\.\w+)(?:#[\w-]+)?\)", path.read_text(encoding="utf-8")
        ):
            assert (path.parent / link).exists(), f"{path.name} links to {link}"
