"""A service cycle in words, figures and tables."""

from __future__ import annotations

import math
from functools import partial

import numpy as np

from locotool.commands.common.law_words import law_words
from locotool.commands.cycle.charts import cycle_charts
from locotool.commands.cycle.comparison import CycleComparison
from locotool.commands.cycle.depot import NOT_GIVEN, Depot
from locotool.core.cycle.choice import CycleChoice
from locotool.core.cycle.model import ServiceCycle
from locotool.inputs.errors import listing
from locotool.language import tr, tr_in
from locotool.report import Axis, Detail, Draft, DraftTable, Field, Score, unless_zero
from locotool.report.rounding import money, percent, significant, span, with_unit

_JOBS_SHOWN = 15
_LAWS_SHOWN = 8
_MOVES_SHOWN = 3
_LEAST_CHANGE = 0.0005  # in failures, worth a figure


def cycle_result(depot: Depot, choice: CycleChoice, against: CycleComparison, step: float) -> Draft:
    sentences = [
        _the_cycle(depot, choice.best),
        *_moves(depot, choice.best),
        *_against_today(against),
        *_overdue(depot),
    ]
    saving = 0.0 if math.isnan(against.saving) else against.saving
    return Draft(
        headline=" ".join(sentences),
        method=_method(depot, choice, step),
        figures=_figures(depot, choice, against, step),
        tables=[
            DraftTable(
                "levels",
                tr("Levels"),
                partial(_levels, depot, against),
                rows_shown=len(choice.best.periods),
                leads=True,
                totals=("jobs", "visits_per_year", "in_shop"),
            ),
            DraftTable("jobs", tr("Jobs"), partial(_jobs, depot, choice), rows_shown=_JOBS_SHOWN),
            DraftTable(
                "options",
                tr("The best cycle for each period of {level}", level=depot.level_names[0]),
                partial(_options, depot, choice),
            ),
        ],
        unit=depot.unit,
        attention=against.attention,
        main_table="jobs",
        charts=partial(cycle_charts, depot, choice),
        urgency=saving,
        score=Score(Axis(tr("Saving on today's cycle"), "percent"), saving) if saving else None,
    )


def _the_cycle(depot: Depot, best: ServiceCycle) -> str:
    periods = ", ".join(
        tr("{level} every {period}", level=name, period=span(period, depot.unit))
        for name, period in zip(depot.level_names, best.periods, strict=True)
    )
    if depot.today:
        return tr("Do {periods}.", periods=periods)
    if depot.model.has_costs:
        cost = with_unit(best.cost_rate, "cost_rate", depot.unit)
        return tr("Do {periods}, at a cost of {cost}.", periods=periods, cost=cost)
    share = percent(best.utilisation(depot.running_an_hour), 4)
    return tr("Do {periods}, for {share} of the time in traffic.", periods=periods, share=share)


def _moves(depot: Depot, best: ServiceCycle) -> list[str]:
    moves = [
        tr("{job} to {level}", job=job, level=depot.level_names[new])
        for job, old, new in zip(depot.job_names, depot.read.current_levels, best.job_levels, strict=True)
        if old not in (NOT_GIVEN, new)
    ]
    return [tr("Move {moves}.", moves=listing(moves, _MOVES_SHOWN))] if moves else []


def _against_today(against: CycleComparison) -> list[str]:
    if math.isnan(against.saving):
        return []
    sentences = [_share_saved(against.saving, has_costs=against.depot.model.has_costs)]
    if against.saving and not math.isnan(against.saving_a_year):
        sentences.append(_in_a_year(against))
    if not math.isnan(against.failure_change):
        sentences.append(_change_in_failures(against.failure_change))
    if against.saving > 0 and not against.attention:
        sentences.append(tr("Today's cycle is within 5 % of this one, and can stay."))
    return sentences


