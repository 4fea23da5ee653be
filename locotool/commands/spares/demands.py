"""Each part's window, and the law of its demand in any window, from whichever source it has."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from locotool.commands.spares.description import Spares
from locotool.commands.spares.fleets import Fleets
from locotool.core.arrays import Bools, Floats, Ints
from locotool.core.spares.demand import Demand, DemandLaw, MixedDemand, pipeline_window
from locotool.core.spares.quantities import Counting
from locotool.core.spares.seasons import YEAR
from locotool.core.spares.shop import Shop, benches_needed
from locotool.inputs.errors import quoted
from locotool.inputs.notes import Notes
from locotool.inputs.values.scale import Scale
from locotool.inputs.values.units import MONTH
from locotool.language import tr, tr_later
from locotool.records.store.demand_sources import DemandModel, bulk_parts, models_of
from locotool.records.store.issues import Issues
from locotool.records.store.parts import PartsList
from locotool.report.rounding import number

if TYPE_CHECKING:
    from locotool.core.spares.ages import AgedDemand
    from locotool.core.spares.history import HistoryForecast

_LARGEST_MEAN = 1e9


@dataclass(frozen=True, eq=False)
class History:
    rows: Ints  # of the parts that rest on it
    issues: Issues  # of those parts
    forecast: HistoryForecast  # in steps


@dataclass(frozen=True, eq=False)
class Demands:
    """Times are in clock hours, and demand is in the steps of `counting`."""

    parts: PartsList
    given: Spares
    scale: Scale
    model: Ints
    counting: Counting
    unused: Bools  # never issued, by a history or a turnover sheet
    history: History | None
    fleets: Fleets

    def time(self, name: str) -> Floats:
        return self.parts.quantities[name].on(self.scale)

    @property
    def horizon(self) -> Floats:
        return np.where(self.parts.has("horizon"), self.time("horizon"), self.scale.of(self.given.horizon) or np.nan)

    @property
    def window(self) -> Floats:
        bought, repair = self.horizon + np.nan_to_num(self.time("lead_time")), self.time("repair_time")
        repair = pipeline_window(repair, self.horizon) if self.given.start_up else repair
        scrapped = self.parts.filled_with("scrap_share", 0)
        mixed = np.where(scrapped > 0, (1 - scrapped) * repair + scrapped * bought, repair)
        return np.where(self.parts.has("repair_time"), mixed, bought)

    def law(self, window: Floats) -> DemandLaw:
        parts, (rate, shape) = self.parts, self._rates()
        mean = rate * window
        if self.history:
            rows = self.history.rows
            mean[rows], shape[rows] = self._from_history(self.history, window[rows] / MONTH.size)
        too_large = tr_later("{part} is past the limit of 1e9 for a mean demand; check its units")
        parts.rows.refuse(~(mean <= _LARGEST_MEAN * (1 + 1e-12)), "part", parts.complaint(too_large))
        others: list[tuple[Ints, DemandLaw]] = []
        if len(shops := np.flatnonzero(parts.has("benches"))):
            self._check_shops(mean)
            others.append((shops, Shop(mean[shops], parts.numbers["benches"][shops])))
        parts.rows.notes.raise_faults()
        if self.fleets:
            others.append((np.array(list(self.fleets)), self._from_ages(window / self.scale.clock_hours())))
        usual = Demand(mean, shape, np.nan_to_num(self.time("shelf_rate")) * window)
        return MixedDemand.of(usual, len(parts), others)

    def _rates(self) -> tuple[Floats, Floats]:
        """By the parts' own columns: the issues in a clock hour, and the shape of the doubt about that."""
        parts, numbers, size = self.parts, self.parts.numbers, self.counting.issue_size
        observed, is_total = self.model == DemandModel.OBSERVED, totals_of(parts, self.model)
        seen = np.where(is_total, parts.filled_with("issued", 0) / size, numbers["failures"])
        period = np.where(is_total, self.scale.of(self.given.issued_in) or np.nan, self.time("observed_for"))
        shape = np.where(observed, seen + 0.5, np.inf)
        rate = np.where(observed, shape / period, np.nan_to_num(self.time("demand")) / size)
        if (by_rate := self.model == DemandModel.RATE).any():
            in_fleet = numbers["per_locomotive"] * (self.given.fleet or 0)
            at_work = np.where(parts.has("installed"), numbers["installed"], in_fleet)
            each = np.where(parts.has("mtbf"), 1 / self.time("mtbf"), self.time("failure_rate"))
            rate = np.where(by_rate, at_work * each / self.scale.clock_hours(), rate)
        idle = self.unused & ~parts.critical
        return np.where(idle, 0, rate), np.where(idle, np.inf, shape)

    def _from_history(self, history: History, months: Floats) -> tuple[Floats, Floats]:
        """The mean and the shape. A critical part that was never issued is one with no failures in that time."""
        horizon = np.nan_to_num(self.horizon / MONTH.size, nan=YEAR)
        renewed_for = np.where(self.parts.has("repair_time"), horizon, 0)[history.rows]
        foreseen, waiting = (
            history.forecast.demand(months, renewed_for),
            (self.unused & self.parts.critical)[history.rows],
        )
        mean = np.where(waiting, 0.5 * months / history.forecast.past.months, foreseen.mean)
        return mean, np.where(waiting, 0.5, foreseen.shape)

    def _from_ages(self, running: Floats) -> AgedDemand:
        from locotool.core.spares.ages import MOST_FAILURES, MOST_LIVES_IN_A_WINDOW, AgedDemand

        for row, (fit, ages) in self.fleets.items():
            lives = running[row] / fit.life.mean_life()
            if lives > MOST_LIVES_IN_A_WINDOW or lives * ages.parts.sum() > MOST_FAILURES:
                too_many = tr(
                    "{part} fails so often in its window that the ages do not matter; check the units, or give it "
                    "mtbf in place of lives",
                    part=quoted(self.parts.codes[row]),
                )
                self.parts.rows.notes.stop(self.parts.rows.place(row, "lives"), too_many)
        return AgedDemand.of(list(self.fleets.values()), running[list(self.fleets)])

    def _check_shops(self, load: Floats) -> None:
        parts, needed = self.parts, benches_needed(load)

        def complaint(row: int) -> str:
            return tr(
                "the shop cannot keep up with {part}: on average {load} are under repair at once, so the number of "
                "benches must be at least {needed:.0f}; add benches, or shorten repair_time",
                part=quoted(parts.codes[row]),
                load=number(load[row]),
                needed=needed[row],
            )

        parts.rows.refuse(parts.numbers["benches"] < needed, "benches", complaint)


