"""The best cycle, and beside it the best for other periods of the lightest level."""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import islice

import numpy as np

from locotool.core.arrays import Floats
from locotool.core.cycle.model import ROUNDING, CycleModel, ServiceCycle, is_whole
from locotool.core.cycle.search import CycleSearch
from locotool.core.cycle.steps import MOST_STEPS, Steps, allowed_periods, round_figures, steps_within
from locotool.core.search import NOISE

_MOST_OPTIONS = 120
_FIGURES_TRIED = 9
_REACH = 3  # where not all periods can be listed, the options go to this many times the best or today's


@dataclass(frozen=True)
class CycleOption:
    period: float  # of the lightest level
    cycle: ServiceCycle | None = None  # None where no cycle can have that period
    gap: float = np.nan


@dataclass(frozen=True, eq=False)
class CycleChoice:
    best: ServiceCycle
    gap: float  # no cycle is cheaper by more than this share
    own_optima: Floats
    options: list[CycleOption]


def choose_cycle(model: CycleModel, steps: Steps, todays_lightest: float | None = None) -> CycleChoice:
    """Some cycle must be possible."""
    search, allowed = CycleSearch.of(model, steps), allowed_periods(model, steps)[0]
    [best] = search.best_of_each([allowed])
    periods = _option_periods(search, [best.cycle.periods[0], *filter(None, [todays_lightest])])
    found = dict(zip(periods, search.best_of_each([steps.equal_to(period) for period in periods]), strict=True))
    # Where the search was cut short, an option may have done better.
    for period, each in found.items():
        if each.cycle.loss < best.cycle.loss * (1 - NOISE) and allowed[steps.equal_to(period)].any():
            best = replace(each, floor=best.floor)
    found[best.cycle.periods[0]] = best
    options = [CycleOption(period, each.cycle, each.gap) for period, each in found.items()]
    if todays_lightest and not np.isclose(periods, todays_lightest, rtol=ROUNDING, atol=0).any():
        options.append(_on_steps_of_its_own(model, todays_lightest))
    options.sort(key=lambda option: option.period)
    return CycleChoice(best.cycle, best.gap, search.own_optima, options)


def _option_periods(search: CycleSearch, marked: list[float]) -> list[float]:
    """Every possible period; or where those are too many, round ones and the marked ones."""
    steps, listed = search.steps, search.lightest_possible
    if listed.sum() > _MOST_OPTIONS:
        listed = listed & steps.up_to(_REACH * max(marked))
    if listed.sum() > _MOST_OPTIONS:
        round_ones = np.zeros(len(listed), bool)
        for figure in islice(round_figures(steps.periods[listed][-1]), _FIGURES_TRIED):
            finer = listed & is_whole(steps.periods / figure)
            if round_ones.sum() < finer.sum() <= _MOST_OPTIONS:
                round_ones = finer
        if round_ones.sum() < _MOST_OPTIONS / 4:  # the step itself is not round
            round_ones = listed & (np.cumsum(listed) % (listed.sum() // _MOST_OPTIONS + 1) == 0)
        listed = round_ones | listed & np.any([steps.equal_to(period) for period in marked], axis=0)
    return steps.periods[listed].tolist()


def _on_steps_of_its_own(model: CycleModel, period: float) -> CycleOption:
    """A lightest period that is no multiple of the step can be the step, as all heavier ones are its multiples."""
    if 1 <= steps_within(model.levels.longest, period) <= MOST_STEPS:
        search = CycleSearch.of(model, Steps.of(period, model.levels.longest))
        one_step = search.steps.equal_to(period)
        if search.lightest_possible[one_step].any():
            [found] = search.best_of_each([one_step])
            return CycleOption(period, found.cycle, found.gap)
    return CycleOption(period)
