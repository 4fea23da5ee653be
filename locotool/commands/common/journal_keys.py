"""The keys that say how a journal is read, wherever one is named."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from typing import Annotated, NamedTuple

from pydantic import Field, PlainValidator

from locotool.inputs.descriptions.schema import Name, Section, Source, TableSource, scalar, single_value
from locotool.inputs.descriptions.tree import Items, Text, text_at
from locotool.inputs.errors import InputError, quoted
from locotool.inputs.reader import Reader
from locotool.inputs.values.dates import first_day, looks_like_date, parse_date, parse_month
from locotool.inputs.values.scale import Scale
from locotool.inputs.values.units import DAY, KM
from locotool.language import tr
from locotool.records.fleet.books import Wishes, read_books
from locotool.records.fleet.events import Since
from locotool.records.fleet.log import Log, Selection, watched_log


class DayRange(NamedTuple):
    start: float
    end: float  # the day after the last


def day_range(text: Text) -> DayRange:
    """A day, a month, a quarter or a year."""
    if looks_like_date(text):
        day = math.floor(parse_date(text))
        return DayRange(day, day + 1)
    if found := re.fullmatch(r"(19[0-9]{2}|2[01][0-9]{2})(?:-?[Qq]([1-4]))?", text):
        first, months = 12 * int(found[1]) + 3 * (int(found[2] or 1) - 1), 3 if found[2] else 12
        return DayRange(first_day(first), first_day(first + months))
    if (month := parse_month(text)) is not None:
        return DayRange(first_day(month), first_day(month + 1))
    raise InputError(tr("{text} is no day, month or year; write 2025-11-30, 2025-11 or 2025", text=quoted(text)))


def _since(node: object) -> Since:
    """An option lists its services with commas."""
    if isinstance(node, Items) and node:
        return Since([single_value(item) for item in node], exactly=True)
    text = single_value(node)
    names = [text_at(name.strip(), text.place) for name in text.split(",") if name.strip()]
    return Since(names or [text], exactly="," in text)


Stretch = Annotated[DayRange, scalar(lambda text, _: day_range(text), lambda _: None)]


class JournalKeys(Section):
    roster: TableSource | None = None
    running: TableSource | None = None
    subsystem: Name | None = None
    first: Stretch | None = Field(None, alias="from")
    last: Stretch | None = Field(None, alias="to")
    since: Annotated[Since, PlainValidator(_since)] | None = None

    def wishes(self) -> Wishes:
        return Wishes(next(map(self.at, self.given("running", "from", "to")), None))

    def read_log(self, source: Source, key: str, reader: Reader, *, sets_unit: bool = False) -> Callable[[Scale], Log]:
        """Read the tables now. The log itself has to wait until the units are settled.

        With `sets_unit`, a log that has nothing but dates gives its results in days, or in km where `usage` allows.
        """
        selection = Selection(
            subsystem=self.subsystem,
            start=self.first.start if self.first else -math.inf,
            end=self.last.end if self.last else math.inf,
            place=next(map(self.at, self.given("from", "to")), None),
            since=self.since,
        )
        if selection.end <= selection.start:
            reader.notes.refuse(self.at("to"), tr("is before from; swap them"))
        books = read_books(reader.tables, source, key, self.roster, self.running, self.wishes())
        if sets_unit and books.day:
            reader.units.suggest(KM if reader.units.usage.km_a_day else DAY)
        return lambda scale: watched_log(books, selection, scale)
