"""Each kind of table, saved in the ways that people save them."""

import re

import pytest

from locotool import run
from locotool.inputs.tables import grid
from tests.helpers import answer, close, column, refusal, warned

ROSTERED = {"log": [{"locomotive": "007", "at": "9000 km"}]}
TABLES = {
    "parts": (
        "spares",
        {"horizon": "90 days"},
        "part,name,demand (per year),price,on_hand\n007,Насос,12.5,4200.5,1\n08,Щітка,30,15,0\n",
    ),
    "history": (
        "spares",
        {"horizon": "1 month"},
        "part,date,quantity\n007,2025-01-20,2.5\nЩітка,2025-02-03,1\n007,2025-03-28,4\n",
    ),
    "log": (
        "flow",
        {},
        "locomotive,at (km),event,subsystem\n007,1200.5,failure,Насос\n007,15000,end,\n08,900,failure,Щітка\n",
    ),
    "roster": ("flow", ROSTERED, "locomotive,start (km),end (km)\n007,100.5,12000\nТепловоз,0,30000\n"),
    "lives": ("fit", {}, "life (km),status,count\n1200.5,відмова,1\n15000,running,3\n9000,failed,2\n"),
}


def decimal_commas(text):
    return text.replace(",", ";").replace(".", ",")


def header(change):
    return lambda text: change(text.partition("\n")[0]) + "\n" + text.partition("\n")[2]


def dates(form):
    return lambda text: re.sub(r"(\d{4})-(\d\d)-(\d\d)", form, text)


SAVED = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "unicode text": lambda text: text.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "cp1251": lambda text: decimal_commas(text).encode("cp1251"),
    "sep line": lambda text: "sep=;\n" + decimal_commas(text),
    "quoted": lambda text: re.sub(r"[^,\n]+", r'"\g<0>"', text),
    "no-break spaces": lambda text: text.replace(" ", "\u00a0"),
    "spaces": lambda text: text.replace(",", " , "),
    "grouped digits": lambda text: re.sub(r"(?<=\d)(?=\d00\b)", "\u00a0", decimal_commas(text)),
    "title": lambda text: "Депо 7, звіт за рік\n\n" + text,
    "empty rows": lambda text: text.replace("\n", "\n,,\n\n"),
    "totals row": lambda text: text + "Разом,,5\n",
    "old line ends": lambda text: text.replace("\n", "\r"),
    "empty last column": lambda text: text.replace("\n", ",\n"),
    "extra column": lambda text: re.sub(r"(?m)^(?=.)", "remark,", text),
    "capitals": header(lambda line: line.upper().replace("_", " ")),
    "dotted dates": dates(r"\3.\2.\1"),
    "american dates": dates(r"\2/\3/\1"),
}


@pytest.mark.parametrize("way", SAVED)
@pytest.mark.parametrize("key", TABLES)
def test_an_ordinary_file_reads_like_a_clean_one(write, key, way):
    command, keys, text = TABLES[key]
    clean = run(command, {**keys, key: write("clean.csv", text)})
    other = run(command, {**keys, key: write("other.csv", SAVED[way](text))})
    assert answer(other) == answer(clean)


def spares(write, text, saved_as="utf-8", **keys):
    return run("spares", write("p.csv", text, saved_as), horizon="1 year", **keys)


@pytest.mark.parametrize(
    ("names", "mean"),
    [
        ("Код;Встановлено;Напрацювання на відмову, год;Залишок", 876),
        ("Артикул;Установлено;Наработка на отказ, год;Остаток", 0.1),
        ("Item;Installed;MTBF_days;On hand", 36.5),
    ],
)
def test_headers_in_three_languages(write, names, mean):
    row = spares(write, f"{names}\n007;2;20;1\n", "cp1251").tables["parts"][0]
    assert (row["part"], row["mean_demand"], row["owned"]) == ("007", close(mean), 1)


@pytest.mark.parametrize(
    ("name", "encoding", "keys"),
    [("Ölfilter für Kühler", "cp1252", {}), ("Насос масляный", "cp866", {"encoding": "cp866"})],
)
def test_other_code_pages(write, name, encoding, keys):
    assert column(spares(write, f"part,name,demand\n1,{name},2 /year\n", encoding, **keys), "parts", "name") == [name]


