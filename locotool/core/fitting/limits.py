"""What the records leave open: Wald's limits on a figure, the likelihood's, and the bound with no failures."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np
import scipy  # it loads `special` on first use

from locotool.core.arrays import Floats
from locotool.core.fitting.likelihood import Fit
from locotool.core.fitting.records import Records
from locotool.core.fitting.region import Region, extremes
from locotool.core.fitting.tangent import highest_point
from locotool.core.laws import Law
from locotool.core.search import edge

Figure = Callable[[Law], float]
# Where the region is open, a figure that has moved by this factor would follow it without end.
_RUNAWAY = 150.0
_ENOUGH_FOR_ONE_LOBE = 50  # failures


class FigureLimits(NamedTuple):
    value: float
    error: float  # the standard error, which is Wald's by either method
    lower: float
    upper: float  # infinite where the records set no limit


def wald_limits(fit: Fit, confidence: float) -> Callable[[Figure], FigureLimits]:
    """By the delta method on the figure's logarithm."""

    def limits(figure: Figure) -> FigureLimits:
        value, error = float(figure(fit.law)), math.hypot(*_log_slopes(fit, figure))
        spread = np.exp(_normal_score(confidence) * error)
        return FigureLimits(value, value * error, value / spread, value * spread)

    return limits


def likelihood_limits(fit: Fit, records: Records, confidence: float) -> Callable[[Figure], FigureLimits]:
    """The extremes over the parameters whose log-likelihood is within χ²(1, confidence)/2 of the best."""
    region = cache(lambda: fit.region(records, confidence))

    def limits(figure: Figure) -> FigureLimits:
        wald = wald_limits(fit, confidence)(figure)
        lower, upper = _touching_ends(fit, records, confidence, figure) or _ends_on_edge(fit, region(), figure)
        return wald._replace(lower=lower, upper=upper)

    return limits


def _touching_ends(fit: Fit, records: Records, confidence: float, figure: Figure) -> tuple[float, float] | None:
    # With few failures among parts that entered late, the region can have a second lobe that reaches further.
    if len(records.entered.age) and records.failures < _ENOUGH_FOR_ONE_LOBE:
        return None
    score, slopes = _normal_score(confidence), _log_slopes(fit, figure)

    def end(way: int) -> float | None:
        point = highest_point(
            lambda point: way * np.log(figure(fit.moved(point))),
            lambda point: -records.log_likelihood(fit.moved(point)),
            level=score**2 / 2 - fit.log_likelihood,
            start=way * score * slopes / math.hypot(*slopes),
        )
        return None if point is None else float(figure(fit.moved(point)))

    with np.errstate(all="ignore"):
        return (lower, upper) if np.isfinite(slopes).all() and (upper := end(1)) and (lower := end(-1)) else None


def _ends_on_edge(fit: Fit, region: Region, figure: Figure) -> tuple[float, float]:
    """The slow way round the whole edge, which suits a region of any shape."""
    value, found = figure(fit.law), extremes(lambda angle: float(figure(fit.varied(list(region.edge(angle))))))
    lower = 0.0 if region.is_open and found.least < value / _RUNAWAY else found.least
    upper = math.inf if region.is_open and found.greatest > value * _RUNAWAY > 0 else found.greatest
    # Only a normal's B10 can be below zero.
    return lower if value < 0 else max(lower, 0.0), upper


def _log_slopes(fit: Fit, figure: Figure) -> Floats:
    """How the figure's logarithm changes with one standard error along each axis."""
    steps = 1e-4 * np.eye(len(fit.errors))
    return np.array([np.log(figure(fit.moved(step))) - np.log(figure(fit.moved(-step))) for step in steps]) / 2e-4


def _normal_score(confidence: float) -> float:
    return float(scipy.special.ndtri((1 + confidence) / 2))


def shortest_law(law_with: Callable[[float], Law], records: Records, confidence: float) -> Law:
    """With no failures: the law of the least scale under which that has a chance of 1 − confidence.

    For a Weibull of shape β that scale is (Σtᵝ/−ln(1 − confidence))^(1/β).
    """
    is_likely = np.vectorize(lambda scale: records.log_likelihood(law_with(scale)) >= math.log1p(-confidence))
    return law_with(edge(is_likely, records.oldest * 1e100, records.oldest * 1e-100))
