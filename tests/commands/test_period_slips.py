"""A slip in a file of `interval` or `cost-period` gets a warning at its key, and a sound file gets none."""

import pytest

from locotool import run
from tests.helpers import SAMPLES

WEARS_OUT = {"life": {"law": "dn", "mean": "200000 km", "cv": 0.8}}
SLIPS = [
    ("interval/starter", {"min_availability": 0.965}, "life", "min_reliability"),
    ("interval/starter", {"service_time": "12 days", "repair_time": "24 h"}, "repair_time", "includes the part"),
    ("interval/starter", {"model": "block", "service_time": "13 days"}, "repair_time", "as count"),
    ("interval/starter", {"service_cost": 900, "repair_cost": 100}, "repair_cost", "swapped"),
    ("interval/starter", {"service_cost": 0, "repair_cost": 100}, "service_cost", "none is cheapest"),
    ("interval/starter", {"min_availability": 0.01}, "min_availability", "write 0.99"),
    ("interval/starter", {"min_availability": 0.97, "min_utilisation": 0.98}, "min_availability", "swapped"),
    ("interval/starter", {"min_availability": 0.999999}, "min_availability", "Add min_utilisation"),
    ("interval/minimal_repair", {"service_time": "15000 km"}, "service_time", "current_period"),
    ("interval/starter", {"current_period": "25 km"}, "current_period", "thousands"),
    ("interval/starter", {"life.scale": "120 km"}, "current_period", "a hundred mean lives"),
    ("interval/starter", {"life.scale": "120 km"}, "repair_time", "Check the units"),
    ("interval/four_tactics", {"variants[0].failure_probability": 0.3}, "variants[0].failure_probability", "write 0.7"),
    ("interval/inspection", {"missed_fault": 0.85}, "missed_fault", "write 0.15"),
    ("interval/inspection", {"search_time": None}, "false_alarm", "search_time"),
    ("interval/inspection", {"stages[2].failure_rate": 1e-6}, "stages[2].failure_rate", "sound to worst"),
    ("interval/several_parameters", {"parameters[0].repair_time": "1 h"}, "parameters[0].repair_time", "swapped"),
    ("cost-period/starter", {"service_cost": 64000, "repair_cost": 9000}, "repair_cost", "service_cost"),
    ("cost-period/starter", {"repair_cost": 9000, "resource": "300000 km"}, "repair_cost", "service_cost"),
    ("cost-period/starter", {"model": "minimal-repair", "repair_cost": 900, **WEARS_OUT}, "repair_cost", "as count"),
    ("cost-period/starter", {"horizon": "300000 km"}, "horizon", "long-run"),
    ("cost-period/starter", {"min_reliability": 0.1}, "min_reliability", "write 0.9"),
    ("cost-period/starter", {"resource": ["2 years", "200 km"]}, "resource", "thousands"),
    ("cost-period/starter", {"model": "minimal-repair", "life.shape": 1.0001}, "life", "a hundred mean lives"),
    ("cost-period/set_of_parts", {"count": None}, "repair_cost", "as count"),
    ("cost-period/minimal_repair", {"count": 6}, "count", "multiplies them again"),
    ("cost-period/hidden", {"hidden_cost": "0.9 per 1000 km"}, "hidden_cost", "min_reliability"),
    ("cost-period/hidden", {"hidden_cost": "1.500 грн per 1000 km"}, "hidden_cost", "1500"),
    ("cost-period/servicing", {"mean_life": 700, "life_sd": 4000}, "life_sd", "swapped"),
    ("cost-period/servicing", {"time_growth": 0.15}, "time_growth", "per 1000 h"),
    ("cost-period/servicing", {"sudden_rate": 30000}, "sudden_rate", "1 per 30000 h"),
]
SOUND = [
    *((path.relative_to(SAMPLES).with_suffix("").as_posix(), {}) for path in sorted(SAMPLES.glob("interval/*.yaml"))),
    *(
        (f"cost-period/{name}", {})
        for name in ("starter", "block", "set_of_parts", "hidden", "servicing", "minimal_repair")
    ),
    ("interval/starter", {"min_availability": 0.965, "min_reliability": 0.9}),
    ("interval/hidden", {"current_period": "1 day", "service_time": "9 h"}),
    ("cost-period/starter", {"model": "minimal-repair", "repair_cost": 900, "life.shape": 1}),
    ("cost-period/hidden", {"repair_cost": 100}),
]


def warnings_of(sample, keys):
    return run(sample.partition("/")[0], SAMPLES / f"{sample}.yaml", **keys).warnings


@pytest.mark.parametrize(("sample", "keys", "key", "words"), SLIPS)
def test_a_slip_is_named(sample, keys, key, words):
    assert [each for each in warnings_of(sample, keys) if f" {key}" in f" {each}" and words in each]


@pytest.mark.parametrize(("sample", "keys"), SOUND)
def test_a_sound_file_gets_no_warning(sample, keys):
    assert warnings_of(sample, keys) == []


def test_the_sample_from_records_has_only_the_warning_of_its_first_release():
    assert warnings_of("cost-period/from_records", {}) == [
        "The records cannot tell weibull from gamma. See whether the choice changes your decision."
    ]


def test_a_warning_has_the_line(write):
    path = write("pump.yaml", "life: {law: weibull, scale: 9, shape: 3}\nservice_cost: 9\nrepair_cost: 1\n")
    assert "pump.yaml:3: repair_cost: " in run("cost-period", path).warnings[0]
