"""Monthly issues of each part, from month columns or from a store ledger."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from itertools import pairwise

import numpy as np

from locotool.commands.spares.description import Spares
from locotool.core.arrays import Floats
from locotool.inputs.errors import InputError, listing, quoted
from locotool.inputs.notes import Notes
from locotool.inputs.tables.table import Table
from locotool.inputs.values.dates import month_name, month_of, parse_date, parse_month
from locotool.inputs.values.numbers import ZERO_OR_MORE, Rule

_ISSUED = Rule("zero or more; take a return off the issue that it undoes")
_WHOLE_MONTH_FROM_DAY = 25
_MOST_PART_MONTHS = 50_000_000


@dataclass(frozen=True)
class Issues:
    amounts: Floats  # parts by months; NaN before a part was observed
    first: int

    @property
    def span(self) -> str:
        return f"{month_name(self.first)} to {month_name(self.first + self.amounts.shape[1] - 1)}"


def from_month_columns(notes: Notes, spares: Spares, table: Table) -> Issues:
    top = table.top or table.place(0, "")
    for (earlier, _), (later, name) in pairwise(table.months):
        if later == earlier:
            notes.stop(top, f"the month {month_name(later)} has two columns; keep one")
        if later > earlier + 1:
            notes.stop(top, f"there is no column for {month_name(earlier + 1)}, before {name}; add it, even if empty")
    amounts = np.column_stack([table.numbers(name, ZERO_OR_MORE) for _, name in table.months])
    filled = ~np.isnan(amounts)
    amounts[~filled & np.logical_or.accumulate(filled, axis=1)] = 0
    start, end = table.months[0][0], table.months[-1][0]
    first, last = _month(notes, spares, "history_from"), _month(notes, spares, "history_to")
    first, last = max(first or start, start), min(last or end, end)
    if first > last:
        key = spares.given("history_from", "history_to")[0]
        notes.stop(spares.at(key), f"leaves none of the months {month_name(start)} to {month_name(end)}")
    if filled.any() and not filled[:, last - start].any():
        notes.warn(
            f"{month_name(last)} is blank for every part, which counts as no demand. If that month is still to "
            "come, delete its column or give history_to."
        )
    return Issues(amounts[:, first - start : last - start + 1], first)


def from_ledger(notes: Notes, spares: Spares, ledger: Table, parts: Sequence[str]) -> Issues:
    """A part that the ledger never names has no history at all: its row is NaN."""
    for name in ("part", "date", "quantity"):
        ledger.require(name)
    codes, days, quantity = ledger.texts("part"), ledger.dates("date"), ledger.numbers("quantity", _ISSUED)
    first, last = _month(notes, spares, "history_from"), _month(notes, spares, "history_to")
    notes.raise_faults()
    distinct, which = np.unique(days.astype(np.int64), return_inverse=True)
    months = np.array([month_of(day) for day in distinct.tolist()])[which]
    _warn_of_strays(notes, ledger, np.unique(months), first, last)
    if last is None:
        last, final_day = int(months.max()), date.fromordinal(int(distinct[-1]))
        if final_day.day < _WHOLE_MONTH_FROM_DAY:
            notes.warn(
                f"The ledger ends on {final_day}, so {month_name(last)} is left out as unfinished; see history_to."
            )
            last -= 1
    first = int(months.min()) if first is None else first
    if first > last:
        notes.stop(
            spares.at("history"), "covers no whole month; give a longer ledger, or check history_from and history_to"
        )
    if len(parts) * (last - first + 1) > _MOST_PART_MONTHS:
        notes.stop(spares.at("history"), f"is past the limit of {_MOST_PART_MONTHS:,} part-months; give history_from")
    position = {code: index for index, code in enumerate(parts)}
    rows = np.array([position.get(code, -1) for code in codes])
    _check_unlisted(notes, ledger, codes, position)
    used, length = (rows >= 0) & (months >= first) & (months <= last), last - first + 1
    cells = rows[used] * length + months[used] - first
    amounts = np.bincount(cells, quantity[used], len(parts) * length).astype(float).reshape(-1, length)
    amounts[~np.isin(np.arange(len(parts)), rows)] = np.nan
    return Issues(amounts, first)


def _month(notes: Notes, spares: Spares, key: str) -> int | None:
    text = getattr(spares, key)
    try:
        return None if text is None else parse_month(text) or month_of(parse_date(text))
    except InputError:
        notes.stop(text.place, f"{quoted(text)} is not a month; write it as 2025-01")


def _warn_of_strays(notes: Notes, ledger: Table, months: Floats, first: int | None, last: int | None) -> None:
    """One mistyped year would stretch the span, and thin out every part's demand."""
    inside = [month for month in months.tolist() if (first or month) <= month <= (last or month)]
    for earlier, later in pairwise(inside):
        if later - earlier > max(12, len(inside)):
            notes.warn(
                f"{ledger.place(0, 'date').source} has no row between {month_name(earlier)} and {month_name(later)}, "
                "which counts as no demand. If a date is mistyped, mend it."
            )


def _check_unlisted(notes: Notes, ledger: Table, codes: list[str], position: dict[str, int]) -> None:
    unlisted = [code for code in dict.fromkeys(codes) if code not in position]
    if not unlisted:
        return
    # Excel drops leading zeros when it saves a file.
    alike = {code.casefold().lstrip("0"): code for code in position}
    if close := {code: alike[key] for code in unlisted if (key := code.casefold().lstrip("0")) in alike}:
        firsts = {codes.index(code) for code in list(close)[:20]}
        ledger.refuse(
            [row in firsts for row in range(len(codes))],
            "part",
            lambda row: f'{quoted(codes[row])} is "{close[codes[row]]}" in the parts list; spell them alike',
        )
    notes.warn(f"The ledger's rows for parts that are not in the list were left out: {listing(unlisted)}.")
