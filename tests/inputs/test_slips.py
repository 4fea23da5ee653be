"""Rates as handbooks print them, and the hints for what people get wrong."""

import re

import pytest

from locotool import run
from tests.helpers import close, refusal, warned

COSTS = {"life": {"law": "weibull", "scale": "1000 h", "shape": 3}}


def hourly(rate):
    return run("flow", {"failure_rate": rate, "unit": "h", "usage": "24 km/day"}).summary["rate"]


@pytest.mark.parametrize(
    ("rate", "per_hour"),
    [
        ("800 FIT", 8e-7),
        ("12 FPMH", 12e-6),
        ("30 per 10^6 h", 3e-5),
        ("30 на 10⁶ км", 3e-5),
        ("2·10^-5 1/ч", 2e-5),
        ("2,5×10⁻⁵ ч⁻¹", 2.5e-5),
        ("2% per 1000 h", 2e-5),
        ("3 %/year", 0.03 / 8760),
        ("10^-4 /h", 1e-4),
        ("1 per 40000 h", 2.5e-5),
    ],
)
def test_a_handbook_rate(rate, per_hour):
    assert hourly(rate) == close(per_hour)


@pytest.mark.parametrize("unit", ["FPMH", "10^-6 1/h", "×10⁻⁶ /ч"])
def test_a_handbook_rate_in_a_header(write, unit):
    table = write("parts.csv", f"part;installed;failure_rate ({unit})\nA;100;20\n")
    assert run("spares", table, horizon="1000 h").tables["parts"][0]["mean_demand"] == close(2)


def test_the_hint_for_a_span_as_a_rate_leads_to_its_inverse():
    message = refusal("flow", {"failure_rate": "40000 h"})
    assert "mtbf" in message
    assert hourly(re.findall('"(.*?)"', message)[-1]) == close(1 / 40000)


def test_the_hint_for_a_rate_as_a_span_gives_its_inverse():
    assert '"50000 h"' in refusal("reliability", {"mission": "1 h", "elements": {"a": {"mtbf": "2e-5 /h"}}})


@pytest.mark.parametrize(
    ("service", "repair", "warns"),
    [("$500", "120 000 грн", True), ("500 грн.", "₴12000", False), ("500", "USD 900", False)],
)
def test_two_currencies(service, repair, warns):
    assert warned(run("cost-period", COSTS, service_cost=service, repair_cost=repair), "currencies") == warns


@pytest.mark.parametrize("table", ["part,demand,price\nA,1,$5\nB,2,70 грн\n", "part,demand,price (USD)\nA,1,5\n"])
def test_two_currencies_in_a_table(write, table):
    report = run("spares", write("parts.csv", table), horizon=1, budget="100 грн")
    assert warned(report, "грн (")
    assert warned(report, "parts.csv:")


@pytest.mark.parametrize(
    ("cost", "warns"),
    [("12.500 грн", True), ("12.500", True), ("12.5000", False), (12.125, False), ("12.50 грн", False)],
)
def test_a_sum_that_may_have_thousands(cost, warns):
    assert warned(run("cost-period", COSTS, service_cost=cost, repair_cost=900), "write 12500") == warns


def test_a_sum_that_may_have_thousands_in_a_table(write):
    table = write("parts.csv", "part,demand,price\nA,1,12.500 грн\n")
    assert warned(run("spares", table, horizon=1), "parts.csv:2")


def test_no_key_is_suggested_where_none_is_near():
    assert "did you mean" not in refusal("nomogram", {"stack_size": 1, "colour": 2})
    assert 'did you mean "max_stock"' in refusal("nomogram", {"stock": 1})


@pytest.mark.parametrize(
    "cost", ["1,2 тис. грн", "1,2 тыс", "2 млн", "9k", "3 thousand", "300+900", "8 x 150", "16 шт"]
)
def test_what_changes_a_number_is_not_to_be_left_out(cost):
    hint = refusal("cost-period", COSTS, service_cost=cost, repair_cost=9000)
    assert ('leave out "шт"' if cost == "16 шт" else "whole value") in hint
