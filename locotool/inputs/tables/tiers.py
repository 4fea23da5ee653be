"""A 1C report that nests stores, parts and documents in the same columns, unfolded into a column for each."""

from __future__ import annotations

import numpy as np

from locotool.inputs.tables.grid import Bools, Column, Ints

FOLDER = -1  # a level that the header does not name


def tiers_of(levels: Ints, rows: Bools, count: int, key_tier: int) -> Ints:
    """For each row, the row of the header that names its level."""
    present = np.flatnonzero(rows)
    depth = levels[present] - levels[present].min(initial=99)
    tiers = np.full(len(rows), FOLDER)
    if depth.max(initial=0) < count:
        tiers[present] = depth
        return tiers
    # Folders of parts add levels above the part, so from there down the levels count from the bottom.
    from_bottom = count - 1 - _heights(depth.tolist())
    tiers[present] = np.where(depth < key_tier, depth, np.where(from_bottom < key_tier, FOLDER, from_bottom))
    return tiers


def _heights(depth: list[int]) -> Ints:
    """How many levels lie under each row."""
    heights, deepest = [], dict[int, int]()
    for level in reversed(depth):
        below = max((deepest.pop(each) for each in list(deepest) if each > level), default=level)
        deepest[level] = max(deepest.get(level, level), below)
        heights.append(below - level)
    return np.array(heights[::-1], np.int64)


def has_rows_under(levels: Ints, rows: Bools) -> Bools:
    present, parents = np.flatnonzero(rows), np.zeros(len(rows), bool)
    parents[present[:-1]] = levels[present[1:]] > levels[present[:-1]]
    return parents


def unfolded(column: Column, tier: int, tiers: Ints) -> Column:
    """Each row gets the cell of the row of that tier which it stands under."""
    positions = np.arange(len(tiers))
    above = np.maximum.accumulate(np.where((tiers >= 0) & (tiers <= tier), positions, 0))
    which = np.where(tiers[above] == tier, column.which[above], len(column.cells))
    return Column([*column.cells, ""], which).united()
