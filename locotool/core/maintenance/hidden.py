"""A protective device, whose failure shows only at the check. Each check leaves it as new.

Of a period T it works for U(T), and runs failed for T - U. The check finds it failed with the chance F(T).
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from locotool.core.arrays import Floats
from locotool.core.laws import Law
from locotool.core.maintenance.costs import Costs
from locotool.core.maintenance.downtime import Downtime, Losses, Prices


class DeviceRisk(NamedTuple):
    unprotected: float  # the share of running in which it has failed
    failures: float  # for a unit of running

    @classmethod
    def from_losses(cls, losses: Losses) -> DeviceRisk:
        return cls(float(1 - 1 / (1 + losses.hidden)), float(losses.failures))


@dataclass(frozen=True)
class HiddenCosts(Costs):
    """(service + repair F + hidden (T - U)) / T"""

    law: Law
    prices: Prices

    def rates(self, period: Floats) -> tuple[Floats, Floats]:
        failed, up = _failed_and_up(self.law, period)
        unprotected = np.maximum(1 - up / period, 0)
        return self.prices.service / period, self.prices.repair * failed / period + self.prices.hidden * unprotected

    def failures(self, period: Floats) -> Floats:
        return _failed_and_up(self.law, period)[0] / period

    def landmarks(self) -> Floats:
        return self.law.landmarks()

    def risk(self, period: float) -> DeviceRisk:
        failed, up = _failed_and_up(self.law, np.array([period]))
        return DeviceRisk(max(float(1 - up[0] / period), 0.0), float(failed[0] / period))


@dataclass(frozen=True)
class HiddenDowntime(Downtime):
    """Utilisation is U/(T + s + r F), and availability U/(T + r F)."""

    costs: HiddenCosts
    service_time: float
    repair_time: float

    def losses(self, period: Floats) -> Losses:
        failed, up = _failed_and_up(self.costs.law, period)
        hidden = np.maximum(period / up - 1, 0)
        return Losses(
            self.service_time / up, self.repair_time * failed / up, hidden, self.costs.total(period), failed / period
        )

    def landmarks(self) -> Floats:
        return self.costs.landmarks()


def _failed_and_up(law: Law, period: Floats) -> tuple[Floats, Floats]:
    never = np.isinf(period)
    return np.where(never, 1.0, law.failure(period)), np.where(never, law.mean_life(), law.up_time(period))
