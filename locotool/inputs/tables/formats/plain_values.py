"""A workbook's values and merges, as Calamine reads them. It sees no formats, and takes an error for a blank."""

from __future__ import annotations

import io
from datetime import date, datetime, time, timedelta
from functools import partial
from typing import Any

import numpy as np
from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from locotool.inputs.tables.cells import Cell, Stored, tidy
from locotool.inputs.tables.formats.damage import guarded
from locotool.inputs.tables.grid import Column, Grid, Merge, Page, check_size
from locotool.language import tr, tr_later

_CAUTION = tr_later(
    "its number formats, error cells and groups of rows could not be read, so an error counts as a blank. Save it as "
    "XLSX to have them checked."
)


def open_book(data: bytes) -> CalamineWorkbook:
    return CalamineWorkbook.from_filelike(io.BytesIO(data))


def worksheets(book: CalamineWorkbook) -> dict[str, bool]:
    """Whether each sheet of cells is hidden."""
    entries = (entry for entry in book.sheets_metadata if entry.typ == SheetTypeEnum.WorkSheet)
    return {entry.name: entry.visible != SheetVisibleEnum.Visible for entry in entries}


def plain_pages(data: bytes, source: str) -> list[Page]:
    """For a workbook that nothing else can open."""
    book = open_book(data)

    def load(name: str) -> Grid:
        values, merges = sheet_values(book, name)
        columns = [as_column(cells) for cells in values]
        return Grid(columns, np.arange(1, max(map(len, columns), default=0) + 1), merges)

    return [
        Page(guarded(partial(load, name), source, name), name, hidden, caution=tr(_CAUTION))
        for name, hidden in worksheets(book).items()
    ]


def sheet_values(book: CalamineWorkbook, name: str) -> tuple[list[list[Any]], list[Merge]]:
    """The values column by column, and the merges."""
    sheet = book.get_sheet_by_name(name)
    if not sheet.end:
        return [], []
    check_size(sheet.end[0] + 1, sheet.end[1] + 1)
    columns = list(map(list, zip(*sheet.to_python(skip_empty_area=False), strict=True)))
    return columns, [Merge(*first, *last) for first, last in sheet.merged_cell_ranges or []]


def as_column(values: list[Any]) -> Column:
    """A value may come in a pair with its number format."""
    if bool in set(map(type, values)):  # True would be taken for 1
        values = [str(value).upper() if type(value) is bool else value for value in values]
    return Column.of(values).changed(_cell)


def _cell(value: Any) -> Cell:
    if type(value) is str:
        return tidy(value)
    if isinstance(value, Stored):
        return value
    value, format = value if type(value) is tuple else (value, "")
    if isinstance(value, int | float):
        return Stored(float(value), format)
    if isinstance(value, time):
        return Stored(timedelta(hours=value.hour, minutes=value.minute, seconds=value.second))
    if not isinstance(value, date):
        return Stored(value)
    moment = value if isinstance(value, datetime) else datetime.combine(value, time())
    # Hours past a day, shown as a time, come back as a date early in 1900.
    return Stored(moment - datetime(1899, 12, 31)) if moment < datetime(1900, 3, 1) else Stored(moment, format)
