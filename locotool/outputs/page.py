"""One self-contained HTML page that prints well."""

from __future__ import annotations

import base64
from importlib.resources import files
from typing import Any

from jinja2 import Environment, StrictUndefined

from locotool.language import spoken, tr, tr_count
from locotool.outputs import Answers
from locotool.outputs.chart_file import picture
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


def render(answers: Answers) -> bytes:
    batch = len(answers.results) > 1 or answers.batch
    results = worst_first(answers.results) if batch else answers.results
    most = None if answers.table else _MOST_ROWS_IN_A_BATCH if batch else _MOST_ROWS
    chart = batch_chart(results) if batch else None
    sheet, unit = overview(results)
    brief = sheet._replace(columns=[column for column in sheet.columns if column.detail == Detail.KEY])
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    page = environment.from_string(files(__package__).joinpath("page.html").read_text("utf-8")).render(
        command=answers.command,
        version=VERSION,
        language=spoken(),
        tr=tr,
        tr_count=tr_count,
        score_sheet=_table(SUMMARY, brief, unit, None) if batch else None,
        overview=_chart(chart, results[0].unit) if chart else None,
        results=[_report(result, most, index < _MOST_CHARTED_RESULTS) for index, result in enumerate(results)],
        errors=answers.errors,
    )
    return without_controls(page).encode()


def _report(result: Result, most: int | None, charted: bool) -> dict[str, Any]:
    tables = [(sheet, _table(key, sheet, result.unit, most)) for key, sheet in result.tables.items() if sheet.size]
    return {
        "result": result,
        "figures": [(each.label, with_unit(each.value, each.kind, result.unit)) for each in result.figures_to_read],
        "leading": [table for sheet, table in tables if sheet.leads],
        "tables": [table for sheet, table in tables if not sheet.leads],
        "charts": [_chart(chart, result.unit) for chart in result.charts] if charted else [],
    }


def _chart(chart: Picture, unit: str | None) -> dict[str, str]:
    # As an image, so that nothing in it can ever run, and its ids cannot clash with another's.
    return {"title": chart.title, "data": base64.b64encode(picture([(chart, unit)], "", "svg")).decode()}


def _table(key: str, sheet: ResultTable, unit: str | None, most: int | None) -> dict[str, Any]:
    first, *rest = sheet.for_people().filled_columns()
    rest = [column for column in rest if column.detail != Detail.FULL or not sheet.leads]
    # What is too wide for A4 goes on in a second table: the lesser columns, under the first one again.
    lesser = {column.key for column in sorted(rest, key=lambda column: column.detail)[_COLUMNS_ON_PAPER - 1 :]}
    groups = [[column for column in rest if (column.key in lesser) == late] for late in (False, True)]
    panels = [
        {
            "columns": [
                {"key": each.key, "label": heading(each, unit), "text": each.kind in ("text", "flag")}
                for each in columns
            ],
            "rows": list(zip(*(rounded_column(each.value[:most], each.kind, unit) for each in columns), strict=True)),
        }
        for columns in ([first, *group] for group in groups if group or not rest)
    ]
    return {"key": key, "title": sheet.title, "panels": panels, "left_out": sheet.size - len(first.value[:most])}
