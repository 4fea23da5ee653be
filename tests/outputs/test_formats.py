"""Every format is read back and compared with the JSON."""

import base64
import csv
import io
import re
from html.parser import HTMLParser
from pathlib import Path
from xml.etree import ElementTree

import openpyxl
import pytest

from tests.helpers import EVERY_SAMPLE, SAMPLES, close

HOSTILE = """name: "[km] [/km] $x^$ <b>Депо</b> \\e[31m"
horizon: 90 days
parts:
  - {part: "=1+1", name: "<script>$\\\\frac$ [bold]", demand: 9 /year, price: 5}
  - {part: "007", name: "@SUM(A1)", demand: 2 /year, price: 5}
"""
SUBSYSTEMS = SAMPLES / "reliability/subsystems"


class Page(HTMLParser):
    def __init__(self, name):
        super().__init__()
        self.cells, self.tags, self.sources, self.text = {}, set(), [], ""
        self._table = self._cell = None
        self.feed(Path(name).read_text("utf-8"))

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        self.tags.add(tag)
        self.sources += [attributes[key] for key in ("src", "href") if key in attributes]
        if tag == "table":
            self._table, self._keys = attributes.get("data-table"), []
        elif tag == "tr":
            self._row = iter(self._keys)
        elif self._table and "data-key" in attributes:
            self._keys.append(attributes["data-key"])
            self.cells[self._table, self._keys[-1]] = []
        elif self._table and tag == "td":
            self._cell = self.cells[self._table, next(self._row)]

    def handle_data(self, text):
        self.text += text
        if self._cell is not None:
            self._cell.append(text)
            self._cell = None


@pytest.mark.parametrize(("command", "path"), EVERY_SAMPLE)
def test_workbook_holds_the_numbers_of_the_json(shell, command, path):
    result = shell(command, path, "-f", "json").json["results"][0]
    assert shell(command, path, "-o", "out.xlsx").code == 0
    book = openpyxl.load_workbook("out.xlsx")
    assert {*book.sheetnames} - {"report"} == {"summary", *result["tables"]}
    assert book["summary"]["A2"].value == result["headline"]
    for name, rows in result["tables"].items():
        assert (book[name].freeze_panes, bool(book[name].auto_filter.ref)) == ("B2", True)
        headings = next(book[name].values)
        factors = [1e6 if "per million" in each else 1e3 if "per 1000" in each else 1 for each in headings]
        for row, cells in zip(rows, list(book[name].values)[1:], strict=True):
            for (key, value), cell, factor in zip(row.items(), cells, factors, strict=True):
                if type(value) is float:
                    assert cell == close(value * factor, 1e-15)
                else:
                    assert cell == (value.replace("_", " ") if key == "reason" else value)


def off_the_page(path, tables):
    """These need --table: a chart's long one, kinds that repeat the elements, and age in the month's report."""
    no_copies = "kinds" in tables and len(tables["kinds"]) == len(tables["elements"])
    left_off = {"leading": True, "kinds": no_copies, "bins": path.name == "month.yaml"}
    return {name for name in tables if left_off.get(name)}


@pytest.mark.parametrize(("command", "path"), EVERY_SAMPLE)
def test_page_holds_the_numbers_of_the_json(shell, command, path):
    result = shell(command, path, "-f", "json").json["results"][0]
    assert shell(command, path, "-o", "out.html").code == 0
    page = Page("out.html")
    filled = {name for name, rows in result["tables"].items() if rows}
    assert {table for table, _ in page.cells} == filled - off_the_page(path, result["tables"])
    for name in off_the_page(path, result["tables"]):
        shell(command, path, "-t", name, "-o", "alone.html")
        page.cells |= Page("alone.html").cells
    assert {table for table, _ in page.cells} == filled
    for words in (result["headline"], *result["warnings"], result["method"][1:], "Inputs used", "Made by locotool"):
        assert words in page.text
    assert page.sources
    assert all(source.startswith("data:image/svg+xml") for source in page.sources)
    for (table, key), cells in page.cells.items():
        for row, cell in zip(result["tables"][table], cells, strict=True):
            if type(row[key]) in (int, float):
                shown = float(re.sub("[ %>]", "", cell)) / (100 if "%" in cell else 1)
                # Rates are shown per thousand or per million.
                factors = (1, 1e3, 1e6) if key.endswith(("rate", "lower", "upper")) else (1,)
                assert shown in [close(row[key] * factor, 0.005, 5e-5) for factor in factors]


