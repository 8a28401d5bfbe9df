"""How the library's plain Python is made fast. The method is not in this folder.

`engine` is the module that does it. Each has the names that plain.py describes, and the rest of
the library uses no others.
"""

import os
import sys
from typing import TYPE_CHECKING

if TYPE_CHECKING or os.environ.get("NUMBA_DISABLE_JIT", "0") not in ("", "0"):
    from . import plain as engine
elif sys.platform == "emscripten":  # in a browser
    from . import webassembly as engine
else:
    from . import with_numba as engine

__all__ = ["engine"]
