"""How much each element matters, and how a gain splits into single effects, pairs, triples and so on."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from locotool.core.arrays import Floats
from locotool.core.structure.system import Effects, System, rise, settled

MOST_ORDERS = 12


@dataclass(frozen=True, eq=False)
class Importance:
    p: Floats
    q: Floats
    reliability: float
    unreliability: float
    baseline: float  # with every element at 0.5
    weight: Floats
    significance: Floats
    effects: Effects  # of the elements as they are, and of the baseline

    @classmethod
    def of(cls, system: System, p: Floats, q: Floats, baseline: Floats) -> Importance:
        effects = system.effects(np.array([p, baseline]).T, np.array([q, 1 - baseline]).T)
        works, fails = settled(effects.works[0], effects.fails[0])
        significance, weight = effects.significance.T
        return cls(p, q, works, fails, float(effects.works[1]), weight, significance, effects)

    @cached_property
    def fails_anyway(self) -> Floats:
        return self.effects.fails_anyway(0)

    @property
    def contribution(self) -> Floats:
        return self.significance * self.p

    @property
    def improvement_potential(self) -> Floats:
        return self.significance * self.q

    @property
    def criticality(self) -> Floats:
        return np.minimum(self.improvement_potential / self.unreliability, 1.0)

    @property
    def risk_achievement(self) -> Floats:
        return (self.fails_anyway + self.significance) / self.unreliability

    @property
    def diagnostic(self) -> Floats:
        return np.minimum(self.q * self.risk_achievement, 1.0)

    @property
    def risk_reduction(self) -> Floats:
        return self.unreliability / self.fails_anyway


def gain_by_order(system: System, p: Floats, q: Floats, change: Floats) -> list[tuple[int | None, float]]:
    """The coefficients of s, s², ... in R(p + s change). Past MOST_ORDERS changes: the first, and the rest as one.

    R is a polynomial in s, so its values round a circle give the coefficients by a Fourier transform, which,
    unlike fitting through real points, loses no digits.
    """
    changed = int(np.count_nonzero(change))
    if not changed:
        return []
    effects = system.effects(np.column_stack([p, p + change]), np.column_stack([q, np.maximum(q - change, 0)]))
    first = float(effects.significance[:, 0] @ change)
    if changed > MOST_ORDERS:
        whole = rise(effects.works[:1], effects.fails[:1], effects.works[1:], effects.fails[1:])[0]
        return [(1, first), (None, float(whole) - first)]
    points, orders = changed + 1, np.arange(changed + 1)
    radii = np.array([[1.0], [min(1 / np.abs(change).max(), 1e20)]])
    s = (radii * np.exp(2j * np.pi * orders / points)).ravel()
    sides = system.chances(
        lambda some: (p[:, None] + change[:, None] * s[some], q[:, None] - change[:, None] * s[some]), len(s)
    )
    values, powers = np.concatenate([sides[0], -sides[1]]).reshape(4, points), np.tile(radii, (2, 1)) ** orders
    estimates, noise = np.fft.fft(values).real / points / powers, 1e-14 * np.abs(values).max(axis=1)[:, None] / powers
    best = estimates[noise.argmin(axis=0), orders]
    best[np.abs(best) < noise.min(axis=0)] = 0
    return [(1, first), *((order, float(best[order])) for order in range(2, points))]
