"""The sheets that a workbook opens with, made to be printed and signed."""

from __future__ import annotations

from typing import Any

from locotool.language import tr
from locotool.outputs.paper import dateline, totals_row
from locotool.outputs.workbook_cells import Book, as_shown, look_of, write
from locotool.report import SUMMARY, Detail
from locotool.report.result import Result, ResultTable
from locotool.report.rounding import per_unit
from locotool.version import VERSION

_WIDEST_TEXT = 34
_PORTRAIT_WIDTH = 110  # letters that A4 takes and stays legible
_FIRST_ROW = 3  # under the name, the decision and the dates


def write_leading_table(book: Book, result: Result, table: ResultTable, date: str) -> None:
    """The table has a plain sheet too, where a program finds its header in the first row and no total."""
    sheet = book.sheet(tr("report"), table.title, landscape=False)
    table = table._replace(columns=[each for each in table.filled_columns() if each.detail < Detail.FULL])
    columns, top = [as_shown(column, result.unit) for column in table.columns], _FIRST_ROW + 1
    widths = [book.column(sheet, top, index, column, _WIDEST_TEXT, bottom=7) for index, column in enumerate(columns)]
    write(sheet, _FIRST_ROW, 0, table.title, book.style(bold=True))
    sheet.set_row(top, 32)
    sheet.repeat_rows(top)
    row = top + table.size + 1
    for index, total in enumerate(totals_row(table)):
        look = look_of(columns[index]._replace(value=[total]))
        style = book.style(bold=True, top=1, num_format=look.number_format)
        sheet.write_blank(row, index, None, style)
        write(sheet, row, index, total, style)
        widths[index] = max(widths[index], look.width + 3)
        sheet.set_column(index, index, widths[index])
    if sum(widths) > _PORTRAIT_WIDTH:
        sheet.set_landscape()
    # A narrow table leaves the sentences a column to run on into.
    widths.append(max(1, 80 - sum(widths)))
    sheet.set_column(len(columns), len(columns), widths[-1])
    _frame(book, sheet, result, date, widths, row + 2)


def write_summary(book: Book, result: Result, date: str) -> None:
    sheet, widths = book.sheet(SUMMARY, tr("Summary"), landscape=False), [52, 24, 16]
    for index, width in enumerate(widths):
        sheet.set_column(index, index, width)
    figures = result.figures_to_read
    for row, figure in enumerate(figures, _FIRST_ROW):
        shown = as_shown(figure._replace(value=[figure.value]), result.unit)
        look, top = look_of(shown), {"valign": "top"}
        write(sheet, row, 0, figure.label, book.style(text_wrap=True, **top))
        write(
            sheet,
            row,
            1,
            shown.value[0],
            book.style(num_format=look.number_format, align="right", text_wrap=figure.kind == "text", **top),
        )
        write(sheet, row, 2, per_unit(figure.kind, result.unit)[1] or None, book.style(indent=1, **top))
    _frame(book, sheet, result, date, widths, _FIRST_ROW + len(figures) + 1)


def _frame(book: Book, sheet: Any, result: Result, date: str, widths: list[int], first_note: int) -> None:
    """The name, the decision and the dates above; the warnings and the method below."""
    sheet.hide_gridlines(2)
    book.paragraph(sheet, 0, result.name, widths, bold=True, font_size=14)
    book.paragraph(sheet, 1, result.headline, widths, bold=True)
    if dates := dateline(result, date):
        book.paragraph(sheet, 2, dates, widths)
    notes = [tr("Warning: {warning}", warning=warning) for warning in result.warnings]
    notes += [*result.reading, tr("Method: {method}", method=result.method), result.last_line]
    notes.append(tr("Made from {source} by locotool {version}.", source=result.source, version=VERSION))
    for row, note in enumerate(filter(None, notes), first_note):
        book.paragraph(sheet, row, note, widths, font_size=9)
