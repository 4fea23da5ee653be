"""What to do about a system: what-ifs, the plan for the money, the order of repairs, the cut sets."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from locotool.commands.reliability.model import Model
from locotool.core.arrays import Floats
from locotool.core.structure.importance import Importance, gain_by_order
from locotool.core.structure.system import System, meets, rise
from locotool.report import Detail, DraftTable, Field, Finding, unless_zero
from locotool.report.rounding import money, percent, plural, probability


class _Change(NamedTuple):
    """From one set of the elements' chances to another."""

    p: Floats
    q: Floats
    new_p: Floats
    new_q: Floats


def what_if(model: Model, now: Importance) -> Finding:
    """Better elements first, then twins in parallel."""
    p, q, system, actions = model.p, model.q, model.system, []
    baseline = _Change(p.copy(), q.copy(), p, q)
    baseline.p[model.used] = baseline.q[model.used] = 0.5
    split, sentence, after = {"qualitative": baseline}, "", None
    states = [(now.reliability, now.unreliability)]  # the system now, and after each step
    improved = twinned = 0.0 if model.improved or model.duplicated else None
    if nodes := list(model.improved):
        p, q = p.copy(), q.copy()
        p[nodes], q[nodes] = model.chances(list(model.improved.values()))
        if worse := [node for node in nodes if q[node] > model.q[node]]:
            model.notes.warn(f"improve makes these less reliable than they are: {model.named(worse)}.")
        states.append(system.chance(p, q))
        improved = _last_gain(states)
        actions.append(f"improving {model.named(nodes)}")
    if nodes := model.duplicated:
        chosen = np.isin(np.arange(len(p)), nodes)
        twins = split["quantitative"] = _Change(p, q, np.where(chosen, p + p * q, p), np.where(chosen, q * q, q))
        states.append(system.chance(twins.new_p, twins.new_q))
        twinned = _last_gain(states)
        actions.append(f"duplicating {model.named(nodes)}")
    if action := ", then ".join(actions):
        after = states[-1][0]
        sentence = f"{action[0].upper()}{action[1:]} gives {probability(after)}."
    figures = [
        Field("improvement_gain", "Gain from improving", "number", improved, detail=unless_zero(model.improved)),
        Field("quantitative_gain", "Gain from duplicating", "number", twinned, detail=unless_zero(model.duplicated)),
        Field("reliability_after", "Reliability after that", "probability", after),
    ]
    gains = DraftTable("gain", "Gains, by the number of elements acting together", lambda: _gain_columns(system, split))
    return Finding(sentence, figures, [gains])


def _last_gain(states: list[tuple[float, float]]) -> float:
    return float(rise(*np.array([*states[-2], *states[-1]])))


def _gain_columns(system: System, changes: dict[str, _Change]) -> list[Field]:
    rows = [
        (kind, *row) for kind, each in changes.items() for row in gain_by_order(system, each.p, each.q, rise(*each))
    ]
    return [
        Field("kind", "Kind", "text", [row[0] for row in rows]),
        Field("order", "Elements acting together", "count", [row[1] for row in rows]),
        Field("gain", "Gain", "number", [row[2] for row in rows]),
    ]


