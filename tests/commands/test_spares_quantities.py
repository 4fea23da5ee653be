"""Units of measure, planned use, surplus and critical parts."""

import numpy as np
import pytest
from scipy import stats

from locotool import run
from tests.commands.test_spares import depot, only_part, small_store
from tests.helpers import SAMPLES, by_part, close, column, refusal, warned


def in_months(amounts):
    return {f"{2023 + month // 12}-{month % 12 + 1:02}": amount for month, amount in enumerate(amounts)}


def test_demand_is_counted_in_issues_and_ordered_in_packs():
    row = only_part({"measure": "t", "demand": "5 /year", "issue_size": 0.2, "pack": 0.25, "on_hand": 0.3})
    assert (stats.poisson.isf(0.05, 5), row["stock"], row["order"], row["mean_demand"]) == (9, 1.8, 1.5, close(1))
    assert (row["risk_now"], row["risk"]) == close(stats.poisson.sf([1, 9], 5))
    assert row["expected_shortage"] == close(stats.poisson.sf(np.arange(9, 60), 5).sum())


@pytest.mark.parametrize(
    ("part", "keys", "mean"),
    [
        ({"mtbf": "73 days", "installed": 3}, {}, 12),
        ({"failures": 3, "observed_for": "73 days"}, {}, 14),
        ({"issued": 12}, {"issued_in": "73 days"}, 14),
    ],
)
def test_rates_and_failures_count_issues_and_a_total_is_a_quantity(part, keys, mean):
    row = only_part({**part, "issue_size": 4}, **keys)
    assert (row["mean_demand"], row["stock"] % 4) == (close(mean), 0)


def test_bulk_with_no_pack_goes_up_to_three_digits():
    row = only_part({"measure": "л", "demand": "3085 /year", "issue_size": 123.4, "on_hand": 1000.04})
    assert (row["stock"], row["owned"], row["order"]) == (1120, 1000.04, 120)


@pytest.mark.parametrize(("measure", "is_bulk"), [("KG", True), ("т.", True), ("litres", True), ("шт", False)])
def test_a_bulk_measure_needs_an_issue_size(measure, is_bulk):
    assert warned(run("spares", depot({"measure": measure, "demand": "9 /year"})), "issue_size") == is_bulk


@pytest.mark.parametrize("goal", [{}, {"budget": 900}, {"budget": 2500}, {"kit_risk": 0.1}])
@pytest.mark.parametrize("seed", range(4))
def test_the_unit_of_measure_changes_no_order(seed, goal):
    def orders(measure, size):
        random = np.random.default_rng(seed)
        used = [np.round(random.gamma(4, 50, 30) * (random.random(30) < share)) for share in (1, 0.4)]
        bulk = {"measure": measure, "price": 0.5 * size, "on_hand": 130 / size}
        report = run(
            "spares",
            depot(
                {**bulk, "demand": f"{2400 / size} /year", "issue_size": 200 / size, "pack": 150 / size},
                {**bulk, "demand": f"{900 / size} /year", "issue_size": 35 / size, "planned": 110 / size},
                {**bulk, **in_months(used[0] / size), "pack": 25 / size},
                {**bulk, **in_months(used[1] / size)},
                {**in_months(random.poisson(3, 30)), "price": 40},
                **goal,
            ),
        )
        return [*np.multiply(column(report, "parts", "order"), [size] * 4 + [1]), report.summary["expected_shortage"]]

    assert orders("t", 1000) == close(orders("kg", 1), 1e-7)


@pytest.mark.parametrize("seed", range(15))
def test_packs_that_do_not_fit_the_issues_equal_brute_force(seed):
    random = np.random.default_rng(seed)
    parts, cost, shortage, safe = [], np.zeros(1), np.zeros(1), np.ones(1)
    for _ in range(3):
        size, pack, owned, planned, price = random.integers([1, 1, 0, 0, 1], [5, 6, 6, 5, 9]).tolist()
        mean, bought = random.uniform(0.2, 2), pack * np.arange(70)
        issues = (owned + bought - planned) // size
        missing = np.maximum(np.arange(60) - issues[:, None], 0) @ stats.poisson.pmf(np.arange(60), mean)
        cost, shortage = np.add.outer(cost, price * bought).ravel(), np.add.outer(shortage, missing).ravel()
        safe = np.outer(safe, stats.poisson.cdf(issues, mean)).ravel()
        sizes = {"issue_size": size, "pack": pack, "on_hand": owned, "planned": planned}
        parts.append({**sizes, "demand": f"{5 * mean * size} /year", "price": price})
    spent = run("spares", depot(*parts, budget=10 * seed)).summary
    assert spent["expected_shortage"] == close(shortage[cost <= 10 * seed].min(), 1e-8)
    assert run("spares", depot(*parts, kit_risk=0.1)).summary["order_cost"] == cost[safe >= 0.9].min()


def test_planned_use_surplus_and_the_reorder_point():
    report = run(
        "spares",
        depot(
            {"demand": "1 /day", "planned": 30, "lead_time": "10 days", "on_hand": 29, "price": 2},
            {"demand": "5 /year", "on_hand": 10, "price": 50},
            {"demand": "1 /day", "repair_time": "2 days", "lead_time": "10 days", "price": 1},
        ),
    )
    first = report.tables["parts"][0]
    assert (first["mean_demand"], first["stock"]) == (close(113), 30 + stats.poisson.isf(0.05, 83))
    assert first["risk_now"] == 1
    assert column(report, "parts", "reorder_point") == [stats.poisson.isf(0.05, 10), None, None]
    assert (column(report, "parts", "surplus"), report.summary["surplus_value"]) == ([0, 7, 0], 350)


