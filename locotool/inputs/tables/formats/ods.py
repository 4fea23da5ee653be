"""ODS. It keeps each cell's text beside its value, so no format needs to be worked out."""

from __future__ import annotations

import re
import zipfile
from datetime import datetime, timedelta

from locotool.inputs.tables.cells import ERROR_TEXT, NEVER_CALCULATED, Cell, Stored, tidy
from locotool.inputs.tables.formats import safe_xml
from locotool.inputs.tables.formats.streamed import StreamedSheet, check_total_size, whole
from locotool.inputs.tables.grid import Merge, Page

_CELLS = ("table:table-cell", "table:covered-table-cell")
_SPACES = {"text:s": " ", "text:tab": "\t", "text:line-break": "\n", "text:p": "\n"}
_DURATION = re.compile(r"P(?:([0-9]+)D)?T?(?:([0-9]+)H)?(?:([0-9]+)M)?(?:([0-9.]+)S)?")


def ods_pages(archive: zipfile.ZipFile, source: str) -> list[Page]:
    content = _Content()
    with archive.open("content.xml") as stream:
        safe_xml.stream(stream, content)
    return [sheet.page(source) for sheet in content.sheets]


class _Content:
    def __init__(self) -> None:
        self.sheets: list[StreamedSheet] = []
        self._hidden_styles: set[str | None] = set()
        self._style: str | None = None
        self._row = self._column = self._level = self._skipped = 0
        self._row_marks: dict[str, str] = {}
        self._cell: dict[str, str] | None = None
        self._texts: list[str] = []
        self._row_is_filled = False

    def start(self, name: str, attributes: dict[str, str]) -> None:
        # Comments and drawings hold paragraphs, and even tables, of their own.
        if self._skipped or name == "office:annotation" or name.startswith("draw:"):
            self._skipped += 1
        elif name in _CELLS:
            self._cell, self._texts = attributes, []
        elif name in _SPACES:
            self._texts.append(_SPACES[name] * min(whole(attributes.get("text:c")), 100))
        elif name == "table:table-row":
            self._row_marks, self._column, self._row_is_filled = attributes, 0, False
        elif name == "table:table-row-group":
            self._level += 1
        elif name == "table:table":
            check_total_size(self.sheets)
            hidden = attributes.get("table:style-name") in self._hidden_styles
            self.sheets.append(StreamedSheet(attributes.get("table:name") or str(len(self.sheets) + 1), hidden))
            self._row = self._level = 0
        elif name == "style:style":
            self._style = attributes.get("style:name", "")
        elif name == "style:table-properties" and attributes.get("table:display") == "false":
            self._hidden_styles.add(self._style)

    def text(self, text: str) -> None:
        if self._cell is not None and self._texts and not self._skipped:
            self._texts.append(text)

    def end(self, name: str) -> None:
        if self._skipped:
            self._skipped -= 1
        elif name in _CELLS and self._cell is not None:
            self._end_cell(self._cell)
        elif name == "table:table-row":
            self._end_row()
        elif name == "table:table-row-group":
            self._level -= 1

    def _end_cell(self, attributes: dict[str, str]) -> None:
        sheet, row, column = self.sheets[-1], self._row, self._column
        width = whole(attributes.get("table:number-columns-repeated"))
        self._column, self._cell = column + width, None
        if sheet.error or not (attributes or self._texts):
            return
        if cell := _cell(attributes, "".join(self._texts)):
            sheet.put(row, column, cell, whole(self._row_marks.get("table:number-rows-repeated")), width)
            self._row_is_filled = True
        down, along = (whole(attributes.get(f"table:number-{way}-spanned")) for way in ("rows", "columns"))
        if down * along > 1:
            sheet.builder.merges.append(Merge(row, column, row + down - 1, column + along - 1))

    def _end_row(self) -> None:
        rows = range(self._row, self._row + whole(self._row_marks.get("table:number-rows-repeated")))
        self._row, sheet = rows.stop, self.sheets[-1]
        if self._row_is_filled and not sheet.error:
            if self._level:
                sheet.builder.levels.update(dict.fromkeys(rows, self._level))
            if self._row_marks.get("table:visibility") in ("filter", "collapse"):
                sheet.builder.hidden.extend(rows)


def _cell(attributes: dict[str, str], paragraphs: str) -> Cell:
    kind, text = attributes.get("office:value-type"), tidy(paragraphs)
    if attributes.get("calcext:value-type") == "error" or ERROR_TEXT.fullmatch(text):
        return Stored(None, text=text or "#ERROR")
    if kind in ("float", "currency", "percentage") and "office:value" in attributes:
        return Stored(float(attributes["office:value"]), "%" if kind == "percentage" else "", text)
    if kind == "date" and "office:date-value" in attributes:
        return Stored(datetime.fromisoformat(attributes["office:date-value"][:19]).replace(tzinfo=None), text=text)
    if kind == "time" and (found := _DURATION.fullmatch(attributes.get("office:time-value", ""))):
        days, hours, minutes, seconds = (float(each or 0) for each in found.groups())
        return Stored(timedelta(days=days, hours=hours, minutes=minutes, seconds=seconds))
    if kind == "boolean":
        return attributes.get("office:boolean-value", "").upper()
    # LibreOffice gives a formula whose result is an empty text no type, but an empty paragraph.
    if "table:formula" in attributes and kind != "string" and not paragraphs:
        return NEVER_CALCULATED
    return text or tidy(attributes.get("office:string-value", ""))
