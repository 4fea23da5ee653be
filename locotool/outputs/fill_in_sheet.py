"""A sample's table as a workbook to type into."""

from __future__ import annotations

import io
import re
from datetime import datetime

from xlsxwriter import Workbook

from locotool.language import tr, tr_in

_NUMBER = re.compile(r"-?(?:0|[1-9][0-9]{0,14})(?:[.,][0-9]+)?")
_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}")


def fill_in_sheet(header: list[str], rows: list[list[str]]) -> bytes:
    """A column of codes is formatted as text all the way down, so that Excel keeps the zeros of 00417."""
    stream = io.BytesIO()
    with Workbook(stream, {"in_memory": True}) as book:
        book.set_properties({"created": datetime(2000, 1, 1)})
        sheet, bold = (
            book.add_worksheet(tr("Table")),
            book.add_format({"bold": True, "bottom": 1, "bg_color": "#E4E9EF"}),
        )
        as_text, as_date = (
            book.add_format({"num_format": each}) for each in ("@", tr_in("date in Excel", "yyyy-mm-dd"))
        )
        sheet.freeze_panes(1, 0)
        for index, title in enumerate(header):
            cells = {number: row[index] for number, row in enumerate(rows, 1) if index < len(row) and row[index]}
            is_numeric, is_dated = (all(map(form.fullmatch, cells.values())) for form in (_NUMBER, _DATE))
            width = 3 + max(map(len, [title[:30], *cells.values()]))
            sheet.set_column(index, index, width, None if is_numeric else as_date if is_dated else as_text)
            sheet.write_string(0, index, title, bold)
            for number, cell in cells.items():
                if is_numeric:
                    sheet.write_number(number, index, float(cell.replace(",", ".")))
                elif is_dated:
                    sheet.write_datetime(number, index, datetime.fromisoformat(cell), as_date)
                else:
                    sheet.write_string(number, index, cell, as_text)
    return stream.getvalue()
