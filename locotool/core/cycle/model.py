"""What a service cycle costs.

Level j comes every Tⱼ. A heavier visit replaces the lighter one that falls with it, so level j is visited
vⱼ = 1/Tⱼ - 1/Tⱼ₊₁ times for a unit of running. With T the period of a job's level, and N(T) its failures in T:

    hours out  D = Σ vⱼ timeⱼ + Σ (service_time + repair_time N(T))/T
    cost rate    = Σ vⱼ costⱼ + Σ (service_cost + repair_cost N(T))/T + downtime_cost D
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from locotool.core.arrays import Bools, Floats, Ints
from locotool.core.laws import Law
from locotool.core.maintenance.policies import Block, MinimalRepair, Policy
from locotool.core.maintenance.renewal import LATTICE_POINTS

ROUNDING = 1e-9  # spans that differ by a smaller share are one span, written in two units
_MOST_FAILURES = 1e100  # a steep law overflows far out, and nothing times infinity is no number
# Past so many block jobs, a renewal function gets only so many points, or else those would take all the time.
_COARSER_LATTICES = ((40, 1024), (2, 4096))


@dataclass(frozen=True, eq=False)
class Charges:
    """Of one visit to each level, or of one service or one failure of each job."""

    money: Floats
    hours: Floats


@dataclass(frozen=True, eq=False)
class CycleLevels:
    """The lightest first."""

    visit: Charges
    resource: Floats  # inf for none
    fixed: Floats  # NaN where the period is free

    def __len__(self) -> int:
        return len(self.resource)

    @property
    def longest(self) -> float:
        """The heaviest level's longest period."""
        return float(self.resource[-1] if np.isnan(self.fixed[-1]) else self.fixed[-1])


@dataclass(frozen=True, eq=False)
class CycleJobs:
    laws: Sequence[Law | None]
    renews: Bools  # whether a failure renews the part, as in the block model
    count: Floats
    service: Charges
    repair: Charges
    limit: Floats  # the longest period; inf for none
    from_level: Ints

    def __len__(self) -> int:
        return len(self.laws)

    @cached_property
    def has_life(self) -> Bools:
        return np.array([law is not None for law in self.laws])

    @cached_property
    def policies(self) -> list[Policy | None]:
        points = next((fewer for jobs, fewer in _COARSER_LATTICES if self.renews.sum() > jobs), LATTICE_POINTS)
        return [
            None if law is None else Block(law, points=points) if renews else MinimalRepair(law)
            for law, renews in zip(self.laws, self.renews, strict=True)
        ]

    def failure_rate(self, job: int, periods: Floats) -> Floats:
        """N(T)/T, for all the job's parts."""
        policy = self.policies[job]
        if policy is None:
            return np.zeros(len(periods))
        return np.fmin(self.count[job] * policy.events(periods)[1], _MOST_FAILURES)


@dataclass(frozen=True)
class CycleModel:
    levels: CycleLevels
    jobs: CycleJobs
    downtime_cost: float  # of a clock hour

    @cached_property
    def has_costs(self) -> bool:
        return bool(self.downtime_cost) or any(each.money.any() for each in self._charges)

    @cached_property
    def has_times(self) -> bool:
        return any(each.hours.any() for each in self._charges)

    def loss_of(self, charges: Charges) -> Floats:
        """What is to be made least: money, or with no cost anywhere, hours out of traffic."""
        return charges.money + self.downtime_cost * charges.hours if self.has_costs else charges.hours

    def job_losses(self, periods: Floats, failure_rates: Floats, job: int | slice = slice(None)) -> Floats:
        """For a unit of running. With several jobs, they lie along the last axis."""
        return self._service_losses[job] / periods + self._repair_losses[job] * failure_rates

    @cached_property
    def _service_losses(self) -> Floats:
        return self.loss_of(self.jobs.service)

    @cached_property
    def _repair_losses(self) -> Floats:
        return self.loss_of(self.jobs.repair)

    @property
    def _charges(self) -> tuple[Charges, ...]:
        return self.levels.visit, self.jobs.service, self.jobs.repair


@dataclass(frozen=True, eq=False)
class ServiceCycle:
    """Periods, the level of each job, and what they bring for a unit of running."""

    model: CycleModel
    periods: Floats
    job_levels: Ints
    failure_rates: Floats  # of each job

    @classmethod
    def of(cls, model: CycleModel, periods: Floats, job_levels: Ints) -> ServiceCycle:
        rates = [model.jobs.failure_rate(job, periods[[level]])[0] for job, level in enumerate(job_levels)]
        return cls(model, periods, job_levels, np.array(rates))

    @property
    def job_periods(self) -> Floats:
        return self.periods[self.job_levels]

    @property
    def multiples(self) -> list[int]:
        """Of each period but the first, on the one before."""
        return [round(each) for each in (self.periods[1:] / self.periods[:-1]).tolist()]

    @property
    def jobs_beginning(self) -> Ints:
        return np.bincount(self.job_levels, minlength=len(self.periods))

    @property
    def visits(self) -> Floats:
        return -np.diff(1 / self.periods, append=0)

    @property
    def visit_hours(self) -> Floats:
        """Of one visit to each level, with its own and all lighter levels' jobs."""
        model = self.model
        beginning = np.bincount(self.job_levels, model.jobs.service.hours, minlength=len(self.periods))
        return model.levels.visit.hours + np.cumsum(beginning)

    @property
    def job_losses(self) -> Floats:
        return self.model.job_losses(self.job_periods, self.failure_rates)

    @property
    def loss(self) -> float:
        return float(self.visits @ self.model.loss_of(self.model.levels.visit) + self.job_losses.sum())

    @property
    def cost_rate(self) -> float:
        return self.loss if self.model.has_costs else np.nan

    @property
    def failure_rate(self) -> float:
        return float(self.failure_rates.sum()) if self.model.jobs.has_life.any() else np.nan

    @property
    def hours_out(self) -> float:
        return float(self.visits @ self.visit_hours + self.failure_rates @ self.model.jobs.repair.hours)

    def utilisation(self, running_an_hour: float) -> float:
        return 1 / (1 + self.hours_out * running_an_hour)


def is_past(period: Floats, limit: Floats) -> Bools:
    return period > limit * (1 + ROUNDING)


def is_whole(ratio: Floats) -> Bools:
    return np.abs(ratio - np.round(ratio)) <= ROUNDING * ratio
