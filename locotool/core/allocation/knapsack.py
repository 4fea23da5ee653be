"""The best choice under one limit: on its cost, or on its loss.

The efficient choices on either side of the limit give an exchange rate, and with it a lower bound. Any other
choice is worse than that bound by the regrets of its rungs plus the worth of what it leaves unused. So items
are opened one at a time, least regret first, and only those partial choices are kept that nothing dominates
and that could still beat the best found. When none is left, the best is proven.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from locotool.core.allocation.ladders import Ladders
from locotool.core.arrays import Floats, Ints, efficient, ranges

# A sum of prices may pass a budget by this share, as 0.1 + 0.2 passes 0.3.
ROUNDING = 1e-14
# Effort is counted in partial choices, not in seconds, so that the same input gives the same answer.
_MOST_EFFORT = 200_000_000
_EFFORT_ON_A_LONG_LIST = 1_000_000
_GAP_ON_A_LONG_LIST = 2e-4
_MOST_AT_ONCE = 4_000_000
_WIDEST_REACH = 32768


@dataclass(frozen=True, eq=False)
class Choice:
    rungs: Ints
    gap: float  # no choice is better by more than this share


def best_choice(ladders: Ladders, limit: float, *, on_cost: bool, exact_up_to: float = 200) -> Choice:
    """The least loss within a limit on cost, or else the least cost within a limit on loss.

    With more items than `exact_up_to`, the search may stop once its gap is negligible.
    """
    limit *= 1 + ROUNDING * on_cost
    rungs, stretch = ladders.whole_range()
    everything = np.arange(len(rungs))
    loss, cost = ladders.loss(everything, rungs), float(ladders.cost(everything, rungs).sum())
    if on_cost and cost + stretch.cost <= limit:
        rungs[stretch.items] = stretch.high
        return Choice(rungs, 0.0)
    if not len(stretch.items) or (not on_cost and loss.sum() <= limit):
        return Choice(rungs, 0.0)
    while halves := stretch.halves():
        cheap, dear = halves
        tried = loss.copy()
        tried[cheap.items] = cheap.high_loss
        if cost + cheap.cost <= limit if on_cost else tried.sum() > limit:
            rungs[cheap.items], loss, cost, stretch = cheap.high, tried, cost + cheap.cost, dear
        else:
            stretch = cheap
    # Every step left in the stretch pays alike: take them in turn, up to the limit.
    rate, steps, costs = stretch.gain / stretch.cost, stretch.high - stretch.low, stretch.costs
    room = limit - cost if on_cost else (loss.sum() - limit) / rate
    share = np.clip((room - (np.cumsum(costs) - costs)) / costs, 0, 1)
    whole = np.floor if on_cost else np.ceil
    taken = np.where(ladders.uneven[stretch.items], whole(share) * steps, whole(share * steps))
    rungs[stretch.items] += taken.astype(np.int64)
    if not on_cost and ladders.loss(everything, rungs).sum() > limit:
        rungs[stretch.items] = stretch.high
    return _Search(ladders, rungs, limit, rate, on_cost).run(may_stop=len(rungs) > exact_up_to)


class _Search:
    """`aim` is what is minimised and `used` what is limited, both counted from the base choice."""

    def __init__(self, ladders: Ladders, base: Ints, limit: float, rate: float, on_cost: bool) -> None:
        self.ladders, self.base, self.on_cost = ladders, base, on_cost
        everything = np.arange(len(base))
        self.base_cost, self.base_loss = ladders.cost(everything, base), ladders.loss(everything, base)
        cost, loss = float(self.base_cost.sum()), float(self.base_loss.sum())
        self.base_aim, self.room = (loss, limit - cost) if on_cost else (cost, limit - loss)
        self.worth = rate if on_cost else 1 / rate  # of one unit of the limit
        self.best = 0.0
        self.noise = 10 * ROUNDING * self.base_aim
        self.unproven = math.inf  # the lowest bound among what had to be dropped

    def run(self, *, may_stop: bool) -> Choice:
        least_regret, filling, freeing = self._next_rungs()
        order = np.argsort(np.minimum(filling, freeing), kind="stable")
        filling, freeing = _least_from_here_on(filling[order]), _least_from_here_on(freeing[order])
        used, aim, bound = np.zeros(1), np.zeros(1), np.array([-self.worth * self.room])
        trail: list[tuple[int, Ints, Ints]] = []
        best_trail, effort = trail[:], 0
        for turn, item in enumerate(order.tolist()):
            allowed = self.best + self.worth * self.room
            if least_regret[item] >= allowed:
                continue
            lowest = bound.min(initial=np.inf)
            close = may_stop and effort > _EFFORT_ON_A_LONG_LIST and self._gap(lowest) < _GAP_ON_A_LONG_LIST
            if not len(used) or close or effort > _MOST_EFFORT:
                self.unproven = min(self.unproven, lowest)
                break
            rungs, more_used, more_aim = self._rungs(item, allowed)
            at_once = _MOST_AT_ONCE // 20 if may_stop and effort <= _EFFORT_ON_A_LONG_LIST else _MOST_AT_ONCE
            kept = self._most_promising(bound, at_once // len(rungs))
            used, aim = (used[kept, None] + more_used).ravel(), (aim[kept, None] + more_aim).ravel()
            found = int(np.argmin(np.where(used <= self.room, aim, np.inf)))
            if used[found] <= self.room and aim[found] < self.best - self.noise:
                self.best = float(aim[found])
                best_trail = [*trail, (item, kept[[found // len(rungs)]], rungs[[found % len(rungs)]])]
            bound = self._bound(used, aim, filling[turn + 1], freeing[turn + 1])
            alive = np.flatnonzero(bound < self.best - self.noise)
            effort += len(used) + 5 * len(alive) + 5000
            alive = alive[efficient(used[alive], aim[alive])]
            used, aim, bound = used[alive], aim[alive], bound[alive]
            trail.append((item, kept[alive // len(rungs)], rungs[alive % len(rungs)]))
        chosen, state = self.base.copy(), 0
        for item, parents, rungs in reversed(best_trail):
            chosen[item], state = rungs[state], parents[state]
        return Choice(chosen, self._gap(self.unproven))

    def _gap(self, bound: float) -> float:
        return min(1.0, (self.best - bound) / (self.base_aim + self.best)) if bound < self.best - self.noise else 0.0

    def _most_promising(self, bound: Floats, most: int) -> Ints:
        if len(bound) <= most:
            return np.arange(len(bound))
        ranked = np.argsort(bound, kind="stable")
        self.unproven = min(self.unproven, bound[ranked[most]])
        return np.sort(ranked[:most])

    def _bound(self, used: Floats, aim: Floats, filling: float, freeing: float) -> Floats:
        """The least aim within reach, when the items still closed can use or free the limit at these regrets."""
        left = self.room - used
        return aim - self.worth * left + np.where(left >= 0, min(filling, self.worth) * left, -freeing * left)

    def _change(self, items: Ints, rungs: Ints) -> tuple[Floats, Floats]:
        cost = self.ladders.cost(items, rungs) - self.base_cost[items]
        loss = self.ladders.loss(items, rungs) - self.base_loss[items]
        return (cost, loss) if self.on_cost else (loss, cost)

    def _next_rungs(self) -> tuple[Floats, Floats, Floats]:
        """Each item's least regret, and the least for a unit of the limit filled, and for one freed."""
        ladders = self.ladders
        reach = np.where(ladders.uneven, ladders.high - ladders.low, 1)
        items, rungs = ranges(np.maximum(ladders.low, self.base - reach), np.minimum(ladders.high, self.base + reach))
        used, aim = self._change(items, rungs)
        regret = np.maximum(aim + self.worth * used, 0.0)
        least = np.full((3, len(self.base)), np.inf)
        useful = (used < 0) | (aim < 0)
        for row, mask, values in ((0, useful, regret), (1, used > 0, regret / used), (2, used < 0, regret / -used)):
            np.minimum.at(least[row], items[mask & useful], values[mask & useful])
        return least[0], least[1], least[2]

    def _rungs(self, item: int, allowed: float) -> tuple[Ints, Floats, Floats]:
        """The rungs of one item whose regret could still be afforded."""
        low, high, base = self.ladders.low[item], self.ladders.high[item], self.base[item]
        reach = high - low if self.ladders.uneven[item] else 8
        while True:
            rungs = np.arange(max(low, base - reach), min(high, base + reach) + 1)
            used, aim = self._change(np.full(len(rungs), item), rungs)
            regret = aim + self.worth * used
            beyond = min(regret[0] if rungs[0] > low else np.inf, regret[-1] if rungs[-1] < high else np.inf)
            if beyond >= allowed or reach >= _WIDEST_REACH:
                self.unproven = min(self.unproven, beyond - self.worth * self.room)
                affordable = (regret < allowed) | (rungs == base)
                return rungs[affordable], used[affordable], aim[affordable]
            reach *= 8


def _least_from_here_on(values: Floats) -> Floats:
    return np.minimum.accumulate(np.append(values, np.inf)[::-1])[::-1]
