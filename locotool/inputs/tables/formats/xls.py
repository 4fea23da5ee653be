"""XLS, from Excel 2 to 2003."""

from __future__ import annotations

import io
from contextlib import suppress
from datetime import datetime
from functools import partial
from typing import Any

import xlrd

from locotool.inputs.errors import InputError
from locotool.inputs.tables.cells import EXCEL_EPOCH, Cell, Stored, from_serial, tidy
from locotool.inputs.tables.formats.damage import LOCKED, guarded
from locotool.inputs.tables.grid import Grid, GridBuilder, Merge, Page
from locotool.inputs.tables.number_format import is_date
from locotool.inputs.text import check_encoding, guess_code_page
from locotool.language import tr

_FIRST_WITH_UNICODE = 80


def xls_pages(data: bytes, source: str, encoding: str | None) -> list[Page]:
    check_encoding(encoding, source)
    try:
        book = _open(data, encoding)
        if book.biff_version < _FIRST_WITH_UNICODE and not (book.codepage or encoding):
            book = _open(data, _likely_code_page(book, source))
    except MemoryError:
        raise
    except Exception as error:
        if "encrypted" in str(error):
            raise InputError(tr(LOCKED)) from None
        from locotool.inputs.tables.formats.plain_values import plain_pages

        return plain_pages(data, source)
    return [
        Page(guarded(partial(_grid, book, sheet), source, sheet.name), sheet.name, bool(sheet.visibility))
        for sheet in book.sheets()
    ]


def _open(data: bytes, encoding: str | None) -> Any:
    return xlrd.open_workbook(
        file_contents=data,
        formatting_info=True,
        ragged_rows=True,
        encoding_override=encoding,
        ignore_workbook_corruption=True,  # 1C writes containers that break the rules harmlessly
        logfile=io.StringIO(),
    )


def _likely_code_page(book: Any, source: str) -> str | None:
    """With none named, xlrd has read each byte as one Latin letter."""
    cells = (cell for sheet in book.sheets() for row in sheet.get_rows() for cell in row)
    text = "\n".join(cell.value for cell in cells if cell.ctype == xlrd.XL_CELL_TEXT)
    with suppress(InputError):
        return guess_code_page(text.encode("latin-1", "replace"), source)
    return None


def _grid(book: Any, sheet: Any) -> Grid:
    formats = [getattr(book.format_map.get(style.format_key), "format_str", None) or "" for style in book.xf_list]
    epoch, builder = datetime(1904, 1, 1) if book.datemode else EXCEL_EPOCH, GridBuilder()
    for row, cells in enumerate(sheet.get_rows()):
        for column, cell in enumerate(cells):
            builder.put(row, column, _cell(cell, formats[cell.xf_index] if cell.xf_index < len(formats) else "", epoch))
    builder.merges = [Merge(top, left, bottom - 1, right - 1) for top, bottom, left, right in sheet.merged_cells]
    builder.levels = {row: info.outline_level for row, info in sheet.rowinfo_map.items() if info.outline_level}
    builder.hidden = [row for row, info in sheet.rowinfo_map.items() if info.hidden]
    return builder.grid()


def _cell(cell: Any, format: str, epoch: datetime) -> Cell:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return Stored(None, text=xlrd.error_text_from_code.get(cell.value, "#ERROR"))
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return "TRUE" if cell.value else "FALSE"
    if cell.ctype not in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        return tidy(cell.value)
    if cell.ctype == xlrd.XL_CELL_DATE or is_date(format):
        return from_serial(float(cell.value), format, epoch)
    return Stored(float(cell.value), format)
