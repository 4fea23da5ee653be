"""The depot's books of one fleet, read together: the log, and perhaps a roster and a mileage sheet."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from locotool.core.arrays import Bools, Floats, Ints
from locotool.inputs.descriptions.schema import Source
from locotool.inputs.descriptions.tree import Text
from locotool.inputs.errors import Place, listing
from locotool.inputs.notes import Notes
from locotool.inputs.tables.table_reader import TableReader
from locotool.inputs.values.units import DAY, WEAR_SPAN, Quantity
from locotool.inputs.values.units_seen import UnitsSeen
from locotool.language import tr
from locotool.records.fleet.journal import LOG, Journal, has_dates, read_journal
from locotool.records.fleet.locomotives import Groups, group_locomotives, name_locomotives, warn_of_names
from locotool.records.fleet.roster import ROSTER, Roster, read_roster
from locotool.records.fleet.running import RUNNING, Running, read_running


class Wishes(NamedTuple):
    """What is asked of the books, so far as it decides how they are read."""

    calendar: Place | None = None  # of a key that needs the log read by its dates
    compare: Text | None = None
    own_changes: bool = False  # a column `changed` of the roster is wanted


@dataclass(frozen=True, eq=False)
class Books:
    locomotives: list[str]  # those of the log first
    journal: Journal
    owner: Ints  # for each row of the log, its locomotive
    roster: Roster | None
    roster_owner: Ints
    running: Running | None
    running_owner: Ints
    by_calendar: bool  # every day counts whole
    day: Quantity | None  # one day of running, where nothing but dates tells the running
    groups: Groups | None

    @property
    def notes(self) -> Notes:
        return self.journal.rows.notes

    @property
    def changed(self) -> Floats | None:
        """Each locomotive's first day after a change; infinite for one that has none."""
        if self.roster is None or self.roster.changed is None:
            return None
        days = np.full(len(self.locomotives), np.inf)
        np.fmin.at(days, self.roster_owner, np.floor(self.roster.changed.first))
        return days

    def named(self, chosen: Bools) -> str:
        return listing([self.locomotives[each] for each in np.flatnonzero(chosen).tolist()])


def read_books(
    tables: TableReader, log: Source, key: str, roster: Source | None, running: Source | None, wishes: Wishes
) -> Books:
    notes, log_table = tables.notes, tables.read(log, LOG, key)
    if wishes.calendar and not has_dates(log_table):
        notes.stop(wishes.calendar, tr('needs a log with dates; name their column with --column "date=HEADER"'))
    roster_table = tables.read(roster, ROSTER, "roster") if roster else None
    with_changes = bool(
        wishes.own_changes and roster_table and roster_table.filled("changed").any() and has_dates(log_table)
    )
    by_calendar = wishes.calendar is not None or with_changes
    journal = read_journal(log_table, wishes.compare, by_calendar=by_calendar)
    day = None
    if journal.dated and not running:
        day = tables.units.noted(Quantity(1.0, DAY, WEAR_SPAN, journal.rows.place(0, journal.at_name)))
    listed = None
    if roster_table:
        listed = read_roster(roster_table, wishes.compare, dated=journal.dated, with_changes=with_changes)
    sheet = read_running(tables.read(running, RUNNING, "running"), wishes.compare) if running else None

    _check_unit_of_downtime(journal, tables.units)

    present = {name: each.listed for name, each in (("log", journal), ("roster", listed), ("running", sheet)) if each}
    names, owners = name_locomotives(list(present.values()))
    owner_in, nobody = dict(zip(present, owners, strict=True)), np.zeros(0, np.int64)
    warn_of_names(names, journal.listed, notes)
    groups = None
    if wishes.compare:
        sources = [(present[name], owner_in[name]) for name in ("roster", "log", "running") if name in present]
        groups = group_locomotives(wishes.compare, names, sources, notes)
    return Books(
        locomotives=names,
        journal=journal,
        owner=owner_in["log"],
        roster=listed,
        roster_owner=owner_in.get("roster", nobody),
        running=sheet,
        running_owner=owner_in.get("running", nobody),
        by_calendar=by_calendar,
        day=day,
        groups=groups,
    )


def _check_unit_of_downtime(journal: Journal, units: UnitsSeen) -> None:
    """A bare number may not stand among units, and in a table the place for its unit is the header."""
    bare = [kind for kind in journal.downtime.kinds if kind.unit is None and kind.value > 0]
    if bare and any(each.unit for each in units.quantities):
        journal.rows.notes.stop(
            bare[0].place, tr('has no unit; head the column "downtime (h)" or "downtime (day)", or write "3 h"')
        )
