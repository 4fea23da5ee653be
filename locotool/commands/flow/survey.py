"""What a log shows: the rate, its trend, and the subsystems and locomotives that fail most."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from locotool.commands.flow.description import Flow
from locotool.core.arrays import Bools, Floats, Ints
from locotool.core.flow.fleet import Bins, Fleet, Rates, rates
from locotool.core.flow.leading import Leading, leading_function
from locotool.core.flow.trend import Laplace, laplace, power_law
from locotool.core.laws import Weibull
from locotool.inputs.notes import Notes
from locotool.inputs.values.scale import Scale
from locotool.language import tr
from locotool.records.windows import NOT_GIVEN, Log

_MOST_BINS = 10_000
_FEW_FAILURES = 5


@dataclass(frozen=True)
class Breakdown:
    """The failures by subsystem, the most first."""

    names: list[str]
    failures: Floats
    trends: list[str | None]

    @property
    def shown(self) -> list[str]:
        return [tr("(not given)") if name == NOT_GIVEN else name for name in self.names]


@dataclass(frozen=True)
class Survey:
    log: Log
    confidence: float
    bins: Bins
    overall: Rates
    test: Laplace
    power: Weibull | None
    outlier: Bools  # for each locomotive
    subsystems: Breakdown

    @property
    def fleet(self) -> Fleet:
        return self.log.fleet

    @property
    def trend(self) -> str | None:
        return _trends(self.test, self.confidence)[0]

    @property
    def needs_attention(self) -> bool:
        return self.trend == "worsening" or bool(self.outlier.any())

    @cached_property
    def worst_locomotives_first(self) -> Ints:
        expected = self.fleet.rate * self.fleet.watched
        excess = np.nan_to_num((self.fleet.failures_of_each - expected) / np.sqrt(expected), posinf=0)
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
        outlier=fleet.outliers(confidence),
        subsystems=_breakdown(log, log.subsystems, log.subsystem_of, confidence),
    )
    _warn(survey, notes)
    return survey


def _breakdown(log: Log, names: list[str], name_of: Ints, confidence: float) -> Breakdown:
    if not names:
        return Breakdown([], np.zeros(0), [])
    failures = np.bincount(name_of, log.fleet.count, len(names)).astype(float)
    rows = np.argsort(-failures, kind="stable")[: np.count_nonzero(failures)]
    trends = _trends(laplace(log.fleet, name_of, len(names)), confidence)
    return Breakdown([names[row] for row in rows], failures[rows], [trends[row] for row in rows])


def _trends(test: Laplace, confidence: float) -> list[str | None]:
    words = np.where(test.p >= 1 - confidence, "none", np.where(test.score > 0, "worsening", "improving"))
    return [None if unknown else word for word, unknown in zip(words.tolist(), np.isnan(test.p), strict=True)]


def _warn(survey: Survey, notes: Notes) -> None:
    failures = survey.fleet.failures
    if survey.trend in ("worsening", "improving"):
        notes.warn(
            tr(
                "The flow is not steady, and the service period assumes that it is; see life: {flow: FILE} in "
                "locotool interval."
            )
        )
    if not failures:
        notes.warn(tr("With no failures, only the upper limit of the rate can be given."))
    elif failures < _FEW_FAILURES:
        notes.warn(tr("With under five failures, the rate is rough and a trend can hardly be seen."))
    if failures and survey.power is None:
        notes.warn(tr("The power law has no finite estimate on this log."))
