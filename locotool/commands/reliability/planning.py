"""The best plan for the money, or the cheapest that meets the target."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from locotool.commands.reliability.model import SystemModel
from locotool.core.arrays import Floats
from locotool.core.structure.importance import Importance
from locotool.core.structure.system import meets, rise
from locotool.language import tr
from locotool.report.rounding import money, percent, probability

if TYPE_CHECKING:
    from locotool.commands.reliability.offers import Offer


class ChosenPlan(NamedTuple):
    """With no figures where the target is out of reach."""

    bought: dict[int, Offer]  # by element
    reliability: float | None = None
    cost: float | None = None
    gap: float | None = None


def plan_of(model: SystemModel, now: Importance) -> ChosenPlan | None:
    budget, target = model.description.budget, model.description.target
    if budget is None and meets(now.reliability, target):
        return None
    if not any(model.elements[node].cost is not None or model.elements[node].upgrades for node in model.in_use):
        if budget is not None:
            model.notes.stop(
                model.description.at("budget"), tr("has nothing to buy; give elements a cost, or upgrades")
            )
        return None
    from locotool.commands.reliability.offers import Offers

    offers = Offers(model)
    if budget is None and not meets(best := offers.outcome(offers.most_reliable())[0], target):
        model.notes.warn(_out_of_reach(best, offers.ceiling(), target))
        return ChosenPlan({})
    bought, gap = offers.best(budget, target or 1.0)
    reliability, unreliability, cost = offers.outcome(bought)
    if reliability <= now.reliability and unreliability >= now.unreliability:
        bought, cost = {}, 0.0
    if gap:
        model.notes.warn(
            tr("The plan is the best found, not proven best; none is better by more than {gap}.", gap=percent(gap))
        )
    if budget is not None and unreliability > 0:
        _warn_of_money_left(model, now, bought, budget - cost)
    return ChosenPlan(bought, reliability, cost, gap)


def _out_of_reach(best: float, ceiling: float, target: float | None) -> str:
    if meets(ceiling, target):
        return tr(
            "No plan meets the target: every upgrade and copy together gives {reliability}. Raise max_copies, or add "
            "upgrades.",
            reliability=probability(best),
        )
    return tr(
        "No plan meets the target: every upgrade and copy together gives {reliability}, and no number of copies passes "
        "{ceiling}. Add upgrades, give a cost to the elements that have none, or remove a common cause.",
        reliability=probability(best),
        ceiling=probability(ceiling),
    )


def _warn_of_money_left(model: SystemModel, now: Importance, bought: dict[int, Offer], left: float) -> None:
    """A limit that the file sets is taken to be meant, unless it leaves most of the budget."""
    from locotool.commands.reliability.offers import most_copies

    given, held_back = model.description, []
    for node in model.in_use:
        element, offer = model.elements[node], bought.get(node)
        price, copies = (offer.price, offer.copies) if offer else (element.cost, 1)
        is_meant = (element.max_copies or given.given("max_copies")) and left <= (given.budget or 0) / 2
        helps = now.significance[node] > 0 and (offer.q if offer else model.q[node]) > 0 and given.twin_share < 1
        if price is not None and price <= left and copies == most_copies(model, node) and helps and not is_meant:
            held_back.append(node)
    if held_back and left > 0:
        model.notes.warn(
            tr(
                "{where}: {left} is left unspent, which would buy more copies of {names} but for max_copies. If there "
                'is room for them, raise it, as in "max_copies: {copies}".',
                where=given.at("budget").in_words(),
                left=money(left),
                names=model.named(held_back),
                copies=str(most_copies(model, held_back[0]) + 1),
            )
        )


def purchase_gains(model: SystemModel, now: Importance, plan: ChosenPlan, most: int) -> tuple[list[int], Floats]:
    """The purchases, the best value first, and what each adds to those before it. Past `most`, the rest are one."""
    nodes = np.array(list(plan.bought))
    cost, p, q = np.array([(offer.cost, offer.p, offer.q) for offer in plan.bought.values()]).T
    alone = now.significance[nodes] * rise(model.p[nodes], model.q[nodes], p, q)
    order = np.argsort(-alone / cost, kind="stable")
    made = np.argsort(order)[:, None] < np.unique([*range(min(most, len(order)) + 1), len(order)])
    step_p, step_q = (np.repeat(side[:, None], made.shape[1], axis=1) for side in (model.p, model.q))
    step_p[nodes], step_q[nodes] = np.where(made, p[:, None], step_p[nodes]), np.where(made, q[:, None], step_q[nodes])
    works, fails = model.system.chances(lambda some: (step_p[:, some], step_q[:, some]), made.shape[1])
    return nodes[order].tolist(), rise(works[:-1], fails[:-1], works[1:], fails[1:])
