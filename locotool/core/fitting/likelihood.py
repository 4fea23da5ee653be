"""Life laws by maximum likelihood.

Newton's method finds the neighbourhood of the peak on thinned records, or the simplex method where that fails. Newton's
then finishes on all of them, in coordinates that it rescales to one standard error, so that neither the unit nor a
narrow ridge matters.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import scipy  # it loads `optimize` on first use, which takes longer than most fits

from locotool.core.arrays import Floats
from locotool.core.fitting.derivatives import derivatives
from locotool.core.fitting.records import Records
from locotool.core.fitting.region import Region
from locotool.core.laws import LAWS, Exponential, Law, Normal, PlainNormal

Misfit = Callable[[Floats], float]
_BELOW_ZERO_AT_MOST = 0.001
# An estimate whose logarithm has a larger standard error, or is further from the data, has run off along a ridge.
_WIDEST_ERROR = 50.0
_FURTHEST = 40.0
_THINNED = 400


@dataclass(frozen=True, eq=False)
class Fit:
    law: Law
    log_likelihood: float
    errors: Floats  # of the free parameters' logarithms: the covariance is errors @ errors.T

    @property
    def aic(self) -> float:
        return 2 * len(self.errors) - 2 * self.log_likelihood

    @property
    def share_below_zero(self) -> float:
        return float(self.law.failure(np.zeros(1))[0]) if isinstance(self.law, PlainNormal) else 0.0

    @property
    def is_partly_below_zero(self) -> bool:
        return self.share_below_zero > _BELOW_ZERO_AT_MOST

    @property
    def life(self) -> Law:
        """The law as the other commands take it."""
        return as_life(self.law)

    def varied(self, free: Sequence[float]) -> Law:
        """The law with other values of its free parameters."""
        return type(self.law)(*free, *list(vars(self.law).values())[len(free) :])

    def region(self, records: Records, confidence: float) -> Region:
        best = list(self.law.parameters().values())[: len(self.errors)]
        return Region(lambda *free: records.log_likelihood(self.varied(free)), best, confidence)

    def edge(self, records: Records, confidence: float) -> Callable[[float], Law]:
        """For an angle, the law at that point of the edge of the likelihood region."""
        region = self.region(records, confidence)
        return lambda angle: self.varied(list(region.edge(angle)))

    def moved(self, point: Floats) -> Law:
        """The law at a point that is counted in standard errors from this one."""
        best = list(vars(self.law).values())[: len(point)]
        return self.varied(list(best * np.exp(self.errors @ point)))


def as_life(law: Law) -> Law:
    """A fitted law without its share below zero."""
    return Normal(law.mean, law.sd) if isinstance(law, PlainNormal) else law


def fit(name: str, records: Records, fixed_shape: float | None = None) -> Fit | None:
    """None where no finite estimate exists."""
    if name == Exponential.name and not len(records.since):
        law = Exponential(records.exposure / records.failures)
        return Fit(law, records.log_likelihood(law), np.eye(1) / math.sqrt(records.failures))
    kind = PlainNormal if name == "normal" else LAWS[name]
    fixed = [] if fixed_shape is None else [fixed_shape]
    free = len(kind.parameter_names()) - len(fixed)
    if free > 1 and records.allows_one_age:
        return None
    ages = np.concatenate([records.exact.age, (records.found.age + records.since) / 2, records.running.age])
    centre = np.array([math.log(ages.max()), math.log(ages.max()) * (kind is PlainNormal)])[:free]

    def misfit_to(some: Records) -> Misfit:
        def misfit(logs: Floats) -> float:
            value = -some.log_likelihood(kind(*np.exp(logs), *fixed))
            return value if math.isfinite(value) and np.abs(logs - centre).max() < _FURTHEST else math.inf

        return misfit

    rough = misfit_to(records.thinned(_THINNED))
    means = (records.exposure / records.failures, ages.max(), float(np.median(ages)))
    start = min(
        (np.array([math.log(mean), centre[-1] + spread])[:free] for mean in means for spread in (-1, 0, 1)), key=rough
    )
    if rough(start) == math.inf:
        return None
    axes = np.eye(free) / math.sqrt(records.failures)
    # With one parameter the start shows in the fifth digit of the error, and stored results had the simplex's.
    near = _newton(rough, start, axes) if free > 1 else None
    found = _newton(misfit_to(records), near[0] if near else _simplex(rough, start), axes)
    return found and Fit(kind(*np.exp(found[0]).tolist(), *fixed), -found[1], found[2])


def ranked(fits: list[Fit]) -> list[Fit]:
    """By AIC, but a normal with a real share below zero cannot be the best."""
    order = sorted(fits, key=lambda each: each.aic)
    if order[1:] and order[0].is_partly_below_zero:
        order[:2] = order[1], order[0]
    return order


def _simplex(misfit: Misfit, start: Floats) -> Floats:
    corners = np.vstack([start, start + 0.5 * np.eye(len(start))])
    options = {"initial_simplex": corners, "xatol": 1e-4, "fatol": 1e-5, "maxfev": 1500}
    return scipy.optimize.minimize(misfit, start, method="Nelder-Mead", options=options).x


def _newton(misfit: Misfit, point: Floats, axes: Floats) -> tuple[Floats, float, Floats] | None:
    """The minimum, its value, and axes along which the curvature is one."""
    value = misfit(point)
    for _ in range(30):
        slope, bend = derivatives(misfit, point, value, axes)
        if not np.isfinite(bend).all():
            axes = axes / 100
            continue
        curvatures, turn = np.linalg.eigh(bend)
        rescale = turn / np.sqrt(np.maximum(np.abs(curvatures), 1e-4))
        axes, step = axes @ rescale, -rescale.T @ slope
        if np.abs(axes).max() > 10 * _WIDEST_ERROR:
            return None
        for length in 0.5 ** np.arange(12):
            if (tried := misfit(point + length * axes @ step)) <= value + 1e-13 * abs(value):
                point, value = point + length * axes @ step, tried
                break
        if np.abs(step).max() < 1e-4 and np.abs(curvatures - 1).max() < 0.2:
            return (point, value, axes) if np.abs(axes).max() < _WIDEST_ERROR else None
    return None
