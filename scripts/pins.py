"""Check that the pins install from wheels alone, on every platform and Python that we support.

With --update, first bring constraints.txt into step with pyproject.toml, keeping its versions.
With --upgrade, first move every pin to the newest version.
"""

import argparse
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import product
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PINS = ROOT / "constraints.txt"
HEADER = "# The versions that the tests run. docs/installing.md says how to renew them.\n"

PYTHONS = ("3.11", "3.12", "3.13", "3.14")
PLATFORMS = {
    "Linux, x86-64": "x86_64-manylinux_2_28",
    "Linux, ARM": "aarch64-manylinux_2_28",
    "Windows, x86-64": "x86_64-pc-windows-msvc",
    "macOS, Apple silicon": "aarch64-apple-darwin",
    "macOS, Intel": "x86_64-apple-darwin",
}


def resolve(*options: str | Path) -> subprocess.CompletedProcess[str]:
    """Have uv choose a version of each package that the workbook and its tests need."""
    command = [sys.executable, "-m", "uv", "pip", "compile", "pyproject.toml", "--quiet"]
    command += [
        "--extra=test",
        "--extra=notebook",
        "--extra=browser",
        "--no-header",
        "--no-annotate",
    ]
    return subprocess.run([*command, *options], cwd=ROOT, capture_output=True, encoding="utf-8")


def renew(upgrade: bool) -> None:
    """Rewrite the pins. If there is no solution, exit and leave them as they were."""
    options = ["--universal", f"--python-version={PYTHONS[0]}", f"--output-file={PINS}"]
    done = resolve(*options, *(["--upgrade"] if upgrade else []))
    if done.returncode:
        sys.exit(done.stderr)
    PINS.write_text(HEADER + PINS.read_text(encoding="utf-8"), encoding="utf-8")


def fault(platform: str, python: str, pins: Path = PINS) -> str:
    """Why the pins would not install from wheels there, or "" if they would."""
    target = f"--python-platform={platform}", f"--python-version={python}"
    done = resolve(*target, "--only-binary=:all:", "--constraint", pins.as_uri())
    if done.returncode:
        return done.stderr.strip()
    pinned = {line.split(";")[0].strip() for line in pins.read_text(encoding="utf-8").splitlines()}
    loose = sorted(set(done.stdout.split()) - pinned)
    return f"Not pinned: {', '.join(loose)}. Use --update." if loose else ""


def main() -> int:
    """Print a line for each platform and Python. Return 1 if any of them fails."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--update", action="store_true")
    parser.add_argument("--upgrade", action="store_true")
    args = parser.parse_args()
    if args.update or args.upgrade:
        renew(args.upgrade)
    with ThreadPoolExecutor(len(PYTHONS)) as pool:  # the time goes in waiting for the index
        faults = {
            f"{name}, Python {python}": pool.submit(fault, platform, python)
            for (name, platform), python in product(PLATFORMS.items(), PYTHONS)
        }
        for target, found in faults.items():
            print(f"{target}: {found.result() or 'every package has a wheel'}", flush=True)
    return int(any(found.result() for found in faults.values()))


if __name__ == "__main__":
    sys.exit(main())
