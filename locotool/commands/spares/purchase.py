"""What to buy: for each part's own risk, within a budget, or for a risk of the whole kit."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from locotool.commands.spares.description import Spares
from locotool.commands.spares.doubts import percent_sign_hint
from locotool.commands.spares.need import Need, refuse_spoiling
from locotool.core.arrays import Bools, Floats
from locotool.core.spares.orders import NEGLIGIBLE_RISK, Frontier
from locotool.core.spares.orders import kit_risk as order_kit_risk
from locotool.core.spares.quantities import tidied
from locotool.inputs.notes import Notes
from locotool.language import tr
from locotool.records.store.parts import PartsList
from locotool.report.rounding import number, percent, significant

# The frontier runs this far past each part's own risk, to show what more money would buy.
_FRONTIER_REACH = 0.02


@dataclass(frozen=True, eq=False)
class Purchase:
    need: Need
    order: Floats
    gap: float | None = None  # to the best order, where it comes from a search
    budget_lacking: float | None = None  # for the critical parts; None with no budget

    @property
    def parts(self) -> PartsList:
        return self.need.parts

    @cached_property
    def held(self) -> Floats:
        return tidied(self.need.store.owned + self.order)

    @property
    def stock(self) -> Floats:
        return self.need.stock if self.gap is None else self.held

    @cached_property
    def left_short(self) -> Bools:
        return ~self.need.store.demand.covers(self.held, self.need.stock)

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
        return total_of(self.cost) if self.parts.has("price").any() else None

    @property
    def parts_to_order(self) -> int:
        return int(np.count_nonzero(self.order))

    @cached_property
    def frontier(self) -> Frontier:
        """A part with no price stays as it is ordered. Under a budget, so does what the critical parts need."""
        need, least = self.need, np.zeros(len(self.order))
        most = np.maximum(self.held, need.store.demand.stock(need.risk * _FRONTIER_REACH))
        if self.budget_lacking is not None:
            most = np.where(need.risk_given, need.stock, most)
            least = np.where(self.parts.critical, np.minimum(need.stock, self.held), 0)
        priced = self.parts.has("price")
        return need.store.frontier(np.where(priced, least, self.held), np.where(priced, most, self.held))


def total_of(sums: Floats) -> float:
    """To thirteen digits, so that 0.1 + 0.2 is not reported as past a budget of 0.3."""
    return significant(math.fsum(np.nan_to_num(sums).tolist()), 13)


def choose_purchase(need: Need, given: Spares, notes: Notes) -> Purchase:
    if given.budget is not None:
        return _within_budget(need, given.budget, given.risk, notes)
    if given.kit_risk is not None:
        return _within_kit_risk(need, given.kit_risk, notes)
    parts, order = need.parts, need.store.order_to_reach(need.stock)
    if parts.has("price").any() and (unpriced := ~parts.has("price") & (order > 0)).any():
        notes.warn(tr("The order's cost leaves out parts with no price: {parts}.", parts=parts.named(unpriced)))
    return Purchase(need, order)


def _within_budget(need: Need, budget: float, risk: float, notes: Notes) -> Purchase:
    """The critical parts come first. If the money does not reach, they get all of it."""
    store, critical = need.store, need.parts.critical
    costs = store.price * store.order_to_reach(need.stock)
    lacking = max(significant(total_of(costs[critical]) - budget, 10), 0)
    least, most = np.where(critical, need.stock, 0), need.stock
    if lacking:
        least, most = np.zeros(len(least)), np.where(critical | (store.price == 0), need.stock, 0)
    elif not need.risk_given.all():
        all_that_helps = store.demand.stock(np.full(len(most), NEGLIGIBLE_RISK))
        most = np.where(need.risk_given, most, np.maximum(most, all_that_helps))
    if not need.risk_given.any() and budget > costs.sum() > 0:
        notes.warn(
            tr(
                "The budget is more than a risk of {risk} needs. Add --risk {share} to stop there.",
                risk=percent(risk),
                share=str(risk),
            )
        )
    order = store.within_budget(budget, least, most)
    return Purchase(need, order.quantity, order.gap, lacking)


def _within_kit_risk(need: Need, kit_risk: float, notes: Notes) -> Purchase:
    parts, order = need.parts, need.store.within_kit_risk(kit_risk)
    purchase = Purchase(need, order.quantity, order.gap)
    if order_kit_risk(purchase.risk_after) > kit_risk * (1 + 1e-6):
        refuse_spoiling(parts, need.demands.time("shelf_rate") > 0, notes)
    if kit_risk >= 0.5:
        often = tr("With a kit_risk of {risk}, some part runs short half the time or more.", risk=number(kit_risk, 6))
        notes.warn(f"{often} {percent_sign_hint(kit_risk)}")
    if (above := (need.risk_given | parts.critical) & purchase.left_short).any():
        notes.warn(
            tr("kit_risk alone decides the order; it leaves above their own risk: {parts}.", parts=parts.named(above))
        )
    return purchase
