"""XLSX, XLS and ODS as rows of text."""

from __future__ import annotations

import io
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import date, datetime, time, timedelta
from functools import partial

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from locotool.inputs.errors import InputError, Place
from locotool.inputs.tables.delimited import HEADER_SEARCH_ROWS, MOST_ROWS, TOO_MANY_ROWS, Grid, Rows
from locotool.inputs.tables.workbook_marks import Marks, sheet_marks
from locotool.inputs.text import LARGEST_TABLE, MEGABYTE
from locotool.inputs.values.numbers import Exact

# Calamine lays a sheet out as a full rectangle, and dies if one stray far-off cell makes that vast.
MOST_CELLS = 50_000_000


def workbook_grids(data: bytes, source: str, wanted: str | None) -> list[Grid]:
    """A grid for each visible sheet, and for a hidden one if it is asked for by name."""
    with _readable(source):
        if data.startswith(b"PK"):
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                if sum(member.file_size for member in archive.infolist()) > LARGEST_TABLE:
                    limit = f"is past the limit of {LARGEST_TABLE // MEGABYTE} MB unpacked; split it"
                    raise InputError(limit, Place(source))
        marks = sheet_marks(data)
        for name, found in marks.items():
            if found.rows > MOST_ROWS + HEADER_SEARCH_ROWS:
                raise InputError(TOO_MANY_ROWS, Place(source))
            if found.rows * found.columns > MOST_CELLS:
                limit = f'sheet "{name}" spans more than the limit of {MOST_CELLS:,} cells; clear its far corner'
                raise InputError(limit, Place(source))
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        grids = []
        for entry in book.sheets_metadata:
            shown = entry.visible == SheetVisibleEnum.Visible or entry.name.casefold() == (wanted or "").casefold()
            if shown and entry.typ == SheetTypeEnum.WorkSheet:
                sheet = book.get_sheet_by_name(entry.name)
                load = partial(_rows, sheet, marks.get(entry.name, Marks()), source)
                grids.append(Grid(load(HEADER_SEARCH_ROWS)[0], load, sheet=entry.name))
        return grids


@contextmanager
def _readable(source: str) -> Iterator[None]:
    try:
        yield
    except (InputError, KeyboardInterrupt, MemoryError):
        raise
    except BaseException as error:  # a panic in Calamine is no Exception
        message = f"is damaged, locked or no workbook ({error}); open it and save it again as XLSX"
        raise InputError(message, Place(source)) from None


def _rows(sheet: CalamineSheet, marks: Marks, source: str, most: int | None = None) -> tuple[Rows, Sequence[int]]:
    with _readable(source):
        cells = sheet.to_python(skip_empty_area=False, nrows=most) if sheet.end else []
    rows = [[cell.replace("\u00a0", " ") if type(cell) is str else _text(cell) for cell in row] for row in cells]
    for (row, column), shown in marks.shown.items():
        if most is None or row < most:
            rows.extend([] for _ in range(row + 1 - len(rows)))
            rows[row].extend([""] * (column + 1 - len(rows[row])))
            rows[row][column] = shown
    # A cell merged down over several rows speaks for each of them.
    for (top, left), (bottom, _) in sheet.merged_cell_ranges or []:
        for covered in rows[top + 1 : bottom + 1]:
            if left < min(len(covered), len(rows[top])):
                covered[left] = rows[top][left]
    return rows, range(1, len(rows) + 1)


def _text(cell: object) -> str:
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, float):
        return str(int(cell)) if cell.is_integer() and abs(cell) < 1e18 else Exact(cell)
    if isinstance(cell, datetime) and cell.time() != time():
        return cell.isoformat(timespec="seconds")
    if isinstance(cell, date):
        return cell.isoformat()[:10]
    if isinstance(cell, time):
        cell = timedelta(hours=cell.hour, minutes=cell.minute, seconds=cell.second)
    return Exact(f"{cell / timedelta(hours=1)} h") if isinstance(cell, timedelta) else str(cell)
