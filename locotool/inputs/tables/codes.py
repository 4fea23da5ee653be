"""Codes, and the marks that a spreadsheet leaves on one that it took for a number or a date."""

from __future__ import annotations

import re
from collections.abc import Callable
from datetime import datetime
from typing import NamedTuple

import numpy as np

from locotool.inputs.tables.cells import Cell
from locotool.inputs.tables.grid import Bools, Column, Ints
from locotool.inputs.values.dates import is_month_name

_SCIENTIFIC = re.compile(r"[0-9](?:[.,][0-9]+)?[Ee]\+[0-9]{2}")
_DATE = re.compile(r"[0-3][0-9]\.[01][0-9]\.(?:19|20)[0-9]{2}|[0-9]{1,2}[-.]([^\W\d]{3})|([^\W\d]{3})[-.][0-9]{2}")
_MOST_DIGITS = 1e15  # a spreadsheet keeps fifteen
# Letters that look the same in both alphabets.
_AS_LATIN = str.maketrans("авекмнорстхі", "abekmhopctxi")


class Codes(NamedTuple):
    """A column of texts."""

    distinct: list[str]  # in order of appearance
    which: Ints  # for each row, its position among them

    def of(self, row: int) -> str:
        return self.distinct[self.which[row]]

    def by_row(self) -> list[str]:
        return list(map(self.distinct.__getitem__, self.which.tolist()))

    def only(self, rows: Bools | Ints) -> Codes:
        column = Column(self.distinct, self.which).only(rows)  # type: ignore[arg-type]
        return Codes(column.shown, column.which.astype(np.int64))

    def first_rows(self) -> Ints:
        first = np.full(len(self.distinct), len(self.which))
        np.minimum.at(first, self.which, np.arange(len(self.which)))
        return first

    def united(self, key: Callable[[str], str]) -> Codes:
        """With the texts of the same key as one, under its first spelling."""
        keys = Column.of(list(map(key, self.distinct)))
        first = Codes(keys.shown, keys.which.astype(np.int64)).first_rows()
        return Codes([self.distinct[each] for each in first.tolist()], keys.which.astype(np.int64)[self.which])


def likeness(code: str) -> str:
    """What is left of a code when its case, its alphabet and the zeros that Excel drops or adds are taken off."""
    return code.casefold().translate(_AS_LATIN).lstrip("0").removesuffix(".00")


def is_ruined(cell: Cell) -> bool:
    if isinstance(cell, str):
        return "+" in cell and bool(_SCIENTIFIC.fullmatch(cell))
    return isinstance(cell.value, float) and not abs(cell.value) < _MOST_DIGITS


def looks_like_a_date(cell: Cell) -> bool:
    if not isinstance(cell, str):
        return isinstance(cell.value, datetime)
    found = _DATE.fullmatch(cell)
    return bool(found and (not found.lastindex or is_month_name(found[found.lastindex])))
