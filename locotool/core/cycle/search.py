"""The cycle with the least loss.

Dynamic programming over (level, period) gives the cycle with the least bound (see `bounds.py`). Where its true loss
is that bound, no cycle can beat it. Otherwise the cycles whose bound is below that loss are listed, the lowest first,
and tried. If there are too many to try, the lowest bound among the rest proves the gap.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from locotool.core.arrays import Bools, Floats, Ints, ranges
from locotool.core.cycle.bounds import TIE, LossBounds, job_losses, last_least, loss_bounds
from locotool.core.cycle.model import CycleModel
from locotool.core.cycle.steps import Steps, allowed_periods
from locotool.core.search import NOISE

MOST_TRIALS = 20_000
_MOST_WORK = 2_000_000  # cycles tried × jobs


@dataclass(frozen=True)
class FoundCycle:
    periods: Floats
    job_levels: Ints
    loss: float
    floor: float  # no cycle of those searched has a smaller loss

    @property
    def gap(self) -> float:
        return 0.0 if self.floor >= self.loss * (1 - NOISE) else 1 - self.floor / self.loss


@dataclass(frozen=True)
class _Shortlist:
    chains: Ints  # a row for each cycle, with its periods in steps
    rest: float  # the lowest bound among the cycles that there was no room for


@dataclass(frozen=True)
class CycleSearch:
    model: CycleModel
    steps: Steps
    losses: Floats  # by job and period
    bounds: LossBounds
    onward: Floats  # by level and period, the least bound of that level and all heavier ones

    @classmethod
    def of(cls, model: CycleModel, steps: Steps) -> CycleSearch:
        """The lightest level is left free even where it is fixed, so that its other periods can be asked for."""
        losses = job_losses(model, steps)
        bounds = loss_bounds(model, steps, losses)
        free = replace(model.levels, fixed=np.append(np.nan, model.levels.fixed[1:]))
        onward = np.where(allowed_periods(replace(model, levels=free), steps), bounds.alone, np.inf)
        for level in reversed(range(len(onward) - 1)):
            heavier = np.full(len(steps.periods), np.inf)
            np.minimum.at(heavier, steps.lighter, bounds.between[level] + onward[level + 1, steps.heavier])
            onward[level] += heavier
        return cls(model, steps, losses, bounds, onward)

    @property
    def own_optima(self) -> Floats:
        return self.steps.periods[self.bounds.own_optima]

    @property
    def lightest_possible(self) -> Bools:
        return np.isfinite(self.onward[0])

    @property
    def trials(self) -> int:
        return min(MOST_TRIALS, _MOST_WORK // len(self.model.jobs))

    def best(self, lightest: Bools, trials: int) -> FoundCycle:
        """Among the cycles whose lightest level has one of these periods. At least one must be possible."""
        least_bound = float(self.onward[0, lightest].min())
        chains = self._shortlist(lightest, least_bound * (1 + TIE), 1).chains
        floor = loss = float(self._losses_of(chains)[0])
        if least_bound < loss * (1 - NOISE):
            rivals = self._shortlist(lightest, loss, max(trials, 1))
            chains = np.concatenate([chains, rivals.chains])
            losses = self._losses_of(chains)
            chosen = int(np.argmax(losses <= losses.min() * (1 + TIE)))
            chains, loss = chains[[chosen]], float(losses[chosen])
            floor = min(loss, rivals.rest)
        by_level = np.where(self._open_levels, self.losses[:, chains[0]], np.inf)
        return FoundCycle(self.steps.periods[chains[0]], last_least(by_level), loss, floor)

    @property
    def _open_levels(self) -> Bools:
        return self.model.jobs.from_level[:, None] <= np.arange(len(self.model.levels))

    def _shortlist(self, lightest: Bools, ceiling: float, most: int) -> _Shortlist:
        """The cycles with the lowest bounds up to the ceiling, the longest periods first.

        They are grown a level at a time. `onward` is exact, so a beginning ranks as the best cycle that it leads to.
        """
        steps, bounds = self.steps, self.bounds
        chains = np.flatnonzero(lightest)[::-1, None]
        spent, rest = np.zeros(len(chains)), np.inf
        tied = self.onward[0, lightest].min() * (1 + TIE)
        for level in range(len(self.onward)):
            if level:
                last = chains[:, -1]
                owner, pair = ranges(steps.pairs_below(last), steps.pairs_below(last + 1) - 1)
                spent = (spent + bounds.alone[level - 1, last])[owner] + bounds.between[level - 1, pair]
                chains = np.column_stack([chains[owner], steps.heavier[pair]])
            bound = np.maximum(spent + self.onward[level, chains[:, -1]], tied)
            within = np.flatnonzero(bound <= max(ceiling, bound.min()))
            ranked = within[np.argsort(bound[within], kind="stable")]
            rest = min(rest, bound[ranked[most:]].min(initial=np.inf))
            kept = np.sort(ranked[:most])
            chains, spent = chains[kept], spent[kept]
        return _Shortlist(chains, rest)

    def _losses_of(self, chains: Ints) -> Floats:
        """The true loss of each cycle, with every job on its cheapest level."""
        model = self.model
        cheapest = np.full((len(model.jobs), len(chains)), np.inf)
        for periods, is_open in zip(chains.T, self._open_levels.T, strict=True):
            np.minimum(cheapest, self.losses[:, periods], out=cheapest, where=is_open[:, None])
        visits = -np.diff(1 / self.steps.periods[chains], append=0)
        return visits @ model.loss_of(model.levels.visit) + cheapest.sum(axis=0)
