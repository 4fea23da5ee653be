"""The windows in which each locomotive was watched, from the roster and from the log's own start and end rows."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from locotool.core.arrays import Bools, Floats, Ints
from locotool.core.flow.watch import Watch
from locotool.inputs.errors import quoted
from locotool.inputs.tables.account import Rows
from locotool.inputs.tables.table import Quantities
from locotool.inputs.values.dates import local_day
from locotool.inputs.values.scale import Scale
from locotool.language import tr
from locotool.records.fleet.books import Books
from locotool.records.fleet.events import END, START
from locotool.records.fleet.journal import Points
from locotool.records.fleet.readings import shown_reading


@dataclass(frozen=True, eq=False)
class Windows:
    watch: Watch  # on the log's own axis
    start_known: Bools  # for each locomotive, of its first window
    end_known: Bools  # of its last


class _Mark(NamedTuple):
    """A start or an end. They sort in the order in which they follow each other."""

    written: float  # the reading or the day
    is_start: bool
    point: float  # by the calendar, an end is the midnight after its day
    rows: Rows
    row: int
    column: str


def on_axis(points: Points, event: Ints | int, scale: Scale, *, by_calendar: bool) -> Floats:
    """Where a month stands for a date, a start is at its beginning, an end at its end, and the rest in its middle."""
    if isinstance(points, Quantities):
        return points.on(scale)
    share = np.where(event == START, 0.0, np.where(event == END, 1.0, 0.5))
    at = points.first + share * points.length
    if not by_calendar:
        return at
    is_bound, has_no_time = share != 0.5, at % 1 == 0
    return np.where(is_bound, np.floor(points.first) + share * np.maximum(points.length, 1), at + 0.5 * has_no_time)


def shown_point(books: Books, point: float, *, is_end: bool = False) -> str:
    return local_day(point - (is_end and books.by_calendar)) if books.journal.dated else shown_reading(point)


def read_windows(books: Books, at: Floats, open_ends: tuple[float, float], scale: Scale) -> Windows:
    """`open_ends` stand in for a start and an end that a dated log does not give."""
    marks, size = _marks(books, at, scale), len(books.locomotives)
    has_other_rows = np.bincount(books.owner, ~np.isin(books.journal.event, (START, END)), size) > 0
    pieces = [
        (each, *window)
        for each in range(size)
        for window in _in_turn(books, each, marks.get(each, []), may_pause=books.journal.dated and has_other_rows[each])
    ]
    books.notes.raise_faults()
    owner, start, end = map(np.array, zip(*pieces, strict=True))
    given = Watch.evenly(owner, start, end)
    if books.journal.dated:
        start = np.where(np.isnan(start), np.fmin(open_ends[0], end), start)
        end = np.where(np.isnan(end), np.maximum(open_ends[1], start), end)
    else:
        last = np.zeros(size)
        np.maximum.at(last, books.owner, at)
        start = np.nan_to_num(start)
        end = np.where(np.isnan(end), np.maximum(last[owner], start), end)
    watch = Watch.evenly(owner, start, end)
    if books.journal.dated and not books.by_calendar:
        watch = _with_last_days(watch, books.owner, at)
    return Windows(watch, ~np.isnan(given.start[given.first]), ~np.isnan(given.end[given.last]))


def _with_last_days(watch: Watch, owner: Ints, at: Floats) -> Watch:
    """An end with no time of day takes in the whole of that day's events."""
    piece, end = watch.piece_at(owner, at), watch.end.copy()
    late = np.floor(at) == end[piece]
    np.maximum.at(end, piece[late], at[late])
    return replace(watch, end=end)


