"""The warnings that both commands give. Each is of a slip that would still get a confident answer."""

from __future__ import annotations

import math

import numpy as np

from locotool.commands.common.life import KnownLife, Life
from locotool.commands.common.service_period.keys import PeriodKeys, PeriodLimit
from locotool.commands.common.service_period.period_range import PeriodRange
from locotool.core.laws import Law
from locotool.inputs.descriptions.schema import Section
from locotool.inputs.errors import Fault, Place
from locotool.inputs.notes import Notes
from locotool.inputs.values.scale import Scale
from locotool.language import tr
from locotool.report.rounding import exact, span

SLIGHT_GAIN = 0.01
_FAR_APART = 100  # spans that differ so many times are likely in different units


def warn_at(place: Place, doubt: str, notes: Notes) -> None:
    notes.warn(str(Fault.at(place, doubt)))


def warn_of_cap(optimum: float, limit: PeriodLimit, notes: Notes) -> None:
    if optimum == limit.period < math.inf and not limit.reliability:
        notes.warn(tr("The resource caps the period: without it, a longer one would be better."))


def warn_of_false_tail(optimum: float, notes: Notes) -> None:
    if optimum < math.inf:
        notes.warn(
            tr(
                "Under minimal repair a lognormal's hazard falls to zero in the far tail, as no real part's does, so "
                "the first optimum is given."
            )
        )
    else:
        notes.warn(
            tr(
                "Under minimal repair a lognormal's hazard falls to zero in the far tail, as no real part's does, so "
                "the figures for never servicing are too good."
            )
        )


def doubt_low_shares(section: Section, keys: tuple[str, ...], notes: Notes) -> None:
    """Of keys that are nearly always close to 1."""
    for key in section.given(*keys):
        if (share := getattr(section, key)) < 0.5:
            doubt = tr(
                "{share} is unusually low. If that is the share that may be lost, write {other}.",
                share=exact(share),
                other=exact(1 - share),
            )
            warn_at(section.at(key), doubt, notes)


def doubt_count(life: Life | None, count: int, place: Place, notes: Notes) -> None:
    if count > 1 and life and life.origin == "flow":
        doubt = tr(
            "a life from a log already holds the failures of all such parts on a locomotive, and count multiplies "
            "them again. Remove it, unless one service takes in several of what the log calls a locomotive."
        )
        warn_at(place, doubt, notes)


def failure_is_too_cheap(model: str, law: Law, *, service: float, repairs: float, optimum: float) -> bool:
    """Whether running to failure wins because the failures of all the parts weigh no more than their service."""
    if repairs > service or model == "hidden":
        return False
    if model != "minimal-repair":
        return True
    # There a repair is often the smaller job, and a part that does not wear is not worth servicing at any price.
    early, late = -law.log_survival(law.mean_life() * np.array([1.0, 2.0]))
    return optimum == math.inf and late > 2.001 * early


def warn_of_cheap_failure(section: Section, repair: str, service: str, model: str, notes: Notes) -> None:
    doubts = [
        tr(
            "is no more than {service}, so running to failure wins. Are the two swapped? A failure's figure includes "
            "the part and its replacement, as well as all that the failure brings.",
            service=service,
        )
    ]
    if model != "age" and not section.given("count"):
        doubts.append(tr("If {service} is for a whole set of parts, give their number as count.", service=service))
    warn_at(section.at(repair), " ".join(doubts), notes)


def doubt_confidence(given: PeriodKeys, found: PeriodRange | None, notes: Notes) -> None:
    doubt_low_shares(given, ("confidence",), notes)
    if given.given("confidence") and found is None:
        warn_at(
            given.at("confidence"),
            tr("is not used: only a life from records (fit or flow) gives the period a range."),
            notes,
        )


def doubt_past_records(period: float, life: KnownLife, place: Place, unit: str | None, notes: Notes) -> None:
    if life.longest_seen and 2 * life.longest_seen < period < math.inf:
        doubt = tr(
            "the period of {period} is over twice the longest run in the records, {seen}, so it rests on the law "
            "alone. Lengthen the period step by step, and watch the failures.",
            period=span(period, unit),
            seen=span(life.longest_seen, unit),
        )
        warn_at(place, doubt, notes)


def doubt_far_period(period: float, law: Law, place: Place, unit: str | None, notes: Notes) -> None:
    if _FAR_APART * law.mean_life() < period < math.inf:
        doubt = tr(
            "the period of {period} is over a hundred mean lives of {life}. Check the units, and that scale and shape "
            "are not swapped.",
            period=span(period, unit),
            life=span(law.mean_life(), unit),
        )
        warn_at(place, doubt, notes)


def doubt_given_periods(given: PeriodKeys, laws: list[Law], scale: Scale, notes: Notes) -> None:
    """Today's period or a resource that is out of all proportion to the lives, as 25 km for 25 thousand."""
    first_failures = min((law.quantile(np.array([0.01]))[0] for law in laws), default=0.0)
    for written in filter(None, [given.current_period, *(given.resource or [])]):
        if scale.of(written) < first_failures / _FAR_APART:
            doubt = tr(
                "{period} is tiny beside the life: 99 % of parts reach {age}. Check its unit, and whether thousands "
                "were meant.",
                period=span(scale.of(written), scale.name),
                age=span(first_failures, scale.name),
            )
            warn_at(written.place, doubt, notes)
    if given.current_period and laws:
        longest = max(laws, key=lambda law: law.mean_life())
        doubt_far_period(scale.of(given.current_period), longest, given.at("current_period"), scale.name, notes)
