"""The choice of a period: among listed ones, or over all, with the best strategy of adjusting."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np

from locotool.commands.interval.equipment import Serviced
from locotool.core.maintenance.downtime import Losses, Tactics, Together
from locotool.core.maintenance.periods import Floors, Periods, listed_periods, periods

_MOST_JOINT_STRATEGIES = 64


@dataclass(frozen=True)
class IntervalTerms:
    floors: Floors
    resource: float
    current: float | None
    priced: bool


@dataclass(frozen=True)
class JudgedStrategy:
    starts: tuple[str | None, ...]  # for each piece of equipment, the stage that adjusting starts from
    downtime: Together
    found: Periods


@dataclass(frozen=True)
class IntervalChoice:
    terms: IntervalTerms
    equipment: list[Serviced]
    found: Periods
    today: Losses | None  # None also where today's period is not among the listed ones

    @property
    def today_is_past_resource(self) -> bool:
        return (self.terms.current or 0) > self.terms.resource * (1 + 1e-9)

    @property
    def today_misses_floors(self) -> bool:
        if self.today:
            return not self.terms.floors.met(self.today)
        return (self.terms.current or 0) > (self.found.admissible or 0)


@dataclass(frozen=True)
class ListedChoice(IntervalChoice):
    tactics: Tactics


@dataclass(frozen=True)
class FreeChoice(IntervalChoice):
    """Any period could be chosen."""

    strategies: list[JudgedStrategy]
    best: JudgedStrategy

    @cached_property
    def each_alone(self) -> list[JudgedStrategy]:
        return [_best_alone(each, self.terms) for each in self.equipment]


def choose_listed(equipment: Serviced, terms: IntervalTerms) -> ListedChoice:
    tactics = equipment.tactics(terms.resource)
    rows = np.flatnonzero(np.isclose(tactics.period, terms.current or 0, rtol=1e-9, atol=0))
    today = tactics.losses().row(rows[0]) if len(rows) else None
    return ListedChoice(terms, [equipment], listed_periods(tactics, terms.floors, by_cost=terms.priced), today, tactics)


def choose_freely(equipment: list[Serviced], terms: IntervalTerms) -> FreeChoice:
    mixes = [list(each.strategies) for each in equipment]
    if math.prod(map(len, mixes)) > _MOST_JOINT_STRATEGIES:
        mixes = [list(_best_alone(each, terms).starts) for each in equipment]
    strategies = [_judged(equipment, starts, terms) for starts in product(*mixes)]
    best = _best(strategies)
    today = best.downtime.at(terms.current) if terms.current else None
    return FreeChoice(terms, equipment, best.found, today, strategies, best)


def _judged(equipment: list[Serviced], starts: tuple[str | None, ...], terms: IntervalTerms) -> JudgedStrategy:
    downtime = Together([each.strategies[start] for each, start in zip(equipment, starts, strict=True)])
    return JudgedStrategy(starts, downtime, periods(downtime, terms.floors, terms.resource, by_cost=terms.priced))


def _best_alone(equipment: Serviced, terms: IntervalTerms) -> JudgedStrategy:
    free = IntervalTerms(Floors(), terms.resource, current=None, priced=False)
    return _best([_judged([equipment], (start,), free) for start in equipment.strategies])


def _best(strategies: Sequence[JudgedStrategy]) -> JudgedStrategy:
    """Of those that can meet the floors, the one with the highest peak. Of equals, the last: it adjusts least."""
    able = [each for each in strategies if each.found.rational is not None] or strategies
    least = min(each.found.at_optimal.total for each in able)
    return [each for each in able if each.found.at_optimal.total <= least * (1 + 1e-9)][-1]
