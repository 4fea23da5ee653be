"""Dates as day numbers. Day and month are never told apart by a guess."""

from __future__ import annotations

import re
from collections.abc import Iterable
from datetime import date
from functools import lru_cache
from typing import Literal

from locotool.inputs.errors import Doubt, InputError, quoted
from locotool.language import tr, tr_in

DateOrder = Literal["day first", "month first"] | None

_MONTH_NAMES = [
    "jan january січ січень січня янв январь января",
    "feb february лют лютий лютого фев февр февраль февраля",
    "mar march бер березень березня мар март марта",
    "apr april кві квіт квітень квітня апр апрель апреля",
    "may тра трав травень травня май мая",
    "jun june чер черв червень червня июн июнь июня",
    "jul july лип липень липня июл июль июля",
    "aug august сер серп серпень серпня авг август августа",
    "sep sept september вер вересень вересня сен сент сентябрь сентября",
    "oct october жов жовт жовтень жовтня окт октябрь октября",
    "nov november лис лист листопад листопада ноя нояб ноябрь ноября",
    "dec december гру груд грудень грудня дек декабрь декабря",
]
_MONTHS = {name: number for number, names in enumerate(_MONTH_NAMES, 1) for name in names.split()}
_NAME = r"([^\W\d_]{3,9})\.?"
_YEAR_FIRST = re.compile(r"([0-9]{4})[-./]([0-9]{1,2})[-./]([0-9]{1,2})")
_YEAR_LAST = re.compile(r"([0-9]{1,2})([-./])([0-9]{1,2})\2([0-9]{4}|[0-9]{2})(?: ?[рг]\.?)?")
_DAY_NAME = re.compile(rf"([0-9]{{1,2}})[-. ]{_NAME},?[- ]([0-9]{{4}}|[0-9]{{2}})(?: ?[рг]\.?)?")
_NAME_DAY = re.compile(rf"{_NAME} ([0-9]{{1,2}}),? ([0-9]{{4}})")
_SERIAL = re.compile(r"[2-7][0-9]{4}(?:[.,][0-9]+)?")
_CLOCK = re.compile(
    r"[T ]([0-9]{1,2}):([0-9]{2})(?::([0-9]{2}(?:\.[0-9]+)?))? ?([AaPp][Mm])? ?(?:Z|UTC|[+-][0-9:]{2,5})?$"
)
_INSIDE_A_NAME = re.compile(
    r"(?<![\w./-])(?:[0-9]{1,2}\.[0-9]{2}\.(?:[0-9]{4}|[0-9]{2})|[0-9]{1,2}/[0-9]{1,2}/[0-9]{4}"
    r"|[0-9]{4}-[0-9]{2}-[0-9]{2}|[0-9]{1,2} [^\W\d_]{3,9} [0-9]{4})(?: [0-9]{1,2}:[0-9]{2}(?::[0-9]{2})?)?"
    r"(?![0-9/-]|\.[0-9])"
)
_YEAR_WORD = re.compile(r"(?<=[0-9]) ?(?:[рг]\.?|року?|рік|года?)$", re.I)
_EXCEL_EPOCH = date(1899, 12, 30).toordinal()


def looks_like_date(text: str) -> bool:
    day = _CLOCK.sub("", text)
    return any(form.fullmatch(day) for form in (_YEAR_FIRST, _YEAR_LAST, _DAY_NAME, _NAME_DAY))


def date_inside(text: str) -> str:
    """The date in a document's name, such as "Вимога № 12 від 05.03.2025". Any other text is left as it is."""
    if not text[:1].isalpha() and text[:1] not in "№#":
        return text
    found = _INSIDE_A_NAME.findall(text)
    return found[0] if len(set(found)) == 1 else text


def settle_order(cells: Iterable[str]) -> DateOrder:
    """The order that a column shows by a day past the 12th; None if it shows neither, or both."""
    shown: set[DateOrder] = set()
    for start in {cell[:10] for cell in cells}:
        if (found := _YEAR_LAST.match(start)) and found[2] != ".":
            if int(found[1]) > 12:
                shown.add("day first")
            elif int(found[3]) > 12:
                shown.add("month first")
    return shown.pop() if len(shown) == 1 else None


