"""What a steady flow promises one locomotive: a run with no failure, and the number of failures in the horizon."""

from __future__ import annotations

import math
from dataclasses import dataclass

from locotool.commands.flow.description import Flow
from locotool.core.flow.counts import Counts, counts
from locotool.inputs.notes import Notes
from locotool.inputs.values.scale import Scale
from locotool.language import tr
from locotool.records.fleet.log import Log

_MOST_IN_A_HORIZON = 1e7


@dataclass(frozen=True)
class Forecast:
    rate: float
    target: float  # the chance of no failure that a period keeps
    horizon: float = 0.0
    counts: Counts | None = None  # None with no horizon, or no failure to forecast from

    @property
    def period(self) -> float | None:
        return -math.log(self.target) / self.rate if self.rate else None

    @property
    def corrected_period(self) -> float | None:
        return self.counts.mean_for(self.target) / self.rate if self.counts else None


def forecast_of(log: Log | None, given: Flow, scale: Scale, notes: Notes) -> Forecast | None:
    rate, horizon = log.fleet.rate if log else scale.of(given.failure_rate), scale.of(given.horizon)
    if rate is None:
        return None
    if not (rate and horizon):
        return Forecast(rate, given.no_failure_target)
    mean = rate * horizon
    if mean > _MOST_IN_A_HORIZON:
        notes.stop(
            given.at("horizon"),
            tr(
                "is past the limit of {limit:,.0f} failures of one locomotive; check the units",
                limit=_MOST_IN_A_HORIZON,
            ),
        )
    variance = given.variance if given.variance is not None else mean * (log.fleet.dispersion(horizon) if log else 1)
    found = counts(mean, variance)
    if found.law == "negative binomial":
        notes.warn(
            tr(
                "The variance is too far above the mean for the Charlier series, so the negative binomial law stands "
                "in for it."
            )
        )
    elif found.law == "Poisson":
        notes.warn(
            tr("The variance is too far below the mean for the Charlier series, so the Poisson law stands in for it.")
        )
    return Forecast(rate, given.no_failure_target, horizon, found)
