"""Branch and bound over a structure too tangled to have its efficient plans listed.

Items are decided in turn. What the undecided ones could still add is bounded in three ways: by giving each its
best affordable choice, and by a fractional knapsack on their significances at either end. The last two hold
because raising the p of some items multiplies no state's probability by more than the product of their ratios.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from locotool.core.allocation.knapsack import ROUNDING, Choice
from locotool.core.arrays import Bools, Floats, Ints
from locotool.core.structure.fronts import Front
from locotool.core.structure.system import Effects, System, rise, shortfall

# Effort is counted in values computed, not in seconds, so that the same input gives the same answer.
_MOST_EFFORT = 200_000_000
_EFFORT_OF_A_ROUND = 2500
_VALUES_IN_A_BATCH = 200_000
_TIE = 1e-12


class _Branches(NamedTuple):
    depth: int
    rows: Ints  # choices, over items and then branches
    cost: Floats
    bound: Floats  # on the shortfall, -ln R

    def only(self, some: Bools | Ints) -> _Branches:
        return _Branches(self.depth, self.rows[:, some], self.cost[some], self.bound[some])


class PlanSearch:
    """The least shortfall within a budget; or, where `allowed` is given, the least cost with at most that shortfall."""

    def __init__(
        self, system: System, items: Sequence[Front], kin: Sequence[int], budget: float, allowed: float | None
    ) -> None:
        self.system, self.items, self.budget, self.allowed = system, items, budget, allowed
        self.kin = kin  # items of one kin are interchangeable
        sizes = np.array([len(item) for item in items])
        self.first, self.owner = (np.cumsum(sizes) - sizes)[:, None], np.repeat(np.arange(len(items)), sizes)
        self.cost, self.p, self.q = (
            np.concatenate([getattr(item, name) for item in items]) for name in ("cost", "p", "q")
        )
        self.step_item, self.step_cost, self.step_gain = _hull_steps(items)
        self.effort, self.rounds = 0, system.rounds
        self.best_rows, self.best_cost, self.best_loss = sizes - 1, math.inf, math.inf

    def run(self) -> Choice:
        count = len(self.items)
        self._offer(self.best_rows[:, None], np.array([sum(item.cost[-1] for item in self.items)]))
        promise = self._greedy()
        movable = [index for index in range(count) if len(self.items[index]) > 1]
        self.order = sorted(
            movable, key=lambda index: (len(self.items[index]) > 50, -promise[self.kin[index]], self.kin[index])
        )
        waiting = [self._judged(0, np.zeros((count, 1), np.int64), np.zeros(1))]
        while waiting and self.effort < _MOST_EFFORT:
            branches = waiting.pop()
            branches = branches.only(self._could_win(branches.cost, branches.bound))
            if len(branches.cost) and branches.depth < len(self.order):
                waiting += self._children(branches)
        return Choice(self.best_rows, self._gap(waiting))

    def _children(self, branches: _Branches) -> list[_Branches]:
        """In batches, the most promising last."""
        depth, item = branches.depth, self.order[branches.depth]
        fits = branches.cost[:, None] + self.items[item].cost <= self._money()
        if depth and self.kin[item] == self.kin[self.order[depth - 1]]:
            fits &= np.arange(len(self.items[item])) <= branches.rows[self.order[depth - 1], :, None]
        parent, choice = np.nonzero(fits)
        rows = branches.rows[:, parent]
        rows[item] = choice
        children = self._judged(depth + 1, rows, branches.cost[parent] + self.items[item].cost[choice])
        alive = np.flatnonzero(self._could_win(children.cost, children.bound))
        alive = alive[np.argsort(children.bound[alive], kind="stable")]
        following = len(self.items[self.order[min(depth + 1, len(self.order) - 1)]])
        batch = max(1, _VALUES_IN_A_BATCH // ((self.system.size + len(self.step_item)) * following))
        return [children.only(alive[start : start + batch]) for start in range(0, len(alive), batch)][::-1]

    def _money(self) -> float:
        return self.budget if self.allowed is None else self.best_cost * (1 + ROUNDING)

    def _could_win(self, cost: Floats, loss: Floats) -> Bools:
        """Better on the aim; or as good, and better on the other count."""
        lower, cheaper = loss < self.best_loss * (1 - _TIE), cost < self.best_cost * (1 - ROUNDING)
        if self.allowed is None:
            return (cost <= self.budget) & (lower | (cheaper & (loss <= self.best_loss * (1 + _TIE))))
        return (loss <= self.allowed) & (cheaper | (lower & (cost <= self._money())))

    def _effects(self, rows: Ints) -> Effects:
        self.effort += self.system.size * rows.shape[1] + _EFFORT_OF_A_ROUND * self.rounds
        return self.system.effects(self.p[self.first + rows], self.q[self.first + rows])

    def _offer(self, rows: Ints, cost: Floats) -> Effects:
        effects = self._effects(rows)
        loss = shortfall(effects.works, effects.fails)
        while len(better := np.flatnonzero(self._could_win(cost, loss))):
            best = better[np.argmin((loss if self.allowed is None else cost)[better])]
            self.best_rows, self.best_cost, self.best_loss = rows[:, best].copy(), float(cost[best]), float(loss[best])
        return effects

    def _judged(self, depth: int, rows: Ints, cost: Floats) -> _Branches:
        """Each branch is itself a plan, with the undecided items left as they are."""
        low = self._offer(rows, cost)
        return _Branches(depth, rows, cost, self._bound(depth, rows, low, np.maximum(self._money() - cost, 0)))

    def _bound(self, depth: int, rows: Ints, low: Effects, money: Floats) -> Floats:
        dreams, undecided = rows.copy(), np.zeros(len(rows), bool)
        for item in self.order[depth:]:
            dreams[item], undecided[item] = np.searchsorted(self.items[item].cost, money, "right") - 1, True
        high, steps = self._effects(dreams), np.flatnonzero(undecided[self.step_item])
        self.effort += 3 * len(steps) * len(money) + 100 * len(self.order)
        before, after = self.first + rows, self.first + dreams
        raised = rise(self.p[before], self.q[before], self.p[after], self.q[after])
        owners, cost, gain = self.step_item[steps], self.step_cost[steps], self.step_gain[steps, None]
        ratio = np.prod(np.where(raised > 0, self.p[after] / self.p[before], 1.0), axis=0)
        growth = np.fmin(ratio, np.exp(_fractional_knapsack(gain / self.p[self.first[owners]], cost, money)))
        won = growth * _fractional_knapsack(low.significance[owners] * gain, cost, money) * (1 + _TIE)
        missed = (high.significance * raised).sum(axis=0) * (1 - _TIE)
        missed = np.maximum(missed - _fractional_knapsack(high.significance[owners] * gain, cost, money), 0) / ratio
        # Where an item starts at p = 0 the ratio is infinite, and the bound from below says nothing.
        won = np.where(np.isnan(won), np.inf, won)
        works = np.minimum(low.works + won, high.works - missed)
        return shortfall(works, np.maximum(low.fails * (1 - _TIE) - won, high.fails + missed))

    def _greedy(self) -> Floats:
        """A first plan to beat: the most gain for the money, again and again. Returns each item's promise."""
        rows, promise = np.zeros(len(self.items), np.int64), None
        at_once = 1 + 4 * len(rows) * (self.system.size + _EFFORT_OF_A_ROUND * self.rounds) // _MOST_EFFORT
        while True:
            now = self.first[:, 0] + rows
            spent = float(self.cost[now].sum())
            significance = self._offer(rows[:, None], np.array([spent])).significance[self.owner, 0]
            extra = self.cost - self.cost[now][self.owner]
            gain = (significance + 1e-100) * rise(self.p[now][self.owner], self.q[now][self.owner], self.p, self.q)
            if promise is None:
                promise = np.maximum.reduceat(gain, self.first[:, 0])
            possible = np.flatnonzero((extra > 0) & (spent + extra <= self._money()))
            if (
                not len(possible)
                or self.effort > _MOST_EFFORT
                or (self.allowed is not None and spent >= self.best_cost)
            ):
                return promise
            for point in possible[np.argsort(-gain[possible] / extra[possible], kind="stable")[:at_once]].tolist():
                item = self.owner[point]
                if self.first[item, 0] + rows[item] == now[item] and spent + extra[point] <= self._money():
                    rows[item], spent = point - self.first[item, 0], spent + extra[point]

    def _gap(self, waiting: list[_Branches]) -> float:
        waiting = [each.only(self._could_win(each.cost, each.bound)) for each in waiting]
        if not any(len(each.cost) for each in waiting):
            return 0.0
        if self.allowed is None:
            return max(0.0, -math.expm1(min(each.bound.min(initial=np.inf) for each in waiting) - self.best_loss))
        # No plan costs less than the largest sum that the bound shows to be too little.
        sums, rows = np.linspace(0, self.best_cost, 33), np.zeros((len(self.items), 1), np.int64)
        low = self._effects(rows)
        too_little = [each for each in sums if self._bound(0, rows, low, np.array([each]))[0] > self.allowed]
        least = max([min(each.cost.min(initial=np.inf) for each in waiting), *too_little])
        return max(0.0, 1 - least / self.best_cost)


