import math

import numpy as np
import pytest
from scipy import stats

from locotool import run
from tests.helpers import close, column, refusal, warned


def depot(*parts, **keys):
    return {"horizon": "73 days", **keys, "parts": [{"part": f"p{n}", **part} for n, part in enumerate(parts)]}


def only_part(part, **keys):
    return run("spares", depot(part, **keys)).tables["parts"][0]


@pytest.mark.parametrize(
    ("part", "keys", "mean"),
    [
        ({"demand": "50 /year"}, {}, 10),
        ({"demand": "1 /day", "lead_time": "2 weeks"}, {}, 87),
        ({"demand": "1 /day", "repair_time": "10 days", "lead_time": "9 days"}, {}, 10),
        ({"demand": "1 /day", "repair_time": "40 days"}, {"start_up": True}, 40 * (1 - math.exp(-73 / 40))),
        ({"demand": "1 /day", "repair_time": "10 days", "scrap_share": "25%", "lead_time": "7 days"}, {}, 27.5),
        ({"demand": "1 /day", "horizon": "48 h"}, {"usage": "12 h/day"}, 2),
        ({"mtbf": "1000 h", "installed": 50}, {"usage": "16 h/day"}, 50 * 73 * 16 / 1000),
        ({"failure_rate": "2 per 1e6 km", "per_locomotive": 8}, {"fleet": 25, "usage": "500 km/day"}, 14.6),
        ({"demand": "0 /year"}, {}, 0),
    ],
)
def test_window_and_poisson_stock(part, keys, mean):
    row = only_part(part, **keys)
    assert row["mean_demand"] == close(mean)
    assert row["stock"] == (stats.poisson.isf(0.05, mean) if mean else 0)


@pytest.mark.parametrize("failures", [0, 3])
def test_few_failures_give_a_negative_binomial(failures):
    row = only_part({"failures": failures, "observed_for": "146 days"})
    assert (row["model"], row["stock"]) == ("observed", stats.nbinom.isf(0.05, failures + 0.5, 2 / 3))


def test_failures_in_store_raise_the_stock():
    row = only_part({"demand": "50 /year", "shelf_rate": "1 /year"})
    assert row["stock"] == next(n for n in range(99) if stats.poisson.sf(n, 10 + 0.2 * n) <= 0.05)


def test_order_counts_all_that_is_owned_and_rounds_up_to_packs():
    report = run(
        "spares",
        depot(
            {"demand": "50 /year", "on_hand": 2, "in_repair": 1, "on_order": 3, "pack": 4, "price": 2.5},
            {"demand": "5 /year", "on_hand": 9, "price": 7},
            {"demand": "50 /year", "price": 1},
        ),
    )
    assert column(report, "parts", "order") == [12, 0, 15]
    assert column(report, "order", "part") == ["p2", "p0"]
    assert column(report, "parts", "risk_now") == close(stats.poisson.sf([6, 9, 0], [10, 1, 10]))
    assert report.summary["kit_risk"] == close(1 - stats.poisson.cdf([18, 9, 15], [10, 1, 10]).prod())
    assert (report.headline, report.attention) == ("Order 2 of 3 parts for 45.", True)


@pytest.mark.parametrize(("start_up", "day"), [(False, 300), (True, 15)])
def test_simulated_repair_pool_runs_short_as_often_as_stated(start_up, day):
    row = only_part({"demand": "0.4 /day", "repair_time": "20 days"}, start_up=start_up, horizon="15 days", risk=0.1)
    random, pools = np.random.default_rng(4), 20_000
    owner = np.repeat(np.arange(pools), random.poisson(0.4 * day, pools))
    back = random.uniform(0, day, len(owner)) + random.exponential(20, len(owner))
    away = np.bincount(owner, back > day, pools)
    assert np.mean(away > row["stock"]) == pytest.approx(row["risk"], abs=0.006)
    assert np.mean(away > row["stock"] - 1) > 0.1


