"""The warnings of `cost-period`."""

from __future__ import annotations

import math

import numpy as np

from locotool.commands.common.life import KnownLife
from locotool.commands.common.service_period import doubts
from locotool.commands.common.service_period.doubts import warn_at
from locotool.commands.cost_period.choice import CostChoice
from locotool.commands.cost_period.description import CostPeriod
from locotool.core.maintenance.costs import Servicing
from locotool.inputs.notes import Notes
from locotool.inputs.values.scale import Scale
from locotool.language import tr
from locotool.report.rounding import number, percent, span

_FEWEST_PERIODS = 3
_MOST_GROWTH = 10  # in the exponent, over one mean life
_MOST_SUDDEN_FAILURES = 100  # of one element, in one mean life


def doubt_choice(
    given: CostPeriod, model: str, life: KnownLife | None, choice: CostChoice, scale: Scale, notes: Notes
) -> None:
    best, costs = choice.best, choice.costs
    if life:
        _doubt_life_and_costs(given, model, life, best.period, scale, notes)
    if isinstance(costs, Servicing):
        _doubt_servicing(given, costs, best.period, scale, notes)
    doubts.warn_of_cap(best.period, choice.limit, notes)
    if costs.has_false_tail:
        doubts.warn_of_false_tail(best.period, notes)
    gain = 1 - best.loss / np.float64(best.loss_if_never)
    if best.period < choice.limit.period and gain < doubts.SLIGHT_GAIN:
        notes.warn(tr("Servicing saves under 1 % ({share}) against running to failure.", share=percent(max(gain, 0))))
    if given.horizon and scale.of(given.horizon) < _FEWEST_PERIODS * best.period < math.inf:
        doubt = tr(
            "is under three periods of {period}. total_cost is a long-run figure, and the cost of so short a run may "
            "be far from it; give a longer horizon, or leave it out.",
            period=span(best.period, scale.name),
        )
        warn_at(given.at("horizon"), doubt, notes)


def _doubt_life_and_costs(
    given: CostPeriod, model: str, life: KnownLife, optimum: float, scale: Scale, notes: Notes
) -> None:
    if times := ", ".join(given.given("service_time", "repair_time")):
        notes.warn(
            tr("The {model} model counts money only: put the worth of {keys} into the costs.", model=model, keys=times)
        )
    service, repairs = given.service_cost or 0.0, given.count * (given.repair_cost or 0.0)
    if doubts.failure_is_too_cheap(model, life.law, service=service, repairs=repairs, optimum=optimum):
        doubts.warn_of_cheap_failure(given, "repair_cost", "service_cost", model, notes)
    if model == "hidden" and optimum == math.inf:
        doubt = tr(
            "is so low that no check pays, and the device would stay failed for good. Check its unit. Where the "
            "device guards against danger, give min_reliability or resource."
        )
        warn_at(given.at("hidden_cost"), doubt, notes)
    doubts.doubt_low_shares(given, ("min_reliability",), notes)
    doubts.doubt_count(given.life, given.count, given.at("count"), notes)
    doubts.doubt_past_records(optimum, life, given.at("life"), scale.name, notes)
    doubts.doubt_far_period(optimum, life.law, given.at("life"), scale.name, notes)
    doubts.doubt_given_periods(given, [] if model == "hidden" else [life.law], scale, notes)


def _doubt_servicing(given: CostPeriod, costs: Servicing, optimum: float, scale: Scale, notes: Notes) -> None:
    life = costs.life
    if optimum > life.mean:
        notes.warn(tr("The optimum lies past mean_life, and the servicing model is meant for shorter periods."))
    if life.sd > life.mean:
        warn_at(
            given.at("life_sd"),
            tr("is more than mean_life. Are the two swapped, or is this the variance? Give the standard deviation."),
            notes,
        )
    for key in given.given("time_growth", "replacement_growth"):
        if getattr(costs, key) * life.mean > _MOST_GROWTH:
            doubt = tr(
                "would make a service thousands of times larger within one mean_life. Give it with its run, as in "
                '"15% per 1000 h".'
            )
            warn_at(given.at(key), doubt, notes)
    if (sudden := (scale.of(given.sudden_rate) or 0.0) * life.mean) > _MOST_SUDDEN_FAILURES:
        doubt = tr(
            'means {failures} sudden failures of each element within one mean_life. Give it with its run, as in "1 '
            'per 30000 h".',
            failures=number(sudden, 3),
        )
        warn_at(given.at("sudden_rate"), doubt, notes)
    doubts.doubt_given_periods(given, [life], scale, notes)
