"""The tables with a row for each part: all parts, and the purchase list."""

from __future__ import annotations

import numpy as np

from locotool.commands.spares.need import Need
from locotool.commands.spares.purchase import Purchase
from locotool.core.arrays import Ints
from locotool.core.spares.patterns import Pattern
from locotool.language import tr, tr_in
from locotool.records.store.demand_sources import DemandModel
from locotool.report import Detail, Field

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
    "model": Detail.FULL,
}


def all_parts(purchase: Purchase) -> list[Field]:
    return _with_measure_after("stock", _columns(purchase))


def purchase_list(purchase: Purchase) -> list[Field]:
    rows = most_exposed_first(purchase)
    rows = rows[purchase.order[rows] > 0]
    columns = {column.key: column.only(rows) for column in _columns(purchase)}
    details = {**_PURCHASE_COLUMNS, **{key: Detail.FULL for key in columns if key not in _PURCHASE_COLUMNS}}
    details |= {"measure": Detail.KEY, "critical": columns["critical"].detail}
    return _with_measure_after("order", [columns[key]._replace(detail=detail) for key, detail in details.items()])


def most_exposed_first(purchase: Purchase) -> Ints:
    return np.argsort(-purchase.risk_now, kind="stable")


def pattern_words() -> dict[str, str]:
    return {
        "steady": tr_in("pattern", "steady"),
        "lumpy": tr_in("pattern", "lumpy"),
        "growing": tr_in("pattern", "growing"),
        "falling": tr_in("pattern", "falling"),
        "seasonal": tr_in("pattern", "seasonal"),
        "new": tr_in("pattern", "new"),
        "stopped": tr_in("pattern", "stopped"),
        "unused": tr_in("pattern", "unused"),
    }


def _with_measure_after(key: str, columns: list[Field]) -> list[Field]:
    """It stands beside the quantities. With no measures at all it stays at the end, and moves no column of a CSV."""
    measure = next(column for column in columns if column.key == "measure")
    if not any(measure.value):
        return columns
    others = [column for column in columns if column is not measure]
    place = [column.key for column in others].index(key) + 1
    return [*others[:place], measure, *others[place:]]


def _columns(purchase: Purchase) -> list[Field]:
    return [*_identity(purchase.need), *_order(purchase), *_remarks(purchase.need)]


def _identity(need: Need) -> list[Field]:
    parts = need.parts
    kinds = {"repairable": tr_in("kind of part", "repairable"), "consumable": tr_in("kind of part", "consumable")}
    models = {
        "rate": tr_in("demand model", "rate"),
        "demand": tr_in("demand model", "demand"),
        "observed": tr_in("demand model", "observed"),
        "history": tr_in("demand model", "history"),
        "ages": tr_in("demand model", "ages"),
    }
    kind = np.array(["consumable", "repairable"], object)[parts.has("repair_time").astype(int)]
    model = np.array([each.name.lower() for each in DemandModel], object)[need.demands.model]
    model_detail = Detail.FULL if need.demands.history else Detail.EXTRA  # a pattern says more
    return [
        Field("part", tr("Part"), "text", np.array(parts.codes, object), detail=Detail.KEY),
        Field("name", tr("Name"), "text", np.array([name or None for name in parts.names], object)),
        Field("kind", tr("Kind"), "text", kind, detail=Detail.FULL, words=kinds),
        Field("model", tr("Demand model"), "text", model, detail=model_detail, words=models),
    ]


def _order(purchase: Purchase) -> list[Field]:
    need, store, unknown = purchase.need, purchase.need.store, purchase.need.risk_unknown
    short_now, short_after = ~store.demand.covers(store.owned, need.stock), purchase.left_short
    return [
        Field("mean_demand", tr("Mean demand"), "number", store.demand.mean_with(purchase.stock), detail=Detail.EXTRA),
        Field("stock", tr("Stock to hold"), "quantity", purchase.stock, detail=Detail.KEY),
        Field("owned", tr("Owned"), "quantity", store.owned),
        Field("risk_now", tr("Risk now"), "percent", purchase.risk_now, alert=short_now, blank=unknown),
        Field("order", tr("Order"), "quantity", purchase.order, detail=Detail.KEY),
        Field("price", tr("Price"), "money", store.price, detail=Detail.FULL),
        Field("cost", tr("Cost"), "money", purchase.cost, detail=Detail.EXTRA),
        Field("risk", tr("Risk after"), "percent", purchase.risk_after, Detail.EXTRA, alert=short_after, blank=unknown),
        Field("expected_shortage", tr("Expected shortage"), "number", purchase.shortage, detail=Detail.FULL),
    ]


def _remarks(need: Need) -> list[Field]:
    parts, history = need.parts, need.demands.history
    patterns = np.where(need.demands.unused, "unused", None)  # type: ignore[call-overload]
    if history:
        patterns[history.rows] = np.array([each.name.lower() for each in Pattern], object)[history.forecast.patterns]
    measures = np.array([measure or None for measure in parts.measures], object)
    critical_detail = Detail.EXTRA if parts.critical.any() else Detail.FULL
    return [
        Field("measure", tr_in("measure", "Unit"), "text", measures, detail=Detail.KEY),
        Field("pattern", tr("Pattern"), "text", patterns, words=pattern_words()),
        Field("critical", tr_in("part", "Critical"), "flag", parts.critical, detail=critical_detail),
        Field("surplus", tr("Surplus"), "quantity", need.surplus, detail=Detail.FULL),
        Field("surplus_value", tr("Value of the surplus"), "money", need.surplus_value, detail=Detail.FULL),
        Field("reorder_point", tr("Reorder point"), "quantity", need.reorder_point, detail=Detail.FULL),
    ]
