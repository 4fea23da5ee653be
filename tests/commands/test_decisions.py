"""Plans and orders of repair, against trying them all."""

import itertools
from random import Random

import numpy as np
import pytest

from locotool import run
from locotool.core.structure import fronts, plan_search
from tests.commands.truth_table import TruthTable, random_node
from tests.helpers import close, column, warned

NAMES = list("abcde")


def random_offers(random):
    """The elements, and each one's ways to be, as (cost, reliability)."""
    elements, ways = {}, []
    for name in NAMES:
        p, cost = random.choice([0.5, 0.7, 0.7, 0.9]), random.choice([2, 2, 3, 7])
        elements[name] = {"reliability": p, "cost": cost}
        ways.append([(0, p), (cost, 1 - (1 - p) ** 2)])
        if random.random() < 0.5:
            better, price = round(random.uniform(p, 0.99), 2), random.randint(1, 9)
            elements[name]["upgrades"] = [{"name": "new", "reliability": better, "cost": price}]
            ways[-1] += [(price, better), (2 * price, 1 - (1 - better) ** 2)]
    return elements, ways


def every_plan(seed):
    random = Random(seed)
    elements, ways = random_offers(random)
    structure = random_node(random, NAMES) if seed % 4 else {"series": ["a", {"at_least": 2, "of": list("bcde")}]}
    table, plans = TruthTable(NAMES, structure), np.array(list(itertools.product(*ways)))
    reliability = np.array([table.reliability(dict(zip(NAMES, plan[:, 1], strict=True))) for plan in plans])
    return {"elements": elements, "structure": structure}, plans[:, :, 0].sum(axis=1), reliability


@pytest.mark.parametrize("listed", [True, False], ids=["by efficient plans", "by branch and bound"])
@pytest.mark.parametrize("seed", range(50))
def test_plans_equal_brute_force(seed, listed, monkeypatch):
    if not listed:
        monkeypatch.setattr(fronts, "_MOST_CANDIDATES", 0)
    given, cost, reliability = every_plan(seed)
    budget, target = seed % 17, reliability[0] + 0.613 * (reliability.max() - reliability[0])
    report = run("reliability", given, budget=budget)
    best = reliability[cost <= budget].max()
    assert report.summary["plan_reliability"] == close(best)
    assert report.summary["plan_cost"] == sum(column(report, "plan", "cost")) == cost[reliability > best - 1e-13].min()
    cheapest = run("reliability", given, target=target).summary
    assert cheapest["plan_reliability"] >= target
    assert (cheapest["plan_cost"], cheapest["optimality_gap"]) == (cost[reliability >= target].min(), 0)


@pytest.mark.parametrize("seed", range(1, 20, 2))
def test_a_search_cut_short_gives_a_true_bound(seed, monkeypatch):
    monkeypatch.setattr(fronts, "_MOST_CANDIDATES", 0)
    monkeypatch.setattr(plan_search, "_MOST_EFFORT", 20_000)
    given, cost, reliability = every_plan(seed)
    found = run("reliability", given, budget=9).summary
    assert found["plan_cost"] <= 9
    assert found["plan_reliability"] >= reliability[cost <= 9].max() * (1 - found["optimality_gap"] - 1e-12)


def test_a_target_out_of_reach_is_said_to_be():
    report = run("reliability", {"elements": {"a": {"reliability": 0.5, "cost": 1}}, "target": 0.8})
    assert report.summary["plan_cost"] is None
    assert warned(report, "No plan meets the target")


@pytest.mark.parametrize("seed", range(30))
def test_order_of_repairs_equals_brute_force(seed):
    random = Random(seed)
    chances, hours = ({name: draw() for name in NAMES} for draw in (random.random, lambda: random.randint(1, 20)))
    structure, failed = random_node(random, NAMES), random.sample(NAMES, 4)
    table = TruthTable(NAMES, structure)

    def loss(order):
        now = [table.reliability(chances, **dict.fromkeys(order[step:], 0)) for step in range(4)]
        return sum(hours[name] * (table.reliability(chances) - each) for name, each in zip(order, now, strict=True))

    elements = {name: {"reliability": chances[name], "repair_time": f"{hours[name]} h"} for name in NAMES}
    report = run("reliability", {"elements": elements, "structure": structure, "failed": failed})
    assert loss(column(report, "restoration", "element")) == close(
        min(map(loss, itertools.permutations(failed))), abs=1e-12
    )
    assert report.summary["reliability_now"] == close(table.reliability(chances, **dict.fromkeys(failed, 0)))


def test_many_failed_elements_are_ordered_greedily_and_it_says_so():
    elements = {f"e{n}": 0.05 * n for n in range(1, 15)}
    report = run("reliability", {"elements": elements, "structure": {"parallel": [*elements]}, "failed": [*elements]})
    assert column(report, "restoration", "element") == [*elements][::-1]
    assert warned(report, "greedy")