def _share_saved(saving: float, *, has_costs: bool) -> str:
    share = percent(abs(saving))
    if not saving:
        return tr("Today's cycle is as good.")
    if has_costs and saving > 0:
        return tr("That costs {share} less than today's cycle.", share=share)
    if has_costs:
        return tr("That costs {share} more than today's cycle.", share=share)
    if saving > 0:
        return tr("That takes {share} less time out of traffic than today's cycle.", share=share)
    return tr("That takes {share} more time out of traffic than today's cycle.", share=share)


def _in_a_year(against: CycleComparison) -> str:
    size, fleet = significant(abs(against.saving_a_year), 3), against.depot.fleet
    amount = money(size) if against.depot.model.has_costs else span(size, "h")
    if against.saving > 0 and fleet:
        return tr("The fleet saves {amount} a year.", amount=amount)
    if against.saving > 0:
        return tr("Each locomotive saves {amount} a year.", amount=amount)
    if fleet:
        return tr("The fleet loses {amount} a year.", amount=amount)
    return tr("Each locomotive loses {amount} a year.", amount=amount)


def _change_in_failures(change: float) -> str:
    if abs(change) < _LEAST_CHANGE:
        return tr("Failures stay as they are.")
    if change > 0:
        return tr("Failures rise by {share}.", share=percent(change))
    return tr("Failures fall by {share}.", share=percent(-change))


def _overdue(depot: Depot) -> list[str]:
    flags = [*depot.levels_overdue, *depot.jobs_overdue]
    names = [name for name, flag in zip(depot.level_names + depot.job_names, flags, strict=True) if flag]
    return [tr("Today's cycle goes past the limit for: {names}.", names=listing(names))] if names else []


def _method(depot: Depot, choice: CycleChoice, step: float) -> str:
    size = span(step, depot.unit)
    if depot.model.has_costs:
        goal = tr("The least cost, by dynamic programming over periods in steps of {step}.", step=size)
    else:
        goal = tr("The most time in traffic, by dynamic programming over periods in steps of {step}.", step=size)
    if choice.gap:
        proof = tr("No cycle is better by more than {gap}.", gap=percent(choice.gap))
    else:
        proof = tr("No cycle on these steps and within these limits is better.")
    fixed = [name for name, period in zip(depot.level_names, depot.read.fixed, strict=True) if period]
    given = [tr("The period is fixed, not chosen, for: {names}.", names=listing(fixed, 8))] if fixed else []
    sentences = [goal, *given, proof, tr("It is a case to put to whoever sets the rules, and no licence to pass them.")]
    from_records = [
        f"{job.name}: {life.text}."
        for job, life in zip(depot.read.jobs, depot.lives, strict=True)
        if life and job.life and job.life.origin != "given"
    ]
    return " ".join([*sentences, *from_records[:_LAWS_SHOWN]])


def _figures(depot: Depot, choice: CycleChoice, against: CycleComparison, step: float) -> list[Field]:
    best, today, running, gap = choice.best, depot.today, depot.running_an_hour, choice.gap
    has_costs = depot.model.has_costs
    of_time = Detail.HIDDEN if not depot.model.has_times else Detail.SUPPORTING if has_costs else Detail.KEY
    of_time_today = max(of_time, Detail.SUPPORTING)
    in_money = significant(against.saving_a_year, 12) if has_costs else None
    return [
        Field("cost_rate", tr_in("cycle", "Cost"), "cost_rate", best.cost_rate, detail=Detail.KEY),
        Field("current_cost_rate", tr("Cost today"), "cost_rate", today and today.cost_rate),
        Field("utilisation", tr("Utilisation"), "probability", best.utilisation(running), detail=of_time),
        Field(
            "current_utilisation",
            tr("Utilisation today"),
            "probability",
            today and today.utilisation(running),
            detail=of_time_today,
        ),
        Field("failure_rate", tr_in("cycle", "Failures"), "rate", best.failure_rate, detail=Detail.KEY),
        Field("current_failure_rate", tr("Failures today"), "rate", today and today.failure_rate),
        Field("saving", tr("Saving"), "percent", against.saving, detail=Detail.KEY, alert=against.today_is_dear),
        Field("jobs_moved", tr("Jobs that change level"), "count", against.jobs_moved),
        Field("saving_per_year", tr("Saving in a year"), "number", in_money, detail=Detail.FULL),
        Field("step", tr("Step"), "span", step, detail=Detail.FULL),
        Field("optimality_gap", tr("Gap to the best cycle, at most"), "percent", gap, detail=unless_zero(gap)),
    ]


