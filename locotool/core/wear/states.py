"""What is known of each stretch at its last reading: its true wear and its rate, given the fleet.

With a = Δ'T⁻¹Δ and b = Δ'T⁻¹d, the rate is (μ + λb)/(1 + λa): the fleet's for one reading, the item's own for many.
The last gauge error is correlated with the last step alone, which gives the true wear.
"""

from __future__ import annotations

from dataclasses import dataclass, fields

import numpy as np

from locotool.core.arrays import Floats, Ints
from locotool.core.wear.fleet import FleetWear, Noise
from locotool.core.wear.readings import WearSteps


@dataclass(frozen=True, eq=False)
class StretchStates:
    error: Floats  # of the last reading: the true wear is the reading less this
    rate: Floats
    error_variance: Floats
    rate_variance: Floats
    covariance: Floats  # of the true wear and the rate

    def only(self, stretches: Ints) -> StretchStates:
        return StretchStates(*(getattr(self, field.name)[stretches] for field in fields(self)))


def states_of(steps: WearSteps, fleet: FleetWear, last_gain: Floats, *, caution: float = 0.0) -> StretchStates:
    """`last_gain` has an entry for every stretch, with steps or without. The fleet's accounts are mixed by weight.

    Where they differ on how well a rate is known, its variance is taken `caution` standard deviations above their mean.
    """
    count, found = len(last_gain), []
    last = np.flatnonzero(np.diff(steps.stretch, append=-1))

    def at_the_end(values: Floats) -> Floats:
        return np.bincount(steps.stretch[last], values[last], count).astype(float)

    for mix in dict.fromkeys(each.mix for each in fleet.accounts):
        noise, gauge = Noise(steps, mix, fleet.usual_run), (1 - mix) * last_gain**2
        run, rise = noise.solve(steps.run), noise.solve(steps.rise)
        precision, pull = (np.bincount(steps.stretch, run * each, count) for each in (steps.run, steps.rise))
        lag, lead = gauge * at_the_end(run), gauge * at_the_end(rise)
        unexplained = gauge - gauge**2 * at_the_end(1 / noise.pivots)
        for each in (each for each in fleet.accounts if each.mix == mix):
            ratio = each.rate_variance / each.scale
            leaning = 1 / (1 + ratio * precision)
            rate = leaning * (each.mean_rate + ratio * pull)
            doubt = leaning * each.rate_variance + leaning**2 * each.mean_variance
            found.append([lead - lag * rate, rate, each.scale * unexplained + lag**2 * doubt, doubt, lag * doubt])
    weights = [each.weight for each in fleet.accounts]
    error, rate, *second_moments = np.array(found).transpose(1, 0, 2)
    mean_error, mean_rate = np.average(error, 0, weights), np.average(rate, 0, weights)
    apart = [(error - mean_error) ** 2, (rate - mean_rate) ** 2, (mean_error - error) * (rate - mean_rate)]
    error_variance, rate_variance, covariance = np.average(np.add(second_moments, apart), 1, weights)
    doubts = second_moments[1]
    margin = caution * np.sqrt(np.average((doubts - np.average(doubts, 0, weights)) ** 2, 0, weights))
    return StretchStates(mean_error, mean_rate, error_variance, rate_variance + margin, covariance)
