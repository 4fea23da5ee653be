"""An Excel workbook: the decision first, and a sheet for each table."""

from __future__ import annotations

import io
from collections.abc import Sequence
from datetime import datetime

from xlsxwriter import Workbook

from locotool.language import tr
from locotool.outputs import Answers, tables_called
from locotool.outputs.workbook_cells import Book, as_shown
from locotool.outputs.workbook_paper import write_leading_table, write_summary
from locotool.report import SUMMARY, Detail, Field
from locotool.report.fields import Value
from locotool.report.result import Result, ResultTable
from locotool.report.score_sheet import score_sheet, unit_column, worst_first
from locotool.version import VERSION

_ROWS_IN_A_SHEET = 1_048_575
_WIDEST = 60


def render(answers: Answers) -> bytes:
    stream = io.BytesIO()
    with Workbook(stream, {"in_memory": True}) as workbook:
        # A fixed date, so that the same input gives the same bytes.
        workbook.set_properties({"title": f"locotool {answers.command}", "created": datetime(2000, 1, 1)})
        book = Book(workbook, _page_header(answers))
        if answers.batch or len(answers.results) > 1:
            _batch(book, answers)
        else:
            _single(book, answers.results[0], answers.date)
    return stream.getvalue()


def _page_header(answers: Answers) -> str:
    name = answers.results[0].name if len(answers.results) == 1 else ""
    return ", ".join(filter(None, [name, answers.date]))


def _single(book: Book, result: Result, date: str) -> None:
    leading = (table for table in result.tables.values() if table.leads and 0 < table.size < _ROWS_IN_A_SHEET // 2)
    if first := next(leading, None):
        write_leading_table(book, result, first, date)
    write_summary(book, result, date)
    for key, table in result.tables.items():
        _table(book, key, table, result.unit)


def _batch(book: Book, answers: Answers) -> None:
    results = worst_first(answers.results)
    units = {result.unit for result in results}
    unit = results[0].unit if len(units) == 1 else None
    table = score_sheet(results)
    source = Field("source", tr("Source"), "text", [result.source for result in results])
    methods = Field("method", tr("Method"), "text", [f"locotool {VERSION}: {result.method}" for result in results])
    filled = table.filled_columns()
    lesser = [
        column._replace(detail=Detail.FULL) for column in (*filled, source, methods) if column.detail != Detail.KEY
    ]
    _table(
        book,
        SUMMARY,
        table._replace(columns=[*(column for column in filled if column.detail == Detail.KEY), *lesser]),
        unit,
    )
    for key in dict.fromkeys(key for result in results for key in result.tables):
        _table(book, key, _stacked(tables_called(key, results), with_units=len(units) > 1), unit)
    notes = [(result.source, tr("warning"), warning) for result in results for warning in result.warnings]
    notes += [
        (f"{source}:{line}" if line else source, tr("error"), message) for source, line, message in answers.errors
    ]
    if notes:
        sources, kinds, messages = map(list, zip(*notes, strict=True))
        columns = [
            Field("source", tr("Source"), "text", sources),
            Field("kind", tr("Kind"), "text", kinds),
            Field("message", tr("Message"), "text", messages),
        ]
        _table(book, "warnings", ResultTable(tr("Warnings and errors"), columns), None)


def _stacked(tables: Sequence[tuple[Result, ResultTable]], *, with_units: bool) -> ResultTable:
    """The same table of every result, one below another."""
    fields = {column.key: column for _, table in tables for column in table.columns}
    values: dict[str, list[Value]] = {key: [] for key in fields}
    for _, table in tables:
        own = {column.key: column.for_people().value for column in table.columns}
        for key, column in values.items():
            column += own.get(key, [None] * table.size)
    owners = [result for result, table in tables for _ in range(table.size)]
    columns = [Field("result", tr("Result"), "text", [result.name for result in owners])]
    columns += [field._replace(value=values[key]) for key, field in fields.items()]
    if with_units:
        columns.append(unit_column(owners))
    return ResultTable(tables[0][1].title, columns)


def _table(book: Book, key: str, table: ResultTable, unit: str | None) -> None:
    columns = [as_shown(column, unit) for column in table.columns]
    printed = max(index for index, column in enumerate(columns) if column.detail < Detail.FULL)
    for part, start in enumerate(range(0, table.size or 1, _ROWS_IN_A_SHEET), 1):
        sheet = book.sheet(key if part == 1 else f"{key} {part}", table.title)
        rows = min(table.size - start, _ROWS_IN_A_SHEET)
        for index, column in enumerate(columns):
            book.column(sheet, 0, index, column._replace(value=column.value[start : start + rows]), _WIDEST)
        sheet.set_row(0, 46)  # two lines of heading, and the filter's button below them
        sheet.freeze_panes(1, 1)
        sheet.autofilter(0, 0, rows, len(columns) - 1)
        sheet.repeat_rows(0)
        sheet.print_area(0, 0, rows, printed)
