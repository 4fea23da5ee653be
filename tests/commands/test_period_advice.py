"""The cheapest period, the limits on a period, sets of parts and hidden failures, in both commands."""

import math
from random import Random

import numpy as np
import pytest
from scipy import integrate, stats

from locotool import run
from tests.helpers import SAMPLES, close, refusal

LIFE = {"law": "weibull", "scale": 1000, "shape": 2.5}
LAW = stats.weibull_min(2.5, scale=1000)
TIMES = {"unit": "h", "life": LIFE, "service_time": 10, "repair_time": 200}
COSTS = {"unit": "h", "life": LIFE, "service_cost": 100, "repair_cost": 900}


def figures(report):
    return {key: value for key, value in report.summary.items() if isinstance(value, float)}


def dense_search(given):
    """The least cost, and its period, among 200,000 periods that are each tried against the floors."""
    periods = np.linspace(0, given["resource"], 200_001)
    hazard = (periods / 1000) ** given["life"]["shape"]
    failed, up = -np.expm1(-hazard[1:]), integrate.cumulative_trapezoid(np.exp(-hazard), periods)
    periods = periods[1:]
    running, up, services, failures = {
        "age": (up, up, 1 - failed, failed),
        "minimal-repair": (periods, periods, 1, hazard[1:]),
        "hidden": (periods, up, 1, failed),
    }[given["model"]]
    repairs, planned = given["repair_time"] * failures, given["service_time"] * services
    met = up / (running + repairs) >= given["min_availability"]
    met &= up / (running + repairs + planned) >= given["min_utilisation"]
    cost = (
        given["service_cost"] * services
        + given["repair_cost"] * failures
        + given.get("hidden_cost", 0) * (running - up)
    )
    cost = np.where(met, cost / running, np.inf)
    return periods[cost.argmin()], cost.min()


@pytest.mark.parametrize("seed", range(30))
def test_cheapest_period_equals_a_dense_search(seed):
    random, model = Random(seed), ("age", "minimal-repair", "hidden")[seed % 3]
    given = {
        "model": model,
        "life": {**LIFE, "shape": random.uniform(1.5, 4)},
        "service_time": random.uniform(2, 20),
        "repair_time": random.uniform(30, 200),
        "resource": random.uniform(500, 3000),
    }
    best = run("interval", given).summary
    given |= {
        "service_cost": 100,
        "repair_cost": 100 * 10 ** random.uniform(0.1, 3),
        "min_utilisation": 1 - (1 - best["utilisation"]) * (1 + 10 ** random.uniform(-3, 0.3)),
        "min_availability": 1 - (1 - best["availability"]) * random.uniform(1, 4),
        **({"hidden_cost": 10 ** random.uniform(-1, 2)} if model == "hidden" else {}),
    }
    found, (period, cost) = run("interval", given).summary, dense_search(given)
    assert found["cheapest_period"] == close(period, abs=0.03)
    assert found["cheapest_cost_rate"] == close(cost, 5e-4)


def test_the_headline_offers_the_cheapest_period_only_where_it_saves():
    given = {**TIMES, "min_availability": 0.97, "service_cost": 1}
    assert "To spend least, choose 1" in run("interval", given, repair_cost=100).headline
    assert "To spend least" not in run("interval", given, repair_cost=15).headline


def test_running_to_failure_can_be_cheapest():
    report = run("interval", TIMES, service_cost=10, repair_cost=10)
    assert (report.summary["cheapest_period"], report.summary["cheapest_cost_rate"]) == (None, close(10 / LAW.mean()))
    assert "run to failure instead" in report.headline


@pytest.mark.parametrize(("command", "given"), [("interval", TIMES), ("cost-period", COSTS)])
def test_a_falling_rate_under_minimal_repair_promises_no_saving(command, given):
    headline = run(command, given, model="minimal-repair", current_period=500, **{"life.shape": 0.8}).headline
    assert "grow rarer with age" in headline
    assert "100 %" not in headline


