"""Fit a table to the screen: by leaving out lesser columns, or in several panels. No number is cropped."""

from __future__ import annotations

import textwrap
from dataclasses import dataclass
from itertools import zip_longest

from rich.box import Box
from rich.cells import cell_len, chop_cells
from rich.console import Console
from rich.padding import Padding
from rich.segment import Segment, Segments
from rich.style import Style
from rich.table import Table as RichTable
from rich.text import Text

from locotool.language import tr, tr_count
from locotool.outputs.safe_text import visible
from locotool.report import Detail, Field
from locotool.report.result import ResultTable
from locotool.report.rounding import heading, rounded_column

ALERT_STYLE = "bold yellow"
_GAP = 2
_NARROWEST_TEXT = 18
_MOST_RICH_ROWS = 300  # Rich takes seconds over a few thousand rows, so longer tables go on in plain lines
# A rule under the headings and nothing else. It is ASCII, so that a pipe gets the same bytes in every locale.
_RULED = Box("    \n    \n -- \n    \n    \n    \n    \n    \n", ascii=True)


@dataclass
class _Column:
    label: str
    cells: list[str]
    alerts: list[bool]
    is_text: bool
    detail: Detail
    width: int
    natural_width: int

    @classmethod
    def of(cls, field: Field, unit: str | None, rows: int | None = None) -> _Column:
        label, is_text = heading(field, unit), field.kind in ("text", "flag")
        values = field.for_people().value[:rows]
        if field.blank is not False:
            values = [None if blank else value for value, blank in zip(values, field.blank, strict=False)]
        cells = [visible(cell) for cell in rounded_column(values, field.kind, unit)]
        alerts = [False] * len(cells) if field.alert is False else list(field.alert[:rows])
        words = max(map(len, label.split(" ")), default=0)
        natural = max([words, *map(cell_len, cells)])
        unbroken = max((cell_len(word) for cell in cells for word in cell.split(" ")), default=0) if is_text else 0
        width = min(natural, max(words, _NARROWEST_TEXT, min(unbroken, 30))) if is_text else natural
        return cls(label, cells, alerts, is_text, field.detail, width, natural)

    def wrapped(self, text: str) -> list[str]:
        if cell_len(text) <= self.width:
            return [text]
        return [piece for line in textwrap.wrap(text, self.width) for piece in chop_cells(line, self.width)]

    def padded(self, text: str) -> str:
        pad = " " * (self.width - cell_len(text))
        return text + pad if self.is_text else pad + text


def print_cut(console: Console, key: str, table: ResultTable, unit: str | None, *, partial: bool = False) -> None:
    rows = table.size if table.size <= table.rows_shown + 2 else table.rows_shown
    columns = [_Column.of(field, unit, rows) for field in table.filled_columns(rows) if field.detail < Detail.FULL]
    wanted = len(columns)
    while len(columns) > 2 and _width(columns) > console.width:
        columns.remove(max(reversed(columns[1:]), key=lambda column: column.detail))
    _print_panel(console, table.title, columns)
    if more := _what_is_left_out(key, table.size - rows, has_more_columns=partial or len(columns) < wanted):
        console.print(Text(" " * _GAP + more, "dim"))


def print_in_full(console: Console, table: ResultTable, unit: str | None) -> None:
    first, *rest = (_Column.of(field, unit) for field in table.filled_columns() or table.columns)
    panels = [[first]]
    for column in rest:
        if len(panels[-1]) > 1 and _width([*panels[-1], column]) > console.width:
            panels.append([first])
        panels[-1].append(column)
    narrowest = first.width
    for number, panel in enumerate(panels):
        first.width = narrowest
        _print_panel(console, tr("{title} (continued)", title=table.title) if number else table.title, panel)


def _what_is_left_out(key: str, rows: int, *, has_more_columns: bool) -> str:
    if rows and has_more_columns:
        return tr_count(
            "{count} more row and more columns: --table {key}",
            "{count} more rows and more columns: --table {key}",
            rows,
            key=key,
        )
    if rows:
        return tr_count("{count} more row: --table {key}", "{count} more rows: --table {key}", rows, key=key)
    return tr("More columns: --table {key}", key=key) if has_more_columns else ""


def _width(columns: list[_Column]) -> int:
    return sum(column.width + _GAP for column in columns)


def _share_out_spare_room(columns: list[_Column], room: int) -> None:
    """First to the cells, then to the headings, so that they take two lines or one."""
    for column in columns:
        column.width += max(0, min(room - _width(columns), column.natural_width - column.width))
    for column in sorted(columns, key=lambda column: len(column.label)):
        wider = range(column.width, len(column.label) + 1)
        enough = next((width for width in wider if len(textwrap.wrap(column.label, width)) < 3), 0)
        column.width += max(0, min(room - _width(columns), enough - column.width))


def _print_panel(console: Console, title: str, columns: list[_Column]) -> None:
    _share_out_spare_room(columns, console.width)
    console.print()
    console.print(Text(visible(title), "bold"))
    table = RichTable(box=_RULED, show_edge=False, padding=0, header_style="none")
    for column in columns:
        table.add_column(_cell(column, column.label), width=column.width + 1, no_wrap=True)
    rows = len(columns[0].cells)
    for row in range(min(rows, _MOST_RICH_ROWS)):
        table.add_row(*(_cell(column, column.cells[row], alert=column.alerts[row]) for column in columns))
    console.print(Padding(table, (0, 0, 0, 1), expand=False))
    console.file.write("".join(_plain_row(columns, row) for row in range(_MOST_RICH_ROWS, rows)))


def _cell(column: _Column, words: str, *, alert: bool = False) -> Segments:
    """Ready wrapped and padded, which spares Rich most of its work."""
    style = Style.parse(ALERT_STYLE) if alert else None
    return Segments([Segment(f" {column.padded(line)}", style) for line in column.wrapped(words)], new_lines=True)


def _plain_row(columns: list[_Column], row: int) -> str:
    lines = zip_longest(*(column.wrapped(column.cells[row]) for column in columns), fillvalue="")
    return "".join(
        "".join(" " * _GAP + column.padded(text) for text, column in zip(line, columns, strict=True)) + "\n"
        for line in lines
    )
