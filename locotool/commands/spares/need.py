"""The stock that covers each part's window at its own risk, beside what is owned."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from locotool.commands.spares.demands import Demands
from locotool.core.arrays import Bools, Floats
from locotool.core.spares.demand import NO_STOCK_WILL_DO
from locotool.core.spares.orders import Store
from locotool.core.spares.quantities import QuantityDemand, third_digit, tidied
from locotool.inputs.notes import Notes
from locotool.language import tr_later
from locotool.records.store.parts import PartsList


@dataclass(frozen=True, eq=False)
class Need:
    demands: Demands
    risk: Floats
    risk_given: Bools
    stock: Floats  # for each part's own risk
    store: Store

    @property
    def parts(self) -> PartsList:
        return self.demands.parts

    @property
    def risk_unknown(self) -> Bools:
        """That a part was never issued does not show that it is safe."""
        return self.demands.unused & ~self.parts.critical & (self.store.demand.planned == 0)

    @cached_property
    def surplus(self) -> Floats:
        is_insurance = self.demands.unused & self.parts.critical
        return np.where(is_insurance, 0, tidied(np.maximum(self.store.owned - self.stock, 0)))

    @property
    def surplus_value(self) -> Floats:
        return self.surplus * self.store.price

    @cached_property
    def reorder_point(self) -> Floats:
        """For a scrapped part with a lead time, the stock that covers the lead time alone."""
        demands, lead_time = self.demands, np.nan_to_num(self.demands.time("lead_time"))
        is_scrapped = ~self.parts.has("repair_time") | (self.parts.numbers["scrap_share"] == 1)
        points = np.full(len(self.parts), np.nan)
        if len(rows := np.flatnonzero(is_scrapped & (lead_time > 0))):
            law = demands.law(np.where(np.isin(np.arange(len(points)), rows), lead_time, demands.window))
            demand = QuantityDemand(law, demands.counting, np.zeros(len(points)))
            points[rows] = demand[rows].stock(self.risk[rows], _rounded(demands)[rows])
        return points


def need_of(demands: Demands, notes: Notes) -> Need:
    parts, given = demands.parts, demands.given
    demand = QuantityDemand(demands.law(demands.window), demands.counting, parts.filled_with("planned", 0))
    risk = parts.filled_with("risk", given.risk)
    stock = demand.stock(risk, _rounded(demands))
    refuse_spoiling(parts, stock == NO_STOCK_WILL_DO, notes)
    return Need(demands, risk, parts.has("risk") | bool(given.given("risk")), stock, _store(demands, demand, stock))


def refuse_spoiling(parts: PartsList, hopeless: Bools, notes: Notes) -> None:
    spoils = tr_later(
        "{part} spoils in store faster than any stock can cover; check its shelf_rate, or order it more often"
    )
    parts.rows.refuse(hopeless, "shelf_rate", parts.complaint(spoils))
    notes.raise_faults()


def _rounded(demands: Demands) -> Bools:
    """A bulk stock is rounded, unless it is so many whole issues and is bought in packs."""
    return demands.counting.bulk & ~(demands.parts.has("pack") & demands.counting.in_whole_issues)


def _store(demands: Demands, demand: QuantityDemand, stock: Floats) -> Store:
    parts, bulk = demands.parts, demands.counting.bulk
    # Part of a piece covers no issue.
    is_divisible = bulk | (parts.numbers["pack"] % 1 > 0)
    owned = np.where(is_divisible, tidied(parts.owned), np.floor(parts.owned + 1e-9))
    # With no pack, a bulk order goes up to three digits. A search may buy far more than is lacking.
    is_searched = bool(demands.given.given("budget", "kit_risk"))
    digit = third_digit(stock if is_searched else tidied(np.maximum(stock - owned, 0)))
    pack = np.where(parts.has("pack"), parts.numbers["pack"], np.where(bulk, digit, 1))
    uneven = (demands.time("shelf_rate") > 0) | parts.has("lives")
    return Store(demand, owned, pack, parts.numbers["price"], parts.filled_with("weight", 1), uneven)
