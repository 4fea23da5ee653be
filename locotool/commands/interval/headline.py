"""The decision of `interval` in sentences, set against today's period."""

from __future__ import annotations

import math

from locotool.commands.common.service_period.keys import PeriodLimit
from locotool.commands.common.service_period.period_range import PeriodRange, range_sentence
from locotool.commands.common.service_period.wording import (
    change_for_device,
    change_in_failures,
    failures_die_out,
    limit_reached,
    period_in_words,
    round_sum,
    today_past,
)
from locotool.commands.interval.choice import FreeChoice, IntervalChoice
from locotool.commands.interval.tables import stage_words
from locotool.core.maintenance.downtime import Losses
from locotool.core.maintenance.hidden import DeviceRisk
from locotool.core.maintenance.periods import IntervalPeriods
from locotool.inputs.values.units import YEAR
from locotool.language import tr
from locotool.report.rounding import number, percent, probability, span


def interval_headline(
    choice: IntervalChoice, likely: PeriodRange | None, unit: str | None, running_a_year: float | None
) -> str:
    found = choice.found
    if found.rational is None or found.at_rational is None:
        return f"{_none_meets_floors(found, unit)} {_capped(found.optimal, choice.terms.limit)}".strip()
    if found.rational == math.inf and not found.at_rational.failures:
        return f"{failures_die_out()} {range_sentence(likely, unit)}".strip()
    utilisation = probability(found.at_rational.utilisation)
    if found.rational == math.inf:
        sentences = [
            tr(
                "Run to failure: no period beats never servicing, with its utilisation of {utilisation}.",
                utilisation=utilisation,
            )
        ]
    else:
        period = period_in_words(found.rational, unit, running_a_year)
        if choice.only_checked:
            decision = tr(
                "Check every {period}, for a utilisation of {utilisation}.", period=period, utilisation=utilisation
            )
        else:
            decision = tr(
                "Service every {period}, for a utilisation of {utilisation}.", period=period, utilisation=utilisation
            )
        sentences = [decision, limit_reached(found.rational, choice.terms.limit), _adjusting(choice)]
    sentences += _against_today(choice, found.at_rational, unit, running_a_year)
    sentences += [_cheaper_choice(choice, found.at_rational, unit), _doubt_of_optimum(found, likely, unit)]
    return " ".join(filter(None, sentences))


def _doubt_of_optimum(found: IntervalPeriods, likely: PeriodRange | None, unit: str | None) -> str:
    """The range is the optimum's, and the period to use may lie far outside it."""
    doubt = range_sentence(likely, unit)
    if not doubt or found.optimal in (found.rational, math.inf):
        return doubt
    optimum = tr("The optimum, with the most time in traffic, is {period}.", period=span(found.optimal, unit))
    return f"{optimum} {doubt}"


def _none_meets_floors(found: IntervalPeriods, unit: str | None) -> str:
    utilisation, availability = probability(found.at_optimal.utilisation), probability(found.at_optimal.availability)
    if found.optimal == math.inf:
        return tr(
            "No period meets the floors. The best, never servicing, gives a utilisation of {utilisation} and an "
            "availability of {availability}: shorten the downtime, or lower the floors.",
            utilisation=utilisation,
            availability=availability,
        )
    return tr(
        "No period meets the floors. The best, every {period}, gives a utilisation of {utilisation} and an "
        "availability of {availability}: shorten the downtime, or lower the floors.",
        period=span(found.optimal, unit),
        utilisation=utilisation,
        availability=availability,
    )


def _capped(optimum: float, limit: PeriodLimit) -> str:
    if not limit.reliability or optimum < limit.period:
        return ""
    return tr("A longer period would do better, but min_reliability rules it out.")


def _adjusting(choice: IntervalChoice) -> str:
    keys = choice.equipment[0].keys
    if not isinstance(choice, FreeChoice) or len(choice.equipment) > 1 or len(keys.stage_names) < 2:
        return ""
    start = choice.best.starts[0]
    return tr('Adjust from "{stage}" on.', stage=stage_words(keys)[start]) if start else tr("Do not adjust.")


def _cheaper_choice(choice: IntervalChoice, chosen: Losses, unit: str | None) -> str:
    cheapest = choice.cheaper
    if cheapest is None:
        return ""
    share, utilisation = percent(1 - cheapest.losses.cost / chosen.cost), probability(cheapest.losses.utilisation)
    if cheapest.period < math.inf:
        return tr(
            "To spend least, choose {period} instead: it costs {share} less than the rational choice, for a "
            "utilisation of {utilisation}.",
            period=span(cheapest.period, unit),
            share=share,
            utilisation=utilisation,
        )
    return tr(
        "To spend least, run to failure instead: it costs {share} less than the rational choice, for a utilisation of "
        "{utilisation}.",
        share=share,
        utilisation=utilisation,
    )


def _against_today(choice: IntervalChoice, chosen: Losses, unit: str | None, running_a_year: float | None) -> list[str]:
    current, today = choice.terms.current, choice.today
    if current is None:
        return []
    period = period_in_words(current, unit, running_a_year)
    if choice.today_is_past_limit:
        verdict = today_past(choice.terms.limit, period)
    elif choice.today_misses_floors:
        verdict = tr("Today's {period} does not meet the floors.", period=period)
    elif math.isclose(current, choice.found.rational or 0, rel_tol=1e-4):
        return [tr("That is today's period.")]
    else:
        verdict = tr("Today's period is {period}.", period=period)
    if today is None:
        return [verdict]
    # A protective device that has failed stays in traffic, so its gain is not hours there.
    timed = bool(running_a_year) and not choice.only_checked
    sentences = [verdict, _change_in_traffic(chosen.utilisation - today.utilisation, timed=timed)]
    if choice.terms.priced and running_a_year:
        sentences.append(
            _change_in_cost((choice.cost_over_time(today) - choice.cost_over_time(chosen)) * running_a_year)
        )
    if choice.only_checked:
        return [*sentences, change_for_device(DeviceRisk.from_losses(chosen), DeviceRisk.from_losses(today), unit)]
    return [*sentences, change_in_failures(chosen.failures, today.failures, unit)]


def _change_in_traffic(gain: float, *, timed: bool) -> str:
    hours, share = number(abs(gain) * YEAR.size, 3), number(abs(gain), 2)
    if timed and gain >= 0:
        return tr("The change gains {hours} h in traffic a year.", hours=hours)
    if timed:
        return tr("The change gives up {hours} h in traffic a year.", hours=hours)
    if gain >= 0:
        return tr("The change gains {share} in utilisation.", share=share)
    return tr("The change gives up {share} in utilisation.", share=share)


def _change_in_cost(saved: float) -> str:
    if not math.isfinite(saved):
        return ""
    if saved >= 0:
        return tr("It saves {sum} a year.", sum=round_sum(saved))
    return tr("It adds a cost of {sum} a year.", sum=round_sum(saved))