@pytest.mark.parametrize(("command", "path"), EVERY_SAMPLE)
def test_terminal_leads_with_the_decision_and_fits_80_columns(shell, command, path):
    result, printed = shell(command, path, "-f", "json").json["results"][0], shell(command, path)
    assert " ".join(printed.out.split()).startswith(f"{result['name']} {result['headline']}")
    for text in (printed.out, *(shell(command, path, "-t", name).out for name in result["tables"])):
        assert max(map(len, text.splitlines())) <= 80


@pytest.mark.parametrize(
    ("command", "table"),
    [("spares", "parts"), ("reliability", "elements"), ("flow", "bins"), ("fit", "laws"), ("interval", "summary")],
)
def test_csv_holds_the_main_table_in_full(shell, command, table):
    path = SAMPLES / command / "starter.yaml"
    expected = shell(command, path, "-f", "json", "-t", table).json["results"][0]["tables"][table]

    def text(value):
        return "" if value is None else str(value).lower() if isinstance(value, bool) else str(value)

    rows = list(csv.DictReader(io.StringIO(shell(command, path, "-f", "csv").out)))
    assert rows == [{"source": str(path)} | {key: text(value) for key, value in row.items()} for row in expected]


def test_users_text_stays_text(shell, write):
    write("f.yaml", HOSTILE)
    screen = shell("spares", "f.yaml").out
    assert screen.startswith("[km] [/km] $x^$ <b>Депо</b> \\x1b[31m\n")
    assert "[bold]" in screen
    rows = list(csv.DictReader(io.StringIO(shell("spares", "f.yaml", "-f", "csv").out)))
    assert (rows[0]["part"], rows[1]["name"]) == ("'=1+1", "'@SUM(A1)")
    assert shell("spares", "f.yaml", "-o", "f.xlsx").code == shell("spares", "f.yaml", "-o", "f.html").code == 0
    book, page = openpyxl.load_workbook("f.xlsx"), Page("f.html")
    for cells in (book["order"]["A"][1:], book["report"]["A"][5:7]):
        assert [(cell.value, cell.data_type) for cell in cells] == [("=1+1", "s"), ("007", "s")]
    assert not page.tags & {"b", "script"}
    assert "<b>Депо</b>" in page.text
    assert "$\\frac$" in base64.b64decode(page.sources[0].partition(",")[2]).decode()


def test_batch_starts_with_the_score_sheet_worst_first(shell):
    names = ["Fuel", "Traction", "Cooling", "Compressed air"]
    assert re.findall("|".join(names), shell("reliability", SUBSYSTEMS).out) == names
    shell("reliability", SUBSYSTEMS, "-o", "f.xlsx")
    shell("reliability", SUBSYSTEMS, "-o", "f.html")
    assert [cell.value for cell in openpyxl.load_workbook("f.xlsx").worksheets[0]["A"][1:]] == names
    assert next(iter(Page("f.html").cells.values())) == names


@pytest.mark.parametrize(
    "arguments", [["nomogram"], ["reliability", SUBSYSTEMS], ["fit", SAMPLES / "fit/starter.yaml"]]
)
def test_chart_files(shell, arguments):
    for name in ("a.png", "a.pdf", "b.pdf", "a.svg"):
        assert shell(*arguments, "--plot", name).code == 0
    assert Path("a.png").read_bytes().startswith(b"\x89PNG")
    assert Path("a.pdf").read_bytes() == Path("b.pdf").read_bytes()
    assert ElementTree.parse("a.svg").getroot().tag.endswith("svg")


@pytest.mark.parametrize(
    ("command", "table"),
    [("fit", "life,status\n5,running\n"), ("fit", "life\n5\n"), ("flow", "locomotive,at,event\na,5,end\n")],
)
def test_thin_records_can_still_be_drawn(shell, write, command, table):
    assert shell(command, write("t.csv", table), "--plot", "a.svg", "-o", "a.xlsx").code == 0


def test_nomogram_is_an_a4_page(shell):
    shell("nomogram", "--plot", "a.pdf")
    assert re.search(rb"/MediaBox \[ 0 0 84[12]\.\d+ 595\.\d+ \]", Path("a.pdf").read_bytes())


def test_long_table_is_cut_and_says_how_to_see_it_all(shell, write):
    write("p.csv", "part,demand (per year)\n" + "".join(f"item{n},123456789\n" for n in range(300)))
    cut, whole = (shell("spares", "p.csv", "--horizon", "1 year", *more).out for more in ([], ["-t", "order"]))
    assert "275 more rows: --table order" in cut
    assert "item299" in whole
    assert cut.count("123 475 065") >= 25
