"""The XML spreadsheet of Excel 2003."""

from __future__ import annotations

from datetime import datetime

from locotool.inputs.tables.cells import NEVER_CALCULATED, Cell, Stored, tidy
from locotool.inputs.tables.formats import safe_xml
from locotool.inputs.tables.formats.streamed import StreamedSheet, check_total_size, whole
from locotool.inputs.tables.grid import Merge, Page

_NAMED_FORMATS = {"Percent": "0.00%", "Fixed": "0.00", "General Number": "", "Standard": "", "Currency": ""}


def xml_pages(text: str, source: str) -> list[Page]:
    workbook = _Workbook()
    safe_xml.stream(text.lstrip(), workbook)
    return [sheet.page(source) for sheet in workbook.sheets]


class _Workbook:
    def __init__(self) -> None:
        self.sheets: list[StreamedSheet] = []
        self._formats: dict[str, str] = {}  # by style
        self._column_styles: dict[int, str] = {}
        self._style = ""
        self._row = self._column = self._skipped = 0
        self._row_marks: dict[str, str] = {}
        self._cell: dict[str, str] = {}
        self._kind: str | None = None
        self._texts: list[str] = []

    def start(self, name: str, prefixed: dict[str, str]) -> None:
        name, attributes = safe_xml.bare(name), safe_xml.bare_keys(prefixed)
        if self._skipped or name == "Comment":
            self._skipped += 1
        elif name == "Cell":
            self._column = max(self._column, whole(attributes.get("Index"), 0) - 1)
            self._cell, self._kind = attributes, None
        elif name in ("Data", "Visible"):
            self._kind, self._texts = attributes.get("Type", "String"), []
        elif name == "Row":
            self._row = max(self._row, whole(attributes.get("Index"), 0) - 1)
            self._row_marks, self._column = attributes, 0
        elif name == "Column":
            first = max(self._column, whole(attributes.get("Index"), 0) - 1)
            self._column = first + 1 + min(whole(attributes.get("Span"), 0), 256)
            self._column_styles |= dict.fromkeys(range(first, self._column), attributes.get("StyleID", ""))
        elif name == "Worksheet":
            check_total_size(self.sheets)
            self.sheets.append(StreamedSheet(attributes.get("Name") or str(len(self.sheets) + 1)))
            self._row, self._column, self._column_styles = 0, 0, {}
        elif name == "Style":
            self._style = attributes.get("ID", "")
            self._formats[self._style] = self._formats.get(attributes.get("Parent", ""), "")
        elif name == "NumberFormat" and "Format" in attributes:
            self._formats[self._style] = _NAMED_FORMATS.get(attributes["Format"], attributes["Format"])

    def text(self, text: str) -> None:
        if not self._skipped:
            self._texts.append(text)

    def end(self, name: str) -> None:
        name = safe_xml.bare(name)
        if self._skipped:
            self._skipped -= 1
        elif name == "Data":
            style = self._cell.get("StyleID") or self._row_marks.get("StyleID") or self._column_styles.get(self._column)
            cell = _cell(self._kind, tidy("".join(self._texts)), self._formats.get(style or "", ""))
            self.sheets[-1].put(self._row, self._column, cell)
        elif name == "Cell":
            self._end_cell()
        elif name == "Row":
            if self._row_marks.get("Hidden") == "1":
                self.sheets[-1].builder.hidden.append(self._row)
            self._row += 1 + whole(self._row_marks.get("Span"), 0)
        elif name == "Visible" and self.sheets:
            self.sheets[-1].hidden = "Hidden" in "".join(self._texts)

    def _end_cell(self) -> None:
        sheet, row, column = self.sheets[-1], self._row, self._column
        if self._kind is None and "Formula" in self._cell:
            sheet.put(row, column, NEVER_CALCULATED)
        down, along = whole(self._cell.get("MergeDown"), 0), whole(self._cell.get("MergeAcross"), 0)
        if down or along:
            sheet.builder.merges.append(Merge(row, column, row + down, column + along))
        self._column += 1 + along


def _cell(kind: str | None, text: str, format: str) -> Cell:
    """Programs that write this format by hand often give a wrong type; the text then speaks for itself."""
    try:
        if kind == "Number":
            return Stored(float(text), format)
        if kind == "DateTime":
            moment = datetime.fromisoformat(text[:19]).replace(tzinfo=None)
            is_time = moment < datetime(1900, 3, 1)
            return Stored(moment - datetime(1899, 12, 31)) if is_time else Stored(moment, format)
    except ValueError:
        return text
    if kind == "Boolean":
        return "TRUE" if text == "1" else "FALSE"
    return Stored(None, text=text or "#ERROR") if kind == "Error" else text
