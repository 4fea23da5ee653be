"""A history in columns headed by months, as a pivot table or 1C gives it."""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from locotool.core.arrays import Bools, Floats
from locotool.inputs.errors import listing
from locotool.inputs.tables.cells import BLANKS, DASHES, NOT_OBSERVED
from locotool.inputs.tables.codes import Codes
from locotool.inputs.tables.table import Table
from locotool.inputs.values.dates import local_month, month_name
from locotool.inputs.values.numbers import ANY_NUMBER
from locotool.language import tr
from locotool.records.store.issues import HistoryKeys, IssuedParts, Issues, first_filled, net_of_returns
from locotool.records.store.movements import signed_by_itself
from locotool.records.store.stores import added_up, check_listed_once

_ENOUGH_MONTHS = 6


class MonthCells(NamedTuple):
    """Rows by months."""

    amounts: Floats  # NaN for a blank
    unobserved: Bools


def month_cells(table: Table) -> MonthCells:
    top = table.top or table.rows.place(0)
    for earlier, later in pairwise(table.months):
        if later > earlier + 1:
            missing, following = local_month(earlier + 1), table.headers[month_name(later)].text
            table.notes.stop(
                top,
                tr(
                    "there is no column for {missing}, before {following}; add it, even if empty",
                    missing=missing,
                    following=following,
                ),
            )
    names = [month_name(month) for month in table.months]
    marked = replace(table, blanks=BLANKS)  # in YAML too
    amounts = np.column_stack([marked.numbers(name, ANY_NUMBER) for name in names])
    amounts[np.column_stack([table.columns[name].among(DASHES) for name in names])] = 0
    return MonthCells(amounts, np.column_stack([table.columns[name].among(NOT_OBSERVED) for name in names]))


def monthly_issues(table: Table, codes: Codes, cells: MonthCells, keys: HistoryKeys) -> Issues:
    """For each distinct code. A part with no month observed has a row of NaN."""
    notes, start, end = table.notes, table.months[0], table.months[-1]
    row, month = np.unravel_index(np.argmax(cells.amounts < 0), cells.amounts.shape)
    first_negative = table.rows.place(int(row), month_name(start + int(month)))
    signed, receipts = signed_by_itself(cells.amounts, keys, notes, first_negative)
    amounts = added_up(np.where(receipts, 0, signed), codes)
    unobserved = np.isnan(amounts) & (added_up(cells.unobserved.astype(float), codes) > 0)
    filled = ~np.isnan(amounts)
    blank, begun = ~filled & ~unobserved, np.logical_or.accumulate(filled, axis=1)
    # 1C and pivot tables leave every zero blank.
    zeros_are_blank = not (cells.amounts == 0).any() and (blank & begun).any()
    every_blank_is_zero = keys.blanks == "zero" or (keys.blanks is None and zeros_are_blank)
    amounts[blank & (begun | every_blank_is_zero)] = 0
    first, last = max(keys.first or start, start), min(keys.last or end, end)
    if first > last:
        earliest, latest = local_month(start), local_month(end)
        notes.stop(
            keys.place,
            tr(
                "history_from and history_to leave none of the months {earliest} to {latest}",
                earliest=earliest,
                latest=latest,
            ),
        )
    if filled.any() and blank[:, last - start].all():
        name = local_month(last)
        notes.warn(
            tr(
                "{name} is blank for every part, which counts as no demand. If that month is still to come, give "
                "--history-to.",
                name=name,
            )
        )
    months = slice(first - start, last - start + 1)
    if keys.blanks is None and not every_blank_is_zero:
        _warn_of_leading_blanks(table, codes, (blank & ~begun)[:, months], begun[:, months])
    return Issues(net_of_returns(amounts)[:, months], first)


def _warn_of_leading_blanks(table: Table, codes: Codes, leading: Bools, begun: Bools) -> None:
    late = leading.any(axis=1) & begun.any(axis=1) & (begun.sum(axis=1) < _ENOUGH_MONTHS)
    if late.any():
        parts = listing([codes.distinct[each] for each in np.flatnonzero(late).tolist()])
        table.notes.warn(
            tr(
                "The blanks before a first entry count as months not observed, which leaves under six months for "
                "{parts}. If they are zeros, add --blanks zero; if not, add --blanks unobserved.",
                parts=parts,
            )
        )


def read_month_table(table: Table, keys: HistoryKeys) -> IssuedParts:
    """Month columns in a table of their own, beside a stock list."""
    table, codes, cells = table.checked(lambda sound: (sound, sound.codes("part"), month_cells(sound)))
    check_listed_once(table, codes)
    table.notes.raise_faults()
    lenient = table.for_a_trial()
    names, measures = (first_filled(lenient.texts(name), codes) for name in ("name", "measure"))
    return IssuedParts(monthly_issues(table, codes, cells, keys), codes, names, measures, table.rows)
