"""From the equipment and the floors to the period to use."""

from __future__ import annotations

import math

from locotool.commands.interval.choice import IntervalTerms, choose_freely, choose_listed
from locotool.commands.interval.description import Interval
from locotool.commands.interval.doubts import doubt_choice
from locotool.commands.interval.equipment import read_equipment
from locotool.commands.interval.result import interval_result
from locotool.core.maintenance.periods import Floors
from locotool.inputs.reader import Reader
from locotool.language import tr
from locotool.report import Draft


def answer(given: Interval, reader: Reader) -> Draft:
    notes = reader.notes
    given.check(notes)
    pending = [read_equipment(each, given, reader) for each in given.equipment]
    scale = reader.settle()
    equipment = [settled(scale) for settled in pending]
    floors = Floors(given.min_availability, given.min_utilisation)
    terms = IntervalTerms(floors, scale.of(given.resource) or math.inf, scale.of(given.current_period), given.priced)
    if given.variants and min(scale.of(each.period) for each in given.variants) > terms.resource * (1 + 1e-9):
        notes.stop(given.at("resource"), tr("is shorter than every variant's period; check their units"))
    choice = choose_listed(equipment[0], terms) if given.variants else choose_freely(equipment, terms)
    doubt_choice(choice, scale.name, notes)
    return interval_result(given, choice, scale)
