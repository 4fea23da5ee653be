"""One parameter, from its values and its limit to the forecast of its wear."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from locotool.commands.common.wear.direction import NEARLY_ALL, WearDirection, direction_of
from locotool.core.arrays import Floats, Ints
from locotool.core.laws import Lognormal
from locotool.core.wear.forecast import WearForecast, can_forecast, forecast
from locotool.core.wear.life import life_law, path_from_new
from locotool.inputs.descriptions.tree import Text
from locotool.inputs.errors import Place
from locotool.language import tr, tr_in
from locotool.records.measurements import Measured, Measurements
from locotool.records.measurements_in_order import InOrder, in_order
from locotool.report.rounding import exact


@dataclass(frozen=True, eq=False)
class Study:
    table: Measurements
    parameter: str | None
    values: Floats  # by row of the table
    limit: float
    direction: WearDirection
    given_new: float | None
    ordered: InOrder
    forecast: WearForecast

    def value_of(self, wear: Floats) -> Floats:
        return self.limit + self.direction.sign * wear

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
            return self.direction.sign * (self.given_new - self.limit)
        screened = self.forecast.screened
        kept, from_nothing = screened.kept, self.values[self.kept_rows] == 0
        unrun = (kept.at == 0) & (self.table.running is not None)
        for fresh in (unrun, kept.renewed & ~screened.unconfirmed, from_nothing & (self.direction.sign > 0)):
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
    direction = direction_of(rising.readings, limit, new)
    if direction is None:
        notes.stop(new_place, _new_is_needed(name))
    if np.mean(direction.sign * rising.readings.wear > 0) >= NEARLY_ALL:
        notes.stop(name.place, _wrong_side(measured, limit, direction.sign))
    if new is not None and direction.sign * (new - limit) >= 0:
        notes.stop(
            new_place,
            tr("{new} is already past the limit of {limit}; check both", new=exact(new), limit=exact(limit)),
        )
    ordered = rising if direction.sign > 0 else in_order(table, measured, at, limit - measured.values)
    parameter = str(name) or table.only_name
    return Study(table, parameter, measured.values, limit, direction, new, ordered, forecast(ordered.readings))


def _new_is_needed(name: str) -> str:
    if name:
        return tr(
            "is needed, since the measurements of {name} do not show which side of the limit is the worn one; add the "
            'value of a new item, as in "new: {{{name}: NUMBER}}" or --new "{name}=NUMBER"',
            name=name,
        )
    return tr(
        "is needed, since the measurements do not show which side of the limit is the worn one; add the value of a "
        'new item, as in "new: 33" or --new 33'
    )


def _wrong_side(measured: Measured, limit: float, sign: int) -> str:
    figures = {"limit": exact(limit), "usual": exact(float(np.nanquantile(measured.values, 0.5, method="lower")))}
    if sign > 0:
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
    if not all(study.direction.shows_wear for study in studies):
        return None
    paths = [path_from_new(each.forecast.model, new) for each in studies if (new := each.new_wear) is not None]
    return life_law(paths) if len(paths) == len(studies) else None
