"""A part's present level, blended from five forecasts by how well each has foreseen its months.

Four are means in which a month's weight halves every 1, 3, 9 or 48 months. The fifth is a straight line with the
weights of the third, whose slope fades. With S the recent sum of a forecast's squared one-step errors and n the
recent months with an issue, its weight is its likelihood, S^(-n/2).

A level that takes in the share a of each error carries that error on, so the variance over W months is
Σ (1 + a j)², j < W, times that of one month: it grows the faster, the shorter the half-life.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from locotool.core.arrays import Floats, Ints
from locotool.core.spares.seasons import Seasons

_HALF_LIVES = np.array([[1.0], [3.0], [9.0], [48.0]])
_LINE = 2  # the half-life that the line has
_FADING = 0.9  # of its slope, each month
_STIFFNESS = 3.0  # keeps the line through the first few months flat
_ERRORS_KEPT = 0.5 ** (1 / 24)  # each month


@dataclass(frozen=True, eq=False)
class Level:
    """For each part."""

    sums: _Sums
    weights: Floats  # forecasts by parts
    months: Ints
    dispersion: Floats  # squared one-step errors over issues; NaN before the first error
    evidence: Floats  # recent months with an issue

    def mean(self, window: Floats) -> Floats:
        """In an ordinary month of the window."""
        months = np.maximum(window, 1)
        # The mean of 1, 1 + f, 1 + f + f², ... over the window.
        ahead = (1 - _FADING * (1 - _FADING**months) / (1 - _FADING) / months) / (1 - _FADING)
        return (self.weights * self.sums.levels(ahead)).sum(axis=0)

    def widening(self, window: Floats) -> Floats:
        """The window's variance over that of as many separate months."""
        months, shares = np.maximum(window, 1), 1 - 0.5 ** (1 / _HALF_LIVES)
        share = np.maximum(np.vstack([shares, 2 * shares[_LINE]]), 1 / self.months)
        return (self.weights * (1 + share * (months - 1) + share**2 * (months - 1) * (2 * months - 1) / 6)).sum(axis=0)


def level_of(issues: Floats, seasons: Seasons) -> Level:
    """`issues` are months by parts, with NaN for a month that does not count."""
    seen, amounts, parts = issues >= 0, np.fmax(issues, 0), issues.shape[1]
    sums = _Sums.empty(parts)
    squares, first_squares = np.zeros((2, len(_HALF_LIVES) + 1, parts))
    issued, evidence, begun = np.zeros(parts), np.zeros(parts), np.zeros(parts, bool)
    for month, amount in enumerate(amounts):
        foreseen = seen[month] & (sums.months[0] > 0)
        errors = foreseen * (amount - sums.levels(1.0) * seasons.unseen[month]) ** 2
        squares = _ERRORS_KEPT * squares + errors
        # All five miss a part's first issue alike, so it cannot choose among them.
        first_squares = _ERRORS_KEPT * first_squares + errors * ~begun
        issued = _ERRORS_KEPT * issued + foreseen * amount
        evidence = _ERRORS_KEPT * evidence + (foreseen & (amount > 0))
        begun |= amount > 0
        sums = sums.after(amount, seasons.past[month] * seen[month])
    misfit = np.maximum(squares - first_squares, 0) + (1e-6 * amounts.max(axis=0)) ** 2 + 1e-200
    weights = (misfit / misfit.min(axis=0)) ** (-evidence / 2)
    weights /= weights.sum(axis=0)
    dispersion = np.where(issued > 0, (weights * squares).sum(axis=0) / issued, np.nan)
    return Level(sums, weights, seen.sum(axis=0), dispersion, evidence)


@dataclass(frozen=True, eq=False)
class _Sums:
    """Weighted sums over the months so far. A month counts, and ages the others, by its seasonal factor."""

    issued: Floats  # half-lives by parts
    months: Floats
    ages: Floats  # these three are the line's
    squared_ages: Floats
    issued_ages: Floats

    @classmethod
    def empty(cls, parts: int) -> _Sums:
        return cls(*np.zeros((2, len(_HALF_LIVES), parts)), *np.zeros((3, parts)))

    def after(self, amount: Floats, factor: Floats) -> _Sums:
        kept = np.exp2(-factor / _HALF_LIVES)
        return _Sums(
            issued=kept * self.issued + amount,
            months=kept * self.months + factor,
            ages=kept[_LINE] * (self.ages + self.months[_LINE]),
            squared_ages=kept[_LINE] * (self.squared_ages + 2 * self.ages + self.months[_LINE]),
            issued_ages=kept[_LINE] * (self.issued_ages + self.issued[_LINE]),
        )

    def levels(self, ahead: Floats | float) -> Floats:
        """The five forecasts. The line may at most halve its mean."""
        months = np.maximum(self.months, 1e-9)
        means, age = self.issued / months, self.ages / months[_LINE]
        slope = (age * self.issued[_LINE] - self.issued_ages) / (self.squared_ages - age * self.ages + _STIFFNESS)
        return np.vstack([means, np.maximum(means[_LINE] + slope * (age + ahead), means[_LINE] / 2)])
