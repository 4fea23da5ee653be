"""The six life laws."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
import scipy  # it loads `special` on first use, which a constant failure rate never needs

from locotool.core.arrays import Floats
from locotool.core.laws.law import Law
from locotool.core.search import edge

_LOG_ROOT_TWO_PI = 0.5 * math.log(2 * math.pi)
_ROOT_TWO = math.sqrt(2)


@dataclass(frozen=True)
class Exponential(Law):
    name, spans = "exponential", ("mean",)
    mean: float

    def log_survival(self, age: Floats) -> Floats:
        return -age / self.mean

    def log_density(self, age: Floats) -> Floats:
        return -age / self.mean - np.log(self.mean)

    def mean_life(self) -> float:
        return self.mean

    def final_hazard(self) -> float:
        return 1 / self.mean

    def quantile(self, share: Floats) -> Floats:
        return -self.mean * np.log1p(-share)

    def _partial_mean(self, age: Floats) -> Floats:
        return self.mean * scipy.special.gammainc(2, age / self.mean)


@dataclass(frozen=True)
class Weibull(Law):
    name, spans = "weibull", ("scale",)
    scale: float
    shape: float

    def log_survival(self, age: Floats) -> Floats:
        return -((age / self.scale) ** self.shape)

    def log_density(self, age: Floats) -> Floats:
        log_hazard_sum = self.shape * np.log(age / self.scale)
        return np.log(self.shape / age) + log_hazard_sum - np.exp(log_hazard_sum)

    def mean_life(self) -> float:
        return self.scale * scipy.special.gamma(1 + 1 / self.shape)

    def final_hazard(self) -> float:
        return math.inf if self.shape > 1 else 1 / self.scale if self.shape == 1 else 0.0

    def quantile(self, share: Floats) -> Floats:
        return self.scale * (-np.log1p(-share)) ** (1 / self.shape)

    def _partial_mean(self, age: Floats) -> Floats:
        return self.mean_life() * scipy.special.gammainc(1 + 1 / self.shape, -self.log_survival(age))


@dataclass(frozen=True)
class Gamma(Law):
    name, spans = "gamma", ("scale",)
    scale: float
    shape: float

    def log_survival(self, age: Floats) -> Floats:
        shape, x = np.broadcast_arrays(self.shape, np.atleast_1d(age / self.scale))
        failed = scipy.special.gammainc(shape, x)
        result = np.log1p(-failed)
        late = failed > 0.9
        result[late] = np.log(scipy.special.gammaincc(shape[late], x[late]))
        if (far := result < -600).any():
            result[far] = _log_gamma_tail(shape[far], x[far])
        return result

    def log_density(self, age: Floats) -> Floats:
        x = age / self.scale
        return (self.shape - 1) * np.log(x) - x - scipy.special.gammaln(self.shape) - np.log(self.scale)

    def mean_life(self) -> float:
        return self.scale * self.shape

    def final_hazard(self) -> float:
        return 1 / self.scale

    def quantile(self, share: Floats) -> Floats:
        return self.scale * scipy.special.gammaincinv(self.shape, share)

    def _partial_mean(self, age: Floats) -> Floats:
        return self.mean_life() * scipy.special.gammainc(self.shape + 1, age / self.scale)


def _log_gamma_tail(shape: Floats, x: Floats) -> Floats:
    """ln S where S underflows, by Legendre's continued fraction, which converges at once so far out."""
    tail = np.zeros_like(x)
    for term in range(20, 0, -1):
        tail = term * (term - shape) / (x + 2 * term + 1 - shape - tail)
    return shape * np.log(x) - x - scipy.special.gammaln(shape) - np.log(x + 1 - shape - tail)


@dataclass(frozen=True)
class PlainNormal(Law):
    """The normal law with its mass below zero left in, as it is fitted."""

    name, spans = "normal", ("mean", "sd")
    mean: float
    sd: float

    def log_survival(self, age: Floats) -> Floats:
        return scipy.special.log_ndtr((self.mean - age) / self.sd) - self._log_share_kept()

    def log_density(self, age: Floats) -> Floats:
        return -0.5 * ((age - self.mean) / self.sd) ** 2 - np.log(self.sd) - _LOG_ROOT_TWO_PI - self._log_share_kept()

    def mean_life(self) -> float:
        return self.mean

    def final_hazard(self) -> float:
        return math.inf

    def quantile(self, share: Floats) -> Floats:
        return self.mean - self.sd * scipy.special.ndtri_exp(np.log1p(-share) + self._log_share_kept())

    def _partial_mean(self, age: Floats) -> Floats:
        zero = np.zeros(1)
        fall = np.exp(self.log_density(zero)) - np.exp(self.log_density(age))
        return self.mean * (self.failure(age) - self.failure(zero)) + self.sd**2 * fall

    def _log_share_kept(self) -> float:
        return 0.0


