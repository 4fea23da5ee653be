"""Demand from monthly issues: each part's outlook, corrected by how the list's outlooks fared in its last year.

Demand in the window is negative binomial. The last four quarters are foreseen from the months before each, and three
things are set from that trial, each within limits:

- Parts that are issued now and then are on the list because they happened to be issued, so their means may run
  high. They are scaled down to what came, the less the fewer they are. That leaves their variance as it is.
- Their variance is multiplied by the factor that would have stocked them best, of those that would have kept the
  risk or come nearest to it. The rarest have both of their own.
- A regular part's level wanders by some share d a month, which adds W (d mean)² to the variance over W months.
  d is the least that would have kept the risk.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from scipy import special

from locotool.core.arrays import Floats, Ints
from locotool.core.spares.demand import Demand
from locotool.core.spares.outlook import Outlook, Past
from locotool.core.spares.patterns import REGULAR, patterns_of
from locotool.core.spares.seasons import YEAR

_QUARTER, _LEAST_MONTHS = 3, 6
_TRIAL_PARTS, _LEAST_CASES = 2000, 100
_TRIAL_RISKS = (0.05, 0.01)
_GROUP_EDGES = (0.25, REGULAR)  # by the share of months with an issue
_REGULAR_GROUP = len(_GROUP_EDGES)
_LEAST_SCALE = 0.7
_WIDTHS = (1.0, 0.7, 1.4, 0.5, 2.0)
_LEAST_DRIFT, _USUAL_DRIFT, _MOST_DRIFT = 0.02, 0.04, 0.15
_DRIFT_RISK = 0.025


@dataclass(frozen=True, eq=False)
class _Tuning:
    scale: Floats = field(default_factory=lambda: np.ones(_REGULAR_GROUP + 1))  # for each group
    width: Floats = field(default_factory=lambda: np.ones(_REGULAR_GROUP + 1))
    drift: float = _USUAL_DRIFT


@dataclass(frozen=True, eq=False)
class _Trial:
    """A case for each part and quarter."""

    mean: Floats
    variance: Floats
    came: Floats
    size: Floats  # of the part's issues before that quarter, to compare losses by
    whole_size: Floats  # of all its issues, before and after
    group: Floats

    def only(self, group: int) -> _Trial:
        return _Trial(*(values[self.group == group] for values in vars(self).values()))


@dataclass(frozen=True)
class HistoryForecast:
    past: Past
    outlook: Outlook
    tuning: _Tuning

    @classmethod
    def of(cls, issues: Floats) -> HistoryForecast:
        """`issues` are parts by months, oldest first, with NaN for a month that was not observed."""
        past = Past.of(issues)
        return cls(past, Outlook.of(past), _tuning(_sample(issues, past)))

    def demand(self, window: Floats, renewed_for: Floats | None = None) -> Demand:
        """In the next `window` months.

        A repaired part's stock serves one window after another, for `renewed_for` months, so it meets the busiest.
        """
        seasons, tuning, group = self.past.seasons, self.tuning, _groups(self.past)
        exposure = seasons.exposure(window)
        if renewed_for is not None:
            exposure = np.where(renewed_for > window, window * seasons.peak(renewed_for), exposure)
        mean, variance = self.outlook.over(window, exposure)
        mean, variance = mean * tuning.scale[group], variance * tuning.width[group]
        return _law(mean, np.maximum(variance, mean) + window * (tuning.drift * mean) ** 2)

    @cached_property
    def patterns(self) -> Ints:
        return patterns_of(self.past.issues, self.past.activity, self.past.seasons)


def pinball_loss(missing: Floats, risk: Floats | float) -> Floats:
    """(1 - risk) × shortfall + risk × surplus, which is least for the stock that has just this risk."""
    return np.where(missing > 0, 1 - risk, -risk) * missing


def _law(mean: Floats, variance: Floats) -> Demand:
    is_wider = variance > mean * (1 + 1e-9)
    return Demand(mean, np.where(is_wider, mean**2 / (variance - mean), np.inf), np.zeros(len(mean)))


def _groups(past: Past) -> Ints:
    return np.searchsorted(_GROUP_EDGES, past.frequency, side="right")


def _sample(issues: Floats, past: Past) -> Floats:
    """Spread evenly over rare and regular parts, whatever the order of the rows and their units."""
    if len(issues) <= _TRIAL_PARTS:
        return issues
    unevenness = np.round(np.nanmax(issues, axis=1) / past.size, 3)
    order = np.lexsort((unevenness, past.activity.before, past.activity.after, past.activity.issues))
    return issues[order[:: 1 + len(issues) // _TRIAL_PARTS]]


def _tuning(issues: Floats) -> _Tuning:
    cuts = [cut for cut in range(issues.shape[1] - YEAR, issues.shape[1], _QUARTER) if cut >= _LEAST_MONTHS]
    if not cuts:
        return _Tuning()
    trial = _Trial(*np.hstack([_quarter_after(issues, cut) for cut in cuts]))
    scale = np.array([*(_scale(trial.only(group)) for group in range(_REGULAR_GROUP)), 1.0])
    width = np.array([*(_width(trial.only(group), scale[group]) for group in range(_REGULAR_GROUP)), 1.0])
    # Under two years, a season still hides in the drift.
    least_drift = _LEAST_DRIFT if issues.shape[1] >= 2 * YEAR else _USUAL_DRIFT
    drift = min(max(_drift(trial.only(_REGULAR_GROUP)), least_drift), _MOST_DRIFT)
    return _Tuning(scale, width, drift)


def _quarter_after(issues: Floats, cut: int) -> Floats:
    """The fields of a trial, for the parts that had been issued by then."""
    came = issues[:, cut : cut + _QUARTER].sum(axis=1)
    known = (issues[:, :cut] > 0).any(axis=1) & ~np.isnan(came)
    if not known.any():
        return np.zeros((6, 0))
    past, window = Past.of(issues[known, :cut]), np.full(np.count_nonzero(known), float(_QUARTER))
    mean, variance = Outlook.of(past).over(window, past.seasons.exposure(window))
    whole_size = np.nansum(issues[known], axis=1) / np.count_nonzero(issues[known] > 0, axis=1)
    return np.array([mean, variance, came[known], past.size, whole_size, _groups(past)])


def _scale(trial: _Trial) -> float:
    """Counted by the earlier sizes alone, a part that happened to begin small would hide the excess of many others."""
    came, foreseen = np.sum(trial.came / trial.whole_size), np.sum(trial.mean / trial.whole_size)
    if came >= foreseen:
        return 1.0
    trust = min(len(trial.came) / _LEAST_CASES, 1)
    return max(float(1 - trust * (1 - came / foreseen)), _LEAST_SCALE)


def _width(trial: _Trial, scale: float) -> float:
    if len(trial.came) < 2 * _LEAST_CASES:
        return 1.0

    def overrun_and_loss(width: float) -> tuple[float, float]:
        law = _law(trial.mean * scale, trial.variance * width)
        missing = {risk: trial.came - law.stock(np.full(len(trial.came), risk)) for risk in _TRIAL_RISKS}
        overrun = sum(max(float(np.mean(each > 0)) - risk, 0) / risk for risk, each in missing.items())
        losses = [np.sum(pinball_loss(each, risk) / trial.size) for risk, each in missing.items()]
        return overrun, float(np.prod(losses))

    return min(_WIDTHS, key=overrun_and_loss)


def _drift(trial: _Trial) -> float:
    """The cube root of such a law is close to normal, which gives the relative variance that each case needed."""
    if len(trial.came) < _LEAST_CASES:
        return _USUAL_DRIFT
    needed = (3 * np.maximum(np.cbrt(trial.came / trial.mean) - 1, 0) / special.ndtri(_DRIFT_RISK)) ** 2
    lacking = np.quantile(needed - trial.variance / trial.mean**2, 1 - _DRIFT_RISK)
    return float(np.sqrt(np.fmax(lacking, 0) / _QUARTER))