def _marks(books: Books, at: Floats, scale: Scale) -> dict[int, list[_Mark]]:
    journal, marks = books.journal, defaultdict(list)

    def note(event: int, points: Floats, chosen: Bools, owner: Ints, rows: Rows, column: str) -> None:
        back = books.by_calendar and event == END
        for row in np.flatnonzero(chosen).tolist():
            point = float(points[row])
            marks[int(owner[row])].append(_Mark(point - back, event == START, point, rows, row, column))

    if roster := books.roster:
        start = on_axis(roster.start, START, scale, by_calendar=books.by_calendar)
        end = on_axis(roster.end, END, scale, by_calendar=books.by_calendar)
        _check_roster(books, roster.rows, start, end)
        note(START, start, ~np.isnan(start), books.roster_owner, roster.rows, "start")
        note(END, end, ~np.isnan(end), books.roster_owner, roster.rows, "end")
    for event in (START, END):
        note(event, at, journal.event == event, books.owner, journal.rows, journal.at_name)
    return marks


def _check_roster(books: Books, rows: Rows, start: Floats, end: Floats) -> None:
    owner, first_rows = books.roster_owner.tolist(), dict[tuple[int, float], int]()
    keys = zip(owner, np.nan_to_num(start, nan=-1).tolist(), strict=True)
    first = np.array([first_rows.setdefault(key, row) for row, key in enumerate(keys)])

    def listed_twice(row: int) -> str:
        locomotive, where = quoted(books.locomotives[owner[row]]), rows.where(first[row])
        return tr("{locomotive} is listed twice, first at {where}; keep one row", locomotive=locomotive, where=where)

    rows.refuse(first < np.arange(len(first)), "locomotive", listed_twice)
    rows.refuse(end - books.by_calendar < start, "end", lambda row: _backwards(books, owner[row], start[row], end[row]))
    rows.notes.raise_faults()


def _backwards(books: Books, locomotive: int, start: float, end: float) -> str:
    return tr(
        "{locomotive} is watched from {start} to {end}, which is backwards",
        locomotive=quoted(books.locomotives[locomotive]),
        start=shown_point(books, start),
        end=shown_point(books, end, is_end=True),
    )


def _in_turn(books: Books, locomotive: int, marks: list[_Mark], *, may_pause: bool) -> list[tuple[float, float]]:
    """Starts and ends as windows. The first start and the last end may be missing, and are then NaN."""
    marks = _in_order(marks)
    if [mark.is_start for mark in marks] == [False, True] and not may_pause:
        end, start = marks
        books.notes.refuse(end.rows.place(end.row, end.column), _backwards(books, locomotive, start.point, end.point))
    points = [] if marks and marks[0].is_start else [math.nan]
    for before, mark in zip([None, *marks], marks, strict=False):
        if before and before.is_start == mark.is_start:
            books.notes.refuse(mark.rows.place(mark.row, mark.column), _out_of_turn(books, locomotive, before))
            return []
        # By the calendar, a day on which one window ends and the next begins counts once.
        points.append(max(mark.point, before.point) if before else mark.point)
    return list(zip(points[::2], [*points[1::2], math.nan], strict=False))


def _in_order(marks: list[_Mark]) -> list[_Mark]:
    """Less those that only repeat another, as where the log and the roster agree."""
    kept: list[_Mark] = []
    for mark in sorted(marks, key=lambda mark: mark[:2]):
        if not any(
            each.is_start == mark.is_start and math.isclose(each.point, mark.point, rel_tol=1e-12) for each in kept[-2:]
        ):
            kept.append(mark)
    # An end and a start at one point close a window and open the next, unless there is none to close.
    for index in range(len(kept) - 1):
        end, start = kept[index : index + 2]
        closes = kept[index - 1].is_start if index else len(kept) > 2 and not kept[2].is_start
        if end.written == start.written and start.is_start and not closes:
            kept[index : index + 2] = start, end
    return kept


def _out_of_turn(books: Books, locomotive: int, before: _Mark) -> str:
    values = {
        "locomotive": quoted(books.locomotives[locomotive]),
        "point": shown_point(books, before.point, is_end=not before.is_start),
        "where": before.rows.where(before.row),
    }
    if before.is_start:
        return tr(
            "{locomotive} already has the start {point} at {where}; keep one, or put an end between them", **values
        )
    return tr("{locomotive} already has the end {point} at {where}; keep one, or put a start between them", **values)
