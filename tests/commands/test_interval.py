import math
from random import Random

import numpy as np
import pytest
from scipy import integrate, stats

from locotool import run
from tests.helpers import SAMPLES, close, column, least, refusal, warned

WEAR = {"unit": "h", "life": {"law": "weibull", "scale": 1000, "shape": 2.5}, "service_time": 10, "repair_time": 200}
LAW = stats.weibull_min(2.5, scale=1000)
DRIFT = {
    "unit": "h",
    "service_time": 4,
    "search_time": 5,
    "repair_time": 30,
    "false_alarm": 0.2,
    "missed_fault": 0.3,
    "induced_fault": 0.03,
    "hidden_share": 0.4,
    "stages": [
        {"name": "sound", "failure_rate": 1e-4, "drift_rate": 2e-3},
        {"name": "drifting", "failure_rate": 5e-4, "drift_rate": 2e-3, "adjust_time": 6},
        {"name": "limit", "failure_rate": 4e-3, "adjust_time": 9},
    ],
}


def by_age(period, service=10, repair=200):
    """Services and failures at these prices, for each hour of up time."""
    return (service * LAW.sf(period) + repair * LAW.cdf(period)) / integrate.quad(LAW.sf, 0, period)[0]


def test_worked_example():
    report = run("interval", SAMPLES / "interval/four_tactics.yaml")
    assert column(report, "curve", "utilisation") == close([0.9366, 0.9517, 0.9639, 0.9430], abs=5e-5)
    assert (report.summary["optimal_period"], report.summary["services_per_year"]) == (600, 14.6)


def test_age_model_and_its_floor():
    report = run("interval", WEAR, min_availability=0.97, current_period=900)
    found = report.summary
    assert found["optimal_period"] == close(least(by_age), 1e-6)
    assert found["optimal_utilisation"] == close(1 / (1 + by_age(least(by_age))))
    assert 1 / (1 + by_age(found["admissible_period"], service=0)) == close(0.97)
    assert found["rational_period"] == found["admissible_period"] > found["optimal_period"]
    assert (found["current_utilisation"], report.attention) == (close(1 / (1 + by_age(900))), True)


def test_rational_period_by_cost():
    found = run("interval", WEAR, min_availability=0.9, service_cost=1, repair_cost=6).summary
    assert found["rational_period"] == close(least(lambda period: by_age(period, 1, 6)), 1e-6)


def test_a_shorter_admissible_period_wins():
    report = run("interval", WEAR, min_availability=0.995)
    assert report.summary["rational_period"] == report.summary["admissible_period"] < report.summary["optimal_period"]
    assert warned(report, "shorter")


@pytest.mark.parametrize(("floor", "met"), [(0.5, True), (0.999, False)])
def test_floors_that_always_or_never_hold(floor, met):
    report = run("interval", WEAR, min_utilisation=floor)
    found = report.summary
    assert (found["admissible_period"], found["floors_met"], report.attention) == (None, met, not met)
    assert found["rational_period"] == (found["optimal_period"] if met else None)


def test_minimal_repair_in_kilometres_with_downtime_in_hours():
    life = {"law": "weibull", "scale": "50000 km", "shape": 2}
    given = {"life": life, "model": "minimal-repair", "service_time": "12 h", "repair_time": "2 days"}
    found = run("interval", given, usage="480 km/day").summary
    assert found["optimal_period"] == close(25_000)
    assert found["utilisation"] == close(1250 / (1250 + 12 + 48 / 4))
    assert found["services_per_year"] == close(8760 / 1250)


@pytest.mark.parametrize("keys", [{"life.shape": 1}, {"life.shape": 0.7}, {"service_time": 200}])
def test_run_to_failure_is_said_plainly(keys):
    found = run("interval", WEAR, **keys).summary
    mean = 1000 * math.gamma(1 + 1 / keys.get("life.shape", 2.5))
    assert (found["optimal_period"], found["run_to_failure"]) == (None, True)
    assert found["utilisation"] == close(mean / (mean + 200))


def test_resource_caps_the_period():
    assert run("interval", WEAR, resource=100).summary["optimal_period"] == 100


def test_parameters_add_their_losses():
    sudden = {"model": "minimal-repair", "life": WEAR["life"], "service_time": 3, "repair_time": 40}
    report = run("interval", {"unit": "h", "parameters": [{key: WEAR[key] for key in WEAR if key != "unit"}, sudden]})
    best = least(lambda period: by_age(period) + (3 + 40 * (period / 1000) ** 2.5) / period)
    assert report.summary["optimal_period"] == close(best, 1e-6)
    assert column(report, "parameters", "optimal_period") == close([least(by_age), 1000 * 0.05**0.4], 1e-6)


