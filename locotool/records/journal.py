"""A failure log and its roster, as the window in which each locomotive was watched and the failures inside it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from locotool.core.arrays import Bools, Floats, Ints
from locotool.core.flow.fleet import Fleet
from locotool.inputs.descriptions.tree import Items, Text
from locotool.inputs.errors import listing, quoted, suggestion
from locotool.inputs.reader import Reader
from locotool.inputs.tables.headers import Layout
from locotool.inputs.tables.table import Quantities, Table
from locotool.inputs.values import numbers
from locotool.inputs.values.dates import day_name
from locotool.inputs.values.scale import Scale
from locotool.inputs.values.units import CALENDAR_SPAN, DAY, WEAR_SPAN, Quantity

LOG = Layout(
    "log",
    needed=("locomotive", "at"),
    optional=("event", "subsystem", "downtime", "count", "date"),
    counts=("count",),
    defaulted=("event",),
    stand_in=("at", "date"),
)
ROSTER = Layout("roster", needed=("locomotive",), optional=("start", "end"))
FAILURE, START, END, SERVICE, CHECK = range(5)
_EVENTS = {
    "failure": ["failed", "fault", "breakdown", "відмова", "отказ"],
    "start": ["початок", "начало"],
    "end": ["кінець", "конец"],
    "service": ["maintenance", "ТО", "TO", "ТР", "обслуговування", "обслуживание"],
    "check": ["inspection", "перевірка", "огляд", "проверка", "осмотр"],
}
_NO_SUBSYSTEM = "(not given)"
# Letters that look the same in both alphabets.
_AS_LATIN = str.maketrans("авекмнорстхі", "abekmhopctxi")


@dataclass(frozen=True)
class Log:
    fleet: Fleet
    locomotives: list[str]
    subsystems: list[str]
    subsystem_of: Ints  # each failure row
    downtime: Floats | None  # clock hours, by event
    dated: bool


class LogReader:
    def __init__(self, reader: Reader, log: Text | Items, roster: Text | Items | None, subsystem: Text | None) -> None:
        self.notes, self.table, self.only = reader.notes, reader.tables.read(log, LOG), subsystem
        self.roster = reader.tables.read(roster, ROSTER) if roster else None
        table = self.table
        self.at_name = "at" if "at" in table else "date"
        self.dated = self.at_name == "date" or table.holds_dates("at")
        for name in ("locomotive", self.at_name):
            table.require(name)
        self.at = self._points(table, self.at_name)
        self.event = table.words("event", _EVENTS)
        self.count = np.nan_to_num(table.numbers("count", numbers.WHOLE), nan=1.0)
        self.downtime = table.quantities("downtime", CALENDAR_SPAN, numbers.ZERO_OR_MORE)
        self.codes, self.owner = _numbered(table.texts("locomotive") + (self._roster_codes() if self.roster else []))
        self.bounds = {name: self._points(self.roster, name) for name in ("start", "end") if self.roster}
        self.day = (
            reader.units.noted(Quantity(1.0, DAY, WEAR_SPAN, table.place(0, self.at_name))) if self.dated else None
        )
        self.subsystems, self.subsystem_of = _numbered(table.texts("subsystem"), any_case=True)

    def log(self, scale: Scale) -> Log:
        at, owner = _on(self.at, scale), self.owner[: len(self.table)]
        start, end = self._bound("start", START, at, scale), self._bound("end", END, at, scale)
        start_known, end_known = ~np.isnan(start), ~np.isnan(end)
        last = np.full(len(self.codes), -np.inf)
        np.maximum.at(last, owner, at)
        start[~start_known] = np.floor(at.min()) if self.dated else 0.0
        end[~end_known] = np.ceil(at.max()) if self.dated else np.maximum(last, start)[~end_known]
        if self.dated:
            # An end with no time of day takes in the whole of that day's events.
            end = np.where((end % 1 == 0) & (np.floor(last) == end), last, end)
        # A change of unit may move a point on the edge by its last digit.
        nearest = np.clip(at, start[owner], end[owner])
        watched = np.abs(at - nearest) <= 1e-12 * at
        self._check_windows(at, watched, start, end)
        at = nearest
        chosen = (self.event == FAILURE) & self._in_subsystem()
        self._warn(at, start_known, end_known, end)
        if self.day:
            factor = scale.factor(self.day)
            at, start, end, end_known = (
                (at - start[owner]) * factor,
                start * 0,
                (end - start) * factor,
                end_known | True,
            )
        rows = chosen & (self.count > 0)
        fleet = Fleet(start, end, end_known, owner[rows], at[rows], self.count[rows])
        if not fleet.exposure:
            self.notes.stop(
                self.table.place(0, self.at_name), "no running was watched; add an end row for each locomotive"
            )
        downtime = self._downtime((chosen | (self.event >= SERVICE)) & watched, scale)
        names = [name or _NO_SUBSYSTEM for name in self.subsystems] if "subsystem" in self.table else []
        return Log(fleet, self.codes, names, self.subsystem_of[rows], downtime, self.dated)

    def _points(self, table: Table, name: str) -> Floats | Quantities:
        if table is self.roster and table.filled(name).any() and table.holds_dates(name) != self.dated:
            kind = "dates" if self.dated else "running, not dates"
            self.notes.stop(
                table.place(int(table.filled(name).argmax()), name), f"must be like the log, which has {kind}"
            )
        return table.dates(name) if self.dated else table.quantities(name, WEAR_SPAN, numbers.ZERO_OR_MORE)

    def _roster_codes(self) -> list[str]:
        assert self.roster
        self.roster.require("locomotive")
        self.roster.refuse_repeats("locomotive")
        return self.roster.texts("locomotive")

    def _bound(self, name: str, event: int, at: Floats, scale: Scale) -> Floats:
        """Each locomotive's start or end, from the roster and from the log's own rows, which must agree."""
        bound, owner, rows = np.full(len(self.codes), np.nan), self.owner[: len(at)], self.event == event
        bound[owner[rows][::-1]] = at[rows][::-1]
        if name in self.bounds:
            listed = _on(self.bounds[name], scale)
            bound[self.owner[len(at) :][~np.isnan(listed)]] = listed[~np.isnan(listed)]
        self.table.refuse(
            rows & (np.abs(at - bound[owner]) > 1e-12 * at),
            self.at_name,
            lambda row: (
                f"{quoted(self.codes[owner[row]])} already has the {name} {self._shown(bound[owner[row]])}; keep one"
            ),
        )
        return bound

    def _check_windows(self, at: Floats, watched: Bools, start: Floats, end: Floats) -> None:
        owner = self.owner[: len(at)]

        def window(locomotive: int) -> str:
            return (
                f"{quoted(self.codes[locomotive])} is watched from {self._shown(start[locomotive])} to "
                f"{self._shown(end[locomotive])}"
            )

        backwards = end < start
        self.table.refuse(
            backwards[owner] & np.isin(self.event, (START, END)),
            self.at_name,
            lambda row: f"{window(owner[row])}, which is backwards",
        )
        if self.roster:
            listed = self.owner[len(at) :]
            self.roster.refuse(backwards[listed], "end", lambda row: f"{window(listed[row])}, which is backwards")

        def outside(row: int) -> str:
            return f"this failure at {self._shown(at[row])} is outside its window: {window(owner[row])}; mend one"

        self.table.refuse((self.event == FAILURE) & ~watched & ~backwards[owner], self.at_name, outside)
        self.notes.raise_faults()

    def _shown(self, point: float) -> str:
        return day_name(point) if self.dated else f"{point:.12g}"

    def _in_subsystem(self) -> Bools:
        if self.only is None:
            return np.ones(len(self.table), bool)
        if "subsystem" not in self.table:
            self.notes.stop(
                self.only.place, 'the log has no subsystem column; name one with --column "subsystem=HEADER"'
            )
        folded = [name.casefold() for name in self.subsystems]
        if self.only.casefold() not in folded:
            self.notes.stop(
                self.only.place,
                f"{quoted(self.only)} is not in the log; {suggestion(self.only, filter(None, self.subsystems))}",
            )
        return self.subsystem_of == folded.index(self.only.casefold())

    def _downtime(self, rows: Bools, scale: Scale) -> Floats | None:
        hours = self.downtime.on(scale)
        if np.isnan(hours).all():
            return None
        if blank := np.count_nonzero(np.isnan(hours[rows])):
            self.notes.warn(
                f"downtime is blank, and counts as 0, in {blank} of the log's rows, so utilisation is overstated."
            )
        return np.bincount(self.event[rows], np.nan_to_num(hours[rows]), len(_EVENTS)).astype(float)

    def _warn(self, at: Floats, start_known: Bools, end_known: Bools, end: Floats) -> None:
        notes, owner = self.notes, self.owner[: len(at)]
        if self.dated and not (self.roster or end_known.any()):
            notes.warn(
                "Every locomotive in the log is taken to be watched from its first day to its last. Those that "
                "never failed are missing, which overstates the rate: add a roster."
            )
        elif not self.dated and not end_known.all():
            notes.warn(
                f"No end is given for {self._named(~end_known)}. Each is watched only to its last row, so the rate "
                "is overstated: add end rows or a roster."
            )
        if self.roster and (absent := ~np.isin(np.arange(len(self.codes)), self.owner[len(at) :])).any():
            notes.warn(f"In the log but not in the roster: {self._named(absent)}.")
        spellings: dict[str, str] = {}
        for code in self.codes:
            if (other := spellings.setdefault(code.casefold().translate(_AS_LATIN).lstrip("0"), code)) != code:
                notes.warn(
                    f"{quoted(other)} and {quoted(code)} count as two locomotives; if they are one, spell them alike."
                )
                break
        rows = ~start_known[owner] & (self.event != END)
        if not self.dated and np.count_nonzero(rows) > 2:
            late = at[rows].min() > 0.5 * np.median(end[~start_known]) or (at[rows] > 0.6 * end[owner[rows]]).all()
            if late:
                notes.warn(
                    "Every first event lies far from 0, and no start is given. If these are odometer readings, the "
                    "rate is understated: add start rows or a roster."
                )

    def _named(self, locomotives: Bools) -> str:
        return listing([self.codes[each] for each in np.flatnonzero(locomotives).tolist()])


def _on(points: Floats | Quantities, scale: Scale) -> Floats:
    return points.on(scale) if isinstance(points, Quantities) else points.copy()


def _numbered(names: list[str], *, any_case: bool = False) -> tuple[list[str], Ints]:
    """The distinct names in order of appearance, and each row's position among them."""
    first: dict[str, str] = {}
    spelt = {name: first.setdefault(name.casefold() if any_case else name, name) for name in dict.fromkeys(names)}
    position = {name: index for index, name in enumerate(first.values())}
    number = {name: position[chosen] for name, chosen in spelt.items()}
    return list(position), np.fromiter(map(number.__getitem__, names), np.int64, len(names))
