"""A journal as the window in which each locomotive was watched, and the failures inside it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from locotool.core.arrays import Bools, Floats, Ints
from locotool.core.flow.fleet import Fleet
from locotool.inputs.descriptions.tree import Text
from locotool.inputs.errors import listing, quoted, suggestion
from locotool.inputs.tables.codes import likeness
from locotool.inputs.tables.table import Quantities
from locotool.inputs.values.dates import local_day
from locotool.inputs.values.scale import Scale
from locotool.language import tr, tr_later, with_decimal_mark
from locotool.records.journal import END, EVENTS, FAILURE, SERVICE, START, Journal, Points, Roster

NOT_GIVEN = "(not given)"


@dataclass(frozen=True)
class Log:
    fleet: Fleet
    locomotives: list[str]
    subsystems: list[str]
    subsystem_of: Ints  # each failure row
    downtime: Floats | None  # clock hours, by event
    dated: bool
    failure_downtime: Floats | None  # clock hours of each failure row, NaN where blank


@dataclass(frozen=True)
class _Windows:
    locomotives: list[str]  # those of the log first, then those that only the roster has
    listed: Ints  # for each row of the roster, its locomotive
    start: Floats
    end: Floats
    start_known: Bools
    end_known: Bools

    def named(self, chosen: Bools) -> str:
        return listing([self.locomotives[each] for each in np.flatnonzero(chosen).tolist()])


def watched_log(journal: Journal, roster: Roster | None, subsystem: Text | None, scale: Scale) -> Log:
    notes, owner, event = journal.rows.notes, journal.locomotives.which, journal.event
    at = _on(journal.at, scale, np.select([event == START, event == END], [0.0, 1.0], 0.5))
    windows = _windows(journal, roster, at, scale)
    start, end, end_known = windows.start, windows.end, windows.end_known
    # A change of unit may move a point on the edge by its last digit.
    nearest = np.clip(at, start[owner], end[owner])
    watched = np.abs(at - nearest) <= 1e-12 * at
    _check_windows(journal, roster, windows, at, watched)
    at, chosen = nearest, (event == FAILURE) & _in_subsystem(journal, subsystem)
    _warn(journal, roster, windows, at)
    if journal.day:
        factor = scale.factor(journal.day)
        at, start, end = (at - start[owner]) * factor, np.zeros(len(start)), (end - start) * factor
        end_known = np.ones(len(end), bool)
    rows = chosen & (journal.count > 0)
    fleet = Fleet(start, end, end_known, owner[rows], at[rows], journal.count[rows])
    if not fleet.exposure:
        notes.stop(
            journal.rows.place(0, journal.at_name), tr("no running was watched; add an end row for each locomotive")
        )
    downtime = _downtime(journal, (chosen | (event >= SERVICE)) & watched, scale)
    lost = None if downtime is None else journal.downtime.on(scale)[rows]
    if journal.subsystems is None:
        return Log(fleet, windows.locomotives, [], np.zeros(len(fleet.at), np.int64), downtime, journal.dated, lost)
    names = [name or NOT_GIVEN for name in journal.subsystems.distinct]
    return Log(fleet, windows.locomotives, names, journal.subsystems.which[rows], downtime, journal.dated, lost)


def _on(points: Points, scale: Scale, share_of_month: Floats | float) -> Floats:
    """Where a month stands for a date, the point lies that far into it."""
    return points.on(scale) if isinstance(points, Quantities) else points.first + share_of_month * points.length


def _windows(journal: Journal, roster: Roster | None, at: Floats, scale: Scale) -> _Windows:
    listed_codes = roster.locomotives.by_row() if roster else []
    position = {code: index for index, code in enumerate(dict.fromkeys(journal.locomotives.distinct + listed_codes))}
    listed = np.array([position[code] for code in listed_codes], np.int64)
    start, end = np.full((2, len(position)), np.nan)
    if roster:
        start[listed], end[listed] = _on(roster.start, scale, 0), _on(roster.end, scale, 1)
    start, end = _with_own_rows(journal, at, START, start), _with_own_rows(journal, at, END, end)
    start_known, end_known = ~np.isnan(start), ~np.isnan(end)
    last = np.full(len(position), -np.inf)
    np.maximum.at(last, journal.locomotives.which, at)
    if journal.dated:
        start[~start_known] = np.floor(_on(journal.at, scale, 0).min())
        end[~end_known] = np.ceil(_on(journal.at, scale, 1).max())
        # An end with no time of day takes in the whole of that day's events.
        end = np.where((end % 1 == 0) & (np.floor(last) == end), last, end)
    else:
        start[~start_known] = 0.0
        end[~end_known] = np.maximum(last, start)[~end_known]
    return _Windows(list(position), listed, start, end, start_known, end_known)


def _with_own_rows(journal: Journal, at: Floats, event: int, from_roster: Floats) -> Floats:
    """Each locomotive's start or end, from the roster and from the log's own rows, which must agree."""
    owner, rows = journal.locomotives.which, journal.event == event
    bound = np.full(len(from_roster), np.nan)
    bound[owner[rows][::-1]] = at[rows][::-1]
    bound = np.where(np.isnan(from_roster), bound, from_roster)

    def complaint(row: int) -> str:
        locomotive, point = quoted(journal.locomotives.of(row)), _shown(journal, bound[owner[row]])
        if event == START:
            return tr("{locomotive} already has the start {point}; keep one", locomotive=locomotive, point=point)
        return tr("{locomotive} already has the end {point}; keep one", locomotive=locomotive, point=point)

    journal.rows.refuse(rows & (np.abs(at - bound[owner]) > 1e-12 * at), journal.at_name, complaint)
    return bound


def _check_windows(journal: Journal, roster: Roster | None, windows: _Windows, at: Floats, watched: Bools) -> None:
    owner, backwards = journal.locomotives.which, windows.end < windows.start

    def window(each: int) -> dict[str, str]:
        start, end = _shown(journal, windows.start[each]), _shown(journal, windows.end[each])
        return {"locomotive": quoted(windows.locomotives[each]), "start": start, "end": end}

    def runs_backwards(each: int) -> str:
        return tr("{locomotive} is watched from {start} to {end}, which is backwards", **window(each))

    def outside(row: int) -> str:
        sentence = tr_later(
            "this failure at {point} is outside its window: {locomotive} is watched from {start} to {end}; mend one"
        )
        return tr(sentence, point=_shown(journal, at[row]), **window(owner[row]))

    bounds = np.isin(journal.event, (START, END))
    journal.rows.refuse(backwards[owner] & bounds, journal.at_name, lambda row: runs_backwards(owner[row]))
    if roster:
        listed = windows.listed
        roster.rows.refuse(backwards[listed], "end", lambda row: runs_backwards(listed[row]))
    journal.rows.refuse((journal.event == FAILURE) & ~watched & ~backwards[owner], journal.at_name, outside)
    journal.rows.notes.raise_faults()


def _shown(journal: Journal, point: float) -> str:
    return local_day(point) if journal.dated else with_decimal_mark(f"{point:.12g}")


def _in_subsystem(journal: Journal, only: Text | None) -> Bools:
    notes, subsystems = journal.rows.notes, journal.subsystems
    if only is None:
        return np.ones(len(journal.rows), bool)
    if subsystems is None:
        notes.stop(only.place, tr('the log has no subsystem column; name one with --column "subsystem=HEADER"'))
    folded = [name.casefold() for name in subsystems.distinct]
    if only.casefold() not in folded:
        notes.stop(
            only.place,
            tr(
                "{only} is not in the log; {way_out}",
                only=quoted(only),
                way_out=suggestion(only, filter(None, subsystems.distinct)),
            ),
        )
    return subsystems.which == folded.index(only.casefold())


def _downtime(journal: Journal, rows: Bools, scale: Scale) -> Floats | None:
    hours = journal.downtime.on(scale)
    if np.isnan(hours).all():
        return None
    if blank := np.count_nonzero(np.isnan(hours[rows])):
        journal.rows.notes.warn(
            tr(
                "downtime is blank, and counts as 0, in {blank} of the log's rows, so utilisation is overstated.",
                blank=blank,
            )
        )
    return np.bincount(journal.event[rows], np.nan_to_num(hours[rows]), len(EVENTS.words)).astype(float)


def _warn(journal: Journal, roster: Roster | None, windows: _Windows, at: Floats) -> None:
    notes, owner, end = journal.rows.notes, journal.locomotives.which, windows.end
    if journal.dated and not (roster or windows.end_known.any()):
        notes.warn(
            tr(
                "Every locomotive in the log is taken to be watched from its first day to its last. Those that never "
                "failed are missing, which overstates the rate: add a roster."
            )
        )
    elif not journal.dated and not windows.end_known.all():
        notes.warn(
            tr(
                "No end is given for {names}. Each is watched only to its last row, so the rate is overstated: add end "
                "rows or a roster.",
                names=windows.named(~windows.end_known),
            )
        )
    if roster and (absent := ~np.isin(np.arange(len(end)), windows.listed)).any():
        notes.warn(tr("In the log but not in the roster: {names}.", names=windows.named(absent)))
    spellings: dict[str, str] = {}
    for code in windows.locomotives:
        if (other := spellings.setdefault(likeness(code), code)) != code:
            notes.warn(
                tr(
                    "{other} and {code} count as two locomotives; if they are one, spell them alike.",
                    other=quoted(other),
                    code=quoted(code),
                )
            )
            break
    rows = ~windows.start_known[owner] & (journal.event != END)
    if not journal.dated and np.count_nonzero(rows) > 2:
        late = at[rows].min() > 0.5 * np.median(end[~windows.start_known]) or (at[rows] > 0.6 * end[owner[rows]]).all()
        if late:
            notes.warn(
                tr(
                    "Every first event lies far from 0, and no start is given. If these are odometer readings, the "
                    "rate is understated: add start rows or a roster."
                )
            )