@pytest.mark.parametrize(
    ("rows", "prices"),
    [
        ("part;demand;price\na;1;1,234\n", [1.234]),
        ('part,demand,price\na,1,"1,234"\n', [1234]),
        ("part;demand;price\na;0.5;1.234\n", [1.234]),
        ("part;demand;price\na;1;1.234\nb;1;1.234.000\n", [1234, 1234000]),
        ("part\tdemand\tprice\na\t1\t1,234\nb\t1\t0,5\n", [1.234, 0.5]),
        ("part\tdemand\tprice\na\t1\t1,234\nb\t1\t2.5\n", [1234, 2.5]),
    ],
)
def test_a_doubtful_comma_is_settled_by_evidence(write, rows, prices):
    assert column(spares(write, rows, unit="year"), "parts", "price") == prices


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("part\tdemand\tprice\na\t1\t1,234\n", "p.csv:2: price: 1,234 could be thousands or a fraction"),
        ("part;demand;price\na;1;23.400\nb;2;900\n", "p.csv:2: price: 23.400 could be thousands or a fraction"),
        ("part,name,demand\na,b,1\nc,d\0,1\n", "p.csv:3: holds a zero byte"),
        ("part,demand,price\na,1,12,5\n", "p.csv:2: has more cells"),
        ("part,demand,price\na,1,#DIV/0!\n", "p.csv:2: price: the spreadsheet shows #DIV/0!"),
        ("part,demand\na,1\n,2\n", "p.csv:3: part: is blank"),
        ('part,demand\n"a,1\nb,2\n', "p.csv:2: a cell that opens with a quote"),
        ('part,name,demand\na,"two\nlines",1\nb,,x\n', "p.csv:4: demand"),
        ("part,demand,Витрата,Demand\na,1,2,3\n", "could each be demand"),
        ("Номер,demand\na,1\n", 'found "Номер", "demand". Name it with --column "part='),
        ("part,demand\n", "no rows"),
        ("", "is empty"),
    ],
    ids=lambda text: text[:30],
)
def test_an_ambiguous_file_is_refused(write, rows, words):
    assert words in refusal("spares", write("p.csv", rows), horizon="1 year", unit="year")


def test_a_column_can_be_named(write):
    assert column(spares(write, "Номер,demand\na,1\n", unit="year", columns={"part": "Номер"}), "parts", "part") == [
        "a"
    ]


def test_columns_that_may_matter_are_not_ignored_in_silence(write):
    assert warned(spares(write, "part,demand,on_hnd\na,1,5\n", unit="year"), "If it is on_hand")
    assert warned(run("fit", write("l.csv", "life,outcome\n5,ok\n7,broken\n")), '"outcome"')


def test_a_cell_may_span_lines_but_not_swallow_rows_in_silence(write):
    report = spares(write, 'part,name,demand\na,"two\nlines",1\nb,,2\n', unit="year")
    assert (column(report, "parts", "name"), report.warnings) == (["two\nlines", None], [])
    assert warned(spares(write, 'part,name,demand\na,"Vector,1\nb,hose 2",2\n', unit="year"), "quotes at line 2")


def test_points_that_could_be_thousands_are_warned_of(write):
    assert warned(run("fit", write("l.csv", "life\n24.000\n131.500\n")), "read as decimal points")


def test_a_part_called_total_is_kept(write):
    assert column(spares(write, "name,part,demand\nTotal,T-1,1\n", unit="year"), "parts", "part") == ["T-1"]


def test_dates_that_cannot_be_told_apart_are_refused(write):
    assert "cannot be told apart" in refusal("flow", write("l.csv", "locomotive,date\na,01/02/2025\na,03/04/2025\n"))


def test_too_many_rows_are_refused(write):
    assert "limit of 5,000,000 rows" in refusal("fit", write("l.csv", "life\n" + "1\n" * (grid.MOST_ROWS + 200)))
