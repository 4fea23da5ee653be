"""The readings of one parameter, item by item, in the order in which they were taken."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from locotool.core.arrays import Bools, Floats, Ints
from locotool.core.wear.readings import Readings
from locotool.inputs.tables.account import because
from locotool.language import tr, tr_later
from locotool.records.measurements import Measured, Measurements

_ODD_SHARE_OF_TWINS = 0.25


@dataclass(frozen=True, eq=False)
class InOrder:
    readings: Readings
    rows: Ints  # of the table, for each reading
    unmeasured: Ints  # the rows of renewals that no reading follows


def in_order(table: Measurements, measured: Measured, at: Floats, wear: Floats) -> InOrder:
    """Item by item. At one running the worn reading comes first, as it does on the day of a turning."""
    rows = np.flatnonzero(~np.isnan(wear) | measured.renewed)
    item, renewed = table.items.which, measured.renewed
    rows = rows[np.lexsort((-wear[rows], renewed[rows], at[rows], item[rows]))]
    if table.running and table.days is not None:
        rows = _by_date_where_counted_anew(table, rows, at, renewed)
    again = np.zeros(len(rows), bool)
    again[1:] = np.all([np.diff(each[rows]) == 0 for each in (item, at, wear)], axis=0)
    kept = ~np.isnan(wear[rows]) & ~(again & (renewed[rows] == np.roll(renewed[rows], 1)))
    every = Readings(item[rows], at[rows], wear[rows], renewed[rows])
    return InOrder(every.only(kept), rows[kept], rows[every.closes_item & np.isnan(every.wear)])


def _by_date_where_counted_anew(table: Measurements, rows: Ints, at: Floats, renewed: Bools) -> Ints:
    """Some depots count the running from the last turning. Only the dates then give the order."""
    assert table.days is not None
    item, days = table.items.which, table.days

    def falls(order: Ints) -> Bools:
        return np.append(False, (np.diff(item[order]) == 0) & (np.diff(at[order]) < 0))

    dated = rows[~np.isnan(days[rows])]
    dated = dated[np.lexsort((at[dated], days[dated], item[dated]))]
    anew = np.isin(item[rows], item[dated[falls(dated)]])
    rows = rows[np.lexsort((renewed[rows] & anew, np.where(anew, days[rows], 0), item[rows]))]
    unexplained, before = np.zeros(len(at), bool), np.zeros(len(at), int)
    unexplained[rows], before[rows] = falls(rows) & ~renewed[rows], np.roll(rows, 1)
    complaint = tr_later(
        "is less than this item had on an earlier date, at {where}; correct the running or the date in one of the two "
        "rows, or mark this one as renewed if the count began again"
    )
    table.rows.refuse(unexplained, "at", lambda row: tr(complaint, where=table.rows.where(before[row])))
    table.rows.notes.raise_faults()
    return rows


def account_for(table: Measurements, used: Sequence[InOrder]) -> None:
    """Leave out the rows that only repeat others, and warn where two things seem to go by one name."""
    unused = np.any([~np.isnan(each.values) for each in table.parameters.values()], axis=0)
    for each in used:
        unused[each.rows] = False
        readings = each.readings
        twins = ~readings.opens_stretch & (np.diff(readings.at, prepend=0) == 0)
        if np.count_nonzero(twins) >= max(3, _ODD_SHARE_OF_TWINS * len(twins)):
            table.rows.notes.warn(
                tr(
                    "{where}: many items have several readings at one running. If those are of different wheels, "
                    'sections or parameters, tell them apart, as with --column "item=HEADER+HEADER".',
                    where=table.rows.where(each.rows[twins][0]),
                )
            )
    table.rows.leave_out(unused, because("repeated"))