def test_a_floor_that_even_new_parts_miss_is_not_met_by_rounding():
    life = {"law": "normal", "mean": 1000, "sd": 450}
    assert 1 / (1 + 200 * stats.norm.pdf(0, 1000, 450)) < 0.999
    assert (
        run("interval", TIMES, life=life, model="minimal-repair", min_availability=0.999).summary["floors_met"] is False
    )


def test_there_is_no_cheapest_period_outside_the_floors():
    found = run("interval", TIMES, service_cost=1, repair_cost=9, min_utilisation=0.999).summary
    assert (found["cheapest_period"], found["cheapest_cost_rate"]) == (None, None)


def test_the_cheapest_of_listed_periods():
    sample = SAMPLES / "interval/four_tactics.yaml"
    found = run("interval", sample, service_cost=100, repair_cost=10, min_utilisation=0.94).summary
    assert (found["cheapest_period"], found["cheapest_cost_rate"]) == (800, close((100 + 10 * 0.38 / 0.62) / 800))


@pytest.mark.parametrize(("command", "given"), [("interval", TIMES), ("cost-period", COSTS)])
def test_min_reliability_acts_as_a_resource(command, given):
    report = run(command, given, min_reliability=0.99, current_period=300)
    assert figures(report) == close(figures(run(command, given, resource=LAW.isf(0.99), current_period=300)))
    assert (report.summary["optimal_period"], report.attention) == (close(LAW.isf(0.99)), True)
    assert "Fewer than 99 % of parts get through today's 300 h" in report.headline


def test_the_least_reliable_parameter_sets_the_limit():
    one = {key: TIMES[key] for key in TIMES if key != "unit"}
    given = {"unit": "h", "min_reliability": 0.99, "parameters": [one, {**one, "min_reliability": 0.999}]}
    assert run("interval", given).summary["rational_period"] == close(LAW.isf(0.999))
    assert run("interval", given, min_reliability=0.9999).summary["rational_period"] == close(LAW.isf(0.9999))


@pytest.mark.parametrize(("usage", "period"), [("8 h/day", 80), ("20 h/day", 150)])
def test_whichever_resource_comes_first(shell, write, usage, period):
    assert run("cost-period", COSTS, usage=usage, resource=["150 h", "10 days"]).summary["optimal_period"] == close(
        period
    )
    path = write("pump.yaml", str(COSTS))
    printed = shell("cost-period", path, "--usage", usage, "--set", "resource=[150 h, 10 days]", "-f", "json")
    assert printed.json["results"][0]["summary"]["optimal_period"] == close(period)


@pytest.mark.parametrize(("command", "given"), [("cost-period", COSTS), ("interval", TIMES)])
def test_the_last_resource_option_wins(shell, write, command, given):
    path = write("pump.yaml", str(given | {"resource": [50, 60]}))
    printed = shell(command, path, "--resource", "100 h", "--resource", "150 h", "-f", "json")
    assert printed.json["results"][0]["summary"]["optimal_period"] == close(150)


def test_a_set_under_minimal_repair_has_a_closed_form():
    by_cost = run("cost-period", COSTS, model="minimal-repair", count=8).summary
    by_time = run("interval", TIMES, model="minimal-repair", count=8).summary
    assert by_cost["optimal_period"] == close(1000 * (100 / (8 * 900 * 1.5)) ** 0.4, 1e-7)
    assert by_time["optimal_period"] == close(1000 * (10 / (8 * 200 * 1.5)) ** 0.4, 1e-7)


def test_a_set_under_block_follows_the_erlang_renewal_function():
    keys = {"model": "block", "count": 5, "life": {"law": "gamma", "scale": 1000, "shape": 2}, "current_period": 700}
    failures = 5 * (0.7 / 2 - (1 - math.exp(-1.4)) / 4)
    assert run("cost-period", COSTS | keys).summary["current_cost_rate"] == close((100 + 900 * failures) / 700, 1e-6)
    assert run("interval", TIMES | keys).summary["current_utilisation"] == close(700 / (710 + 200 * failures), 1e-6)


