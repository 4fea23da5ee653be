"""The cheapest period, set against today's."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from locotool.commands.common.service_period.keys import PeriodLimit
from locotool.core.maintenance.best_period import BestPeriod, best_period
from locotool.core.maintenance.costs import Costs

_NEAR_OPTIMAL = 1.05


@dataclass(frozen=True)
class CostChoice:
    costs: Costs
    limit: PeriodLimit
    best: BestPeriod
    near_from: float  # the periods that cost within 5 % of the least
    near_to: float
    current: float | None
    current_cost: float | None

    @property
    def saving(self) -> float | None:
        return None if self.current_cost is None else float(1 - self.best.loss / np.float64(self.current_cost))

    @property
    def failures(self) -> float:
        return float(self.costs.failures(np.array([self.best.period]))[0])

    @property
    def current_failures(self) -> float | None:
        return float(self.costs.failures(np.array([self.current]))[0]) if self.current else None

    @property
    def today_can_stay(self) -> bool:
        return self.current is None or self.near_from <= self.current <= self.near_to * (1 + 1e-9)


def cheapest_of(costs: Costs, resource: float) -> BestPeriod:
    return best_period(costs.total, costs.landmarks(), resource, first_only=costs.has_false_tail)


def choose_by_cost(costs: Costs, limit: PeriodLimit, current: float | None) -> CostChoice:
    best = cheapest_of(costs, limit.period)
    current_cost = float(costs.total(np.array([current]))[0]) if current else None
    return CostChoice(costs, limit, best, *best.near(costs.total, _NEAR_OPTIMAL * best.loss), current, current_cost)
