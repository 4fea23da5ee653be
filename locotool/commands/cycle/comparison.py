"""The chosen cycle beside today's, and what it brings in a year. NaN stands for what cannot be known."""

from __future__ import annotations

import math
from dataclasses import dataclass

from locotool.commands.cycle.depot import Depot
from locotool.core.arrays import Floats
from locotool.core.cycle.model import ServiceCycle
from locotool.core.search import NOISE
from locotool.inputs.values.units import YEAR

_NEAR_BEST = 1.05


@dataclass(frozen=True)
class CycleComparison:
    depot: Depot
    best: ServiceCycle

    @property
    def saving(self) -> float:
        """A share of today's cost; with no costs, of today's hours out of traffic."""
        today = self.depot.today
        return -_change(self.best.loss, today.loss) if today else math.nan

    @property
    def saving_a_year(self) -> float:
        """In money or in hours, as `saving` is. For the fleet, or else for one locomotive."""
        today, depot = self.depot.today, self.depot
        return self.saving * today.loss * depot.running_a_year * (depot.fleet or 1) if today else math.nan

    @property
    def failure_change(self) -> float:
        today = self.depot.today
        return _change(self.best.failure_rate, today.failure_rate) if today else math.nan

    @property
    def jobs_moved(self) -> int | None:
        today = self.depot.today
        return int((today.job_levels != self.best.job_levels).sum()) if today else None

    @property
    def today_is_dear(self) -> bool:
        today = self.depot.today
        return today is not None and today.loss > _NEAR_BEST * self.best.loss

    @property
    def attention(self) -> bool:
        return bool(self.today_is_dear or self.depot.jobs_overdue.any() or self.depot.levels_overdue.any())

    @property
    def visits_a_year(self) -> Floats:
        return (self.depot.fleet or math.nan) * self.depot.running_a_year * self.best.visits

    @property
    def in_shop(self) -> Floats:
        """By Little's law: arrivals in an hour, times the hours that each stays."""
        return self.visits_a_year / YEAR.size * self.best.visit_hours


def _change(new: float, old: float) -> float:
    if math.isclose(new, old, rel_tol=NOISE):
        return 0.0
    return new / old - 1 if old else math.nan
