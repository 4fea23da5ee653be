"""A shop with few benches, and demand from the ages at work."""

import heapq

import numpy as np
import pytest
from scipy import stats

from locotool import run
from tests.commands.test_spares import depot, only_part
from tests.helpers import close, column, refusal, warned

MOTOR = {"demand": "0.25 /day", "repair_time": "7 days", "benches": 3}


@pytest.mark.parametrize(("load", "benches"), [(0.3, 1), (1.75, 2), (1.75, 9), (38, 40), (0, 2)])
@pytest.mark.parametrize("owned", [0, 1, 5, 60])
def test_benches_against_the_balance_equations(load, benches, owned):
    away = np.arange(3000)
    chances = np.cumprod(np.r_[1, load / np.minimum(away[1:], benches)])
    chances /= chances.sum()
    row = only_part({"demand": f"{load} /day", "repair_time": "1 day", "benches": benches, "on_hand": owned})
    assert (row["mean_demand"], row["risk_now"]) == close([away @ chances, chances[owned + 1 :].sum()], 1e-8)
    assert row["stock"] == np.argmax(chances.cumsum() >= 0.95)
    assert row["expected_shortage"] == close(np.maximum(away - owned - row["order"], 0) @ chances, 1e-8)


def test_a_simulated_shop_runs_short_as_often_as_stated():
    row, random = only_part(MOTOR), np.random.default_rng(1)
    failures, free_at, back = np.cumsum(random.exponential(4, 150_000)), [0.0] * 3, []
    for failure, work in zip(failures.tolist(), random.exponential(7, len(failures)).tolist(), strict=True):
        back.append(max(failure, free_at[0]) + work)
        heapq.heapreplace(free_at, back[-1])
    away = np.arange(len(failures)) - np.searchsorted(np.sort(back), failures)
    assert np.mean(away > row["stock"]) == pytest.approx(row["risk"], abs=0.005)
    assert np.mean(away > row["stock"] - 1) > 0.05


@pytest.mark.parametrize(
    ("part", "keys", "words"),
    [
        ({"demand": "3 /week"}, {}, "must be at least 4"),
        ({"repair_time": None}, {}, "add its repair_time"),
        ({"scrap_share": 0.1}, {}, "do not go with scrap_share"),
        ({"shelf_rate": "0.1 /year"}, {}, "do not go with shelf_rate"),
        ({}, {"start_up": True}, "do not go with start_up"),
        ({"demand": None, "failures": 3, "observed_for": "1 year"}, {}, "need a known rate"),
        ({"law": "weibull"}, {}, "add the lives"),
    ],
)
def test_keys_that_do_not_go_together_are_refused_by_the_part(part, keys, words):
    message = refusal("spares", depot({**MOTOR, **part}, **keys))
    assert words in message and '"p0"' in message


def lives_table(write, failed, running):
    rows = [f"{age:.3f},failed" for age in failed] + [f"{age:.3f},running" for age in running]
    return write("lives.csv", "\n".join(["life (days),status", *rows]))


def simulated_failures(random, ages, scale, shape, days, fleets):
    """Weibull lives, the first of each place drawn beyond its present age."""
    due = scale * ((ages / scale) ** shape + random.exponential(size=(fleets, len(ages)))) ** (1 / shape) - ages
    failures = np.zeros(fleets)
    while (failing := due <= days).any():
        failures += failing.sum(axis=1)
        due += failing * scale * random.weibull(shape, due.shape)
    return failures


@pytest.mark.parametrize(("scale", "shape"), [(400, 3), (40, 2), (300, 0.8)])
def test_simulated_ages_run_short_as_often_as_stated(write, scale, shape):
    random = np.random.default_rng(2)
    ages = np.r_[0, 0, random.uniform(0, scale, 30)]
    table = lives_table(write, scale * random.weibull(shape, 3000), ages)
    row, law = only_part({"lives": table, "law": "weibull"}), run("fit", table, law="weibull").tables["parameters"]
    fitted = {each["parameter"]: each["value"] for each in law}
    failures = simulated_failures(random, ages, fitted["scale"], fitted["shape"], 73, 20_000)
    assert (row["model"], row["mean_demand"]) == ("ages", close(failures.mean(), 0.01))
    assert np.mean(failures > row["stock"]) == pytest.approx(row["risk"], abs=0.008)
    assert np.mean(failures > row["stock"] - 2) > 0.05


def test_doubt_about_the_law_only_adds_to_the_stock(write):
    table = lives_table(write, [30, 90, 150, 200, 330, 500], [10] * 80)
    row, mean = only_part({"lives": table, "law": "exponential"}), 80 * 73 * 6 / 2100
    assert row["mean_demand"] == close(mean, 1e-3)
    # The rate's logarithm has the standard error 1/√6.
    rates = mean * np.exp(stats.norm.ppf(np.arange(0.5, 2000) / 2000) / 6**0.5)
    assert row["risk"] == pytest.approx(stats.poisson.sf(row["stock"], rates).mean(), abs=0.005)
    assert row["stock"] > stats.poisson.isf(0.05, mean)


def test_ages_and_benches_share_a_budget_with_other_parts(write):
    lives_table(write, [130, 190, 250, 200, 330, 280], [100, 150, 200])
    rows = ["a,,,,lives.csv,gamma,5", "b,1 /week,1 week,2,,,9", "c,9 /year,,,,,2"]
    table = write("parts.csv", "\n".join(["part,demand,repair_time,benches,lives,law,price", *rows]))
    plain, spent = (run("spares", table, horizon="73 days", risk=0.05, **keys) for keys in ({}, {"budget": 999}))
    assert column(spent, "parts", "order") == column(plain, "parts", "order")
    assert column(plain, "parts", "model") == ["ages", "demand", "demand"]


@pytest.mark.parametrize(
    ("failed", "running", "words"),
    [([5, 9, 14], [], "no running part"), ([], [5, 9], "no law can be fitted"), ([0.1, 0.2, 0.3], [0.1], "mtbf")],
)
def test_lives_that_give_no_demand_are_refused(write, failed, running, words):
    assert words in refusal("spares", depot({"lives": lives_table(write, failed, running), "law": "weibull"}))


def test_parts_at_work_that_the_lives_leave_out_are_warned_of(write):
    part = {"lives": lives_table(write, [130, 190, 250, 200, 330], [100, 150]), "law": "weibull", "installed": 48}
    assert warned(run("spares", depot(part)), "48 installed, but its lives list 2")
