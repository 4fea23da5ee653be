"""What to buy: for each part's own risk, within a budget, or for a risk of the whole kit."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from locotool.core.allocation.knapsack import Choice, best_choice
from locotool.core.allocation.ladders import Ladders
from locotool.core.arrays import Bools, Floats, Ints
from locotool.core.spares.demand import NO_STOCK_WILL_DO
from locotool.core.spares.quantities import QuantityDemand, tidied, whole_above, whole_below

# Money is not spent on lowering a risk below this.
NEGLIGIBLE_RISK = 1e-10
_FRONTIER_POINTS = 60
# Failures in store, or packs that do not fit the issues, bend a short ladder; a long one is smoothed by its size.
_LONGEST_UNEVEN = 2000


@dataclass(frozen=True, eq=False)
class Frontier:
    cost: Floats
    shortage: Floats
    kit_risk: Floats


@dataclass(frozen=True, eq=False)
class Order:
    quantity: Floats
    gap: float | None = None  # where it comes from a search, no order is better by more than this share


@dataclass(frozen=True, eq=False)
class Store:
    """A search climbs each part's ladder. A rung is one more pack, or where an issue is larger, the packs for one."""

    demand: QuantityDemand
    owned: Floats
    pack: Floats
    price: Floats  # NaN where it is not known
    weight: Floats
    uneven: Bools  # by its law, a later piece may help more than an earlier one

    def order_to_reach(self, stock: Floats) -> Floats:
        return tidied(whole_above(np.maximum(stock - self.owned, 0) / self.pack) * self.pack)

    def within_budget(self, budget: float, least: Floats, most: Floats) -> Order:
        """The least weighted shortage for the money, among the orders that reach stocks from `least` to `most`."""
        return self._order(best_choice(self._ladders(self._shortage, least, most), budget, on_cost=True))

    def within_kit_risk(self, kit_risk: float) -> Order:
        """The cheapest order with P(any part is short) ≤ kit_risk, that is Σ -ln(1 - risk) ≤ -ln(1 - kit_risk)."""
        risk = np.full(len(self.owned), kit_risk)
        least, most = self.demand.stock(risk), self.demand.stock(risk * NEGLIGIBLE_RISK)
        # Failures in store put a floor under a part's risk, so its ladder ends at what can be reached.
        for share in (1e-6, 1e-3, 1e-2, 0.1, 0.5):
            if len(parts := np.flatnonzero(most == NO_STOCK_WILL_DO)):
                most[parts] = self.demand[parts].stock(risk[parts] * share)
        ladders = self._ladders(self._exposure, least, np.maximum(least, most))
        return self._order(best_choice(ladders, -math.log1p(-kit_risk), on_cost=False))

    def frontier(self, least: Floats, most: Floats) -> Frontier:
        """The efficient orders between two stocks."""
        ladders = self._ladders(self._shortage, least, most)
        rungs, whole = ladders.whole_range()
        parts = np.arange(len(rungs))
        shortage, exposure = self._shortage(parts, rungs), self._exposure(parts, rungs)
        points = [(ladders.cost(parts, rungs).sum(), shortage.sum(), exposure.sum())]
        for piece in whole.pieces(_FRONTIER_POINTS):
            shortage[piece.items] = piece.high_loss
            exposure[piece.items] = self._exposure(piece.items, piece.high)
            points.append((points[-1][0] + piece.cost, shortage.sum(), exposure.sum()))
        columns = np.array(points).T
        return Frontier(columns[0], columns[1], -np.expm1(-columns[2]))

    @cached_property
    def _by_issues(self) -> Bools:
        return self.demand.counting.in_whole_issues & (self.pack < self.demand.counting.step)

    @cached_property
    def _odd(self) -> Floats:
        """What is owned beyond whole issues."""
        return self.owned - self.demand.planned - self.demand.steps(self.owned) * self.demand.counting.step

    def _rungs_to_reach(self, stock: Floats) -> Ints:
        issues = np.maximum(self.demand.steps(stock) - self.demand.steps(self.owned), 0)
        return np.rint(np.where(self._by_issues, issues, self.order_to_reach(stock) / self.pack)).astype(np.int64)

    def _bought(self, parts: Ints, rungs: Ints) -> Floats:
        pack, by_issues = self.pack[parts], self._by_issues[parts]
        if not by_issues.any():
            return rungs * pack
        lacking = np.maximum(rungs * self.demand.counting.step[parts] - self._odd[parts], 0)
        return np.where(by_issues, whole_above(lacking / pack), rungs) * pack

    def _order(self, choice: Choice) -> Order:
        return Order(tidied(self._bought(np.arange(len(self.owned)), choice.rungs)), choice.gap)

    def _ladders(self, loss: Callable[[Ints, Ints], Floats], least: Floats, most: Floats) -> Ladders:
        low, high, counting = self._rungs_to_reach(least), self._rungs_to_reach(most), self.demand.counting
        ratio = np.maximum(self.pack / counting.step, counting.step / self.pack)
        ragged = counting.in_whole_issues & (whole_below(ratio) < whole_above(ratio))
        uneven, price = (self.uneven | ragged) & (high - low <= _LONGEST_UNEVEN), np.nan_to_num(self.price)
        return Ladders(low, high, lambda parts, rungs: price[parts] * self._bought(parts, rungs), loss, uneven)

    def _shortage(self, parts: Ints, rungs: Ints) -> Floats:
        return self.weight[parts] * self.demand[parts].shortage(self.owned[parts] + self._bought(parts, rungs))

    def _exposure(self, parts: Ints, rungs: Ints) -> Floats:
        return -np.log1p(-self.demand[parts].risk(self.owned[parts] + self._bought(parts, rungs)))


def kit_risk(risks: Floats) -> float:
    """The probability that any of these independent parts runs short."""
    return float(-np.expm1(np.log1p(-risks).sum()))
