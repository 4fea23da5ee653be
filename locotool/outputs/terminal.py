"""The result on a screen: the decision first, then what it rests on."""

from __future__ import annotations

import io
import os
import re
import shutil
import textwrap
from typing import NamedTuple, TextIO

from rich.console import Console
from rich.text import Text

from locotool.outputs import Answers, tables_called
from locotool.outputs.safe_text import visible
from locotool.outputs.terminal_table import print_cut, print_in_full
from locotool.report import SUMMARY, Detail
from locotool.report.result import Result, ResultTable
from locotool.report.rounding import with_unit
from locotool.report.score_sheet import overview, worst_first

_SCORE_SHEET_ROWS = 40
_INSIDE_A_FIGURE = re.compile(r"(?<=[0-9]) (?=[0-9]{3}\b|%|(?:km|mi|h)\b)")


class Screen(NamedTuple):
    width: int = 80
    styled: bool = False

    @classmethod
    def of(cls, stream: TextIO) -> Screen:
        if not stream.isatty():
            return cls()
        # The old Windows console shows escape codes as they are.
        understands = os.environ.get("TERM") != "dumb" and (os.name != "nt" or "WT_SESSION" in os.environ)
        return cls(max(40, min(shutil.get_terminal_size().columns, 160)), understands)


def render(answers: Answers, screen: Screen, *, with_warnings: bool = True) -> str:
    page = io.StringIO()
    console = Console(
        file=page,
        width=screen.width,
        height=100,
        color_system="standard" if screen.styled and not os.environ.get("NO_COLOR") else None,
        legacy_windows=False,
        markup=False,
        emoji=False,
        highlight=False,
    )
    if answers.batch and answers.table in (None, SUMMARY):
        _score_sheet(console, answers)
    elif answers.table == SUMMARY:
        _heading(console, answers.results[0])
        _figures(console, answers.results[0])
    elif answers.table:
        for result, sheet in tables_called(answers.table, answers.results):
            print_in_full(console, sheet._replace(title=f"{result.name}: {sheet.title}"), result.unit)
    else:
        _report(console, answers.results[0], with_warnings)
    # No-break spaces have held figures together until now; a legacy code page may lack them.
    return "\n".join(line.replace("\u00a0", " ").rstrip(" ") for line in page.getvalue().strip("\n").split("\n")) + "\n"


def _heading(console: Console, result: Result) -> None:
    console.print(Text(visible(result.name), "bold"))
    _paragraph(console, result.headline, "bold yellow" if result.attention else "bold")


def _paragraph(console: Console, text: str, style: str = "") -> None:
    """Wrapped, but never inside a number or before its unit."""
    bound = _INSIDE_A_FIGURE.sub("\u00a0", visible(text))
    lines = textwrap.wrap(bound, console.width, break_on_hyphens=False)
    console.print(Text("\n".join(lines), style), soft_wrap=True)


def _report(console: Console, result: Result, with_warnings: bool) -> None:
    shown = {key: sheet for key, sheet in result.tables.items() if sheet.rows_shown and sheet.size}
    _heading(console, result)
    for key in (key for key, sheet in shown.items() if sheet.leads):
        print_cut(console, key, shown[key], result.unit)
    _figures(console, result)
    for key in (key for key, sheet in shown.items() if not sheet.leads):
        print_cut(console, key, shown[key], result.unit)
    console.print()
    for line in result.reading:
        _paragraph(console, line)
    _paragraph(console, f"Method: {result.method}")
    if others := [key for key in result.table_names if key not in shown]:
        _paragraph(console, f"More with --table NAME: {', '.join(others)}.", "dim")
    for warning in result.warnings if with_warnings else []:
        _paragraph(console, f"Warning: {warning}", "yellow")
    if result.last_line:
        console.print(Text(f"\n{visible(result.last_line)}"), soft_wrap=True)


def _figures(console: Console, result: Result) -> None:
    figures = result.figures_to_read
    width = max((len(figure.label) for figure in figures), default=0)
    if figures:
        console.print()
    for figure in figures:
        console.print(Text(f"  {figure.label:<{width}}  {visible(with_unit(figure.value, figure.kind, result.unit))}"))


def _score_sheet(console: Console, answers: Answers) -> None:
    results = worst_first(answers.results)
    needing = sum(result.attention for result in results)
    count = f"{len(results)} result{'s' * (len(results) > 1)}"
    _paragraph(console, f"{count}, the worst first; {needing or 'none'} needing attention.", "bold")
    sheet, unit = overview(results)
    if answers.table:
        print_in_full(console, sheet, unit)
        return
    # The figures that a command puts on its score sheet stay, left to right, for as long as they fit.
    main = [column for column in sheet.columns if column.detail == Detail.KEY]
    ranked = [each if each.key == "attention" else each._replace(detail=Detail.SUPPORTING) for each in main]
    print_cut(console, SUMMARY, ResultTable(sheet.title, ranked, _SCORE_SHEET_ROWS), unit, partial=True)
