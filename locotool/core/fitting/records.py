"""Lives as a depot knows them: failed at an age, failed between two inspections, or still running."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from locotool.core.arrays import Bools, Floats
from locotool.core.laws import Law


class Tally(NamedTuple):
    """Distinct ages, and how many parts have each."""

    age: Floats
    parts: Floats

    @classmethod
    def of(cls, age: NDArray[Any], count: Floats) -> Tally:
        distinct, which = np.unique(age, return_inverse=True)
        return cls(distinct, np.bincount(which, count, len(distinct)).astype(float))

    def thinned(self, most: int) -> Tally:
        """Neighbours pooled, to find a good start quickly."""
        if len(self.age) <= most:
            return self
        pool = np.arange(len(self.age)) * most // len(self.age)
        count = np.bincount(pool, self.parts).astype(float)
        return Tally(np.bincount(pool, self.age * self.parts) / count, count)


@dataclass(frozen=True, eq=False)
class Records:
    exact: Tally
    running: Tally
    entered: Tally  # those that came under observation at an age above zero
    found: Tally  # failed in (since, age]
    since: Floats

    @classmethod
    def of(cls, life: Floats, failed: Bools, count: Floats, entry: Floats, life_from: Floats) -> Records:
        between = failed & (life_from < life)
        # As one complex number, an interval's two ends are tallied together.
        spans = Tally.of(life[between] + 1j * np.maximum(life_from, entry)[between], count[between])
        exact, running, late = failed & ~between, ~failed & (life > 0), entry > 0
        return cls(
            Tally.of(life[exact], count[exact]),
            Tally.of(life[running], count[running]),
            Tally.of(entry[late], count[late]),
            Tally(spans.age.real.copy(), spans.parts),
            spans.age.imag.copy(),
        )

    @property
    def failures(self) -> float:
        return float(self.exact.parts.sum() + self.found.parts.sum())

    @property
    def exposure(self) -> float:
        """All the running seen, with a failure found at an inspection put half way."""
        found = (self.found.age + self.since) / 2 @ self.found.parts
        return float(np.dot(*self.exact) + np.dot(*self.running) + found - np.dot(*self.entered))

    @property
    def oldest(self) -> float:
        """The greatest age at which a part was seen."""
        return float(np.concatenate([self.exact.age, self.running.age, self.found.age]).max())

    @property
    def allows_one_age(self) -> bool:
        """Whether every part could fail at one and the same age. The likelihood then grows as a law narrows to it."""
        latest = np.concatenate([self.exact.age, self.running.age, self.since]).max()
        return bool(latest <= np.concatenate([self.exact.age, self.found.age]).min())

    def thinned(self, most: int) -> Records:
        stride = 1 + len(self.since) // most
        starts = np.arange(0, len(self.since), stride)
        found = Tally(self.found.age[starts], np.add.reduceat(self.found.parts, starts)) if stride > 1 else self.found
        exact, running, entered = (each.thinned(most) for each in (self.exact, self.running, self.entered))
        return Records(exact, running, entered, found, self.since[starts])

    def log_likelihood(self, law: Law) -> float:
        total = law.log_density(self.exact.age) @ self.exact.parts
        for sign, tally in ((1, self.running), (-1, self.entered)):
            if len(tally.age):
                total += sign * law.log_survival(tally.age) @ tally.parts
        if len(self.since):
            before = law.log_survival(self.since)
            total += (before + np.log(-np.expm1(law.log_survival(self.found.age) - before))) @ self.found.parts
        return float(total)
