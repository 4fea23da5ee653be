"""Numbers, units and dates, one value at a time."""

from datetime import date

import pytest

from locotool import InputError, run
from locotool.inputs.text import decode
from locotool.inputs.values.dates import date_inside, parse_date, parse_month, settle_order
from locotool.inputs.values.numbers import ANY_NUMBER, MONEY, PROBABILITY, ZERO_OR_MORE, parse_number
from locotool.inputs.values.units import WEAR_RATE, WEAR_SPAN, parse_quantity
from tests.helpers import close, refusal, warned

LIFE = {"law": "weibull", "scale": "100000 km", "shape": 2}
IN_KM = {"life": LIFE, "service_time": "10 h", "repair_time": "4 days", "usage": "400 km/day"}


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1e-5", 1e-5),
        ("1,5E+03", 1500),
        ("0,8", 0.8),
        ("0,125", 0.125),
        (".5", 0.5),
        ("12 500", 12500),
        ("1\u00a0234,5", 1234.5),
        ("1,234.5", 1234.5),
        ("1.234.567", 1234567),
        ("4 200,50 грн", 4200.5),
    ],
)
def test_number(text, value):
    assert parse_number(text, MONEY) == value


@pytest.mark.parametrize(
    "text", ["nan", "inf", "yes", "#DIV/0!", "", "1,234", "1 23", "1..2", "0x10", "1e999", "-1", "5%", "٣"]
)
def test_not_a_number(text):
    with pytest.raises(InputError):
        parse_number(text, ZERO_OR_MORE)


def test_percentage():
    assert parse_number("2,5 %", PROBABILITY) == 0.025


@pytest.mark.parametrize(
    ("text", "measure", "language", "plain"),
    [
        ("150 тис. км", WEAR_SPAN, None, 150_000),
        ("10 miles", WEAR_SPAN, None, 16.09344),
        ("2 Months", WEAR_SPAN, None, 1460),
        ("3 діб", WEAR_SPAN, None, 72),
        ("2 год", WEAR_SPAN, "uk", 2),
        ("2 год", WEAR_SPAN, "ru", 17520),
        ("2e-5 /h", WEAR_RATE, None, 2e-5),
        ("3.5 per 1e6 km", WEAR_RATE, None, 3.5e-6),
        ("3,5 на млн км", WEAR_RATE, None, 3.5e-6),
    ],
)
def test_quantity_in_kilometres_or_hours(text, measure, language, plain):
    value, unit = parse_quantity(text, measure, ZERO_OR_MORE, language=language)
    assert value * unit.size ** (-1 if measure.rate else 1) == close(plain)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"service_time": "10 год"}, '"h" or "year"'),
        ({"service_time": "10 m"}, "no known unit"),
        ({"service_time": "10 /h"}, "this is a span"),
        ({"service_time": 10, "unit": "km"}, "10 has no unit"),
        ({"resource": 5000}, "5000 has no unit"),
        ({"usage": None}, 'add "usage: 450 km/day"'),
        ({"usage": "25 h/day"}, "more than 24 hours"),
    ],
)
def test_units_are_never_guessed(keys, words):
    assert words in refusal("interval", IN_KM, **keys)


@pytest.mark.parametrize(("unit", "size"), [("1000 km", 1000), ("day", 400), ("h", 25), ("mi", 1.609344)])
def test_answer_is_the_same_in_any_unit(unit, size):
    plain, other = run("interval", IN_KM), run("interval", IN_KM, unit=unit, usage=["400 km/day", "16 h/day"])
    assert other.unit == unit
    assert other.summary["optimal_period"] * size == close(plain.summary["optimal_period"], 1e-7)
    assert other.summary["services_per_year"] == close(plain.summary["services_per_year"], 1e-7)


def test_defaults_that_link_units_are_warned_of():
    assert warned(run("interval", IN_KM, usage=None, **{"life.scale": "9000 h"}), "24 hours a day")
    bare = run("interval", {"life": LIFE | {"scale": 900}, "service_time": 1, "repair_time": 9})
    assert (bare.unit, warned(bare, "No unit is given")) == (None, True)


@pytest.mark.parametrize(
    "text", ["2025-12-03", "03.12.2025", "3.12.25", "45994", "3 грудня 2025", "Dec 3, 2025", "2025-12-03T00:00:00"]
)
def test_date(text):
    assert parse_date(text) == date(2025, 12, 3).toordinal()


@pytest.mark.parametrize(("other", "day"), [("31/01/2025", date(2025, 12, 3)), ("01/31/2025", date(2025, 3, 12))])
def test_the_column_settles_day_and_month(other, day):
    assert parse_date("03/12/2025", settle_order([other])) == day.toordinal()


@pytest.mark.parametrize("text", ["03/12/2025", "31.02.2025", "12.31.2025", "soon"])
def test_not_a_date(text):
    with pytest.raises(InputError):
        parse_date(text)


def test_months():
    assert {parse_month(text) for text in ("2025-02", "02.2025", "Feb 2025", "лютий 2025", "2025-02-01")} == {
        2025 * 12 + 1
    }


def test_a_minus_may_follow_its_number():
    assert [parse_number(text, ANY_NUMBER) for text in ("10-", "1.200,500-", "2,5 -")] == [-10, -1200.5, -2.5]


@pytest.mark.parametrize(("text", "hours"), [("2:30", 2.5), ("38:00:00", 38), ("1 quarter", 2190), ("2 кв.", 4380)])
def test_clock_times_and_quarters_are_spans(text, hours):
    value, unit = parse_quantity(text, WEAR_SPAN, ZERO_OR_MORE)
    assert value * unit.size == hours


@pytest.mark.parametrize("text", ["Січень 2025 р.", "январь 2025 г.", "01.2025р", "01.01.2025 0:00:00"])
def test_months_as_1c_writes_them(text):
    assert parse_month(text) == 2025 * 12


@pytest.mark.parametrize(
    "text",
    ["Вимога № 12 від 05.03.2025", "Требование 00-12 от 5 марта 2025 г.", "Slip 7 of 2025-03-05 00:00:00 (shop 2)"],
)
def test_a_date_inside_the_name_of_a_document(text):
    assert parse_date(date_inside(text)) == date(2025, 3, 5).toordinal()


def test_a_name_with_two_dates_gives_neither():
    with pytest.raises(InputError):
        parse_date(date_inside("Акт від 05.03.2025 до вимоги від 01.02.2025"))


def test_a_latin_i_leaves_a_text_cyrillic():
    assert decode("part;name\n1;Вiсь".encode("cp1251"), "file").endswith("Вiсь")
