"""The order in which one crew should restore failed elements: the least Σ repair time × reliability missing."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from locotool.core.arrays import Bools, Floats, Ints
from locotool.core.structure.system import System, rise

EXACT_UP_TO = 12


@dataclass(frozen=True, eq=False)
class Restoration:
    order: Ints  # positions in the list of failed elements
    reliability: Floats  # now, and after each step
    loss: float


@dataclass(frozen=True, eq=False)
class Outage:
    system: System
    p: Floats
    q: Floats
    failed: Ints
    times: Floats

    def best_order(self) -> Restoration:
        if len(self.failed) <= EXACT_UP_TO:
            return self._judged(self._by_subsets())
        return min((self._judged(self._greedy(forward)) for forward in (True, False)), key=lambda found: found.loss)

    def _with_down(self, down: Bools) -> tuple[Floats, Floats]:
        p, q = (np.repeat(side[:, None], down.shape[1], axis=1) for side in (self.p, self.q))
        p[self.failed], q[self.failed] = np.where(down, 0, p[self.failed]), np.where(down, 1, q[self.failed])
        return p, q

    def _judged(self, order: Ints) -> Restoration:
        turn, steps = np.argsort(order)[:, None], np.arange(len(order) + 1)
        works, fails = self.system.chances(lambda some: self._with_down(turn >= steps[some]), len(steps))
        missing = rise(works, fails, works[-1:], fails[-1:])
        return Restoration(order, np.minimum(works, 1.0), float(self.times[order] @ missing[:-1]))

    def _by_subsets(self) -> Ints:
        """The best way on from each set of elements still down depends on that set alone."""
        bits, sets = 1 << np.arange(len(self.failed)), np.arange(1 << len(self.failed))
        down = (sets & bits[:, None]) > 0
        works, fails = self.system.chances(lambda some: self._with_down(down[:, some]), len(sets))
        missing = np.maximum(rise(works, fails, works[:1], fails[:1]), 0)
        loss, first = np.zeros(len(sets)), np.zeros(len(sets), np.int64)
        for size in range(1, len(bits) + 1):
            these = sets[down.sum(axis=0) == size]
            ways = np.where(down[:, these], self.times[:, None] * missing[these] + loss[these ^ bits[:, None]], np.inf)
            loss[these] = ways.min(axis=0)
            first[these] = np.argmax(ways <= loss[these] * (1 + 1e-12), axis=0)
        order, left = [], sets[-1]
        while left:
            order.append(first[left])
            left ^= bits[first[left]]
        return np.array(order)

    def _greedy(self, forward: bool) -> Ints:
        """First whatever gains most per hour; or, from the far end, last whatever is missed least."""
        order, waiting = list[int](), np.ones(len(self.failed), bool)
        at_once = 1 + len(self.failed) // 500
        while waiting.any():
            effects = self.system.effects(*self._with_down((waiting == forward)[:, None]))
            worth = (effects.significance[:, 0] * self.p)[self.failed] / np.maximum(self.times, 1e-200)
            chosen = np.flatnonzero(waiting)[
                np.argsort((-worth if forward else worth)[waiting], kind="stable")[:at_once]
            ]
            order += chosen.tolist()
            waiting[chosen] = False
        return np.array(order if forward else order[::-1])
