"""What the records leave open: Wald's limits on a figure, the likelihood's, and the bound with no failures."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from locotool.core.fitting.likelihood import Fit
from locotool.core.fitting.records import Records
from locotool.core.fitting.region import extremes
from locotool.core.laws import Law
from locotool.core.search import edge

Figure = Callable[[Law], float]
# Where the region is open, a figure that has moved by this factor would follow it without end.
_RUNAWAY = 150.0


class FigureLimits(NamedTuple):
    value: float
    error: float  # the standard error, which is Wald's by either method
    lower: float
    upper: float  # infinite where the records set no limit


def wald_limits(fit: Fit, confidence: float) -> Callable[[Figure], FigureLimits]:
    return lambda figure: FigureLimits(*fit.limits(figure, confidence))


def likelihood_limits(fit: Fit, records: Records, confidence: float) -> Callable[[Figure], FigureLimits]:
    """The extremes over the parameters whose log-likelihood is within χ²(1, confidence)/2 of the best."""
    region = fit.region(records, confidence)

    def limits(figure: Figure) -> FigureLimits:
        value, error, _, _ = fit.limits(figure, confidence)
        found = extremes(lambda angle: float(figure(fit.varied(list(region.edge(angle))))))
        lower = 0.0 if region.is_open and found.least < value / _RUNAWAY else found.least
        upper = math.inf if region.is_open and found.greatest > value * _RUNAWAY > 0 else found.greatest
        # Only a normal's B10 can be below zero.
        return FigureLimits(value, error, lower if value < 0 else max(lower, 0.0), upper)

    return limits


def shortest_law(law_with: Callable[[float], Law], records: Records, confidence: float) -> Law:
    """With no failures: the law of the least scale under which that has a chance of 1 − confidence.

    For a Weibull of shape β that scale is (Σtᵝ/−ln(1 − confidence))^(1/β).
    """
    is_likely = np.vectorize(lambda scale: records.log_likelihood(law_with(scale)) >= math.log1p(-confidence))
    return law_with(edge(is_likely, records.oldest * 1e100, records.oldest * 1e-100))
