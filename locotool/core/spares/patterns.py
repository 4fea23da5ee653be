"""What a part's history looks like, in a word."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum

import numpy as np
from scipy import special

from locotool.core.arrays import Bools, Floats, Ints
from locotool.core.spares.seasons import YEAR, Seasons

REGULAR = 0.75  # of months with an issue; with the next, Syntetos and Boylan's bounds of smooth demand
_EVEN = 0.7  # the sizes' standard deviation over their mean
_NO_CHANCE = 0.005
_LEAST_MONTHS = 3
_SEASONAL_SWING = 0.5
_TREND_A_YEAR, _TREND_SCORE = 0.1, 3.0


class Pattern(IntEnum):
    """The first that fits."""

    UNUSED = 0
    STOPPED = 1
    NEW = 2
    SEASONAL = 3
    GROWING = 4
    FALLING = 5
    STEADY = 6
    LUMPY = 7


@dataclass(frozen=True, eq=False)
class Activity:
    """For each part, counted in months that were observed."""

    issues: Ints  # months with an issue
    before: Ints  # the first of them
    after: Ints  # the last
    span: Ints  # from the first to the last
    longest_gap: Ints  # between them

    @classmethod
    def of(cls, issues: Floats) -> Activity:
        """`issues` are months by parts."""
        count, before, idle, longest = np.zeros((4, issues.shape[1]), np.int64)
        for month in issues:
            issued = month > 0
            before = np.where(issued & (count == 0), idle, before)
            longest = np.maximum(longest, idle * (issued & (count > 0)))
            count, idle = count + issued, (idle + (month == 0)) * ~issued
        return cls(count, before, idle, np.count_nonzero(issues >= 0, axis=0) - before - idle, longest)

    @property
    def began_late(self) -> Bools:
        return self._is_no_chance(self.before)

    @property
    def has_stopped(self) -> Bools:
        return self._is_no_chance(self.after) & (self.after >= _LEAST_MONTHS)

    @property
    def was_regular(self) -> Bools:
        return self.issues >= REGULAR * self.span

    def _is_no_chance(self, gap: Ints) -> Bools:
        """Whether issues strewn at random would hardly all miss this gap. A season leaves such gaps every year."""

        def log_ways(months: Ints) -> Floats:
            return special.gammaln(months + 1) - special.gammaln(months - self.issues + 1)

        unlikely = log_ways(self.span) - log_ways(self.span + gap) < np.log(_NO_CHANCE)
        return unlikely & (self.issues >= _LEAST_MONTHS) & (gap > self.longest_gap + 1)


def patterns_of(issues: Floats, activity: Activity, seasons: Seasons) -> Ints:
    """`issues` are months by parts, with NaN for the months before a new part began."""
    seen, amounts = issues >= 0, np.fmax(issues, 0)
    waited = seen.argmax(axis=0)
    trend = _trend(issues[-2 * YEAR :], seasons.past[-2 * YEAR :])
    is_regular = activity.issues >= REGULAR * seen.sum(axis=0)
    is_even = (amounts**2).sum(axis=0) * activity.issues <= (1 + _EVEN**2) * amounts.sum(axis=0) ** 2
    fits = [
        activity.issues == 0,
        activity.has_stopped,
        (waited >= _LEAST_MONTHS) & (len(issues) - waited < 2 * YEAR),
        (np.ptp(seasons.ahead, axis=0) > _SEASONAL_SWING) & (activity.issues >= 2 * _LEAST_MONTHS),
        trend > _TREND_A_YEAR,
        trend < -_TREND_A_YEAR,
        is_regular & is_even,
        np.ones(len(waited), bool),
    ]
    return np.argmax(fits, axis=0)


def _trend(issues: Floats, factors: Floats) -> Floats:
    """The change in a year as a share of the mean, by least squares; 0 where chance could explain it."""
    weights, time = factors * (issues >= 0), np.arange(len(issues))[:, None]
    levels, months = np.fmax(issues, 0) / factors, np.count_nonzero(issues >= 0, axis=0)
    mean = (weights * levels).sum(axis=0) / weights.sum(axis=0)
    offsets = time - (weights * time).sum(axis=0) / weights.sum(axis=0)
    spread = (weights * offsets**2).sum(axis=0)
    slope = (weights * offsets * levels).sum(axis=0) / spread
    noise = (weights * (levels - mean - slope * offsets) ** 2).sum(axis=0) / (months - 2)
    is_real = (slope**2 * spread > _TREND_SCORE**2 * noise) & (months >= YEAR // 2)
    return np.where(is_real, YEAR * slope / mean, 0)
