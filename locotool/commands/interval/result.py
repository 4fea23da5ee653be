"""The periods of `interval` as figures and a chart."""

from __future__ import annotations

import math

import numpy as np

from locotool.commands.common.service_period.period_range import PeriodRange, range_figures
from locotool.commands.common.service_period.wording import (
    drawn_periods,
    failure_figures,
    period_axis,
    period_marks,
    unprotected_in_words,
)
from locotool.commands.interval.choice import FreeChoice, ListedChoice
from locotool.commands.interval.description import Interval
from locotool.commands.interval.headline import interval_headline
from locotool.commands.interval.tables import free_tables, listed_tables, model_in_words, stage_words, tabled_periods
from locotool.inputs.values.scale import Scale
from locotool.inputs.values.units import YEAR
from locotool.language import tr, tr_in
from locotool.report import Axis, Chart, Detail, Draft, Field, Mark, Score, Series, Style, unless_zero


def interval_result(
    given: Interval, choice: ListedChoice | FreeChoice, likely: PeriodRange | None, scale: Scale
) -> Draft:
    found, several = choice.found, given.parameters is not None
    running_a_year = YEAR.size / scale.clock_hours() if scale.unit else None
    judged = choice.today or found.at_rational or found.at_optimal
    model = (
        tr("one period for all parameters, their losses of time added")
        if several
        else model_in_words(choice.equipment[0])
    )
    unprotected = [unprotected_in_words(each.prices.hidden, scale.name) for each in choice.equipment]
    utilisation_axis = Axis(tr("Utilisation"), "probability")
    return Draft(
        headline=interval_headline(choice, likely, scale.name, running_a_year),
        method=" ".join(filter(None, [f"{model}.", *unprotected])),
        figures=[*_figures(given, choice, running_a_year), *range_figures(likely)],
        tables=listed_tables(choice)
        if isinstance(choice, ListedChoice)
        else free_tables(choice, of_parameters=several),
        unit=scale.name,
        attention=found.rational is None or choice.today_is_past_limit or choice.today_misses_floors,
        charts=lambda: [_chart(choice)],
        urgency=float(judged.total),
        score=Score(utilisation_axis, float(judged.utilisation), tr("Floor"), choice.terms.floors.utilisation),
    )


def _figures(given: Interval, choice: ListedChoice | FreeChoice, running_a_year: float | None) -> list[Field]:
    found, terms, today = choice.found, choice.terms, choice.today
    chosen, never = found.at_rational, found.optimal == math.inf
    start = choice.best.starts[0] if given.stages and isinstance(choice, FreeChoice) else None
    observed = chosen.observed_utilisation if chosen and given.stages else None
    services = running_a_year / found.rational if running_a_year and found.rational else None
    cheapest, if_other = choice.cheapest, Detail.KEY if choice.cheaper else Detail.FULL
    return [
        Field("optimal_period", tr("Optimal period (most time in traffic)"), "span", found.optimal),
        Field(
            "optimal_utilisation", tr("Utilisation at the optimal period"), "probability", found.at_optimal.utilisation
        ),
        Field("admissible_period", tr("Admissible period (longest within the floors)"), "span", found.admissible),
        Field("rational_period", tr("Rational period (the one to use)"), "span", found.rational, detail=Detail.KEY),
        Field("utilisation", tr("Utilisation"), "probability", chosen and chosen.utilisation, detail=Detail.KEY),
        Field("availability", tr("Availability"), "probability", chosen and chosen.availability),
        Field("observed_utilisation", tr("Utilisation as the books show it"), "probability", observed),
        Field("adjust_from", tr("Adjust from stage"), "text", start, words=stage_words(given)),
        Field("services_per_year", tr("Services a year"), "number", services),
        Field(
            "cost_rate",
            tr_in("service", "Cost"),
            "cost_rate",
            chosen.cost if chosen and terms.priced else None,
            detail=min(if_other, Detail.SUPPORTING),
        ),
        Field(
            "cheapest_period",
            tr("Cheapest period within the floors"),
            "span",
            cheapest and cheapest.period,
            detail=if_other,
        ),
        Field(
            "cheapest_cost_rate",
            tr("Cost at the cheapest"),
            "cost_rate",
            cheapest and cheapest.losses.cost,
            detail=if_other,
        ),
        Field("floors_met", tr("Floors can be met"), "flag", chosen is not None, detail=unless_zero(terms.floors)),
        Field("run_to_failure", tr("Run to failure"), "flag", never, detail=unless_zero(never)),
        Field("current_period", tr("Today's period"), "span", terms.current, detail=Detail.KEY),
        Field(
            "current_utilisation",
            tr("Today's utilisation"),
            "probability",
            today and today.utilisation,
            detail=Detail.KEY,
        ),
        *failure_figures(chosen and chosen.failures, today and today.failures),
    ]


def _chart(choice: ListedChoice | FreeChoice) -> Chart:
    marks = _marks(choice)
    marked, floors = ([mark.at for mark in marks if mark.axis == axis] for axis in "xy")
    if isinstance(choice, ListedChoice):
        order = np.argsort(choice.tactics.period)
        periods, losses = choice.tactics.period[order], choice.tactics.losses().row(order)
        style: Style = "dotted_line"
        bottom = top = None
    else:
        periods = drawn_periods(np.union1d(tabled_periods(choice), marked))
        losses, style = choice.best.downtime.losses(periods), "line"
        # Show the peak with as much again below it, and every mark.
        lowest = min([2 * np.nanmax(losses.utilisation) - 1, *np.interp(marked, periods, losses.utilisation), *floors])
        bottom, top = max(0.0, lowest - 0.15 * (1 - lowest)), 1.0
    in_sight = periods[losses.availability >= (bottom or 0)].max(initial=0)
    return Chart(
        tr("Time in traffic over the period"),
        period_axis(1.04 * max([in_sight, *marked])),
        Axis(tr("Share of time in traffic"), limits=(bottom, top)),
        [
            Series(style, tr("Utilisation"), periods, losses.utilisation),
            Series(style, tr("Availability"), periods, losses.availability),
        ],
        marks,
    )


def _marks(choice: ListedChoice | FreeChoice) -> list[Mark]:
    found, floors = choice.found, choice.terms.floors
    periods = {
        tr_in("period", "Optimal"): found.optimal,
        tr_in("period", "Admissible"): found.admissible,
        tr_in("period", "Today"): choice.terms.current,
    }
    if found.rational not in (found.optimal, found.admissible):
        periods[tr_in("period", "Rational")] = found.rational
    if choice.cheaper:
        periods[tr_in("period", "Cheapest")] = choice.cheaper.period
    levels = {tr("Utilisation floor"): floors.utilisation, tr("Availability floor"): floors.availability}
    return period_marks(periods) + [Mark("y", label, floor) for label, floor in levels.items() if floor]
