"""The best plan for the money, or the cheapest that meets the target."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from locotool.commands.reliability.model import SystemModel
from locotool.commands.reliability.names import without_copy_number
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
    plan = ChosenPlan(bought, reliability, cost, gap)
    if budget is not None and unreliability > 0:
        _warn_of_money_left(model, now, plan, budget)
    return plan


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


def _warn_of_money_left(model: SystemModel, now: Importance, plan: ChosenPlan, budget: float) -> None:
    """A limit that the file sets is taken to be meant where the plan meets a target, with most of the budget."""
    from locotool.commands.reliability.offers import most_copies

    given, left, held_back = model.description, budget - (plan.cost or 0.0), []
    is_enough = given.target and meets(plan.reliability or 0.0, given.target) and left <= budget / 2
    for node in model.in_use:
        element, offer = model.elements[node], plan.bought.get(node)
        price, copies = (offer.price, offer.copies) if offer else (element.cost, 1)
        is_meant = is_enough and (element.max_copies or given.given("max_copies"))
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


def purchases_of(model: SystemModel, plan: ChosenPlan) -> list[list[int]]:
    """Copies of one element that get the same thing are one purchase."""
    alike: dict[tuple[str, str | None, int], list[int]] = {}
    for node, offer in plan.bought.items():
        alike.setdefault((without_copy_number(model.names[node]), offer.upgrade, offer.copies), []).append(node)
    return list(alike.values())


def purchase_gains(model: SystemModel, now: Importance, plan: ChosenPlan, most: int) -> tuple[list[list[int]], Floats]:
    """The purchases, the best value first, and what each adds to those before it. Past `most`, the rest are one."""
    purchases = purchases_of(model, plan)
    nodes = [node for purchase in purchases for node in purchase]
    purchase_of = np.repeat(np.arange(len(purchases)), list(map(len, purchases)))
    cost, p, q = np.array([(offer.cost, offer.p, offer.q) for offer in map(plan.bought.__getitem__, nodes)]).T
    alone = now.significance[nodes] * rise(model.p[nodes], model.q[nodes], p, q)
    order = np.argsort(-np.bincount(purchase_of, alone) / np.bincount(purchase_of, cost), kind="stable")
    steps = np.unique([*range(min(most, len(order)) + 1), len(order)])  # how many purchases have been made
    made = np.argsort(order)[purchase_of, None] < steps
    step_p, step_q = (np.repeat(side[:, None], len(steps), axis=1) for side in (model.p, model.q))
    step_p[nodes], step_q[nodes] = np.where(made, p[:, None], step_p[nodes]), np.where(made, q[:, None], step_q[nodes])
    works, fails = model.system.chances(lambda some: (step_p[:, some], step_q[:, some]), len(steps))
    return [purchases[index] for index in order], rise(works[:-1], fails[:-1], works[1:], fails[1:])
