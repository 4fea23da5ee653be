"""An Excel workbook with a sheet for each table. Numbers are stored in full, as in JSON; only their look is rounded."""

from __future__ import annotations

import io
import math
import textwrap
from collections.abc import Sequence
from datetime import datetime
from typing import Any

from xlsxwriter import Workbook

from locotool.language import tr, tr_in
from locotool.outputs import Answers, tables_called
from locotool.outputs.safe_text import without_controls
from locotool.report import SUMMARY, Detail, Field
from locotool.report.fields import Value
from locotool.report.result import Result, ResultTable
from locotool.report.rounding import unit_name
from locotool.report.score_sheet import score_sheet, unit_column, worst_first
from locotool.version import VERSION

_ROWS_IN_A_SHEET = 1_048_575
_LONGEST_TEXT = 32_000
_WIDEST = 200


def render(answers: Answers) -> bytes:
    stream = io.BytesIO()
    with Workbook(stream, {"in_memory": True}) as workbook:
        # A fixed date, so that the same input gives the same bytes.
        workbook.set_properties({"title": f"locotool {answers.command}", "created": datetime(2000, 1, 1)})
        book = _Book(workbook)
        if answers.batch or len(answers.results) > 1:
            _batch(book, answers)
        else:
            _single(book, answers.results[0])
    return stream.getvalue()


def _single(book: _Book, result: Result) -> None:
    sheets = result.tables
    for key in (key for key, sheet in sheets.items() if sheet.leads):
        book.table(key, sheets[key], result.unit)
    book.summary(result)
    for key in (key for key, sheet in sheets.items() if not sheet.leads):
        book.table(key, sheets[key], result.unit)


def _batch(book: _Book, answers: Answers) -> None:
    results = worst_first(answers.results)
    units = {result.unit for result in results}
    unit = results[0].unit if len(units) == 1 else None
    sheet = score_sheet(results)
    source = Field("source", tr("Source"), "text", [result.source for result in results])
    methods = Field("method", tr("Method"), "text", [f"locotool {VERSION}: {result.method}" for result in results])
    filled = sheet.filled_columns()
    lesser = [column._replace(detail=Detail.FULL) for column in (*filled, source, methods) if column.detail]
    book.table(SUMMARY, sheet._replace(columns=[*(column for column in filled if not column.detail), *lesser]), unit)
    for key in dict.fromkeys(key for result in results for key in result.tables):
        book.table(key, _stacked(tables_called(key, results), with_units=len(units) > 1), unit)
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
        book.table("warnings", ResultTable(tr("Warnings and errors"), columns), None)


def _stacked(sheets: Sequence[tuple[Result, ResultTable]], *, with_units: bool) -> ResultTable:
    """The same table of every result, one below another."""
    fields = {column.key: column for _, sheet in sheets for column in sheet.columns}
    values: dict[str, list[Value]] = {key: [] for key in fields}
    for _, sheet in sheets:
        own = {column.key: column.for_people().value for column in sheet.columns}
        for key, column in values.items():
            column += own.get(key, [None] * sheet.size)
    owners = [result for result, sheet in sheets for _ in range(sheet.size)]
    columns = [Field("result", tr("Result"), "text", [result.name for result in owners])]
    columns += [field._replace(value=values[key]) for key, field in fields.items()]
    if with_units:
        columns.append(unit_column(owners))
    return ResultTable(sheets[0][1].title, columns)