def simulate(given, period, adjust_from, periods=60_000):
    """The inspection model's three rules, played out event by event."""
    random, stages, stage = Random(1), given["stages"], 0  # the stage is None while a failure is hidden
    up = hidden = planned = repairs = 0.0
    mend = given["search_time"] + given["repair_time"]
    for _ in range(periods):
        left, broke = period, False
        while stage is not None and left and not broke:
            failure, drift = stages[stage]["failure_rate"], stages[stage].get("drift_rate", 0)
            stay = min(random.expovariate(failure + drift), left)
            up, left = up + stay, left - stay
            if left and random.random() < drift / (failure + drift):
                stage += 1
            elif left and random.random() < given["hidden_share"]:
                stage = None
            elif left:
                stage, broke, repairs = 0, True, repairs + mend
        if broke:
            continue
        hidden, planned, found = (
            hidden + left,
            planned + given["service_time"],
            random.random() >= given["missed_fault"],
        )
        if stage is not None and stage < adjust_from:
            planned += given["search_time"] * (random.random() < given["false_alarm"])
        elif found and stage is None:
            stage, repairs = 0, repairs + mend
        elif found:
            stage, planned = 0, planned + stages[stage]["adjust_time"]
        if random.random() < given["induced_fault"]:
            stage = None
    whole = up + hidden + planned + repairs
    return {
        "utilisation": up / whole,
        "availability": up / (whole - planned),
        "observed_utilisation": (up + hidden) / whole,
    }


@pytest.mark.parametrize(("adjust_from", "stage"), [("drifting", 1), ("limit", 2), ("never", 3)])
def test_inspection_model_agrees_with_a_simulation(adjust_from, stage):
    report = run("interval", DRIFT, adjust_from=adjust_from)
    simulated = simulate(DRIFT, report.summary["rational_period"], stage, 150_000)
    assert {key: report.summary[key] for key in simulated} == close(simulated, abs=0.003)
    shares = column(report, "states", "share")
    assert (sum(shares), sum(shares[:3])) == close((1, report.summary["utilisation"]))


def test_best_strategy_has_the_highest_peak():
    peaks = {
        name: run("interval", DRIFT, adjust_from=name).summary["utilisation"] for name in ("drifting", "limit", "never")
    }
    report = run("interval", DRIFT)
    assert report.summary["adjust_from"] == max(peaks, key=peaks.get)
    assert column(report, "strategies", "optimal_utilisation") == close(list(peaks.values()))


@pytest.mark.parametrize(
    ("given", "keys", "words"),
    [
        (DRIFT, {"false_alarm": 1.2}, "false_alarm: 1.2 is not a probability"),
        (DRIFT, {"stages[2].drift_rate": 0.1}, "nowhere to drift"),
        (DRIFT, {"missed_fault": 1}, "could never be found"),
        (DRIFT, {"adjust_from": "limt"}, 'did you mean "limit"?'),
        (WEAR, {"life.sd": 3}, "not a key of the weibull law"),
        (WEAR, {"service_cost": 3}, "repair_cost: is missing"),
        (WEAR, {"false_alarm": 0.1}, "not used by the age model"),
    ],
)
def test_refusals(given, keys, words):
    assert words in refusal("interval", given, **keys)


def random_life(random, scale):
    spread = random.uniform(0.15, 0.45)
    return random.choice(
        [
            {"law": "weibull", "scale": scale, "shape": 1 / spread},
            {"law": "gamma", "scale": scale, "shape": spread**-2},
            {"law": "normal", "mean": scale, "sd": scale * spread},
            {"law": "lognormal", "median": scale, "sigma": spread},
            {"law": "dn", "mean": scale, "cv": spread},
        ]
    )


@pytest.mark.parametrize("seed", range(20))
def test_rescaling_the_unit_rescales_the_answer(seed):
    def optima(scale):
        life, model = random_life(Random(seed), scale), ("age", "minimal-repair", "block")[seed % 3]
        by_time = run("interval", {"life": life, "service_time": 0.002 * scale, "repair_time": 0.05 * scale})
        by_cost = run("cost-period", {"life": life, "model": model, "service_cost": 1, "repair_cost": 25})
        return np.array([by_time.summary["optimal_period"], by_cost.summary["optimal_period"]]) / scale

    assert optima(0.2) == close(optima(2e6), 1e-6)
