"""No text makes a reader raise anything but InputError."""

import json
import math
from contextlib import suppress

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from locotool import InputError
from locotool.commands.runner import Request, answer_source
from locotool.inputs.descriptions.sources import InputFile
from locotool.inputs.text import decode
from locotool.inputs.values import units
from locotool.inputs.values.dates import parse_date, parse_month, settle_order
from locotool.inputs.values.numbers import MONEY, parse_number
from locotool.outputs import Answers, render_file, terminal
from locotool.report.result import Wanted
from tests.helpers import SAMPLES

PIECES = [
    *"0123456789.,-+e%/: \t\u00a0T",
    "00",
    "31",
    "2025",
    "1e308",
    "1e-320",
    "km",
    "per",
    "год",
    "day",
    "h",
    "тис.",
    "Jan",
    "²",
    "٣",
]
VALUES = st.one_of(st.text(), st.lists(st.sampled_from(PIECES), max_size=9).map("".join))
CELLS = [
    "",
    "0",
    "1",
    "2,5",
    "1.234",
    "7",
    "1e50",
    "-1",
    "5 days",
    "9 km",
    "3 /year",
    "a",
    "end",
    "running",
    "Total",
    "01.02.2025",
    "2025-03-30",
    '"',
    "#N/A",
]
HEADERS = {
    "spares": [
        "part",
        "demand",
        "mtbf (km)",
        "installed",
        "repair_time",
        "price",
        "pack",
        "2025-01",
        "2025-02",
        "failures",
        "observed_for",
    ],
    "flow": ["locomotive", "at", "date", "event", "subsystem", "downtime", "count"],
    "fit": ["life", "status", "count", "entry", "life_from"],
}


def answered_or_refused(command, data):
    outcome = answer_source(Request(command, (), Wanted(charts=True)), InputFile("<stdin>", data))
    assert outcome.results or outcome.faults
    assert [fault for fault in outcome.faults if "locotool failed" in fault.message] == []
    answers = Answers(command, outcome.results, outcome.faults)
    assert len(json.loads(render_file(".json", answers))["results"]) == len(outcome.results)
    if outcome.results:
        assert " nan" not in outcome.results[0].headline
        assert terminal.render(answers, terminal.Screen())


@given(VALUES)
def test_value_readers(text):
    readers = [
        lambda: parse_number(text, MONEY),
        lambda: units.parse_quantity(text, units.WEAR_RATE, MONEY)[0],
        lambda: units.parse_unit(text).size,
        lambda: sum(filter(None, units.add_usage(units.Usage(), text))),
        lambda: parse_date(text, settle_order([text])),
        lambda: parse_month(text) or 0,
    ]
    for read in readers:
        with suppress(InputError):
            assert math.isfinite(read())


@given(st.binary())
def test_decoding(data):
    with suppress(InputError):
        assert "\r" not in decode(data, "file")


@given(
    st.one_of(st.binary(), st.text("ab:-[]{},&*!?|>'\"#%< \n01").map(str.encode)),
    st.sampled_from(["reliability", "fit"]),
)
def test_any_bytes_as_a_file(data, command):
    answered_or_refused(command, data)


@pytest.mark.parametrize("command", HEADERS)
@given(data=st.data())
def test_any_table(command, data):
    names = HEADERS[command][:2] + data.draw(st.lists(st.sampled_from(HEADERS[command][2:]), unique=True, max_size=3))
    cells = st.lists(st.sampled_from(CELLS[1:6] * 4 + CELLS), min_size=len(names), max_size=len(names))
    rows, delimiter = data.draw(st.lists(cells, max_size=4)), data.draw(st.sampled_from(";,\t"))
    answered_or_refused(command, "\n".join(map(delimiter.join, [names, *rows])).encode())


def slots(node):
    for key in range(len(node)) if isinstance(node, list) else node if isinstance(node, dict) else ():
        yield node, key
        yield from slots(node[key])


SELF_CONTAINED = [
    path
    for path in sorted(SAMPLES.glob("*/*.yaml"))
    if ".csv" not in path.read_text() and "file:" not in path.read_text()
]


@pytest.mark.parametrize("path", SELF_CONTAINED, ids=lambda path: f"{path.parent.name}/{path.stem}")
@settings(max_examples=25)
@given(data=st.data())
def test_any_change_to_a_sample(path, data):
    description = yaml.load(path.read_text(), yaml.BaseLoader)
    for _ in range(data.draw(st.integers(1, 2))):
        node, key = data.draw(st.sampled_from(list(slots(description))))
        unit = node[key].partition(" ")[2] if isinstance(node[key], str) else ""
        sizes = [f"{size} {unit}" for size in ("0", "1", "1e-12", "1e12", "1e-55", "1e55", "0.999999999999")]
        node[key] = data.draw(st.sampled_from([*sizes, None, [], {}, "x", ["1"], {"a": "1"}]))
    answered_or_refused(path.parent.name, json.dumps(description).encode())
