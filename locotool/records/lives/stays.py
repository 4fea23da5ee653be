"""Lives as the stay of each part on its locomotive: from installation to removal, by dates or by readings."""

from __future__ import annotations

from dataclasses import dataclass, replace
from datetime import date

import numpy as np

from locotool.core.arrays import Bools, Floats
from locotool.inputs.errors import Place, listing, quoted
from locotool.inputs.tables.account import Rows
from locotool.inputs.tables.table import Days, Quantities, Table
from locotool.inputs.values import numbers
from locotool.inputs.values.dates import day_name
from locotool.inputs.values.scale import Scale
from locotool.inputs.values.units import DAY, WEAR_SPAN, Quantity
from locotool.language import tr
from locotool.records.lives.dates_or_readings import doubt_readings, holds_dates
from locotool.records.lives.life_columns import FATES, RUNNING
from locotool.records.lives.records_end import RecordsEnd

_YEAR = 366  # days
_LONGEST_STAY = 60 * _YEAR


@dataclass(frozen=True, eq=False)
class Stays:
    rows: Rows
    installed: Days | Quantities
    removed: Days | Quantities
    still_on: Bools
    to: RecordsEnd | None
    day: Quantity | None  # one day of running, where the table has dates

    def on(self, scale: Scale) -> Floats:
        """The lives, in the unit of the results. No day is added, and a month stands for its middle."""
        start, end = (
            each.on(scale) if isinstance(each, Quantities) else each.first + each.length / 2
            for each in (self.installed, self.removed)
        )
        rows = self.rows
        rows.reject(end < start, "removed", lambda _: tr("is before the installation; correct one of the two"))
        if self.to and self.still_on.any():
            last = scale.of(self.to.reading) if self.to.reading else self.to.day
            assert last is not None
            # A part that was installed within the last day or month has no running yet.
            earliest = np.floor(self.installed.first) if isinstance(self.installed, Days) else start
            rows.reject(
                self.still_on & (earliest > last),
                "installed",
                lambda _: tr("is after to, the end of the records; correct one of the two"),
            )
            self._doubt_late_removals(np.floor(self.removed.first) if isinstance(self.removed, Days) else end, last)
            end = np.where(self.still_on, np.maximum(last, start), end)
        return (end - start) * (scale.factor(self.day) if self.day else 1.0)

    def surely_off(self) -> Bools:
        """Where nothing is left blank, `removed` may hold the last day of the records. Any reading may be today's."""
        if not isinstance(self.removed, Days):
            return np.zeros(len(self.still_on), bool)
        return ~self.still_on if self.still_on.any() else self.removed.first < self.removed.first.max()

    def _doubt_late_removals(self, removed: Floats, last: float) -> None:
        if (late := removed > last).any():
            self.rows.notes.warn(
                tr(
                    "{where}: this part was removed after to. If the records run later than that, the running parts "
                    "are older than they are counted, and the life looks shorter than it is.",
                    where=self.rows.where(int(late.argmax())),
                )
            )


def read_stays(table: Table, to: RecordsEnd | None, key: str) -> Stays:
    table.require("installed")
    table = _with_running_words_blank(table)
    still_on, ends_on_a_day = ~table.filled("removed"), bool(to and to.day)
    dated = holds_dates(table, "installed", dates_expected=ends_on_a_day)
    if not still_on.all() and holds_dates(table, "removed", dates_expected=ends_on_a_day) != dated:
        table.notes.stop(
            table.rows.place(int(still_on.argmin()), "removed"),
            tr(
                "installed and removed must both be dates, or both be readings; mend the cell, or name both "
                "with --column"
            ),
        )
    installed, removed = (
        table.dates(name) if dated else table.quantities(name, WEAR_SPAN, numbers.ZERO_OR_MORE)
        for name in ("installed", "removed")
    )
    if isinstance(installed, Days) and isinstance(removed, Days):
        _doubt_years(table, installed, removed, to)
    elif isinstance(installed, Quantities) and isinstance(removed, Quantities):
        doubt_readings(table, installed, removed)
    if "removed" not in table and table.ignored:
        _doubt_ignored_columns(table, to)
    if still_on.any():
        _check_end(table, still_on, to, key, _example_end(table, installed, removed), dated=dated)
    elif to and dated == holds_dates(table, "installed", dates_expected=False):
        table.notes.warn(tr("Every part has been removed, so to was not needed."))
    day = Quantity(1.0, DAY, WEAR_SPAN, table.rows.place(0, "installed"))
    return Stays(table.rows, installed, removed, still_on, to, table.setting.units.noted(day) if dated else None)


