"""A log of failures and its roster, checked cell by cell."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import numpy as np

from locotool.core.arrays import Floats, Ints
from locotool.inputs.descriptions.schema import Source
from locotool.inputs.errors import quoted
from locotool.inputs.tables.account import Rows
from locotool.inputs.tables.codes import Codes
from locotool.inputs.tables.kinds import ColumnKind, TableKind
from locotool.inputs.tables.table import Days, Quantities, Table
from locotool.inputs.tables.table_reader import TableReader
from locotool.inputs.tables.words import Vocabulary
from locotool.inputs.values import numbers
from locotool.inputs.values.units import CALENDAR_SPAN, DAY, WEAR_SPAN, Quantity
from locotool.language import tr, tr_later

LOCOMOTIVE = ColumnKind(
    "locomotive",
    "code",
    aliases="unit, vehicle, loco | Локомотив, Тепловоз, Електровоз | Локомотив, Тепловоз, Электровоз",
    exported="equipment, equipment number, vehicle number, locomotive number, loco no "
    "| Номер локомотива, № локомотива, Одиниця обладнання | Номер локомотива, № локомотива, Единица оборудования",
)
COUNT = ColumnKind("count", aliases="qty, quantity | Кількість | Количество", counts=True, adds_up=True)
LOG = TableKind(
    tr_later("log"),
    (
        LOCOMOTIVE,
        ColumnKind("at", aliases="mileage, odometer | Пробіг, Напрацювання, Наробіток | Пробег, Наработка"),
        ColumnKind(
            "date",
            "date",
            aliases="timestamp | Дата | Дата",
            exported="malfunction start, malfunct. start, failure date | Дата відмови, Період | Дата отказа, Период",
            last_resort="notification date, notif. date, posting date, pstng date",
        ),
        ColumnKind("event", "word", aliases="| Подія | Событие"),
        ColumnKind("subsystem", "text", aliases="| Вузол | Узел"),
        ColumnKind("downtime", aliases="| Простій | Простой"),
        COUNT,
    ),
    needed=(("locomotive",), ("at", "date")),
    defaulted=("event",),
)
ROSTER = TableKind(
    tr_later("roster"),
    (LOCOMOTIVE, ColumnKind("start", aliases="| Початок | Начало"), ColumnKind("end", aliases="| Кінець | Конец")),
    needed=(("locomotive",),),
)
FAILURE, START, END, SERVICE, CHECK = range(5)
EVENTS = Vocabulary(
    {
        "failure": "failed, fault, breakdown, відмова, отказ",
        "start": "початок, начало",
        "end": "кінець, конец",
        "service": "maintenance, ТО, TO, ТР, обслуговування, обслуживание",
        "check": "inspection, перевірка, огляд, проверка, осмотр",
    }
)
Points = Days | Quantities  # dates, or running that waits for the units to be settled


@dataclass(frozen=True)
class Roster:
    rows: Rows
    locomotives: Codes
    start: Points
    end: Points


@dataclass(frozen=True)
class Journal:
    rows: Rows
    locomotives: Codes
    at_name: str  # "at" or "date"
    at: Points
    event: Ints
    count: Floats
    downtime: Quantities
    subsystems: Codes | None
    day: Quantity | None  # one day of running, where the log is dated

    @property
    def dated(self) -> bool:
        return self.day is not None


def read_journal(tables: TableReader, source: Source, key: str = "log") -> Journal:
    return tables.read(source, LOG, key).checked(_journal)


def read_roster(tables: TableReader, source: Source, *, dated: bool) -> Roster:
    roster = tables.read(source, ROSTER, "roster").checked(partial(_roster, dated=dated))
    codes, rows = roster.locomotives, roster.rows
    first = codes.first_rows()[codes.which]

    def complaint(row: int) -> str:
        locomotive, where = quoted(codes.of(row)), rows.where(first[row])
        return tr("{locomotive} is listed twice, first at {where}; keep one row", locomotive=locomotive, where=where)

    rows.refuse(
        (first < np.arange(len(rows))) & np.array([bool(each) for each in codes.by_row()]), "locomotive", complaint
    )
    return roster


def _journal(table: Table) -> Journal:
    at_name = "at" if "at" in table else "date"
    dated = at_name == "date" or table.holds_dates("at")
    locomotives = table.codes("locomotive")
    table.require(at_name)
    return Journal(
        table.rows,
        locomotives,
        at_name,
        _points(table, at_name, dated=dated),
        table.words_or_first("event", EVENTS),
        np.nan_to_num(table.numbers("count", numbers.WHOLE), nan=1.0),
        table.quantities("downtime", CALENDAR_SPAN, numbers.ZERO_OR_MORE),
        table.texts("subsystem").united(str.casefold) if "subsystem" in table else None,
        table.setting.units.noted(Quantity(1.0, DAY, WEAR_SPAN, table.rows.place(0, at_name))) if dated else None,
    )


def _roster(table: Table, *, dated: bool) -> Roster:
    for name in ("start", "end"):
        if table.filled(name).any() and table.holds_dates(name) != dated:
            place = table.rows.place(int(table.filled(name).argmax()), name)
            table.notes.stop(
                place,
                tr("must be like the log, which has dates")
                if dated
                else tr("must be like the log, which has running, not dates"),
            )
    return Roster(
        table.rows, table.codes("locomotive"), *(_points(table, name, dated=dated) for name in ("start", "end"))
    )


def _points(table: Table, name: str, *, dated: bool) -> Points:
    return table.dates(name) if dated else table.quantities(name, WEAR_SPAN, numbers.ZERO_OR_MORE)