@dataclass(frozen=True)
class Normal(PlainNormal):
    """The normal law, given that the life is positive."""

    def mean_life(self) -> float:
        return self.mean + self.sd**2 * math.exp(self.log_density(np.zeros(1))[0])

    def _log_share_kept(self) -> float:
        return scipy.special.log_ndtr(self.mean / self.sd)


@dataclass(frozen=True)
class Lognormal(Law):
    name, spans = "lognormal", ("median",)
    median: float
    sigma: float

    def log_survival(self, age: Floats) -> Floats:
        return scipy.special.log_ndtr(-self._score(age))

    def log_density(self, age: Floats) -> Floats:
        return -0.5 * self._score(age) ** 2 - np.log(age * self.sigma) - _LOG_ROOT_TWO_PI

    def mean_life(self) -> float:
        return self.median * np.exp(self.sigma**2 / 2)

    def final_hazard(self) -> float:
        return 0.0

    def quantile(self, share: Floats) -> Floats:
        return self.median * np.exp(self.sigma * scipy.special.ndtri(share))

    def _partial_mean(self, age: Floats) -> Floats:
        return self.mean_life() * scipy.special.ndtr(self._score(age) - self.sigma)

    def _score(self, age: Floats) -> Floats:
        return np.log(age / self.median) / self.sigma


@dataclass(frozen=True)
class Diffusion(Law):
    """The DN law (inverse Gaussian): F = Φ(a) + exp(2/cv²) Φ(-b), with a, b = (x ∓ 1)/(cv √x), x = age/mean.

    The second term is exp(-a²/2) erfcx(b/√2)/2, which cannot overflow.
    """

    name, spans = "dn", ("mean",)
    mean: float
    cv: float

    def log_survival(self, age: Floats) -> Floats:
        a, b, mirrored = self._terms(age)
        gap = scipy.special.erfcx(np.abs(a) / _ROOT_TWO) - scipy.special.erfcx(b / _ROOT_TWO)
        # Far out the two agree to the last digit; their leading terms are subtracted by hand.
        gap = np.where(a > 1e4, math.sqrt(2 / math.pi) * 2 / (a * (age / self.mean + 1)), gap)
        return np.where(a > 0, np.log(gap / 2) - a * a / 2, np.log1p(-scipy.special.ndtr(a) - mirrored))

    def log_density(self, age: Floats) -> Floats:
        x = age / self.mean
        return -((x - 1) ** 2) / (2 * x * self.cv**2) - 1.5 * np.log(x) - np.log(self.cv * self.mean) - _LOG_ROOT_TWO_PI

    def mean_life(self) -> float:
        return self.mean

    def final_hazard(self) -> float:
        return 1 / (2 * self.mean * self.cv**2)

    def quantile(self, share: Floats) -> Floats:
        def age_at(level: float) -> float:
            return edge(lambda age: self.log_survival(age) >= level, self.mean * 1e-30, self.mean * 1e30)

        return np.vectorize(age_at, otypes=[float])(np.log1p(-share))

    def landmarks(self) -> Floats:
        half = self.cv * np.arange(-6, 6.1, 0.5) / 2  # where a takes these values
        return self.mean * np.exp(2 * np.arcsinh(half))

    def _partial_mean(self, age: Floats) -> Floats:
        a, _, mirrored = self._terms(age)
        return self.mean * (scipy.special.ndtr(a) - mirrored)

    def _terms(self, age: Floats) -> tuple[Floats, Floats, Floats]:
        x = age / self.mean
        a, b = (x - 1) / (self.cv * np.sqrt(x)), (x + 1) / (self.cv * np.sqrt(x))
        return a, b, np.exp(-a * a / 2) * scipy.special.erfcx(b / _ROOT_TWO) / 2


LAWS: dict[str, type[Law]] = {law.name: law for law in (Exponential, Weibull, Gamma, Normal, Lognormal, Diffusion)}
