"""What follows from the fitted laws: limits, a forecast, the bound where nothing has failed, and each mode's law."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from locotool.commands.common.fitted_laws import Fitted, fit_quietly
from locotool.commands.fit.description import Fitting
from locotool.core.fitting.likelihood import Fit
from locotool.core.fitting.limits import Figure, FigureLimits, likelihood_limits, shortest_law, wald_limits
from locotool.core.fitting.records import Records
from locotool.core.laws import Gamma, Law, Weibull
from locotool.records.lives.lives import SeenLives

MOST_MODES_FITTED = 50  # a column of free text can have a mode in every row


@dataclass(frozen=True)
class BestEstimate:
    law: Law
    b10: FigureLimits
    failed_by_oldest: float
    horizon: float | None
    expected_failures: float | None  # among the parts at work, given their ages


@dataclass(frozen=True)
class Modes:
    """Each mode is fitted with the failures of the others as running."""

    lives: SeenLives
    laws: list[str]
    shape: float | None

    @cached_property
    def failures(self) -> dict[str, float]:
        return self.lives.failures_by_mode()

    def fitted(self) -> dict[str, Fitted]:
        commonest = list(self.failures)[:MOST_MODES_FITTED]
        return {mode: fit_quietly(self.lives.of_mode(mode), self.laws, self.shape) for mode in commonest}


def limits_of(fit: Fit, records: Records, given: Fitting) -> Callable[[Figure], FigureLimits]:
    if given.limits == "likelihood":
        return likelihood_limits(fit, records, given.confidence)
    return wald_limits(fit, given.confidence)


def estimate_of(fitted: Fitted, given: Fitting, horizon: float | None) -> BestEstimate:
    best, records, (ages, parts) = fitted.fits[0], fitted.records, fitted.lives.at_work
    law, expected = best.law, None
    if horizon:
        expected = float(parts @ -np.expm1(law.log_survival(ages + horizon) - law.log_survival(ages)))
    failed = float(law.failure(np.array([records.oldest]))[0])
    return BestEstimate(law, limits_of(best, records, given)(Law.b10), failed, horizon, expected)


def bound_of(records: Records, given: Fitting) -> Law:
    """The shortest-lived law that no failures still allow. With no shape given, the failure rate is constant."""
    family = Gamma if given.law == Gamma.name and given.shape else Weibull
    return shortest_law(lambda scale: family(scale, given.shape or 1.0), records, given.confidence)
