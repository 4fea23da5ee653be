"""From a life and its costs to the cheapest period."""

from __future__ import annotations

from locotool.commands.common.service_period.doubts import doubt_confidence
from locotool.commands.common.service_period.period_range import optimum_range
from locotool.commands.cost_period.choice import cheapest_of, choose_by_cost
from locotool.commands.cost_period.description import CostPeriod
from locotool.commands.cost_period.doubts import doubt_choice
from locotool.commands.cost_period.result import cost_result
from locotool.core.laws import Law, Normal
from locotool.core.maintenance.costs import Costs, PolicyCosts, Servicing
from locotool.core.maintenance.downtime import Prices
from locotool.core.maintenance.hidden import HiddenCosts
from locotool.core.maintenance.policies import POLICIES
from locotool.inputs.notes import Notes
from locotool.inputs.reader import Reader
from locotool.inputs.values.scale import Scale
from locotool.language import tr
from locotool.report import Draft


def answer(given: CostPeriod, reader: Reader) -> Draft:
    notes = reader.notes
    model = given.checked_model(notes)
    pending = given.life.read_at(given.confidence, reader) if given.life and model != "servicing" else None
    scale = reader.settle()
    life = pending(scale) if pending else None
    costs = _costs_by_law(life.law, model, given, scale) if life else _servicing_costs(given, scale, notes)
    limit = given.limit(scale, [(life.law, given.min_reliability)] if life else [])
    choice = choose_by_cost(costs, limit, scale.of(given.current_period))

    def optimum_by(law: Law) -> float:
        longest = given.limit(scale, [(law, given.min_reliability)]).period
        return cheapest_of(_costs_by_law(law, model, given, scale), longest).period

    likely = optimum_range(choice.best.period, [(life, optimum_by)] if life else [], given.confidence)
    doubt_choice(given, model, life, choice, scale, notes)
    doubt_confidence(given, likely, notes)
    return cost_result(given, model, life, choice, likely, scale)


def _costs_by_law(law: Law, model: str, given: CostPeriod, scale: Scale) -> Costs:
    unprotected = given.hidden_cost.per_unit(scale) if given.hidden_cost else 0.0
    prices = Prices(given.service_cost or 0.0, given.repair_cost or 0.0, unprotected)
    if model == "hidden":
        return HiddenCosts(law, prices)
    return PolicyCosts(POLICIES[model](law, count=given.count), prices)


def _servicing_costs(given: CostPeriod, scale: Scale, notes: Notes) -> Costs:
    def of(key: str) -> float:
        return scale.of(getattr(given, key)) or 0.0

    labour, parts = given.service_labour * of("service_time"), given.element_price * given.elements
    if not labour + parts:
        notes.stop(
            given.at("service_labour"),
            tr("a service costs nothing here, so no period is best; give its labour or parts"),
        )
    return Servicing(
        life=Normal(of("mean_life"), of("life_sd")),
        labour=labour,
        parts=parts,
        time_growth=of("time_growth"),
        replacement_growth=of("replacement_growth"),
        sudden=given.elements * given.sudden_weight * of("sudden_rate"),
        wear=given.elements * given.wear_weight,
        failure_cost=given.repair_labour * of("repair_time") + given.element_price,
    )
