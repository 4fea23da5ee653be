"""The choice of a period: among listed ones, or over all, with the best strategy of adjusting."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np

from locotool.commands.common.service_period.keys import PeriodLimit
from locotool.commands.interval.equipment import Serviced
from locotool.core.maintenance.downtime import Losses, Tactics, Together
from locotool.core.maintenance.periods import (
    Cheapest,
    Floors,
    IntervalPeriods,
    cheapest_listed,
    cheapest_period,
    listed_periods,
    periods,
)

_MOST_JOINT_STRATEGIES = 64
_REAL_SAVING = 0.05


@dataclass(frozen=True)
class IntervalTerms:
    floors: Floors
    limit: PeriodLimit
    current: float | None
    priced: bool


@dataclass(frozen=True)
class JudgedStrategy:
    starts: tuple[str | None, ...]  # for each piece of equipment, the stage that adjusting starts from
    downtime: Together
    found: IntervalPeriods


@dataclass(frozen=True)
class IntervalChoice:
    terms: IntervalTerms
    equipment: list[Serviced]
    found: IntervalPeriods
    cheapest: Cheapest | None
    today: Losses | None  # None also where today's period is not among the listed ones

    @property
    def only_checked(self) -> bool:
        """Whether all of the equipment is protective devices."""
        return all(each.model == "hidden" for each in self.equipment)

    @property
    def cheaper(self) -> Cheapest | None:
        """The cheapest period, where it is a real choice beside the rational one."""
        cheapest, chosen = self.cheapest, self.found.at_rational
        # With no checks a hidden failure stays for good, and that is no choice however cheap.
        if not (cheapest and chosen and cheapest.losses.utilisation):
            return None
        return cheapest if cheapest.losses.cost < (1 - _REAL_SAVING) * chosen.cost else None

    def cost_over_time(self, losses: Losses) -> float:
        """A cost rate is for a unit of up time; with protective devices, of all running, unprotected too."""
        return float(losses.cost * (losses.observed_utilisation if self.only_checked else losses.utilisation))

    @property
    def today_is_past_limit(self) -> bool:
        return self.terms.limit.is_passed_by(self.terms.current)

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
    tactics = equipment.tactics(terms.limit.period)
    rows = np.flatnonzero(np.isclose(tactics.period, terms.current or 0, rtol=1e-9, atol=0))
    today = tactics.losses().row(rows[0]) if len(rows) else None
    found = listed_periods(tactics, terms.floors, by_cost=terms.priced)
    cheapest = cheapest_listed(tactics, terms.floors) if terms.priced else None
    return ListedChoice(terms, [equipment], found, cheapest, today, tactics)


def choose_freely(equipment: list[Serviced], terms: IntervalTerms) -> FreeChoice:
    mixes = [list(each.strategies) for each in equipment]
    if math.prod(map(len, mixes)) > _MOST_JOINT_STRATEGIES:
        mixes = [list(_best_alone(each, terms).starts) for each in equipment]
    strategies = [_judged(equipment, starts, terms) for starts in product(*mixes)]
    best = _best(strategies)
    today = best.downtime.at(terms.current) if terms.current else None
    cheapest = None
    if terms.priced and best.found.rational:
        cheapest = cheapest_period(best.downtime, terms.floors, terms.limit.period, best.found.rational)
    return FreeChoice(terms, equipment, best.found, cheapest, today, strategies, best)


def _judged(equipment: list[Serviced], starts: tuple[str | None, ...], terms: IntervalTerms) -> JudgedStrategy:
    downtime = Together([each.strategies[start] for each, start in zip(equipment, starts, strict=True)])
    return JudgedStrategy(starts, downtime, periods(downtime, terms.floors, terms.limit.period, by_cost=terms.priced))


def _best_alone(equipment: Serviced, terms: IntervalTerms) -> JudgedStrategy:
    free = IntervalTerms(Floors(), terms.limit, current=None, priced=False)
    return _best([_judged([equipment], (start,), free) for start in equipment.strategies])


def _best(strategies: Sequence[JudgedStrategy]) -> JudgedStrategy:
    """Of those that can meet the floors, the one with the highest peak. Of equals, the last: it adjusts least."""
    able = [each for each in strategies if each.found.rational is not None] or strategies
    least = min(each.found.at_optimal.total for each in able)
    return [each for each in able if each.found.at_optimal.total <= least * (1 + 1e-9)][-1]
