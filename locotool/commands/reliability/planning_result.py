"""A plan in words, and the table of what it buys."""

from __future__ import annotations

import re

from locotool.commands.reliability.model import SystemModel
from locotool.commands.reliability.planning import ChosenPlan, purchase_gains
from locotool.core.structure.importance import Importance
from locotool.core.structure.system import meets
from locotool.language import tr, tr_count
from locotool.report import Axis, Chart, Detail, DraftTable, Field, Finding, Series, unless_zero
from locotool.report.rounding import money, probability

_CHARTED = 15


def plan_finding(model: SystemModel, now: Importance, plan: ChosenPlan | None) -> Finding:
    _, reliability, cost, gap = plan or ChosenPlan({})
    figures = [
        Field("plan_reliability", tr("Reliability with the plan"), "probability", reliability),
        Field("plan_cost", tr("Cost of the plan"), "money", cost),
        Field("optimality_gap", tr("Gap to the best plan, at most"), "percent", gap, detail=unless_zero(gap)),
    ]
    if plan is None:
        return Finding(figures=figures)
    table = DraftTable("plan", tr("Plan"), lambda: _columns(model, plan), rows_shown=20, leads=True, totals=("cost",))
    return Finding(_sentence(model, plan), figures, [table], _method(model), lambda: _charts(model, now, plan))


def _method(model: SystemModel) -> str:
    unpriced = [
        node for node in model.in_use if model.elements[node].cost is None and not model.elements[node].upgrades
    ]
    if unpriced:
        return tr(
            "The plan is found by exact search; with no cost, nothing is bought for {names}.",
            names=model.named(unpriced),
        )
    return tr("The plan is found by exact search.")


def _sentence(model: SystemModel, plan: ChosenPlan) -> str:
    budget, target = model.description.budget, model.description.target
    if plan.reliability is None or plan.cost is None:
        return tr("No plan meets the target.")
    if budget is not None and not plan.bought:
        return tr("A budget of {budget} buys no gain.", budget=money(budget))
    spend = tr_count(
        "Spend {cost} on {count} element to reach {reliability}.",
        "Spend {cost} on {count} elements to reach {reliability}.",
        len(plan.bought),
        cost=money(plan.cost),
        reliability=probability(plan.reliability),
    )
    if target is None:
        return spend
    if not meets(plan.reliability, target):
        verdict = tr("That is still below the target.")
    elif budget is None and not plan.gap:
        verdict = tr("That is the cheapest plan that meets the target.")
    else:
        verdict = tr("That meets the target.")
    return f"{spend} {verdict}"


def _columns(model: SystemModel, plan: ChosenPlan) -> list[Field]:
    offers = plan.bought.values()
    reliability = [offer.p * model.cause_p[node] for node, offer in plan.bought.items()]
    return [
        Field("element", tr("Element"), "text", [model.names[node] for node in plan.bought], detail=Detail.KEY),
        Field(
            "upgrade",
            tr("Upgrade"),
            "text",
            [offer.upgrade for offer in offers],
            detail=Detail.KEY,
            words=_unnamed(plan),
        ),
        Field("copies", tr("Copies in all"), "count", [offer.copies for offer in offers], detail=Detail.KEY),
        Field("cost", tr("Cost"), "money", [offer.cost for offer in offers], detail=Detail.KEY),
        Field("reliability", tr("Its reliability then"), "probability", reliability),
    ]


def _unnamed(plan: ChosenPlan) -> dict[str, str]:
    """An upgrade with no name goes by its number."""
    found = (re.fullmatch("upgrade ([0-9]+)", offer.upgrade or "") for offer in plan.bought.values())
    return {each[0]: tr("upgrade {number}", number=each[1]) for each in found if each}


def _charts(model: SystemModel, now: Importance, plan: ChosenPlan) -> list[Chart]:
    if not plan.bought:
        return []
    nodes, gains = purchase_gains(model, now, plan, _CHARTED)
    labels, words = [], _unnamed(plan)
    for node in nodes[:_CHARTED]:
        offer, name = plan.bought[node], model.names[node]
        what = f"{name}: {words.get(offer.upgrade, offer.upgrade)}" if offer.upgrade else name
        labels.append(f"{what} × {offer.copies}" if offer.copies > 1 else what)
    if others := nodes[_CHARTED:]:
        labels.append(tr("The other {count} together", count=len(others)))
    title = tr("What each purchase adds, the best value first")
    return [Chart(title, Axis(tr("Gain in the system's reliability")), Axis(""), [Series("bars", "", labels, gains)])]
