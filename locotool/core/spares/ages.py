"""Demand from the ages of the parts now at work, each of which is replaced by a new one when it fails.

A place fails k times or more if what is left of its part's life, and k - 1 whole lives, fit into the running. Those
sums are taken on a lattice, and the places are independent, so their counts add by convolution.

A fitted law is itself in doubt. The same count is therefore averaged over the laws that the records allow, and at
each stock the higher of the two risks stands. The mean is that of the fitted law.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from locotool.core.arrays import Bools, Floats, Ints
from locotool.core.fitting.likelihood import Fit, as_life
from locotool.core.fitting.records import Tally
from locotool.core.laws import Law
from locotool.core.spares.demand import DemandLaw, Held

MOST_LIVES_IN_A_WINDOW, MOST_FAILURES = 50, 100_000
_MOST_RENEWALS = 4 * MOST_LIVES_IN_A_WINDOW
_STEPS_IN_A_LIFE, _FEWEST_STEPS, _MOST_STEPS = 32, 64, 2048
_MOST_AGES, _MOST_AGES_IN_DOUBT = 400, 50
_NOISE = 1e-13  # of a chance that has been through a Fourier transform
_DOUBT_STEP, _DOUBT_REACH = 0.7, 3.6  # in standard errors


@dataclass(frozen=True)
class AgedDemand(DemandLaw):
    """The parts' tables stand end to end, each from n = 0 to its first zero."""

    mean: Floats
    first: Ints
    last: Ints
    risks: Floats
    shortages: Floats

    @classmethod
    def of(cls, fleets: Sequence[tuple[Fit, Tally]], running: Floats) -> AgedDemand:
        """For each part: its fitted law, the ages at work, and what one locomotive runs in the window."""
        means, tails = [], []
        for (fit, ages), span in zip(fleets, running.tolist(), strict=True):
            plain = _tail(fit.life, ages.thinned(_MOST_AGES), span)
            means.append(plain.sum())
            tails.append(np.maximum(*_alike(plain, _tail_in_doubt(fit, ages.thinned(_MOST_AGES_IN_DOUBT), span))))
        sizes = np.array([len(tail) for tail in tails])
        shortages = np.concatenate([np.cumsum(tail[::-1])[::-1] for tail in tails])
        return cls(np.array(means), np.cumsum(sizes) - sizes, np.cumsum(sizes) - 1, np.concatenate(tails), shortages)

    def __getitem__(self, parts: Ints | Bools) -> AgedDemand:
        return AgedDemand(self.mean[parts], self.first[parts], self.last[parts], self.risks, self.shortages)

    def mean_with(self, held: Held) -> Floats:
        return self.mean

    def risk(self, held: Held) -> Floats:
        return self.risks[self._row(held)]

    def shortage(self, held: Held) -> Floats:
        return self.shortages[self._row(held)]

    def _row(self, held: Held) -> Ints:
        return np.minimum(self.first + held, self.last).astype(np.int64)


def _tail(law: Law, ages: Tally, running: float) -> Floats:
    """P(N > n), down to a closing zero."""
    at_least = _failures_of_each_place(law, ages.age, running)
    chances = -np.diff(at_least, prepend=1, append=0)
    counts = np.arange(chances.shape[1])
    means = chances @ counts
    spread = math.sqrt(abs(ages.parts @ (chances @ counts**2 - means**2)))
    size = 1 << int(ages.parts @ means + 10 * spread + len(counts) + 20).bit_length()
    total = np.fft.irfft(np.prod(np.fft.rfft(chances, size) ** np.rint(ages.parts)[:, None], axis=0), size)
    tail = np.cumsum(np.where(total > _NOISE, total, 0)[:0:-1])[::-1]
    return np.append(np.minimum(tail[tail > 0], 1), 0)


def _failures_of_each_place(law: Law, ages: Floats, running: float) -> Floats:
    """Ages by k = 1, 2, ...: the chance of k failures or more."""
    median = float(law.quantile(np.array([0.5]))[0])
    steps = int(np.clip(_STEPS_IN_A_LIFE * running / median, _FEWEST_STEPS, _MOST_STEPS))
    edges = np.linspace(0, running, steps + 1)
    # An age that the law cannot reach fails at once.
    lasting = np.exp(law.log_survival(ages[:, None] + edges[1:]) - law.log_survival(ages)[:, None])
    first_failure = -np.diff(np.nan_to_num(lasting), prepend=1)
    # A life that is shared between the two nearest points of the lattice keeps its mean.
    life = np.fft.rfft(-np.diff(np.diff(law.up_time(edges[1:]), prepend=0) / edges[1], prepend=1), 2 * steps)
    at_least, fitting = [first_failure.sum(axis=1)], law.failure((edges[:-1] + edges[1:]) / 2)
    while fitting[-1] > _NOISE and len(at_least) < _MOST_RENEWALS:
        at_least.append(first_failure @ fitting[::-1])
        fitting = np.fft.irfft(np.fft.rfft(fitting, 2 * steps) * life)[:steps]
    return np.column_stack(at_least)


def _tail_in_doubt(fit: Fit, ages: Tally, running: float) -> Floats:
    total, weights = np.zeros(1), 0.0
    for weight, law in _likely_laws(fit):
        total, tail = _alike(total, _tail(law, ages, running))
        total, weights = total + weight * tail, weights + weight
    return total / weights


def _likely_laws(fit: Fit) -> Iterator[tuple[float, Law]]:
    """A grid over the logarithms of the parameters, which are taken to be normal about the fitted ones."""
    values, free = np.array(list(fit.law.parameters().values())), len(fit.errors)
    reach = int(_DOUBT_REACH / _DOUBT_STEP)
    for point in product(_DOUBT_STEP * np.arange(-reach, reach + 1), repeat=free):
        if (distance := math.hypot(*point)) <= _DOUBT_REACH:
            shift = np.pad(fit.errors @ point, (0, len(values) - free))
            yield math.exp(-(distance**2) / 2), as_life(type(fit.law)(*(values * np.exp(shift)).tolist()))


def _alike(one: Floats, other: Floats) -> tuple[Floats, Floats]:
    size = max(len(one), len(other))
    return np.pad(one, (0, size - len(one))), np.pad(other, (0, size - len(other)))
