"""The fleet's wear: a Wiener process with a rate for each stretch, read through a gauge that errs.

    reading(t) = start + r t + σ B(t) + ε,    r ~ N(μ, τ²),    ε ~ N(0, γ²)

The steps d of a stretch, over the runs Δ, have the mean μΔ and the covariance s²(T + λΔΔ'). T is tridiagonal, since
only neighbouring steps share a gauge error, so one banded solve gives the exact likelihood of a whole fleet. μ and s
are integrated out in closed form. The share of wander in T, and λ, are weighed on a grid, so that what a small fleet
leaves unknown about them widens its forecasts.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.linalg import lapack

from locotool.core.arrays import Floats
from locotool.core.wear.readings import WearSteps

_USUAL_SPREAD = 0.7  # of rates, over their mean: the scale of a weak prior, which matters only for a few stretches
_LEAST_NOISE = 0.1  # of a mean step: one imagined residual, so that a few readings in line prove no perfect gauge
_NEGLIGIBLE = 8.0  # below the best log-weight
_MOST_DRAWS, _LEAST_DRAWS, _STEPS_TIMES_DRAWS = 24, 3, 200_000


class Noise:
    """T, factorised: the wander over a usual run has the share `mix` of s², and the gauge has the rest."""

    def __init__(self, steps: WearSteps, mix: float, usual_run: float) -> None:
        gauge = (1 - mix) * steps.gain_after**2
        diagonal = mix * steps.run / usual_run * steps.wander_gain**2 + (1 - mix) * steps.gain_before**2 + gauge
        beside = np.where(np.diff(steps.end) == 1, -gauge[:-1], 0.0)
        self.pivots, self._multipliers = diagonal, beside
        if len(beside):  # LAPACK's wrapper takes no smaller matrix
            self.pivots, self._multipliers, _ = lapack.dpttrf(diagonal, beside)

    def solve(self, column: Floats) -> Floats:
        return lapack.dpttrs(self.pivots, self._multipliers, column)[0] if len(column) > 1 else column / self.pivots


class Variances(NamedTuple):
    """One account of the fleet that its readings allow."""

    weight: float
    mix: float
    scale: float  # s²
    rate_variance: float  # τ²
    mean_rate: float  # μ
    mean_variance: float  # of the estimate of μ


@dataclass(frozen=True)
class FleetWear:
    accounts: list[Variances]
    usual_run: float
    freedom: int  # the degrees of freedom of s²
    log_evidence: float

    def _mean(self, values: list[float]) -> float:
        return float(np.dot([each.weight for each in self.accounts], values))

    @property
    def likeliest(self) -> Variances:
        return max(self.accounts, key=lambda each: each.weight)

    @property
    def mean_rate(self) -> float:
        return self._mean([each.mean_rate for each in self.accounts])

    @property
    def mean_variance(self) -> float:
        return self._mean([each.mean_variance for each in self.accounts])

    @property
    def rate_variance(self) -> float:
        return self._mean([each.rate_variance for each in self.accounts])

    @property
    def wander(self) -> float:
        """σ², the variance that a unit of running adds."""
        return self._mean([each.scale * each.mix for each in self.accounts]) / self.usual_run

    @property
    def gauge(self) -> float:
        """γ²."""
        return self._mean([each.scale * (1 - each.mix) for each in self.accounts])


def fit_fleet(steps: WearSteps, resolution: float) -> FleetWear:
    """At least one step must have some running."""
    usual_run, freedom = float(steps.run.mean()), max(len(steps) - 2, 1)
    imagined = resolution**2 / 12 + (_LEAST_NOISE * np.abs(steps.rise).mean()) ** 2 or 1e-12
    odds, ratios = np.linspace(-7, 7, 9), np.linspace(-16, 16, 33)  # as logarithms: of mix, and of λ
    while True:
        grid = np.array([_weigh(steps, each, np.exp(ratios), usual_run, freedom, imagined) for each in odds])
        log_weights = grid[:, 0]
        matters = log_weights > log_weights.max() - _NEGLIGIBLE
        closer = _around(odds, matters.any(axis=1)), _around(ratios, matters.any(axis=0))
        if np.ptp(closer[0]) >= np.ptp(odds) / 2 and np.ptp(closer[1]) >= np.ptp(ratios) / 2:
            break
        odds, ratios = closer
    weights = np.exp(log_weights - log_weights.max())
    evidence = log_weights.max() + np.log(weights.sum() * np.ptp(odds) * np.ptp(ratios))
    # Evenly spaced draws stand for the whole grid.
    size = max(_LEAST_DRAWS, min(_MOST_DRAWS, _STEPS_TIMES_DRAWS // len(steps)))
    draws = np.searchsorted(np.cumsum(weights), (np.arange(size) + 0.5) / size * weights.sum())
    points = grid[:, 1:].transpose(0, 2, 1).reshape(weights.size, -1)
    drawn = zip(*np.unique(draws, return_counts=True), strict=True)
    accounts = [Variances(count / size, *points[point]) for point, count in drawn]
    return FleetWear(accounts, usual_run, freedom, float(evidence))


def drift_score(steps: WearSteps, fleet: FleetWear) -> float:
    """The common rate of these very items, in its own standard errors."""
    weighed = Noise(steps, fleet.likeliest.mix, fleet.usual_run).solve(steps.run)
    return float(np.sum(weighed * steps.rise) / np.sqrt(np.sum(weighed * steps.run) * fleet.likeliest.scale))


def _around(points: Floats, matter: Floats) -> Floats:
    first, last = np.flatnonzero(matter)[[0, -1]]
    return np.linspace(points[max(first - 1, 0)], points[min(last + 1, len(points) - 1)], len(points))


def _weigh(
    steps: WearSteps, log_odds: float, ratios: Floats, usual_run: float, freedom: int, imagined: float
) -> Floats:
    """For each λ, the log-weight, and then the fields of `Variances` from `mix` on."""
    mix, run = 1 / (1 + np.exp(-log_odds)), steps.run / usual_run
    noise = Noise(steps, mix, usual_run)
    solved, starts = noise.solve(run), np.flatnonzero(np.diff(steps.stretch, prepend=-1))
    precision, pull = np.add.reduceat(solved * run, starts), np.add.reduceat(solved * steps.rise, starts)
    own = np.divide(pull, precision, out=np.zeros(len(pull)), where=precision > 0)  # each stretch's own rate
    within = max(np.sum(steps.rise * noise.solve(steps.rise)) - np.sum(own * pull), 0.0)
    widening = 1 + ratios[:, None] * precision
    trust = precision / widening
    information = trust.sum(axis=1)
    mean = (trust * own).sum(axis=1) / information
    scale = (within + (trust * (own - mean[:, None]) ** 2).sum(axis=1) + imagined) / freedom
    log_size = np.log(noise.pivots).sum() + np.log(widening).sum(axis=1) + np.log(information)
    # The priors, on these logarithmic axes: Jeffreys' for the mix, and half a t law for τ/μ.
    spread = ratios * scale / (_USUAL_SPREAD**2 * (mean**2 + scale / precision.sum()))
    prior = np.log(mix * (1 - mix)) / 2 + np.log(spread) / 2 - 2 * np.log1p(spread)
    return np.array(
        [
            prior - (log_size + freedom * np.log(scale)) / 2,
            np.full(len(ratios), mix),
            scale,
            ratios * scale / usual_run**2,
            mean / usual_run,
            scale / information / usual_run**2,
        ]
    )
