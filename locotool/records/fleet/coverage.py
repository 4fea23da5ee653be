"""Doubts about whether the log was really kept over all the running that counts, and which way the rate then errs."""

from __future__ import annotations

from statistics import median

import numpy as np

from locotool.core.arrays import Floats
from locotool.core.flow.watch import Watch
from locotool.inputs.values.dates import local_day
from locotool.language import tr
from locotool.records.fleet.books import Books
from locotool.records.fleet.events import END, FAILURE
from locotool.records.fleet.windows import Windows

_TELLING = 5  # where more failures than this were expected, having none is no chance
_FOR_AN_OWN_RATE = 4  # failures
_FAR = 3  # times
_WEEK = 7
_SHORTEST_MONTH = 28
_MONTH = 31
_YEAR = 366


def warn_of_coverage(books: Books, windows: Windows, watch: Watch, at: Floats, *, uses_starts: bool) -> None:
    """`watch` is what counts in the end."""
    if not books.journal.dated:
        _warn_of_missing_ends(books, windows)
        if uses_starts:
            _warn_of_missing_starts(books, windows, at)
    elif not _warn_of_a_stray_date(books, watch, at):
        _warn_of_reach(books, watch, at)
        if not (books.roster or books.running):
            _warn_of_quiet_ends(books, windows, watch, at)
    if books.journal.dated and not (books.roster or books.running or windows.end_known.any()):
        _warn_of_no_roster(books)
    _warn_of_absent(books, watch)


def _is_filtered(books: Books) -> bool:
    return "filtered" in books.journal.rows.account.reasons()


def _failures_of_each(books: Books) -> Floats:
    failures = books.journal.count * (books.journal.event == FAILURE)
    return np.bincount(books.owner, failures, len(books.locomotives)).astype(float)


def _first_and_last(books: Books, at: Floats) -> tuple[Floats, Floats]:
    first, last = np.full(len(books.locomotives), np.inf), np.full(len(books.locomotives), -np.inf)
    np.minimum.at(first, books.owner, at)
    np.maximum.at(last, books.owner, at)
    return first, last


def _warn_of_missing_ends(books: Books, windows: Windows) -> None:
    if not windows.end_known.all():
        books.notes.warn(
            tr(
                "No end is given for {names}. Each is watched only to its last row, so the rate is overstated: add end "
                "rows or a roster.",
                names=books.named(~windows.end_known),
            )
        )


def _warn_of_missing_starts(books: Books, windows: Windows, at: Floats) -> None:
    watch, unknown = windows.watch, ~windows.start_known
    rows = unknown[books.owner] & (books.journal.event != END)
    end = watch.end[watch.last]
    first = np.where(unknown, np.minimum(_first_and_last(books, at)[0], end), watch.start[watch.first])
    seen = end - first
    late = np.zeros(len(end), bool)
    if np.count_nonzero(books.journal.event != END) > 2 and seen.any():
        # A sound locomotive may fail late too, but not far beyond what the fleet was seen to run.
        late = unknown & (first > _FAR * np.maximum(seen, np.quantile(seen[seen > 0], 0.9, method="lower")))
    if not late.any() and np.count_nonzero(rows) > 2:
        usual_end = median(end[unknown].tolist())  # np.median would load numpy.ma, which is slow
        all_late = at[rows].min() > 0.5 * usual_end or (at[rows] > 0.6 * end[books.owner[rows]]).all()
        late = unknown & all_late
    if late.any():
        books.notes.warn(
            tr(
                "The first reading lies far from 0, and no start is given, for {names}. If the log does not go back "
                "to 0, the rate is understated: add start rows or a roster.",
                names=books.named(late),
            )
        )


def _warn_of_a_stray_date(books: Books, watch: Watch, at: Floats) -> bool:
    """One mistyped year stretches the watch of the whole fleet."""
    if len(at) < 2 * _TELLING:
        return False
    first, second, last_but_one, last = np.partition(at, (0, 1, -2, -1))[[0, 1, -2, -1]]
    usual, (start, end) = (last_but_one - second) / len(at), watch.extent
    for point, gap in ((first, second - first), (last, last - last_but_one)):
        row = int(np.argmax(at == point))
        sets_the_watch = min(abs(point - start), abs(point - end)) <= 1 and not books.running
        if gap > max(_YEAR / 2, 20 * usual) and sets_the_watch and books.journal.event[row] == FAILURE:
            books.notes.warn(
                tr(
                    "{where}: {day} lies far from every other date of the log, and the watch reaches that far. If "
                    "it is mistyped, the rate is understated.",
                    where=books.journal.rows.where(row),
                    day=local_day(point),
                )
            )
            return True
    return False


