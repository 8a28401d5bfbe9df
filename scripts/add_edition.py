"""Outline a released edition for the `swlib` command: add_edition.py NAME FOLDER_OF_NOTEBOOKS.

NAME is the version that its notebooks store. The first two editions store none, and go by their
commits.
"""

import json
import sys
from pathlib import Path

from swlib.command.editions import EARLIER, outline

if __name__ == "__main__":
    name, folder = sys.argv[1:]
    editions = json.loads(EARLIER.read_text(encoding="utf-8"))
    editions[name] = {file.name: outline(file) for file in sorted(Path(folder).glob("*.ipynb"))}
    EARLIER.write_text(json.dumps(editions, indent=1) + "\n", encoding="utf-8")
