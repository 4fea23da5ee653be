"""Whether one group fails more often than another, where locomotives differ among themselves.

Given the total, the second group's share p of Poisson failures is binomial, and has exact limits. Locomotives differ,
so the counts scatter more than Poisson's do, and those limits would cry wolf. Both counts are therefore divided by φ,
Pearson's χ² over its degrees of freedom: the failures are worth that many times fewer.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy import special

from locotool.core.arrays import Floats


@dataclass(frozen=True, eq=False)
class Group:
    """With a cell for each locomotive of the fleet. One that is not in the group has no exposure."""

    failures: Floats
    exposure: Floats

    @property
    def rate(self) -> float:
        return float(self.failures.sum() / self.exposure.sum())


@dataclass(frozen=True)
class Ratio:
    """Of the second group's rate to the first's. Infinite where the first had no failure."""

    value: float
    lower: float
    upper: float

    @property
    def verdict(self) -> Literal["worse", "better", "unclear"]:
        return "worse" if self.lower > 1 else "better" if self.upper < 1 else "unclear"


def rate_ratio(first: Group, second: Group, confidence: float) -> Ratio:
    return _ratio(first, second, _scatter(first, second)[0], (1 - confidence) / 2)


def verdict_is_firm(first: Group, second: Group, confidence: float) -> bool:
    """Whether there is a verdict even by limits widened as Student's are: φ is only an estimate, and may be too low."""
    scatter, freedom = _scatter(first, second)
    if freedom < 1:
        return False
    tail = special.ndtr(special.stdtrit(freedom, (1 - confidence) / 2))
    return _ratio(first, second, scatter, tail).verdict != "unclear"


def _ratio(first: Group, second: Group, scatter: float, tail: float) -> Ratio:
    a, b = second.failures.sum() / scatter, first.failures.sum() / scatter
    exposures = first.exposure.sum() / second.exposure.sum()

    def ratio_at(share: float) -> float:
        return float(share / (1 - share) * exposures) if share < 1 else math.inf

    return Ratio(
        second.rate / first.rate if b else math.inf,
        ratio_at(special.betaincinv(a, b + 1, tail)) if a else 0.0,
        ratio_at(special.betaincinv(a + 1, b, 1 - tail)) if b else math.inf,
    )


def _scatter(first: Group, second: Group) -> tuple[float, int]:
    """φ and its degrees of freedom. Where both groups hold the same locomotives, their lasting differences cancel."""
    seen = np.array([first.failures, second.failures])
    expected = np.array([first.rate * first.exposure, second.rate * second.exposure])
    if np.array_equal(first.exposure > 0, second.exposure > 0):
        own = seen.sum(axis=0)
        expected *= np.divide(own, expected.sum(axis=0), out=np.zeros(len(own)), where=expected.any(axis=0))
        freedom = np.count_nonzero(own) - 1
    else:
        freedom = np.count_nonzero(expected) - 2
    cells = expected > 0
    pearson = float(((seen - expected)[cells] ** 2 / expected[cells]).sum())
    return max(1.0, pearson / freedom) if freedom >= 1 else 1.0, int(freedom)
