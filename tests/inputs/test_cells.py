"""A cell means what it shows, alike in every format."""

import re
import zipfile
from datetime import date, timedelta

import pytest
import xlsxwriter

from locotool import run
from locotool.inputs.tables.number_format import shown_number
from tests.helpers import answer, by_part, close, column, refusal, warned
from tests.sheets import ERROR, WITH_FORMATS, Sheet, Shown, ods_content, pack_ods, saved

HEADER = ["part", "demand (per year)", "on_hand"]
every_format = pytest.mark.parametrize("form", WITH_FORMATS)
pytestmark = pytest.mark.usefixtures("write")


def spares(name, **keys):
    return run("spares", name, horizon="1 year", **keys)


@pytest.mark.parametrize(
    ("value", "format", "code"),
    [
        (41722, r"0000\-00", "0417-22"),
        (417, "00000", "00417"),
        (12.1, "0.00", "12.10"),
        (417, '"TE-"0000;[Red]-0', "TE-0417"),
        (100417, "#,##0", "100417"),
        (100417, "#,##0.00", "100417.00"),
        (12.345, "0.0", "12.345"),
        (318732000000, "0.00E+00", "318732000000"),
        (7, "General", "7"),
    ],
)
def test_a_code_keeps_its_format_and_all_its_digits(value, format, code):
    assert shown_number(float(value), format) == code


@every_format
def test_codes_are_as_shown_and_quantities_as_stored(form):
    codes = [Shown(41722, r"0000\-00", "0417-22"), Shown(417, "00000", "00417"), Shown(12.1, "0.00", "12,10")]
    codes += [Shown(318732000123, "General", "3.18732E+11"), Shown(100417, "#,##0", "100 417")]
    report = spares(saved(form, parts=[HEADER, *([code, Shown(2.46, "0", "2"), 0] for code in codes)]))
    assert by_part(report, "mean_demand") == dict.fromkeys(
        ["0417-22", "00417", "12.10", "318732000123", "100417"], close(2.46)
    )


@every_format
@pytest.mark.parametrize("header", ["risk", "risk, %"])
def test_five_percent_is_five_percent_under_any_header(form, header):
    name = saved(form, parts=[["part", "demand (per year)", header], ["a", 20, Shown(0.05, "0%", "5%")]])
    assert column(spares(name), "parts", "stock") == [28]


@every_format
def test_times_are_hours(form):
    spans = [timedelta(hours=38), timedelta(hours=2.5), "2:30", "38 h"]
    name = saved(
        form, parts=[["part", "demand (per h)", "repair_time"], *([f"p{at}", 1, span] for at, span in enumerate(spans))]
    )
    assert column(spares(name), "parts", "mean_demand") == [close(38), close(2.5), close(2.5), close(38)]


@every_format
def test_a_date_shown_as_a_month_is_that_whole_month(form):
    months = [Shown(date(2025, month, 1), "mmm yyyy", f"{date(2025, month, 1):%b %Y}") for month in (1, 2)]
    name = saved(form, ledger=[["part", "date", "quantity"], *(["a", month, 3] for month in months)])
    assert spares(name).summary["history_span"] == "2025-01 to 2025-02"


@every_format
def test_an_error_is_refused_only_in_a_used_column(form):
    assert ":2: on_hand: the spreadsheet shows" in refusal(
        "spares", saved(form, parts=[HEADER, ["a", 1, ERROR]]), horizon="1 year"
    )
    assert spares(saved(form, parts=[[*HEADER, "remark"], ["a", 1, 2, ERROR]])).warnings == []


@pytest.mark.parametrize("text", ["#ЗНАЧ!", "#Н/Д", "#ИМЯ?", "Помилка:502", "#¡DIV/0!", "#####"])
def test_errors_in_other_languages(write, text):
    name = write("p.csv", f"part;demand (per year)\n{text};1\n")
    assert f"the spreadsheet shows {text}" in refusal("spares", name, horizon="1 year")


@every_format
def test_a_merged_cell_holds_for_its_rows_but_an_amount_cannot(form):
    rows = [[*HEADER, "price"], ["a", 1, 3, 50], ["b", 2, 3, None]]
    assert column(spares(saved(form, parts=Sheet(rows, [(1, 3, 2, 3)]))), "parts", "price") == [50, 50]
    assert ":2: on_hand: is merged" in refusal(
        "spares", saved(form, parts=Sheet(rows, [(1, 2, 2, 2)])), horizon="1 year"
    )


