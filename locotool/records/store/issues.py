"""A history: how much of each part was issued in each month."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from locotool.core.arrays import Bools, Floats, Ints
from locotool.inputs.errors import Place
from locotool.inputs.tables.account import Rows
from locotool.inputs.tables.codes import Codes
from locotool.inputs.values.dates import local_month, month_name
from locotool.language import tr

MOST_PART_MONTHS = 50_000_000


class HistoryKeys(NamedTuple):
    """What the description says about its history."""

    place: Place
    first: int | None = None  # month
    last: int | None = None
    sign: Literal["negative", "positive"] | None = None  # of an issue
    blanks: Literal["zero", "unobserved"] | None = None


@dataclass(frozen=True, eq=False)
class Issues:
    amounts: Floats  # parts by months; NaN for a month that was not observed
    first: int
    median_row: Floats | None = None  # of a ledger, for each bulk part; NaN for the others

    def only(self, parts: Ints | Bools) -> Issues:
        return Issues(self.amounts[parts], self.first, None if self.median_row is None else self.median_row[parts])

    @property
    def last(self) -> int:
        return self.first + self.amounts.shape[1] - 1

    @property
    def span(self) -> str:
        """As programs read it."""
        return f"{month_name(self.first)} to {month_name(self.last)}"

    @property
    def local_span(self) -> str:
        return tr("{first} to {last}", first=local_month(self.first), last=local_month(self.last))


@dataclass(frozen=True)
class IssuedParts:
    """A history in a table of its own."""

    issues: Issues  # of each distinct code
    codes: Codes  # by row
    names: list[str]  # of each distinct code
    measures: list[str]
    rows: Rows
    taken: Floats | None = None  # by row of a ledger; 0 for a row that is no issue of these months


def net_of_returns(amounts: Floats) -> Floats:
    """What is returned beyond a month's issues comes off earlier months, never below zero."""
    parts = np.flatnonzero((amounts < 0).any(axis=1))
    netted, owed = amounts.copy(), np.zeros(len(parts))
    for month in reversed(range(amounts.shape[1])) if len(parts) else ():
        net = np.round(amounts[parts, month] - owed, 9)
        netted[parts, month] = np.maximum(net, 0)
        owed = np.where(np.isnan(net), owed, np.maximum(-net, 0))
    return netted


def medians_by_part(values: Floats, parts: Ints, count: int) -> Floats:
    """NaN for a part that has none."""
    ordered, lengths = values[np.lexsort((values, parts))], np.bincount(parts, minlength=count)
    medians, filled = np.full(count, np.nan), lengths > 0
    first, last = (np.cumsum(lengths) - lengths)[filled], (lengths - 1)[filled]
    medians[filled] = (ordered[first + last // 2] + ordered[first + (last + 1) // 2]) / 2
    return medians


def first_filled(texts: Codes, codes: Codes) -> list[str]:
    """For each distinct code, the first text that any of its rows gives."""
    filled = np.flatnonzero(np.array([bool(text) for text in texts.distinct])[texts.which])
    first = np.full(len(codes.distinct), len(texts.which))
    np.minimum.at(first, codes.which[filled], filled)
    choices = [*texts.distinct, ""]
    return list(map(choices.__getitem__, np.append(texts.which, len(texts.distinct))[first].tolist()))
