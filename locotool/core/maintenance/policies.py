"""What a period T brings, for each unit of up time: how many services, and how many failures.

Every policy also answers for T = inf, which is never servicing.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from locotool.core.arrays import Floats
from locotool.core.laws import Law, Lognormal
from locotool.core.maintenance.renewal import LATTICE_POINTS, Renewal


@dataclass(frozen=True)
class Policy(ABC):
    law: Law
    count: int = field(default=1, kw_only=True)  # of parts in one service; not for `AgeRenewal`, where each has its own

    @abstractmethod
    def events(self, period: Floats) -> tuple[Floats, Floats]: ...

    @property
    def has_false_tail(self) -> bool:
        """Whether its far tail promises what no real part does, so that only the first optimum counts."""
        return False


class AgeRenewal(Policy):
    """A service or a failure renews: S(T) services and F(T) failures in U(T) of up time."""

    def events(self, period: Floats) -> tuple[Floats, Floats]:
        never, up = np.isinf(period), self.law.up_time(period)
        services, failures = self.law.survival(period) / up, self.law.failure(period) / up
        return np.where(never, 0.0, services), np.where(never, 1 / self.law.mean_life(), failures)


class MinimalRepair(Policy):
    """Only a service renews: one service, and H(T) failures of each part, in T."""

    def events(self, period: Floats) -> tuple[Floats, Floats]:
        failures = np.where(np.isinf(period), self.law.final_hazard(), -self.law.log_survival(period) / period)
        return 1 / period, self.count * failures

    @property
    def has_false_tail(self) -> bool:
        return self.law.name == Lognormal.name


@dataclass(frozen=True)
class Block(Policy):
    """A service on the calendar, whatever was renewed in between: one service, and M(T) failures of each part."""

    points: int = LATTICE_POINTS  # of the renewal function's lattice

    @cached_property
    def _renewal(self) -> Renewal:
        return Renewal(self.law, self.points)

    def events(self, period: Floats) -> tuple[Floats, Floats]:
        failures = np.where(np.isinf(period), 1 / self.law.mean_life(), self._renewal(period) / period)
        return 1 / period, self.count * failures


POLICIES: dict[str, type[Policy]] = {"age": AgeRenewal, "minimal-repair": MinimalRepair, "block": Block}
