"""A plan in words, and the table of what it buys."""

from __future__ import annotations

from functools import partial

from locotool.commands.reliability.model import SystemModel
from locotool.commands.reliability.names import for_people, without_copy_number, words_for
from locotool.commands.reliability.planning import ChosenPlan, purchase_gains, purchases_of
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
    tables = _tables(model, plan)
    return Finding(_sentence(model, plan), figures, tables, _method(model), lambda: _charts(model, now, plan))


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


def _tables(model: SystemModel, plan: ChosenPlan) -> list[DraftTable]:
    """Where equal copies get the same thing, a person reads one row for them."""
    purchases = purchases_of(model, plan)
    by_element = partial(_columns, model, plan, [[node] for node in plan.bought])
    leading = partial(DraftTable, title=tr("Plan"), rows_shown=20, leads=True, totals=("cost",))
    if len(purchases) == len(plan.bought):
        return [leading("plan", build=by_element)]
    return [
        leading("purchases", build=partial(_columns, model, plan, purchases)),
        DraftTable("plan", tr("Plan, element by element"), by_element, on_page=False),
    ]


def _columns(model: SystemModel, plan: ChosenPlan, rows: list[list[int]]) -> list[Field]:
    offers, counts = [plan.bought[row[0]] for row in rows], list(map(len, rows))
    names, upgrades = [_name(model, row) for row in rows], [offer.upgrade for offer in offers]
    costs = [offer.cost * count for offer, count in zip(offers, counts, strict=True)]
    reliability = [offer.p * model.cause_p[row[0]] for offer, row in zip(offers, rows, strict=True)]
    places = [Field("count", tr("Places"), "count", counts, detail=Detail.KEY)] if len(rows) < len(plan.bought) else []
    label = tr("Copies in each") if places else tr("Copies in all")
    return [
        Field("element", tr("Element"), "text", names, detail=Detail.KEY),
        *places,
        Field("upgrade", tr("Upgrade"), "text", upgrades, detail=Detail.KEY, words=words_for(upgrades)),
        Field("copies", label, "count", [offer.copies for offer in offers], detail=Detail.KEY),
        Field("cost", tr("Cost"), "money", costs, detail=Detail.KEY),
        Field("reliability", tr("Its reliability then"), "probability", reliability),
    ]


def _name(model: SystemModel, purchase: list[int]) -> str:
    name = model.names[purchase[0]]
    return without_copy_number(name) if len(purchase) > 1 else name


def _charts(model: SystemModel, now: Importance, plan: ChosenPlan) -> list[Chart]:
    if not plan.bought:
        return []
    purchases, gains = purchase_gains(model, now, plan, _CHARTED)
    labels = [_label(model, plan, purchase) for purchase in purchases[:_CHARTED]]
    if others := purchases[_CHARTED:]:
        labels.append(tr("The other {count} together", count=len(others)))
    title = tr("What each purchase adds, the best value first")
    return [Chart(title, Axis(tr("Gain in the system's reliability")), Axis(""), [Series("bars", "", labels, gains)])]


def _label(model: SystemModel, plan: ChosenPlan, purchase: list[int]) -> str:
    offer, label = plan.bought[purchase[0]], _name(model, purchase)
    if offer.upgrade:
        label = f"{label}: {for_people(offer.upgrade)}"
    if offer.copies > 1:
        label = f"{label} × {offer.copies}"
    if len(purchase) > 1:
        return tr_count("{purchase}, in {count} place", "{purchase}, in {count} places", len(purchase), purchase=label)
    return label
