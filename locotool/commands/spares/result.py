"""An order in words, figures and tables."""

from __future__ import annotations

from locotool.commands.spares.backtest import Replays
from locotool.commands.spares.charts import charts_of, shortage_label
from locotool.commands.spares.description import Spares
from locotool.commands.spares.part_tables import all_parts, purchase_list
from locotool.commands.spares.purchase import Purchase, total_of
from locotool.core.arrays import distinct
from locotool.core.spares.orders import Frontier, kit_risk
from locotool.language import tr, tr_count, tr_in
from locotool.records.store.demand_sources import DemandModel
from locotool.records.store.parts_table import OWNED
from locotool.report import Axis, Detail, Draft, DraftTable, Field, Score, unless_zero
from locotool.report.rounding import money, percent

_SHORT_LIST = 17


def purchase_result(given: Spares, purchase: Purchase, replays: Replays | None, unit: str | None) -> Draft:
    cost, history = purchase.total_cost, purchase.need.demands.history
    return Draft(
        headline=" ".join([_decision(given, purchase), *_caveats(given, purchase)]),
        method=" ".join([_goal(purchase), *_demand_models(given, purchase)]),
        figures=_figures(purchase, replays),
        tables=_tables(purchase, replays),
        unit=unit,
        attention=purchase.parts_to_order > 0,
        main_table="parts",
        covers=history.issues.local_span if history else "",
        charts=lambda: charts_of(purchase),
        urgency=cost or purchase.parts_to_order,
        score=None if cost is None else Score(Axis(tr("Cost of the order"), "money"), cost),
    )


def _decision(given: Spares, purchase: Purchase) -> str:
    listed, ordered = len(purchase.parts), purchase.parts_to_order
    if not ordered and given.budget is not None and purchase.left_short.any():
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
    if purchase.budget_lacking:
        lacking = money(purchase.budget_lacking)
        sentences.append(tr("The critical parts need {lacking} more than the budget.", lacking=lacking))
    elif purchase.parts_to_order and given.budget is not None and purchase.parts.critical.any():
        sentences.append(
            tr(
                "That covers the critical parts, and makes the best use of the rest of a budget of {budget}.",
                budget=money(given.budget),
            )
        )
    elif purchase.parts_to_order and given.budget is not None:
        sentences.append(tr("That is the best use of a budget of {budget}.", budget=money(given.budget)))
    if purchase.parts_to_order and given.kit_risk is not None:
        sentences.append(
            tr("That is the cheapest way to a {risk} risk that any part runs short.", risk=percent(given.kit_risk))
        )
    if given.budget is not None and (short := int(purchase.left_short.sum())):
        sentences.append(
            tr_count("It leaves {count} part above its risk.", "It leaves {count} parts above their risk.", short)
        )
    if purchase.parts.columns.isdisjoint(OWNED):
        sentences.append(tr("This assumes an empty store, as no column says what is owned."))
    return sentences


def _goal(purchase: Purchase) -> str:
    if purchase.gap is None:
        return tr("The least stock that keeps each part's risk.")
    goal = (
        tr("The least expected shortage for the money.")
        if purchase.budget_lacking is not None
        else tr("The cheapest kit.")
    )
    proof = (
        tr("It is proven within {gap} of the best.", gap=percent(purchase.gap))
        if purchase.gap
        else tr("It is proven best.")
    )
    return f"{goal} {proof}"


def _demand_models(given: Spares, purchase: Purchase) -> list[str]:
    models = {
        DemandModel.RATE: tr('Model "rate" is Poisson, from the failure rate.'),
        DemandModel.DEMAND: tr('Model "demand" is Poisson, at the demand given.'),
        DemandModel.OBSERVED: tr('Model "observed" is negative binomial, allowing for few failures.'),
        DemandModel.HISTORY: tr('Model "history" is negative binomial, and follows drift, growth and seasons.'),
        DemandModel.AGES: tr('Model "ages" counts the failures of the parts at work, each from its own age.'),
    }
    sentences = [models[model] for model in distinct(purchase.need.demands.model).tolist()]
    if purchase.parts.has("benches").any():
        sentences.append(tr("Where benches are given, the parts queue for them."))
    return [tr("The pool of repaired parts starts full."), *sentences] if given.start_up else sentences


def _figures(purchase: Purchase, replays: Replays | None) -> list[Field]:
    need, gap, lacking = purchase.need, purchase.gap, purchase.budget_lacking
    issues = need.demands.history and need.demands.history.issues
    surplus = None if purchase.total_cost is None else total_of(need.surplus_value)
    return [
        Field("parts", tr("Parts"), "count", len(purchase.parts), detail=Detail.KEY),
        Field("parts_to_order", tr("Parts to order"), "count", purchase.parts_to_order, detail=Detail.KEY),
        Field("order_cost", tr("Cost of the order"), "money", purchase.total_cost, detail=Detail.KEY),
        Field(
            "kit_risk", tr("Risk that any part runs short"), "percent", kit_risk(purchase.risk_after), detail=Detail.KEY
        ),
        Field("expected_shortage", shortage_label(purchase), "number", purchase.total_shortage),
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
        Field("surplus_value", tr("Value of the surplus"), "money", surplus, detail=unless_zero(surplus)),
        Field(
            "budget_lacking",
            tr("Lacking for the critical parts"),
            "money",
            lacking,
            detail=unless_zero(lacking),
            alert=bool(lacking),
        ),
    ]


def _tables(purchase: Purchase, replays: Replays | None) -> list[DraftTable]:
    shows_all_parts = len(purchase.parts) <= _SHORT_LIST or not purchase.parts_to_order
    tables = [
        DraftTable(
            "order", tr("Purchase list"), lambda: purchase_list(purchase), rows_shown=25, leads=True, totals=("cost",)
        ),
        DraftTable("parts", tr("All parts"), lambda: all_parts(purchase), rows_shown=15 if shows_all_parts else 0),
    ]
    if purchase.total_cost is not None:
        tables.append(DraftTable("frontier", tr("What more money buys"), lambda: _frontier(purchase.frontier)))
    if replays:
        tables.append(DraftTable("backtest", tr("Replay of the history"), lambda: _backtest(replays), rows_shown=2))
    return tables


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
