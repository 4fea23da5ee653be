"""Rows that sum other rows: the groups of an outline, and totals with or without a label."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property

import numpy as np

from locotool.inputs.errors import InputError
from locotool.inputs.tables.grid import Bools, Column, Floats, Ints
from locotool.inputs.values.numbers import ANY_NUMBER, decimal_marks, parse_number

_NESTED_TOTALS = 300  # how far back among earlier totals a sum may begin
_MOST_MISSES = 1000


class Sums:
    """The columns that add up, read leniently: a cell that is no number is refused later, if its row is used."""

    def __init__(self, columns: dict[str, Column], decimal: str | None) -> None:
        self.names, self._columns, self._decimal = list(columns), list(columns.values()), decimal

    @cached_property
    def figures(self) -> Floats:
        """Rows by columns; NaN for a blank."""
        return np.column_stack([self._numbers(column) for column in self._columns])

    @cached_property
    def _unknown(self) -> Bools:
        return np.isnan(self.figures) & np.column_stack([column.filled for column in self._columns])

    @cached_property
    def _rounding(self) -> Floats:
        """What each row may be off by, where a column was printed with rounded fractions."""
        return np.where((np.nan_to_num(self.figures) % 1 != 0).any(axis=0), 0.005, 0.0)

    def _numbers(self, column: Column) -> Floats:
        marks = decimal_marks(column.written)
        decimal = self._decimal or (marks.pop() if len(marks) == 1 else ",")
        values = np.full(len(column.cells), np.nan)
        for index, text in enumerate(column.written):
            with suppress(InputError):
                values[index] = parse_number(text, ANY_NUMBER, decimal) if text else np.nan
        return column.each(values)

    def running(self, rows: Bools) -> Floats:
        """For each row, and for the end, the sums of these rows above it."""
        counted = np.nan_to_num(self.figures) * rows[:, None]
        return np.vstack([np.zeros(len(self.names)), np.cumsum(counted, axis=0)])

    def agree(self, rows: Ints | int, sums: Floats, summed: Ints) -> Bools:
        """For each column, whether the figure of a row is blank or is that sum."""
        figures = self.figures[rows]
        slack = 1e-9 * np.abs(sums) + 1e-6 + self._rounding * np.sqrt(np.abs(summed) + 1)[:, None]
        return np.isnan(figures) | (np.abs(figures - sums) <= slack)

    def doubtful_columns(self, rows: Bools) -> Bools:
        return np.asarray(self._unknown[rows].any(axis=0))


def group_rows(levels: Ints, rows: Bools, keyless: Bools, eligible: Bools, sums: Sums) -> Bools:
    """Those above rows of a deeper level, that have no key or whose figures are the sum of those rows."""
    groups, present = np.zeros(len(rows), bool), np.flatnonzero(rows)
    depth = levels[present]
    is_parent = np.append(depth[1:] > depth[:-1], False)[: len(depth)]
    for level in np.unique(depth[is_parent])[::-1]:
        parents = present[is_parent & (depth == level)]
        groups[parents] = keyless[parents]
        if sums.names:
            shallow = np.append(present[depth <= level], len(rows))
            ends = shallow[np.searchsorted(shallow, parents, side="right")]
            running = sums.running(rows & ~groups)
            agree = sums.agree(parents, running[ends] - running[parents + 1], ends - parents)
            groups[parents] |= eligible[parents] & agree.all(axis=1)
    return groups


def unlabelled_totals(suspects: Bools, labelled: Bools, selections: Sequence[Bools], sums: Sums) -> Bools:
    """The suspects whose figures are the sum of the rows since an earlier total, or of all rows."""
    totals, misses = np.zeros(len(suspects), bool), 0
    runnings = [(sums.running(rows & ~suspects), np.append(0, np.cumsum(rows & ~suspects))) for rows in selections]
    starts, least_rows = [0], 1 if np.count_nonzero(suspects | labelled) > 1 else 2
    for row in np.flatnonzero(suspects | labelled).tolist():
        if suspects[row] and not np.isnan(sums.figures[row]).all():
            firsts = np.array([0, 0, *starts[-_NESTED_TOTALS:]])
            lasts = np.array([len(suspects), *[row] * (len(firsts) - 1)])
            for running, counted in runnings:
                summed = counted[lasts] - counted[firsts]
                agree = sums.agree(row, running[lasts] - running[firsts], summed).all(axis=1)
                # One row like the one above it is a slip, unless the table has other totals.
                totals[row] |= (agree & (summed >= least_rows)).any()
            misses += not totals[row]
        if totals[row] or labelled[row]:
            starts.append(row)
        if misses > _MOST_MISSES:
            break
    return totals


def closing_sums(firsts: Ints, lasts: Ints, rows: Bools, sums: Sums) -> Bools:
    """The `lasts`, if each is the sum of the rows from its first on. A report has subtotals throughout, or none."""
    running, totals = sums.running(rows), np.zeros(len(rows), bool)
    totals[lasts] = sums.agree(lasts, running[lasts] - running[firsts], lasts - firsts).all()
    return totals


def disagreeing_total(
    totals: Bools, heads: Bools, selections: Sequence[Bools], sums: Sums
) -> tuple[int, int, float] | None:
    """The first total that is the sum of no stretch of rows around it: its row, its column, and the likeliest sum."""
    runnings = [sums.running(rows) for rows in selections]
    doubtful, size = sums.doubtful_columns(selections[0]), len(totals)
    edges = np.flatnonzero(totals | heads)
    for row in np.flatnonzero(totals).tolist():
        at = int(np.searchsorted(edges, row))
        before, after = edges[max(0, at - _NESTED_TOTALS) : at], edges[at + 1 : at + 1 + _NESTED_TOTALS]
        firsts = np.concatenate([[0, 0, row], before, np.full(len(after), row)])
        lasts = np.concatenate([[size, row, size], np.full(len(before), row), after])
        agree = [sums.agree(row, each[lasts] - each[firsts], lasts - firsts) | doubtful for each in runnings]
        if not any(each.all(axis=1).any() for each in agree):
            earlier = np.flatnonzero(totals[:row])
            whole = not totals[row + 1 :].any() or not selections[0][:row].any()
            first, last = (0, size) if whole else (earlier[-1] if len(earlier) else 0, row)
            found = runnings[0][last] - runnings[0][first]
            column = int(np.argmin(sums.agree(row, found[None], np.array([last - first]))[0] | doubtful))
            return row, column, float(found[column])
    return None