def parse_date(text: str, order: DateOrder = None) -> float:
    """The day number, with the time of day as its fraction."""
    clock = _CLOCK.search(text) if ":" in text else None
    if not clock:
        return _day(text, order)
    hour, minute, second = int(clock[1]), int(clock[2]), float(clock[3] or 0)
    if hour > 24 or minute > 59 or second > 60:
        raise InputError(tr("{text} has no such time of day", text=quoted(text)))
    if clock[4]:
        hour = hour % 12 + 12 * (clock[4].lower() == "pm")
    return _day(text[: clock.start()].rstrip(", "), order) + (hour + minute / 60 + second / 3600) / 24


@lru_cache(maxsize=65536)
def _day(text: str, order: DateOrder) -> float:
    if _SERIAL.fullmatch(text):
        return _EXCEL_EPOCH + float(text.replace(",", "."))
    if found := _YEAR_FIRST.fullmatch(text) or re.fullmatch(r"([12][0-9]{3})([0-9]{2})([0-9]{2})", text):
        year, month, day = found[1], int(found[2]), int(found[3])
    elif found := _YEAR_LAST.fullmatch(text):
        year, month, day = found[4], int(found[3]), int(found[1])
        if found[2] != "." and order is None and day != month:
            raise Doubt(
                tr(
                    "in {text} the day and the month cannot be told apart by the rest of the column; write dates as "
                    "31.12.2025 or 2025-12-31",
                    text=text,
                )
            )
        if found[2] != "." and order == "month first":
            month, day = day, month
    elif found := _DAY_NAME.fullmatch(text):
        year, month, day = found[3], _MONTHS.get(found[2].casefold(), 0), int(found[1])
    elif found := _NAME_DAY.fullmatch(text):
        year, month, day = found[3], _MONTHS.get(found[1].casefold(), 0), int(found[2])
    else:
        raise InputError(tr("{text} is not a date; write it as 31.12.2025 or 2025-12-31", text=quoted(text)))
    try:
        moment = date(_full_year(year), month, day)
    except ValueError:
        raise InputError(
            tr("there is no such day as {text}; write dates as 31.12.2025 or 2025-12-31", text=text)
        ) from None
    if not 1900 <= moment.year <= 2199:
        raise InputError(tr("the year of {text} is not between 1900 and 2199", text=text))
    return float(moment.toordinal())


def _full_year(digits: str) -> int:
    return int(digits) + (0 if len(digits) == 4 else 2000 if int(digits) < 70 else 1900)


def parse_month(text: str) -> int | None:
    """The month number of "2025-01", "01.2025", "Jan 2025" or a month's first day; else None."""
    text = _YEAR_WORD.sub("", text.strip())
    if found := re.fullmatch(r"([0-9]{4})[-./]([0-9]{1,2})(?:-01)?", text):
        year, month = found[1], int(found[2])
    elif found := re.fullmatch(r"(?:01\.)?([0-9]{1,2})[-./]([0-9]{4})(?: 0?0:00:00)?", text):
        year, month = found[2], int(found[1])
    elif found := re.fullmatch(rf"{_NAME}[- ]?([0-9]{{4}}|[0-9]{{2}})", text):
        year, month = found[2], _MONTHS.get(found[1].casefold(), 0)
    else:
        return None
    known = 1 <= month <= 12 and 1900 <= _full_year(year) <= 2199
    return 12 * _full_year(year) + month - 1 if known else None


def is_month_name(text: str) -> bool:
    return text.casefold().rstrip(".") in _MONTHS


def first_day(month: int) -> int:
    return date(month // 12, month % 12 + 1, 1).toordinal()


def month_of(day: float) -> int:
    moment = date.fromordinal(int(day))
    return 12 * moment.year + moment.month - 1


def month_name(month: int) -> str:
    return f"{month // 12}-{month % 12 + 1:02}"


def day_name(day: float) -> str:
    return date.fromordinal(int(day)).isoformat()


def local_month(month: int) -> str:
    """As a person reads it, in the language spoken."""
    return tr_in("month", "{year}-{month:02}", year=month // 12, month=month % 12 + 1)


def local_day(day: float) -> str:
    moment = date.fromordinal(int(day))
    return tr_in("date", "{year}-{month:02}-{day:02}", year=moment.year, month=moment.month, day=moment.day)