def small_store(seed):
    """Four parts, and the cost, shortage and kit risk of every order of up to 21 packs of each."""
    random = np.random.default_rng(seed)
    parts, cost, shortage, safe = [], np.zeros(1), np.zeros(1), np.ones(1)
    for _ in range(4):
        mean, shelf = random.uniform(0.1, 3), random.choice([0, 0, 0.05])
        price, pack, owned, weight = (int(each) for each in random.integers([1, 1, 0, 1], [40, 3, 3, 4]))
        held = owned + pack * np.arange(22)
        means = (mean + shelf * held)[:, None]
        missing = (np.maximum(np.arange(120) - held[:, None], 0) * stats.poisson.pmf(np.arange(120), means)).sum(axis=1)
        cost = np.add.outer(cost, price * (held - owned)).ravel()
        shortage = np.add.outer(shortage, weight * missing).ravel()
        safe = np.outer(safe, stats.poisson.cdf(held, means[:, 0])).ravel()
        rates = {"demand": f"{5 * mean} /year", "shelf_rate": f"{5 * shelf} /year"}
        parts.append({**rates, "price": price, "pack": pack, "on_hand": owned, "weight": weight})
    return parts, cost, shortage, 1 - safe


@pytest.mark.parametrize("seed", range(40))
def test_budget_and_kit_risk_equal_brute_force(seed):
    parts, cost, shortage, kit_risk = small_store(seed)
    budget, allowed = 7 * seed, 0.3 / (1 + seed)
    spent = run("spares", depot(*parts, budget=budget)).summary
    assert spent["order_cost"] <= budget
    assert spent["expected_shortage"] == close(shortage[cost <= budget].min(), 1e-8)
    kit = run("spares", depot(*parts, kit_risk=allowed)).summary
    assert kit["kit_risk"] <= allowed
    assert (kit["order_cost"], kit["optimality_gap"]) == (cost[kit_risk <= allowed].min(), 0)


@pytest.mark.parametrize("count", [200, 600])
def test_long_list_against_dynamic_programming(count):
    random, budget = np.random.default_rng(5), 20 * count
    means, prices = random.uniform(0.2, 3, count), random.integers(3, 60, count)
    least = np.zeros(budget + 1)
    for mean, price in zip(means, prices, strict=True):
        missing = np.cumsum(stats.poisson.sf(np.arange(60), mean)[::-1])[::-1]
        least = np.min([np.r_[[np.inf] * (n * price), least][: budget + 1] + missing[n] for n in range(12)], axis=0)
    parts = [{"demand": f"{5 * mean} /year", "price": price} for mean, price in zip(means, prices, strict=True)]
    found = run("spares", depot(*parts, budget=budget)).summary
    assert found["optimality_gap"] <= (0.001 if count > 200 else 0)
    assert found["expected_shortage"] == close(least[-1], found["optimality_gap"] + 1e-10)


def test_budget_stops_at_a_given_risk_and_takes_free_parts():
    report = run(
        "spares", depot({"demand": "50 /year", "price": 1}, {"demand": "5 /year", "price": 0}), risk=0.05, budget=99
    )
    assert column(report, "parts", "order") == [15, 3]


def test_frontier_is_efficient():
    parts, cost, shortage, _ = small_store(1)
    frontier = run("spares", depot(*parts)).tables["frontier"]
    assert frontier[0]["cost"] == 0
    assert len(frontier) > 5
    for point in frontier:
        assert point["expected_shortage"] <= shortage[cost <= point["cost"]].min() * 1.001


