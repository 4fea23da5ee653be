"""XLSX. Calamine gives the values; what it does not tell is picked out of the sheet's XML, which is quicker than
parsing that: number formats, errors, formulas with no result, and hidden or grouped rows.
"""

from __future__ import annotations

import posixpath
import re
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np

from locotool.inputs.tables.cells import NEVER_CALCULATED, Stored
from locotool.inputs.tables.formats import safe_xml
from locotool.inputs.tables.formats.damage import guarded
from locotool.inputs.tables.formats.plain_values import as_column, open_book, sheet_values, worksheets
from locotool.inputs.tables.grid import Grid, Page, check_size
from locotool.inputs.tables.letters import column_letters, column_number
from locotool.inputs.tables.number_format import is_date, shows_month_only

_BUILT_IN_FORMATS = {"2": "0.00", "4": "#,##0.00", "9": "0%", "10": "0.00%", "17": "mmm-yy"}
_PLAIN_FORMATS = ("", "general", "@", "0", "#,##0")
_CELL = rb'<c r="([A-Z]{1,3})([0-9]{1,9})"'
_FILLED = re.compile(_CELL + rb"[^<>]*(?<!/)>")
_FAR = re.compile(rb'<c r="(?:[A-Z]{2}|[A-Z][0-9]{7})')
_ERROR = re.compile(_CELL + rb'[^<>]* t="e"[^<>]*(?<!/)>\s*(?:<f[^<]*(?:</f>)?)?\s*(?:<v>([^<]*))?')
_FORMULA = re.compile(_CELL + rb"([^<>]*)>\s*<f[ />][^<]*(?:</f>)?\s*(?:<v>([^<]*))?")
_MARKED_ROW = re.compile(rb'<row r="([0-9]{1,9})"([^<>]* (?:hidden="[1t]|outlineLevel="[1-9])[^<>]*)')


def xlsx_pages(data: bytes, source: str, member: Callable[[str], bytes]) -> list[Page]:
    book, workbook = open_book(data), safe_xml.tree(member("xl/workbook.xml"))
    relations = safe_xml.tree(member("xl/_rels/workbook.xml.rels"))
    targets = {each.get("Id"): posixpath.join("/xl", each.get("Target", "")) for each in relations}
    paths = {each.get("name"): posixpath.normpath(targets.get(each.get("id"), "")) for each in workbook.iter("sheet")}
    formats = _formats(member("xl/styles.xml"))
    to_recalculate = any(each.get("fullCalcOnLoad") in ("1", "true") for each in workbook.iter("calcPr"))

    def load(name: str) -> Grid:
        path = paths[name].lstrip("/")
        xml = _canonical(member(path) or member(path.removeprefix("xl/")))
        _check_extent(xml)
        columns, merges = sheet_values(book, name)
        _add_formats(columns, xml, formats)
        faulty = [*_errors(xml), *_never_calculated(xml, to_recalculate)]
        height = max([*map(len, columns), *(row + 1 for row, _, _ in faulty)], default=0)
        columns += [[] for _ in range(max((column + 1 for _, column, _ in faulty), default=0) - len(columns))]
        for cells in columns:
            cells += [""] * (height - len(cells))
        for row, column, cell in faulty:
            columns[column][row] = cell
        return Grid(list(map(as_column, columns)), np.arange(1, height + 1), merges, *_row_marks(xml))

    return [Page(guarded(partial(load, name), source, name), name, hidden) for name, hidden in worksheets(book).items()]


def _formats(xml: bytes) -> dict[bytes, str]:
    """By the number of their style, the formats that can change what a cell means."""
    if not xml:
        return {}
    styles = safe_xml.tree(xml)
    codes = _BUILT_IN_FORMATS | {
        each.get("numFmtId", ""): each.get("formatCode", "") for each in styles.iterfind("numFmts/*")
    }
    used = (codes.get(style.get("numFmtId", ""), "") for style in styles.iterfind("cellXfs/*"))
    return {
        b"%d" % index: code
        for index, code in enumerate(used)
        if (shows_month_only(code) if is_date(code) else code.lower() not in _PLAIN_FORMATS)
    }


