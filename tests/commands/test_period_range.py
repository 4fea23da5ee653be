"""The range of a period that comes from records, and the failures that a period brings."""

import numpy as np
import pytest
from scipy import integrate, stats

from locotool import run
from tests.helpers import SAMPLES, close, least, warned

COSTS = {"unit": "h", "service_cost": 100, "repair_cost": 900}
TIMES = {"unit": "h", "service_time": 1, "repair_time": 9}
LIFE = {"law": "weibull", "scale": 1000, "shape": 2.5}
LAW = stats.weibull_min(2.5, scale=1000)


def records(seed, size=30, shape=2.5, watched=1200):
    lives = 1000 * np.random.default_rng(seed).weibull(shape, size)
    return np.minimum(lives, watched), lives < watched


def fitted(ages, failed):
    rows = [
        {"life": float(age), "status": "failed" if each else "running"} for age, each in zip(ages, failed, strict=True)
    ]
    return {"fit": rows, "law": "weibull"}


def ends(report):
    return report.summary["optimal_period_lower"], report.summary["optimal_period_upper"]


@pytest.mark.parametrize(("command", "given"), [("cost-period", COSTS), ("interval", TIMES)])
@pytest.mark.parametrize("confidence", [0.8, 0.95])
def test_the_range_equals_a_search_of_the_whole_region(command, given, confidence):
    ages, failed = records(1)
    scale, shape = np.meshgrid(np.geomspace(700, 1600, 900), np.geomspace(1.2, 6, 900))
    likelihood = failed.sum() * np.log(shape / scale**shape) + (shape - 1) * np.log(ages[failed]).sum()
    likelihood -= (ages ** shape[:, :1]).sum(axis=1, keepdims=True) / scale**shape
    inside = likelihood >= likelihood.max() - stats.chi2.ppf(confidence, 1) / 2
    optima = (scale * (1 / 9 / (shape - 1)) ** (1 / shape))[inside]
    report = run(command, given, life=fitted(ages, failed), model="minimal-repair", confidence=confidence)
    assert ends(report) == close((optima.min(), optima.max()), 1e-3)
    assert f"At {100 * confidence:g} % confidence" in report.headline


def test_the_range_covers_the_true_optimum_as_often_as_it_says():
    truth = least(lambda period: (100 + 800 * LAW.cdf(period)) / integrate.quad(LAW.sf, 0, period)[0])
    ranges = [ends(run("cost-period", COSTS, life=fitted(*records(seed)), confidence=0.8)) for seed in range(50)]
    covered = sum(lower <= truth <= (upper or np.inf) for lower, upper in ranges)
    assert stats.binom.ppf(0.025, 50, 0.8) <= covered <= stats.binom.ppf(0.975, 50, 0.8)


def journal(seed, stretches=40):
    """Services about 1000 h apart, between which failures come by the power law of `LAW`."""
    random, rows, at = np.random.default_rng(seed), [], 0.0
    for length in random.uniform(600, 1400, stretches):
        ages = length * random.random(random.poisson((length / 1000) ** 2.5)) ** (1 / 2.5)
        rows += [(at, "ТО-3"), *((at + age, "failure") for age in ages)]
        at += length
    rows = [{"locomotive": "a", "at": float(point), "event": event} for point, event in [*rows, (at, "end")]]
    return {"flow": rows, "since": "ТО-3"}


def test_the_range_from_a_journal_covers_the_true_optimum_as_often_as_it_says():
    truth = 1000 * (100 / 900 / 1.5) ** (1 / 2.5)
    ranges = [ends(run("cost-period", COSTS, life=journal(seed), confidence=0.8)) for seed in range(60)]
    covered = sum(lower <= truth <= upper for lower, upper in ranges)
    assert stats.binom.ppf(0.025, 60, 0.8) <= covered <= stats.binom.ppf(0.975, 60, 0.8)


@pytest.mark.parametrize("floor", [None, 0.99])
def test_the_optimum_is_named_where_another_period_is_to_be_used(floor):
    report = run("interval", TIMES, life=journal(1), min_availability=floor)
    assert "put the optimum between" in report.headline
    assert ("The optimum, with the most time in traffic, is" in report.headline) == bool(floor)


def test_no_upper_end_where_wear_is_not_proven():
    report = run("cost-period", COSTS, life=fitted(*records(3, size=8, shape=1.3)))
    assert ends(report)[0] > 0
    assert ends(report)[1] is None
    assert "do not rule out running to failure" in report.headline


def test_a_resource_ends_the_range():
    assert ends(run("cost-period", COSTS, life=fitted(*records(3, size=8, shape=1.3)), resource=2000))[1] == 2000


def test_two_sets_of_records_narrow_the_range_as_one_of_twice_the_size():
    one, (ages, failed) = {"service_time": 1, "repair_time": 9}, records(1, size=200)
    twice = run("interval", TIMES, life=fitted(np.tile(ages, 2), np.tile(failed, 2)))
    both = run("interval", {"unit": "h", "parameters": [{**one, "life": fitted(ages, failed)}] * 2})
    assert ends(both) == close(ends(twice), 0.01)


@pytest.mark.parametrize(("command", "given"), [("cost-period", COSTS), ("interval", TIMES)])
def test_a_given_law_has_no_range(command, given):
    report = run(command, given, life=LIFE, confidence=0.9)
    assert ends(report) == (None, None)
    assert warned(report, "confidence: is not used")


@pytest.mark.parametrize(("command", "given"), [("cost-period", COSTS), ("interval", TIMES)])
@pytest.mark.parametrize("watched", [150, 400])
def test_a_period_far_past_the_records(command, given, watched):
    life = fitted(*records(2, size=3000, watched=watched)) | {"shape": 2.5}
    assert warned(run(command, given, life=life), "over twice the longest run") == (watched == 150)


@pytest.mark.parametrize(("command", "given"), [("cost-period", COSTS), ("interval", TIMES)])
@pytest.mark.parametrize(
    ("keys", "failures"),
    [
        ({"model": "age"}, lambda period: LAW.cdf(period) / integrate.quad(LAW.sf, 0, period)[0]),
        ({"model": "minimal-repair", "count": 3}, lambda period: 3 * (period / 1000) ** 2.5 / period),
        ({"model": "hidden", "hidden_cost": 5, **COSTS}, lambda period: LAW.cdf(period) / period),
    ],
)
def test_failures_at_the_period_and_at_todays(command, given, keys, failures):
    report = run(command, given | keys, life=LIFE, current_period=50)
    found = report.summary
    assert (found["failure_rate"], found["current_failure_rate"]) == close(
        (failures(found["optimal_period"]), failures(50)), 1e-7
    )
    assert "Failures rise from" in report.headline


def test_failures_of_the_other_models():
    assert run("interval", SAMPLES / "interval/four_tactics.yaml").summary["failure_rate"] == close(0.25 / 600)
    steady = run("interval", TIMES, stages=[{"failure_rate": 0.002}], resource=100).summary
    assert steady["failure_rate"] == close(0.002)
    servicing = run("cost-period", SAMPLES / "cost-period/servicing.yaml").summary
    assert servicing["failure_rate"] * (450 * 9 + 140) == close(servicing["failure_cost_rate"])
