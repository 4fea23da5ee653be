"""The mean and variance of each part's demand in its window, from its own months and from the list's rare parts.

A rare part says little about itself. How often it is issued is therefore drawn towards the mean of the list's rare
parts, as far as their own past asks for that, and the spread of its sizes is raised towards theirs. Only shares
and ratios are borrowed, so no part's unit of measure can touch another's forecast.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from locotool.core.arrays import Bools, Floats, Ints
from locotool.core.spares.levels import Level, level_of
from locotool.core.spares.patterns import Activity
from locotool.core.spares.seasons import YEAR, Seasons, seasons_of

_RARE = 0.5  # of months with an issue
_LATELY = 6  # months
_FEWEST_PARTS = 10
_OWN_SHARE = 0.25  # on a list too short to tell
_BORROWED_ISSUES = 3
_USUAL_SPREAD = 0.5  # the variance of sizes over their squared mean, where the list cannot tell


@dataclass(frozen=True, eq=False)
class Past:
    issues: Floats  # months by parts; NaN for a month that was not observed, or came before a new part began
    activity: Activity

    @classmethod
    def of(cls, issues: Floats) -> Past:
        """From parts by months."""
        by_month = np.ascontiguousarray(issues.T)
        activity = Activity.of(by_month)
        waiting = np.arange(len(by_month))[:, None] < np.argmax(by_month > 0, axis=0)
        return cls(np.where(waiting & activity.began_late, np.nan, by_month), activity)

    @cached_property
    def seasons(self) -> Seasons:
        return seasons_of(self.issues)

    @cached_property
    def months(self) -> Ints:
        return np.count_nonzero(self.issues >= 0, axis=0)

    @cached_property
    def frequency(self) -> Floats:
        """The share of months with an issue. Months that are out of season hardly count."""
        factors = self.seasons.past * (self.issues >= 0)
        return self.activity.issues * (factors**2).sum(axis=0) / factors.sum(axis=0) ** 2

    @property
    def is_rare(self) -> Bools:
        """A part that has lately become regular, or has stopped, is better told by its own level."""
        lately = np.count_nonzero(self.issues[-_LATELY:] > 0, axis=0) / _LATELY
        return (self.frequency > 0) & (self.frequency < _RARE) & (lately <= _RARE) & ~self.activity.has_stopped

    @cached_property
    def size(self) -> Floats:
        """The mean of those months."""
        return np.nansum(self.issues, axis=0) / np.maximum(self.activity.issues, 1)


@dataclass(frozen=True, eq=False)
class Outlook:
    level: Level
    own_share: Floats
    borrowed: Floats  # the level that the rest of the share goes to
    dispersion: Floats  # a month's variance over its mean

    @classmethod
    def of(cls, past: Past) -> Outlook:
        level, issues, is_rare = level_of(past.issues, past.seasons), past.activity.issues, past.is_rare
        borrowing = _borrowing(past)
        # A month or two cannot show how far issues stray, and a few issues seldom include a large one.
        dispersion = np.fmax(level.dispersion, past.size / np.maximum(issues, 1) ** 2)
        lacking = np.maximum(past.size * (1 + _spread_of_sizes(past, is_rare)) - dispersion, 0)
        dispersion += is_rare * lacking * _BORROWED_ISSUES / (_BORROWED_ISSUES + issues - 1)
        # What a rare part borrows counts as evidence too.
        doubt = 1 + 1 / (np.maximum(level.evidence, 1) + is_rare * _BORROWED_ISSUES)
        own_share = np.where(is_rare, borrowing.own_share, 1)
        return cls(level, own_share, borrowing.frequency * past.size, np.maximum(dispersion * doubt, 1))

    def over(self, window: Floats, exposure: Floats) -> tuple[Floats, Floats]:
        """The mean and the variance. `exposure` is the window in ordinary months."""
        mean = (self.own_share * self.level.mean(window) + (1 - self.own_share) * self.borrowed) * exposure
        return mean, mean * self.dispersion * (1 + self.own_share * (self.level.widening(window) - 1))


@dataclass(frozen=True, eq=False)
class _Borrowing:
    own_share: float
    frequency: Floats


def _borrowing(past: Past) -> _Borrowing:
    """The rare parts of a year ago show how often such parts are issued next, and how far their own past tells.

    The own share is the slope of their last year on the months before it. The shorter the list, the more a rare part
    falls back on its own whole past.
    """
    cut, own = len(past.issues) - min(YEAR, len(past.issues) // 3), past.activity.issues / past.months
    earlier, later = past.issues[:cut], past.issues[cut:]
    count = np.count_nonzero(earlier > 0, axis=0)
    rare = (count > 0) & (count < _RARE * np.count_nonzero(earlier >= 0, axis=0)) & (later >= 0).any(axis=0)
    if (parts := np.count_nonzero(rare)) < _FEWEST_PARTS:
        return _Borrowing(_OWN_SHARE, own)
    weights = 0.5 ** (np.arange(cut)[::-1] / YEAR)
    before = weights @ (earlier[:, rare] > 0) / (weights @ (earlier[:, rare] >= 0))
    after = (later[:, rare] > 0).sum(axis=0) / (later[:, rare] >= 0).sum(axis=0)
    slope = float(np.clip(np.cov(before, after)[0, 1] / (before.var(ddof=1) + 1e-12), 0, 1))
    trust = parts / (parts + _FEWEST_PARTS)
    # One issue may have been the only one there will ever be, so such parts learn from their like.
    once, again = (
        (after[alike].sum() + _FEWEST_PARTS * after.mean()) / (alike.sum() + _FEWEST_PARTS)
        for alike in (count[rare] == 1, count[rare] > 1)
    )
    usual = np.where(past.activity.issues == 1, once, again)
    return _Borrowing(trust * slope + (1 - trust) * _OWN_SHARE, trust * usual + (1 - trust) * own)


def _spread_of_sizes(past: Past, is_rare: Bools) -> float:
    telling = is_rare & (past.activity.issues >= _BORROWED_ISSUES)
    issues = past.activity.issues[telling]
    spreads = (np.nansum((past.issues[:, telling] / past.size[telling]) ** 2, axis=0) - issues) / (issues - 1)
    return float((spreads.sum() + _BORROWED_ISSUES * _USUAL_SPREAD) / (len(spreads) + _BORROWED_ISSUES))
