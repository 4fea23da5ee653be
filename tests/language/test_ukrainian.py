"""What a person reads follows the language. What a program reads does not."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

import locotool
from locotool.commands.catalogue import COMMANDS
from tests.helpers import EVERY_SAMPLE, ROOT, SAMPLES, refusal

STARTER = SAMPLES / "spares/starter.yaml"
# They are never a key, an option or a unit.
ENGLISH = re.compile(r"(?<![\w-])(?:the|is|are|and|with|not|for|that|than|every|each|or|an|has|it)(?![\w:-])", re.I)


def english_in(text):
    return ENGLISH.findall(text)


@pytest.mark.parametrize(("command", "path"), [*EVERY_SAMPLE, ("nomogram", None)])
def test_a_sample_has_the_same_values_in_ukrainian_words(shell, command, path):
    english, ukrainian = locotool.run(command, path), locotool.run(command, path, lang="uk")
    assert (ukrainian.summary, ukrainian.tables, ukrainian.unit) == (english.summary, english.tables, english.unit)
    assert len(ukrainian.warnings) == len(english.warnings)
    printed = shell(command, *filter(None, [path]), "--lang", "uk")
    own_words = re.sub("#.*", "", path.read_text("utf-8")) if path else ""
    assert set(english_in(printed.out + printed.err)) <= set(english_in(own_words))
    assert max(len(line) for line in printed.out.splitlines() if not line.startswith("life:")) <= 80


@pytest.mark.parametrize("command", ["", "example", *COMMANDS])
def test_help(shell, command):
    printed = shell(*command.split(), "--help", "--lang", "uk")
    assert (printed.code, english_in(printed.out)) == (0, [])
    assert printed.out.startswith("Використання: locotool")


@pytest.mark.parametrize(
    "arguments",
    [
        "",
        "spars",
        "spares",
        "spares --rsk 1",
        "spares --risk",
        "spares --check=1",
        "spares a -f xml",
        "spares a -j 0",
        "spares a --column x",
        "nomogram a",
        "spares absent.yaml",
        "spares . -o a.doc",
        "example spares none",
    ],
)
def test_errors_of_usage(shell, arguments):
    printed = shell("--lang", "uk", *arguments.split())
    assert (printed.code, english_in(printed.err)) == (2, [])
    assert re.search("[а-я]{4}", printed.err)


@pytest.mark.parametrize(
    "text", ["parts: [", "parts: {a: 1}", "risk: [1]", "fleat: 2", "a: b: c", "- 1", "risk: 5\nparts: no.csv"]
)
def test_errors_of_a_description(write, text):
    message = refusal("spares", write("depot.yaml", text), lang="uk")
    assert english_in(message) == []
    assert re.search("[а-я]{4}", message)


def test_the_variable_sets_the_language_and_the_option_wins(shell, monkeypatch):
    monkeypatch.setenv("LOCOTOOL_LANG", "uk_UA.UTF-8")
    assert "Замовте 2 з 4 позицій на суму 24 240." in shell("spares", STARTER).out
    assert locotool.run("spares", STARTER).headline.startswith("Замовте")
    assert "Order 2 of 4" in shell("spares", STARTER, "--lang=en").out


def test_an_unknown_language_is_refused_with_the_known_ones(shell):
    printed = shell("spares", STARTER, "--lang", "de")
    assert (printed.code, printed.out) == (2, "")
    assert "en, uk" in printed.err
    assert "en, uk" in refusal("spares", STARTER, lang="de")


def test_decimal_commas_and_local_dates(shell):
    printed = shell("spares", SAMPLES / "spares/sap.yaml", "--lang", "uk").out
    assert re.search("[0-9],[0-9]+ %", printed)
    assert "01.2025" in printed


def test_a_batch_of_processes_speaks_it_too(shell):
    results = shell("spares", STARTER, STARTER, "-j", 2, "-f", "json", "--lang", "uk").json["results"]
    assert all(result["headline"].startswith("Замовте") for result in results)


@pytest.mark.parametrize(("command", "path"), EVERY_SAMPLE)
def test_only_the_comments_of_a_sample_change(shell, command, path):
    text = shell("example", command, path.relative_to(SAMPLES / command).as_posix(), "--lang", "uk").out
    assert yaml.safe_load(text) == yaml.safe_load(path.read_text("utf-8"))
    assert english_in(" ".join(re.findall("# .*", text))) == []


def test_the_page_declares_its_language(shell):
    assert shell("spares", STARTER, "--lang", "uk", "-o", "order.html").code == 0
    page = Path("order.html").read_text("utf-8")
    assert '<html lang="uk">' in page
    assert english_in(re.sub(r"(?s)<style.*?</style>|<[^>]*>", " ", page)) == []


@pytest.mark.parametrize(("encoding", "word"), [("cp866", "позицiй"), ("cp1251", "позицій"), ("ascii", "24 240")])
def test_a_console_that_lacks_letters(encoding, word):
    command = [sys.executable, "-m", "locotool", "spares", STARTER, "--lang", "uk"]
    done = subprocess.run(command, cwd=ROOT, env=os.environ | {"PYTHONIOENCODING": encoding}, capture_output=True)
    assert done.returncode == 0
    assert word in done.stdout.decode(encoding)
    assert (b"PYTHONIOENCODING" in done.stderr) == (encoding == "ascii")
