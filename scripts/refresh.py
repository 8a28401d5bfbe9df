"""Run notebooks from fresh kernels and save their outputs: those named, or all of them."""

import sys
from pathlib import Path
from time import perf_counter

import nbformat
from nbclient import NotebookClient

from swlib import __version__

WIDGET = "application/vnd.jupyter.widget-view+json"


def refresh(path: Path) -> None:
    """Rewrite one notebook. If a cell fails, the file is left as it was."""
    notebook = nbformat.read(path, as_version=4)
    options = {"record_timing": False, "store_widget_state": False, "coalesce_streams": True}
    NotebookClient(notebook, timeout=120, **options).execute(cwd=str(path.parent))
    notebook.metadata.pop("widgets", None)
    notebook.metadata.swlib = {"version": __version__}
    notebook.metadata.language_info = {"name": "python"}
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            # A saved widget has no kernel behind it. Without it, viewers show the picture.
            output.get("data", {}).pop(WIDGET, None)
    nbformat.write(notebook, path)


if __name__ == "__main__":
    root = Path(__file__).resolve().parents[1] / "notebooks"
    everything = sorted(root.glob("*.ipynb")) + sorted(root.glob("solutions/*.ipynb"))
    for path in [Path(name).resolve() for name in sys.argv[1:]] or everything:
        start = perf_counter()
        refresh(path)
        print(f"{path.parent.name}/{path.name}: {perf_counter() - start:.0f} s", flush=True)
