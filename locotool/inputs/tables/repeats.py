"""Rows that come again, because two exports overlap. Two equal rows are ordinary; a run of three is not."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from locotool.inputs.tables.grid import Bools, Column, Ints

Prints = NDArray[np.uint64]
_LEAST_RUN = 3
_MIX = np.uint64(0x9E3779B97F4A7C15)


class Repeats(NamedTuple):
    rows: Bools
    first: int  # the first row that repeats
    original: int  # and the row that it repeats


def fingerprints(columns: Iterable[Column], size: int) -> Prints:
    """A number for each row, equal where every cell is."""
    prints = np.zeros(size, np.uint64)
    for column in columns:
        cells = np.fromiter(map(hash, column.cells), np.int64, len(column.cells)).view(np.uint64)
        prints = _mixed(prints, cells[column.which])
    return prints


def _mixed(so_far: Prints, more: Prints) -> Prints:
    mixed = (so_far ^ more) * _MIX
    return mixed ^ (mixed >> np.uint64(29))


def find_repeats(prints: Prints, origin: Ints, *, may_be_chance: bool) -> Repeats | None:
    """`origin` numbers the file or sheet of each row. Between those, the order of the rows does not matter."""
    if len(prints) < 2 * _LEAST_RUN or _all_differ(prints):
        return None
    least = _run_beyond_chance(prints) if may_be_chance else _LEAST_RUN
    if not may_be_chance and origin[-1]:
        first = _first_equal(prints)
        if np.count_nonzero(again := origin[first] < origin) >= _LEAST_RUN:
            return Repeats(again, int(again.argmax()), int(first[again.argmax()]))
    count = len(prints) - least + 1
    if count <= least:
        return None
    runs, varied = np.zeros(count, np.uint64), np.zeros(count, bool)
    for step in range(least):
        runs = _mixed(runs, prints[step : step + count])
        varied |= prints[step : step + count] != prints[:count]
    if _all_differ(runs):
        return None
    first = _first_equal(runs)
    starts = np.flatnonzero(varied & (first <= np.arange(count) - least))
    if not len(starts):
        return None
    rows = np.zeros(len(prints), bool)
    for step in range(least):
        rows[starts + step] = True
    return Repeats(rows, int(starts[0]), int(first[starts[0]]))


def _all_differ(prints: Prints) -> bool:
    return bool(np.diff(np.sort(prints)).all())


def _first_equal(prints: Prints) -> Ints:
    _, first, which = np.unique(prints, return_index=True, return_inverse=True)
    return first[which]


def _run_beyond_chance(prints: Prints) -> int:
    """In a table of round figures with no dates, short runs come again by chance."""
    counts = np.unique(prints, return_counts=True)[1]
    # Each row's one copy is left out, as that is what an overlap would add.
    equal_pairs = float(counts @ np.maximum(counts - 2, 0)) / len(prints) ** 2
    if not equal_pairs:
        return _LEAST_RUN
    return min(200, max(_LEAST_RUN, math.ceil(math.log(0.001 / len(prints) ** 2) / math.log(equal_pairs))))