def plan(model: Model, now: Importance) -> Finding:
    budget, target = model.description.budget, model.description.target
    if budget is None and meets(now.reliability, target):
        return Finding(figures=_NO_PLAN)
    if not any(model.elements[node].cost is not None or model.elements[node].upgrades for node in model.used.tolist()):
        if budget is not None:
            model.notes.stop(model.description.at("budget"), "has nothing to buy; give elements a cost, or upgrades")
        return Finding(figures=_NO_PLAN)
    from locotool.commands.reliability.offers import Offers

    offers = Offers(model)
    if budget is None and not meets(best := offers.outcome(offers.most_reliable())[0], target):
        model.notes.warn(
            f"No plan meets the target: every upgrade and copy together gives {probability(best)}. "
            "Raise max_copies, or add upgrades."
        )
        return Finding("No plan meets the target.", _NO_PLAN, [DraftTable("plan", "Plan", lambda: offers.table([]))])
    chosen, gap = offers.best(budget, target or 1.0)
    reliability, unreliability, cost = offers.outcome(chosen)
    if reliability <= now.reliability and unreliability >= now.unreliability:
        chosen, cost = [0] * len(chosen), 0.0
    changed = plural(int(np.count_nonzero(chosen)), "element")
    sentence = f"Spend {money(cost)} on {changed} to reach {probability(reliability)}"
    if budget is None:
        sentence += ": the cheapest plan that meets the target." if not gap else ", which meets the target."
    elif not any(chosen):
        sentence = f"A budget of {money(budget)} buys no gain."
    else:
        sentence += "." if meets(reliability, target) else ", which is still below the target."
    if gap:
        model.notes.warn(f"The plan is the best found, not proven best; none is better by more than {percent(gap)}.")
    table = DraftTable("plan", "Plan", lambda: offers.table(chosen), rows_shown=20, leads=True)
    return Finding(sentence, _plan_figures(reliability, cost, gap), [table], "plan by exact search")


def _plan_figures(reliability: float | None, cost: float | None, gap: float | None) -> list[Field]:
    return [
        Field("plan_reliability", "Reliability with the plan", "probability", reliability),
        Field("plan_cost", "Cost of the plan", "money", cost),
        Field("optimality_gap", "Gap to the best plan, at most", "percent", gap, detail=unless_zero(gap)),
    ]


_NO_PLAN = _plan_figures(None, None, None)
_NOW = Field("reliability_now", "Reliability now, with the failures", "probability", None)


def restoration(model: Model) -> Finding:
    if not model.failed:
        return Finding(figures=[_NOW])
    from locotool.core.structure.restoration import EXACT_UP_TO, Outage

    times = [model.scale.of(model.elements[node].repair_time) for node in model.failed]
    if any(times) and (lacking := [node for node, time in zip(model.failed, times, strict=True) if time is None]):
        known = [time for time in times if time]
        model.notes.warn(f"No repair_time for {model.named(lacking)}: the mean of the others' is taken.")
        times = [time or sum(known) / len(known) for time in times]
    failed = np.array(model.failed)
    found = Outage(model.system, model.p, model.q, failed, np.array([time or 1.0 for time in times])).best_order()
    order = failed[found.order].tolist()
    if greedy := len(order) > EXACT_UP_TO:
        model.notes.warn(f"With over {EXACT_UP_TO} failed elements the order is greedy: good, but not proven best.")
    columns = [
        Field("step", "Step", "count", np.arange(len(order)) + 1, detail=Detail.KEY),
        Field("element", "Restore", "text", [model.names[node] for node in order], detail=Detail.KEY),
        Field("reliability", "Reliability after it", "probability", found.reliability[1:], detail=Detail.KEY),
    ]
    return Finding(
        f"With {plural(len(order), 'element')} failed it is {probability(found.reliability[0])}: "
        f"restore {model.names[order[0]]} first.",
        [_NOW._replace(value=found.reliability[0])],
        [DraftTable("restoration", "Order of repairs", lambda: columns, rows_shown=15, leads=True)],
        f"{'greedy' if greedy else 'exact'} order of repairs",
    )


def cut_sets(model: Model) -> Finding:
    if (most := model.description.cut_sets) is None:
        return Finding()
    from locotool.core.structure.cut_sets import TooManyCandidates, likeliest

    try:
        found = likeliest(model.system, model.q, most)
    except TooManyCandidates:
        model.notes.stop(
            model.description.at("cut_sets"), "is past the limit of the search in this structure; ask for fewer"
        )
    rows = [
        (math.prod(sorted(model.q[nodes].tolist())), ", ".join(sorted(model.names[node] for node in nodes)))
        for nodes in found
    ]
    rows.sort(key=lambda row: (-row[0], row[1]))
    columns = [
        Field("elements", "Fail together", "text", [row[1] for row in rows], detail=Detail.KEY),
        Field("probability", "Probability", "probability", [row[0] for row in rows], detail=Detail.KEY),
    ]
    return Finding(tables=[DraftTable("cut_sets", "The likeliest ways to fail", lambda: columns, rows_shown=20)])