def _warn_of_reach(books: Books, watch: Watch, at: Floats) -> None:
    first, last = np.floor(at.min()), np.floor(at.max()) + 1
    start, end = watch.extent
    if not (books.by_calendar and _is_silent_beyond(books, watch, at, first, last)):
        return
    books.notes.warn(
        tr(
            "The fleet is watched from {start} to {end}, but the log has rows only from {first} to {last}. If it was "
            "not kept beyond them, the rate is understated: set --from and --to to the time that it covers.",
            start=local_day(start),
            end=local_day(end - 1),
            first=local_day(first),
            last=local_day(last - 1),
        )
    )


def _is_silent_beyond(books: Books, watch: Watch, at: Floats, first: float, last: float) -> bool:
    """Whether the watch reaches too far beyond the days from `first` to `last`, in which the log has its rows."""
    start, end = watch.extent
    inside, rows = watch.within(first, last).exposure.sum(), np.count_nonzero((start <= at) & (at <= end))
    for low, high in ((start, first), (last, end)):
        if high - low < _WEEK:
            continue
        outside = watch.within(low, high).exposure.sum()
        expected = (rows - 1) * outside / inside if inside else np.inf
        if high - low > _MONTH:
            # A roster or a mileage sheet says when the fleet ran, so only what chance cannot explain is in doubt.
            if expected > _TELLING or not (books.roster or books.running):
                return True
        elif outside <= inside and expected > (_TELLING if high - low >= _SHORTEST_MONTH else 2 * _TELLING):
            # A journal that stops within the last month would make that month look better.
            return True
    return False


def _warn_of_quiet_ends(books: Books, windows: Windows, watch: Watch, at: Floats) -> None:
    (first, last), failures, (start, end) = _first_and_last(books, at), _failures_of_each(books), watch.extent
    rate = np.where(failures >= _FOR_AN_OWN_RATE, (failures - 1) / np.maximum(last - first, _MONTH), 0.0)
    came = ~windows.start_known & (rate * (first - at.min()) > _TELLING) & (first > start)
    left = ~windows.end_known & (rate * (at.max() - last) > _TELLING) & (last < end)
    if came.any():
        books.notes.warn(
            tr(
                "The log begins long before the first row of {names}. If they came later, the rate is understated: "
                "add start rows or a roster.",
                names=books.named(came),
            )
        )
    if left.any():
        books.notes.warn(
            tr(
                "The log goes on long after the last row of {names}. If they left or stood idle, the rate is "
                "understated: add end rows or a roster.",
                names=books.named(left),
            )
        )


def _warn_of_no_roster(books: Books) -> None:
    if _is_filtered(books):
        books.notes.warn(
            tr(
                "Every locomotive in the log is taken to be watched throughout. Those that never failed are missing, "
                "and so are those with no row left by where and except, which overstates the rate: add a roster."
            )
        )
    else:
        books.notes.warn(
            tr(
                "Every locomotive in the log is taken to be watched throughout. Those that never failed are missing, "
                "which overstates the rate: add a roster."
            )
        )


def _warn_of_absent(books: Books, watch: Watch) -> None:
    size, notes = len(books.locomotives), books.notes
    in_log, in_roster, in_sheet = (
        np.bincount(owner, minlength=size) > 0 for owner in (books.owner, books.roster_owner, books.running_owner)
    )
    if books.roster and (absent := in_log & ~in_roster).any():
        notes.warn(tr("In the log but not in the roster: {names}.", names=books.named(absent)))
    if books.running and not in_sheet.all():
        notes.warn(tr("Not in the mileage sheet, and so taken not to have run: {names}.", names=books.named(~in_sheet)))
    exposure = watch.exposure_of_each
    if _is_filtered(books) and exposure[in_log].any():
        rate = _failures_of_each(books).sum() / exposure[in_log].sum()
        if (silent := ~in_log & (rate * exposure > _TELLING)).any():
            notes.warn(
                tr(
                    "The running of {names} counts, though where and except left them no row of the log. If they "
                    "are not meant, the rate is understated: take them out of the roster and the mileage sheet too.",
                    names=books.named(silent),
                )
            )
