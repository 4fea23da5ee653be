"""What to buy: for each part's own risk, within a budget, or for a risk of the whole kit."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from locotool.core.allocation.knapsack import Choice, best_choice
from locotool.core.allocation.ladders import Ladders
from locotool.core.arrays import Floats, Ints
from locotool.core.spares.demand import Demand

# Money is not spent on lowering a risk below this.
NEGLIGIBLE_RISK = 1e-10
_FRONTIER_POINTS = 60
# Failures in store bend a short ladder out of shape; a long one is smoothed by its size.
_LONGEST_UNEVEN = 2000


@dataclass(frozen=True)
class Frontier:
    cost: Floats
    shortage: Floats
    kit_risk: Floats


@dataclass(frozen=True)
class Store:
    demand: Demand
    owned: Ints
    pack: Ints
    price: Floats  # NaN where it is not known
    weight: Floats

    def packs_to_reach(self, stock: Ints) -> Ints:
        return -(np.minimum(self.owned - stock, 0) // self.pack)

    def packs_for(self, risk: Floats) -> Ints:
        return self.packs_to_reach(self.demand.stock(risk))

    def within_budget(self, budget: float, most: Ints) -> Choice:
        """The least weighted shortage for the money."""
        return best_choice(self._ladders(self._shortage, np.zeros_like(most), most), budget, on_cost=True)

    def within_kit_risk(self, kit_risk: float) -> Choice:
        """The cheapest order with P(any part is short) ≤ kit_risk, that is Σ -ln(1 - risk) ≤ -ln(1 - kit_risk)."""
        parts = len(self.owned)
        least = self.packs_for(np.full(parts, kit_risk))
        most = np.maximum(least, self.packs_for(np.full(parts, kit_risk * NEGLIGIBLE_RISK)))
        return best_choice(self._ladders(self._exposure, least, most), -math.log1p(-kit_risk), on_cost=False)

    def frontier(self, most: Ints, ordered: Ints) -> Frontier:
        """Efficient orders from nothing up to `most`. A part with no price stays as it is ordered."""
        priced = ~np.isnan(self.price)
        ladders = self._ladders(self._shortage, np.where(priced, 0, ordered), np.where(priced, most, ordered))
        packs, whole = ladders.whole_range()
        parts = np.arange(len(packs))
        shortage, exposure = self._shortage(parts, packs), self._exposure(parts, packs)
        points = [(0.0, shortage.sum(), exposure.sum())]
        for piece in whole.pieces(_FRONTIER_POINTS):
            packs[piece.items], shortage[piece.items] = piece.high, piece.high_loss
            exposure[piece.items] = self._exposure(piece.items, piece.high)
            points.append((points[-1][0] + piece.cost, shortage.sum(), exposure.sum()))
        columns = np.array(points).T
        return Frontier(columns[0], columns[1], -np.expm1(-columns[2]))

    def _ladders(self, loss: Callable[[Ints, Ints], Floats], low: Ints, high: Ints) -> Ladders:
        uneven = (self.demand.per_held > 0) & (high - low <= _LONGEST_UNEVEN)
        pack_cost = np.nan_to_num(self.price) * self.pack
        return Ladders(low, high, lambda parts, packs: pack_cost[parts] * packs, loss, uneven)

    def _shortage(self, parts: Ints, packs: Ints) -> Floats:
        return self.weight[parts] * self.demand[parts].shortage(self.owned[parts] + packs * self.pack[parts])

    def _exposure(self, parts: Ints, packs: Ints) -> Floats:
        return -np.log1p(-self.demand[parts].risk(self.owned[parts] + packs * self.pack[parts]))


def kit_risk(risks: Floats) -> float:
    """The probability that any of these independent parts runs short."""
    return float(-np.expm1(np.log1p(-risks).sum()))
