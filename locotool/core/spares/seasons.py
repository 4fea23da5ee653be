"""Seasonal factors, from two years or more.

A month's swing is its issue over the mean of the year around it, less one. The years give each calendar month a mean
swing, which is trusted by 1 - noise/signal: only as far as the years agree. The list's common season is found first,
and each part then departs from it as far as its own years agree.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from locotool.core.arrays import Floats

YEAR = 12
_MOST_YEARS = 5
_LEAST_ISSUES = 6  # fewer may fall in the same months by chance
_LEAST_FACTOR = 0.02  # no month is quite safe
_CAUTION = 1.5  # most parts have no season, so the noise counts for more than its size


@dataclass(frozen=True, eq=False)
class Seasons:
    ahead: Floats  # the next twelve months by parts
    past: Floats  # months by parts
    unseen: Floats  # the same, each from the other years alone, so that a forecast's errors are honest

    def exposure(self, window: Floats) -> Floats:
        """The next `window` months, counted in ordinary months."""
        years, rest = np.divmod(window, YEAR)
        return (self.ahead * (years + np.clip(rest - np.arange(YEAR)[:, None], 0, 1))).sum(axis=0)

    def peak(self, months: Floats) -> Floats:
        """The highest factor in the next months."""
        return np.where(np.arange(YEAR)[:, None] < months, self.ahead, 0).max(axis=0)


def seasons_of(issues: Floats) -> Seasons:
    """`issues` are months by parts, with NaN for a month that does not count."""
    months, parts = issues.shape
    if months < 2 * YEAR:
        return Seasons(np.ones((YEAR, parts)), np.ones_like(issues), np.ones_like(issues))
    recent = issues[-_MOST_YEARS * YEAR :]
    swings, telling = _swings(recent), np.count_nonzero(recent > 0, axis=0) >= _LEAST_ISSUES
    common = _common_season(swings[:, :, telling])
    own = _Agreement.of(swings - common)
    trust = own.trust() * telling
    ahead = np.maximum(1 + common + trust * own.mean, _LEAST_FACTOR)
    past = ahead[np.arange(-months, 0) % YEAR]
    others = own.mean - own.departures / np.maximum(own.years - 1, 1)
    unseen = np.maximum(1 + common + trust * others, _LEAST_FACTOR).reshape(-1, parts)[-len(recent) :]
    return Seasons(ahead, past, np.vstack([past[: -len(recent)], unseen]))


def _swings(issues: Floats) -> Floats:
    """Years by calendar months by parts. The last year ends with the history."""
    months, parts = issues.shape
    start = np.clip(np.arange(months) - YEAR // 2, 0, months - YEAR)
    sums, counts = (np.cumsum(np.vstack([np.zeros(parts), each]), axis=0) for each in (np.fmax(issues, 0), issues >= 0))
    around = (sums[start + YEAR] - sums[start]) / (counts[start + YEAR] - counts[start])
    return np.vstack([np.full((-months % YEAR, parts), np.nan), issues / around - 1]).reshape(-1, YEAR, parts)


def _common_season(swings: Floats) -> Floats:
    """Both the years and the parts have to agree on it."""
    parts = swings.shape[2]
    if parts < 3:
        return np.zeros((YEAR, 1))
    common = _Agreement.of(np.nansum(swings, axis=2, keepdims=True) / np.isfinite(swings).sum(axis=2, keepdims=True))
    between_parts = float(_Agreement.of(swings).mean.var(axis=1).mean()) / (parts - 1)
    return common.mean * common.trust(between_parts)


@dataclass(frozen=True, eq=False)
class _Agreement:
    mean: Floats  # calendar months by parts
    years: Floats  # behind each mean
    departures: Floats  # of each year from the mean

    @classmethod
    def of(cls, swings: Floats) -> _Agreement:
        known = np.isfinite(swings)
        years = known.sum(axis=0)
        mean = np.where(known, swings, 0).sum(axis=0) / np.maximum(years, 1)
        return cls(mean, years, np.where(known, swings - mean, 0))

    def trust(self, more_noise: float = 0.0) -> Floats:
        freedom = np.maximum(self.years - 1, 0).sum(axis=0)
        noise = (self.departures**2).sum(axis=(0, 1)) / freedom * np.mean(1 / np.maximum(self.years, 1), axis=0)
        # The noise is itself an estimate, so it is taken on the high side.
        noise = _CAUTION * (noise + more_noise) * (1 + 2 / np.sqrt(freedom))
        signal = (self.mean**2).sum(axis=0) / (YEAR - 1)
        return np.where(freedom >= YEAR, np.fmax(1 - noise / signal, 0), 0)