@pytest.mark.parametrize("seed", range(30))
def test_a_budget_with_critical_parts_equals_brute_force(seed):
    parts, cost, shortage, _ = small_store(seed)
    plain, budget = run("spares", depot(*parts)).tables["parts"], 10 * seed
    packs = np.indices([22] * 4).reshape(4, -1).T
    enough = [row["order"] // part["pack"] for row, part in zip(plain[:2], parts, strict=False)]
    lacking = max(plain[0]["cost"] + plain[1]["cost"] - budget, 0)
    allowed = (packs <= [*enough, 0, 0]).all(axis=1) if lacking else (packs >= [*enough, 0, 0]).all(axis=1)
    marked = [{**part, "critical": word} for part, word in zip(parts, ["так", "yes", "no", None], strict=True)]
    report = run("spares", depot(*marked, budget=budget))
    assert report.summary["budget_lacking"] == lacking
    assert report.summary["expected_shortage"] == close(shortage[allowed & (cost <= budget)].min(), 1e-8)
    assert (f"need {lacking:g} more" in report.headline) == (lacking > 0)


@pytest.mark.parametrize(("part", "keys"), [(in_months([0] * 12), {}), ({"issued": 0}, {"issued_in": "1 year"})])
def test_a_critical_part_that_was_never_issued_is_stocked_and_never_surplus(part, keys):
    report = run("spares", depot({**part, "critical": True, "on_hand": 9}, {**part, "on_hand": 9}, **keys))
    assert by_part(report, "stock") == {"p0": stats.nbinom.isf(0.05, 0.5, 1 / 1.2), "p1": 0}
    assert by_part(report, "mean_demand")["p0"] == close(0.1)
    assert (column(report, "parts", "surplus"), column(report, "parts", "pattern")) == ([0, 9], ["unused"] * 2)


def test_a_part_never_issued_shows_no_risk_on_the_terminal(shell, write):
    table = write("m.csv", "part,2025-01,2025-02,2025-03\nidle,0,0,0\nbusy,5,4,6\n")
    row = next(line for line in shell("spares", table, "--horizon", "1 month").out.splitlines() if " idle " in line)
    assert "%" not in row
    assert by_part(run("spares", table, horizon="1 month"), "risk")["idle"] == 0


def test_the_purchase_list_has_each_unit_beside_the_order(shell, write, tmp_path):
    sample = SAMPLES / "spares/depot.yaml"
    oil = next(row for row in run("spares", sample).tables["order"] if row["measure"] == "t")
    assert list(oil)[2:4] == ["order", "measure"]
    assert f"{oil['order']}  t " in shell("spares", sample).out
    shell("spares", sample, "--output", tmp_path / "order.html")
    assert ">t</td>" in (tmp_path / "order.html").read_text("utf-8")


@pytest.mark.parametrize("key", ["risk", "kit_risk"])
def test_a_percent_sign_that_was_dropped_is_warned_of(key):
    part = {"demand": "1 /day", "price": 1}
    assert warned(run("spares", depot(part, **{key: 0.5})), "If you meant 0.5 %, write 0.005")
    assert run("spares", depot(part, **{key: 0.49})).warnings == []


@pytest.mark.parametrize("key", ["pack", "issue_size"])
def test_a_size_of_zero_is_refused(key):
    assert f"{key}: " in refusal("spares", depot({"demand": "1 /day", key: 0}))


@pytest.mark.parametrize(
    ("codes", "keys"),
    [
        (("oil", "oil"), {}),
        (("old", "oil"), {"replaced": {"old": "oil"}}),
        (("OIL", "oil"), {"loose_codes": True}),
        (("oil", "oil"), {"parts": [{"part": "other", "demand": "0 /year"}], "add_unlisted": True}),
    ],
)
def test_a_bulk_shortage_is_counted_in_the_median_row_of_a_ledger(write, codes, keys):
    """Neither a receipt, a return, nor a month outside the span is among those rows."""
    rows = [f"{codes[1]},2024-12-26,issue,9"] * 60
    for month in range(1, 13):
        moves = [(0, "issue", 0.1), (0, "issue", 0.2), (1, "issue", 0.4), (1, "issue", month), (1, "receipt", 50)]
        moves.append((1, "return", 0.05))
        rows += [f"{codes[code]},2025-{month:02}-26,{move},{amount}" for code, move, amount in moves]
    ledger = write("l.csv", "\n".join(["part,date,movement,quantity", *rows]))
    given = {"history": ledger, "history_from": "2025-01", "horizon": "1 quarter"}
    found = by_part(run("spares", given | keys), "expected_shortage")
    sized = run("spares", given | keys | {"parts": [{"part": "oil", "issue_size": 3}]})
    assert max(found.values()) == close(10 * by_part(sized, "expected_shortage")["oil"])


def test_a_part_never_issued_is_not_drawn_as_safe(shell, write, tmp_path):
    months = write("m.csv", "part,2025-01,2025-02\nbrush,2,3\nshaft,0,0\n")
    shell("spares", months, "--horizon", "1 month", "--plot", tmp_path / "risks.svg")
    picture = (tmp_path / "risks.svg").read_text("utf-8")
    assert ("brush" in picture, "shaft" in picture) == (True, False)
