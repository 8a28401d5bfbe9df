"""Installations outside the checkout, and Binder's. These tests reach the package index."""

import json
import os
import re
import subprocess
import sys
import sysconfig
import tomllib
from importlib import metadata
from pathlib import Path

import pytest
import yaml
from packaging.requirements import Requirement
from support import CHAPTERS, ROOT, copy_project

COUNT_COMPILATIONS = """
from numba.core import event
import swlib
with event.install_recorder("numba:compile") as compiled:
    swlib.solve(swlib.cases.smooth(), 8, order=3)
print(len(compiled.buffer))
"""


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, encoding="utf-8", **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def environment(folder):
    """A new virtual environment: its scripts' folder."""
    run(sys.executable, "-m", "venv", folder)
    return folder / ("Scripts" if os.name == "nt" else "bin")


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_an_installed_copy_unpacks_the_workbook(tmp_path, source):
    project, scripts = copy_project(tmp_path / "project"), environment(tmp_path / "env")
    pip = scripts / "python", "-m", "pip"
    if source == "wheel":
        run(*pip, "wheel", "--no-deps", "-w", tmp_path, project)
        (target,) = tmp_path.glob("*.whl")
    else:
        identity = "-c", "user.name=test", "-c", "user.email=test@example.invalid"
        for words in (["init"], ["add", "."], [*identity, "commit", "-m", "Test"]):
            run("git", *words, cwd=project)
        target = f"git+{project.as_uri()}"
    run(*pip, "install", "--no-deps", target)
    # Borrow the dependencies. The checkout's own path hook is not followed from here.
    site = run(scripts / "python", "-c", "import sysconfig; print(sysconfig.get_path('purelib'))")
    Path(site.strip(), "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    (home := tmp_path / "l'été à Nantes").mkdir()

    run(scripts / "swlib", "lab", "--no-launch", cwd=home)
    for chapter in CHAPTERS:
        assert (home / "workbook" / chapter.name).read_bytes() == chapter.read_bytes()
    code = "import swlib; swlib.paper.errors('smooth', 'h', 'HDR1'); print(swlib.__file__)"
    assert run(scripts / "python", "-c", code, cwd=home).startswith(site.strip())


def test_the_solver_runs_with_nowhere_to_write_its_cache(tmp_path):
    # A file in the place of each cache folder stops root as well.
    (copy_project(tmp_path) / "blocked").write_text("")
    for package in tmp_path.glob("swlib/**/__init__.py"):
        package.with_name("__pycache__").write_text("")
    blocked = dict.fromkeys(
        ["HOME", "XDG_CACHE_HOME", "NUMBA_CACHE_DIR"], str(tmp_path / "blocked/x")
    )
    assert (
        int(run(sys.executable, "-c", COUNT_COMPILATIONS, cwd=tmp_path, env=os.environ | blocked))
        > 0
    )


@pytest.mark.parametrize("helped", [True, False])
def test_prepare_compiles_once_and_says_so(tmp_path, helped):
    code = f"""
import os
from numba.core import event
from swlib.workbook import startup
class Line:
    def update(self, bundle, raw): print(repr(bundle["text/plain"][:9]))
startup.display, os.cpu_count = lambda *_, **__: Line(), lambda: 2
if {not helped}:
    startup._COMPILE_SWEEPS = "raise SystemExit(1)"
with event.install_recorder("numba:compile") as compiled:
    startup.prepare()
print(any("fluxes_hll" in e.data["dispatcher"].py_func.__qualname__ for _, e in compiled.buffer))
"""
    command, env = (sys.executable, "-c", code), os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
    assert run(*command, env=env).split() == ["'Compiling'", "''", str(not helped)]
    assert run(*command, env=env).split() == ["False"]


def test_the_environment_files_agree_with_what_runs():
    text = (ROOT / "environment.yml").read_text()
    assert text == (ROOT / "binder/environment.yml").read_text()
    assert "python=3.11" in yaml.safe_load(text)["dependencies"]
    lines = (ROOT / "constraints.txt").read_text().splitlines()
    pins = [Requirement(line) for line in lines if not line.startswith("#")]
    pins = {pin.name: pin for pin in pins if not pin.marker or pin.marker.evaluate()}
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    for need in map(
        Requirement, project["dependencies"] + project["optional-dependencies"]["test"]
    ):
        version = metadata.version(need.name)
        assert version in need.specifier and version in pins[need.name].specifier


posix = pytest.mark.skipif(os.name == "nt", reason="Binder builds on Linux")


@posix
def test_repo2docker_renders_the_steps(tmp_path):
    recipe = run(sys.executable, "-m", "repo2docker", "--no-build", copy_project(tmp_path))
    recipe = recipe.replace("-2d", "-").replace("-2e", ".")  # it escapes the names of files
    assert "environment.py-3.11" in recipe and "binder/environment.yml" in recipe
    assert re.search(r"RUN .*binder/postBuild", recipe) and re.search(
        "R2D_ENTRYPOINT.*binder/start", recipe
    )


@posix
def test_binder_starts_with_the_solver_compiled(tmp_path):
    project, scripts = copy_project(tmp_path / "repo"), environment(tmp_path / "env")
    env = {k: v for k, v in os.environ.items() if not k.startswith(("NUMBA", "PYTHON"))}
    options = {"cwd": project, "env": env | {"PATH": f"{scripts}{os.pathsep}{env['PATH']}"}}
    run(project / "binder/postBuild", **options)
    assert (
        run(project / "binder/start", "python", "-c", COUNT_COMPILATIONS, **options).strip() == "0"
    )
    shown = run(project / "binder/start", "jupyter", "lab", "--show-config-json", **options)
    first = json.loads(shown)["LabApp"]["default_url"].removeprefix("/lab/tree/")
    assert project / first == project / "notebooks" / CHAPTERS[0].name
