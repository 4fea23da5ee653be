"""The result on a screen: the decision first, then what it rests on."""

from __future__ import annotations

import io
import os
import re
import shutil
import textwrap
from typing import NamedTuple, TextIO

from rich.console import Console
from rich.table import Table as RichTable
from rich.text import Text

from locotool.language import tr, tr_count
from locotool.outputs import Answers, tables_called
from locotool.outputs.safe_text import visible
from locotool.outputs.terminal_table import ALERT_STYLE, print_cut, print_in_full
from locotool.report import SUMMARY, Detail, Field
from locotool.report.result import Result, ResultTable
from locotool.report.rounding import with_unit
from locotool.report.score_sheet import overview, worst_first

_SCORE_SHEET_ROWS = 40
_MOST_FIGURES = 8
_INSIDE_A_FIGURE = re.compile(r"(?<=[0-9]) (?=[0-9]{3}\b|%|(?:km|mi|h|км|год)\b)")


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
        _figures(console, answers.results[0].figures_to_read, answers.results[0].unit)
    elif answers.table:
        for result, table in tables_called(answers.table, answers.results):
            print_in_full(console, table._replace(title=f"{result.name}: {table.title}"), result.unit)
    else:
        _result(console, answers.results[0], with_warnings)
    # No-break spaces have held figures together until now; a legacy code page may lack them.
    return "\n".join(line.replace("\u00a0", " ").rstrip(" ") for line in page.getvalue().strip("\n").split("\n")) + "\n"


def _heading(console: Console, result: Result) -> None:
    console.print(Text(visible(result.name), "bold"))
    _paragraph(console, result.headline, ALERT_STYLE if result.attention else "bold green")


def _paragraph(console: Console, text: str, style: str = "") -> None:
    """Wrapped, but never inside a number or before its unit."""
    bound = _INSIDE_A_FIGURE.sub("\u00a0", visible(text))
    lines = textwrap.wrap(bound, console.width, break_on_hyphens=False)
    console.print(Text("\n".join(lines), style), soft_wrap=True)


def _result(console: Console, result: Result, with_warnings: bool) -> None:
    shown = {key: table for key, table in result.tables.items() if table.rows_shown and table.size}
    _heading(console, result)
    for key in (key for key, table in shown.items() if table.leads):
        print_cut(console, key, shown[key], result.unit)
    figures = _supporting(result.figures_to_read)
    _figures(console, figures, result.unit)
    for key in (key for key, table in shown.items() if not table.leads):
        print_cut(console, key, shown[key], result.unit)
    console.print()
    for line in result.reading:
        _paragraph(console, line)
    _paragraph(console, tr("Method: {method}", method=result.method))
    others = [SUMMARY] if len(figures) < len(result.figures_to_read) else []
    if others := others + [key for key in result.table_names if key not in shown]:
        _paragraph(console, tr("More with --table NAME: {names}.", names=", ".join(others)), "dim")
    for warning in result.warnings if with_warnings else []:
        _paragraph(console, tr("Warning: {warning}", warning=warning), "yellow")
    if result.last_line:
        console.print(Text(f"\n{visible(result.last_line)}"), soft_wrap=True)


def _supporting(figures: list[Field]) -> list[Field]:
    """The few that matter most, in their own order."""
    ranked = sorted((figure for figure in figures if figure.detail < Detail.FULL), key=lambda figure: figure.detail)
    kept = {figure.key for figure in ranked[:_MOST_FIGURES]}
    return [figure for figure in figures if figure.key in kept]


def _figures(console: Console, figures: list[Field], unit: str | None) -> None:
    if not figures:
        return
    values = [visible(with_unit(figure.value, figure.kind, unit)) for figure in figures]
    table = RichTable.grid(padding=(0, 0, 0, 2), pad_edge=True)
    table.add_column(overflow="fold")
    table.add_column(overflow="fold", no_wrap=max(map(len, values)) < console.width * 0.6)
    for figure, value in zip(figures, values, strict=True):
        table.add_row(Text(figure.label), Text(value, ALERT_STYLE if figure.alert else ""))
    console.print()
    console.print(table)


def _score_sheet(console: Console, answers: Answers) -> None:
    results = worst_first(answers.results)
    count = tr_count("{count} result, the worst first", "{count} results, the worst first", len(results))
    if needing := sum(result.attention for result in results):
        _paragraph(console, tr("{results}; {needing} needing attention.", results=count, needing=needing), ALERT_STYLE)
    else:
        _paragraph(console, tr("{results}; none needing attention.", results=count), "bold green")
    table, unit = overview(results)
    if answers.table:
        print_in_full(console, table, unit)
        return
    # The figures that a command puts on its score sheet stay, left to right, for as long as they fit.
    main = [column for column in table.columns if column.detail == Detail.KEY]
    ranked = [each if each.key == "attention" else each._replace(detail=Detail.SUPPORTING) for each in main]
    print_cut(console, SUMMARY, ResultTable(table.title, ranked, _SCORE_SHEET_ROWS), unit, partial=True)
