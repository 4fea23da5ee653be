"""The keys of a `flow` file, and which of them go together."""

from __future__ import annotations

from typing import Annotated

from locotool.commands.common.journal_keys import JournalKeys, day_range
from locotool.inputs.descriptions.schema import (
    ONE_OR_MORE,
    Description,
    Name,
    Number,
    Rate,
    Section,
    Span,
    StrictProbability,
    TableSource,
    Time,
    TimeOrZero,
    one_of,
    scalar,
)
from locotool.inputs.descriptions.tree import Keys, Text, keys_at
from locotool.inputs.errors import InputError, quoted
from locotool.inputs.notes import Notes
from locotool.language import tr
from locotool.records.fleet.books import Wishes


def _first_day(text: Text) -> float:
    try:
        return day_range(text).start
    except InputError:
        if text[:1].isdigit():
            raise
        raise InputError(
            tr(
                "{text} is no day; write 2025-04-01. For a column of the roster, write --column "
                '"changed={header}" instead',
                text=quoted(text),
                header=text,
            )
        ) from None


class Stop(Section):
    time: TimeOrZero
    count: Number = 1.0

    @classmethod
    def from_single_value(cls, text: Text) -> Keys:
        return keys_at(text.place, [("time", text)])


class Regime(Section):
    up_time: Time
    repair_time: TimeOrZero
    services: Annotated[list[Stop], ONE_OR_MORE] | None = None
    checks: Annotated[list[Stop], ONE_OR_MORE] | None = None


class Flow(Description, JournalKeys):
    log: TableSource | None = None
    by: Annotated[str, one_of("month", "quarter", "year")] | None = None
    changed: Annotated[float, scalar(lambda text, _: _first_day(text), lambda _: None)] | None = None
    compare: Name | None = None
    bin: Span | None = None
    horizon: Span | None = None
    no_failure_target: StrictProbability = 0.9
    confidence: StrictProbability = 0.95
    failure_rate: Rate | None = None
    variance: Number | None = None
    regimes: list[Regime] | None = None

    def wishes(self) -> Wishes:
        calendar = next(map(self.at, self.given("by", "changed")), super().wishes().calendar)
        return Wishes(calendar, self.compare, own_changes=not self.given("changed", "compare"))

    def check(self, notes: Notes) -> None:
        if not (self.log or self.failure_rate or self.regimes):
            notes.refuse(
                self.at("log"), tr("is missing; name the failure log, or give failure_rate and horizon, or regimes")
            )
        if self.log and self.failure_rate:
            notes.refuse(
                self.at("failure_rate"), tr("cannot stand beside a log, which gives the rate; keep one of them")
            )
        of_a_log = ("roster", "running", "subsystem", "from", "to", "since", "by", "changed", "compare", "bin")
        for key in [] if self.log else self.given(*of_a_log):
            notes.refuse(self.at(key), tr("needs a log"))
        if self.changed and self.compare:
            notes.refuse(self.at("compare"), tr("cannot stand beside changed; ask one question at a time"))
        if self.variance is not None and self.horizon is None:
            notes.refuse(self.at("variance"), tr("needs horizon, the run whose number of failures has this variance"))
        if self.horizon and not (self.log or self.failure_rate):
            notes.refuse(self.at("horizon"), tr("needs a log or a failure_rate to forecast from"))
