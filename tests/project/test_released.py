"""The two promises: what was written against the release runs, and what it stored still opens."""

import doctest
import io
import os
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient
from support import CHAPTERS, ROOT

from swlib.command import cli, unpack, verdicts

RELEASE = "6a67b94"
NAMES = [
    "00_start_here.ipynb",
    "01_steady_states.ipynb",
    "02_finite_volumes.ipynb",
    "03_hydrostatic_reconstruction.ipynb",
    "04_hydrodynamic_reconstruction.ipynb",
    "05_the_function_H.ipynb",
    "06_high_order.ipynb",
    "07_flow_over_a_bump.ipynb",
    "08_dry_beds_and_dam_breaks.ipynb",
    "09_small_waves.ipynb",
]
NOTEBOOKS = NAMES + [f"solutions/{name}" for name in NAMES[1:]]


@pytest.fixture(scope="module")
def release(tmp_path_factory):
    """The files of the released commit."""
    try:
        command = ["git", "archive", "--format=zip", RELEASE]
        archive = subprocess.run(command, cwd=ROOT, capture_output=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop(f"this needs git, and a clone whose history holds commit {RELEASE}")
    folder = tmp_path_factory.mktemp("release")
    zipfile.ZipFile(io.BytesIO(archive)).extractall(folder)
    return folder


def marks(notebook):
    outputs = (output for cell in notebook.cells for output in cell.get("outputs", []))
    return re.findall(r"[✓✗○] Exercise \d\.\d", "".join(o.get("text", "") for o in outputs))


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_released_notebook_runs_with_the_same_verdicts(release, tmp_path, name):
    notebook = nbformat.read(release / "notebooks" / name, 4)
    saved = marks(notebook)
    which = f"import swlib; assert swlib.__file__ == {str(ROOT / 'swlib' / '__init__.py')!r}"
    notebook.cells.append(nbformat.v4.new_code_cell(which))
    NotebookClient(notebook, timeout=300).execute(cwd=str(tmp_path))  # raises if a cell does
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert not [output for output in outputs if output.output_type == "error"]  # in a callback
    assert marks(notebook) == saved and not any("✗" in mark for mark in saved)
    assert saved or name == NAMES[0]


@pytest.mark.parametrize("page", ["reference.md", "authoring.md"])
def test_the_released_examples_run(release, page):
    result = doctest.testfile(str(release / "docs" / page), module_relative=False, encoding="utf-8")
    assert result.attempted and not result.failed


def test_every_notebook_keeps_its_name_and_its_exercises(release):
    for name in NAMES:
        then, today = (verdicts.read(root / "notebooks" / name) for root in (release, ROOT))
        assert then.keys() <= today.keys() and (then or name == NAMES[0])


def notebooks(folder):
    return {p.relative_to(folder).as_posix(): p.read_bytes() for p in folder.rglob("*.ipynb")}


def test_a_released_workbook_folder_opens_with_every_file_kept(release, tmp_path, capsys):
    command = [sys.executable, "-m", "swlib", "lab", tmp_path, "--no-launch", "--solutions"]
    # The release imports a faster zlib, which is not among our packages.
    (release / "zlib_ng.py").write_text("import zlib as zlib_ng")
    subprocess.run(command, cwd=release, check=True)  # from there, it is the release's own code
    released = notebooks(release / "notebooks")
    assert notebooks(tmp_path) == released and sorted(released) == NOTEBOOKS
    (tmp_path / NAMES[1]).write_bytes(released[NAMES[1]].replace(b"= ...", b"= 42"))
    (tmp_path / "project.ipynb").write_text("my project")
    before = notebooks(tmp_path)

    assert cli.main(["lab", str(tmp_path), "--no-launch"]) == 0
    after, said = notebooks(tmp_path), capsys.readouterr().out
    assert before.items() <= after.items()
    assert {chapter.name for chapter in CHAPTERS} <= after.keys()
    # Only the old record can tell a newer version from the student's own changes.
    today = unpack.shipped(solutions=True)
    newer = [n for n in NOTEBOOKS if released[n].splitlines() != today[n].read_bytes().splitlines()]
    assert re.findall(r"Kept your (\S+)\. A newer version exists", said) == newer


def test_the_released_script_finds_the_command(release):
    entry = re.search(r'swlib = "(.+):(.+)"', Path(release, "pyproject.toml").read_text("utf-8"))
    assert getattr(__import__(entry[1], fromlist=[entry[2]]), entry[2]) is cli.main
