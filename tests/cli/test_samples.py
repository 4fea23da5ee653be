"""`locotool example --to`."""

from pathlib import Path

import openpyxl
import pytest

from locotool import run
from tests.helpers import EVERY_SAMPLE, SAMPLES


@pytest.mark.parametrize("language", ["en", "uk"])
@pytest.mark.parametrize(("command", "path"), EVERY_SAMPLE)
def test_a_saved_sample_gives_the_same_answer(shell, command, path, language):
    name = path.relative_to(SAMPLES / command).with_suffix("").as_posix()
    assert shell("example", command, name, "--to", "depot", "--lang", language).code == 0
    saved, original = run(command, Path("depot", path.name)), run(command, path)
    assert (saved.summary, len(saved.warnings)) == (original.summary, len(original.warnings))
    assert not (language == "uk" and list(Path("depot").rglob("*.csv")))


def test_in_ukrainian_the_tables_are_workbooks_with_ukrainian_headers(shell):
    shell("example", "spares", "ledger", "--to", "depot", "--lang", "uk")
    sheet = openpyxl.load_workbook("depot/issues.xlsx").active
    assert next(sheet.values) == ("Код", "Дата", "Кількість")
    assert (sheet["A2"].value, sheet.column_dimensions["A"].number_format) == ("03410", "@")


def test_nothing_is_written_over(shell, write):
    write("depot/issues.csv", "my own")
    printed = shell("example", "spares", "ledger", "--to", "depot")
    assert (printed.code, "issues.csv" in printed.err) == (2, True)
    assert [(path.name, path.read_text()) for path in Path("depot").iterdir()] == [("issues.csv", "my own")]
