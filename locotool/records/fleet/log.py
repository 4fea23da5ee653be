"""The books as a log to work with: the failures that count, and the running in which they came."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from locotool.core.arrays import Bools, Floats, Ints
from locotool.core.flow.ages import Aged, Events, aged_from_services, aged_from_start
from locotool.core.flow.fleet import Fleet
from locotool.core.flow.watch import Watch
from locotool.inputs.descriptions.tree import Text
from locotool.inputs.errors import Place, quoted, suggestion
from locotool.inputs.tables.account import because
from locotool.inputs.tables.codes import Codes
from locotool.inputs.values.scale import Scale
from locotool.language import tr
from locotool.records.fleet.books import Books
from locotool.records.fleet.coverage import warn_of_coverage
from locotool.records.fleet.events import END, EVENTS, FAILURE, SERVICE, START, Since, restarts
from locotool.records.fleet.journal import Journal
from locotool.records.fleet.locomotives import Groups
from locotool.records.fleet.readings import check_readings
from locotool.records.fleet.running import monthly_runs
from locotool.records.fleet.unwatched import refuse_empty, refuse_unwatched
from locotool.records.fleet.windows import Windows, on_axis, read_windows

NOT_GIVEN = "(not given)"


class Selection(NamedTuple):
    """What counts."""

    subsystem: Text | None = None
    start: float = -math.inf  # a day
    end: float = math.inf  # the day after the last
    place: Place | None = None  # of the key that gave one of those
    since: Since | None = None


@dataclass(frozen=True, eq=False)
class Log:
    fleet: Fleet
    locomotives: list[str]
    locomotive_of_window: Ints
    watch: Watch  # by day or by reading
    dated: bool
    by_calendar: bool
    has_services: bool
    since: Since | None
    downtime: Floats | None  # clock hours, by event
    groups: Groups | None
    changed: Floats | None  # each locomotive's own day, from the roster
    subsystems: list[str]  # none where the log has no such column
    causes: list[str]
    # For each failure row of the fleet:
    when: Floats  # its day or reading
    subsystem_of: Ints
    cause_of: Ints
    failure_downtime: Floats | None  # clock hours, NaN where blank

    @cached_property
    def locomotive_of(self) -> Ints:
        return self.locomotive_of_window[self.fleet.owner]

    def by_locomotive(self, of_windows: Floats) -> Floats:
        return np.bincount(self.locomotive_of_window, of_windows, len(self.locomotives)).astype(float)


def watched_log(books: Books, selection: Selection, scale: Scale) -> Log:
    journal, owner = books.journal, books.owner
    at = on_axis(journal.at, journal.event, scale, by_calendar=books.by_calendar)
    doubts = {}
    if journal.days_of_readings is not None:
        doubts = check_readings(journal.rows, owner, books.locomotives, at, journal.days_of_readings, scale)
    windows = read_windows(books, at, _open_ends(books, selection, scale), scale)
    whole = _with_pace(books, windows.watch, scale)
    watch = whole.within(selection.start, selection.end)

    in_stretch = (selection.start <= at) & (at <= selection.end)
    watched = in_stretch & whole.holds(owner, at)
    refuse_unwatched(books, windows.watch, (journal.event == FAILURE) & in_stretch & ~watched, at, doubts)
    refuse_empty(books, watch, whole, selection.place)
    journal.rows.leave_out(~in_stretch & ~np.isin(journal.event, (START, END)), because("outside the span"))
    warn_of_coverage(books, windows, watch, at, uses_starts=selection.since is None)

    chosen = (journal.event == FAILURE) & watched & _in_subsystem(journal, selection.subsystem)
    rows = np.flatnonzero(chosen & (journal.count > 0))
    aged = _aged(books, windows, watch, whole, at, rows, selection.since)
    chosen[rows[~aged.kept]] = False
    journal.rows.account.leave_out(journal.rows.positions[rows[~aged.kept]], because("before first service"))
    rows = rows[aged.kept]
    planned = (journal.event >= SERVICE) & watched & (at >= aged.watch.bounds[0][owner])
    downtime = _downtime(journal, chosen | planned, scale)
    return Log(
        fleet=aged.fleet,
        locomotives=books.locomotives,
        locomotive_of_window=aged.locomotive,
        watch=aged.watch,
        dated=journal.dated,
        by_calendar=books.by_calendar,
        has_services=bool((journal.event == SERVICE).any()),
        since=selection.since,
        downtime=downtime,
        groups=books.groups,
        changed=books.changed,
        subsystems=_names(journal.subsystems),
        causes=_names(journal.causes),
        when=at[rows],
        subsystem_of=journal.subsystems.which[rows] if journal.subsystems else np.zeros(len(rows), np.int64),
        cause_of=journal.causes.which[rows] if journal.causes else np.zeros(len(rows), np.int64),
        failure_downtime=None if downtime is None else journal.downtime.on(scale)[rows],
    )


def _names(codes: Codes | None) -> list[str]:
    return [name or NOT_GIVEN for name in codes.distinct] if codes else []


def _open_ends(books: Books, selection: Selection, scale: Scale) -> tuple[float, float]:
    """How far a dated log is taken to reach."""
    if books.running or not books.journal.dated:
        return 0.0, math.inf
    first, last = (on_axis(books.journal.at, event, scale, by_calendar=books.by_calendar) for event in (START, END))
    start, end = float(np.floor(first.min())), float(np.ceil(last.max()))
    return (
        selection.start if -math.inf < selection.start < start else start,
        selection.end if end < selection.end < math.inf else end,
    )


def _with_pace(books: Books, windows: Watch, scale: Scale) -> Watch:
    if books.running:
        return windows.at_pace(*monthly_runs(books.running, books.running_owner, books.locomotives, scale))
    return replace(windows, run=windows.run * scale.factor(books.day)) if books.day else windows


def _aged(
    books: Books, windows: Windows, watch: Watch, whole: Watch, at: Floats, rows: Ints, since: Since | None
) -> Aged:
    journal, owner = books.journal, books.owner
    failures, end_known = Events(owner[rows], at[rows]), windows.end_known | journal.dated
    if since is None:
        clock = watch if journal.dated else whole.from_zero()
        return aged_from_start(watch, clock, failures, journal.count[rows], end_known)
    # A service before the stretch still tells the age in it, if the running between the two is known.
    clock = whole if journal.dated else whole.from_zero()
    if "filtered" in journal.rows.account.reasons() and not (journal.event >= SERVICE).any():
        books.notes.stop(
            since.names[0].place,
            tr(
                "no service rows are left to count from; let where and except keep them, and choose a subsystem with "
                "--subsystem"
            ),
        )
    restart = restarts(since, journal.event, journal.event_words, journal.service_names, books.notes)
    restart &= at >= clock.start[clock.first][owner]
    services, aged = Events(owner[restart], at[restart]), None
    if restart.any():
        aged = aged_from_services(watch, clock, failures, journal.count[rows], end_known, services, dated=journal.dated)
    if aged is None or not aged.fleet.exposure:
        books.notes.stop(since.names[0].place, tr("no running was watched after such a service"))
    return aged


def _in_subsystem(journal: Journal, only: Text | None) -> Bools:
    notes, subsystems = journal.rows.notes, journal.subsystems
    if only is None:
        return np.ones(len(journal.rows), bool)
    if subsystems is None:
        notes.stop(only.place, tr('the log has no subsystem column; name one with --column "subsystem=HEADER"'))
    folded = [name.casefold() for name in subsystems.distinct]
    if only.casefold() not in folded:
        way_out = suggestion(only, filter(None, subsystems.distinct))
        notes.stop(only.place, tr("{only} is not in the log; {way_out}", only=quoted(only), way_out=way_out))
    return subsystems.which == folded.index(only.casefold())


def _downtime(journal: Journal, rows: Bools, scale: Scale) -> Floats | None:
    if not journal.downtime.kinds:
        return None
    hours = journal.downtime.on(scale)
    if blank := np.count_nonzero(np.isnan(hours[rows])):
        journal.rows.notes.warn(
            tr(
                "downtime is blank, and counts as 0, in {blank} of the log's rows, so the time lost is understated.",
                blank=blank,
            )
        )
    return np.bincount(journal.event[rows], np.nan_to_num(hours[rows]), len(EVENTS.words)).astype(float)
