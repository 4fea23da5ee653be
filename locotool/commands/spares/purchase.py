"""What to buy: for each part's own risk, within a budget, or for a risk of the whole kit."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from locotool.commands.spares.description import Spares
from locotool.commands.spares.need import Need
from locotool.core.allocation.knapsack import Choice
from locotool.core.arrays import Floats, Ints
from locotool.core.spares.orders import NEGLIGIBLE_RISK, Frontier
from locotool.inputs.notes import Notes
from locotool.language import tr
from locotool.records.parts import PartsList
from locotool.report.rounding import percent, significant

# The frontier runs this far past each part's own risk, to show what more money would buy.
_FRONTIER_REACH = 0.02


@dataclass(frozen=True)
class Purchase:
    parts: PartsList
    need: Need
    packs: Ints
    gap: float | None = None  # to the best order, where the packs come from a search
    on_a_budget: bool = False

    @cached_property
    def order(self) -> Ints:
        return self.packs * self.need.store.pack

    @cached_property
    def held(self) -> Ints:
        return self.need.store.owned + self.order

    @property
    def stock(self) -> Ints:
        return self.need.stock if self.gap is None else self.held

    @cached_property
    def risk_now(self) -> Floats:
        return self.need.store.demand.risk(self.need.store.owned)

    @cached_property
    def risk_after(self) -> Floats:
        return self.need.store.demand.risk(self.held)

    @cached_property
    def shortage(self) -> Floats:
        return self.need.store.demand.shortage(self.held)

    @property
    def total_shortage(self) -> float:
        return float(self.need.store.weight @ self.shortage)

    @property
    def cost(self) -> Floats:
        return self.order * self.need.store.price

    @cached_property
    def total_cost(self) -> float | None:
        """To thirteen digits, so that 0.1 + 0.2 is not reported as past a budget of 0.3."""
        if not self.parts.has("price").any():
            return None
        return significant(math.fsum(np.nan_to_num(self.cost).tolist()), 13)

    @property
    def parts_to_order(self) -> int:
        return int(np.count_nonzero(self.packs))

    @cached_property
    def frontier(self) -> Frontier:
        need, store = self.need, self.need.store
        most = np.maximum(self.packs, store.packs_for(need.risk * _FRONTIER_REACH))
        if self.on_a_budget:
            most = np.where(need.risk_given, store.packs_to_reach(need.stock), most)
        return store.frontier(most, self.packs)


def choose_purchase(parts: PartsList, need: Need, given: Spares, notes: Notes) -> Purchase:
    if given.budget is not None:
        choice = _within_budget(need, given.budget, given.risk, notes)
        return Purchase(parts, need, choice.rungs, choice.gap, on_a_budget=True)
    if given.kit_risk is not None:
        choice = _within_kit_risk(parts, need, given.kit_risk, notes)
        return Purchase(parts, need, choice.rungs, choice.gap)
    packs = need.store.packs_to_reach(need.stock)
    if parts.has("price").any() and (unpriced := ~parts.has("price") & (packs > 0)).any():
        notes.warn(tr("The order's cost leaves out parts with no price: {parts}.", parts=parts.named(unpriced)))
    return Purchase(parts, need, packs)


def _within_budget(need: Need, budget: float, risk: float, notes: Notes) -> Choice:
    store = need.store
    most = enough = store.packs_to_reach(need.stock)
    if not need.risk_given.all():
        most = np.where(need.risk_given, enough, store.packs_for(np.full(len(enough), NEGLIGIBLE_RISK)))
    if not need.risk_given.any() and budget > store.price @ (enough * store.pack) > 0:
        notes.warn(
            tr(
                "The budget is more than a risk of {risk} needs. Add --risk {share} to stop there.",
                risk=percent(risk),
                share=str(risk),
            )
        )
    return store.within_budget(budget, np.maximum(most, enough))


def _within_kit_risk(parts: PartsList, need: Need, kit_risk: float, notes: Notes) -> Choice:
    store = need.store
    choice = store.within_kit_risk(kit_risk)
    if kit_risk > 0.5:
        notes.warn(tr("With a kit_risk of {risk:g}, some part runs short more often than not.", risk=kit_risk))
    if (above := need.risk_given & (store.owned + choice.rungs * store.pack < need.stock)).any():
        notes.warn(
            tr("kit_risk alone decides the order; it leaves above their own risk: {parts}.", parts=parts.named(above))
        )
    return choice
