"""The cost of services and of failures, for each unit of running, as a function of the period."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np

from locotool.core.arrays import Floats
from locotool.core.laws import Normal
from locotool.core.maintenance.downtime import Prices, priced
from locotool.core.maintenance.policies import Policy


class Costs(ABC):
    has_false_tail = False

    @abstractmethod
    def rates(self, period: Floats) -> tuple[Floats, Floats]:
        """Of services, and of failures."""

    @abstractmethod
    def failures(self, period: Floats) -> Floats:
        """How many, for each unit of running."""

    @abstractmethod
    def landmarks(self) -> Floats: ...

    def total(self, period: Floats) -> Floats:
        return np.add(*self.rates(period))


class PolicyCosts(Costs):
    def __init__(self, policy: Policy, prices: Prices) -> None:
        self.policy, self.prices, self.has_false_tail = policy, prices, policy.has_false_tail

    def rates(self, period: Floats) -> tuple[Floats, Floats]:
        services, failures = self.policy.events(period)
        return self.prices.service * services, priced(self.prices.repair, failures)

    def failures(self, period: Floats) -> Floats:
        return self.policy.events(period)[1]

    def landmarks(self) -> Floats:
        return self.policy.law.landmarks()


@dataclass(frozen=True)
class Servicing(Costs):
    """A service that gets longer, and replaces more, the longer it is put off.

    service(T)  = labour exp(α (T - T₀)) + parts exp(β (T - T₀))
    failures(T) = sudden T + wear ∫₀ᵀ h,    h the hazard of Normal(T₀, σ)
    """

    life: Normal
    labour: float  # of a service at T₀
    parts: float
    time_growth: float
    replacement_growth: float
    sudden: float  # failures for a unit of running
    wear: float  # failures for a unit of cumulative hazard
    failure_cost: float

    def rates(self, period: Floats) -> tuple[Floats, Floats]:
        def grown(cost: float, growth: float) -> Floats:
            rate = np.exp(growth * (period - self.life.mean)) / period
            return priced(cost, np.where(np.isinf(period), np.inf if growth else 0.0, rate))

        services = grown(self.labour, self.time_growth) + grown(self.parts, self.replacement_growth)
        return services, priced(self.failure_cost, self.failures(period))

    def failures(self, period: Floats) -> Floats:
        hazard = np.where(np.isinf(period), np.inf, -self.life.log_survival(period) / period)
        return self.sudden + priced(self.wear, hazard)

    def landmarks(self) -> Floats:
        return np.append(self.life.landmarks(), 1 / np.array([self.time_growth, self.replacement_growth]))
