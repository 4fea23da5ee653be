"""A table of lives: the ages of parts that failed, and of parts that still run.

`read_lives` reads it, and once the units are settled `seen_lives` checks it and gives the records to fit.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from locotool.core.arrays import Bools, Floats
from locotool.core.fitting.records import Records, Tally
from locotool.inputs.descriptions.schema import Source
from locotool.inputs.descriptions.tree import Text
from locotool.inputs.errors import InputError, quoted, suggestion
from locotool.inputs.tables.account import Rows
from locotool.inputs.tables.codes import Codes
from locotool.inputs.tables.table import Quantities, Table
from locotool.inputs.tables.table_reader import TableReader
from locotool.inputs.values import numbers
from locotool.inputs.values.scale import Scale
from locotool.inputs.values.units import WEAR_SPAN
from locotool.language import tr
from locotool.records.lives.fates import UNKNOWN_MODE, mode_key, mode_words, read_fates, read_modes
from locotool.records.lives.life_columns import FAILED, REMOVED_SOUND, RUNNING, kind_of
from locotool.records.lives.records_end import RecordsEnd
from locotool.records.lives.stays import Stays, read_stays


@dataclass(frozen=True, eq=False)
class LifeTable:
    rows: Rows
    life: Quantities | Stays
    entry: Quantities
    life_from: Quantities
    failed: Bools
    at_work: Bools  # a part that was removed sound is neither failed nor at work
    count: Floats
    modes: Codes | None

    @property
    def dated(self) -> bool:
        return isinstance(self.life, Stays) and self.life.day is not None


@dataclass(frozen=True, eq=False)
class SeenLives:
    """The sound rows, in the unit of the results."""

    life: Floats
    failed: Bools
    count: Floats
    entry: Floats
    life_from: Floats
    at_work: Tally  # with those that have not run yet, which the records leave out
    removed_sound: float
    modes: Codes | None
    mode: str | None = None  # the only one whose failures count

    @cached_property
    def records(self) -> Records:
        return Records.of(self.life, self.failed, self.count, self.entry, self.life_from)

    @property
    def running(self) -> float:
        return float(self.at_work.parts.sum())

    def failures_by_mode(self) -> dict[str, float]:
        """The commonest first."""
        if self.modes is None:
            return {}
        failures = np.bincount(self.modes.which, self.count * self.failed, len(self.modes.distinct))
        order = np.argsort(-failures, kind="stable").tolist()
        return {self.modes.distinct[each]: float(failures[each]) for each in order if failures[each]}

    def of_mode(self, mode: str) -> SeenLives:
        """A part that failed in another way had not yet failed in this one, so it counts as running up to then."""
        assert self.modes is not None
        return replace(self, failed=self.failed & (self.modes.which == self.modes.distinct.index(mode)), mode=mode)


def read_lives(tables: TableReader, source: Source, key: str = "lives", *, to: RecordsEnd | None = None) -> LifeTable:
    return tables.read(source, kind_of(tables, source), key).checked(partial(_life_table, to=to, key=key))


def seen_lives(lives: LifeTable, scale: Scale) -> SeenLives:
    rows, failed, count = lives.rows, lives.failed, lives.count
    life, entry, since = lives.life.on(scale), lives.entry.on(scale), lives.life_from.on(scale)
    life_name = "removed" if isinstance(lives.life, Stays) else "life"
    rows.reject(
        failed & (life == 0),
        life_name,
        lambda _: tr("a failure needs a life above zero; leave out a part that never ran"),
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
    at_work = Tally.of(life[used & lives.at_work], count[used & lives.at_work])
    sound = float(count[used & ~failed & ~lives.at_work].sum())
    modes = lives.modes.only(used) if lives.modes else None
    seen = SeenLives(
        life[used], failed[used], count[used], np.nan_to_num(entry[used]), since[used], at_work, sound, modes
    )
    if not seen.records.exposure > 0:
        rows.notes.stop(rows.place(0, life_name), tr("no part has any running; check the lives and counts"))
    return seen


def chosen_mode(lives: SeenLives, mode: Text | None) -> SeenLives:
    """With only the failures of the mode that the user named, if any."""
    if mode is None:
        return lives
    if lives.modes is None:
        raise InputError(tr('needs a column of modes in the table; name it with --column "mode=HEADER"'), mode.place)
    names = list(lives.failures_by_mode())
    wanted = UNKNOWN_MODE if mode.casefold() == mode_words()[UNKNOWN_MODE] else mode
    for name in names:
        if mode_key(name) in (mode_key(mode), mode_key(wanted)):
            return lives.of_mode(name)
    if not names:
        raise InputError(tr("nothing has failed, so there is no mode to choose; leave it out"), mode.place)
    raise InputError(
        tr("no failure has the mode {mode}; {way_out}", mode=quoted(mode), way_out=suggestion(mode, names)), mode.place
    )


def _life_table(table: Table, to: RecordsEnd | None, key: str) -> LifeTable:
    life: Quantities | Stays
    if table.kind.key.name == "life":
        # To delete a running part's row would shorten the life.
        blank = tr("is blank; fill in the age at failure or, for a part that still runs, its age now")
        table.rows.reject(~table.filled("life"), "life", lambda _: blank)
        life = table.quantities("life", WEAR_SPAN, numbers.ZERO_OR_MORE)
        fates = read_fates(table, still_on=np.zeros(len(table), bool))
        if to:
            table.notes.warn(tr("The table gives each life, so to was not needed."))
    else:
        life = read_stays(table, to, key)
        fates = read_fates(table, still_on=life.still_on)
        fates = np.where((fates == RUNNING) & life.surely_off(), REMOVED_SOUND, fates)
    entry, life_from = (table.quantities(name, WEAR_SPAN, numbers.ZERO_OR_MORE) for name in ("entry", "life_from"))
    count = np.nan_to_num(table.numbers("count", numbers.WHOLE), nan=1.0)
    return LifeTable(table.rows, life, entry, life_from, fates == FAILED, fates == RUNNING, count, read_modes(table))
