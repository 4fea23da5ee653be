"""An order in words, figures, tables and charts."""

from __future__ import annotations

import numpy as np

from locotool.commands.spares.backtest import Replays
from locotool.commands.spares.description import Spares
from locotool.commands.spares.purchase import Purchase
from locotool.core.arrays import Ints
from locotool.core.spares.orders import Frontier, kit_risk
from locotool.language import tr, tr_count, tr_in
from locotool.records.demand_sources import DemandModel
from locotool.records.parts import OWNED
from locotool.report import Axis, Chart, Detail, Draft, DraftTable, Field, Score, Series, unless_zero
from locotool.report.rounding import money, percent

_CHARTED_PARTS = 15
_SHORT_LIST = 17
_PURCHASE_COLUMNS = {
    "part": Detail.KEY,
    "name": Detail.SUPPORTING,
    "order": Detail.KEY,
    "price": Detail.EXTRA,
    "cost": Detail.KEY,
    "owned": Detail.SUPPORTING,
    "stock": Detail.EXTRA,
    "risk_now": Detail.SUPPORTING,
    "risk": Detail.SUPPORTING,
    "model": Detail.EXTRA,
}


def purchase_result(given: Spares, purchase: Purchase, replays: Replays | None, unit: str | None) -> Draft:
    cost = purchase.total_cost
    return Draft(
        headline=" ".join([_decision(given, purchase), *_caveats(given, purchase)]),
        method=" ".join([_goal(purchase), *_demand_models(given, purchase)]),
        figures=_figures(purchase, replays),
        tables=_tables(purchase, replays),
        unit=unit,
        attention=purchase.parts_to_order > 0,
        main_table="parts",
        covers=purchase.need.history.issues.local_span if purchase.need.history else "",
        charts=lambda: _charts(purchase),
        urgency=cost or purchase.parts_to_order,
        score=None if cost is None else Score(Axis(tr("Cost of the order"), "money"), cost),
    )


def _decision(given: Spares, purchase: Purchase) -> str:
    listed, ordered = len(purchase.parts), purchase.parts_to_order
    if not ordered and given.budget is not None and _left_short(purchase):
        return tr("A budget of {budget} buys nothing that helps.", budget=money(given.budget))
    if not ordered:
        return tr_count(
            "Nothing to order: the store is covered for {count} part.",
            "Nothing to order: the store is covered for {count} parts.",
            listed,
        )
    if purchase.total_cost is None:
        return tr_count(
            "Order {ordered} of {count} part.", "Order {ordered} of {count} parts.", listed, ordered=ordered
        )
    return tr_count(
        "Order {ordered} of {count} part for {cost}.",
        "Order {ordered} of {count} parts for {cost}.",
        listed,
        ordered=ordered,
        cost=money(purchase.total_cost),
    )


def _caveats(given: Spares, purchase: Purchase) -> list[str]:
    sentences = []
    if purchase.parts_to_order and given.budget is not None:
        sentences.append(tr("That is the best use of a budget of {budget}.", budget=money(given.budget)))
    if purchase.parts_to_order and given.kit_risk is not None:
        sentences.append(
            tr("That is the cheapest way to a {risk} risk that any part runs short.", risk=percent(given.kit_risk))
        )
    if given.budget is not None and (short := _left_short(purchase)):
        sentences.append(
            tr_count("It leaves {count} part above its risk.", "It leaves {count} parts above their risk.", short)
        )
    if purchase.parts.columns.isdisjoint(OWNED):
        sentences.append(tr("This assumes an empty store, as no column says what is owned."))
    return sentences


def _left_short(purchase: Purchase) -> int:
    return int(np.count_nonzero(purchase.held < purchase.need.stock))


def _goal(purchase: Purchase) -> str:
    if purchase.gap is None:
        return tr("The least stock that keeps each part's risk.")
    goal = tr("The least expected shortage for the money.") if purchase.on_a_budget else tr("The cheapest kit.")
    proof = (
        tr("It is proven within {gap} of the best.", gap=percent(purchase.gap))
        if purchase.gap
        else tr("It is proven best.")
    )
    return f"{goal} {proof}"


