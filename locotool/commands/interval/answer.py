"""From the equipment and the floors to the period to use."""

from __future__ import annotations

from functools import partial

from locotool.commands.common.service_period.doubts import doubt_confidence
from locotool.commands.common.service_period.period_range import PeriodRange, optimum_range
from locotool.commands.interval.choice import FreeChoice, IntervalTerms, choose_freely, choose_listed
from locotool.commands.interval.description import Interval
from locotool.commands.interval.doubts import doubt_choice
from locotool.commands.interval.equipment import read_equipment
from locotool.commands.interval.result import interval_result
from locotool.commands.interval.slips import doubt_keys
from locotool.core.laws import Law
from locotool.core.maintenance.downtime import Together
from locotool.core.maintenance.periods import Floors, optimal_period
from locotool.inputs.reader import Reader
from locotool.inputs.values.scale import Scale
from locotool.language import tr
from locotool.report import Draft


def answer(given: Interval, reader: Reader) -> Draft:
    notes = reader.notes
    given.check(notes)
    pending = [read_equipment(each, given, reader) for each in given.equipment]
    scale = reader.settle()
    equipment = [settled(scale) for settled in pending]
    floors = Floors(given.min_availability, given.min_utilisation)
    limit = given.limit(scale, [(each.life.law, each.min_reliability) for each in equipment if each.life])
    terms = IntervalTerms(floors, limit, scale.of(given.current_period), given.priced)
    if given.variants and all(limit.is_passed_by(scale.of(each.period)) for each in given.variants):
        notes.stop(given.at("resource"), tr("is shorter than every variant's period; check their units"))
    choice = choose_listed(equipment[0], terms) if given.variants else choose_freely(equipment, terms)
    doubt_keys(given, equipment, scale, notes)
    doubt_choice(given, choice, scale.name, notes)
    likely = _likely_optimum(given, choice, scale) if isinstance(choice, FreeChoice) else None
    doubt_confidence(given, likely, notes)
    return interval_result(given, choice, likely, scale)


def _likely_optimum(given: Interval, choice: FreeChoice, scale: Scale) -> PeriodRange | None:
    lives = {index: each.life for index, each in enumerate(choice.equipment) if each.life}

    def optimum_by(changed: int, law: Law) -> float:
        parts, laws = list(choice.best.downtime.parts), {index: life.law for index, life in lives.items()}
        parts[changed], laws[changed] = choice.equipment[changed].by_law(law), law
        limit = given.limit(scale, [(each, choice.equipment[index].min_reliability) for index, each in laws.items()])
        return optimal_period(Together(parts), limit.period).period

    return optimum_range(
        choice.found.optimal, [(life, partial(optimum_by, index)) for index, life in lives.items()], given.confidence
    )
