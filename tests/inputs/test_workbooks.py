from datetime import date
from functools import partial

import openpyxl
import pytest

from locotool import run
from locotool.inputs.tables.formats import archive
from tests import sheets
from tests.helpers import answer, column, refusal, warned
from tests.sheets import ERROR, WITH_SHEETS

PARTS = [
    ["Залишки на складі"],
    [],
    ["Код", "Витрата, шт/рік", "Час ремонту, діб", "Ціна"],
    ["007", 12.5, None, 1.234],
    [15, 30, 10, 7],
]
LEDGER = [["part", "date", "quantity"], ["007", date(2025, 1, 2), 3], ["007", date(2025, 2, 27), 5]]


@pytest.fixture(params=WITH_SHEETS)
def book(request, write):
    return partial(sheets.saved, request.param)


def test_workbook_reads_like_a_clean_table(book, write):
    clean = write("p.csv", "part,demand (per year),repair_time (days),price\n007,12.5,,1.234\n15,30,10,7\n")
    saved = book(cover=[["Depot 7"]], parts=PARTS)
    assert answer(run("spares", saved, horizon="9 days")) == answer(run("spares", clean, horizon="9 days"))


def test_excel_dates(book):
    assert (
        run("spares", {"history": book(ledger=LEDGER), "horizon": "9 days"}).summary["history_span"]
        == "2025-01 to 2025-02"
    )


def test_an_error_cell_is_not_taken_for_a_blank(book):
    saved = book(parts=[*PARTS, ["x", 1, ERROR, 1]])
    assert ":6: repair_time (Час ремонту, діб): the spreadsheet shows #DIV/0!" in refusal(
        "spares", saved, horizon="9 days"
    )


def test_a_percent_cell_under_a_percent_header_is_not_divided_twice(book):
    def risks(*cells):
        return book(parts=[["part", "demand (per year)", "risk, %"], *([f"p{cell}", 20, cell] for cell in cells)])

    assert "0.05 could be a share or a percentage" in refusal("spares", risks(0.05, 0.01), horizon="1 year")
    assert column(run("spares", risks(5, 0.5), horizon="1 year"), "parts", "stock") == [28, 32]


def test_two_likely_sheets_need_a_choice(book):
    saved = book(north=PARTS, south=PARTS[:-1])
    assert "choose one with --sheet" in refusal("spares", saved, horizon="9 days")
    assert run("spares", saved, horizon="9 days", sheet="South").summary["parts"] == 1


def edited(change):
    sheets.saved("xlsx", parts=PARTS)
    saved = openpyxl.load_workbook("book.xlsx")
    change(saved["parts"])
    saved.save("book.xlsx")
    return "book.xlsx"


def test_zeros_that_a_format_shows_are_kept(write):
    saved = edited(lambda sheet: setattr(sheet["A5"], "number_format", "00000"))
    assert column(run("spares", saved, horizon="9 days"), "parts", "part") == ["007", "00015"]


@pytest.mark.parametrize(
    ("cell", "value", "words"), [("C4", "=5*2", "never calculated"), ("XFD1000000", 1, "limit of 50,000,000 cells")]
)
def test_cells_that_cannot_be_read_are_refused(write, cell, value, words):
    assert words in refusal("spares", edited(lambda sheet: sheet.__setitem__(cell, value)), horizon="9 days")


def test_a_workbook_too_large_unpacked_is_refused(write, monkeypatch):
    monkeypatch.setattr(archive, "LARGEST_TABLE", 1000)
    assert "unpacked" in refusal("spares", edited(lambda sheet: None), horizon="9 days")


def test_a_damaged_workbook_is_refused(write):
    assert "book.xlsx: is damaged" in refusal("spares", write("book.xlsx", b"PK\x03\x04 and no more"))


def test_sheets_are_read_as_one(book):
    later = [["date", "note", "part", "quantity"], [date(2025, 3, 30), "", "007", 4]]
    name = book(cover=[["Depot 7"]], winter=LEDGER, spring=later, stock=[["part", "on_hand"], ["007", 90]])
    for sheet in ("all", ["winter", "SPRING"]):
        report = run("spares", {"parts": name, "history": {"file": name, "sheet": sheet}}, horizon="9 days")
        assert (report.summary["history_span"], column(report, "parts", "owned")) == ("2025-01 to 2025-03", [90])
    assert column(run("spares", name, history=name, sheet="all", horizon="9 days"), "parts", "owned") == [90]


def test_a_fault_names_its_sheet(book):
    name = book(winter=LEDGER, spring=[LEDGER[0], ["007", "soon", 1]])
    assert f"{name} [spring]:2: date" in refusal("spares", name, sheet="all", horizon="9 days")


def test_a_sheet_that_is_not_there_is_refused(book):
    assert "the sheets are" in refusal("spares", book(parts=PARTS), sheet="north", horizon="9 days")
    assert 'did you mean "north"' in refusal("spares", book(north=PARTS, south=PARTS), sheet="nort", horizon="9 days")


def test_a_vast_sheet_that_is_not_read_blocks_nothing(write):
    name = edited(lambda sheet: sheet.parent.create_sheet("notes").__setitem__("XFD1000000", 1))
    report = run("spares", name, horizon="9 days")
    assert report.summary["parts"] == 2
    assert warned(report, 'sheet "notes"')
    assert run("spares", name, horizon="9 days", sheet="parts").warnings == []
