"""A period in words, in a table and on a chart."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping

import numpy as np

from locotool.commands.common.service_period.keys import PeriodLimit
from locotool.core.arrays import Floats
from locotool.core.maintenance.hidden import DeviceRisk
from locotool.language import tr, tr_count, tr_in
from locotool.report import Axis, Detail, Field, Mark
from locotool.report.rounding import money, number, percent, rounded, significant, span, with_unit

_MOST_ROWS = 81
_POINTS_DRAWN = 300
_NEXT_TO_NONE = 1e-4  # beside the other rate
_NO_CHANGE = 0.01  # of the failures


def policy_in_words(model: str, life: str, count: int) -> str:
    if count > 1:
        return tr_count(
            "{model}; {count} part in a service",
            "{model}; {count} parts in a service",
            count,
            model=policy_in_words(model, life, 1),
        )
    if model == "hidden":
        return tr("hidden failures (found only at a check, which renews); life {life}", life=life)
    if model == "age":
        return tr("age model (a service or a failure renews); life {life}", life=life)
    if model == "block":
        return tr("block model (service on the calendar, whatever failed in between); life {life}", life=life)
    return tr("minimal repair (only a service renews); life {life}", life=life)


def period_in_words(period: float, unit: str | None, running_a_year: float | None) -> str:
    if not running_a_year:
        return span(period, unit)
    services = significant(running_a_year / period, 3)
    return tr_count(
        "{period} ({services} service a year)",
        "{period} ({services} services a year)",
        services,
        period=span(period, unit),
        services=number(services, 3),
    )


def cost_in_words(cost: float, unit: str | None) -> str:
    shown = with_unit(cost, "cost_rate", unit)
    return shown if unit else tr("{cost} per unit of running", cost=shown)


def unprotected_in_words(cost: float, unit: str | None) -> str:
    """Said with its unit, since a bare hidden_cost is easily meant for another."""
    return tr("Running unprotected costs {cost}.", cost=cost_in_words(cost, unit)) if cost else ""


def change_in_failures(chosen: float, today: float, unit: str | None) -> str:
    if not 0 < chosen < math.inf:  # the limit of an endless run
        return ""
    chosen, today = (rate if rate > _NEXT_TO_NONE * max(chosen, today) else 0.0 for rate in (chosen, today))
    before, after = rounded(significant(today, 3), "rate", unit), with_unit(significant(chosen, 3), "rate", unit)
    if chosen > (1 + _NO_CHANGE) * today:
        return tr("Failures rise from {before} to {after}.", before=before, after=after)
    if chosen < (1 - _NO_CHANGE) * today:
        return tr("Failures fall from {before} to {after}.", before=before, after=after)
    return ""


def _change_in_protection(chosen: float, today: float) -> str:
    before, after = percent(today), percent(chosen)
    if chosen > (1 + _NO_CHANGE) * today:
        return tr("Running unprotected rises from {before} to {after}.", before=before, after=after)
    if chosen < (1 - _NO_CHANGE) * today:
        return tr("Running unprotected falls from {before} to {after}.", before=before, after=after)
    return ""


def change_for_device(chosen: DeviceRisk, today: DeviceRisk, unit: str | None) -> str:
    """A device that has failed cannot fail again, so rarer checks can give fewer failures, which is no gain."""
    both_rise = chosen.unprotected > today.unprotected and chosen.failures > today.failures
    failures = change_in_failures(chosen.failures, today.failures, unit) if both_rise else ""
    return f"{_change_in_protection(chosen.unprotected, today.unprotected)} {failures}".strip()


def failure_figures(chosen: float | None, today: float | None) -> list[Field]:
    return [
        Field("failure_rate", tr_in("service", "Failures"), "rate", chosen, detail=Detail.EXTRA),
        Field("current_failure_rate", tr("Today's failures"), "rate", today, detail=Detail.EXTRA),
    ]


def failures_die_out() -> str:
    """In place of a cost of zero and a saving of 100 %, which hold only at an endless age."""
    return tr(
        "Run to failure: by this law failures grow rarer with age, so no period helps. The figures are for an endless "
        "run, and no real part reaches them."
    )


def limit_reached(period: float, limit: PeriodLimit) -> str:
    if not limit.reliability or not math.isclose(period, limit.period):
        return ""
    return tr("That is the longest run that {share} of parts get through.", share=percent(limit.reliability, 10))


def today_past(limit: PeriodLimit, period: str) -> str:
    if limit.reliability:
        return tr(
            "Fewer than {share} of parts get through today's {period}.",
            share=percent(limit.reliability, 10),
            period=period,
        )
    return tr("Today's {period} is past the resource.", period=period)


def round_sum(amount: float) -> str:
    return money(significant(abs(amount), 3))


def curve_periods(marked: Iterable[float | None], typical: float, resource: float) -> Floats:
    """Round, evenly spaced periods that take in the marked ones, and those themselves."""
    marks = [period for period in marked if period and period < math.inf]
    longest = min(2 * max(marks or [typical]), max([resource, *marks]))
    magnitude = 10.0 ** math.floor(math.log10(longest / 40))
    step = magnitude * next(size for size in (1, 2, 5, 10) if longest / (size * magnitude) <= _MOST_ROWS)
    evenly = [significant(step * count, 12) for count in range(1, int(longest / step + 1e-9) + 1)]
    return np.unique([*marks, *(period for period in evenly if not any(math.isclose(period, mark) for mark in marks))])


def drawn_periods(listed: Floats) -> Floats:
    return np.linspace(listed[0] / 2, listed[-1], _POINTS_DRAWN)


def period_axis(longest: float) -> Axis:
    return Axis(tr("Period between services"), "span", limits=(0, longest))


def period_marks(named: Mapping[str, float | None]) -> list[Mark]:
    return [Mark("x", label, period) for label, period in named.items() if period and period < math.inf]