@every_format
def test_a_record_merged_over_two_rows_counts_once(form):
    rows = [HEADER, ["a", 1, 3], [None] * 3, ["b", 2, 4]]
    name = saved(form, parts=Sheet(rows, [(1, at, 2, at) for at in range(3)]))
    assert by_part(spares(name), "owned") == {"a": 3, "b": 4}


@pytest.mark.parametrize("blank", ["NA", "n/a", "н/д", "-", "—"])
def test_words_for_a_blank(write, blank):
    assert column(spares(write("p.csv", f"part;demand (per year);price\na;1;{blank}\n")), "parts", "price") == [None]


@pytest.mark.parametrize("code", ["3.18732E+11", "3,18732E+11", 3187320000000000001.0])
def test_a_ruined_code_is_refused(code):
    assert ":2: part:" in (message := refusal("spares", saved("xlsx", parts=[HEADER, [code, 1, 0]]), horizon="1 year"))
    assert "lost its last digits" in message


@pytest.mark.parametrize("code", [date(2025, 3, 1), "01.бер", "1-Mar", "01.03.2025"])
def test_a_code_that_is_a_date_is_warned_of(code):
    assert warned(spares(saved("xlsx", parts=[HEADER, [code, 1, 0]])), "is a date")


@pytest.mark.parametrize("code", ["12.10.15", "12-PUM", "3E11", "2ТЕ116.00.01"])
def test_other_codes_are_not(code):
    assert spares(saved("xlsx", parts=[HEADER, [code, 1, 0]])).warnings == []


def test_true_is_not_one():
    assert "TRUE" in refusal("spares", saved("xlsx", parts=[HEADER, ["a", 1, 1], ["b", 1, True]]), horizon="1 year")


@pytest.mark.parametrize(("stored", "is_read"), [(0, False), (10, True)])
def test_a_formula_is_read_only_with_its_result(stored, is_read):
    with xlsxwriter.Workbook("book.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, HEADER)
        sheet.write_row(1, 0, ["a", 1])
        sheet.write_formula(1, 2, "=5*2", None, stored)
    if is_read:
        assert by_part(spares("book.xlsx"), "owned") == {"a": 10}
    else:
        assert "formula that was never calculated" in refusal("spares", "book.xlsx", horizon="1 year")


def ods_row(*cells):
    return f"<table:table-row>{''.join(cells)}</table:table-row>"


def ods_parts(*cells):
    header = (f"<table:table-cell><text:p>{text}</text:p></table:table-cell>" for text in HEADER)
    return pack_ods("book.ods", ods_content(f"<table:table>{ods_row(*header)}{ods_row(*cells)}</table:table>"))


def test_a_comment_changes_nothing_and_a_formula_needs_its_result():
    comment = "<office:annotation><text:p>5 more in the yard</text:p></office:annotation>"
    code = (
        '<table:table-cell office:value-type="float" '
        f'office:value="417">{comment}<text:p>00417</text:p></table:table-cell>'
    )
    assert by_part(spares(ods_parts(code, code, code)), "owned") == {"00417": 417}
    formula = '<table:table-cell table:formula="of:=5*2"/>'
    assert "never calculated" in refusal("spares", ods_parts(code, code, formula), horizon="1 year")


@pytest.mark.parametrize(
    "change",
    [
        lambda xml: re.sub(r' r="[A-Z]*\d+"', "", xml),
        lambda xml: re.sub(r'<c (r="\w+") (s="\d+")', r"<c \2 \1", xml).replace('"', "'"),
        lambda xml: re.sub(r"<(/?)(?=\w)", r"<\1x:", xml).replace("xmlns=", "xmlns:x="),
    ],
    ids=["no addresses", "another order", "prefixes"],
)
def test_xlsx_from_other_programs(change):
    plain = saved("xlsx", parts=[HEADER, [Shown(417, "00000", ""), 1, 2]])
    with zipfile.ZipFile(plain) as source, zipfile.ZipFile("other.xlsx", "w") as other:
        for name in source.namelist():
            text = source.read(name).decode()
            other.writestr(name, change(text) if "worksheets/" in name else text)
    assert answer(spares("other.xlsx")) == answer(spares(plain))
