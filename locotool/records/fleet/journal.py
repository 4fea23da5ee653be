"""A log of failures and services, checked cell by cell."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import numpy as np

from locotool.core.arrays import Floats, Ints
from locotool.inputs.descriptions.tree import Text
from locotool.inputs.tables.account import Rows
from locotool.inputs.tables.codes import Codes
from locotool.inputs.tables.kinds import Claim, ColumnKind, TableKind
from locotool.inputs.tables.table import Days, Quantities, Table
from locotool.inputs.values import numbers
from locotool.inputs.values.units import CALENDAR_SPAN, WEAR_SPAN
from locotool.language import tr, tr_later
from locotool.records.fleet.events import EVENTS, FAILURE, service_names
from locotool.records.fleet.locomotives import NUMBER, SERIES, Listed, listed_in

COUNT = ColumnKind("count", aliases="qty, quantity | Кількість | Количество", counts=True, adds_up=True)
LOG = TableKind(
    tr_later("log"),
    (
        NUMBER,
        ColumnKind(
            "at",
            aliases="mileage, odometer | Пробіг, Напрацювання, Наробіток | Пробег, Наработка",
            # Mileage since a repair is no odometer.
            unless="since|after|between|пiсля|после|мiж|меж|останн|последн|(?:вiд|от|[зс])(?:то|[пткс]р|рем|поп|пред)",
        ),
        ColumnKind(
            "date",
            "date",
            aliases="timestamp | Дата | Дата",
            exported="malfunction start, malfunct. start, failure date | Дата відмови, Період | Дата отказа, Период",
            last_resort="notification date, notif. date, posting date, pstng date",
        ),
        ColumnKind("event", "word", aliases="| Подія | Событие", last_resort="| Вид ремонту | Вид ремонта"),
        ColumnKind("subsystem", "text", aliases="| Вузол | Узел"),
        ColumnKind(
            "cause", "text", aliases="| Причина | Причина", exported="| Причина відмови | Причина отказа", minor=True
        ),
        ColumnKind("downtime", aliases="| Простій | Простой"),
        COUNT,
        SERIES,
    ),
    needed=(("locomotive",), ("at", "date")),
    defaulted=("event",),
)
Points = Days | Quantities  # dates, or running that waits for the units to be settled


@dataclass(frozen=True, eq=False)
class Journal:
    listed: Listed
    at_name: str  # "at" or "date"
    at: Points
    days_of_readings: Days | None  # to check the readings against; NaN where a cell is no date
    event: Ints
    event_words: Codes  # as written
    service_names: list[str]  # for each of those words
    count: Floats
    downtime: Quantities
    subsystems: Codes | None
    causes: Codes | None

    @property
    def rows(self) -> Rows:
        return self.listed.rows

    @property
    def dated(self) -> bool:
        return isinstance(self.at, Days)


def has_dates(table: Table) -> bool:
    return "date" in table or table.holds_dates("at")


def read_journal(table: Table, compare: Text | None, *, by_calendar: bool) -> Journal:
    if by_calendar and "date" in table and "at" in table:
        table = table.read_as("at", None)
    return _without_doubtful_event(table).checked(partial(_journal, compare=compare))


def _without_doubtful_event(table: Table) -> Table:
    """A kind of repair that is never a failure may tell how each one was mended, or at which service."""
    match = table.headers.get("event")
    if match is None or match.claim != Claim.LAST_RESORT:
        return table
    words = table.vocabulary(EVENTS)
    if any(words.find(text) == FAILURE for text in table.for_a_trial().texts("event").distinct):
        return table
    table.notes.warn(
        tr(
            '{source}: "{header}" never names a failure, so it was not read, and every row counts as one. If it is '
            'the event, add --column "event={header}".',
            source=table.source,
            header=match.text,
        )
    )
    return table.read_as("event", None)


def _journal(table: Table, compare: Text | None) -> Journal:
    at_name = "at" if "at" in table else "date"
    dated = at_name == "date" or table.holds_dates("at")
    listed, lenient = listed_in(table, compare), table.for_a_trial()
    table.require(at_name)
    event_words = lenient.texts("event")
    return Journal(
        listed=listed,
        at_name=at_name,
        at=points(table, at_name, dated=dated),
        days_of_readings=lenient.dates("date") if "date" in table and not dated else None,
        event=table.words_or_first("event", EVENTS),
        event_words=event_words,
        service_names=service_names(event_words, table.setting.aids.words),
        count=np.nan_to_num(table.numbers("count", numbers.WHOLE), nan=1.0),
        downtime=table.quantities("downtime", CALENDAR_SPAN, numbers.ZERO_OR_MORE),
        subsystems=table.texts("subsystem").united(str.casefold) if "subsystem" in table else None,
        causes=lenient.texts("cause").united(str.casefold) if "cause" in table else None,
    )


def points(table: Table, name: str, *, dated: bool) -> Points:
    return table.dates(name) if dated else table.quantities(name, WEAR_SPAN, numbers.ZERO_OR_MORE)
