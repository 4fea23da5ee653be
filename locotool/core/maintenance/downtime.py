"""Time out of traffic, for each unit of up time, as a function of the period.

Counted so, the losses of parameters that are serviced together simply add: K = 1/(1 + Σ(1/Kᵢ - 1)).
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from locotool.core.arrays import Bools, Floats
from locotool.core.maintenance.policies import Policy

Amount = Any  # an array over periods, or a plain number for one


class Losses(NamedTuple):
    planned: Amount
    repairs: Amount
    hidden: Amount  # in service, but failed
    cost: Amount
    failures: Amount  # for a unit of running

    def row(self, index: Any) -> Losses:
        return Losses(*(each[index] for each in self))

    @property
    def total(self) -> Amount:
        return self.planned + self.repairs + self.hidden

    @property
    def utilisation(self) -> Amount:
        return 1 / (1 + self.total)

    @property
    def availability(self) -> Amount:
        return 1 / (1 + self.repairs + self.hidden)

    @property
    def observed_utilisation(self) -> Amount:
        return 1 / (1 + (self.planned + self.repairs) / (1 + self.hidden))


class Prices(NamedTuple):
    service: float = 0.0
    repair: float = 0.0
    hidden: float = 0.0  # of a unit of running with a hidden failure


def priced(price: float, count: Floats) -> Floats:
    """What is free costs nothing, however many there are."""
    return price * count if price else np.zeros(len(count))


class Downtime(ABC):
    has_false_tail = False

    @abstractmethod
    def losses(self, period: Floats) -> Losses: ...

    @abstractmethod
    def landmarks(self) -> Floats:
        """Periods around which the losses change."""

    def at(self, period: float) -> Losses:
        return self.losses(np.array([period])).row(0)


class ByPolicy(Downtime):
    def __init__(self, policy: Policy, service_time: float, repair_time: float, prices: Prices) -> None:
        self.policy, self.service_time, self.repair_time, self.prices = policy, service_time, repair_time, prices
        self.has_false_tail = policy.has_false_tail

    def losses(self, period: Floats) -> Losses:
        services, failures = self.policy.events(period)
        cost = self.prices.service * services + priced(self.prices.repair, failures)
        return Losses(self.service_time * services, self.repair_time * failures, np.zeros(len(period)), cost, failures)

    def landmarks(self) -> Floats:
        return self.policy.law.landmarks()


@dataclass(frozen=True, eq=False)
class Tactics:
    """Listed periods, each with its probability of failure: F/(1 - F) failures in a period."""

    period: Floats
    failure_probability: Floats
    service_time: Floats
    repair_time: float
    resource: float
    prices: Prices

    @property
    def allowed(self) -> Bools:
        return self.period <= self.resource * (1 + 1e-9)

    @property
    def failures(self) -> Floats:
        return self.failure_probability / (1 - self.failure_probability)

    def losses(self) -> Losses:
        services, failures = (self.period < self.resource * (1 - 1e-9)) / self.period, self.failures / self.period
        cost = self.prices.service * services + self.prices.repair * failures
        return Losses(self.service_time * services, self.repair_time * failures, np.zeros(len(cost)), cost, failures)


class Together(Downtime):
    def __init__(self, parts: Sequence[Downtime]) -> None:
        self.parts = parts
        self.has_false_tail = any(part.has_false_tail for part in parts)

    def losses(self, period: Floats) -> Losses:
        return Losses(*np.sum([part.losses(period) for part in self.parts], axis=0))

    def landmarks(self) -> Floats:
        return np.concatenate([part.landmarks() for part in self.parts])
