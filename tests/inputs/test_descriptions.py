"""YAML as it is typed in Notepad."""

import pytest

from locotool import InputError, run
from locotool.inputs.descriptions import yaml_reader
from tests.helpers import column, refusal

SYSTEM = "name: Паливна система\nelements:\n  0123: 0.9\n  NO: 0,8\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1251"])
@pytest.mark.parametrize(
    "text",
    [
        SYSTEM,
        SYSTEM.replace("\n", "\r\n"),
        SYSTEM.replace("elements", "Elements"),
        SYSTEM.replace("  ", "\u00a0\u00a0"),
    ],
)
def test_names_stay_as_they_were_typed(write, text, encoding):
    report = run("reliability", write("system.yaml", text, encoding))
    assert (report.name, column(report, "elements", "element")) == ("Паливна система", ["NO", "0123"])
    assert column(report, "elements", "reliability") == [0.8, 0.9]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("elements:\n  a: 0.9\n  a: 0.8\n", "f.yaml:3: elements.a: is given twice"),
        ("elements: {a: 0.9}\ntarget: 0.5\nTarget: 0.6\n", "f.yaml:3: Target: is given twice"),
        ("elements: {a: 0,8, b: 0,9}\n", "a comma splits 0,8"),
        ("elements: {a: 0.9}\ntraget: 0.5\n", 'f.yaml:2: traget: is not a known key; did you mean "target"?'),
        ("elements:\n\ta: 0.9\n", "f.yaml:2: is not valid YAML"),
        ("elements:\n  a:\n", "f.yaml:2: elements.a: is empty"),
        ("elements: [a, b]\n", "f.yaml:1: elements: must be"),
        ("parts: parts.csv\nhorizon: 9 days\n", "is for locotool spares"),
        ("# nothing\n", "is empty"),
        ("- a\n", 'must be lines of "key: value"'),
        ("note: " + "[" * 101 + "]" * 101, "limit of 100 levels"),
        (
            "a0: &a0 [x]\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 9}]\n" for n in range(9)),
            "limit of 2,000,000 values",
        ),
        ("note: " + "[" * 100_000, "limit of 100 levels"),
        ("a: &a [*a]\n", "refers to no finished"),
    ],
    ids=lambda text: text[:30],
)
def test_refusals(write, text, words):
    assert words in refusal("reliability", write("f.yaml", text))


def test_a_list_of_decimal_commas_is_refused(write):
    text = "regimes:\n  - {up_time: 9, repair_time: 1, services: [0,8, 0,9]}\n"
    assert "f.yaml:2: regimes[0].services[0]: inside brackets" in refusal("flow", write("f.yaml", text))


def test_an_alias_counts_as_the_values_that_it_stands_for(write, monkeypatch):
    # The top level, elements, a, the note's list, and four values in it.
    monkeypatch.setattr(yaml_reader, "MOST_VALUES", 8)
    text = "elements: {a: 0.9}\nnote: [&x one, *x, *x, *x"
    assert run("reliability", write("f.yaml", text + "]")).summary["reliability"] == 0.9
    assert "limit of 8 values" in refusal("reliability", write("f.yaml", text + ", *x]"))


def test_a_file_past_the_size_limit_is_refused(write):
    assert "limit of 20 MB" in refusal("reliability", write("f.yaml", b"#" * 20_000_001))


def test_the_first_twenty_faults_come_at_once(write):
    lines = refusal(
        "reliability", write("f.yaml", "elements:\n" + "".join(f"  e{n}: 7\n" for n in range(30)))
    ).splitlines()
    assert [line.split(":")[1] for line in lines] == [str(line) for line in range(2, 22)]


def test_aliases_merges_and_overrides(write):
    text = "mission: 1 h\nelements:\n  a: &old {reliability: 0.5, note: spare}\n  b: {<<: *old, count: 2}\n  c: *old\n"
    assert (
        run("reliability", write("f.yaml", text), **{"elements.c.reliability": 0.25}).summary["reliability"] == 1 / 32
    )


@pytest.mark.parametrize(
    ("command", "source"), [("spare", {}), ("spares", 5), ("spares", "absent.yaml"), ("spares", "a\0b")]
)
def test_run_raises_only_input_error(command, source):
    with pytest.raises(InputError):
        run(command, source)
