"""Whether wear is steady: the t test of a term in a power of each stretch's age, by generalised least squares."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import special

from locotool.core.arrays import Floats
from locotool.core.wear.fleet import FleetWear, Noise
from locotool.core.wear.readings import WearSteps

_SIGNIFICANCE = 0.001
_POWERS = (0.5, 2.0)  # for a bend at the start, and for one at the end
_LEAST_CHANGE = 0.03  # the rate's standard deviation over the ages seen, as a share of its mean
_LEAST_STEPS = 6


@dataclass(frozen=True)
class Bend:
    p_value: float = 1.0
    slows: bool = False
    is_visible: bool = False  # in a large fleet, rounding alone bends the paths significantly

    @property
    def is_steady(self) -> bool:
        return self.p_value >= _SIGNIFICANCE or not self.is_visible


def bend_of(steps: WearSteps, fleet: FleetWear, resolution: float) -> Bend:
    # With two readings to a stretch, a bend cannot be told from slow items being measured later.
    if len(steps) < _LEAST_STEPS or np.diff(steps.stretch[steps.run > 0]).all() or fleet.mean_rate <= 0:
        return Bend()
    bends = [_bend(steps, fleet, resolution, power) for power in _POWERS]
    return min(bends, key=lambda bend: (bend.is_steady, bend.p_value))


def _bend(steps: WearSteps, fleet: FleetWear, resolution: float, power: float) -> Bend:
    run, age = steps.run / fleet.usual_run, steps.age / fleet.usual_run
    term, moved, freedom = (age + run) ** power - age**power, run > 0, len(steps) - 2
    products = _products(np.array([run, term, steps.rise]), steps, fleet)
    (information, score), (_, total) = (products - np.outer(products[0], products[0]) / products[0, 0])[1:, 1:]
    if not (information > 1e-9 * products[1, 1] and total > 0):
        return Bend()
    size, explained = score / information, score**2 / information
    statistic = np.sqrt(explained * freedom / max(total - explained, 1e-12 * total))
    change = abs(size) * np.sqrt(np.cov(term[moved] / run[moved], aweights=run[moved], ddof=0))
    sag = abs(size) * np.quantile(age + run, 0.9) ** power / 4  # of the path, from its chord
    return Bend(
        p_value=min(1.0, 2 * len(_POWERS) * special.stdtr(freedom, -statistic)),
        slows=bool(size * (power - 1) < 0),
        is_visible=bool(change > _LEAST_CHANGE * fleet.mean_rate * fleet.usual_run and sag > resolution / 4),
    )


def _products(columns: Floats, steps: WearSteps, fleet: FleetWear) -> Floats:
    """x'(T + λΔΔ')⁻¹y for each pair of columns, of which the first is Δ."""
    fit = fleet.likeliest
    noise, ratio = Noise(steps, fit.mix, fleet.usual_run), fit.rate_variance / fit.scale * fleet.usual_run**2
    solved = np.array([noise.solve(column) for column in columns])
    with_run = np.array([np.bincount(steps.stretch, solved[0] * column) for column in columns])
    return columns @ solved.T - (with_run * ratio / (1 + ratio * with_run[0])) @ with_run.T
