"""The parts list, checked column by column, as the demand that each part meets in its window."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from locotool.commands.spares.description import DEMAND_COLUMNS, HISTORY, OBSERVED, RATE, Spares
from locotool.commands.spares.issues import Issues
from locotool.commands.spares.tables import read_tables
from locotool.core.arrays import Bools, Floats, Ints
from locotool.core.spares.demand import NO_STOCK_WILL_DO, Demand, pipeline_window
from locotool.core.spares.history import best_half_life, forecast
from locotool.core.spares.orders import Store
from locotool.inputs.errors import listing, quoted
from locotool.inputs.notes import Notes
from locotool.inputs.reader import Reader
from locotool.inputs.tables.table import Table
from locotool.inputs.values import numbers
from locotool.inputs.values.scale import Scale
from locotool.inputs.values.units import CALENDAR_RATE, CALENDAR_SPAN, MONTH, WEAR_RATE, WEAR_SPAN

LARGEST_MEAN = 1e9
_QUANTITIES = {
    "failure_rate": (WEAR_RATE, numbers.ZERO_OR_MORE),
    "mtbf": (WEAR_SPAN, numbers.POSITIVE),
    "demand": (CALENDAR_RATE, numbers.ZERO_OR_MORE),
    "observed_for": (CALENDAR_SPAN, numbers.POSITIVE),
    "repair_time": (CALENDAR_SPAN, numbers.Rule("above zero; leave it blank for a part that is scrapped", ends="(]")),
    "lead_time": (CALENDAR_SPAN, numbers.ZERO_OR_MORE),
    "horizon": (CALENDAR_SPAN, numbers.POSITIVE),
    "shelf_rate": (CALENDAR_RATE, numbers.ZERO_OR_MORE),
}
_NUMBERS = {
    "installed": numbers.ZERO_OR_MORE,
    "per_locomotive": numbers.ZERO_OR_MORE,
    "failures": numbers.WHOLE,
    "scrap_share": numbers.PROBABILITY,
    "risk": numbers.STRICT_PROBABILITY,
    "price": numbers.MONEY,
    "pack": numbers.AT_LEAST_ONE,
    "weight": numbers.ZERO_OR_MORE,
    "on_hand": numbers.WHOLE,
    "in_repair": numbers.WHOLE,
    "on_order": numbers.WHOLE,
}


@dataclass(frozen=True)
class History:
    rows: Ints  # of the parts that rest on it
    issues: Issues  # of those parts
    months: Floats  # their windows
    half_life: float


@dataclass(frozen=True)
class Parts:
    codes: list[str]
    names: list[str]
    model: Ints
    repairable: Bools
    risk: Floats
    risk_given: Bools
    needed: Ints  # the stock for each part's own risk
    store: Store
    history: History | None
    unit: str | None


def read_parts(reader: Reader, spares: Spares) -> Parts:
    notes = reader.notes
    table, issues = read_tables(reader, spares)
    sheet = _PartsSheet(notes, spares, table)
    model = sheet.models(issues)
    sheet.check_windows()
    sheet.check_prices()
    scale = reader.settle()
    sheet.convert(scale)
    demand, history = sheet.demand(model, issues, scale)
    risk = sheet.filled_with("risk", spares.risk)
    needed = demand.stock(risk)
    sheet.refuse(
        needed == NO_STOCK_WILL_DO,
        "shelf_rate",
        "spoils in store faster than any stock can cover; check its shelf_rate, or order it more often",
    )
    notes.raise_faults()
    sheet.warn(risk, history)
    owned = sum(sheet.filled_with(name, 0).astype(np.int64) for name in ("on_hand", "in_repair", "on_order"))
    pack, weight = sheet.filled_with("pack", 1).astype(np.int64), sheet.filled_with("weight", 1)
    store = Store(demand, np.asarray(owned), pack, sheet.values["price"], weight)
    risk_given = sheet.has["risk"] | bool(spares.given("risk"))
    names = table.texts("name")
    return Parts(
        sheet.codes, names, model, sheet.has["repair_time"], risk, risk_given, needed, store, history, scale.name
    )


class _PartsSheet:
    def __init__(self, notes: Notes, spares: Spares, table: Table) -> None:
        self.notes, self.spares, self.table = notes, spares, table
        table.require("part")
        self.codes = table.texts("part")
        self.has = {name: table.filled(name) for name in (*_QUANTITIES, *_NUMBERS)}
        self.values = {name: table.numbers(name, rule) for name, rule in _NUMBERS.items()}
        in_file_order = sorted(_QUANTITIES, key=lambda name: [*table.cells, name].index(name))
        self.quantities = {name: table.quantities(name, *_QUANTITIES[name]) for name in in_file_order}
        table.refuse_repeats("part")

    def refuse(self, rows: Bools, name: str, complaint: str) -> None:
        self.table.refuse(rows, name, lambda row: f"{quoted(self.codes[row])} {complaint}")

    def filled_with(self, name: str, default: float) -> Floats:
        return np.where(self.has[name], self.values[name], default)

    def models(self, issues: Issues | None) -> Ints:
        """Each part's one source of demand."""
        has, model = self.has, np.full(len(self.codes), HISTORY)
        for name, code in DEMAND_COLUMNS.items():
            model[has[name]] = code
        self.table.refuse(
            sum(has[name].astype(int) for name in DEMAND_COLUMNS) > np.ones(len(model)),
            "part",
            lambda row: (
                f"{quoted(self.codes[row])} has {' and '.join(name for name in DEMAND_COLUMNS if has[name][row])}; "
                "keep one source of demand"
            ),
        )
        recorded = ~np.isnan(issues.amounts[:, -1]) if issues else np.zeros(len(model), bool)
        if issues and not self.table.months and (absent := (model == HISTORY) & ~recorded).any():
            issues.amounts[absent], recorded = 0, recorded | absent
        way_out = "give it failure_rate or mtbf, demand, failures with observed_for, or a history"
        self.refuse(
            (model == HISTORY) & ~recorded & ~has["observed_for"], "part", f"has no source of demand; {way_out}"
        )
        self.refuse(has["failures"] & ~has["observed_for"], "observed_for", "has failures; add the time they took")
        self.refuse(has["observed_for"] & (model == HISTORY), "failures", "has observed_for; add its failures, even 0")
        self._check_installed(model == RATE)
        return model

    def check_windows(self) -> None:
        has = self.has
        scrapped = self.filled_with("scrap_share", 0)
        way_out = "add its repair_time, or leave scrap_share out for a part that is always scrapped"
        self.refuse(
            (scrapped > 0) & (scrapped < 1) & ~has["repair_time"], "scrap_share", f"is partly repaired; {way_out}"
        )
        needs_horizon = ~has["repair_time"] | (scrapped > 0) | self.spares.start_up
        if self.spares.horizon is None and (lacking := needs_horizon & ~has["horizon"]).any():
            way_out = 'add "horizon: 90 days" or --horizon "90 days" with your own figure'
            self.notes.refuse(
                self.spares.at("horizon"),
                f"the time until the next order is needed for {self._named(lacking)}; {way_out}",
            )

    def check_prices(self) -> None:
        if len(goals := self.spares.given("budget", "kit_risk")) > 1:
            self.notes.refuse(self.spares.at("kit_risk"), "cannot be used with budget; keep one of them")
        elif goals:
            self.refuse(~self.has["price"], "price", f"has no price, which {goals[0]} needs; write 0 if it is free")

    def convert(self, scale: Scale) -> None:
        self.values |= {name: column.on(scale) for name, column in self.quantities.items()}

    def demand(self, model: Ints, issues: Issues | None, scale: Scale) -> tuple[Demand, History | None]:
        values, window = self.values, self._window(scale)
        at_work = np.where(
            self.has["installed"], values["installed"], values["per_locomotive"] * (self.spares.fleet or 0)
        )
        each = np.where(self.has["mtbf"], 1 / values["mtbf"], values["failure_rate"])
        shape = np.where(model == OBSERVED, values["failures"] + 0.5, np.inf)
        rate = np.where(model == OBSERVED, shape / values["observed_for"], values["demand"])
        if (model == RATE).any():
            rate = np.where(model == RATE, at_work * each / scale.clock_hours(), rate)
        mean, history = rate * window, None
        if issues and len(rows := np.flatnonzero(model == HISTORY)):
            if scale.unit is None:
                self.notes.stop(
                    self.spares.at("horizon"), 'a history counts in months, so write units, as in "90 days"'
                )
            amounts, months = issues.amounts[rows], window[rows] / MONTH.size
            history = History(rows, replace(issues, amounts=amounts), months, best_half_life(amounts))
            foreseen = forecast(amounts, months, history.half_life)
            mean[rows], shape[rows] = foreseen.mean, foreseen.shape
        elif self.spares.backtest:
            self.notes.refuse(self.spares.at("backtest"), "needs a part whose demand comes from its history")
        self.refuse(
            ~(mean <= LARGEST_MEAN * (1 + 1e-12)), "part", "is past the limit of 1e9 for a mean demand; check its units"
        )
        self.notes.raise_faults()
        return Demand(mean, shape, self.filled_with("shelf_rate", 0) * window), history

    def warn(self, risk: Floats, history: History | None) -> None:
        if risk.max() > 0.5:
            self.notes.warn(
                f"A risk of {risk.max():g} means that a part runs short more often than not. If that is the "
                f"service level, write {1 - risk.max():.6g}."
            )
        for name, matters in (("on_hand", True), ("lead_time", ~self.has["repair_time"])):
            if self.table.top and name in self.table and (blank := ~self.has[name] & matters).any():
                self.notes.warn(f"{name} is blank, and counts as 0, for {self._named(blank)}.")
        if history is None:
            return
        idle = np.zeros(len(risk), bool)
        idle[history.rows] = np.nansum(history.issues.amounts, axis=1) == 0
        if idle.any():
            self.notes.warn(f"No stock is held for parts never issued in {history.issues.span}: {self._named(idle)}.")
        if history.issues.amounts.shape[1] < 12:
            self.notes.warn(f"The history ({history.issues.span}) is under a year long, so the stocks are rough.")

    def _named(self, rows: Bools) -> str:
        return listing([self.codes[row] for row in np.flatnonzero(rows).tolist()])

    def _window(self, scale: Scale) -> Floats:
        horizon = self.filled_with("horizon", scale.of(self.spares.horizon) or np.nan)
        bought = horizon + self.filled_with("lead_time", 0)
        repair = self.values["repair_time"]
        repair = pipeline_window(repair, horizon) if self.spares.start_up else repair
        scrapped = self.filled_with("scrap_share", 0)
        mixed = np.where(scrapped > 0, (1 - scrapped) * repair + scrapped * bought, repair)
        return np.where(self.has["repair_time"], mixed, bought)

    def _check_installed(self, by_rate: Bools) -> None:
        total, each, fleet = self.has["installed"], self.has["per_locomotive"], self.spares.fleet
        self.refuse(by_rate & ~total & ~each, "installed", "has a rate; add installed or per_locomotive")
        if fleet is None and (by_rate & each & ~total).any():
            self.notes.refuse(
                self.spares.at("fleet"), 'per_locomotive needs the number of locomotives; add "fleet: 24" or --fleet 24'
            )
        elif fleet:
            differ = np.abs(self.values["installed"] - fleet * self.values["per_locomotive"]) > 1e-6
            self.refuse(
                by_rate & differ, "installed", f"has an installed that is not {fleet} × per_locomotive; keep one"
            )
