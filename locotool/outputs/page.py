"""One self-contained HTML page that prints well."""

from __future__ import annotations

import base64
from importlib.resources import files
from typing import Any

from jinja2 import Environment, StrictUndefined

from locotool.language import spoken, tr, tr_count
from locotool.outputs import Answers
from locotool.outputs.chart_file import picture
from locotool.outputs.paper import dateline, totals_row
from locotool.outputs.safe_text import without_controls
from locotool.report import SUMMARY, Detail
from locotool.report.charts import Picture
from locotool.report.result import Result, ResultTable
from locotool.report.rounding import heading, rounded_column, with_unit
from locotool.report.score_sheet import batch_chart, overview, worst_first
from locotool.version import VERSION

_MOST_ROWS = 2000
_MOST_ROWS_IN_A_BATCH = 100
_MOST_CHARTED_RESULTS = 20
_COLUMNS_ON_PAPER = 10
_LETTERS_ON_PAPER = 92
_SMALLEST_TYPE = 0.65


def render(answers: Answers) -> bytes:
    batch = len(answers.results) > 1 or answers.batch
    results = worst_first(answers.results) if batch else answers.results
    most = None if answers.table else _MOST_ROWS_IN_A_BATCH if batch else _MOST_ROWS
    chart = batch_chart(results) if batch else None
    table, unit = overview(results)
    brief = table._replace(columns=[column for column in table.columns if column.detail == Detail.KEY])
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    page = environment.from_string(files(__package__).joinpath("page.html").read_text("utf-8")).render(
        command=answers.command,
        version=VERSION,
        language=spoken(),
        date=answers.date,
        tr=tr,
        tr_count=tr_count,
        score_sheet=_table(SUMMARY, brief, unit, None) if batch else None,
        overview=_chart(chart, results[0].unit) if chart else None,
        results=[
            _section(result, answers.date, most, charted=index < _MOST_CHARTED_RESULTS)
            for index, result in enumerate(results)
        ],
        errors=answers.errors,
    )
    return without_controls(page).encode()


def _section(result: Result, date: str, most: int | None, *, charted: bool) -> dict[str, Any]:
    tables = [(table, _table(key, table, result.unit, most)) for key, table in result.tables.items() if table.size]
    return {
        "result": result,
        "dateline": dateline(result, date),
        "figures": [(each.label, with_unit(each.value, each.kind, result.unit)) for each in result.figures_to_read],
        "leading": [drawn for table, drawn in tables if table.leads],
        "tables": [drawn for table, drawn in tables if not table.leads],
        "charts": [_chart(chart, result.unit) for chart in result.charts] if charted else [],
    }


def _chart(chart: Picture, unit: str | None) -> dict[str, str]:
    # As an image, so that nothing in it can ever run, and its ids cannot clash with another's.
    return {"title": chart.title, "data": base64.b64encode(picture([(chart, unit)], "", "svg")).decode()}


def _table(key: str, table: ResultTable, unit: str | None, most: int | None) -> dict[str, Any]:
    first, *rest = table.for_people().filled_columns()
    rest = [column for column in rest if column.detail != Detail.FULL or not table.leads]
    # What is too wide for A4 goes on in a second table: the lesser columns, under the first one again.
    lesser = {column.key for column in sorted(rest, key=lambda column: column.detail)[_COLUMNS_ON_PAPER - 1 :]}
    groups = [[column for column in rest if column.key not in lesser]]
    if lesser and not table.leads:
        groups.append([column for column in rest if column.key in lesser])
    panels = [_panel(table._replace(columns=[first, *group]), unit, most) for group in groups]
    return {"key": key, "title": table.title, "panels": panels, "left_out": table.size - len(first.value[:most])}


def _panel(table: ResultTable, unit: str | None, most: int | None) -> dict[str, Any]:
    totals = totals_row(table)
    values = [[*column.value[:most], *totals[index : index + 1]] for index, column in enumerate(table.columns)]
    cells = (rounded_column(each, column.kind, unit) for each, column in zip(values, table.columns, strict=True))
    rows = list(zip(*cells, strict=True))
    total = (
        [cell if value is not None else "" for cell, value in zip(rows.pop(), totals, strict=True)] if totals else []
    )
    columns = [
        {"key": each.key, "label": heading(each, unit), "text": each.kind in ("text", "flag"), "alert": each.alert}
        for each in table.columns
    ]
    return {"columns": columns, "rows": rows, "total": total, "type_size": _type_size(columns, rows)}


def _type_size(columns: list[dict[str, Any]], rows: list[tuple[str, ...]]) -> float:
    """As a share of the usual size: less where the table would pass the edge of the page."""
    letters = 0.0
    for index, column in enumerate(columns):
        cells = [row[index] for row in rows]
        unbroken = " ".join(cells).split() if column["text"] else cells
        in_bold = 1.15 * max(map(len, column["label"].split()), default=0)
        letters += 2 + max([in_bold, *map(len, unbroken)])
    return round(max(_SMALLEST_TYPE, min(1.0, _LETTERS_ON_PAPER / letters)), 2)
