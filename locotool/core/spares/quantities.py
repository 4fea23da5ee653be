"""Demand in the part's own unit of measure. A law counts steps, so the unit cannot touch a risk or an order.

A step is one issue. Only a bulk part's history is not made of issues alike: its step is so fine that any
fraction of it may be held.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from locotool.core.arrays import Bools, Floats, Ints
from locotool.core.spares.demand import NO_STOCK_WILL_DO, DemandLaw

_SLACK = 1e-6  # of a step or a pack: 0.6 / 0.2 is 2.9999999999999996
_STEPS_IN_A_BULK_ISSUE = 1000


def whole_below(ratio: Floats) -> Floats:
    return np.floor(ratio + _SLACK)


def whole_above(ratio: Floats) -> Floats:
    return np.ceil(ratio - _SLACK) + 0.0


def third_digit(quantity: Floats) -> Floats:
    """What the third significant digit is worth: 10 for 2345, and 0.001 for 0.5."""
    return 10 ** (np.floor(np.log10(np.where(quantity > 0, quantity, 1)) + 1e-12) - 2)


def tidied(quantity: Floats) -> Floats:
    """To twelve digits, so that 3 × 0.2 is 0.6."""
    if (whole := quantity % 1 == 0).all():
        return quantity
    scale = np.maximum(np.rint(1e9 / third_digit(quantity)), 1)
    return np.where(whole, quantity, np.rint(quantity * scale) / scale)


@dataclass(frozen=True, eq=False)
class Counting:
    issue_size: Floats
    step: Floats
    bulk: Bools
    in_whole_issues: Bools

    @classmethod
    def of(cls, issue_size: Floats, bulk: Bools, bulk_histories: Ints, months: Floats) -> Counting:
        """`issue_size` is NaN where it is not known. `months` are those of the bulk parts that rest on a history."""
        issued, size = (months > 0).any(axis=1), np.nan_to_num(issue_size, nan=1.0)
        rows, step = bulk_histories[issued], size.copy()
        if len(rows):
            median = np.nanmedian(np.where(months > 0, months, np.nan)[issued], axis=1)
            size[rows] = np.where(np.isnan(issue_size[rows]), median, size[rows])
            step[rows] = np.maximum(median, np.nanmean(months[issued], axis=1)) / _STEPS_IN_A_BULK_ISSUE
        return cls(size, step, bulk, ~np.isin(np.arange(len(size)), rows))

    def __getitem__(self, parts: Ints) -> Counting:
        return Counting(self.issue_size[parts], self.step[parts], self.bulk[parts], self.in_whole_issues[parts])


@dataclass(frozen=True, eq=False)
class QuantityDemand:
    law: DemandLaw
    counting: Counting
    planned: Floats  # sure to be used

    def __getitem__(self, parts: Ints) -> QuantityDemand:
        return QuantityDemand(self.law[parts], self.counting[parts], self.planned[parts])

    def steps(self, held: Floats) -> Floats:
        """What is left for failures; below zero if even the planned use is not covered."""
        steps = (held - self.planned) / self.counting.step
        return np.where(self.counting.in_whole_issues, whole_below(steps), steps)

    def covers(self, held: Floats, stock: Floats) -> Bools:
        return self.steps(held) >= self.steps(stock) - _SLACK

    def mean_with(self, held: Floats) -> Floats:
        return self.planned + self.counting.step * self.law.mean_with(np.maximum(self.steps(held), 0))

    def risk(self, held: Floats) -> Floats:
        steps = self.steps(held)
        return np.where(steps < 0, 1.0, self.law.risk(np.maximum(steps, 0)))

    def shortage(self, held: Floats) -> Floats:
        """In issues."""
        steps = self.steps(held)
        missing = self.law.shortage(np.maximum(steps, 0)) - np.minimum(steps, 0)
        return missing * self.counting.step / self.counting.issue_size

    def stock(self, risk: Floats, rounded: Bools | None = None) -> Floats:
        """The least quantity that keeps the risk, or NO_STOCK_WILL_DO. The `rounded` go up to three digits."""
        steps = self.law.stock(risk)
        stock = self.planned + steps * self.counting.step
        stock = np.where(self.counting.bulk, stock, whole_above(stock))
        if rounded is not None and rounded.any():
            stock = np.where(rounded, whole_above(stock / third_digit(stock)) * third_digit(stock), stock)
        return np.where(steps == NO_STOCK_WILL_DO, NO_STOCK_WILL_DO, tidied(stock))
