"""The number of failures in a horizon: Poisson, and Poisson corrected for the variance seen.

With ε = (variance - mean)/2 and ψ the Poisson probability, the Charlier series is ψ(k) + ε ∇²ψ(k). For a
large ε it goes negative and is no law; the negative binomial with the same two moments then stands in.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy import special

from locotool.core.arrays import Floats, Ints
from locotool.core.search import edge

_NEGATIVE_AT_MOST = -0.001
_NORMAL_FROM = 15
_MOST_ROWS = 100_000


@dataclass(frozen=True, eq=False)
class Counts:
    mean: float
    variance: float
    law: Literal["Charlier series", "negative binomial", "Poisson"]
    failures: Ints
    poisson: Floats
    corrected: Floats

    @property
    def at_most(self) -> Floats:
        return np.minimum(np.cumsum(self.corrected), 1.0)

    @property
    def normal(self) -> Floats:
        x = (self.failures - self.mean) / math.sqrt(self.mean)
        bend = np.maximum(1 + (self.variance / self.mean - 1) / 2 * (x * x - 1), 0)
        density = np.exp(-x * x / 2) / math.sqrt(2 * math.pi * self.mean) * bend
        return density if self.mean > _NORMAL_FROM else np.full(len(x), np.nan)

    def no_failure(self, mean: Floats) -> Floats:
        """The corrected chance of no failure over another run, with the variance-to-mean ratio held."""
        excess = self.variance / self.mean - 1
        if self.law == "negative binomial":
            return np.exp(-mean * math.log1p(excess) / excess)
        return np.exp(-mean) * np.maximum(1 + mean * excess / 2 * (self.law != "Poisson"), 0)

    def mean_for(self, no_failure: float) -> float:
        return edge(lambda mean: self.no_failure(mean) >= no_failure, 1e-30, 1e30)


def counts(mean: float, variance: float) -> Counts:
    reach = 8 * math.sqrt(max(mean, variance)) + 12
    first = 0 if mean < 1000 else max(0, int(mean - reach))
    k = np.arange(first, int(mean + min(reach, _MOST_ROWS)) + 1)
    poisson = np.exp(k * math.log(mean) - mean - special.gammaln(k + 1))
    series = poisson * (1 + (variance - mean) / 2 * ((k - mean) ** 2 - k) / mean**2)
    if series[series < 0].sum() >= _NEGATIVE_AT_MOST:
        return Counts(mean, variance, "Charlier series", k, poisson, np.maximum(series, 0))
    if variance <= mean:
        return Counts(mean, variance, "Poisson", k, poisson, poisson)
    shape = mean**2 / (variance - mean)
    logs = shape * math.log(mean / variance) + k * math.log1p(-mean / variance) - special.betaln(shape, k + 1)
    return Counts(mean, variance, "negative binomial", k, poisson, np.exp(logs) / (k + shape))
