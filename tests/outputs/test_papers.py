"""A page and a workbook as they go to a chief."""

import re
from datetime import date
from pathlib import Path

import openpyxl
import pytest

from tests.helpers import SAMPLES, close

STARTER, EXPORTS = SAMPLES / "spares/starter.yaml", SAMPLES / "spares/sap.yaml"


def words_of(name):
    if name.endswith(".html"):
        return " ".join(re.sub(r"(?s)<head>.*</head>|<[^>]*>", " ", Path(name).read_text("utf-8")).split())
    return " ".join(str(cell) for row in openpyxl.load_workbook(name).active.values for cell in row if cell is not None)


@pytest.mark.parametrize("name", ["order.html", "order.xlsx"])
def test_it_opens_with_its_name_period_and_decision(shell, name):
    assert shell("spares", EXPORTS, "-o", name, "--date", "21.12.2026", "--risk", "0.6").code == 0
    words = words_of(name)
    opening = [words.index(each) for each in ("Depot store, from SAP", "2025-01 to 2025-12", "2026-12-21", "Order ")]
    assert max(opening) < words.index("Purchase list") < words.index("Total") < words.index("With a risk of 0.6")


@pytest.mark.parametrize("name", ["order.html", "order.xlsx"])
def test_it_has_a_date_only_when_asked(shell, name):
    shell("spares", STARTER, "-o", name)
    assert "Date:" not in words_of(name)
    days = [date.today()]
    shell("spares", STARTER, "-o", name, "--date", "today", "--lang", "uk")
    assert any(f"{day:%d.%m.%Y}" in words_of(name) for day in [*days, date.today()])


def test_a_date_that_is_wrong_or_unused(shell):
    assert shell("spares", STARTER, "-o", "a.html", "--date", "31.02.2026").code == 2
    assert "--date was not used" in shell("spares", STARTER, "--date", "today").err


def test_the_purchase_list_has_a_total_but_its_plain_sheet_has_none(shell):
    shell("spares", STARTER, "-o", "order.xlsx")
    book = openpyxl.load_workbook("order.xlsx")
    total = next(row for row in book.active.values if row[0] == "Total")
    assert [cell for cell in total if cell is not None] == ["Total", 5 * 4200 + 24 * 135]
    assert (book["order"].max_row, book.active.page_setup.paperSize) == (3, 9)


def test_a_rate_is_per_million_km(shell):
    shell("flow", SAMPLES / "flow/starter.yaml", "-o", "flow.xlsx")
    rows = openpyxl.load_workbook("flow.xlsx")["summary"].values
    assert next(row[1:3] for row in rows if row[2] == "per million km") == (close(6 / 0.43), "per million km")


def test_a_table_too_wide_for_the_page_gets_smaller_type_and_no_code_is_broken(shell, write):
    def page_of(code):
        write("parts.csv", f"part,demand (per year),price\n{code},900000,123456\n")
        shell("spares", "parts.csv", "--horizon", "1 year", "-o", "order.html")
        return Path("order.html").read_text("utf-8")

    short = page_of("A-1")
    assert '<td class="text code">A-1</td>' in short
    assert short.count('style="font-size: 0.') < page_of("A" * 60).count('style="font-size: 0.')