def _with_running_words_blank(table: Table) -> Table:
    """People write "в роботі" where there is no removal yet."""
    if "removed" not in table:
        return table
    column = table.columns["removed"].changed(
        lambda cell: "" if isinstance(cell, str) and cell[:1].isalpha() and FATES.find(cell) == RUNNING else cell
    )
    return replace(table, columns={**table.columns, "removed": column})


def _example_end(table: Table, installed: Days | Quantities, removed: Days | Quantities) -> str:
    """The latest date of the table, so that whoever copies the example is not far out."""
    if isinstance(installed, Quantities) and holds_dates(table, "installed", dates_expected=True):
        return tr('2025-12-31 for dates, or "48000 km" for readings')
    if isinstance(installed, Days) and isinstance(removed, Days):
        latest = np.nanmax(np.append(installed.last, removed.last), initial=0)
        return day_name(latest) if latest else "2025-12-31"
    return '"480000 km"'


def _doubt_years(table: Table, installed: Days, removed: Days, to: RecordsEnd | None) -> None:
    """One mistyped year gives a life so long that it bends the whole law."""
    end = np.where(np.isnan(removed.first), to.day if to and to.day else np.nan, removed.first)
    if (odd := (end > date.today().toordinal() + _YEAR) | (end - installed.first > _LONGEST_STAY)).any():
        row = int(odd.argmax())
        table.notes.warn(
            tr(
                "{where}: this part is counted as running from {start} to {end}. Check the years.",
                where=table.rows.where(row),
                start=day_name(installed.first[row]),
                end=day_name(end[row]),
            )
        )


def _doubt_ignored_columns(table: Table, to: RecordsEnd | None) -> None:
    doubt = tr(
        "{source} has no removed column, so every part counts as running. Ignored: {ignored}. If one is the removal, "
        'add --column "removed=HEADER".',
        source=table.source,
        ignored=listing([quoted(header) for header in table.ignored], 50),
    )
    # With no `to` the run stops, and a warning would not be seen.
    if to:
        table.notes.warn(doubt)
    else:
        table.notes.refuse(Place(table.source), doubt)


def _check_end(table: Table, still_on: Bools, to: RecordsEnd | None, key: str, example: str, *, dated: bool) -> None:
    notes = table.notes
    if to is None:
        notes.refuse(table.rows.place(int(still_on.argmax()), "removed"), _end_wanted(key, example))
    elif dated and to.reading:
        notes.refuse(to.place, tr("must be a date, as in the table: {example}", example=example))
    elif not dated and to.day:
        notes.refuse(
            to.place,
            tr(
                "must be a reading, as in the table: {example}. If its numbers are dates, save them as dates",
                example=example,
            ),
        )
    if not dated and "locomotive" in table and len(table.texts("locomotive").only(still_on).distinct) > 1:
        notes.warn(
            tr(
                "The running parts are on several locomotives, but to is one reading for them all. If their meters "
                "differ, put each one's present reading in removed, with the status running."
            )
        )


def _end_wanted(key: str, example: str) -> str:
    if key == "fit":
        return tr(
            "is blank, so the part still runs; say where the records end, beside fit, as in to: {example}",
            example=example,
        )
    return tr("is blank, so the part still runs; say where the records end, as in --to {example}", example=example)
