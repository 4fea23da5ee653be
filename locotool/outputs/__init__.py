"""A module for each format, all drawn from the one Report. Knows no command."""

from __future__ import annotations

import logging
from collections.abc import Sequence
from importlib import import_module
from typing import NamedTuple

from locotool.report import SUMMARY, Report, Sheet, score_sheet

FILE_FORMATS = {".csv": "csv_text", ".json": "json_text", ".xlsx": "workbook", ".html": "page"}
CHART_ENDINGS = (".png", ".svg", ".pdf")


class NothingToDraw(Exception):
    pass


class Results(NamedTuple):
    command: str
    reports: Sequence[Report]
    errors: Sequence[tuple[str, int | None, str]]  # source, line, message
    table: str | None = None  # the only table asked for
    batch: bool = False


def render_file(ending: str, results: Results) -> bytes:
    if ending in (*CHART_ENDINGS, ".html"):
        # Under cron there may be no home folder for Matplotlib's cache; it copes, but says so at length.
        logging.getLogger("matplotlib").setLevel(logging.ERROR)
    if ending in CHART_ENDINGS:
        return import_module("locotool.outputs.chart_file").render(results, ending[1:])
    return import_module(f"locotool.outputs.{FILE_FORMATS[ending]}").render(results)


def sheets_called(name: str, reports: Sequence[Report]) -> list[tuple[Report, Sheet]]:
    """The table of that name from each result that has one."""
    if name == SUMMARY:
        return [(report, score_sheet([report])) for report in reports]
    return [(report, report._layout.sheets[name]) for report in reports if name in report._layout.sheets]
