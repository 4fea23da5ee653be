"""From levels and jobs to a service cycle."""

from __future__ import annotations

import math

from locotool.commands.cycle.comparison import CycleComparison
from locotool.commands.cycle.depot import depot_of, read_cycle
from locotool.commands.cycle.description import CycleKeys
from locotool.commands.cycle.doubts import doubt_choice, doubt_input
from locotool.commands.cycle.obstacles import possible_steps
from locotool.commands.cycle.result import cycle_result
from locotool.core.cycle.choice import choose_cycle
from locotool.inputs.reader import Reader
from locotool.report import Draft


def answer(given: CycleKeys, reader: Reader) -> Draft:
    notes = reader.notes
    read = read_cycle(given, reader)
    scale = reader.settle()
    depot = depot_of(given, read, scale, notes)
    steps = possible_steps(given, depot, scale, notes)
    doubt_input(depot, notes)
    todays_lightest = float(depot.current_periods[0])
    choice = choose_cycle(depot.model, steps, None if math.isnan(todays_lightest) else todays_lightest)
    doubt_choice(depot, choice.best, notes)
    return cycle_result(depot, choice, CycleComparison(depot, choice.best), steps.size)