def _demand_models(given: Spares, purchase: Purchase) -> list[str]:
    need = purchase.need
    models = {
        DemandModel.RATE: tr('Model "rate" is Poisson, from the failure rate.'),
        DemandModel.DEMAND: tr('Model "demand" is Poisson, at the demand given.'),
        DemandModel.OBSERVED: tr('Model "observed" is negative binomial, allowing for few failures.'),
    }
    if need.history:
        models[DemandModel.HISTORY] = tr(
            'Model "history" is negative binomial, with a half-life of {months:g} months.',
            months=need.history.half_life,
        )
    sentences = [models[model] for model in np.unique(need.model).tolist()]
    return [tr("The pool of repaired parts starts full."), *sentences] if given.start_up else sentences


def _figures(purchase: Purchase, replays: Replays | None) -> list[Field]:
    issues, gap = purchase.need.history and purchase.need.history.issues, purchase.gap
    return [
        Field("parts", tr("Parts"), "count", len(purchase.parts), detail=Detail.KEY),
        Field("parts_to_order", tr("Parts to order"), "count", purchase.parts_to_order, detail=Detail.KEY),
        Field("order_cost", tr("Cost of the order"), "money", purchase.total_cost, detail=Detail.KEY),
        Field(
            "kit_risk", tr("Risk that any part runs short"), "percent", kit_risk(purchase.risk_after), detail=Detail.KEY
        ),
        Field("expected_shortage", _shortage_label(purchase), "number", purchase.total_shortage),
        Field("optimality_gap", tr("Gap to the best order, at most"), "percent", gap, detail=unless_zero(gap)),
        Field("backtest_short", tr("Ran short in the replay"), "percent", replays and replays.own.short),
        Field(
            "backtest_short_poisson",
            tr("Plain Poisson ran short in"),
            "percent",
            replays and replays.poisson.short,
            detail=Detail.FULL,
        ),
        Field(
            "history_span",
            tr("History used"),
            "text",
            issues and issues.span,
            words={issues.span: issues.local_span} if issues else None,
        ),
    ]


def _shortage_label(purchase: Purchase) -> str:
    is_weighted = (purchase.need.store.weight != 1).any()
    return tr("Expected shortage, weighted") if is_weighted else tr("Expected shortage, pieces")


def _tables(purchase: Purchase, replays: Replays | None) -> list[DraftTable]:
    shows_all_parts = len(purchase.parts) <= _SHORT_LIST or not purchase.parts_to_order
    tables = [
        DraftTable(
            "order", tr("Purchase list"), lambda: _purchase_list(purchase), rows_shown=25, leads=True, totals=("cost",)
        ),
        DraftTable("parts", tr("All parts"), lambda: _all_parts(purchase), rows_shown=15 if shows_all_parts else 0),
    ]
    if purchase.total_cost is not None:
        tables.append(DraftTable("frontier", tr("What more money buys"), lambda: _frontier(purchase.frontier)))
    if replays:
        tables.append(DraftTable("backtest", tr("Replay of the history"), lambda: _backtest(replays), rows_shown=2))
    return tables


