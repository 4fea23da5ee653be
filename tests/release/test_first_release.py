"""The samples of version 0.1.0 still open, and give every field and value that they gave then.

Nothing in `samples` or `results` is ever edited. A table is stored by columns, to ten digits. Where a result has been
corrected since, `corrected/COMMAND.txt` names the sample and its fields, which must then still exist.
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


def corrected(name):
    """From lines such as "ledger.yaml: summary.order_cost parts.stock"."""
    command, _, sample = name.partition("/")
    path = HERE / "corrected" / f"{command}.txt"
    lines = path.read_text("utf-8").splitlines() if path.exists() else []
    return {field for line in lines if line.startswith(f"{sample}:") for field in line.split()[1:]}


@pytest.mark.parametrize("name", NAMES)
def test_a_released_sample_gives_its_released_result(name):
    released = json.loads((HERE / "results" / name).with_suffix(".json").read_text("utf-8"))
    report = run(name.partition("/")[0], HERE / "samples" / name)
    assert (report.name, report.unit, report.attention) == (released["name"], released["unit"], released["attention"])
    changed = corrected(name)
    assert set(released["summary"]) <= set(report.summary)
    summary = {key: value for key, value in released["summary"].items() if f"summary.{key}" not in changed}
    assert [report.summary[key] for key in summary] == as_released(summary.values())
    assert set(released["tables"]) <= set(report.tables)
    for table, fields in released["tables"].items():
        for field in fields.keys() - SENTENCES:
            values = column(report, table, field)
            assert f"{table}.{field}" in changed or values == as_released(fields[field]), f"{table}.{field}"
