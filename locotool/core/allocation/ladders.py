"""Each item's ladder: its choices from the cheapest up, with the cost of each and the loss that it leaves.

A ladder is never listed whole, since a mean demand of 1e9 has as many rungs. At an exchange rate between money
and loss, each item's best rung is found by bisection, and together those rungs are an efficient choice.
"""

from __future__ import annotations

import heapq
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from locotool.core.arrays import Bools, Floats, Ints, first_where, ranges


@dataclass(frozen=True, eq=False)
class Ladders:
    low: Ints
    high: Ints
    cost: Callable[[Ints, Ints], Floats]  # of these items, on these rungs
    loss: Callable[[Ints, Ints], Floats]
    uneven: Bools  # a later step may pay better than an earlier one, so every rung has to be looked at

    def best_rungs(self, rate: float, items: Ints, low: Ints, high: Ints) -> Ints:
        """The rungs with the least loss + rate × cost."""

        def not_worth_more(some: Ints, rungs: Ints) -> Bools:
            these = items[some]
            gain = self.loss(these, rungs) - self.loss(these, rungs + 1)
            return gain <= rate * (self.cost(these, rungs + 1) - self.cost(these, rungs))

        listed = np.flatnonzero(self.uneven[items])
        best = first_where(not_worth_more, low, np.where(self.uneven[items], low, high))
        if len(listed):
            owner, rungs = ranges(low[listed], high[listed])
            these = items[listed[owner]]
            order = np.lexsort((self.loss(these, rungs) + rate * self.cost(these, rungs), owner))
            best[listed] = rungs[order[np.searchsorted(owner, np.arange(len(listed)))]]
        return best

    def whole_range(self) -> tuple[Ints, Stretch]:
        """The cheapest efficient choice, and the stretch from it to the one with the least loss."""
        items = np.arange(len(self.low))
        most = self.best_rungs(0.0, items, self.low, self.high)
        least = np.where(self.cost(items, most) > self.cost(items, self.low), self.low, most)
        return least, Stretch.of(self, items, least, most, self.loss(items, least), self.loss(items, most))


@dataclass(frozen=True, eq=False)
class Stretch:
    """The items in which two efficient choices differ."""

    ladders: Ladders
    items: Ints
    low: Ints
    high: Ints
    low_loss: Floats
    high_loss: Floats

    @classmethod
    def of(cls, ladders: Ladders, items: Ints, low: Ints, high: Ints, low_loss: Floats, high_loss: Floats) -> Stretch:
        differ = low < high
        return cls(ladders, items[differ], low[differ], high[differ], low_loss[differ], high_loss[differ])

    @property
    def costs(self) -> Floats:
        return self.ladders.cost(self.items, self.high) - self.ladders.cost(self.items, self.low)

    @property
    def cost(self) -> float:
        return float(self.costs.sum())

    @property
    def gain(self) -> float:
        return float(np.sum(self.low_loss - self.high_loss))

    def halves(self) -> tuple[Stretch, Stretch] | None:
        """Cut at the efficient choice that lies furthest below the chord; None if the chord is the curve."""
        if not len(self.items):
            return None
        middle = self.ladders.best_rungs(self.gain / self.cost, self.items, self.low, self.high)
        if np.array_equal(middle, self.low) or np.array_equal(middle, self.high):
            return None
        loss = np.where(middle == self.low, self.low_loss, self.high_loss)
        fresh = (self.low < middle) & (middle < self.high)
        loss[fresh] = self.ladders.loss(self.items[fresh], middle[fresh])
        return (
            Stretch.of(self.ladders, self.items, self.low, middle, self.low_loss, loss),
            Stretch.of(self.ladders, self.items, middle, self.high, loss, self.high_loss),
        )

    def pieces(self, most: int) -> Iterator[Stretch]:
        """Up to `most` stretches that make up this one, cheapest first. The longest on a chart is cut first."""
        if not len(self.items):
            return
        waiting: list[tuple[float, tuple[int, ...], Stretch]] = [(0.0, (), self)]
        straight: list[tuple[float, tuple[int, ...], Stretch]] = []
        cost, gain = self.cost, self.gain
        while waiting and len(waiting) + len(straight) < most:
            entry = heapq.heappop(waiting)
            halves = entry[2].halves()
            if halves is None:
                straight.append(entry)
            for side, half in enumerate(halves or ()):
                heapq.heappush(waiting, (-half.cost / cost - half.gain / gain, (*entry[1], side), half))
        yield from (entry[2] for entry in sorted(waiting + straight, key=lambda entry: entry[1]))
