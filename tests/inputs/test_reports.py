"""Invented reports in the layouts of SAP and 1C. In each, 12 and 60 are issued a quarter, and 3 and 10 are owned."""

import re

import openpyxl
import pytest

from locotool import run
from tests.helpers import by_part, reasons, refusal, warned

TURNOVER = {"horizon": "1 quarter", "issued_in": "1 quarter"}
OWNED = {"A": 3, "B": 10}


def book(rows, merges=(), deeper=()):
    made = openpyxl.Workbook()
    for row in rows:
        made.active.append(row)
    for cells in merges:
        made.active.merge_cells(cells)
    for row in deeper:
        made.active.row_dimensions[row].outlineLevel = 1
    made.save("report.xlsx")
    return "report.xlsx"


@pytest.mark.parametrize("grand_total", ["", ",,,13,\n"])
def test_a_subtotal_that_repeats_its_part_adds_nothing(write, grand_total):
    rows = "A,Nozzle,0001,2,48\nA,Nozzle,0002,1,48\nA,,,3,\nB,Brush,0001,10,240\nB,,,10,\n"
    table = write("stock.csv", f"Material,Material Description,SLoc,Unrestricted,demand\n{rows}{grand_total}")
    assert by_part(run("spares", table, horizon=1), "owned") == OWNED


def test_stock_with_no_store_is_no_subtotal(write):
    table = write("stock.csv", "part,store,on_hand,demand\nA,0001,2,48\nA,,1,48\nB,0001,5,240\nB,,5,240\n")
    assert by_part(run("spares", table, horizon=1), "owned") == OWNED


def test_a_band_over_the_figures_keeps_the_level_of_stores(write):
    header = [["Склад", "Кількість"], ["Номенклатура", "Початковий залишок", "Прихід", "Витрата", "Кінцевий залишок"]]
    rows = [
        ["Головний", 30, 48, 68, 10],
        ["A", 5, 5, 8, 2],
        ["B", 25, 43, 60, 8],
        ["Цех", 7, None, 4, 3],
        ["A", 5, None, 4, 1],
        ["B", 2, None, None, 2],
    ]
    assert by_part(run("spares", book(header + rows, ["B1:E1"], [4, 5, 7, 8]), **TURNOVER), "owned") == OWNED


def test_rows_of_money_are_never_taken_for_stores(write):
    rows = "A,БУ,50400,12600\nA,Кол.,12,3\nB,БУ,8100,1350\nB,Кол.,60,10\n"
    table = write("account.csv", f"Номенклатура,Показатели,Расход,Конечный остаток\n{rows}")
    header, word = re.search('--where "(.*)=(.*)"', refusal("spares", table, **TURNOVER)).groups()
    assert by_part(run("spares", table, where={header: word}, **TURNOVER), "owned") == OWNED


def test_a_column_of_figures_is_not_offered_as_the_store(write):
    table = write("account.csv", "Номенклатура,Было,Расход,Конечный остаток\nA,42000,50400,12600\nA,10,12,3\n")
    assert "store=" not in refusal("spares", table, **TURNOVER)


def test_transfers_between_stores_get_a_warning_that_leads_to_the_issues(write):
    rows = [
        f"27.{month:02}.2025,{document} {month} от 27.{month:02}.2025,A,{figures}\n"
        for month in range(1, 13)
        for document, figures in [
            ("Перемещение товаров", ",4"),
            ("Перемещение товаров", "4,"),
            ("Требование-накладная", ",4"),
        ]
    ]
    table = write("moves.csv", "Период,Регистратор,Код,Приход,Расход\n" + "".join(rows))
    assert warned(run("spares", table, horizon="1 quarter"), '--column "movement=Регистратор"')
    for mended in ({"columns": {"movement": "Регистратор"}}, {"except": {"Регистратор": "Перемещение*"}}):
        report = run("spares", table, horizon="1 quarter", **mended)
        assert reasons(report)["used"] == 12
        assert not warned(report, "transfers")


def test_a_sum_in_an_unread_column_settles_the_decimal_mark(write):
    rows = "A\t3,000\t12.600,00\t48\nB\t10,000\t1.350,00\t240\n"
    report = run("spares", write("stock.txt", f"Material\tUnrestricted\tValue\tdemand\n{rows}"), horizon=1)
    assert (by_part(report, "owned"), report.warnings) == (OWNED, [])


def test_a_mean_under_the_lives_is_no_life(write):
    table = write("lives.csv", "№,life,status\n1,120,failed\n2,85,failed\n3,140,running\nСереднє,115,\n")
    assert run("fit", table, law="weibull").summary["failures"] == 2


def test_blank_codes_beside_names(write):
    table = write("stock.csv", "Артикул,Номенклатура,Расход,Конечный остаток\n417,A,12,3\n,B,60,10\n")
    assert '--column "part=Номенклатура"' in refusal("spares", table, **TURNOVER)
    assert by_part(run("spares", table, columns={"part": "Номенклатура"}, **TURNOVER), "owned") == OWNED


def test_a_grouped_list_is_refused_with_the_way_to_export_it(write):
    lines = ["Material     Material Description", "SLoc MvT Pstng Date   Quantity", "100417       Nozzle"]
    upper, lower, row = (f"|{line:40}|\n" for line in lines)
    rule = "-" * 42 + "\n"
    assert "detail list" in refusal("spares", write("list.txt", rule + upper + lower + rule + row), horizon=1)
