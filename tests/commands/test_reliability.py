import math
from random import Random

import numpy as np
import pytest
from scipy import integrate, stats

from locotool import run
from locotool.core.structure import extraction, network, tangle
from tests.commands.truth_table import TruthTable, random_node
from tests.helpers import SAMPLES, close, column, refusal, warned


def test_worked_example():
    report = run("reliability", SAMPLES / "reliability/fuel_system.yaml")
    expected = {
        "reliability": 0.43092,
        "baseline": 0.03125,
        "qualitative_gain": 0.39967,
        "reliability_after": 0.6722352,
    }
    assert {key: report.summary[key] for key in expected} == close(expected)
    assert report.summary["most_significant"] == "coarse_filter"
    assert column(report, "elements", "weight") == [0.0625] * 5
    assert column(report, "elements", "rank") == [1, 2, 3, 3, 5]


@pytest.mark.parametrize("seed", range(150))
def test_tangled_structure_equals_its_truth_table(seed, monkeypatch):
    if seed % 2:
        monkeypatch.setattr(extraction, "_LARGE", 0)
    random = Random(seed)
    names = [f"e{index}" for index in range(random.randint(3, 9))]
    chances = {name: round(random.uniform(0.05, 0.99), 3) for name in names}
    blocks = {name: random_node(random, names, 2) for name in ("left", "right")}
    structure = random_node(random, [*names, *blocks])
    table = TruthTable(names, structure, blocks)
    report = run("reliability", {"elements": chances, "blocks": blocks, "structure": structure, "cut_sets": 6})
    whole, halves = table.reliability(chances), dict.fromkeys(names, 0.5)
    assert report.summary["reliability"] == close(whole)
    for row in report.tables["elements"]:
        name = row["element"]
        p, sure, dead = chances[name], table.reliability(chances, **{name: 1}), table.reliability(chances, **{name: 0})
        expected = {
            "weight": table.reliability(halves, **{name: 1}) - table.reliability(halves, **{name: 0}),
            "significance": sure - dead,
            "contribution": whole - dead,
            "duplication_gain": table.reliability(chances, **{name: 1 - (1 - p) ** 2}) - whole,
            "improvement_potential": sure - whole,
            "criticality": (sure - dead) * (1 - p) / (1 - whole),
            "diagnostic": (1 - p) * (1 - dead) / (1 - whole),
            "risk_achievement": (1 - dead) / (1 - whole),
        }
        assert {key: row[key] for key in expected} == close(expected, 1e-7, 1e-11)
        assert row["risk_reduction"] == (close((1 - whole) / (1 - sure), 1e-6) if sure < 1 - 1e-13 else None)
    inner = [TruthTable(names, node).reliability(chances) for node in blocks.values()]
    assert column(report, "blocks", "reliability") == close(inner)
    cuts = {", ".join(sorted(cut)): math.prod(1 - chances[name] for name in cut) for cut in table.minimal_cuts()}
    assert column(report, "cut_sets", "probability") == close(sorted(cuts.values(), reverse=True)[:6])
    assert [cuts[cut] for cut in column(report, "cut_sets", "elements")] == close(
        column(report, "cut_sets", "probability")
    )


@pytest.mark.parametrize("need", range(1, 10))
def test_voting_group_is_binomial(need):
    given = {"elements": {"a": {"reliability": 0.7, "count": 9}}, "structure": {"at_least": need, "of": ["a"]}}
    report = run("reliability", given)
    row, fails = report.tables["elements"][4], stats.binom.cdf(need - 1, 9, 0.7)
    assert (row["element"], report.summary["unreliability"]) == ("a[5]", close(fails))
    assert row["significance"] == close(stats.binom.pmf(need - 1, 8, 0.7))
    assert row["risk_achievement"] == close(stats.binom.cdf(need - 1, 8, 0.7) / fails)


@pytest.mark.parametrize("structure", [{"parallel": ["a"]}, {"cuts": [["a"], ["a", "b"]]}])
def test_tiny_unreliability_keeps_its_digits(structure):
    elements = {"a": {"unreliability": 1e-7, "count": 3}, "b": 0.5}
    assert run("reliability", {"elements": elements, "structure": structure}).summary["unreliability"] == close(1e-21)


def test_ladder_network_against_a_transfer_matrix():
    rungs, p = 60, 0.9
    links = [
        [f"{side}{n}", f"{side}{n + 1}", f"link[{2 * n + k}]"] for n in range(rungs) for k, side in ((1, "a"), (2, "b"))
    ]
    links += [[f"a{n}", f"b{n}", f"link[{2 * rungs + n + 1}]"] for n in range(rungs + 1)]
    both, one = p, 1 - p
    for _ in range(rungs):
        single = both * 2 * p * (1 - p) + one * p
        both, one = both * p * p + single * p, single * (1 - p)
    links += [[f"a{rungs}", "t", "sure"], [f"b{rungs}", "t", "sure"]]
    elements = {"link": {"reliability": p, "count": 3 * rungs + 1}, "sure": 1}
    given = {"elements": elements, "structure": {"network": {"from": "a0", "to": "t", "links": links}}}
    assert run("reliability", given).summary["reliability"] == close(both + one)


@pytest.mark.parametrize("shared", [False, True])
def test_chain_of_ten_thousand_blocks(shared):
    blocks = {f"b{n}": {"series": [f"e[{n + 1}]", f"b{n + 1}", *["common"] * shared]} for n in range(10_000)}
    elements = {"e": {"reliability": 0.9999, "count": 10_000}, "common": 0.5}
    given = {"elements": elements, "blocks": blocks | {"b10000": "common"}, "structure": "b0"}
    assert run("reliability", given).summary["reliability"] == close(0.5 * 0.9999**10_000)


