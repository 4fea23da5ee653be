"""The whole months that a ledger covers. One mistyped year would stretch them, and thin out every part's demand."""

from __future__ import annotations

from datetime import date
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from locotool.core.arrays import Floats, Ints, distinct
from locotool.inputs.errors import listing
from locotool.inputs.tables.account import Rows, because
from locotool.inputs.tables.table import Days
from locotool.inputs.values.dates import local_day, local_month, month_of
from locotool.language import tr
from locotool.records.store.issues import HistoryKeys

_WHOLE_MONTH_FROM_DAY = 25
_FEW_STRAYS = 0.02
_STRAY_GAP = 3  # empty months
_BUSY_MONTH = 10  # rows; a month with none is then no chance


class MonthSpan(NamedTuple):
    first: int
    last: int


def months_of(days: Floats) -> Ints:
    present, which = np.unique(days.astype(np.int64), return_inverse=True)
    return np.array([month_of(day) for day in present.tolist()], np.int64)[which]


def covered_span(rows: Rows, days: Days, keys: HistoryKeys) -> MonthSpan:
    """From every row with a date, receipts too, since they also show that the store was open."""
    known = ~np.isnan(days.first)
    rows, first_days, last_days = rows.only(known), days.first[known], days.last[known]
    months = months_of(first_days)
    sound = ~_strays(rows, months, first_days, keys)
    first = int(months[sound].min()) if keys.first is None else keys.first
    last = int(months[sound].max()) if keys.last is None else keys.last
    final_day = date.fromordinal(int(last_days[sound].max()))
    if keys.last is None and final_day.day < _WHOLE_MONTH_FROM_DAY:
        day, month = local_day(final_day.toordinal()), local_month(last)
        rows.notes.warn(
            tr(
                "The ledger ends on {day}, so {month} is left out as unfinished; see --history-to.",
                day=day,
                month=month,
            )
        )
        rows.leave_out(months == last, because("unfinished month"))
        last -= 1
    if first > last:
        rows.notes.stop(
            keys.place, tr("covers no whole month; give a longer ledger, or check history_from and history_to")
        )
    if keys.first is None:
        _warn_of_a_late_start(rows, distinct(first_days[sound].astype(np.int64)), last - first + 1)
    return MonthSpan(first, last)


def _strays(rows: Rows, months: Ints, days: Floats, keys: HistoryKeys) -> np.ndarray:
    """A few rows far beyond a ledger that otherwise has rows in every month."""
    present, counts = np.unique(months, return_counts=True)
    cluster = np.cumsum(np.diff(present, prepend=present[0]) > _STRAY_GAP)
    main = present[cluster == np.bincount(cluster, counts).argmax()]
    strays = ((months < main[0]) & (keys.first is None)) | ((months > main[-1]) & (keys.last is None))
    if not strays.any() or strays.mean() >= _FEW_STRAYS or len(main) <= main[-1] - main[0]:
        return np.zeros(len(months), bool)
    rows.leave_out(strays, because("mistyped date"))
    found = listing([f"{rows.where(row)} ({local_day(days[row])})" for row in np.flatnonzero(strays)[:50].tolist()])
    first, last = local_month(main[0]), local_month(main[-1])
    rows.notes.warn(
        tr(
            "The ledger runs from {first} to {last}, so these rows were left out as mistyped dates: {found}. If they "
            "are right, give --history-from or --history-to.",
            first=first,
            last=last,
            found=found,
        )
    )
    return strays


def _warn_of_a_late_start(rows: Rows, days: Ints, months: int) -> None:
    start = date.fromordinal(int(days[0]))
    if start.day > 15 and len(days) >= _BUSY_MONTH * months:
        day, following = local_day(days[0]), local_month(month_of(days[0]) + 1)
        rows.notes.warn(
            tr(
                "The ledger begins on {day}, but that month counts as a whole one. To leave it out, add --history-from "
                "{following}.",
                day=day,
                following=following,
            )
        )


def warn_of_empty_months(rows: Rows, months: Ints, span: MonthSpan) -> None:
    """`months` are those of the issues within the span."""
    present, source = distinct(months).tolist(), rows.place(0).source
    for earlier, later in pairwise(present):
        if later - earlier > max(12, len(present)):
            fewer = later if np.count_nonzero(months >= later) < len(months) / 2 else earlier
            where, before, after = rows.where(int(np.argmax(months == fewer))), local_month(earlier), local_month(later)
            rows.notes.warn(
                tr(
                    "{source} has no row between {before} and {after}, which counts as no demand. If a date is "
                    "mistyped, as at {where}, mend it, or give --history-from or --history-to.",
                    source=source,
                    before=before,
                    after=after,
                    where=where,
                )
            )
            return
    empty = sorted(set(range(span.first, span.last + 1)) - set(present))
    if empty and len(months) >= _BUSY_MONTH * len(present):
        names = listing([local_month(month) for month in empty])
        rows.notes.warn(
            tr(
                "The ledger has no issue at all in {names}, which counts as no demand. If an export is missing, add "
                "it, or give --history-from or --history-to.",
                names=names,
            )
        )