@pytest.mark.parametrize(
    ("part", "keys", "words"),
    [
        (
            {"demand": "1 /day", "mtbf": "9 days", "installed": 1},
            {},
            '"p0" has several sources of demand (mtbf, demand)',
        ),
        ({"price": 3}, {}, '"p0" has no source of demand'),
        ({"demand": "1 /day"}, {"budget": 5}, '"p0" has no price'),
        ({"demand": "1 /day", "price": 1}, {"budget": 5, "kit_risk": 0.1}, "cannot be used with budget"),
        ({"demand": "1 /day", "shelf_rate": "6 /year"}, {}, "shelf_rate"),
        ({"demand": "1e8 /day"}, {}, "limit of 1e9"),
        ({"mtbf": "9000 km", "installed": 1}, {}, "usage"),
        ({"mtbf": "9 days", "per_locomotive": 1}, {}, "fleet"),
        ({"failures": 2}, {}, "observed_for"),
        ({"demand": "1 /day", "repair_time": 10}, {}, '10 has no unit; write "10 days" or "10 h"'),
        ({"demand": "1 /day"}, {"risk": 5}, 'write "5%"'),
        ({"demand": "1 /day"}, {"backtest": 4}, "needs a history"),
    ],
)
def test_refusals(part, keys, words):
    assert words in refusal("spares", depot(part, **keys))


def test_a_part_listed_twice_is_refused():
    assert "listed twice" in refusal("spares", depot(*[{"part": "a", "demand": "1 /day"}] * 2))


def test_a_service_level_given_as_a_risk_is_warned_of():
    assert warned(run("spares", depot({"demand": "1 /day"}, risk=0.95)), "write 0.05")


LEDGER = "part,date,quantity\na,2025-01-10,4\nb,2025-01-11,1\na,2025-03-02,2\na,2025-03-20,7\nb,2025-04-28,2\n"


def test_ledger_equals_month_columns(write):
    months = write("months.csv", "part,2025-01,02.2025,2025-03,2025-04\na,4,,9,\nb,1,0,0,2\n")
    ledger = run("spares", {"history": write("ledger.csv", LEDGER), "horizon": "3 months"})
    assert ledger.tables["parts"] == run("spares", months, horizon="3 months").tables["parts"]
    assert ledger.summary["history_span"] == "2025-01 to 2025-04"


def test_a_ledger_can_be_given_directly(write):
    direct = run("spares", write("ledger.csv", LEDGER), horizon="3 months")
    assert direct.tables == run("spares", {"history": "ledger.csv", "horizon": "3 months"}).tables
    assert "assumes an empty store" in direct.headline


def test_a_table_with_no_demand_column_lists_its_headers(write):
    message = refusal("spares", write("p.csv", "part,usage\na,4\n"), horizon="3 months")
    assert 'found "part", "usage". Name one, as in --column "demand=HEADER"' in message


def test_unfinished_last_month_is_left_out(write):
    report = run("spares", {"history": write("l.csv", LEDGER + "a,2025-05-24,90\n"), "horizon": "3 months"})
    assert report.summary["history_span"] == "2025-01 to 2025-04"
    assert warned(report, "2025-05 is left out")


def test_blanks_before_the_first_entry_are_not_observed_and_own_keys_win(write):
    table = write("m.csv", "part,demand,2025-01,2025-02,2025-03\nnew,,,6,6\nown,24 /year,9,9,9\n")
    assert column(run("spares", table, horizon="1 month"), "parts", "mean_demand") == close([6, 2])


def test_ledger_code_that_lost_its_zero_is_refused(write):
    given = {"parts": [{"part": "012"}], "history": write("l.csv", "part,date,quantity\n12,2025-01-30,1\n")}
    assert 'l.csv:2: part: "12" is "012"' in refusal("spares", given, horizon="1 month")


def test_nomogram_gives_the_mean_at_which_a_stock_has_its_risk():
    rows = run("nomogram", max_stock=10).tables["nomogram"]
    assert len(rows) == 44
    for row in rows:
        assert stats.poisson.sf(row["stock"], row["max_demand"]) == close(row["risk"])


def test_a_kit_risk_is_kept_or_refused_when_parts_spoil_in_store():
    spoiling = {"failures": 0, "observed_for": "1 year", "shelf_rate": "1 /year", "price": 1}
    plain = {"demand": "50 /year", "price": 1}
    assert run("spares", depot(spoiling, spoiling, plain, risk=0.2, kit_risk=0.08)).summary["kit_risk"] <= 0.08
    assert "spoils in store" in refusal("spares", depot(spoiling, spoiling, plain, risk=0.2, kit_risk=0.04))