def _hull_steps(items: Sequence[Front]) -> tuple[Ints, Floats, Floats]:
    """The steps along each item's concave hull: whose each is, its cost and its gain in p."""
    steps: list[tuple[int, float, float]] = []
    for index, item in enumerate(items):
        gains = rise(item.p[:-1], item.q[:-1], item.p[1:], item.q[1:])
        for cost, gain in zip(np.diff(item.cost).tolist(), gains.tolist(), strict=True):
            while steps and steps[-1][0] == index and steps[-1][2] * cost <= gain * steps[-1][1]:
                _, earlier_cost, earlier_gain = steps.pop()
                cost, gain = cost + earlier_cost, gain + earlier_gain
            steps.append((index, cost, gain))
    owner, costs, gained = np.array(steps).reshape(-1, 3).T
    return owner.astype(np.int64), costs, gained


def _fractional_knapsack(value: Floats, cost: Floats, money: Floats) -> Floats:
    """The most value for each sum of money, if steps could be bought in part. Values run over steps, then sums."""
    order = np.argsort(-value / cost[:, None], axis=0, kind="stable")
    costs = cost[order]
    share = np.clip((money - (np.cumsum(costs, axis=0) - costs)) / costs, 0, 1)
    return (np.take_along_axis(value, order, axis=0) * share).sum(axis=0)
