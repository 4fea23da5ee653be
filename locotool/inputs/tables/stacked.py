"""A header of several rows: which rows belong together, and the parts that they give each column."""

from __future__ import annotations

import re

from locotool.inputs.tables.cells import DASHES, looks_like_figure
from locotool.inputs.tables.grid import HEADER_SEARCH_ROWS, Grid, Merge
from locotool.inputs.tables.kinds import TableKind
from locotool.inputs.tables.matching import Header, as_unit, is_header_word, match
from locotool.inputs.values.dates import parse_month

_MOST_ROWS = 4  # three of names, and one of units
_MOST_COLUMNS = 3000
_YEAR = re.compile(r"(?:19|20)[0-9]{2}(?: ?\w{1,4}\.?)?")

Row = dict[int, str]  # the filled cells, by position


class TopRows:
    """The first rows of a grid, seen as candidates for the header of one kind of table."""

    def __init__(self, grid: Grid, kind: TableKind) -> None:
        self._grid, self._kind = grid, kind
        self._rows: dict[int, Row] = {}
        self._merges = [merge for merge in grid.merges if merge.top < HEADER_SEARCH_ROWS + _MOST_ROWS]

    def __getitem__(self, index: int) -> Row:
        if index not in self._rows:
            columns = self._grid.columns[:_MOST_COLUMNS] if index < len(self._grid) else []
            cells = ((position, column[index]) for position, column in enumerate(columns))
            self._rows[index] = {position: text for position, text in cells if text}
        return self._rows[index]

    def figures(self, index: int) -> list[str]:
        cells = filter(looks_like_figure, self[index].values())
        return [text for text in cells if not (self._kind.by_month and parse_month(text))]

    def stack_from(self, first: int) -> range:
        last = first
        while last + 1 - first < _MOST_ROWS and last + 1 < len(self._grid) and self._continues(last):
            last += 1
        return range(first, last + 1)

    def numbers_the_columns(self, index: int) -> bool:
        """Printed forms have a row of 1, 2, 3 under the header. The next row shows that it is not data."""
        row = self[index]
        numbers = [text for text in row.values() if not re.fullmatch("[А-ДA-D]", text)]
        if len(row) < 3 or len(numbers) < 2 or numbers != [str(each) for each in range(1, len(numbers) + 1)]:
            return False
        below = max((self[index + down] for down in range(1, 6)), key=len)
        unlike = [at for at, text in below.items() if not re.fullmatch(r"[-0-9.,]{1,5}", text) and at in row]
        return len(row) > 4 or any(at > min(row) for at in unlike)

    def headers(self, rows: range) -> list[Header]:
        """One for each column, but none for a column that only a merge from its left reaches."""
        width = min(len(self._grid.columns), _MOST_COLUMNS)
        spread = self._spread(rows, width)
        tiered = self._tiered_columns(rows)
        headers = [
            Header(position, (text,), tier)
            for tier, index in enumerate(rows)
            for position, text in self[index].items()
            if position in tiered
        ]
        for position in range(width):
            if position not in tiered:
                has_own = any(position in self[index] for index in rows)
                parts = dict.fromkeys(row[position] for row in spread if position in row and has_own)
                headers.append(Header(position, tuple(part for part in parts if part not in DASHES)))
        return headers

    def _continues(self, index: int) -> bool:
        upper, lower, kind = self[index], self[index + 1], self._kind
        if self.figures(index + 1):
            return False
        if any(merge.top <= index < merge.bottom for merge in self._merges):
            return True
        units = [text for text in lower.values() if text not in DASHES]
        if len(upper) > 1 and units and all(map(as_unit, units)):
            return True
        if not upper or not lower or upper == lower or not any(map(_has_word, lower.values())):
            return False
        if any(text.endswith(":") for text in upper.values()) or not all(map(_YEAR.fullmatch, self.figures(index))):
            return False
        words = [text for text in lower.values() if is_header_word(text, kind)]
        bands = [merge for merge in self._merges if merge.top == index and min(upper) < merge.left < merge.right]
        if len(words) > 1 and any(is_header_word(upper.get(band.left, ""), kind) for band in bands):
            return True
        if min(upper) > min(lower):  # headings over some of the columns
            heads = any(is_header_word(text, kind) or _YEAR.fullmatch(text) for text in upper.values())
            return len(lower) > 1 and (heads or len(set(words)) < len(words))
        if len(upper) < 2:
            return bool(self._grid.levels) and len(words) == len(lower)
        if len(words) == len(lower) or len(set(words)) < len(words):
            return True
        keys = [at for at, text in upper.items() if self._is_key(text)]
        if any(at in lower and lower[at] not in words for at in keys):
            return False
        return min(lower) > min(upper) and (len(lower) > 1 or bool(words))

    def _is_key(self, text: str) -> bool:
        found = match(Header(0, (text,)), self._kind)
        return bool(found and found.name == self._kind.key.name)

    def _spread(self, rows: range, width: int) -> list[Row]:
        """Each upper cell also stands over the columns that it is merged across or, with no merge, that follow it."""
        spread, edges = [], set[int]()
        for index in rows:
            row = dict(self[index])
            below = {position for lower in range(index + 1, rows.stop) for position in self[lower]}
            wide = {merge.left: merge for merge in self._merges if merge.top == index and merge.right > merge.left}
            edges |= set(row)
            for position, text in self[index].items():
                if wide:
                    right = wide.get(position, Merge(index, position, index, position)).right
                    row |= dict.fromkeys(range(position + 1, min(right + 1, width)), text)
                elif position in below:
                    while (position := position + 1) in below and position not in edges:
                        row[position] = text
            spread.append(row)
        return spread

    def _tiered_columns(self, rows: range) -> range:
        """1C nests stores, parts and documents in the same columns, and names each level in a row of the header."""
        first = min(self[rows[0]], default=0)
        named = [index for index in rows if self[index].get(first, "")[:1].isupper()]
        if not self._grid.levels or len(named) < 2 or named != list(rows)[: len(named)]:
            return range(0)
        rights = [merge.right for merge in self._merges if merge.top in named and merge.left == first]
        columns = range(first, max([first, *rights]) + 1)
        has_key = any(self._is_key(text) for index in named for at, text in self[index].items() if at in columns)
        return columns if has_key else range(0)


def _has_word(text: str) -> bool:
    return any(letter.isalnum() or letter == "%" for letter in text)
