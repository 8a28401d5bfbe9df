import csv
import io
import os

import pytest

from swlib.command import cli


@pytest.fixture
def progress(tmp_path, monkeypatch, capsys):
    """Run with --csv, and return {student: {exercise: word}}, without the missing ones."""
    monkeypatch.chdir(tmp_path)

    def run(*paths):
        capsys.readouterr()
        assert cli.main(["progress", *map(str, paths), "--csv"]) == 0
        out, run.warnings = capsys.readouterr()
        run.rows = list(csv.DictReader(io.StringIO(out.removeprefix("\ufeff"))))
        run.notes = {row["student"].replace(os.sep, "/"): row["notes"] for row in run.rows}
        assert len(run.notes) == len(run.rows)
        return {
            row["student"].replace(os.sep, "/"): {
                key.removeprefix("Exercise "): word
                for key, word in row.items()
                if key.startswith("Exercise") and word not in ("missing", "not in edition")
            }
            for row in run.rows
        }

    return run
