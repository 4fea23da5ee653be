"""The samples of version 0.1.0 still open, and give every field and value that they gave then.

Nothing in `samples` or `results` is ever edited. A table is stored by columns, to ten digits.
"""

import json
from pathlib import Path

import pytest

from locotool import run
from tests.helpers import close, column

HERE = Path(__file__).parent
NAMES = [path.relative_to(HERE / "samples").as_posix() for path in sorted((HERE / "samples").rglob("*.yaml"))]
SENTENCES = {"note"}


def as_released(values):
    return [close(value, rel=1e-5, abs=1e-14) if isinstance(value, float) else value for value in values]


@pytest.mark.parametrize("name", NAMES)
def test_a_released_sample_gives_its_released_result(name):
    released = json.loads((HERE / "results" / name).with_suffix(".json").read_text("utf-8"))
    report = run(name.partition("/")[0], HERE / "samples" / name)
    assert (report.name, report.unit, report.attention) == (released["name"], released["unit"], released["attention"])
    assert [report.summary[key] for key in released["summary"]] == as_released(released["summary"].values())
    assert set(released["tables"]) <= set(report.tables)
    for table, fields in released["tables"].items():
        for field in fields.keys() - SENTENCES:
            assert column(report, table, field) == as_released(fields[field]), f"{table}.{field}"
