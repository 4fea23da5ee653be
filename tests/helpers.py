import json
from pathlib import Path
from typing import NamedTuple

import pytest
from scipy import optimize

import locotool
from locotool.cli.main import exit_code

ROOT = Path(__file__).parent.parent
SAMPLES = ROOT / "sample_configs"
EVERY_SAMPLE = [
    pytest.param(path.relative_to(SAMPLES).parts[0], path, id=path.relative_to(SAMPLES).as_posix())
    for path in sorted(SAMPLES.rglob("*.yaml"))
]


def close(expected, rel=1e-9, abs=0):
    """Unlike a plain `approx`, it does not take every tiny number for zero."""
    return pytest.approx(expected, rel=rel, abs=abs)


def least(curve, low=10, high=2000):
    return optimize.minimize_scalar(curve, bounds=(low, high), options={"xatol": 1e-9}).x


def column(report, table, field):
    return [row[field] for row in report.tables[table]]


def answer(report):
    """All of a result but its account of what was read."""
    return report.summary, {name: rows for name, rows in report.tables.items() if name not in ("columns", "rows")}


def reasons(report, table=None):
    return {row["reason"]: row["rows"] for row in report.tables["rows"] if table in (None, row["table"])}


def read_as(report):
    return {row["header"]: row["read_as"] for row in report.tables["columns"]}


def by_part(report, field):
    return {row["part"]: row[field] for row in report.tables["parts"]}


def warned(report, words):
    return any(words in warning for warning in report.warnings)


def refusal(command, source, **overrides):
    with pytest.raises(locotool.InputError) as caught:
        locotool.run(command, source, **overrides)
    assert "locotool failed" not in str(caught.value)
    return str(caught.value)


class Printed(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


class Shell:
    """Runs the command line in this process."""

    def __init__(self, capsys):
        self._capsys = capsys

    def __call__(self, *arguments):
        code = exit_code([str(argument) for argument in arguments])
        return Printed(code, *self._capsys.readouterr())
