"""Headers and rows as reports lay them out. Every ledger here issues 10 of "a" and 30 of "b" each month."""

from datetime import date

import pytest

from locotool import run
from tests.helpers import by_part, close, read_as, reasons, refusal, warned
from tests.sheets import SAVERS, WITH_FORMATS, WITH_OUTLINES, Sheet, csv_text, saved

pytestmark = pytest.mark.usefixtures("write")
DAYS = [date(2025, month, 26) for month in range(1, 13)]
ENTRIES = [(part, day, amount) for day in DAYS for part, amount in (("a", 10), ("b", 30))]
MONTHLY = {"a": close(10), "b": close(30)}
MONTHS = ("Січень Лютий Березень Квітень Травень Червень Липень Серпень Вересень Жовтень Листопад Грудень").split()  # noqa: SIM905


def spares(name, **keys):
    return run("spares", name, horizon="1 month", **keys)


def read_cleanly(name, **keys):
    report = spares(name, **keys)
    assert (by_part(report, "mean_demand"), report.warnings) == (MONTHLY, [])
    return report


def check_nested_report(name, balance):
    """Alone it is a ledger, and says that its balance went unused. The hint brings that in."""
    alone = spares(name)
    assert (by_part(alone, "mean_demand"), by_part(alone, "owned")) == (MONTHLY, {"a": 0, "b": 0})
    assert alone.warnings == [
        'The report was read as a ledger, so "Кінцевий залишок" was not used. To count it as the stock in hand, '
        f'name the file a second time: add --history "{name}".'
    ]
    assert by_part(read_cleanly(name, history=name), "owned") == {"a": balance, "b": balance}


IN_AND_OUT = [[part, day, 70, 700, amount, amount * 10] for part, day, amount in ENTRIES]
SUBHEADS = ["Кількість", "Сума"] * 2
STACKED = {
    "names above": [["Код", "Дата", "Прихід", None, "Витрата", None], [None, None, *SUBHEADS]],
    "names below": [[None, None, "Прихід", None, "Витрата", None], ["Код", "Дата", *SUBHEADS]],
    "quantity above": [
        ["Код", "Дата", "Кількість", "Сума", "Кількість", "Сума"],
        [None, None, "Прихід", "Прихід", "Витрата", "Витрата"],
    ],
    "three rows, numbered": [
        ["Рух запчастин за 2025 рік"],
        ["Склад:", "Головний"],
        ["Код", "Дата", "Оборот", None, None, None],
        [None, None, "дебет", None, "кредит", None],
        [None, None, "кол-во", "сумма", "кол-во", "сумма"],
        [1, 2, 3, 4, 5, 6],
    ],
    "units": [["Код", "Дата", "Прихід", None, "Витрата", None], [None, None, "шт", "грн", "шт", "грн"]],
    "one row": [["Код", "Дата", "Количество Приход", "Сумма Приход", "Витрата / Кількість", "Витрата / Сума"]],
}


@pytest.mark.parametrize("header", STACKED)
@pytest.mark.parametrize("form", ["csv", "xlsx"])
def test_stacked_headers(form, header):
    read_cleanly(saved(form, ledger=STACKED[header] + IN_AND_OUT))


@pytest.mark.parametrize("form", WITH_FORMATS)
def test_a_merged_header(form):
    merges = [(0, 0, 1, 0), (0, 1, 1, 1), (0, 2, 0, 3), (0, 4, 0, 5)]
    report = read_cleanly(saved(form, ledger=Sheet(STACKED["names above"] + IN_AND_OUT, merges)))
    assert read_as(report) == {
        "Код": "part",
        "Дата": "date",
        "Прихід / Кількість": "received",
        "Прихід / Сума": None,
        "Витрата / Кількість": "issued",
        "Витрата / Сума": None,
    }


@pytest.mark.parametrize("wanted", ["Витрата / Кількість", "витрата/кількість", "Витрата", "column E"])
def test_a_stacked_header_can_be_named(wanted):
    rows = [*STACKED["names above"], ["a", DAYS[0], 5, 50, None, None], *IN_AND_OUT]
    assert reasons(read_cleanly(saved("csv", ledger=rows), columns={"quantity": wanted}))["receipt"] == 1


def test_letters_can_describe_a_table_with_no_header():
    letters = {"part": "column A", "date": "column B", "quantity": "column C"}
    assert reasons(read_cleanly({"history": saved("csv", ledger=ENTRIES)}, columns=letters)) == {"used": 24}


def test_two_columns_join_with_a_hyphen(write):
    name = write("log.csv", "Серія;Номер;at;event\nВЛ80;12;5;failure\nЧС4;12;7;failure\n")
    report = run("flow", name, columns={"locomotive": "Серія + Номер"})
    assert sorted(row["locomotive"] for row in report.tables["locomotives"]) == ["ВЛ80-12", "ЧС4-12"]