class _Book:
    def __init__(self, workbook: Any) -> None:
        self._workbook = workbook
        self._styles: dict[str, Any] = {}

    def table(self, key: str, sheet: ResultTable, unit: str | None) -> None:
        printed = max(index for index, column in enumerate(sheet.columns) if column.detail < Detail.FULL)
        for part, start in enumerate(range(0, sheet.size or 1, _ROWS_IN_A_SHEET), 1):
            page = self._page(key if part == 1 else f"{key} {part}", sheet.title)
            rows = min(sheet.size - start, _ROWS_IN_A_SHEET)
            for index, column in enumerate(sheet.for_people().columns):
                self._column(page, index, column._replace(value=column.value[start : start + rows]), unit)
            page.set_row(0, 46)  # two lines of heading, and the filter's button below them
            page.freeze_panes(1, 1)
            page.autofilter(0, 0, rows, len(sheet.columns) - 1)
            page.repeat_rows(0)
            page.print_area(0, 0, rows, printed)
            page.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})  # part codes are text on purpose

    def _column(self, page: Any, index: int, column: Field, unit: str | None) -> None:
        label, (look, width) = ", ".join(filter(None, [column.label, _unit(column, unit)])), _look(column)
        side = {"align": "left", "indent": int(index > 0)} if column.kind in ("text", "flag") else {"align": "right"}
        head = self._style(bold=True, text_wrap=True, bottom=1, bg_color="#E4E9EF", valign="top", **side)
        page.write_string(0, index, label, head)
        two_lines = (each for each in range(max(map(len, label.split())), 99) if len(textwrap.wrap(label, each)) <= 2)
        page.set_column(index, index, max(min(width, _WIDEST) + 2, next(two_lines) + 4))
        style = self._style(num_format=look, **side)
        for row, value in enumerate(column.value, 1):
            _write(page, row, index, value, style)

    def summary(self, result: Result) -> None:
        page = self._page(SUMMARY, tr("Summary"))
        page.set_column(0, 0, 46)
        page.set_column(1, 2, 26)
        _write(page, 0, 0, result.name, self._style(bold=True, font_size=14))
        self._paragraph(page, 1, result.headline, bold=True)
        figures = result.figures_to_read
        for row, figure in enumerate(figures, 3):
            _write(page, row, 0, figure.label, None)
            look = _look(figure._replace(value=[figure.value]))[0]
            _write(page, row, 1, figure.value, self._style(num_format=look, align="right"))
            _write(page, row, 2, _unit(figure, result.unit) or None, self._style(indent=1))
        notes = [tr("Warning: {warning}", warning=warning) for warning in result.warnings]
        notes += [tr("Method: {method}", method=result.method), result.last_line]
        notes.append(tr("Made from {source} by locotool {version}.", source=result.source, version=VERSION))
        for row, note in enumerate(filter(None, notes), len(figures) + 4):
            self._paragraph(page, row, note, bold=False)

    def _paragraph(self, page: Any, row: int, text: str, *, bold: bool) -> None:
        style = self._style(text_wrap=True, valign="top", bold=bold)
        page.merge_range(row, 0, row, 2, "", style)
        page.set_row(row, min(400, 15 * len(textwrap.wrap(text, 95)) + 3))  # Excel does not fit a merged row itself
        _write(page, row, 0, text, style)

    def _page(self, name: str, title: str) -> Any:
        page = self._workbook.add_worksheet(name)
        page.set_paper(9)  # A4
        page.set_landscape()
        page.fit_to_pages(1, 0)
        page.set_header(f"&L{title}")
        page.set_footer("&R&P / &N")
        return page

    def _style(self, **settings: Any) -> Any:
        if (key := repr(settings)) not in self._styles:
            self._styles[key] = self._workbook.add_format(settings)
        return self._styles[key]


def _write(page: Any, row: int, column: int, value: Value, style: Any) -> None:
    if isinstance(value, str):
        text = without_controls(value[:_LONGEST_TEXT])
        # XlsxWriter takes text in these tags for its own markup.
        page.write_string(row, column, text + " " * (text.startswith("<r>") and text.endswith("</r>")), style)
    elif isinstance(value, bool):
        page.write_boolean(row, column, value, style)
    elif value is not None:
        page.write_number(row, column, value, style)


def _unit(field: Field, unit: str | None) -> str:
    if unit is None or field.kind not in ("span", "rate", "cost_rate"):
        return ""
    return unit_name(unit) if field.kind == "span" else tr("per {unit}", unit=unit_name(unit, 1))


def _look(column: Field) -> tuple[str, int]:
    """A number format for the column, and the width that it needs."""
    if column.kind == "flag":
        yes, no = tr_in("flag", "yes"), tr_in("flag", "no")
        return f'"{yes}";;"{no}"', 6  # LibreOffice would show 1 and 0
    if column.kind == "text":
        return "@", max((len(value or "") for value in column.value), default=0) + 2
    sizes = sorted(abs(value) for value in column.value if value) or [1]
    typical, decimals = sizes[len(sizes) // 2], {"count": 0, "score": 1, "money": 2}.get(column.kind)
    if column.kind == "percent":
        return "[>=0.0001]0.00%;[=0]0%;0.0E+00", 8
    if column.kind == "probability":
        nearest_one = max((size for size in sizes if size < 1), default=0)
        decimals = min(14, max(4, 1 - math.floor(math.log10(1 - nearest_one))))
        return f"[>=0.001]0.{'0' * decimals};[=0]0;0.00E+00", max(9, decimals + 2)
    if decimals is None and not 1e-4 <= typical < 1e12:
        return "0.000E+00", 10
    if decimals is None:
        decimals = 0 if all(size % 1 == 0 for size in sizes) else max(0, 3 - math.floor(math.log10(typical)))
    return "#,##0" + ("." + "0" * decimals) * bool(decimals), len(f"{sizes[-1]:,.{decimals}f}") + 1
