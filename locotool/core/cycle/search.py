"""The cycle with the least loss.

Dynamic programming over (level, period) gives the cycle with the least bound (see `bounds.py`). Where its true loss
is that bound, no cycle can beat it. Otherwise the cycles whose bound is below that loss are listed, the lowest first,
and tried. If there are too many to try, the lowest bound among the rest proves the gap.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from locotool.core.arrays import Bools, Floats, ranges
from locotool.core.cycle.bounds import TIE, LossBounds, loss_bounds
from locotool.core.cycle.model import CycleModel, ServiceCycle
from locotool.core.cycle.placing import cheapest_of_each
from locotool.core.cycle.steps import Steps, allowed_periods
from locotool.core.search import NOISE

MOST_TRIALS = 20_000
_MOST_WORK = 2_000_000  # cycles tried × jobs


@dataclass(frozen=True)
class FoundCycle:
    cycle: ServiceCycle
    floor: float  # no cycle of those searched has a smaller loss

    @property
    def gap(self) -> float:
        loss = self.cycle.loss
        return 0.0 if self.floor >= loss * (1 - NOISE) else 1 - self.floor / loss


@dataclass(frozen=True, eq=False)
class _Shortlist:
    periods: Floats  # a row for each cycle
    rest: float  # the lowest bound among the cycles that there was no room for


@dataclass(frozen=True, eq=False)
class CycleSearch:
    model: CycleModel
    steps: Steps
    bounds: LossBounds
    onward: Floats  # by level and period, the least bound of that level and all heavier ones

    @classmethod
    def of(cls, model: CycleModel, steps: Steps) -> CycleSearch:
        """The lightest level is left free even where it is fixed, so that its other periods can be asked for."""
        bounds = loss_bounds(model, steps)
        free = replace(model.levels, fixed=np.append(np.nan, model.levels.fixed[1:]))
        onward = np.where(allowed_periods(replace(model, levels=free), steps), bounds.alone, np.inf)
        for level in reversed(range(len(onward) - 1)):
            heavier = np.full(len(steps.periods), np.inf)
            np.minimum.at(heavier, steps.lighter, bounds.between[level] + onward[level + 1, steps.heavier])
            onward[level] += heavier
        return cls(model, steps, bounds, onward)

    @property
    def own_optima(self) -> Floats:
        return self.steps.periods[self.bounds.own_optima]

    @property
    def lightest_possible(self) -> Bools:
        return np.isfinite(self.onward[0])

    def best_of_each(self, searches: Sequence[Bools]) -> list[FoundCycle]:
        """A search is the periods that the lightest level may have, and at least one of them must be possible."""
        floors = [float(self.onward[0, lightest].min()) for lightest in searches]
        firsts = [self._shortlist(each, floor, 1).periods for each, floor in zip(searches, floors, strict=True)]
        found = list(map(FoundCycle, cheapest_of_each(self.model, firsts), floors))
        trials = max(1, min(MOST_TRIALS, _MOST_WORK // len(self.model.jobs)) // len(searches))
        rivals = {
            at: self._shortlist(searches[at], each.cycle.loss, trials) for at, each in enumerate(found) if each.gap
        }
        tried = [np.concatenate([firsts[at], each.periods]) for at, each in rivals.items()]
        for at, cycle in zip(rivals, cheapest_of_each(self.model, tried), strict=True):
            found[at] = FoundCycle(cycle, min(cycle.loss, rivals[at].rest))
        return found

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
        return _Shortlist(steps.periods[chains], rest)
