"""The key `to` of a table of lives: a date or a reading."""

from __future__ import annotations

import re
from datetime import date
from typing import Annotated, NamedTuple

from locotool.inputs.descriptions.schema import scalar
from locotool.inputs.descriptions.tree import Text
from locotool.inputs.errors import InputError, Place, quoted
from locotool.inputs.values import numbers
from locotool.inputs.values.dates import first_day, looks_like_date, parse_date, parse_month
from locotool.inputs.values.units import WEAR_SPAN, Quantity, parse_quantity
from locotool.inputs.values.units_seen import UnitsSeen
from locotool.language import tr

PACKED_DATE = re.compile(r"(?:19|20)[0-9]{2}[01][0-9][0-3][0-9]")


class RecordsEnd(NamedTuple):
    """The key `to`, which stands for the removal of a part that still runs. With neither value, it was refused."""

    place: Place
    day: float | None = None
    reading: Quantity | None = None


def _records_end(text: Text, seen: UnitsSeen) -> RecordsEnd:
    if text.casefold() in ("today", "сьогодні"):
        return RecordsEnd(text.place, day=date.today().toordinal())
    if looks_like_date(text) or PACKED_DATE.fullmatch(text):
        return RecordsEnd(text.place, day=parse_date(text))
    if (month := parse_month(text)) is not None:
        return RecordsEnd(text.place, day=first_day(month + 1) - 1)
    try:
        value, unit = parse_quantity(text, WEAR_SPAN, numbers.ZERO_OR_MORE)
    except InputError:
        raise InputError(
            tr('{text} is neither a date nor a reading; write it like 2025-12-31 or "480000 km"', text=quoted(text))
        ) from None
    return RecordsEnd(text.place, reading=seen.noted(Quantity(value, unit, WEAR_SPAN, text.place)))


To = Annotated[RecordsEnd, scalar(_records_end, RecordsEnd)]
