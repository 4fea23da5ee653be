"""The demand that each part meets in its window, and the stock that covers it."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from locotool.commands.spares.description import Spares
from locotool.core.arrays import Bools, Floats, Ints
from locotool.core.spares.demand import NO_STOCK_WILL_DO, Demand, pipeline_window
from locotool.core.spares.history import best_half_life, forecast
from locotool.core.spares.orders import Store
from locotool.inputs.notes import Notes
from locotool.inputs.values.scale import Scale
from locotool.inputs.values.units import MONTH
from locotool.language import tr, tr_later
from locotool.records.demand_sources import DemandModel, models_of
from locotool.records.issues import Issues
from locotool.records.parts import PartsList

LARGEST_MEAN = 1e9


@dataclass(frozen=True)
class History:
    rows: Ints  # of the parts that rest on it
    issues: Issues  # of those parts
    months: Floats  # their windows
    half_life: float


@dataclass(frozen=True)
class Need:
    model: Ints
    risk: Floats
    risk_given: Bools
    stock: Ints  # for each part's own risk
    store: Store
    history: History | None


def need_of(parts: PartsList, given: Spares, scale: Scale, notes: Notes) -> Need:
    model, window = models_of(parts), _window(parts, given, scale)
    mean, shape = _from_own_columns(parts, given, model, scale)
    mean, history = mean * window, _history(parts, given, model, window, scale, notes)
    if history:
        foreseen = forecast(history.issues.amounts, history.months, history.half_life)
        mean[history.rows], shape[history.rows] = foreseen.mean, foreseen.shape
    too_large = ~(mean <= LARGEST_MEAN * (1 + 1e-12))
    parts.rows.refuse(
        too_large,
        "part",
        parts.complaint(tr_later("{part} is past the limit of 1e9 for a mean demand; check its units")),
    )
    notes.raise_faults()
    demand = Demand(mean, shape, np.nan_to_num(parts.quantities["shelf_rate"].on(scale)) * window)
    risk = parts.filled_with("risk", given.risk)
    stock = demand.stock(risk)
    spoils = tr_later(
        "{part} spoils in store faster than any stock can cover; check its shelf_rate, or order it more often"
    )
    parts.rows.refuse(stock == NO_STOCK_WILL_DO, "shelf_rate", parts.complaint(spoils))
    notes.raise_faults()
    _warn(parts, risk, model, history, notes)
    # Part of a piece covers no issue.
    owned = np.floor(parts.owned + 1e-9).astype(np.int64)
    pack, weight = parts.filled_with("pack", 1).astype(np.int64), parts.filled_with("weight", 1)
    store = Store(demand, owned, pack, parts.numbers["price"], weight)
    return Need(model, risk, parts.has("risk") | bool(given.given("risk")), stock, store, history)


def _window(parts: PartsList, given: Spares, scale: Scale) -> Floats:
    own, lead, repair = (parts.quantities[name].on(scale) for name in ("horizon", "lead_time", "repair_time"))
    horizon = np.where(parts.has("horizon"), own, scale.of(given.horizon) or np.nan)
    bought = horizon + np.nan_to_num(lead)
    repair = pipeline_window(repair, horizon) if given.start_up else repair
    scrapped = parts.filled_with("scrap_share", 0)
    mixed = np.where(scrapped > 0, (1 - scrapped) * repair + scrapped * bought, repair)
    return np.where(parts.has("repair_time"), mixed, bought)


def _from_own_columns(parts: PartsList, given: Spares, model: Ints, scale: Scale) -> tuple[Floats, Floats]:
    """The rate of demand for each clock hour, and the shape of the doubt about it."""
    numbers, on_scale = parts.numbers, {name: column.on(scale) for name, column in parts.quantities.items()}
    observed, is_total = model == DemandModel.OBSERVED, (model == DemandModel.OBSERVED) & ~parts.has("failures")
    seen = np.where(is_total, parts.filled_with("issued", 0), numbers["failures"])
    period = np.where(is_total, scale.of(given.issued_in) or np.nan, on_scale["observed_for"])
    shape = np.where(observed, seen + 0.5, np.inf)
    rate = np.where(observed, shape / period, on_scale["demand"])
    if (model == DemandModel.RATE).any():
        at_work = np.where(parts.has("installed"), numbers["installed"], numbers["per_locomotive"] * (given.fleet or 0))
        each = np.where(parts.has("mtbf"), 1 / on_scale["mtbf"], on_scale["failure_rate"])
        rate = np.where(model == DemandModel.RATE, at_work * each / scale.clock_hours(), rate)
    idle = is_total & (seen == 0)
    return np.where(idle, 0, rate), np.where(idle, np.inf, shape)


def _history(
    parts: PartsList, given: Spares, model: Ints, window: Floats, scale: Scale, notes: Notes
) -> History | None:
    rows = np.flatnonzero(model == DemandModel.HISTORY)
    if parts.issues is None or not len(rows):
        if given.backtest:
            notes.refuse(given.at("backtest"), tr("needs a part whose demand comes from its history"))
        return None
    if scale.unit is None:
        notes.stop(given.at("horizon"), tr('a history counts in months, so write units, as in "90 days"'))
    amounts = parts.issues.amounts[rows]
    return History(rows, replace(parts.issues, amounts=amounts), window[rows] / MONTH.size, best_half_life(amounts))


def _warn(parts: PartsList, risk: Floats, model: Ints, history: History | None, notes: Notes) -> None:
    if risk.max() > 0.5:
        notes.warn(
            tr(
                "A risk of {risk:g} means that a part runs short more often than not. If that is the service level, "
                "write {other:.6g}.",
                risk=risk.max(),
                other=1 - risk.max(),
            )
        )
    if (totals := (model == DemandModel.OBSERVED) & ~parts.has("failures")).any():
        notes.warn(
            tr("One total for each part cannot show lumps, so the stocks may be too low. A ledger can: see --history.")
        )
        if (idle := totals & (parts.filled_with("issued", 0) == 0)).any():
            notes.warn(tr("No stock is held for parts that were not issued: {names}.", names=parts.named(idle)))
    if history is None:
        return
    idle = np.zeros(len(risk), bool)
    idle[history.rows] = np.nansum(history.issues.amounts, axis=1) == 0
    if idle.any():
        notes.warn(
            tr(
                "No stock is held for parts never issued in {span}: {names}.",
                span=history.issues.local_span,
                names=parts.named(idle),
            )
        )
    if history.issues.amounts.shape[1] < 12:
        notes.warn(
            tr("The history ({span}) is under a year long, so the stocks are rough.", span=history.issues.local_span)
        )
