"""A grid under its header: the cells of each column by name, with merges filled in and joined columns joined."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from locotool.inputs.tables.cells import BLANKS
from locotool.inputs.tables.grid import Bools, Column, Ints
from locotool.inputs.tables.header import FoundHeader
from locotool.inputs.tables.matching import Header, Match
from locotool.inputs.tables.tiers import unfolded


class Body:
    """Every array has all the rows of the grid, the title and header too."""

    def __init__(self, found: FoundHeader, matches: dict[str, Match]) -> None:
        self.grid, self.kind, self.header_rows = found.page.grid, found.kind, found.rows
        self.headers, self.matches, self.width = found.headers, matches, found.width
        self._merges = [merge for merge in self.grid.merges if found.rows.stop <= merge.top < len(self.grid)]
        self._tiers: Ints | None = None
        self.columns = {name: self._joined(match) for name, match in matches.items()}
        self.numbers = [name for name in matches if self.kind.column(name).holds == "number"]
        self.dates = [name for name in matches if self.kind.column(name).holds == "date"]
        self.is_tiered = any(header.tier is not None for header in self.headers)

    def unfold(self, tiers: Ints) -> None:
        self._tiers = tiers
        self.columns = {name: self._joined(match) for name, match in self.matches.items()}

    def under(self, header: Header) -> Column:
        """A cell merged down over several rows speaks for each of them."""
        column = self.grid.columns[header.position]
        if tall := [merge for merge in self._merges if merge.left == header.position and merge.bottom > merge.top]:
            which = column.which.copy()
            for merge in tall:
                which[merge.top : merge.bottom + 1] = which[merge.top]
            column = Column(column.cells, which)
        if header.tier is not None and self._tiers is not None:
            return unfolded(column, header.tier, self._tiers)
        return column

    def _joined(self, match: Match) -> Column:
        if self.kind.column(match.name).once and match.headers[0].tier is None:
            return self.grid.columns[match.headers[0].position]
        first, *rest = map(self.under, match.headers)
        is_date = self.kind.column(match.name).holds == "date"
        for other in rest:
            pairs, which = np.unique(first.which.astype(np.int64) * len(other.cells) + other.which, return_inverse=True)
            both = zip(*(each.tolist() for each in np.divmod(pairs, len(other.cells))), strict=True)
            cells = [_join(first.shown[left], other.shown[right], " " if is_date else "-") for left, right in both]
            first = Column(cells, which.astype(np.int32)).united()  # type: ignore[arg-type]
        return first

    @property
    def columns_that_add_up(self) -> dict[str, Column]:
        return {name: column for name, column in self.columns.items() if self.kind.column(name).adds_up}

    @cached_property
    def levels(self) -> Ints:
        levels = np.zeros(len(self.grid), np.int64)
        rows = [row for row in self.grid.levels if row < len(levels)]
        levels[rows] = [self.grid.levels[row] for row in rows]
        return levels

    @cached_property
    def hidden(self) -> Bools:
        """By a filter or by hand. A folded group hides nothing from its total."""
        return np.isin(np.arange(len(self.grid)), self.grid.hidden) & (self.levels == 0)

    @cached_property
    def merged_across(self) -> Bools:
        """Rows with a merge that spans several headers."""
        titled = np.cumsum([0, *(bool(header.parts) for header in self.headers if not header.tier)])
        rows = np.zeros(len(self.grid), bool)
        for merge in self._merges:
            left, right = min(merge.left, len(titled) - 1), min(merge.right + 1, len(titled) - 1)
            rows[merge.top] |= titled[right] - titled[left] > 1
        return rows

    @cached_property
    def under_no_header(self) -> Bools:
        titled = {header.position for header in self.headers if header.parts}
        rows = np.zeros(len(self.grid), bool)
        for position in set(range(len(self.grid.columns))) - titled:
            rows |= self.grid.columns[position].filled
        return rows

    def shared_amounts(self, data: Bools) -> Iterator[tuple[int, str]]:
        """The row and name of each amount that is merged over several rows of data, or over several months."""
        names = {self.matches[name].headers[0].position: name for name in self.columns_that_add_up}
        for merge in self._merges:
            if merge.left in names and self.grid.columns[merge.left].filled[merge.top]:
                rows = np.count_nonzero(data[merge.top : merge.bottom + 1])
                if rows * sum(merge.left <= position <= merge.right for position in names) > 1:
                    yield merge.top, names[merge.left]


def _join(left: str, right: str, between: str) -> str:
    return between.join(text for text in (left, right) if text not in BLANKS)
