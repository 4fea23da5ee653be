import zipfile
from datetime import date

import openpyxl
import pytest
import xlwt

from locotool import run
from locotool.inputs.tables import workbook
from tests.helpers import column, refusal

PARTS = [
    ["Залишки на складі"],
    [],
    ["Код", "Витрата, шт/рік", "Час ремонту, діб", "Ціна"],
    ["007", 12.5, None, 1.234],
    [15, 30, 10, 7],
]
LEDGER = [["part", "date", "quantity"], ["007", date(2025, 1, 2), 3], ["007", date(2025, 2, 27), 5]]
ERROR = "#DIV/0!"


def save_xlsx(name, sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(name)


def save_xls(name, sheets):
    book = xlwt.Workbook()
    for title, rows in sheets.items():
        sheet = book.add_sheet(title)
        for index, row in enumerate(rows):
            for position, cell in enumerate(row):
                if cell == ERROR:
                    sheet.row(index).set_cell_error(position, cell)
                elif cell is not None:
                    sheet.write(
                        index, position, cell, xlwt.easyxf(num_format_str="DD.MM.YYYY" * isinstance(cell, date) or None)
                    )
    book.save(name)


def save_ods(name, sheets):
    def cell(value):
        kind = "date" if isinstance(value, date) else "string" if isinstance(value, str) else "float"
        stored = "date-value" if kind == "date" else "string-value" if kind == "string" else "value"
        attributes = f'office:value-type="{kind}" office:{stored}="{"" if value == ERROR else value}"'
        return (
            "<table:table-cell/>"
            if value is None
            else f"<table:table-cell {attributes}><text:p>{value}</text:p></table:table-cell>"
        )

    def table(title, rows):
        inner = "".join(f"<table:table-row>{''.join(map(cell, row or [None]))}</table:table-row>" for row in rows)
        return f'<table:table table:name="{title}">{inner}</table:table>'

    spaces = " ".join(
        f'xmlns:{each}="urn:oasis:names:tc:opendocument:xmlns:{each}:1.0"' for each in ("office", "table", "text")
    )
    tables = "".join(map(table, sheets, sheets.values()))
    body = f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>"
    with zipfile.ZipFile(name, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr("content.xml", f"<office:document-content {spaces}>{body}</office:document-content>")


@pytest.fixture(params=["xlsx", "xls", "ods"])
def book(request, write):
    def saved(**sheets):
        {"xlsx": save_xlsx, "xls": save_xls, "ods": save_ods}[request.param](f"book.{request.param}", sheets)
        return f"book.{request.param}"

    return saved


def test_workbook_reads_like_a_clean_table(book, write):
    clean = write("p.csv", "part,demand (per year),repair_time (days),price\n007,12.5,,1.234\n15,30,10,7\n")
    saved = book(cover=[["Depot 7"]], parts=PARTS)
    assert run("spares", saved, horizon="9 days").tables == run("spares", clean, horizon="9 days").tables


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
    save_xlsx("book.xlsx", {"parts": PARTS})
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
    monkeypatch.setattr(workbook, "LARGEST_TABLE", 1000)
    assert "unpacked" in refusal("spares", edited(lambda sheet: None), horizon="9 days")


def test_a_damaged_workbook_is_refused(write):
    assert "book.xlsx: is damaged" in refusal("spares", write("book.xlsx", b"PK\x03\x04 and no more"))
