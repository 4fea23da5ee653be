"""The cheapest period in words, figures, a table and a chart."""

from __future__ import annotations

import math

import numpy as np

from locotool.commands.common.life import KnownLife
from locotool.commands.common.service_period.period_range import PeriodRange, range_figures, range_sentence
from locotool.commands.common.service_period.wording import (
    change_for_device,
    change_in_failures,
    cost_in_words,
    curve_periods,
    drawn_periods,
    failure_figures,
    failures_die_out,
    limit_reached,
    period_axis,
    period_in_words,
    period_marks,
    policy_in_words,
    round_sum,
    today_past,
    unprotected_in_words,
)
from locotool.commands.cost_period.choice import CostChoice
from locotool.commands.cost_period.description import CostPeriod
from locotool.core.arrays import Floats
from locotool.core.maintenance.hidden import HiddenCosts
from locotool.inputs.values.scale import Scale
from locotool.inputs.values.units import YEAR, Usage
from locotool.language import tr, tr_in
from locotool.report import Axis, Chart, Detail, Draft, DraftTable, Field, Mark, Score, Series, unless_zero
from locotool.report.rounding import percent


def cost_result(
    given: CostPeriod, model: str, life: KnownLife | None, choice: CostChoice, likely: PeriodRange | None, scale: Scale
) -> Draft:
    unit, saving = scale.name, choice.saving
    method = policy_in_words(model, life.text, given.count) if life else tr("servicing model")
    unprotected = unprotected_in_words(given.hidden_cost.per_unit(scale), unit) if given.hidden_cost else ""
    return Draft(
        headline=" ".join(
            filter(None, [*_headline(choice, model, unit, _running_a_year(scale)), range_sentence(likely, unit)])
        ),
        method=f"{method}. {unprotected}".strip(),
        figures=[*_figures(choice, scale.of(given.horizon)), *range_figures(likely)],
        tables=[DraftTable("curve", tr("Cost over the period"), lambda: _curve(choice))],
        unit=unit,
        attention=not choice.today_can_stay,
        charts=lambda: [_chart(choice)],
        urgency=saving or 0.0,
        score=Score(Axis(tr("Saving on today's period"), "percent"), saving) if saving else None,
    )


def _running_a_year(scale: Scale) -> float | None:
    """A year's figures need the real running, and not the default of 24 hours a day."""
    is_known = scale.meets_calendar and (scale.usage != Usage() or scale.is_calendar)
    return YEAR.size / scale.clock_hours() if is_known else None


def _headline(choice: CostChoice, model: str, unit: str | None, running_a_year: float | None) -> list[str]:
    if choice.best.period == math.inf and model == "minimal-repair" and not choice.failures:
        return [failures_die_out()]
    sentences = [
        _decision(choice, model, unit, running_a_year),
        limit_reached(choice.best.period, choice.limit),
        *_against_today(choice, unit, running_a_year),
    ]
    return sentences if choice.today_can_stay else [*sentences, _change_in_risk(choice, unit)]


def _change_in_risk(choice: CostChoice, unit: str | None) -> str:
    if isinstance(choice.costs, HiddenCosts) and choice.current:
        return change_for_device(choice.costs.risk(choice.best.period), choice.costs.risk(choice.current), unit)
    return change_in_failures(choice.failures, choice.current_failures or 0.0, unit)


def _decision(choice: CostChoice, model: str, unit: str | None, running_a_year: float | None) -> str:
    cost = cost_in_words(choice.best.loss, unit)
    if choice.best.period == math.inf and model == "hidden":
        return tr("No check pays at these costs: the device left unchecked costs {cost}.", cost=cost)
    if choice.best.period == math.inf:
        return tr("Run to failure: no period is cheaper than never servicing, which costs {cost}.", cost=cost)
    period = period_in_words(choice.best.period, unit, running_a_year)
    if model == "hidden":
        return tr("Check every {period}, at a cost of {cost}.", period=period, cost=cost)
    return tr("Service every {period}, at a cost of {cost}.", period=period, cost=cost)