@pytest.mark.parametrize(
    ("header", "each_month"),
    [
        ([["Код", 2025, *[None] * 11], [None, *MONTHS]], lambda amount: [amount]),
        ([["Код", *(f"{month} 2025 р., шт" for month in MONTHS)]], lambda amount: [amount]),
        (
            [
                ["Код", *(cell for month in MONTHS for cell in (f"{month} 2025", None, None))],
                [None, *["Прихід", "Витрата", "Сума"] * 12],
            ],
            lambda amount: [70, amount, 700],
        ),
    ],
)
def test_months_in_stacked_headers(header, each_month):
    first, *lower = header
    rows = [
        ["Залишок", *first],
        *([None, *row] for row in lower),
        [0, "a", *each_month(10) * 12],
        [0, "b", *each_month(30) * 12],
    ]
    read_cleanly(saved("csv", parts=rows))


def test_of_two_dated_balances_the_later_is_the_stock():
    header = ["Код", "Залишок на 31.12.2025", "Залишок на 01.01.2025", "Залишок на початок", "demand (per year)"]
    assert by_part(spares(saved("csv", parts=[header, ["a", 7, 50, 50, 1]])), "owned") == {"a": 7}


def test_a_first_row_of_text_is_no_header():
    rows = [["№", "part", "name", "on_hand"], [None, "a", "Pump", None], [2, "b", "Brush", 4]]
    assert by_part(
        spares(saved("csv", parts=rows), history=saved("csv", "l", ledger=[["part", "date", "qty"], *ENTRIES])), "owned"
    ) == {"a": 0, "b": 4}


def test_a_list_printed_by_sap(write):
    rule = "-" * 40 + "\n"
    page = f"05.01.2026   Material Document List   {{}}\n{rule}|Material|MvT|Pstng Date| Quantity|\n{rule}"
    lines = [f"|{part}  |261|{day:%d.%m.%Y}|  {amount},000-|\n" for part, day, amount in ENTRIES]
    text = (
        page.format(1) + "".join(lines[:9]) + rule + "\f" + page.format(2) + "".join(lines[9:]) + "|*  | | |480,000-|\n"
    )
    report = read_cleanly(write("list.txt", text + rule), decimal=",")
    assert reasons(report) == {"used": 24, "frame": 6, "title": 2, "header": 1, "total": 1}


LEDGER = [["Код", "Дата", "Кількість"], *map(list, ENTRIES)]
FOOTERS = {
    "label": [["Разом за рік", None, 480]],
    "label under the date": [[None, "Итого:", 480]],
    "no label": [[None, None, 480]],
    "signatures": [["Всього", None, 480], [], ["Комірник ________", date(2026, 1, 5)], ["Іваненко"]],
    "a name after a gap": [[], ["Петренко І. І."]],
}


@pytest.mark.parametrize("footer", FOOTERS)
@pytest.mark.parametrize("form", ["csv", "ods"])
def test_totals_and_signatures(form, footer):
    assert reasons(read_cleanly(saved(form, ledger=LEDGER + FOOTERS[footer])))["used"] == 24


@pytest.mark.parametrize(
    "subtotal", [lambda part: [f"{part} Total", None], lambda part: [part, None], lambda _: [None, None]]
)
def test_subtotals(subtotal):
    rows = [LEDGER[0]]
    for part, amount in (("a", 10), ("b", 30)):
        rows += [*([part, day, amount] for day in DAYS), [*subtotal(part), 12 * amount]]
    assert reasons(read_cleanly(saved("csv", ledger=[*rows, ["Grand Total", None, 480]]))) == {"used": 24, "total": 3}


def test_a_total_above_its_rows():
    read_cleanly(saved("csv", ledger=[LEDGER[0], ["Разом", None, 480], *LEDGER[1:]]))


def test_a_total_that_disagrees_is_quoted():
    report = spares(saved("csv", ledger=[*LEDGER, ["Разом за рік", None, 520]]))
    assert warned(
        report, 'book.csv:26: the row "Разом за рік" gives 520 for quantity, but the rows that were read add up to 480'
    )


def test_a_row_with_no_part_that_is_no_sum_is_refused():
    assert ":26: part (Код): is blank" in refusal(
        "spares", saved("csv", ledger=[*LEDGER, [None, None, 30]]), horizon="1 month"
    )


def test_an_oil_called_total_is_a_part():
    rows = [["Номенклатура", "demand (per year)"], ["Фільтр", 5], ["Олива Total", 5], ["Total Rubia 10W", 10]]
    assert len(spares(saved("csv", parts=rows)).tables["parts"]) == 3


@pytest.mark.parametrize("form", WITH_OUTLINES)
def test_group_rows(form):
    rows = [
        ["Номенклатура", "Залишок"],
        ["Склад 1", 12],
        ["Дизель", 5],
        ["a", 5],
        ["Машини", None],
        ["b", 7],
        ["Разом", 12],
    ]
    name = saved(form, parts=Sheet(rows, levels={2: 1, 3: 2, 4: 1, 5: 2}))
    report = read_cleanly(name, history=saved("csv", "ledger", ledger=LEDGER))
    assert reasons(report, "parts") == {"used": 2, "total": 1, "group": 3}


