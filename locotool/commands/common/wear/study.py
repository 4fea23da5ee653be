"""One parameter, from its values and its limit to the forecast of its wear."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from locotool.core.arrays import Floats, Ints
from locotool.core.laws import Lognormal
from locotool.core.wear.forecast import WearForecast, can_forecast, forecast
from locotool.core.wear.life import life_law, path_from_new
from locotool.core.wear.screening import drift_of
from locotool.inputs.descriptions.tree import Text
from locotool.inputs.errors import Place
from locotool.language import tr, tr_in
from locotool.records.measurements import Measured, Measurements
from locotool.records.measurements_in_order import InOrder, in_order
from locotool.report.rounding import exact

MOST, _NEARLY_ALL = 0.5, 0.9  # of the readings
_CLEAR_DRIFT = 2.0  # standard errors
_ENOUGH_TO_SEE_NO_WEAR = 8  # steps; fewer cannot show their noise, and are taken as they stand


@dataclass(frozen=True)
class Study:
    table: Measurements
    parameter: str | None
    values: Floats  # by row of the table
    limit: float
    direction: float  # 1 where the values rise to the limit, and -1 where they fall
    shows_wear: bool  # if not, `new` or the side of the limit gave the direction
    given_new: float | None
    ordered: InOrder
    forecast: WearForecast

    def value_of(self, wear: Floats) -> Floats:
        return self.limit + self.direction * wear

    @property
    def label(self) -> str:
        """The parameter, as a person reads it."""
        usual = {"flange": tr_in("wear", "flange"), "tread": tr_in("wear", "tread"), "rim": tr_in("wear", "rim")}
        return usual.get(name := self.parameter or "", name)

    @property
    def kept_rows(self) -> Ints:
        return self.ordered.rows[~self.forecast.screened.wild]

    @property
    def last_rows(self) -> Ints:
        """For each item."""
        return self.ordered.rows[self.ordered.readings.worst_last()]

    @property
    def new_wear(self) -> float | None:
        """As given; or else the median of the readings at no running, or of those after a renewal, or 0."""
        if self.given_new is not None:
            return self.direction * (self.given_new - self.limit)
        screened = self.forecast.screened
        kept, from_nothing = screened.kept, self.values[self.kept_rows] == 0
        unrun = (kept.at == 0) & (self.table.running is not None)
        for fresh in (unrun, kept.renewed & ~screened.unconfirmed, from_nothing & (self.direction > 0)):
            if (starts := fresh & kept.opens_stretch).any() and (wear := float(np.median(kept.wear[starts]))) < 0:
                return wear
        return None


def study_of(table: Measurements, at: Floats, name: Text, limit: float, new: float | None, new_place: Place) -> Study:
    notes, measured = table.rows.notes, table.parameters[name]
    rising = in_order(table, measured, at, measured.values - limit)
    if not can_forecast(rising.readings):
        notes.stop(
            table.rows.place(0, measured.column),
            tr("no item has two measurements with some running between them, so no wear is seen; add earlier ones"),
        )
    readings, drift = rising.readings, drift_of(rising.readings)
    few = np.count_nonzero(~readings.opens_stretch) < _ENOUGH_TO_SEE_NO_WEAR
    least_drift = 1e-6 if few else _CLEAR_DRIFT
    drift_decides = abs(drift) >= least_drift and not (few and new is not None)
    way_to_the_limit = -np.median(readings.wear) if new is None else limit - new
    direction = 1.0 if (drift if drift_decides else way_to_the_limit) > 0 else -1.0
    shows_wear, share_past = direction * drift >= least_drift, np.mean(direction * readings.wear > 0)
    if share_past >= _NEARLY_ALL:
        notes.stop(name.place, _wrong_side(measured, limit, direction))
    if share_past > MOST and few and new is None:
        notes.stop(
            new_place,
            tr(
                "is needed, since so few measurements do not show which side of the limit is the worn one; add the "
                'value of a new item, as in "new: 33"'
            ),
        )
    if new is not None and direction * (new - limit) >= 0:
        notes.stop(
            new_place,
            tr("{new} is already past the limit of {limit}; check both", new=exact(new), limit=exact(limit)),
        )
    ordered = rising if direction > 0 else in_order(table, measured, at, limit - measured.values)
    parameter = str(name) or table.only_name
    return Study(
        table, parameter, measured.values, limit, direction, shows_wear, new, ordered, forecast(ordered.readings)
    )


def _wrong_side(measured: Measured, limit: float, direction: float) -> str:
    figures = {"limit": exact(limit), "usual": exact(float(np.nanquantile(measured.values, 0.5, method="lower")))}
    if direction > 0:
        return tr(
            "the values rise as items run, but nearly all are above the limit of {limit} already (a usual one is "
            "{usual}); check the limit and its unit, and mark any turnings. If all is right, those items are worn out",
            **figures,
        )
    return tr(
        "the values fall as items run, but nearly all are below the limit of {limit} already (a usual one is "
        "{usual}); check the limit and its unit, and mark any turnings. If all is right, those items are worn out",
        **figures,
    )


def life_of(studies: Sequence[Study]) -> Lognormal | None:
    """The run from new until the first limit is reached; None where no wear is seen, or a new value is not known."""
    if not all(study.shows_wear for study in studies):
        return None
    paths = [path_from_new(each.forecast.model, new) for each in studies if (new := each.new_wear) is not None]
    return life_law(paths) if len(paths) == len(studies) else None
