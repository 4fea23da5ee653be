"""What every format gives: a grid of cells, kept by column, with its merges and the marks on its rows."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from locotool.inputs.errors import InputError
from locotool.inputs.tables.cells import BLANKS, Cell, shown, written
from locotool.language import tr

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]

MOST_ROWS = 5_000_000
MOST_COLUMNS = 20_000
MOST_CELLS = 50_000_000
HEADER_SEARCH_ROWS = 100


def check_size(rows: int, columns: int, most_cells: int = MOST_CELLS) -> None:
    if rows > MOST_ROWS + HEADER_SEARCH_ROWS:
        raise InputError(tr("is past the limit of {limit:,} rows for a table; split it", limit=MOST_ROWS))
    if columns > MOST_COLUMNS:
        raise InputError(tr("is past the limit of {limit:,} columns for a table", limit=MOST_COLUMNS))
    if rows * columns > most_cells:
        raise InputError(tr("spans more than the limit of {limit:,} cells; clear its far corner", limit=MOST_CELLS))


@dataclass(frozen=True)
class Column:
    """Each distinct cell is kept, and later parsed, once: a million rows hold few dates, codes and quantities."""

    cells: list[Cell]  # distinct
    which: NDArray[np.int32]  # for each row, the position of its cell

    @classmethod
    def of(cls, cells: Sequence[Hashable]) -> Column:
        builder = ColumnBuilder()
        builder.extend(cells)
        return builder.column()

    @classmethod
    def blank(cls, rows: int) -> Column:
        return cls([""], np.broadcast_to(np.int32(0), rows))

    @classmethod
    def stacked(cls, columns: Sequence[Column]) -> Column:
        if len(columns) == 1:
            return columns[0]
        united = cls.of([cell for column in columns for cell in column.cells])
        offsets = np.cumsum([0, *(len(column.cells) for column in columns)])
        positions = [column.which + offset for column, offset in zip(columns, offsets, strict=False)]
        return cls(united.cells, united.which[np.concatenate(positions)])

    def __len__(self) -> int:
        return len(self.which)

    def __getitem__(self, row: int) -> str:
        return shown(self.cells[self.which[row]])

    @cached_property
    def all_text(self) -> bool:
        return set(map(type, self.cells)) <= {str}

    @cached_property
    def shown(self) -> list[str]:
        return self.cells if self.all_text else list(map(shown, self.cells))  # type: ignore[return-value]

    @cached_property
    def written(self) -> list[str]:
        return self.cells if self.all_text else list(map(written, self.cells))  # type: ignore[return-value]

    @cached_property
    def filled(self) -> Bools:
        return ~self.among(BLANKS)

    def among(self, texts: frozenset[str]) -> Bools:
        return np.zeros(len(self), bool) if texts.isdisjoint(self.cells) else self.where(texts.__contains__)

    @cached_property
    def _all_in_one(self) -> str:
        return "\n".join(self.shown)

    def where(self, holds: Callable[[Cell], object], clue: str = "") -> Bools:
        """`clue` is a pattern that any such text contains. One search for it can save a look at each cell."""
        if clue and self.all_text and not re.search(clue, self._all_in_one):
            return np.zeros(len(self), bool)
        return np.fromiter(map(bool, map(holds, self.cells)), bool, len(self.cells))[self.which]

    def each(self, values: Sequence[Any] | NDArray[Any]) -> NDArray[Any]:
        """A value for each row, from one for each distinct cell."""
        return np.asarray(values)[self.which]

    def changed(self, change: Callable[[Any], Cell]) -> Column:
        cells = list(map(change, self.cells))
        return self if cells == self.cells else Column(cells, self.which).united()

    def united(self) -> Column:
        """With cells that have become equal as one."""
        distinct = Column.of(self.cells)
        return Column(distinct.cells, distinct.which[self.which])

    def only(self, rows: Bools | Ints | slice) -> Column:
        """These rows, with their distinct cells in order of appearance."""
        which = self.which[rows]
        first = np.full(len(self.cells), len(which))
        np.minimum.at(first, which, np.arange(len(which)))
        present = np.flatnonzero(first < len(which))
        present = present[np.argsort(first[present], kind="stable")]
        renumbered = np.zeros(len(self.cells), np.int32)
        renumbered[present] = np.arange(len(present))
        return Column(list(map(self.cells.__getitem__, present.tolist())), renumbered[which])


class ColumnBuilder:
    def __init__(self) -> None:
        self._position: dict[Any, int] = defaultdict(count().__next__)
        self._chunks = [np.zeros(0, np.int32)]

    def extend(self, cells: Sequence[Hashable]) -> None:
        self._chunks.append(np.fromiter(map(self._position.__getitem__, cells), np.int32, len(cells)))

    def pad(self, rows: int) -> None:
        if rows:
            self._chunks.append(np.full(rows, self._position[""], np.int32))

    def column(self) -> Column:
        return Column(list(self._position), np.concatenate(self._chunks))


class Merge(NamedTuple):
    """Counted from 0, with both ends included."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass(frozen=True, eq=False)
class Grid:
    columns: list[Column]
    lines: Ints  # the line of a text, or the row of a sheet, that each row starts on
    merges: Sequence[Merge] = ()
    levels: dict[int, int] = field(default_factory=dict)  # of the outline, by row
    hidden: Sequence[int] = ()
    lengths: Ints | None = None  # in delimited text, the number of cells in each row

    def __len__(self) -> int:
        return len(self.lines)

    def row(self, index: int) -> list[str]:
        return [column[index] for column in self.columns]


class GridBuilder:
    """For the formats that give their cells one at a time, row by row."""

    def __init__(self) -> None:
        self.merges: list[Merge] = []
        self.levels: dict[int, int] = {}
        self.hidden: list[int] = []
        self._columns: list[list[Cell]] = []
        self._height = 0

    @property
    def size(self) -> int:
        return self._height * len(self._columns)

    def put(self, row: int, column: int, cell: Cell, height: int = 1, width: int = 1) -> None:
        if cell == "":
            return
        if row + height > self._height or column + width > len(self._columns):
            self._height = max(self._height, row + height)
            check_size(self._height, max(len(self._columns), column + width))
            self._columns += [[] for _ in range(column + width - len(self._columns))]
        for cells in self._columns[column : column + width]:
            cells += [""] * (row - len(cells))
            cells[row : row + height] = [cell] * height

    def grid(self) -> Grid:
        height = self._height
        columns = [
            Column.of(cells + [""] * (height - len(cells))) if cells else Column.blank(height)
            for cells in self._columns
        ]
        return Grid(columns, np.arange(1, height + 1), self.merges, self.levels, self.hidden)


@dataclass(frozen=True)
class Page:
    """One way to see a file as a grid: a sheet of a workbook, or a text cut at one delimiter."""

    load: Callable[[], Grid]
    sheet: str = ""
    hidden: bool = False
    delimiter: str = ""
    load_top: Callable[[], Grid] | None = None  # where the first rows alone are quicker
    caution: str = ""  # what this way of reading cannot see

    @cached_property
    def grid(self) -> Grid:
        return self.load()

    @cached_property
    def top(self) -> Grid:
        """Enough to find the header in."""
        return self.load_top() if self.load_top else self.grid