def _levels(depot: Depot, against: CycleComparison) -> list[Field]:
    best = against.best
    return [
        Field("level", tr_in("cycle", "Level"), "text", depot.level_names),
        Field("period", tr_in("cycle", "Period"), "span", best.periods, detail=Detail.KEY),
        Field("multiple", tr_in("cycle", "Multiple"), "count", [None, *best.multiples], detail=Detail.EXTRA),
        Field("current_period", tr_in("cycle", "Today"), "span", depot.current_periods, alert=depot.levels_overdue),
        Field("jobs", tr("Jobs that begin"), "count", best.jobs_beginning),
        Field("visits_per_year", tr("Visits a year"), "number", against.visits_a_year),
        Field("in_shop", tr("Locomotives in the shop"), "number", against.in_shop),
    ]


def _jobs(depot: Depot, choice: CycleChoice) -> list[Field]:
    best, names, model = choice.best, depot.level_names, depot.model
    todays = [None if level == NOT_GIVEN else names[level] for level in depot.read.current_levels]
    laws = [law.name if law else None for law in model.jobs.laws]
    failures = np.where(model.jobs.has_life, best.failure_rates, np.nan)
    costs = np.where(model.has_costs, best.job_losses, np.nan)
    return [
        Field("job", tr("Job"), "text", depot.job_names),
        Field("level", tr_in("cycle", "Level"), "text", [names[each] for each in best.job_levels], detail=Detail.KEY),
        Field("period", tr_in("cycle", "Period"), "span", best.job_periods),
        Field("current_level", tr_in("cycle", "Today"), "text", todays, detail=Detail.KEY, alert=depot.jobs_overdue),
        Field("own_optimum", tr("Own optimum"), "span", choice.own_optima),
        Field("law", tr_in("cycle", "Law"), "text", laws, detail=Detail.FULL, words=law_words()),
        Field("limit", tr_in("cycle", "Limit"), "span", model.jobs.limit, detail=Detail.FULL),
        Field("failure_rate", tr_in("cycle", "Failures"), "rate", failures, detail=Detail.EXTRA),
        Field("cost_rate", tr_in("cycle", "Cost"), "cost_rate", costs, detail=Detail.EXTRA),
    ]


def _options(depot: Depot, choice: CycleChoice) -> list[Field]:
    cycles, running = [option.cycle for option in choice.options], depot.running_an_hour
    multiples = [(cycle and "×".join(map(str, cycle.multiples))) or None for cycle in cycles]
    savings = [cycle and CycleComparison(depot, cycle).saving for cycle in cycles]
    gaps = [option.gap for option in choice.options]
    return [
        Field("period", tr_in("cycle", "Period"), "span", [option.period for option in choice.options]),
        Field("cost_rate", tr_in("cycle", "Cost"), "cost_rate", [each and each.cost_rate for each in cycles]),
        Field("utilisation", tr("Utilisation"), "probability", [each and each.utilisation(running) for each in cycles]),
        Field("failure_rate", tr_in("cycle", "Failures"), "rate", [each and each.failure_rate for each in cycles]),
        Field("saving", tr("Saving"), "percent", savings),
        Field("multiples", tr("Multiples"), "text", multiples),
        Field("optimality_gap", tr("Gap, at most"), "percent", gaps, detail=Detail.FULL),
    ]
