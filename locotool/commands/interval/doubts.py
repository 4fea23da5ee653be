"""Warnings of a period that was found, where it should not be trusted as it stands."""

from __future__ import annotations

import math

import numpy as np

from locotool.commands.common.life import KnownLife
from locotool.commands.common.service_period import doubts
from locotool.commands.common.service_period.doubts import warn_at
from locotool.commands.interval.choice import FreeChoice, IntervalChoice, ListedChoice
from locotool.commands.interval.description import Interval
from locotool.commands.interval.equipment import Serviced
from locotool.inputs.notes import Notes
from locotool.language import tr
from locotool.report.rounding import percent, span


def doubt_choice(given: Interval, choice: IntervalChoice, unit: str | None, notes: Notes) -> None:
    found = choice.found
    if isinstance(choice, ListedChoice):
        _doubt_listed(choice, unit, notes)
    if isinstance(choice, FreeChoice):
        _doubt_optimum(choice, notes)
    for each in choice.equipment:
        if each.life:
            _doubt_by_life(given, each, each.life, choice, notes)
    if found.at_optimal.utilisation < 0.5:
        doubt = tr(
            "even at its best, the equipment works for only {share} of the time. Check the units of the times, and of "
            "the life or the rates.",
            share=percent(found.at_optimal.utilisation),
        )
        warn_at(choice.equipment[0].keys.at("repair_time"), doubt, notes)
    elif (
        given.min_availability
        and not given.min_utilisation
        and found.at_rational
        and found.at_rational.utilisation < 0.5
    ):
        doubt = tr(
            "leads to a period at which the equipment works for only {share} of the time. Add min_utilisation, which "
            "counts the services too.",
            share=percent(found.at_rational.utilisation),
        )
        warn_at(given.at("min_availability"), doubt, notes)
    free_service = choice.terms.priced and not any(each.prices.service for each in choice.equipment)
    if free_service and found.rational and not choice.cheapest:
        doubt = tr(
            "is zero, so the shorter the period the less it costs, and none is cheapest. Give what a service costs."
        )
        warn_at(given.at("service_cost"), doubt, notes)
    if found.admissible and found.admissible < found.optimal * (1 - 1e-6):
        notes.warn(tr("The floors force a shorter period than the optimal one, at some cost in time in traffic."))


def _doubt_listed(choice: ListedChoice, unit: str | None, notes: Notes) -> None:
    resource, current = choice.terms.limit.period, choice.terms.current
    if not choice.tactics.allowed.all():
        notes.warn(
            tr("Periods past the resource of {resource} are shown, but not chosen.", resource=span(resource, unit))
        )
    if current and not choice.today:
        notes.warn(
            tr(
                "Today's {period} is not among the variants, so it has no figures; add it to them.",
                period=span(current, unit),
            )
        )


def _doubt_optimum(choice: FreeChoice, notes: Notes) -> None:
    found, limit = choice.found, choice.terms.limit
    doubts.warn_of_cap(found.optimal, limit, notes)
    if choice.best.downtime.has_false_tail:
        doubts.warn_of_false_tail(found.optimal, notes)
    gain = (1 + found.loss_if_never) * found.at_optimal.utilisation - 1
    if found.optimal < limit.period and gain < doubts.SLIGHT_GAIN:
        saved = max(0.0, 1 - found.at_optimal.total / found.loss_if_never)
        notes.warn(
            tr(
                "Against never servicing, the optimum gains under 1 % in utilisation; it saves {share} of the "
                "downtime.",
                share=percent(saved),
            )
        )


def _doubt_by_life(given: Interval, equipment: Serviced, life: KnownLife, choice: IntervalChoice, notes: Notes) -> None:
    keys, model, scale, prices = equipment.keys, equipment.model, equipment.scale, equipment.prices
    law = life.law
    service, repairs = scale.as_wear(keys.service_time), keys.count * scale.as_wear(keys.repair_time)
    if doubts.failure_is_too_cheap(model, law, service=service, repairs=repairs, optimum=choice.found.optimal):
        doubts.warn_of_cheap_failure(keys, "repair_time", "service_time", model, notes)
    if (
        choice.cheapest
        and prices.service
        and doubts.failure_is_too_cheap(
            model, law, service=prices.service, repairs=keys.count * prices.repair, optimum=choice.cheapest.period
        )
    ):
        doubts.warn_of_cheap_failure(given.source_of("repair_cost", keys), "repair_cost", "service_cost", model, notes)
    period = choice.found.rational
    if period is None or period == math.inf:
        return
    doubts.doubt_past_records(period, life, keys.at("life"), scale.name, notes)
    doubts.doubt_far_period(period, law, keys.at("life"), scale.name, notes)
    failed = float(law.failure(np.array([period]))[0])
    if model == "age" and failed > 0.5 and not equipment.min_reliability:
        doubt = tr(
            "{share} of parts fail before the rational period of {period}, so it prevents little. To have most of "
            "them reach their service, add min_reliability, such as 0.9.",
            share=percent(failed),
            period=span(period, scale.name),
        )
        warn_at(keys.at("life"), doubt, notes)
