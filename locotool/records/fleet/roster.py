"""A roster: the fleet, with a row for each window in which a locomotive was watched."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import partial

from locotool.inputs.descriptions.tree import Text
from locotool.inputs.errors import listing, quoted
from locotool.inputs.tables.account import Rows
from locotool.inputs.tables.kinds import ColumnKind, TableKind, folded
from locotool.inputs.tables.table import Days, Table
from locotool.language import tr, tr_later
from locotool.records.fleet.journal import Points, points
from locotool.records.fleet.locomotives import NUMBER, SERIES, Listed, listed_in

ROSTER = TableKind(
    tr_later("roster"),
    (
        NUMBER,
        ColumnKind("start", aliases="| Початок | Начало"),
        ColumnKind("end", aliases="| Кінець | Конец"),
        ColumnKind(
            "changed",
            "date",
            aliases="| Змінено, Дата модернізації | Изменено, Дата модернизации",
            minor=True,
        ),
        SERIES,
    ),
    needed=(("locomotive",),),
)
_ROW_NUMBER = re.compile(r"[№n#](?:[пз]/?п)?")


@dataclass(frozen=True)
class Roster:
    listed: Listed
    start: Points
    end: Points
    changed: Days | None

    @property
    def rows(self) -> Rows:
        return self.listed.rows


def read_roster(table: Table, compare: Text | None, *, dated: bool, with_changes: bool) -> Roster:
    unread = [header for header in table.ignored if folded(header) != folded(compare or "")]
    if "changed" in table and not with_changes:
        unread.append(table.headers["changed"].text)
        table = table.read_as("changed", None)
    roster = table.checked(partial(_roster, compare=compare, dated=dated))
    _warn_of_unread(table, unread)
    return roster


def _roster(table: Table, compare: Text | None, *, dated: bool) -> Roster:
    for name in ("start", "end"):
        if table.filled(name).any() and table.holds_dates(name) != dated:
            place = table.rows.place(int(table.filled(name).argmax()), name)
            table.notes.stop(
                place,
                tr("must be like the log, which has dates")
                if dated
                else tr("must be like the log, which has running, not dates"),
            )
    start, end = (points(table, name, dated=dated) for name in ("start", "end"))
    return Roster(listed_in(table, compare), start, end, table.dates("changed") if "changed" in table else None)


def _warn_of_unread(table: Table, headers: list[str]) -> None:
    """A roster has few columns, and a start or an end under another name changes every figure."""
    told = " ".join(warning for warning in table.notes.warnings if warning.startswith(table.source))
    names = [quoted(each) for each in headers if quoted(each) not in told and not _ROW_NUMBER.fullmatch(folded(each))]
    if not names:
        return
    values = {"source": table.source, "names": listing(names, 10)}
    if "start" in table and "end" in table:
        table.notes.warn(tr("{source}: these columns of the roster were not read: {names}.", **values))
    else:
        table.notes.warn(
            tr(
                "{source}: these columns of the roster were not read: {names}. If one tells when a locomotive came "
                'or left, add --column "start=HEADER" or --column "end=HEADER".',
                **values,
            )
        )
