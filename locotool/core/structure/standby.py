"""Cold standby: when the working unit fails, a new one is switched in, which succeeds with the chance s.

With n spares, and Pₖ the chance of exactly k failures in the run, p = Σ sᵏ·Pₖ for k up to n. With Fₖ the chance of
k failures or more, q = (1 - s)·Σ sᵏ⁻¹·Fₖ + sⁿ·Fₙ₊₁: a sum of positive terms, so that a tiny q keeps its digits.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import numpy as np
import scipy

from locotool.core.arrays import Floats, cubic
from locotool.core.laws import Exponential, Law

_POINTS = 4000
_ZOOM = 4.0  # from one lattice to the next longer
_PADDED = 8192  # over twice the lattice, so that a transform does not wrap round


def at_constant_rate(expected: Floats, spares: int, switch: float) -> tuple[Floats, Floats]:
    """p and q, where the number of failures is Poisson with this mean."""
    expected = np.minimum(expected, 1e6)
    works = term = np.exp(-expected)
    for count in range(1, spares + 1):
        term = term * switch * expected / count
        works = works + term
    at_least = (scipy.special.gammainc(count, expected) for count in range(1, spares + 2))
    return np.minimum(works, 1), _failing(at_least, spares, switch)


def _failing(at_least: Iterable[Floats], spares: int, switch: float) -> Floats:
    weights = [(1 - switch) * switch**count for count in range(spares)] + [switch**spares]
    return np.clip(sum(weight * chance for weight, chance in zip(weights, at_least, strict=True)), 0, 1)


class Standby:
    """For any life law. Each Fₖ is the one before it convolved with the life, on a lattice that fits the run."""

    def __init__(self, law: Law, age: float, spares: int, switch: float) -> None:
        self._law, self._age, self._spares, self._switch = law, age, spares, switch
        self._lattices: dict[int, Floats] = {}

    def chances(self, runs: Floats) -> tuple[Floats, Floats]:
        if isinstance(self._law, Exponential):
            return at_constant_rate(runs / self._law.mean, self._spares, self._switch)
        alone, share = log_survival_from(self._law, self._age, runs), runs / (self._spares + 1)
        # To last the run, some unit must last its share of it. That bounds the tail, where a lattice is noise.
        most = np.exp(log_survival_from(self._law, self._age, share)) + self._spares * self._law.survival(share)
        fails, levels = -np.expm1(alone), np.ceil(np.log(runs) / np.log(_ZOOM))
        open_question = (fails > 0) & (most > 1e-30)
        for level in np.unique(levels[open_question]).astype(int).tolist():
            these = open_question & (levels == level)
            found = cubic(self._lattice(level), runs[these] / _ZOOM**level * _POINTS)
            fails[these] = np.clip(found, 0, fails[these])
        return np.maximum(np.minimum(1 - fails, most), np.exp(alone)), fails

    def _lattice(self, level: int) -> Floats:
        if level not in self._lattices:
            self._lattices[level] = _failing(self._at_least(_ZOOM**level / _POINTS), self._spares, self._switch)
        return self._lattices[level]

    def _at_least(self, step: float) -> Iterator[Floats]:
        """F₁, F₂, ... at 0, step, 2·step, ... The failures of each step are taken to fall in its middle."""
        ends = step * np.arange(1.0, _POINTS + 4)
        spare = np.fft.rfft(self._law.failure(ends - step / 2), _PADDED)
        chance = -np.expm1(log_survival_from(self._law, self._age, ends))
        yield np.append(0.0, chance)
        for _ in range(self._spares):
            chance = np.fft.irfft(np.fft.rfft(np.diff(chance, prepend=0), _PADDED) * spare)[: len(ends)]
            yield np.append(0.0, chance)


def log_survival_from(law: Law, age: Floats | float, runs: Floats) -> Floats:
    """ln of S(age + run)/S(age)."""
    ages = np.atleast_1d(age)
    logs = law.log_survival(ages + runs) - np.where(ages > 0, law.log_survival(ages), 0.0)
    return np.minimum(np.where(np.isnan(logs), -np.inf, logs), 0.0)
