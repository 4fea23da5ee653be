"""The law of each part's demand in its window, and the stock that covers it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from scipy import special

from locotool.core.arrays import Bools, Floats, Ints, first_where

Held = Ints | Floats  # a negative binomial law also runs smoothly between the whole numbers
NO_STOCK_WILL_DO = -1
_LARGEST_STOCK = 10**13


def pipeline_window(repair_time: Floats, horizon: Floats) -> Floats:
    """The mean time away of the parts in repair at the horizon, for a pool that started full.

    W = t (1 - exp(-horizon / t)), which tends to the repair time t.
    """
    return -repair_time * np.expm1(-horizon / repair_time)


class DemandLaw(ABC):
    """For each part, the law of the count N that its window asks for."""

    @abstractmethod
    def __getitem__(self, parts: Ints | Bools) -> DemandLaw: ...

    @abstractmethod
    def mean_with(self, held: Held) -> Floats: ...

    @abstractmethod
    def risk(self, held: Held) -> Floats:
        """P(N > n)."""

    @abstractmethod
    def shortage(self, held: Held) -> Floats:
        """E[(N - n)+]."""

    def stock(self, risk: Floats) -> Ints:
        """The least n with P(N > n) ≤ risk, or NO_STOCK_WILL_DO where failures in store outrun every n."""
        low, high = np.zeros(len(risk), np.int64), np.zeros(len(risk), np.int64)
        mean = self.mean_with(low)
        guess = np.ceil(mean + 2 * np.sqrt(mean)).astype(np.int64) + 1
        short = np.arange(len(risk))
        while len(short := short[self[short].risk(high[short]) > risk[short]]):
            low[short], high[short] = high[short] + 1, np.maximum(guess[short], high[short] * 3 // 2 + 1)
            short = short[high[short] <= _LARGEST_STOCK]
        hopeless = high > _LARGEST_STOCK
        found = first_where(lambda parts, n: self[parts].risk(n) <= risk[parts], np.where(hopeless, high, low), high)
        return np.where(hopeless, NO_STOCK_WILL_DO, found)


@dataclass(frozen=True)
class Demand(DemandLaw):
    """With n held, demand N has the mean a(n) = mean + n per_held, and the variance a + a²/shape."""

    mean: Floats
    shape: Floats  # inf for Poisson; otherwise negative binomial
    per_held: Floats  # failures in store

    def __getitem__(self, parts: Ints | Bools) -> Demand:
        return Demand(self.mean[parts], self.shape[parts], self.per_held[parts])

    def mean_with(self, held: Held) -> Floats:
        return self.mean + held * self.per_held

    def risk(self, held: Held) -> Floats:
        return _tail(held, self.mean_with(held), self.shape, self.shape)

    def shortage(self, held: Held) -> Floats:
        """a P(N' ≥ n) - n P(N > n), where N' is N with its shape raised by one."""
        mean = self.mean_with(held)
        reached = np.where(held > 0, _tail(np.maximum(held - 1, 0), mean, self.shape, self.shape + 1), 1.0)
        return np.maximum(mean * reached - held * self.risk(held), 0.0)


@dataclass(frozen=True)
class MixedDemand(DemandLaw):
    """Parts whose laws are of different kinds."""

    laws: Sequence[DemandLaw]
    kind: Ints  # of each part: which of the laws has it
    position: Ints  # and where

    @classmethod
    def of(cls, usual: DemandLaw, parts: int, others: Sequence[tuple[Ints, DemandLaw]]) -> DemandLaw:
        """Each of the others replaces the usual law in its rows."""
        kind, position = np.zeros(parts, np.int64), np.arange(parts)
        for number, (rows, _) in enumerate(others, 1):
            kind[rows], position[rows] = number, np.arange(len(rows))
        return cls([usual, *(law for _, law in others)], kind, position) if kind.any() else usual

    def __getitem__(self, parts: Ints | Bools) -> MixedDemand:
        return MixedDemand(self.laws, self.kind[parts], self.position[parts])

    def mean_with(self, held: Held) -> Floats:
        return self._by_kind(lambda law: law.mean_with, held)

    def risk(self, held: Held) -> Floats:
        return self._by_kind(lambda law: law.risk, held)

    def shortage(self, held: Held) -> Floats:
        return self._by_kind(lambda law: law.shortage, held)

    def _by_kind(self, figure: Callable[[DemandLaw], Callable[[Held], Floats]], held: Held) -> Floats:
        values = np.empty(len(held))
        for number, law in enumerate(self.laws):
            if (these := self.kind == number).any():
                values[these] = figure(law[self.position[these]])(held[these])
        return values


def largest_mean_covered(stock: Ints, risk: Floats) -> Floats:
    """The Poisson mean at which this stock has exactly this risk."""
    return special.gammaincinv(stock + 1, risk)


def _tail(held: Held, mean: Floats, shape: Floats, successes: Floats) -> Floats:
    tail = np.empty(len(held))
    poisson = np.isinf(shape)
    tail[poisson] = _poisson_tail(held[poisson], mean[poisson])
    lumpy = ~poisson
    tail[lumpy] = special.betainc(held[lumpy] + 1, successes[lumpy], mean[lumpy] / (mean[lumpy] + shape[lumpy]))
    return tail


def _poisson_tail(held: Held, mean: Floats) -> Floats:
    """P(N > n), the incomplete gamma function P(n + 1, mean).

    SciPy cuts its series short in the far tail of a large mean. There, Temme's uniform expansion is
    good to 1e-12 with two terms.
    """
    tail = special.gammainc(held + 1, mean)
    far = np.flatnonzero((mean > 5e4) & (held + 1 > mean + 4 * np.sqrt(mean)) & (held < 2 * mean))
    if len(far):
        order = held[far] + 1.0
        gap = (mean[far] - order) / order
        eta = gap * np.sqrt(2 * sum((-gap) ** power / (power + 2) for power in range(50)))
        series = 1 / gap - 1 / eta - (1 / 540 + eta / 288) / order
        score = eta * np.sqrt(order)
        tail[far] = special.ndtr(score) - np.exp(-score * score / 2) / np.sqrt(2 * np.pi * order) * series
    return tail
