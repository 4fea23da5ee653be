"""What Calamine does not tell: error cells, which it reads as blank, and the zeros of 00417."""

from __future__ import annotations

import io
import re
import zipfile
from dataclasses import dataclass, field
from xml.etree import ElementTree

_UNCALCULATED = "#a formula that was never calculated"
_ZERO_PADDED = re.compile("0{2,}")
_CELL = re.compile(rb"<(?:\w+:)?c\b([^>]*?)(?<!/)>(.*?)</(?:\w+:)?c>", re.S)
_REFERENCE = re.compile(rb"""\br=["']([A-Z]{1,3})([0-9]+)["']""")
_FILLED = re.compile(rb"""[<:]c\s[^>]*?\br=["']([A-Z]{1,3})([0-9]+)["'][^>]*(?<!/)>""")
_VALUE = re.compile(rb"<(?:\w+:)?v>([^<]+)<")


@dataclass
class Marks:
    shown: dict[tuple[int, int], str] = field(default_factory=dict)  # by row and column, from 0
    rows: int = 0
    columns: int = 0


def sheet_marks(data: bytes) -> dict[str, Marks]:
    if not data.startswith(b"PK"):
        return _xls(data)
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return _ods(archive) if "content.xml" in archive.namelist() else _xlsx(archive)


def _xlsx(archive: zipfile.ZipFile) -> dict[str, Marks]:
    relations = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {relation.get("Id"): relation.get("Target", "") for relation in relations}
    widths = _padded_styles(archive)
    marks = {}
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        target = targets[next(value for key, value in sheet.items() if key.endswith("}id"))]
        xml = archive.read(target[1:] if target.startswith("/") else f"xl/{target}")
        marks[sheet.get("name", "")] = _xlsx_sheet(xml, widths)
    return marks


def _padded_styles(archive: zipfile.ZipFile) -> dict[bytes, int]:
    """The number of digits shown, for each style such as 00000."""
    if "xl/styles.xml" not in archive.namelist():
        return {}
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    codes = {each.get("numFmtId"): each.get("formatCode", "") for each in styles.iterfind("{*}numFmts/*")}
    used = (codes.get(style.get("numFmtId"), "") for style in styles.iterfind("{*}cellXfs/*"))
    return {b"%d" % index: len(code) for index, code in enumerate(used) if _ZERO_PADDED.fullmatch(code)}


def _xlsx_sheet(xml: bytes, widths: dict[bytes, int]) -> Marks:
    marks, letters = Marks(), set()
    for filled in _FILLED.finditer(xml):
        letters.add(filled[1])
        marks.rows = max(marks.rows, int(filled[2]))
    marks.columns = max(map(_column_number, letters), default=-1) + 1
    if not (widths or re.search(rb"""t=["']e["']|[<:]f[ >]""", xml)):
        return marks
    for cell in _CELL.finditer(xml):
        attributes = dict(re.findall(rb"""(\w+)=["']([^"']*)""", cell[1]))
        kind, found = attributes.get(b"t", b"n"), _VALUE.search(cell[2])
        value = found[1].decode() if found else ""
        if kind == b"e":
            shown = value or "#ERROR"
        elif kind == b"n" and not value and re.match(rb"\s*<(?:\w+:)?f\b", cell[2]):
            shown = _UNCALCULATED
        elif kind == b"n" and value.isdigit() and attributes.get(b"s") in widths:
            shown = value.zfill(widths[attributes[b"s"]])
        else:
            continue
        if not (reference := _REFERENCE.search(cell[1])):
            raise ValueError(f"it holds {shown} in a cell with no address")
        marks.shown[int(reference[2]) - 1, _column_number(reference[1])] = shown
    return marks


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters))) - 1


def _xls(data: bytes) -> dict[str, Marks]:
    import xlrd

    book = xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    codes = [getattr(book.format_map.get(style.format_key), "format_str", "") for style in book.xf_list]
    marks = {}
    for sheet in book.sheets():
        marks[sheet.name] = found = Marks()
        for row, cells in enumerate(sheet.get_rows()):
            for column, cell in enumerate(cells):
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    found.shown[row, column] = xlrd.error_text_from_code.get(cell.value, "#ERROR")
                elif cell.ctype == xlrd.XL_CELL_NUMBER and _ZERO_PADDED.fullmatch(code := codes[cell.xf_index]):
                    found.shown[row, column] = f"{cell.value:.15g}".zfill(len(code))
    return marks


def _ods(archive: zipfile.ZipFile) -> dict[str, Marks]:
    table = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
    marks, found, row = {}, Marks(), 0
    with archive.open("content.xml") as stream:
        for _, element in ElementTree.iterparse(stream):
            if element.tag == f"{table}table":
                marks[element.get(f"{table}name", "")], found, row = found, Marks(), 0
            elif element.tag == f"{table}table-row":
                height, column = int(element.get(f"{table}number-rows-repeated", 1)), 0
                for cell in element:
                    width = int(cell.get(f"{table}number-columns-repeated", 1))
                    shown = "".join(cell.itertext()).strip()
                    if shown or any(key.endswith("}value-type") for key in cell.attrib):
                        found.rows, found.columns = row + height, max(found.columns, column + width)
                    if re.fullmatch(r"#.*[!?A]|Err:[0-9]+|0[0-9]+", shown) and height * width <= 100_000:
                        covered = ((row + down, column + along) for down in range(height) for along in range(width))
                        found.shown.update(dict.fromkeys(covered, shown))
                    column += width
                row += height
                element.clear()
    return marks