def test_hidden_model_agrees_with_a_simulation():
    lives = 1000 * np.random.default_rng(1).weibull(2.5, 1_000_000)
    keys = {"model": "hidden", "hidden_cost": 4, "resource": 700}
    by_time = run("interval", TIMES | COSTS | keys, min_availability=0.5).summary
    period = by_time["rational_period"]
    up, failed = np.minimum(lives, period).mean(), (lives < period).mean()
    assert 1 - by_time["utilisation"] == close(1 - up / (period + 10 + 200 * failed), 0.01)
    assert 1 - by_time["availability"] == close(1 - up / (period + 200 * failed), 0.01)

    def cost(period):
        return np.mean(100 + 900 * (lives < period) + 4 * np.maximum(period - lives, 0)) / period

    by_cost = run("cost-period", COSTS | keys).summary
    best = by_cost["optimal_period"]
    assert (by_time["cost_rate"], by_cost["cost_rate"]) == close((cost(period), cost(best)), 0.005)
    assert cost(0.85 * best) > cost(best) < cost(1.15 * best)


@pytest.mark.parametrize(("command", "given"), [("cost-period", COSTS), ("interval", TIMES | COSTS)])
@pytest.mark.parametrize(("today", "change"), [(2000, "falls from 56.8 % to"), (20, "rises from 0.993 % to")])
def test_a_device_is_judged_by_its_running_unprotected(command, given, today, change):
    life = {"law": "exponential", "mean": 1000}  # 1 - (1 - exp(-x))/x of running, with x = today/1000
    headline = run(command, given, model="hidden", life=life, hidden_cost=4, current_period=today).headline
    assert f"Running unprotected {change}" in headline.replace("\xa0", " ")
    assert "Failures" not in headline


@pytest.mark.parametrize("written", ["4 /h", "4000 per 1000 h", "$4/h", "4 000 грн на 1000 h", "64 per day"])
def test_hidden_cost_takes_its_run(written):
    given = {**COSTS, "model": "hidden", "usage": "16 h/day"}
    assert figures(run("cost-period", given, hidden_cost=written)) == close(
        figures(run("cost-period", given, hidden_cost=4)), 1e-7
    )


@pytest.mark.parametrize(
    ("command", "given", "keys", "words"),
    [
        ("cost-period", COSTS, {"count": 4}, "write model: block"),
        ("interval", TIMES, {"count": 4, "model": "hidden"}, "write model: block"),
        ("cost-period", COSTS, {"elements": 4}, "write count and model: block"),
        ("cost-period", COSTS, {"hidden_cost": 4}, "write model: hidden"),
        ("cost-period", COSTS, {"model": "hidden"}, "hidden_cost: is missing"),
        ("cost-period", COSTS, {"life_sd": 4}, "only by servicing; remove it"),
        ("cost-period", COSTS, {"life": None, "mean_life": 4}, "mean_life: describes the life"),
        ("interval", TIMES, {"life": "5000 h"}, "give a law, as in {law: weibull"),
        ("interval", TIMES, {"shape": 4}, "shape: describes the life"),
        ("cost-period", COSTS, {"since": "ТО-3"}, "inside life, as in life: {flow: journal.csv, since: ТО-3}"),
        ("interval", TIMES, {"running": "km.csv"}, "inside life, as in life: {flow: journal.csv, running: "),
        ("interval", TIMES, {"lives": "a.csv"}, "inside life, as in life: {fit: lives.csv}"),
        ("cost-period", COSTS, {"min_availability": 0.9}, "is a key of locotool interval"),
        ("cost-period", COSTS, {"resource": "900 h, 18 months"}, "put them in brackets"),
        ("interval", TIMES, {"resource": "900 h або 18 міс."}, "put them in brackets"),
        ("interval", TIMES, {"resource": []}, "is empty"),
        ("cost-period", COSTS, {"failure_cost": 4}, 'did you mean "repair_cost"?'),
        ("interval", TIMES, {"model": "hidden", "hidden_cost": 4}, "needs service_cost and repair_cost"),
        ("interval", SAMPLES / "interval/inspection.yaml", {"min_reliability": 0.9}, "not used by the inspection"),
    ],
)
def test_refusals(command, given, keys, words):
    assert words in refusal(command, given, **keys)
