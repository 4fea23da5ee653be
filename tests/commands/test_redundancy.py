"""Standby, common causes, twins and repair, against enumeration and simulation."""

import itertools
import json
import math
from random import Random

import numpy as np
import pytest
from scipy import integrate, stats

from locotool import run
from tests.commands.truth_table import TruthTable, random_node, works
from tests.helpers import close, column, refusal, warned

NAMES = list("abcde")
LAWS = {
    "wear": ({"law": "weibull", "scale": 700, "shape": 2.5}, stats.weibull_min(2.5, scale=700)),
    "early": ({"law": "weibull", "scale": 900, "shape": 0.6}, stats.weibull_min(0.6, scale=900)),
    "lognormal": ({"law": "lognormal", "median": 500, "sigma": 1.2}, stats.lognorm(1.2, scale=500)),
    "threshold": ({"law": "weibull", "scale": 300, "shape": 1.5, "threshold": 200}, stats.weibull_min(1.5, 200, 300)),
    "constant": ({"law": "exponential", "mean": 600}, stats.expon(scale=600)),
}


def by_element(report, field):
    return {row["element"]: row[field] for row in report.tables["elements"]}


@pytest.mark.parametrize("name", LAWS)
def test_standby_agrees_with_simulation(name):
    life, law = LAWS[name]
    element = {"life": life, "age": 250, "standby": 2, "switch": 0.9, "duty": 0.5}
    summary = run("reliability", {"unit": "h", "mission": 2000, "elements": {"pump": element}}).summary
    random, size = np.random.default_rng(1), 200_000
    first = law.isf(random.random(size) * law.sf(250)) - 250
    switched = np.cumprod(random.random((2, size)) < 0.9, axis=0)
    lasts = (first + (switched * law.rvs((2, size), random_state=random)).sum(axis=0)) / 0.5
    assert summary["reliability"] == close((lasts > 2000).mean(), abs=0.004)
    assert summary["mean_life"] == close(lasts.mean(), abs=4 * lasts.std() / math.sqrt(size))


@pytest.mark.parametrize(("shape", "mission"), [(0.7, 50), (2, 0.1), (2, 700), (6, 2500)])
def test_gamma_spares_add_their_shapes(shape, mission):
    element = {"life": {"law": "gamma", "shape": shape, "scale": 100}, "standby": 3}
    summary = run("reliability", {"unit": "h", "mission": mission, "elements": {"pump": element}}).summary
    assert summary["unreliability"] == close(stats.gamma.cdf(mission, 4 * shape, scale=100), 1e-4)
    assert summary["mean_life"] == close(400 * shape, 1e-4)


def test_a_plain_reliability_with_spares_has_a_constant_rate():
    report = run("reliability", {"elements": {"pump": {"unreliability": 1e-7, "standby": 2}}})
    assert report.summary["unreliability"] == close(1e-21 / 6, 1e-6)
    report = run("reliability", {"elements": {"pump": {"reliability": 0.8, "standby": 1, "switch": 0.9}}})
    assert by_element(report, "reliability") == close({"pump": 0.8 * (1 - 0.9 * math.log(0.8))})


@pytest.mark.parametrize("seed", range(30))
def test_common_causes_agree_with_enumeration(seed):
    random = Random(seed)
    chances = {name: round(random.uniform(0.3, 0.99), 3) for name in NAMES}
    block = {"series": ["a", {"parallel": ["b", "d"]}]}
    structure = {"at_least": random.randint(1, 3), "of": ["block", random_node(random, NAMES), {"parallel": NAMES}]}
    groups = {"dirt": (["a", "b", "c"], 0.2), "frost": (["d", "e"], random.random())}
    causes = {name: max(map(chances.get, members)) ** share for name, (members, share) in groups.items()}
    cause_of = {member: name for name, (members, _) in groups.items() for member in members}
    own = {name: chances[name] / causes[cause_of[name]] for name in NAMES} | causes
    with_causes = {f"{name}!": {"series": [name, cause_of[name]]} for name in NAMES}
    table = TruthTable([*own], marked(structure), with_causes | {"block": marked(block)})
    given = {"elements": chances, "blocks": {"block": block}, "structure": structure, "cut_sets": 4}
    given["common_causes"] = [{"name": key, "elements": each, "share": share} for key, (each, share) in groups.items()]
    report, whole = run("reliability", given, improve={"a": chances["a"] * 0.9}), table.reliability(own)
    assert report.summary["reliability"] == close(whole)
    assert report.summary["reliability_after"] == close(table.reliability(own, a=own["a"] * 0.9))
    assert by_element(report, "reliability") == close(chances | causes)
    potential = {name: table.reliability(own, **{name: 1}) - whole for name in own}
    assert by_element(report, "improvement_potential") == close(potential, abs=1e-12)
    twins = {name: table.reliability(own, **{name: 1 - (1 - own[name]) ** 2}) - whole for name in NAMES}
    gains = by_element(report, "duplication_gain")
    assert [gains.pop(cause) for cause in causes] == [None, None]
    assert gains == close(twins, abs=1e-12)
    cuts = sorted((math.prod(1 - own[name] for name in cut) for cut in table.minimal_cuts()), reverse=True)
    assert column(report, "cut_sets", "probability") == close(cuts[:4])
    assert column(report, "blocks", "reliability") == close(
        [TruthTable([*own], marked(block), with_causes).reliability(own)]
    )


