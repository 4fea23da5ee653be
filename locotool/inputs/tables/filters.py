"""`where` and `except`: rows chosen by what a column shows."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable
from contextlib import suppress

from locotool.inputs.errors import InputError, listing, quoted
from locotool.inputs.tables.aids import Filter
from locotool.inputs.tables.cells import BLANKS
from locotool.inputs.tables.grid import Bools, Column
from locotool.inputs.values.dates import day_name, looks_like_date, parse_date
from locotool.language import tr


def kept_rows(rule: Filter, column: Column) -> Bools:
    cells = list(map(_comparable, column.shown))
    wanted = _wanted(map(_comparable, _values(rule, cells)), cells)
    return column.each([cell in wanted for cell in cells]) == rule.keeps


def _wanted(values: Iterable[str], cells: Collection[str]) -> set[str]:
    """A star at the end stands for any rest, unless the column has that very text."""
    present, wanted = set(cells), set[str]()
    for value in values:
        if value in present:
            wanted.add(value)
        elif len(value) > 1 and value.endswith("*"):
            wanted.update(cell for cell in present if cell.startswith(value[:-1]))
    return wanted


def absent_values(rule: Filter, shown: Iterable[str]) -> str | None:
    """A warning for a filter whose value no row has, which is likely a slip."""
    present = [text for text in dict.fromkeys(shown) if text]
    cells = {*map(_comparable, present), ""}
    absent = [quoted(value) for value in _values(rule, cells) if not _wanted([_comparable(value)], cells)]
    if not absent:
        return None
    values, header, found = listing(absent), rule.header, listing([quoted(text) for text in present], 10)
    return tr('No row has {values} under "{header}", which holds {found}.', values=values, header=header, found=found)


def _values(rule: Filter, cells: Iterable[str]) -> list[str]:
    """An option lists its values with commas, unless the column has that very text."""
    present, values = set(cells), list[str]()
    for value in rule.values:
        listed = (
            "," in value and _comparable(value) not in present and (value.place.line is None or len(rule.values) == 1)
        )
        values += value.split(",") if listed else [value]
    return [value.strip() for value in values]


def _comparable(text: str) -> str:
    """A workbook's date or fraction may be typed as the user's own Excel shows it."""
    if text[:1].isdigit():
        if looks_like_date(text):
            with suppress(InputError):
                return day_name(parse_date(text))
        return re.sub(r"^([0-9]+),([0-9]+)$", r"\1.\2", text).casefold()
    return "" if text in BLANKS else " ".join(text.casefold().split())