def test_gain_splits_into_the_coefficients_of_the_polynomial():
    chances = {"a": 0.8, "b": 0.6, "c": 0.9}
    given = {"elements": chances, "structure": {"series": ["c", {"parallel": ["a", "b"]}]}}
    report = run("reliability", given, improve={"c": 0.95}, duplicate=["a", "c"])
    s = np.polynomial.Polynomial([0, 1])
    qualitative = (0.5 + 0.4 * s) * (1 - (0.5 - 0.3 * s) * (0.5 - 0.1 * s))
    quantitative = (0.95 + 0.0475 * s) * (1 - (0.2 - 0.16 * s) * 0.4)
    assert column(report, "gain", "gain") == close([*qualitative.coef[1:], *quantitative.coef[1:]])
    assert report.summary["improvement_gain"] == close(0.05 * 0.92)
    assert report.summary["quantitative_gain"] == close(quantitative(1) - quantitative(0))


def test_lives_and_ages():
    elements = {"a": {"mtbf": "900 h"}, "b": {"life": {"law": "weibull", "scale": "700 h", "shape": 3}, "age": "400 h"}}
    given = {"elements": elements, "structure": {"parallel": ["a", "b"]}, "mission": "200 h", "target": 0.99}

    def reliability(hours):
        return 1 - (1 - math.exp(-hours / 900)) * (1 - math.exp((4 / 7) ** 3 - ((400 + hours) / 700) ** 3))

    report = run("reliability", given)
    assert (report.summary["reliability"], report.attention) == (close(reliability(200)), True)
    assert report.summary["mean_life"] == close(integrate.quad(reliability, 0, 50_000, limit=200)[0], 1e-7)
    assert reliability(report.summary["mission_at_target"]) == close(0.99)
    assert column(report, "curve", "reliability") == close(list(map(reliability, column(report, "curve", "mission"))))


def test_included_file_keeps_its_own_unit(write):
    write("parts/cooling.yaml", "unit: 1000 km\nelements:\n  fan: {mtbf: 100}\n")
    whole = write(
        "whole.yaml", "mission: 10000 km\nelements: {a: 0.5}\nblocks:\n  cooling: {file: parts/cooling.yaml}\n"
    )
    report = run("reliability", whole)
    assert column(report, "elements", "element") == ["a", "cooling.fan"]
    assert report.summary["reliability"] == close(0.5 * math.exp(-0.1))


def test_a_file_that_includes_itself_is_refused(write):
    write("b.yaml", "blocks: {back: {file: a.yaml}}")
    assert "includes itself: a.yaml -> b.yaml -> a.yaml" in refusal(
        "reliability", write("a.yaml", "blocks: {x: {file: b.yaml}}")
    )


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"structure": {"series": ["pump", "valv"]}}, 'did you mean "valve"?'),
        ({"blocks": {"x": {"series": ["y"]}, "y": {"series": ["x"]}}}, "cycle: x -> y -> x"),
        ({"structure": {"at_least": 3, "of": ["pump", "valve"]}}, "from 1 to 2, the number of members"),
        ({"elements": {"pump": 1.2}}, "not a probability"),
        ({"elements": {"pump": {"mtbf": "9 h"}}}, "mission: is needed"),
        ({"elements": {"pump": {"reliability": 0.9, "mtbf": "9 h"}}}, "keep one"),
        ({"elements": {"pump": {"reliability": 0.9, "count": 100_001}}}, "limit of 100,000"),
        ({"duplicate": ["pomp"]}, 'did you mean "pump"?'),
        ({"budget": 10}, "nothing to buy"),
    ],
)
def test_refusals(keys, words):
    assert words in refusal("reliability", {"elements": {"pump": 0.9, "valve": 0.8}, **keys})


def test_unused_element_is_warned_of():
    assert warned(run("reliability", {"elements": {"pump": 0.9, "valve": 0.8}, "structure": "pump"}), "valve")


@pytest.mark.parametrize("path", ["networks", "paths"])
def test_a_structure_past_the_node_limit_is_refused(path, monkeypatch):
    monkeypatch.setattr(network, "MOST_NODES", 3000)
    monkeypatch.setattr(tangle, "MOST_NODES", 3000)
    monkeypatch.setattr(tangle, "_ALLOWANCES", (2000,))
    random, names = Random(1), [f"e[{n + 1}]" for n in range(45)]
    links = [[*pair, name] for pair, name in zip(((a, b) for a in range(10) for b in range(a)), names, strict=True)]
    structure = {"network": {"from": 0, "to": 9, "links": links}}
    if path == "paths":
        structure = {"paths": [random.sample(names, 4) for _ in range(60)]}
    given = {"elements": {"e": {"reliability": 0.9, "count": 45}}, "structure": structure}
    assert "decision-diagram nodes" in refusal("reliability", given)


def test_a_diagram_built_on_several_threads_gives_the_same_digits_as_on_one(monkeypatch):
    monkeypatch.setattr(tangle, "MOST_NODES", 1_000_000)
    monkeypatch.setattr(tangle, "_ALLOWANCES", (2000,))
    monkeypatch.setattr(extraction, "_LARGE", 0)
    random, names = Random(2), [f"e[{n + 1}]" for n in range(24)]
    structure = {"paths": [random.sample(names, 4) for _ in range(40)]}
    given = {"elements": {"e": {"reliability": 0.6, "count": 24}}, "structure": structure}
    on_several = run("reliability", given)
    monkeypatch.setattr(tangle, "_THREADS", 1)
    assert on_several.tables == run("reliability", given).tables
