"""Fit a table to the screen: by leaving out lesser columns, or in several panels. No number is cropped.

The lines are padded here, not by Rich's Table, which takes seconds over a few thousand rows.
"""

from __future__ import annotations

import textwrap
from dataclasses import dataclass
from itertools import zip_longest

from rich.cells import cell_len, chop_cells
from rich.console import Console
from rich.text import Text

from locotool.outputs.safe_text import visible
from locotool.report import Detail, Field
from locotool.report.result import ResultTable
from locotool.report.rounding import heading, rounded_column

_GAP = "  "
_NARROWEST_TEXT = 18


@dataclass
class _Column:
    label: str
    cells: list[str]
    is_text: bool
    detail: int
    width: int
    natural_width: int

    @classmethod
    def of(cls, field: Field, unit: str | None, rows: int | None = None) -> _Column:
        label, is_text = heading(field, unit), field.kind in ("text", "flag")
        cells = [visible(cell) for cell in rounded_column(field.value[:rows], field.kind, unit)]
        words = max(map(len, label.split(" ")), default=0)
        natural = max([words, *map(cell_len, cells)])
        unbroken = max((cell_len(word) for cell in cells for word in cell.split(" ")), default=0) if is_text else 0
        width = min(natural, max(words, _NARROWEST_TEXT, min(unbroken, 30))) if is_text else natural
        return cls(label, cells, is_text, field.detail, width, natural)

    def lines(self, text: str) -> list[str]:
        if cell_len(text) <= self.width:
            pieces = [text]
        else:
            pieces = [piece for line in textwrap.wrap(text, self.width) for piece in chop_cells(line, self.width)]
        padded = ((piece, " " * (self.width - cell_len(piece))) for piece in pieces)
        return [piece + pad if self.is_text else pad + piece for piece, pad in padded]


def _width(columns: list[_Column]) -> int:
    return sum(column.width + len(_GAP) for column in columns)


def print_cut(console: Console, key: str, sheet: ResultTable, unit: str | None, *, partial: bool = False) -> None:
    rows = sheet.size if sheet.size <= sheet.rows_shown + 2 else sheet.rows_shown
    filled = sheet.filled_columns(rows)
    columns = [_Column.of(field, unit, rows) for field in filled if field.detail != Detail.FULL]
    wanted = len(columns)
    while len(columns) > 2 and _width(columns) > console.width:
        columns.remove(max(reversed(columns[1:]), key=lambda column: column.detail))
    _print_panel(console, sheet.title, columns)
    left_out = [f"{sheet.size - rows} more rows"] * (rows < sheet.size)
    left_out += ["more columns"] * (partial or len(columns) < wanted)
    if left_out:
        console.print(Text(f"{_GAP}{' and '.join(left_out).capitalize()}: --table {key}", "dim"))


def print_in_full(console: Console, sheet: ResultTable, unit: str | None) -> None:
    first, *rest = (_Column.of(field, unit) for field in sheet.filled_columns() or sheet.columns)
    panels = [[first]]
    for column in rest:
        if len(panels[-1]) > 1 and _width([*panels[-1], column]) > console.width:
            panels.append([first])
        panels[-1].append(column)
    narrowest = first.width
    for number, panel in enumerate(panels):
        first.width = narrowest
        _print_panel(console, sheet.title + " (continued)" * bool(number), panel)


def _print_panel(console: Console, title: str, columns: list[_Column]) -> None:
    for column in columns:
        column.width += max(0, min(console.width - _width(columns), column.natural_width - column.width))
    for column in sorted(columns, key=lambda column: len(column.label)):
        # Spare room goes to headings, so that they take two lines or one.
        fewer = (
            width for width in range(column.width, len(column.label) + 1) if len(textwrap.wrap(column.label, width)) < 3
        )
        column.width += max(0, min(console.width - _width(columns), next(fewer, 0) - column.width))
    console.print(Text(f"\n{visible(title)}", "bold"))
    labels = [column.lines(column.label) for column in columns]
    height = max(map(len, labels))
    header = _joined(columns, [[" " * len(lines[0])] * (height - len(lines)) + lines for lines in labels])
    rule = _joined(columns, [["-" * column.width] for column in columns])
    rows = zip(*(map(column.lines, column.cells) for column in columns), strict=True)
    console.file.write(header + rule + "".join(_joined(columns, list(row)) for row in rows))


def _joined(columns: list[_Column], cells: list[list[str]]) -> str:
    return "".join(
        "".join(_GAP + (piece or " " * column.width) for piece, column in zip(line, columns, strict=True)) + "\n"
        for line in zip_longest(*cells)
    )