def _canonical(xml: bytes) -> bytes:
    """The sheet as Excel writes it: no prefixes, double quotes, and an address first in every row and cell."""
    if re.search(rb"<\w+:sheetData", xml[:1_000_000]):
        xml = re.sub(rb"<(/?)\w+:", rb"<\1", xml)
    addressed = xml.count(b"<c ") == xml.count(b'<c r="') and xml.count(b"<row ") == xml.count(b'<row r="')
    if addressed and not re.search(rb"<(?:c|row)/?>", xml):
        return xml
    row, column = 0, -1

    def rewritten(tag: re.Match[bytes]) -> bytes:
        nonlocal row, column
        attributes = dict(re.findall(rb"""(?<!\S)(\w+) *= *["']([^"']*)""", tag[2]))
        given = re.fullmatch(rb"([A-Z]{0,3})([0-9]{1,9})", attributes.pop(b"r", b"").upper())
        if tag[1] == b"row":
            row, column = int(given[2]) if given else row + 1, -1
            address = b"%d" % row
        else:
            column = column_number(given[1].decode()) if given else column + 1
            check_size(0, column)
            address = b"%s%d" % (column_letters(column).encode(), int(given[2]) if given else row)
        rest = b"".join(b' %s="%s"' % pair for pair in attributes.items())
        return b'<%s r="%s"%s%s>' % (tag[1], address, rest, b"/" if tag[2].endswith(b"/") else b"")

    return re.sub(rb"<(c|row)((?=[\s/>])[^<>]*)>", rewritten, xml)


def _check_extent(xml: bytes) -> None:
    """Calamine lays a sheet out as a full rectangle, and dies if one stray far-off cell makes that vast."""
    if not _FAR.search(xml):
        return
    rows, letters = 0, set()
    for cell in _FILLED.finditer(xml):
        letters.add(cell[1])
        if (row := int(cell[2])) > rows:
            rows = row
            check_size(rows, len(letters))
    check_size(rows, max((column_number(each.decode()) + 1 for each in letters), default=0))


def _add_formats(columns: list[list[Any]], xml: bytes, formats: dict[bytes, str]) -> None:
    if not formats or not columns:
        return
    by_letters = {column_letters(index).encode(): cells for index, cells in enumerate(columns)}
    for letters, number, style in re.findall(_CELL + rb'[^<>]*? s="(%s)"' % b"|".join(formats), xml):
        cells, row = by_letters.get(letters, []), int(number) - 1
        if 0 <= row < len(cells) and not isinstance(cells[row], str | bool | tuple):
            cells[row] = cells[row], formats[style]


def _errors(xml: bytes) -> Iterator[tuple[int, int, Stored]]:
    for letters, row, text in _ERROR.findall(xml) if b' t="e"' in xml else ():
        yield int(row) - 1, column_number(letters.decode()), Stored(None, text=text.decode() or "#ERROR")


def _never_calculated(xml: bytes, to_recalculate: bool) -> Iterator[tuple[int, int, Stored]]:
    """A program that cannot calculate stores no result, or stores 0 and asks for the book to be calculated."""
    formulas = _FORMULA.findall(xml) if re.search(rb"<f[ />]", xml) else []
    numeric = [each for each in formulas if not re.search(rb' t="(?!n")', each[2])]
    all_unknown = to_recalculate and all(value in (b"", b"0") for *_, value in numeric)
    for letters, row, _, value in numeric:
        if all_unknown or not value:
            yield int(row) - 1, column_number(letters.decode()), NEVER_CALCULATED


def _row_marks(xml: bytes) -> tuple[dict[int, int], list[int]]:
    levels, hidden = {}, []
    for number, attributes in _MARKED_ROW.findall(xml) if re.search(rb'hidden="[1t]|outlineLevel="[1-9]', xml) else ():
        if level := re.search(rb'outlineLevel="([1-9])', attributes):
            levels[int(number) - 1] = int(level[1])
        if re.search(rb'hidden="[1t]', attributes):
            hidden.append(int(number) - 1)
    return levels, hidden