def marked(node):
    """The same structure, over each element with its cause."""
    if isinstance(node, dict):
        return {key: marked(inner) for key, inner in node.items()}
    if isinstance(node, list):
        return [marked(each) for each in node]
    return f"{node}!" if node in NAMES else node


def test_a_common_cause_follows_the_mission():
    given = {"unit": "h", "mission": 100, "elements": {"pump": {"mtbf": 1000, "count": 2}}}
    given |= {"structure": {"parallel": ["pump"]}, "common_causes": [{"elements": "pump", "share": 0.2}]}
    assert run("reliability", given).summary["mean_life"] == close(2 * 1000 - 1000 / 1.8, 1e-7)


def aged_offers(random, share):
    """The elements, and each one's ways to be, as (cost, reliability)."""

    def together(first, new, copies):
        cause = new**share
        return first if copies == 1 else cause * (1 - (1 - first / cause) * (1 - new / cause) ** (copies - 1))

    elements, ways = {}, []
    for name in NAMES[:4]:
        scale, age, duty = random.uniform(150, 400), random.choice([0, 100, 300]), random.choice([1, 0.5])
        cost, law = random.randint(1, 5), stats.weibull_min(2, scale=scale)
        old, new = law.sf(age + 100 * duty) / law.sf(age), law.sf(100 * duty)
        elements[name] = {
            "life": {"law": "weibull", "scale": scale, "shape": 2},
            "age": age,
            "duty": duty,
            "cost": cost,
        }
        ways.append([((copies - 1) * cost, together(old, new, copies)) for copies in (1, 2, 3)])
        if random.random() < 0.4:
            elements[name]["upgrades"], better = [{"mtbf": 2000, "cost": 4}], math.exp(-100 * duty / 2000)
            ways[-1] += [(4 * copies, together(better, better, copies)) for copies in (1, 2, 3)]
    return elements, ways


@pytest.mark.parametrize("seed", range(30))
def test_plans_with_aged_elements_equal_brute_force(seed):
    random, names, share = Random(seed), NAMES[:4], 0.15 * (seed % 2)
    elements, ways = aged_offers(random, share)
    structure = random_node(random, names) if seed % 3 else {"series": names}
    table, plans = TruthTable(names, structure), np.array(list(itertools.product(*ways)))
    cost = plans[:, :, 0].sum(axis=1)
    reliability = np.array([table.reliability(dict(zip(names, plan[:, 1], strict=True))) for plan in plans])
    given = {"unit": "h", "mission": 100, "elements": elements, "structure": structure, "max_copies": 3}
    report = run("reliability", given, budget=3 + seed % 9, twin_share=share, duplicate=["a"])
    assert report.summary["plan_reliability"] == close(reliability[cost <= 3 + seed % 9].max())
    now = {name: each[0][1] for name, each in zip(names, ways, strict=True)}
    twinned = table.reliability(now, a=ways[0][1][1])
    assert report.summary["reliability_after"] == close(twinned)
    assert by_element(report, "duplication_gain").get("a", 0) == close(twinned - reliability[0], abs=1e-12)


def test_renewal_is_offered_where_it_is_nearly_as_good_as_a_twin():
    def with_shape(shape):
        cooler = {"life": {"law": "weibull", "scale": 1000, "shape": shape}, "age": 900}
        return run("reliability", {"unit": "h", "mission": 100, "elements": {"cooler": cooler, "hose": 0.99}})

    gain = 0.99 * (math.exp(-(0.1**3)) - math.exp(0.9**3 - 1))
    assert by_element(with_shape(3), "renewal_gain") == {"cooler": close(gain), "hose": None}
    assert "replacing cooler" in with_shape(3).headline
    assert "replacing" not in with_shape(1.1).headline


def test_a_twin_never_harms_a_part_that_has_run_in():
    element = {"life": {"law": "weibull", "scale": 1000, "shape": 0.3}, "age": 50_000}
    given = {"unit": "h", "mission": 100, "elements": {"a": element}, "twin_share": 0.5, "duplicate": ["a"]}
    assert run("reliability", given).summary["quantitative_gain"] == close(0, abs=1e-15)


