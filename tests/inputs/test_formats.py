"""What is refused by name or by size, and the fuzzing of each parser."""

import random
import zipfile
from datetime import date
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from locotool import InputError, run
from locotool.inputs.tables.cells import Stored, shown
from locotool.inputs.tables.formats import pages_of
from tests.helpers import by_part, refusal
from tests.sheets import Sheet, Shown, ods_content, pack_ods, saved

pytestmark = pytest.mark.usefixtures("write")
SHEET = Sheet(
    [
        ["Код", "Дата", "Витрата", None],
        [None, None, "Кількість", "Сума"],
        ["Дизель", None, 5, 50],
        [Shown(417, "00000", "00417"), date(2025, 1, 30), 5, 50],
        ["Разом", None, 5, 50],
    ],
    merges=[(0, 0, 1, 0), (0, 2, 0, 3)],
    levels={3: 1},
)
ENTITIES = '<?xml version="1.0"?><!DOCTYPE a [<!ENTITY b "c"><!ENTITY d "&b;&b;">]>'


def refused(name):
    return refusal("spares", name, horizon="1 year")


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("old.txt", b"\x03\x19\x01\x05" + bytes(60), "is a DBF database"),
        ("report.xls", b"MOXCEL\0\0", "MXL"),
        ("report.xls", b"%PDF-1.7", "is a PDF"),
        ("locked.xlsx", b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "password"),
        ("page.xls", b"<html><body>Session expired</body></html>", "no table in it"),
    ],
)
def test_refused_by_name(write, name, content, words):
    assert words in refused(write(name, content))


def test_a_locked_ods():
    assert "password" in refused(pack_ods("book.ods", "\x01\x02", "<manifest:encryption-data/>"))


def test_no_entity_is_expanded(write):
    assert "document type" in refused(write("a.xls", f"{ENTITIES}<Workbook>&d;</Workbook>"))
    assert "document type" in refused(pack_ods("a.ods", ENTITIES + ods_content("&d;")))
    page = '<!DOCTYPE html [<!ENTITY d "5">]><table><tr><td>part<td>demand (per year)<tr><td>&d;<td>1</table>'
    assert list(by_part(run("spares", write("a.html", page), horizon="1 year"), "stock")) == ["&d;"]


def test_a_few_bytes_cannot_ask_for_a_vast_sheet(write):
    cell = '<table:table-cell table:number-columns-repeated="9999"><text:p>x</text:p></table:table-cell>'
    rows = f'<table:table><table:table-row table:number-rows-repeated="999999">{cell}</table:table-row></table:table>'
    assert "limit of" in refused(pack_ods("a.ods", ods_content(rows)))
    far = '<Row ss:Index="999999"><Cell ss:Index="9999"><Data>x</Data></Cell></Row>'
    assert "limit of" in refused(write("a.xls", f"<Workbook><Worksheet>{far}</Worksheet></Workbook>"))
    assert "limit of" in refused(write("a.html", "<table><tr>" + "<td colspan=999>x" * 30))
    assert "limit of" in refused(write("a.csv", "part,demand\n" + "a,1\n" * 9000 + "," * 15000))


def test_a_quote_in_a_list_from_sap_is_an_inch_sign(write):
    name = write("p.txt", 'Material\tname\tdemand (per year)\na\t"Vector hose\t1\nb\tPump\t2\n')
    assert by_part(run("spares", name, horizon="1 year"), "name") == {"a": '"Vector hose', "b": "Pump"}


def mutated(data, chance):
    pieces = [b"<", b">", b'"', b"/", b"0", b"99999999999", b"-1", b"nan", b"inf", b"&", b"\xff", b"1e400", b" "]
    data = bytearray(data)
    for _ in range(chance.randint(1, 4)):
        digits = [at for at, byte in enumerate(data) if chr(byte).isdigit()]
        at = chance.choice(digits) if chance.random() < 0.5 else chance.randrange(len(data))
        other = chance.randrange(len(data))
        data[at : at + chance.choice([0, 1, 1, 12])] = chance.choice([*pieces, data[other : other + 40]])
    return bytes(data)


@pytest.mark.parametrize("form", ["xlsx", "ods", "xml", "html", "mhtml", "csv"])
def test_a_damaged_file_is_read_or_refused(form):
    whole, chance, name = saved(form, stem="whole", ledger=SHEET), random.Random(form), "damaged.xls"
    outcomes = set()
    for _ in range(120):
        if zipfile.is_zipfile(whole):
            with zipfile.ZipFile(whole) as source, zipfile.ZipFile(name, "w") as damaged:
                for member in source.namelist():
                    is_sheet = member in ("content.xml", "xl/worksheets/sheet2.xml")
                    damaged.writestr(member, mutated(source.read(member), chance) if is_sheet else source.read(member))
        else:
            Path(name).write_bytes(mutated(Path(whole).read_bytes(), chance))
        try:
            outcomes.add(run("spares", {"history": name, "horizon": "1 year"}).summary["parts"] > 0)
        except InputError as error:
            assert "locotool failed" not in str(error)
            outcomes.add(False)
    assert False in outcomes


MARKUP = [
    *"<>/=\"' \n1a&;",
    "<table>",
    "</table>",
    "<tr>",
    "<td",
    "<td>",
    "colspan=",
    "rowspan=",
    "x:num=",
    "<!--",
    "<style>",
]


@given(st.lists(st.sampled_from(MARKUP), max_size=40))
def test_any_markup_gives_a_rectangle(pieces):
    (page,) = pages_of(("<table>" + "".join(pieces)).encode(), "page", None)
    assert {len(column) for column in page.grid.columns} <= {len(page.grid)}


@given(st.integers(0, 10**15 - 1), st.text('0#?.,-\\"[]%;_*Ee /@yx', max_size=12))
def test_no_number_format_loses_a_digit(number, format):
    assert str(number).lstrip("0") in "".join(filter(str.isdigit, shown(Stored(float(number), format))))
