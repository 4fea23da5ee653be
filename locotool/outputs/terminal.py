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

from locotool.outputs import Results, sheets_called
from locotool.outputs.safe_text import visible
from locotool.outputs.terminal_table import print_cut, print_in_full
from locotool.report import SUMMARY, Report, Sheet, worst_first
from locotool.rounding import overview, with_unit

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


def render(results: Results, screen: Screen, *, with_warnings: bool = True) -> str:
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
    if results.batch and results.table in (None, SUMMARY):
        _score_sheet(console, results)
    elif results.table == SUMMARY:
        _heading(console, results.reports[0])
        _figures(console, results.reports[0])
    elif results.table:
        for report, sheet in sheets_called(results.table, results.reports):
            print_in_full(console, sheet._replace(title=f"{report.name}: {sheet.title}"), report.unit)
    else:
        _report(console, results.reports[0], with_warnings)
    # No-break spaces have held figures together until now; a legacy code page may lack them.
    return "\n".join(line.replace("\u00a0", " ").rstrip(" ") for line in page.getvalue().strip("\n").split("\n")) + "\n"


def _heading(console: Console, report: Report) -> None:
    console.print(Text(visible(report.name), "bold"))
    _paragraph(console, report.headline, "bold yellow" if report.attention else "bold")


def _paragraph(console: Console, text: str, style: str = "") -> None:
    """Wrapped, but never inside a number or before its unit."""
    bound = _INSIDE_A_FIGURE.sub("\u00a0", visible(text))
    lines = textwrap.wrap(bound, console.width, break_on_hyphens=False)
    console.print(Text("\n".join(lines), style), soft_wrap=True)


def _report(console: Console, report: Report, with_warnings: bool) -> None:
    layout = report._layout
    shown = {key: sheet for key, sheet in layout.sheets.items() if sheet.shown and sheet.size}
    _heading(console, report)
    for key in (key for key, sheet in shown.items() if sheet.leads):
        print_cut(console, key, shown[key], report.unit)
    _figures(console, report)
    for key in (key for key, sheet in shown.items() if not sheet.leads):
        print_cut(console, key, shown[key], report.unit)
    console.print()
    for line in layout.reading:
        _paragraph(console, line)
    _paragraph(console, f"Method: {layout.method}")
    if others := [key for key in layout.table_names if key not in shown]:
        _paragraph(console, f"More with --table NAME: {', '.join(others)}.", "dim")
    for warning in report.warnings if with_warnings else []:
        _paragraph(console, f"Warning: {warning}", "yellow")
    if layout.last_line:
        console.print(Text(f"\n{visible(layout.last_line)}"), soft_wrap=True)


def _figures(console: Console, report: Report) -> None:
    figures = report._layout.figures_to_read
    width = max((len(figure.label) for figure in figures), default=0)
    if figures:
        console.print()
    for figure in figures:
        console.print(Text(f"  {figure.label:<{width}}  {visible(with_unit(figure.value, figure.kind, report.unit))}"))


def _score_sheet(console: Console, results: Results) -> None:
    reports = worst_first(results.reports)
    needing = sum(report.attention for report in reports)
    count = f"{len(reports)} result{'s' * (len(reports) > 1)}"
    _paragraph(console, f"{count}, the worst first; {needing or 'none'} needing attention.", "bold")
    sheet, unit = overview(reports)
    if results.table:
        print_in_full(console, sheet, unit)
        return
    # The figures that a command puts on its score sheet stay, left to right, for as long as they fit.
    main = [column for column in sheet.columns if column.detail == 0]
    ranked = [column._replace(detail=0 if column.key == "attention" else rank) for rank, column in enumerate(main)]
    print_cut(console, SUMMARY, Sheet(sheet.title, ranked, _SCORE_SHEET_ROWS), unit, partial=True)