def test_stops_in_a_year_agree_with_simulation():
    structure = {"paths": [["a", "d"], ["b", "e"], ["a", "c", "e"], ["b", "c", "d"]]}
    means, repairs, years = [300, 500, 400, 900, 700], [60, 30, 80, 90, 120], 3000
    elements = {
        name: {
            "life": {"law": "weibull", "mean": f"{mean * 10} km", "shape": 2},
            "duty": 0.5,
            "repair_time": f"{time} h",
        }
        for name, mean, time in zip(NAMES, means, repairs, strict=True)
    }
    report = run(
        "reliability", {"mission": "100 km", "usage": "480 km/day", "elements": elements, "structure": structure}
    )
    random, turns = np.random.default_rng(2), []
    for mean, time in zip(means, repairs, strict=True):
        size = round(1.1 * years * 8760 / (mean + time))
        spells = [random.weibull(2, size) * mean / math.gamma(1.5), random.exponential(time, size)]
        turns.append(np.column_stack(spells).ravel().cumsum())
    moments = np.concatenate(turns)
    order = np.argsort(moments)[: np.count_nonzero(moments < years * 8760)]
    whose, moments = np.repeat(NAMES, list(map(len, turns)))[order], moments[order]
    up = works(structure, {name: np.cumsum(whose == name) % 2 == 0 for name in NAMES})
    stopped_by = whose[1:][up[:-1] & ~up[1:]]
    assert report.summary["stops_per_year"] == close(len(stopped_by) / years, 0.03)
    assert report.summary["downtime_per_year"] == close(np.diff(moments)[~up[:-1]].sum() / years, 0.04)
    assert report.summary["availability"] == close(1 - report.summary["downtime_per_year"] / 8760)
    assert by_element(report, "stop_share") == close({name: (stopped_by == name).mean() for name in NAMES}, abs=0.01)


@pytest.mark.parametrize(
    ("keys", "element", "availability", "words"),
    [
        ({}, {}, 1000 / 1024, "24 a day"),
        ({"usage": "12 h/day"}, {}, 2000 / 2024, "mended on its own."),
        ({"mission": "100 km"}, {"mtbf": "1000 km"}, None, "usage"),
        ({}, {"standby": 1}, None, "not found with standby"),
        ({}, {"mtbf": None, "reliability": 0.9}, None, "needs a rate"),
    ],
)
def test_repair_times_never_fail_or_warn(shell, write, keys, element, availability, words):
    given = {"mission": "10 h", "elements": {"a": {"mtbf": "1000 h", "repair_time": "1 day"} | element}} | keys
    report = run("reliability", given)
    assert (report.summary["availability"], report.warnings) == (availability and close(availability), [])
    assert words in " ".join(shell("reliability", write("a.yaml", json.dumps(given))).out.split())


def test_duty_counts_in_the_mean_life():
    element = {"life": {"law": "weibull", "scale": 700, "shape": 3}, "age": 300, "duty": 0.25}
    summary = run("reliability", {"unit": "h", "mission": 400, "elements": {"a": element}}).summary
    law = stats.weibull_min(3, scale=700)
    assert summary["reliability"] == close(law.sf(400) / law.sf(300))
    assert summary["mean_life"] == close(4 * integrate.quad(law.sf, 300, 5000)[0] / law.sf(300), 1e-7)


def test_a_cause_limits_what_improve_does():
    given = {"elements": {"a": 0.8, "b": 0.8}, "common_causes": [{"elements": ["a", "b"], "share": 0.5}]}
    report = run("reliability", given, improve={"a": 0.99})
    assert report.summary["reliability_after"] == close(0.8)
    assert warned(report, "limits what improve does for a")


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        (
            "common_causes:\n- {name: x, elements: [a, b], share: 0.1}\n- {elements: [a], share: 0.1}",
            ":4: common_causes",
        ),
        ("common_causes:\n- {elements: [a, bb], share: 0.1}", ':3: common_causes[0].elements[1]: "bb" is no element'),
        ("common_causes:\n- {elements: [a, b], share: 10}", 'write "10%"'),
        ("common_causes:\n- {elements: [a, b], beta: 0.1}", 'did you mean "share"'),
        ("common_causes:\n- {name: x, elements: [a, b], share: 0.1}\nduplicate: x", "is a common cause"),
        ("twin_share: -0.1", ":2: twin_share"),
    ],
)
def test_refusals(write, lines, words):
    assert words in refusal("reliability", write("a.yaml", f"elements: {{a: 0.9, b: 0.9}}\n{lines}"))
