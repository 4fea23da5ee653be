"""What a log shows: the rate, its trend, and the subsystems and locomotives that fail most."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from locotool.commands.flow.breakdown import Breakdown, breakdown_of, trends_in_words
from locotool.commands.flow.description import Flow
from locotool.core.arrays import Bools, Floats, Ints
from locotool.core.flow.fleet import Bins, Fleet, Rates, outliers, rates
from locotool.core.flow.leading import Leading, leading_function
from locotool.core.flow.trend import Laplace, laplace, power_law
from locotool.core.laws import Weibull
from locotool.inputs.notes import Notes
from locotool.inputs.values.scale import Scale
from locotool.language import tr
from locotool.records.fleet.log import Log

_MOST_BINS = 10_000
_FEW_FAILURES = 5


@dataclass(frozen=True)
class Survey:
    log: Log
    confidence: float
    bins: Bins
    overall: Rates
    test: Laplace
    power: Weibull | None
    subsystems: Breakdown
    causes: Breakdown

    @property
    def fleet(self) -> Fleet:
        return self.log.fleet

    @property
    def trend(self) -> str | None:
        return trends_in_words(self.test, self.confidence)[0]

    @property
    def needs_attention(self) -> bool:
        return self.trend == "worsening" or bool(self.outlier.any() or self.subsystems.worsening.any())

    @cached_property
    def failures_of_each(self) -> Floats:
        return self.log.by_locomotive(self.fleet.failures_of_each)

    @cached_property
    def exposure_of_each(self) -> Floats:
        return self.log.by_locomotive(self.fleet.watched)

    @cached_property
    def expected_for_age(self) -> Floats | None:
        """Each locomotive's failures by the power law, where the fleet has a trend."""
        if self.power is None or self.trend not in ("worsening", "improving"):
            return None
        return self.log.by_locomotive(
            self.power.log_survival(self.fleet.start) - self.power.log_survival(self.fleet.end)
        )

    @cached_property
    def outlier(self) -> Bools:
        expected = self.exposure_of_each if self.expected_for_age is None else self.expected_for_age
        return outliers(self.failures_of_each, expected, self.confidence)

    @cached_property
    def worst_locomotives_first(self) -> Ints:
        expected = self.fleet.rate * self.exposure_of_each
        excess = np.nan_to_num((self.failures_of_each - expected) / np.sqrt(expected), posinf=0)
        return np.lexsort((-excess, ~self.outlier))

    @cached_property
    def leading(self) -> Leading:
        return leading_function(self.fleet, self.confidence) if self.fleet.failures else Leading(*np.zeros((6, 0)))


def survey_of(log: Log, given: Flow, scale: Scale, notes: Notes) -> Survey:
    fleet, confidence = log.fleet, given.confidence
    width = scale.of(given.bin) or fleet.round_width()
    if fleet.bin_range(width)[1] > _MOST_BINS:
        notes.stop(given.at("bin"), tr("makes more than the limit of {limit:,} bins; make it wider", limit=_MOST_BINS))
    survey = Survey(
        log=log,
        confidence=confidence,
        bins=fleet.bins(width, confidence),
        overall=rates(np.array([fleet.failures]), np.array([fleet.exposure]), confidence),
        test=laplace(fleet, np.zeros(len(fleet.at), np.int64), 1),
        power=power_law(fleet),
        subsystems=breakdown_of(log, log.subsystems, log.subsystem_of, confidence),
        causes=breakdown_of(log, log.causes, log.cause_of, confidence),
    )
    _warn(survey, given, notes)
    return survey


def _warn(survey: Survey, given: Flow, notes: Notes) -> None:
    failures = survey.fleet.failures
    if survey.trend in ("worsening", "improving") and given.horizon:
        notes.warn(
            tr(
                "The flow is not steady, and the forecast assumes that it is. For a service period, see life: "
                "{flow: FILE} in locotool interval."
            )
        )
    if not failures:
        notes.warn(tr("With no failures, only the upper limit of the rate can be given."))
    elif failures < _FEW_FAILURES:
        notes.warn(tr("With under five failures, the rate is rough and a trend can hardly be seen."))
    if failures and survey.power is None:
        notes.warn(tr("The power law has no finite estimate on this log."))
