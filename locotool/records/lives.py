"""A table of lives: the ages of parts that failed, and of parts that still run."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from locotool.core.arrays import Bools, Floats
from locotool.core.fitting.records import Records
from locotool.inputs.descriptions.schema import Source
from locotool.inputs.tables.account import Rows
from locotool.inputs.tables.kinds import ColumnKind, TableKind
from locotool.inputs.tables.table import Quantities, Table
from locotool.inputs.tables.table_reader import TableReader
from locotool.inputs.tables.words import Vocabulary
from locotool.inputs.values import numbers
from locotool.inputs.values.scale import Scale
from locotool.inputs.values.units import WEAR_SPAN
from locotool.language import tr, tr_later
from locotool.records.journal import COUNT

LIVES = TableKind(
    tr_later("table of lives"),
    (
        ColumnKind("life", aliases="age | Напрацювання, Наробіток, Пробіг | Наработка, Пробег"),
        ColumnKind("status", "word", aliases="state | Стан | Состояние"),
        COUNT,
        ColumnKind("entry"),
        ColumnKind("life_from"),
    ),
    needed=(("life",),),
    defaulted=("status",),
)
_FAILED = 0
_STATUSES = Vocabulary(
    {
        "failed": "1, failure, f, відмова, відмовив, відмовила, отказ, отказал",
        "running": "0, censored, suspended, suspension, s, working, працює, в роботі, работает, в работе",
    }
)


@dataclass(frozen=True)
class LifeTable:
    rows: Rows
    life: Quantities
    entry: Quantities
    life_from: Quantities
    failed: Bools
    count: Floats


@dataclass(frozen=True)
class SeenLives:
    records: Records
    running: float  # with those that have not run yet, which the records leave out


def read_lives(tables: TableReader, source: Source, key: str = "lives") -> LifeTable:
    return tables.read(source, LIVES, key).checked(_life_table)


def _life_table(table: Table) -> LifeTable:
    table.require("life")
    life, entry, life_from = (
        table.quantities(name, WEAR_SPAN, numbers.ZERO_OR_MORE) for name in ("life", "entry", "life_from")
    )
    failed = table.words_or_first("status", _STATUSES) == _FAILED
    in_digits = {"0", "1"}.intersection(table.columns["status"].shown) if "status" in table else set()
    if in_digits - table.setting.aids.words.keys():
        table.notes.warn(
            tr(
                "In status, 1 is read as failed and 0 as running. If it is the other way round, add --word 1=running "
                "--word 0=failed."
            )
        )
    return LifeTable(
        table.rows, life, entry, life_from, failed, np.nan_to_num(table.numbers("count", numbers.WHOLE), nan=1.0)
    )


def seen_lives(lives: LifeTable, scale: Scale) -> SeenLives:
    rows, failed, count = lives.rows, lives.failed, lives.count
    life, entry, since = lives.life.on(scale), lives.entry.on(scale), lives.life_from.on(scale)
    rows.reject(
        failed & (life == 0), "life", lambda _: tr("a failure needs a life above zero; leave out a part that never ran")
    )
    rows.reject(
        (entry > life) | (failed & (entry == life) & (life > 0)),
        "entry",
        lambda _: tr("must be below life: it is the age at which records began"),
    )
    rows.reject(since > life, "life_from", lambda _: tr("must not be above life: the failure lies between the two"))
    rows.reject(
        ~failed & (since > 0) & (since < life),
        "life_from",
        lambda _: tr("is for a failure found at an inspection; leave it blank for a running part"),
    )
    used = rows.sound() & (count > 0)
    rows.notes.raise_faults()
    records = Records.of(life[used], failed[used], count[used], np.nan_to_num(entry[used]), since[used])
    if not records.exposure > 0:
        rows.notes.stop(rows.place(0, "life"), tr("no part has any running; check the lives and counts"))
    return SeenLives(records, float(count[used & ~failed].sum()))