def _all_parts(purchase: Purchase) -> list[Field]:
    parts, need, store = purchase.parts, purchase.need, purchase.need.store
    kinds = {"repairable": tr_in("kind of part", "repairable"), "consumable": tr_in("kind of part", "consumable")}
    models = {
        "rate": tr_in("demand model", "rate"),
        "demand": tr_in("demand model", "demand"),
        "observed": tr_in("demand model", "observed"),
        "history": tr_in("demand model", "history"),
    }
    return [
        Field("part", tr("Part"), "text", np.array(parts.codes, object), detail=Detail.KEY),
        Field("name", tr("Name"), "text", np.array([name or None for name in parts.names], object)),
        Field(
            "kind",
            tr("Kind"),
            "text",
            np.where(parts.has("repair_time"), "repairable", "consumable"),
            detail=Detail.FULL,
            words=kinds,
        ),
        Field(
            "model",
            tr("Demand model"),
            "text",
            np.array([each.name.lower() for each in DemandModel])[need.model],
            detail=Detail.EXTRA,
            words=models,
        ),
        Field("mean_demand", tr("Mean demand"), "number", store.demand.mean_with(purchase.stock), detail=Detail.EXTRA),
        Field("stock", tr("Stock to hold"), "count", purchase.stock, detail=Detail.KEY),
        Field("owned", tr("Owned"), "count", store.owned),
        Field("risk_now", tr("Risk now"), "percent", purchase.risk_now, alert=store.owned < need.stock),
        Field("order", tr("Order"), "count", purchase.order, detail=Detail.KEY),
        Field("price", tr("Price"), "money", store.price, detail=Detail.FULL),
        Field("cost", tr("Cost"), "money", purchase.cost, detail=Detail.EXTRA),
        Field(
            "risk",
            tr("Risk after"),
            "percent",
            purchase.risk_after,
            detail=Detail.EXTRA,
            alert=purchase.held < need.stock,
        ),
        Field("expected_shortage", tr("Expected shortage"), "number", purchase.shortage, detail=Detail.FULL),
    ]


def _most_exposed_first(purchase: Purchase) -> Ints:
    return np.argsort(-purchase.risk_now, kind="stable")


def _purchase_list(purchase: Purchase) -> list[Field]:
    rows = _most_exposed_first(purchase)
    rows = rows[purchase.packs[rows] > 0]
    columns = {column.key: column.only(rows) for column in _all_parts(purchase)}
    keys = [*_PURCHASE_COLUMNS, *(key for key in columns if key not in _PURCHASE_COLUMNS)]
    return [columns[key]._replace(detail=_PURCHASE_COLUMNS.get(key, Detail.FULL)) for key in keys]


def _frontier(frontier: Frontier) -> list[Field]:
    return [
        Field("cost", tr("Cost"), "money", frontier.cost),
        Field("expected_shortage", tr("Expected shortage"), "number", frontier.shortage),
        Field("kit_risk", tr("Risk that any part runs short"), "percent", frontier.kit_risk),
    ]


def _backtest(replays: Replays) -> list[Field]:
    methods = {"history": tr_in("demand model", "history"), "plain Poisson": tr("plain Poisson")}
    return [
        Field("method", tr("Method"), "text", list(methods), words=methods),
        Field("cases", tr("Cases"), "count", [each.cases for each in replays]),
        Field("short", tr("Ran short"), "percent", [each.short for each in replays]),
        Field("mean_stock", tr("Mean stock"), "number", [each.mean_stock for each in replays]),
        Field("pinball_loss", tr("Pinball loss (lower is better)"), "number", [each.pinball for each in replays]),
    ]


def _charts(purchase: Purchase) -> list[Chart]:
    rows, parts = _most_exposed_first(purchase)[:_CHARTED_PARTS], purchase.parts
    labels = [f"{parts.codes[row]} {parts.names[row]}".strip() for row in rows]
    bars = [
        Series("bars", tr("Now"), labels, purchase.risk_now[rows]),
        Series("bars", tr("After the order"), labels, purchase.risk_after[rows]),
    ]
    exposure = Chart(tr("The most exposed parts"), Axis(tr("Risk of running short"), "percent"), Axis(""), bars)
    if purchase.total_cost is None:
        return [exposure]
    series = [
        Series("line", tr("Best orders"), purchase.frontier.cost, purchase.frontier.shortage),
        Series("points", tr("This order"), [purchase.total_cost], [purchase.total_shortage]),
    ]
    axes = Axis(tr("Cost of the order"), "money"), Axis(_shortage_label(purchase), limits=(0, None))
    return [exposure, Chart(tr("What more money buys"), *axes, series)]