def _against_today(choice: CostChoice, unit: str | None, running_a_year: float | None) -> list[str]:
    if choice.current is None or choice.current_cost is None or choice.saving is None:
        return []
    period, share = period_in_words(choice.current, unit, running_a_year), percent(choice.saving)
    if choice.limit.is_passed_by(choice.current):
        return [today_past(choice.limit, period)]
    if choice.today_can_stay:
        return [tr("Today's {period} is within 5 % of that, and can stay.", period=period)]
    saved = (choice.current_cost - choice.best.loss) * (running_a_year or math.inf)
    if saved < math.inf:
        return [
            tr(
                "That saves {share}, or {sum} a year, on today's {period}.",
                share=share,
                sum=round_sum(saved),
                period=period,
            )
        ]
    return [tr("That saves {share} on today's {period}.", share=share, period=period)]


def _figures(choice: CostChoice, horizon: float | None) -> list[Field]:
    best, never = choice.best, choice.best.period == math.inf
    services, failures = (rate[0] for rate in choice.costs.rates(np.array([best.period])))
    return [
        Field("optimal_period", tr("Optimal period"), "span", best.period, detail=Detail.KEY),
        Field("run_to_failure", tr("Run to failure"), "flag", never, detail=unless_zero(never)),
        Field("near_optimal_from", tr("Within 5 % of the least cost from"), "span", choice.near_from),
        Field("near_optimal_to", tr("Within 5 % of the least cost to"), "span", choice.near_to),
        Field("cost_rate", tr_in("service", "Cost"), "cost_rate", best.loss, detail=Detail.KEY),
        Field("service_cost_rate", tr("Cost of services"), "cost_rate", services),
        Field("failure_cost_rate", tr("Cost of failures"), "cost_rate", failures),
        Field("current_period", tr("Today's period"), "span", choice.current, detail=Detail.KEY),
        Field("current_cost_rate", tr("Today's cost"), "cost_rate", choice.current_cost),
        Field("saving", tr("Saving"), "percent", choice.saving, detail=Detail.KEY),
        Field("total_cost", tr("Cost over the horizon"), "number", horizon and horizon * best.loss),
        *failure_figures(choice.failures, choice.current_failures),
    ]


def _tabled_periods(choice: CostChoice) -> Floats:
    typical = float(np.nanmedian(choice.costs.landmarks()))
    # With no optimum, show where the cost has flattened out, if that is within reach.
    flat_from = choice.near_from if choice.best.period == math.inf and choice.near_from < 10 * typical else None
    return curve_periods([choice.best.period, choice.current, flat_from], typical, choice.limit.period)


def _curve(choice: CostChoice) -> list[Field]:
    periods = _tabled_periods(choice)
    services, failures = choice.costs.rates(periods)
    return [
        Field("period", tr_in("service", "Period"), "span", periods),
        Field("cost_rate", tr_in("service", "Cost"), "cost_rate", services + failures),
        Field("service_cost_rate", tr_in("cost", "Services"), "cost_rate", services),
        Field("failure_cost_rate", tr_in("cost", "Failures"), "cost_rate", failures),
    ]


def _chart(choice: CostChoice) -> Chart:
    periods = drawn_periods(_tabled_periods(choice))
    services, failures = choice.costs.rates(periods)
    marks = period_marks({tr_in("period", "Optimal"): choice.best.period, tr_in("period", "Today"): choice.current})
    if choice.near_from < periods[-1]:
        marks.append(Mark("x", tr("Within 5 % of the least"), choice.near_from, min(choice.near_to, periods[-1])))
    least = float(np.nanmin(services + failures))
    top = max(2.5 * least, min(1.2 * (choice.current_cost or 0), 10 * least))
    return Chart(
        tr("Cost over the period"),
        period_axis(periods[-1]),
        Axis(tr_in("service", "Cost"), "cost_rate", limits=(0, top)),
        [
            Series("line", tr_in("cost", "Total"), periods, services + failures),
            Series("line", tr_in("cost", "Services"), periods, services),
            Series("line", tr_in("cost", "Failures"), periods, failures),
        ],
        marks,
    )
