"""Warnings of keys that are within their limits, and yet were likely meant otherwise."""

from __future__ import annotations

from itertools import pairwise

from locotool.commands.common.service_period.doubts import doubt_count, doubt_given_periods, doubt_low_shares, warn_at
from locotool.commands.interval.description import Equipment, Interval, Variant
from locotool.commands.interval.equipment import Serviced
from locotool.inputs.notes import Notes
from locotool.inputs.values.scale import Scale
from locotool.language import tr
from locotool.report.rounding import exact, span


def doubt_keys(given: Interval, equipment: list[Serviced], scale: Scale, notes: Notes) -> None:
    doubt_low_shares(given, ("min_availability", "min_utilisation", "min_reliability"), notes)
    if given.min_availability and given.min_availability < (given.min_utilisation or 0):
        doubt = tr(
            "is below min_utilisation, so it decides nothing: availability is never the lower of the two. Are they "
            "swapped?"
        )
        warn_at(given.at("min_availability"), doubt, notes)
    for keys in given.equipment:
        doubt_low_shares(keys, ("min_reliability",), notes)
        doubt_count(keys.life, keys.count, keys.at("count"), notes)
        _doubt_service_time(keys, notes)
        _doubt_variants(keys.variants or [], scale, notes)
        _doubt_inspection(keys, scale, notes)
    # A protective device is rightly checked many times in its life.
    laws = [each.life.law for each in equipment if each.life and each.model != "hidden"]
    doubt_given_periods(given, laws if len(laws) == len(equipment) else [], scale, notes)


def _doubt_service_time(keys: Equipment, notes: Notes) -> None:
    if keys.service_time and keys.service_time.unit and keys.service_time.unit.dimension == "distance":
        doubt = tr(
            'is a distance, but means how long a service takes, such as "12 h". The run between services is '
            "current_period."
        )
        warn_at(keys.at("service_time"), doubt, notes)


def _doubt_variants(variants: list[Variant], scale: Scale, notes: Notes) -> None:
    in_order = sorted(variants, key=lambda each: (scale.of(each.period), each.failure_probability))
    for shorter, longer in pairwise(in_order):
        if longer.failure_probability < shorter.failure_probability:
            doubt = tr(
                "is smaller at {longer} than at {shorter}, though a longer period cannot bring fewer failures. It is "
                "the chance of a failure within the period: if {chance} is the chance of none, write {other}.",
                longer=span(scale.of(longer.period), scale.name),
                shorter=span(scale.of(shorter.period), scale.name),
                chance=exact(longer.failure_probability),
                other=exact(1 - longer.failure_probability),
            )
            warn_at(longer.at("failure_probability"), doubt, notes)
            return


def _doubt_inspection(keys: Equipment, scale: Scale, notes: Notes) -> None:
    for key in keys.given("false_alarm", "missed_fault", "induced_fault"):
        if 0.5 < (chance := getattr(keys, key)) < 1:
            doubt = tr(
                "{chance} means that most checks go wrong. If that is the chance that a check goes right, write "
                "{other}.",
                chance=exact(chance),
                other=exact(1 - chance),
            )
            warn_at(keys.at(key), doubt, notes)
    if keys.false_alarm and not keys.given("search_time"):
        warn_at(
            keys.at("false_alarm"),
            tr("changes nothing without search_time, the time that a false alarm takes; add it."),
            notes,
        )
    for earlier, later in pairwise(keys.stages or []):
        if scale.of(later.failure_rate) < scale.of(earlier.failure_rate):
            doubt = tr(
                "is lower than in the stage before. List the stages from sound to worst, and give each a rate, not a "
                "run between failures."
            )
            warn_at(later.at("failure_rate"), doubt, notes)
            return
