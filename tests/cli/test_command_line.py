import os
from pathlib import Path

import pytest

import locotool
from locotool.commands.catalogue import COMMANDS
from tests.helpers import SAMPLES

GOOD, WEAK = "elements: {a: 0.9}\ntarget: 0.5\n", "elements: {a: 0.4}\ntarget: 0.5\n"


def sources(printed):
    return [Path(result["source"]).name for result in printed.json["results"]]


def test_public_api_is_three_names():
    assert sorted(locotool.__all__) == ["InputError", "Report", "run"]


def test_json_has_its_fixed_shape(shell, write):
    document = shell("reliability", write("a.yaml", GOOD), "-f", "json").json
    result, report = document["results"][0], locotool.run("reliability", "a.yaml")
    assert (document["format"], document["command"], document["errors"]) == (1, "reliability", [])
    assert shell("--version").out == f"locotool {document['version']}\n"
    for key in ("source", "name", "unit", "headline", "attention", "summary", "tables", "warnings"):
        assert result[key] == getattr(report, key)


@pytest.mark.parametrize(
    ("text", "options", "code"),
    [(WEAK, [], 0), (WEAK, ["--check"], 1), (GOOD, ["--check"], 0), ("x: 1", ["--check"], 2)],
)
def test_exit_codes(shell, write, text, options, code):
    assert shell("reliability", write("a.yaml", text), *options).code == code


@pytest.mark.parametrize(
    "options",
    [
        ["--nope"],
        ["-f", "xml"],
        ["-o", "a.doc"],
        ["--plot", "a.gif"],
        ["-t", "elemnts"],
        ["--set", "target"],
        ["--set", "traget=1"],
        ["-o", "no/a.csv"],
    ],
)
def test_bad_usage_exits_with_2_and_says_why(shell, write, options):
    printed = shell("reliability", write("a.yaml", GOOD), *options)
    assert (printed.code, printed.out if "--plot" not in options else "") == (2, "")
    assert printed.err.strip()
    assert "locotool failed" not in printed.err


def test_one_bad_file_does_not_stop_a_batch(shell, write):
    write("d/c.yml", f"{GOOD}---\n{WEAK}")
    write("d/b.yaml", "elements:\n  a: 2\n")
    write("d/a.yaml", GOOD)
    write("d/notes.txt", "")
    printed = shell("reliability", "d", "-f", "json")
    assert (printed.code, sources(printed)) == (2, ["a.yaml", "c.yml", "c.yml"])
    assert [(error["source"], error["line"]) for error in printed.json["errors"]] == [(str(Path("d/b.yaml")), 2)]
    assert sources(shell("reliability", "d/*.yaml", "-f", "json")) == ["a.yaml"]


def test_quiet_prints_only_what_needs_attention(shell, write):
    assert shell("reliability", write("good.yaml", GOOD), "-q") == (0, "", "")
    assert sources(shell("reliability", "good.yaml", write("weak.yaml", WEAK), "-q", "-f", "json")) == ["weak.yaml"]


def test_options_and_set_override_the_file(shell, write):
    printed = shell(
        "reliability",
        write("a.yaml", GOOD),
        "--set",
        "elements.a=0,5",
        "--duplicate",
        "a",
        "--target",
        "80%",
        "-f",
        "json",
    )
    summary = printed.json["results"][0]["summary"]
    assert (summary["reliability_after"], summary["target"]) == (0.75, 0.8)


def test_an_input_is_never_written_over(shell, write):
    table = "part,demand\na,1 /year\n"
    write("parts.csv", table)
    printed = shell("spares", write("d.yaml", "parts: parts.csv\nhorizon: 9 days\n"), "-o", "./parts.csv")
    assert (printed.code, Path("parts.csv").read_text()) == (2, table)


def test_nothing_is_written_for_bad_input(shell, write):
    write("out.csv", "earlier")
    assert shell("reliability", write("a.yaml", "x: 1"), "-o", "out.csv").code == 2
    assert Path("out.csv").read_text() == "earlier"


@pytest.mark.parametrize("trouble", [KeyboardInterrupt(), OSError(28, "No space left on device")])
def test_a_write_that_is_cut_short_leaves_the_earlier_file(shell, write, monkeypatch, trouble):
    def fail(_):
        raise trouble

    monkeypatch.setattr(os, "fsync", fail)
    write("out.csv", "earlier")
    assert shell("reliability", write("a.yaml", GOOD), "-o", "out.csv").code == 2
    assert (Path("out.csv").read_text(), len(list(Path().iterdir()))) == ("earlier", 2)


def test_an_unreadable_file_is_named(shell, write, monkeypatch):
    def refuse(*_, **__):
        raise PermissionError(13, "Permission denied")

    write("a.yaml", GOOD)
    monkeypatch.setattr(Path, "open", refuse)
    assert shell("reliability", "a.yaml") == (
        2,
        "",
        "a.yaml: cannot be read: permission denied; close it if it is open in another program\n",
    )


@pytest.mark.parametrize("command", [name for name, each in COMMANDS.items() if each.takes_files])
def test_each_starter_runs_on_its_own(shell, write, command):
    assert shell(command, write("start.yaml", shell("example", command).out)).code == 0


@pytest.mark.parametrize("command", ["spares", "reliability", "interval", "cost-period", "fit"])
def test_summary_has_the_same_fields_whatever_was_asked(shell, command):
    results = shell(command, SAMPLES / command, "-f", "json").json["results"]
    assert len({tuple(result["summary"]) for result in results}) == 1 < len(results)


def test_example_lists_every_sample(shell):
    listed = shell("example").out
    assert [path for path in SAMPLES.rglob("*.yaml") if path.stem not in listed] == []


@pytest.mark.parametrize("command", [*COMMANDS, "example"])
def test_help_fits_80_columns(shell, command):
    printed = shell(command, "--help")
    assert (printed.code, max(map(len, printed.out.splitlines())) <= 80) == (0, True)


def test_a_warning_names_its_file_once(shell, write):
    write("pumps.yaml", "elements: {pump: 0.9}\nstructure: {parallel: [pump, pump]}\n")
    said = shell("reliability", "pumps.yaml").err
    assert said.startswith("pumps.yaml:2: warning: ")
    assert said.count("pumps.yaml") == 1


def test_an_option_given_twice_uses_the_last_and_says_so(shell, write):
    printed = shell("reliability", write("a.yaml", GOOD), "-o", "first.csv", "--output=last.csv")
    assert (printed.code, Path("first.csv").exists(), Path("last.csv").exists()) == (0, False, True)
    assert printed.err == "--output was given more than once, and only the last is used.\n"


def test_flags_and_repeatable_options_may_come_twice_unremarked(shell, write):
    path = write("a.yaml", GOOD)
    printed = shell("reliability", path, path, "-qq", "--set", "target=0.6", "--set", "name=--set")
    assert (printed.code, printed.err) == (0, "")