def test_an_assembly_above_its_own_parts_is_a_part():
    rows = [["part", "demand (per year)", "on_hand"], ["pump", 2, 1], ["seal", 9, 1]]
    assert by_part(spares(saved("xlsx", parts=Sheet(rows, levels={2: 1}))), "owned") == {"pump": 1, "seal": 1}


@pytest.mark.parametrize("with_folders", [False, True])
def test_documents_nested_under_parts_under_stores(with_folders):
    header = [["Склад", "Прихід", "Витрата", "Кінцевий залишок"], ["Номенклатура"], ["Документ руху"]]
    nested = [(0, ["Головний", 500, 480, 20]), *[(1, ["Дизель", 500, 480, 20])] * with_folders]
    for part, amount in (("a", 10), ("b", 30)):
        level = 1 + with_folders
        nested.append((level, [part, 12 * amount + 10, 12 * amount, 10]))
        nested.append((level + 1, ["Надходження 1 від 03.01.2025 10:00:00", 12 * amount + 10, None, 12 * amount + 10]))
        nested += [(level + 1, [f"Вимога {day.month} від {day:%d.%m.%Y} 9:15:00", None, amount, 99]) for day in DAYS]
    levels = {row: level for row, (level, _) in enumerate(nested, 3)}
    rows = [*header, *(row for _, row in nested), ["Разом", 500, 480, 20]]
    name = saved("xlsx", report=Sheet(rows, [(0, at, 2, at) for at in (1, 2, 3)], levels))
    check_nested_report(name, balance=10)


def test_documents_nested_under_parts_with_no_merged_header():
    rows = [["Номенклатура", "Витрата", "Кінцевий залишок"], ["Документ руху"]]
    for part, amount in (("a", 10), ("b", 30)):
        rows += [[part, 12 * amount, 7], *([f"Вимога {day.month} від {day:%d.%m.%Y}", amount, 99] for day in DAYS)]
    levels = {at: 1 for at, row in enumerate(rows) if row[0].startswith("Вимога")}
    name = saved("xlsx", report=Sheet(rows, levels=levels))
    check_nested_report(name, balance=7)


@pytest.mark.parametrize("form", WITH_FORMATS)
def test_hidden_rows_are_read_and_counted(form):
    report = spares(saved(form, ledger=Sheet(LEDGER, hidden=(3, 4, 5))))
    assert by_part(report, "mean_demand") == MONTHLY
    assert warned(report, ":4: rows that are hidden, as by a filter, were read too: 3") and warned(report, "--where")


@pytest.mark.parametrize(
    ("header", "cells", "is_code"),
    [
        ("Item", ["1", "2"], False),
        ("Item", ["0010", "0010"], False),
        ("Code", ["PC", "KG"], False),
        ("Item", ["A-1", "A-2"], True),
    ],
)
def test_an_old_alias_yields_only_to_what_its_cells_show(header, cells, is_code):
    rows = [[header, "Material", "demand (per year)"], [cells[0], "100417", 1], [cells[1], "100982", 1]]
    report = spares(saved("csv", parts=rows))
    assert list(by_part(report, "stock")) == (cells if is_code else ["100417", "100982"])
    assert warned(report, '--column "part=Material"') == is_code


def test_beside_a_code_the_nomenclature_is_the_name():
    report = spares(saved("csv", parts=[["Номенклатура", "Артикул", "demand (per year)"], ["Насос", "a", 1]]))
    assert (by_part(report, "name"), report.warnings) == ({"a": "Насос"}, [])


def test_overlapping_exports_are_warned_of_and_can_be_counted_once():
    name = saved("csv", ledger=LEDGER + LEDGER[-4:])
    assert warned(spares(name), "book.csv:26 repeat those from book.csv:22")
    assert reasons(read_cleanly(name, skip_repeats=True))["repeated"] == 4


def test_files_that_overlap_in_any_order(write):
    write("2025/first.csv", csv_text(LEDGER[:15]))
    write("2025/second.csv", csv_text([LEDGER[0], *reversed(LEDGER[11:])]))
    assert warned(spares({"history": "2025/*.csv"}), "repeat")
    read_cleanly({"history": "2025/*.csv"}, skip_repeats=True)


def test_equal_rows_and_round_lives_are_no_overlap(write):
    assert spares(saved("csv", ledger=LEDGER + [LEDGER[-1]] * 7)).warnings == []
    lives = "life (km),status\n" + "".join(f"{(at * at * 7 + at // 3) % 11 % 4 + 1}0000,failed\n" for at in range(20))
    assert not warned(run("fit", write("lives.csv", lives)), "repeat")


@pytest.mark.parametrize("form", SAVERS)
def test_a_clean_ledger_gets_no_warning(form):
    assert reasons(read_cleanly(saved(form, ledger=LEDGER))) == {"used": 24}


def test_a_row_of_units_may_have_dashes_and_currency_signs(write):
    table = "part,on_hand,demand (per year),price\n-,-,,$\nA,4,40,12.5\n"
    report = run("spares", write("parts.csv", table), horizon="1 year")
    assert (by_part(report, "owned"), by_part(report, "price"), report.warnings) == ({"A": 4}, {"A": 12.5}, [])
