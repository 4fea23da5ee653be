"""A figure or a column of a result, and how much it matters."""

from __future__ import annotations

from collections.abc import Mapping
from enum import IntEnum
from typing import Any, Literal, NamedTuple

Value = str | int | float | bool | None
ValueKind = Literal[
    "text",
    "flag",
    "count",
    "quantity",
    "number",
    "score",
    "probability",
    "percent",
    "money",
    "span",
    "estimate",  # a span that is never exact, however round it comes out
    "rate",
    "cost_rate",
]


class Detail(IntEnum):
    """Where there is not room for all, the later levels give way first, and within a level the later fields."""

    KEY = 0  # a figure of this level also goes on the score sheet of a batch
    SUPPORTING = 1
    EXTRA = 2
    FULL = 3  # only with --table, and among the figures of a page or a workbook
    HIDDEN = 4  # a figure that is only for programs


class Field(NamedTuple):
    """A figure of the summary, or a column of a table with a value for each row."""

    key: str
    label: str
    kind: ValueKind
    value: Any
    detail: Detail = Detail.SUPPORTING
    words: Mapping[str, str] | None = None  # for each text that programs read, what a person reads
    alert: Any = False  # whether it needs attention; in a column, a flag for each row
    blank: Any = False  # in a column, the rows whose value would mislead at a glance, so the terminal leaves it out

    def only(self, rows: Any) -> Field:
        """These rows of a column of arrays."""
        alert, blank = (flags is not False and flags[rows] for flags in (self.alert, self.blank))
        return self._replace(value=self.value[rows], alert=alert, blank=blank)

    def for_people(self) -> Field:
        if not self.words:
            return self
        if isinstance(self.value, list):
            return self._replace(value=[self.words.get(each, each) for each in self.value], words=None)
        return self._replace(value=self.words.get(self.value, self.value), words=None)


def unless_zero(value: object) -> Detail:
    """For a figure that is worth reading only when it is not zero or false."""
    return Detail.SUPPORTING if value else Detail.HIDDEN
