"""Notebooks and zip files, as students hand them in."""

import io
import zipfile

from nbformat import v4

RIGHT, WRONG, BLANK = (
    "✓ Exercise {} is correct.\n",
    "✗ Exercise {}: not yet. A hint.\n",
    "○ Exercise {} is still blank.\n",
)


def cell(name, line=None, source=None, count=None):
    outputs = [v4.new_output("stream", text=line.format(name))] if line else []
    return v4.new_code_cell(
        source or f'check("{name}", answer)', outputs=outputs, execution_count=count
    )


def save(path, *cells):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(v4.writes(v4.new_notebook(cells=list(cells))), encoding="utf-8")
    return path


def notebook(*cells):
    return v4.writes(v4.new_notebook(cells=list(cells))).encode()


def zipped(files):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()


def write(folder, files):
    for name, data in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)
