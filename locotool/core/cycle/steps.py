"""Periods counted in steps: the step itself, the periods that each level may have, and what stands in the way.

In every array over periods here, the index is the number of steps, and 0 is never allowed.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from locotool.core.arrays import Bools, Floats, Ints, ranges
from locotool.core.cycle.model import ROUNDING, CycleLevels, CycleModel, is_whole

MOST_STEPS = 20_000
_DEFAULT_STEPS = 1000


@dataclass(frozen=True, eq=False)
class Steps:
    """The periods up to the longest, and every pair of them that neighbouring levels may have."""

    size: float
    periods: Floats
    lighter: Ints  # rising; for each, `heavier` falls
    heavier: Ints  # a multiple of `lighter`, and at least twice it

    @classmethod
    def of(cls, size: float, longest: float) -> Steps:
        count = int(steps_within(longest, size))
        halves = np.arange(1, count // 2 + 1)
        owner, multiple = ranges(-(count // halves), np.full(len(halves), -2))
        # 3 × 0.1 is to be 0.3.
        periods = np.array([float(f"{size * each:.14g}") for each in range(count + 1)])
        return cls(size, periods, halves[owner], halves[owner] * -multiple)

    def pairs_below(self, lighter: int | Ints) -> Ints:
        """How many pairs have a shorter lighter period."""
        return np.searchsorted(self.lighter, lighter)

    def up_to(self, limit: float) -> Bools:
        return (self.periods > 0) & (self.periods <= limit * (1 + ROUNDING))

    def equal_to(self, period: float) -> Bools:
        return np.abs(self.periods - period) <= ROUNDING * period


@dataclass(frozen=True)
class Restriction:
    kind: Literal["fixed", "resource", "job"]
    level: int
    span: float
    job: int = -1

    def allows(self, steps: Steps) -> Bools:
        return steps.equal_to(self.span) if self.kind == "fixed" else steps.up_to(self.span)


@dataclass(frozen=True, eq=False)
class Obstacle:
    restriction: Restriction
    possible: Floats  # the periods that the earlier restrictions leave to its level


def steps_within(span: float, size: float) -> float:
    return float(np.floor(span / size * (1 + ROUNDING)))


def round_figures(at_most: float) -> Iterator[float]:
    """1, 2 or 5 × 10ⁿ, the largest first."""
    for power in range(math.floor(math.log10(at_most)) + 1, -300, -1):
        figures = (float(f"{digit}e{power}") for digit in (5, 2, 1))
        yield from (figure for figure in figures if figure <= at_most * (1 + ROUNDING))


def default_step(levels: CycleLevels) -> float | None:
    """None where only a step past the limit would divide the fixed periods."""
    fixed = levels.fixed[~np.isnan(levels.fixed)]
    for size in round_figures(levels.longest / _DEFAULT_STEPS):
        if steps_within(levels.longest, size) > MOST_STEPS:
            break
        if is_whole(fixed / size).all():
            return size
    return None


def restrictions(model: CycleModel) -> Iterator[Restriction]:
    """A job can always go to its lightest allowed level, so its limit binds that level alone."""
    levels, jobs = model.levels, model.jobs
    for level in np.flatnonzero(~np.isnan(levels.fixed)).tolist():
        yield Restriction("fixed", level, levels.fixed[level])
    for level in np.flatnonzero(np.isfinite(levels.resource)).tolist():
        yield Restriction("resource", level, levels.resource[level])
    for level in np.unique(jobs.from_level).tolist():
        job = int(np.argmin(np.where(jobs.from_level == level, jobs.limit, np.inf)))
        if jobs.from_level[job] == level and jobs.limit[job] < np.inf:
            yield Restriction("job", level, jobs.limit[job], job)


def allowed_periods(model: CycleModel, steps: Steps) -> Bools:
    """For each level and period, whether that level's own restrictions allow it."""
    allowed = _unrestricted(model, steps)
    for restriction in restrictions(model):
        allowed[restriction.level] &= restriction.allows(steps)
    return allowed


def first_obstacle(model: CycleModel, steps: Steps) -> Obstacle | None:
    """The first restriction that leaves no cycle. There must be steps enough for one with no restrictions."""
    possible = _unrestricted(model, steps)
    for restriction in restrictions(model):
        possible = _in_some_cycle(possible, steps)
        left = possible[restriction.level] & restriction.allows(steps)
        if not left.any():
            return Obstacle(restriction, steps.periods[possible[restriction.level]])
        possible[restriction.level] = left
    return None


def _unrestricted(model: CycleModel, steps: Steps) -> Bools:
    return np.tile(steps.periods > 0, (len(model.levels), 1))


def _in_some_cycle(allowed: Bools, steps: Steps) -> Bools:
    """The allowed periods that a chain of allowed ones reaches from the lightest level, and from the heaviest."""
    possible, size = allowed.copy(), len(steps.periods)
    for level in range(1, len(possible)):
        possible[level] &= np.bincount(steps.heavier[possible[level - 1, steps.lighter]], minlength=size) > 0
    for level in reversed(range(len(possible) - 1)):
        possible[level] &= np.bincount(steps.lighter[possible[level + 1, steps.heavier]], minlength=size) > 0
    return possible
