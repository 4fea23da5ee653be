"""The spelling of units, spans, rates and usage."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import Literal, NamedTuple

from locotool.inputs.errors import InputError, Place, nearest, quoted
from locotool.inputs.values.numbers import LARGEST, Exact, Rule, split_number, to_float
from locotool.language import tr

Language = Literal["uk", "ru"] | None
# "hours" are running hours in a wear field and clock hours in a calendar field.
Dimension = Literal["distance", "hours", "days"]


class Unit(NamedTuple):
    name: str
    dimension: Dimension
    plain_size: float  # in kilometres or hours
    multiple: float = 1.0

    @property
    def size(self) -> float:
        return self.plain_size * self.multiple

    def __str__(self) -> str:
        return self.name if self.multiple == 1 else f"{self.multiple:.12g} {self.name}"


KM = Unit("km", "distance", 1.0)
HOUR = Unit("h", "hours", 1.0)
DAY = Unit("day", "days", 24.0)
MONTH = Unit("month", "days", 730.0)
QUARTER = Unit("quarter", "days", 2190.0)
YEAR = Unit("year", "days", 8760.0)
_SPELLINGS = {
    KM: "km kms kilometre kilometres kilometer kilometers км кілометр кілометри кілометрів "
    "километр километра километров",
    Unit("mi", "distance", 1.609344): "mi mile miles миля милі мили миль",
    Unit("min", "hours", 1 / 60): "min mins minute minutes хв хвилина хвилини хвилин хвилину "
    "мин минута минуты минут минуту",
    HOUR: "h hr hrs hour hours година години годин годину мотогод мотогодин "
    "ч час часа часы часов моточас моточасы моточасов",
    DAY: "d day days доба доби добу діб д дн день дні днів дня дни дней сут сутки суток",
    Unit("week", "days", 168.0): "wk wks week weeks тиж тижд тиждень тижні тижнів тижня "
    "нед неделя недели недель неделю",
    MONTH: "mo month months міс місяць місяці місяців місяця мес месяц месяца месяцы месяцев",
    QUARTER: "qtr quarter quarters кв квартал квартали кварталів кварталу квартала кварталы кварталов",
    YEAR: "y yr yrs year years рік роки років року года годы лет",
}
_UNITS = {word: unit for unit, words in _SPELLINGS.items() for word in words.split()}
MULTIPLES = {
    **dict.fromkeys(["thousand", "thousands", "тис", "тисяч", "тисячі", "тыс", "тысяч", "тысячи"], 1e3),
    **dict.fromkeys(["million", "millions", "mln", "млн", "мільйон", "миллион"], 1e6),
}
PIECES = r"(?:pcs?|pieces?|parts?|units?|each|ea|шт|штук|од|ед|компл)\.?"
BULK = r"(?:kg|g|t|to|l|ml|m|m2|m3|кг|г|гр|т|л|мл|м|м2|м3|м²|м³|пог\.? ?м|п\.? ?м|кв\.? ?м|куб\.? ?м)\.?"
_COUNTED = r"(?:st|un|pce|sets?|pairs?|paa|box|pack|rol|штука|пара?|к-к?т|комп|комплект|упак|уп|рул|набір|набор)\.?"
UNIT_OF_MEASURE = re.compile(f"{PIECES}|{_COUNTED}|{BULK}", re.I)
_CLOCK_TIME = re.compile(r"([0-9]{1,6}):([0-5][0-9])(?::([0-5][0-9]))?")
_PER = re.compile(rf"(?:{PIECES}|1|failures?|відмов\w?|отказ\w*)?\s*(?:/|(?:per|на|за|в|у)\s)\s*(.+)", re.I | re.S)
_INVERSE = re.compile(r"(.+?) ?(?:⁻¹|\^-1)")
_FACTOR = re.compile(r"% ?|[·×x*]? ?(10(?:\^-[0-9]{1,2}|⁻[⁰¹²³⁴⁵⁶⁷⁸⁹]{1,2}))[ ·]?")
_HANDBOOK_RATES = {
    "fit": HOUR._replace(multiple=1e9),
    "fits": HOUR._replace(multiple=1e9),
    "fpmh": HOUR._replace(multiple=1e6),
    "fpmk": KM._replace(multiple=1e6),
}


class Measure(NamedTuple):
    """What a field holds: a span or a rate, of wear or of the calendar."""

    rate: bool
    calendar: bool


WEAR_SPAN = Measure(rate=False, calendar=False)
WEAR_RATE = Measure(rate=True, calendar=False)
CALENDAR_SPAN = Measure(rate=False, calendar=True)
CALENDAR_RATE = Measure(rate=True, calendar=True)


class Quantity(NamedTuple):
    """A span or a rate as it was written. `unit` is None for a bare number."""

    value: float
    unit: Unit | None
    measure: Measure
    place: Place


class Usage(NamedTuple):
    km_a_day: float | None = None
    hours_a_day: float | None = None


@lru_cache(maxsize=256)
def parse_unit(text: str, language: Language = None) -> Unit:
    """ "km", "1000 km", "тис. км", "million km"."""
    unit, word = _unit_and_word(text, language)
    if unit is None:
        close = nearest(word, _UNITS, 0.75)
        way_out = (
            tr('did you mean "{close}"?', close=close)
            if close
            else tr("use km, mi, min, h, day, week, month, quarter or year")
        )
        raise InputError(tr("{text} is no known unit; {way_out}", text=quoted(text), way_out=way_out))
    return unit


def is_unit(text: str) -> bool:
    """With no search for what was meant, which is slow."""
    try:
        return _unit_and_word(text, "uk")[0] is not None
    except InputError:
        return False


def _unit_and_word(text: str, language: Language) -> tuple[Unit | None, str]:
    rest, multiple = text.strip(), 1.0
    if rest[:1].isdigit():
        digits, rest = split_number(rest)
        multiple = to_float(digits)
    words = rest.casefold().replace(".", " ").split()
    if len(words) == 2 and words[0] in MULTIPLES:
        multiple *= MULTIPLES[words.pop(0)]
    word = " ".join(words)
    if word == "год":
        if language is None:
            raise InputError(tr('"год" is an hour in Ukrainian and a year in Russian; write "h" or "year"'))
        word = "h" if language == "uk" else "year"
    is_known = word in _UNITS and 1e-12 <= multiple <= 1e12
    return _UNITS[word]._replace(multiple=multiple) if is_known else None, word


def parse_measure_unit(text: str, measure: Measure, language: Language = None) -> Unit:
    """The unit of a span ("km") or of a rate ("/km", "per 1e6 km", "FIT")."""
    unit, is_rate = _unit_or_rate(text, language)
    if measure.rate and not is_rate:
        raise InputError(
            tr('{text} is the unit of a span, and this is a rate; write "per {unit}"', text=quoted(text), unit=unit)
        )
    if is_rate and not measure.rate:
        raise InputError(
            tr('{text} is the unit of a rate, and this is a span; write "{unit}"', text=quoted(text), unit=unit)
        )
    return unit


def _unit_or_rate(text: str, language: Language) -> tuple[Unit, bool]:
    """For a rate, the span in which there is one failure: a percent a year is one in a hundred years."""
    rest = text.strip()
    if rest.casefold() in _HANDBOOK_RATES:
        return _HANDBOOK_RATES[rest.casefold()], True
    times = 1.0
    if factor := _FACTOR.match(rest):
        times = to_float(split_number(factor[1])[0]) if factor[1] else 0.01
        rest = rest[factor.end() :]
    per = _PER.fullmatch(rest) or _INVERSE.fullmatch(rest)
    if not per:
        return parse_unit(text, language), False
    unit = parse_unit(per[1], language)
    return unit._replace(multiple=float(f"{unit.multiple / times:.12g}")), True


def _check_its_kind(text: str, value: float, rest: str, measure: Measure, language: Language) -> None:
    """A span for a rate, or the other way round. With only its unit mended, the figure would be far off."""
    unit, is_rate = _unit_or_rate(rest, language)
    if is_rate and not measure.rate and value:
        span = f"{unit.multiple / value:.6g} {unit.name}"
        raise InputError(
            tr('{text} is a rate, and this is a span; the same as a span is "{span}"', text=quoted(text), span=span)
        )
    if measure == WEAR_RATE and not is_rate and value >= 1:
        raise InputError(
            tr(
                '{text} is a span, and this is a rate; for an mtbf (a mean run between failures), write "1 per {span}"',
                text=quoted(text),
                span=text.strip(),
            )
        )


def parse_quantity(
    text: str, measure: Measure, rule: Rule, decimal: str | None = None, language: Language = None
) -> tuple[float, Unit | None]:
    if not measure.rate and (clock := _CLOCK_TIME.fullmatch(text)):
        text = Exact(f"{int(clock[1]) + int(clock[2]) / 60 + int(clock[3] or 0) / 3600} h")
    digits, rest = split_number(text)
    value = to_float(digits, decimal)
    if not rule.holds(value):
        raise InputError(rule.complaint(text, value))
    if 0 < value < 1 / LARGEST:
        raise InputError(
            tr("{digits} is past the limit of {value:g} for a span or a rate", digits=quoted(digits), value=1 / LARGEST)
        )
    if not rest:
        return value, None
    _check_its_kind(text, value, rest, measure, language)
    return value, parse_measure_unit(rest, measure, language)


def add_usage(usage: Usage, text: str) -> Usage:
    """Take in one statement such as "450 km/day" or "16 h/day"."""
    way_out = tr('write it like "450 km/day" or "16 h/day"')
    digits, rest = split_number(text)
    sides = re.split(r"/|\s(?:per|a|на|за|в|у)\s", rest, maxsplit=1, flags=re.I)
    if len(sides) != 2:
        raise InputError(tr("{text} is not running per calendar time; {way_out}", text=quoted(text), way_out=way_out))
    run, period = parse_unit(sides[0]), parse_unit(sides[1])
    a_day = to_float(digits) * run.size * DAY.size / period.size
    if run.dimension == "days" or period.dimension != "days" or a_day < 1 / LARGEST:
        raise InputError(
            tr("{text} is not running per day, week, month or year; {way_out}", text=quoted(text), way_out=way_out)
        )
    if run.dimension == "hours" and a_day > DAY.size * (1 + 1e-9):
        raise InputError(tr("{text} is more than 24 hours a day", text=quoted(text)))
    if (usage.km_a_day if run.dimension == "distance" else usage.hours_a_day) is not None:
        raise InputError(tr("give the distance once and the running hours once"))
    return usage._replace(km_a_day=a_day) if run.dimension == "distance" else usage._replace(hours_a_day=a_day)
