"""An order as a result: the purchase list, every part's stock, the frontier."""

from __future__ import annotations

import math
from functools import cached_property

import numpy as np

from locotool.commands.spares.description import Spares
from locotool.commands.spares.need import Need
from locotool.core.arrays import Ints
from locotool.core.spares.history import Replay
from locotool.core.spares.orders import Frontier, kit_risk
from locotool.records.demand_sources import Model
from locotool.records.parts import OWNED, PartsList
from locotool.report import Axis, Chart, Detail, Draft, DraftTable, Field, Score, Series, unless_zero
from locotool.report.rounding import money, percent, plural

_CHARTED_PARTS = 15
# The frontier runs this far past each part's own risk, to show what more money would buy.
_FRONTIER_REACH = 0.02


class Purchase:
    def __init__(
        self,
        spares: Spares,
        parts: PartsList,
        need: Need,
        packs: Ints,
        gap: float | None,
        replays: tuple[Replay, Replay] | None,
        unit: str | None,
    ) -> None:
        self.spares, self.parts, self.packs, self.gap, self.replays = spares, parts, packs, gap, replays
        self.need, self.unit = need, unit
        self.store = store = need.store
        self.order = packs * store.pack
        held = store.owned + self.order
        self.stock = need.stock if gap is None else held
        self.risk_now, self.risk = store.demand.risk(store.owned), store.demand.risk(held)
        self.shortage = store.demand.shortage(held)
        self.cost = self.order * store.price
        self.priced = not np.isnan(store.price).all()
        # Thirteen digits, so that 0.1 + 0.2 is not reported as past a budget of 0.3.
        self.total = float(f"{math.fsum(np.nan_to_num(self.cost).tolist()):.13g}") if self.priced else None
        self.to_order = int(np.count_nonzero(packs))
        self.total_shortage = float(store.weight @ self.shortage)
        self.shortage_label = "Expected shortage, " + ("pieces" if (store.weight == 1).all() else "weighted")
        self.by_exposure = np.argsort(-self.risk_now, kind="stable")

    def draft(self) -> Draft:
        tables = [
            DraftTable("order", "Purchase list", self._purchase_list, rows_shown=25, leads=True),
            DraftTable(
                "parts", "All parts", self._all_parts, rows_shown=15 * (len(self.packs) <= 17 or not self.to_order)
            ),
        ]
        if self.priced:
            tables.append(DraftTable("frontier", "What more money buys", self._frontier_table))
        if self.replays:
            tables.append(DraftTable("backtest", "Replay of the history", self._backtest, rows_shown=2))
        return Draft(
            headline=self._headline(),
            method=self._method(),
            figures=self._figures(),
            tables=tables,
            unit=self.unit,
            attention=self.to_order > 0,
            main_table="parts",
            charts=self._charts,
            urgency=self.total or self.to_order,
            score=Score(Axis("Cost of the order", "money"), self.total, "", None) if self.total is not None else None,
        )

    def _headline(self) -> str:
        if self.parts.columns.isdisjoint(OWNED):
            return f"{self._decision()} This assumes an empty store, as no column says what is owned."
        return self._decision()

    def _decision(self) -> str:
        listed, budget = plural(len(self.packs), "part"), self.spares.budget
        short = int(np.count_nonzero(self.store.owned + self.order < self.need.stock))
        level = "their risk" if np.ptp(self.need.risk) else f"a risk of {percent(self.need.risk[0])}"
        left = f" That leaves {plural(short, 'part')} above {level}." * (short > 0 and budget is not None)
        if not self.to_order:
            if left:
                return f"A budget of {money(budget or 0)} buys nothing that helps.{left}"
            return f"Nothing to order: the store is covered for {listed}."
        order = f"Order {self.to_order} of {listed}" + (f" for {money(self.total)}" if self.total is not None else "")
        if budget is not None:
            return f"{order}, the best use of a budget of {money(budget)}.{left}"
        if self.spares.kit_risk is not None:
            return f"{order}, the cheapest way to a {percent(self.spares.kit_risk)} risk that any part runs short."
        return f"{order}."

    def _method(self) -> str:
        history = self.need.history
        laws = {
            Model.RATE: '"rate" is Poisson, from the failure rate',
            Model.DEMAND: '"demand" is Poisson, at the demand given',
            Model.OBSERVED: '"observed" is negative binomial, allowing for few failures',
        }
        if history:
            laws[Model.HISTORY] = f'"history" is negative binomial, with a half-life of {history.half_life:g} months'
        used = "; ".join(laws[model] for model in np.unique(self.need.model).tolist())
        goal = "the least stock that keeps each part's risk"
        if self.gap is not None:
            goal = "the least expected shortage for the money" if self.spares.kit_risk is None else "the cheapest kit"
            goal += f", proven within {percent(self.gap)} of the best" if self.gap else ", proven best"
        return f"{goal}{', from a full pool' * self.spares.start_up}. Demand model {used}."

    def _figures(self) -> list[Field]:
        history = self.need.history
        own, poisson = (each.short for each in self.replays) if self.replays else (None, None)
        return [
            Field("parts", "Parts", "count", len(self.packs), detail=Detail.KEY),
            Field("parts_to_order", "Parts to order", "count", self.to_order, detail=Detail.KEY),
            Field("order_cost", "Cost of the order", "money", self.total, detail=Detail.KEY),
            Field("kit_risk", "Risk that any part runs short", "percent", kit_risk(self.risk), detail=Detail.KEY),
            Field("expected_shortage", self.shortage_label, "number", self.total_shortage),
            Field(
                "optimality_gap", "Gap to the best order, at most", "percent", self.gap, detail=unless_zero(self.gap)
            ),
            Field("backtest_short", "Ran short in the replay", "percent", own),
            Field("backtest_short_poisson", "Plain Poisson ran short in", "percent", poisson),
            Field("history_span", "History used", "text", history and history.issues.span),
        ]

    def _columns(self) -> dict[str, Field]:
        parts = self.parts
        columns = [
            Field("part", "Part", "text", np.array(parts.codes, object), detail=Detail.KEY),
            Field(
                "name", "Name", "text", np.array([name or None for name in parts.names], object), detail=Detail.EXTRA
            ),
            Field(
                "kind",
                "Kind",
                "text",
                np.where(parts.has("repair_time"), "repairable", "consumable"),
                detail=Detail.EXTRA,
            ),
            Field(
                "model",
                "Demand model",
                "text",
                np.array([each.name.lower() for each in Model])[self.need.model],
                detail=Detail.KEY,
            ),
            Field("mean_demand", "Mean demand", "number", self.store.demand.mean_with(self.stock), detail=Detail.EXTRA),
            Field("stock", "Stock to hold", "count", self.stock, detail=Detail.KEY),
            Field("owned", "Owned", "count", self.store.owned, detail=Detail.SUPPORTING),
            Field("risk_now", "Risk now", "percent", self.risk_now, detail=Detail.SUPPORTING),
            Field("order", "Order", "count", self.order, detail=Detail.KEY),
            Field("price", "Price", "money", self.store.price, detail=Detail.EXTRA),
            Field("cost", "Cost", "money", self.cost, detail=Detail.EXTRA),
            Field("risk", "Risk after", "percent", self.risk, detail=Detail.EXTRA),
            Field("expected_shortage", "Expected shortage", "number", self.shortage, detail=Detail.EXTRA),
        ]
        return {column.key: column for column in columns}

    def _all_parts(self) -> list[Field]:
        return list(self._columns().values())

    def _purchase_list(self) -> list[Field]:
        columns, rows = self._columns(), self.by_exposure[self.packs[self.by_exposure] > 0]
        first = {
            "part": Detail.KEY,
            "name": Detail.SUPPORTING,
            "order": Detail.KEY,
            "price": Detail.EXTRA,
            "cost": Detail.KEY,
            "owned": Detail.EXTRA,
            "stock": Detail.EXTRA,
            "risk_now": Detail.EXTRA,
            "risk": Detail.EXTRA,
            "model": Detail.KEY,
        }
        details = first | {key: Detail.FULL for key in columns if key not in first}
        return [columns[key]._replace(value=columns[key].value[rows], detail=detail) for key, detail in details.items()]

    @cached_property
    def _frontier(self) -> Frontier:
        most = np.maximum(self.packs, self.store.packs_for(self.need.risk * _FRONTIER_REACH))
        if self.spares.budget is not None:
            most = np.where(self.need.risk_given, self.store.packs_to_reach(self.need.stock), most)
        return self.store.frontier(most, self.packs)

    def _frontier_table(self) -> list[Field]:
        return [
            Field("cost", "Cost", "money", self._frontier.cost),
            Field("expected_shortage", "Expected shortage", "number", self._frontier.shortage),
            Field("kit_risk", "Risk that any part runs short", "percent", self._frontier.kit_risk),
        ]

    def _backtest(self) -> list[Field]:
        replays = self.replays or ()
        return [
            Field("method", "Method", "text", ["history", "plain Poisson"]),
            Field("cases", "Cases", "count", [each.cases for each in replays]),
            Field("short", "Ran short", "percent", [each.short for each in replays]),
            Field("mean_stock", "Mean stock", "number", [each.mean_stock for each in replays]),
            Field("pinball_loss", "Pinball loss (lower is better)", "number", [each.pinball for each in replays]),
        ]

    def _charts(self) -> list[Chart]:
        rows = self.by_exposure[:_CHARTED_PARTS]
        labels = [f"{self.parts.codes[row]} {self.parts.names[row]}".strip() for row in rows]
        bars = [
            Series("bars", "Now", labels, self.risk_now[rows]),
            Series("bars", "After the order", labels, self.risk[rows]),
        ]
        charts = [Chart("The most exposed parts", Axis("Risk of running short", "percent"), Axis(""), bars)]
        if self.priced:
            series = [
                Series("line", "Best orders", self._frontier.cost, self._frontier.shortage),
                Series("points", "This order", [self.total], [self.total_shortage]),
            ]
            shortage = Axis(self.shortage_label, limits=(0, None))
            charts.append(Chart("What more money buys", Axis("Cost of the order", "money"), shortage, series))
        return charts
