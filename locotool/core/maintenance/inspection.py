"""Equipment that drifts out of adjustment, can fail unnoticed, and is checked by imperfect diagnostics.

The states are the stages and then the hidden failure. A matrix exponential gives where a period ends and how
long it stays in each state. The states in which periods start form a Markov chain, and its stationary law
weighs them.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from locotool.core.arrays import Floats
from locotool.core.maintenance.downtime import Downtime, Losses, Prices

# Against the slowest rate, a period this long is as good as none.
_FOREVER = 1e17


class Shares(NamedTuple):
    """Mean times and counts in one period."""

    stages: Floats  # over periods, then stages
    hidden: Floats
    checks: Floats
    false_alarms: Floats
    adjustments: Floats
    evident_repairs: Floats
    hidden_repairs: Floats
    cost: Floats
    failures: Floats


@dataclass(frozen=True, eq=False)
class Inspection(Downtime):
    failure_rate: Floats
    drift_rate: Floats
    adjust_time: Floats
    adjust_from: int | None
    service_time: float
    search_time: float
    repair_time: float
    false_alarm: float = 0.0
    missed_fault: float = 0.0
    induced_fault: float = 0.0
    hidden_share: float = 0.0
    prices: Prices = Prices()  # noqa: RUF009 (a tuple)

    def landmarks(self) -> Floats:
        rates = np.concatenate([self.failure_rate, self.drift_rate])
        return np.append(1 / rates[rates > 0], self.service_time)

    def losses(self, period: Floats) -> Losses:
        times = self.shares(period)
        up = times.stages.sum(axis=1)
        planned, repairs = (
            times.checks + times.false_alarms + times.adjustments,
            times.evident_repairs + times.hidden_repairs,
        )
        hidden = np.where(np.isinf(period) & (times.hidden > 1e9 * up), np.inf, times.hidden / up)
        return Losses(planned / up, repairs / up, hidden, times.cost / up, times.failures / (up + times.hidden))

    def shares(self, period: Floats) -> Shares:
        last, found = len(self.failure_rate), 1 - self.missed_fault
        ends, stays = _exponential(
            self._generator(), np.where(np.isinf(period), _FOREVER * self.landmarks().max(), period)
        )
        evident = stays[:, :, :last] @ (self.failure_rate * (1 - self.hidden_share))
        treated = np.arange(last + 1) >= (last if self.adjust_from is None else self.adjust_from)
        check = np.diag(np.where(treated, self.missed_fault, 1.0))
        check[:, 0] += found * treated
        check *= 1 - self.induced_fault
        check[:, last] += self.induced_fault
        chain = ends @ check
        chain[:, :, 0] += evident
        start = _stationary(chain)
        end, stay = np.einsum("ti,tij->tj", start, ends), np.einsum("ti,tij->tj", start, stays)
        checks, failures, uncovered = end.sum(axis=1), (start * evident).sum(axis=1), found * end[:, last]
        return Shares(
            stay[:, :last],
            stay[:, last],
            checks * self.service_time,
            end @ ~treated * self.false_alarm * self.search_time,
            end[:, :last] @ np.where(treated[:last], found * self.adjust_time, 0.0),
            failures * (self.search_time + self.repair_time),
            uncovered * (self.search_time + self.repair_time),
            checks * self.prices.service + (failures + uncovered) * self.prices.repair,
            failures + uncovered,
        )

    def _generator(self) -> Floats:
        generator = np.diag(np.append(-self.failure_rate - self.drift_rate, 0.0)) + np.diag(self.drift_rate, 1)
        generator[:-1, -1] = self.failure_rate * self.hidden_share
        return generator


def _exponential(generator: Floats, period: Floats) -> tuple[Floats, Floats]:
    """exp(QT) and its integral from 0 to T, for a triangular Q, by a series on a short step and then doubling.

    SciPy's expm divides by the difference of neighbouring rates, which fails where two are nearly equal.
    """
    rates, diagonal = np.diag(generator), np.arange(len(generator))
    doublings = np.ceil(np.log2(np.maximum(8 * period * -rates.min(), 1)))
    step = period / 2**doublings
    term = np.broadcast_to(np.eye(len(generator)), (len(period), *generator.shape))
    ends, stays = term.copy(), term * step[:, None, None]
    for power in range(1, 13):
        term = term @ generator * (step / power)[:, None, None]
        ends += term
        stays += term * (step / (power + 1))[:, None, None]
    for done in range(math.ceil(doublings.max(initial=0))):
        more = np.flatnonzero(doublings > done)
        so_far = ends[more]
        stays[more] += so_far @ stays[more]
        ends[more] = so_far @ so_far
        ends[more[:, None], diagonal, diagonal] = np.exp(rates * step[more, None] * 2.0 ** (done + 1))
    return ends, stays


def _stationary(chain: Floats) -> Floats:
    """Grassmann, Taksar and Heyman's elimination. It never subtracts, so rare states keep their digits."""
    chain = chain.copy()
    chain[:, :, 0] += 1e-150  # a state that is never left would divide by zero
    for state in range(chain.shape[1] - 1, 0, -1):
        chain[:, :state, state] /= chain[:, state, :state].sum(axis=1, keepdims=True)
        chain[:, :state, :state] += chain[:, :state, state, None] * chain[:, state, None, :state]
    law = np.ones(chain.shape[:2])
    for state in range(1, chain.shape[1]):
        law[:, state] = (law[:, :state] * chain[:, :state, state]).sum(axis=1)
    return law / law.sum(axis=1, keepdims=True)
