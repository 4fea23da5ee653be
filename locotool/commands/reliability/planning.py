"""The best plan for the money, or the cheapest that meets the target."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from locotool.commands.reliability.model import SystemModel
from locotool.core.structure.importance import Importance
from locotool.core.structure.system import meets
from locotool.language import tr
from locotool.report.rounding import percent, probability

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
    if not any(model.elements[node].cost is not None or model.elements[node].upgrades for node in model.used.tolist()):
        if budget is not None:
            model.notes.stop(
                model.description.at("budget"), tr("has nothing to buy; give elements a cost, or upgrades")
            )
        return None
    from locotool.commands.reliability.offers import Offers

    offers = Offers(model)
    if budget is None and not meets(best := offers.outcome(offers.most_reliable())[0], target):
        model.notes.warn(
            tr(
                "No plan meets the target: every upgrade and copy together gives {reliability}. Raise max_copies, or "
                "add upgrades.",
                reliability=probability(best),
            )
        )
        return ChosenPlan({})
    bought, gap = offers.best(budget, target or 1.0)
    reliability, unreliability, cost = offers.outcome(bought)
    if reliability <= now.reliability and unreliability >= now.unreliability:
        bought, cost = {}, 0.0
    if gap:
        model.notes.warn(
            tr("The plan is the best found, not proven best; none is better by more than {gap}.", gap=percent(gap))
        )
    return ChosenPlan(bought, reliability, cost, gap)
