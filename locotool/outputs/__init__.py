"""A module for each format, all drawn from the one Result. Knows no command."""

from __future__ import annotations

from collections.abc import Sequence
from importlib import import_module
from typing import NamedTuple

from locotool.report import SUMMARY
from locotool.report.result import Result, ResultTable
from locotool.report.score_sheet import score_sheet

FILE_FORMATS = {".csv": "csv_text", ".json": "json_text", ".xlsx": "workbook", ".html": "page"}
CHART_ENDINGS = (".png", ".svg", ".pdf")


class NothingToDraw(Exception):
    pass


class Answers(NamedTuple):
    command: str
    results: Sequence[Result]
    errors: Sequence[tuple[str, int | None, str]]  # source, line, message
    table: str | None = None  # the only table asked for
    batch: bool = False
    date: str = ""  # of a page or a workbook, as people read it


def render_file(ending: str, answers: Answers) -> bytes:
    if ending in (*CHART_ENDINGS, ".html"):
        import logging

        # Under cron there may be no home folder for Matplotlib's cache; it copes, but says so at length.
        logging.getLogger("matplotlib").setLevel(logging.ERROR)
    if ending in CHART_ENDINGS:
        return import_module("locotool.outputs.chart_file").render(answers, ending[1:])
    return import_module(f"locotool.outputs.{FILE_FORMATS[ending]}").render(answers)


def tables_called(name: str, results: Sequence[Result]) -> list[tuple[Result, ResultTable]]:
    """The table of that name from each result that has one."""
    if name == SUMMARY:
        return [(result, score_sheet([result])) for result in results]
    return [(result, result.tables[name]) for result in results if name in result.tables]
