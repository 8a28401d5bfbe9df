"""`python -m swlib` is the `swlib` command."""

from .workbook.cli import main

raise SystemExit(main())
