"""Refusals of what cannot be counted: a failure where nothing ran, and a stretch in which nothing was watched."""

from __future__ import annotations

from locotool.core.arrays import Bools, Floats
from locotool.core.flow.watch import Watch
from locotool.inputs.errors import Place, quoted
from locotool.inputs.values.dates import local_day, local_month, month_name, month_of
from locotool.language import tr
from locotool.records.fleet.books import Books
from locotool.records.fleet.locomotives import loosely
from locotool.records.fleet.windows import shown_point


def refuse_unwatched(books: Books, windows: Watch, rows: Bools, at: Floats, doubts: dict[int, str]) -> None:
    """`doubts` are those about a locomotive's readings, which are the likely cause where there is one."""

    def complaint(row: int) -> str:
        owner, point = books.owner[row : row + 1], at[row : row + 1]
        if windows.holds(owner, point)[0]:
            return _no_run(books, int(owner[0]), at[row])
        outside = _outside(books, windows, int(windows.piece_at(owner, point)[0]), at[row])
        return f"{outside}. {doubts.pop(int(owner[0]))}" if int(owner[0]) in doubts else outside

    books.journal.rows.refuse(rows, books.journal.at_name, complaint)
    books.notes.raise_faults()


def _outside(books: Books, windows: Watch, piece: int, point: float) -> str:
    owner = windows.owner[piece]
    values = {"point": shown_point(books, point), "locomotive": quoted(books.locomotives[owner])}
    if point < windows.start[piece]:
        start = shown_point(books, windows.start[piece])
        return tr(
            "this failure at {point} is outside its window: {locomotive} is watched only from {start}; mend one",
            start=start,
            **values,
        )
    values["end"] = shown_point(books, windows.end[piece], is_end=True)
    if piece == windows.last[owner]:
        return tr(
            "this failure at {point} is outside its window: {locomotive} is watched only to {end}; mend one", **values
        )
    return tr(
        "this failure at {point} is outside its window: {locomotive} is not watched from {end} to {start}; mend one",
        start=shown_point(books, windows.start[piece + 1]),
        **values,
    )


def _no_run(books: Books, owner: int, day: float) -> str:
    assert books.running is not None
    name, month = books.locomotives[owner], month_of(day)
    values = {"locomotive": quoted(name), "month": local_month(month)}
    first, last = month_of(books.running.day.min()), month_of(books.running.day.max())
    if not first <= month <= last:
        return tr(
            "{locomotive} failed in {month}, which the mileage sheet does not reach; add that month to it, or add "
            "--from {first} --to {last}",
            first=month_name(first),
            last=month_name(last),
            **values,
        )
    if owner in books.running_owner:
        return tr(
            "{locomotive} failed in {month}, when it has no run in the mileage sheet; mend the date or the run",
            **values,
        )
    listed = [books.locomotives[each] for each in dict.fromkeys(books.running_owner.tolist())]
    if alike := [other for other in listed if loosely(other) == loosely(name)]:
        return tr(
            "{locomotive} is not in the mileage sheet, which has {other}; spell them alike",
            locomotive=quoted(name),
            other=quoted(alike[0]),
        )
    return tr(
        '{locomotive} is not in the mileage sheet; add its runs, or leave it out with --except "locomotive={number}"',
        locomotive=quoted(name),
        number=books.journal.listed.numbers.of(int((books.owner == owner).argmax())),
    )


def refuse_empty(books: Books, watch: Watch, whole: Watch, stretch: Place | None) -> None:
    if watch.exposure.any():
        return
    if stretch and whole.exposure.any():
        start, end = whole.extent
        books.notes.stop(
            stretch,
            tr(
                "nothing was watched in this stretch; the records reach from {start} to {end}",
                start=local_day(start),
                end=local_day(end - 1),
            ),
        )
    place = books.journal.rows.place(0, books.journal.at_name)
    books.notes.stop(place, tr("no running was watched; add an end row for each locomotive"))