def totals_of(parts: PartsList, model: Ints) -> Bools:
    """The parts whose demand is a turnover sheet's total."""
    return (model == DemandModel.OBSERVED) & ~parts.has("failures")


def demands_of(parts: PartsList, given: Spares, scale: Scale, fleets: Fleets, notes: Notes) -> Demands:
    model, bulk = models_of(parts), bulk_parts(parts)
    rows = np.flatnonzero(model == DemandModel.HISTORY)
    amounts = parts.issues.amounts[rows] if parts.issues else np.zeros((0, 1))
    size = parts.numbers["issue_size"]
    if parts.issues and parts.issues.median_row is not None:
        size = np.where(np.isnan(size) & (model == DemandModel.HISTORY), parts.issues.median_row, size)
    counting = Counting.of(size, bulk, rows[bulk[rows]], amounts[bulk[rows]])
    unused, history = totals_of(parts, model) & (parts.filled_with("issued", 0) == 0), None
    if parts.issues and len(rows):
        from locotool.core.spares.history import HistoryForecast

        if scale.unit is None:
            notes.stop(given.at("horizon"), tr('a history counts in months, so write units, as in "90 days"'))
        unused[rows] = ~(amounts > 0).any(axis=1)
        forecast = HistoryForecast.of(amounts / counting.step[rows, None])
        history = History(rows, parts.issues.only(rows), forecast)
    elif given.backtest:
        notes.refuse(given.at("backtest"), tr("needs a part whose demand comes from its history"))
    return Demands(parts, given, scale, model, counting, unused, history, fleets)
