"""A decision diagram as arrays, read a level at a time.

Each node asks whether one input works. Its two branches exclude each other, so probabilities simply add: the
answer is exact however often an element is shared.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from locotool.core.arrays import Floats, Ints

FAILS, WORKS = 0, 1


@dataclass(frozen=True, eq=False)
class DecisionDiagram:
    """Nodes 0 and 1 are the two ends. The rest are sorted from the last input up to the first."""

    inputs: int
    level: Ints  # the input that each node asks about; for the two ends, one past the last
    if_works: Ints
    if_fails: Ints
    root: int

    @classmethod
    def sorted_from(
        cls, inputs: int, level: Ints, if_works: Ints, if_fails: Ints, roots: Ints
    ) -> tuple[DecisionDiagram, Ints]:
        order = np.argsort(-level, kind="stable")
        new = np.empty_like(order)
        new[order] = np.arange(len(order))
        return cls(inputs, level[order], new[if_works[order]], new[if_fails[order]], int(new[roots[0]])), new[roots]

    @property
    def size(self) -> int:
        return len(self.level)

    def layers(self, *, downward: bool = False) -> Iterator[tuple[int, slice]]:
        return reversed(self._layers) if downward else iter(self._layers)

    @cached_property
    def _layers(self) -> list[tuple[int, slice]]:
        starts = (np.flatnonzero(np.diff(self.level)) + 1).tolist()
        return [(int(self.level[a]), slice(a, b)) for a, b in zip(starts, [*starts[1:], self.size], strict=False)]

    @cached_property
    def _longest_jump(self) -> int:
        """Of the branches that do not end a path. Looking no further ahead keeps a long chain linear."""
        onward = (self.level[branch] for branch in (self.if_works, self.if_fails))
        return max(int((levels - self.level)[levels < self.inputs].max(initial=0)) for levels in onward)

    def trimmed(self) -> DecisionDiagram:
        """Only the nodes under the root."""
        used = np.zeros(self.size, bool)
        used[[FAILS, WORKS, self.root]] = True
        for _, nodes in self.layers(downward=True):
            used[self.if_works[nodes][used[nodes]]] = used[self.if_fails[nodes][used[nodes]]] = True
        new = np.cumsum(used) - 1
        return DecisionDiagram(
            self.inputs, self.level[used], new[self.if_works[used]], new[self.if_fails[used]], int(new[self.root])
        )

    def to_end(self, end: int, p: Floats, q: Floats) -> Floats:
        """For every node, the probability of coming to this end. `p` and `q` run over inputs, then cases."""
        chance = np.empty((self.size, *p.shape[1:]), p.dtype)
        chance[end], chance[1 - end] = 1, 0
        for level, nodes in self.layers():
            works, fails = chance.take(self.if_works[nodes], axis=0), chance.take(self.if_fails[nodes], axis=0)
            chance[nodes] = p[level] * works + q[level] * fails
        return chance

    def chances(self, p: Floats, q: Floats) -> tuple[Floats, Floats]:
        return self.to_end(WORKS, p, q)[self.root].copy(), self.to_end(FAILS, p, q)[self.root].copy()

    def decides(self, p: Floats, q: Floats) -> Floats:
        """For each input, the probability that it decides the outcome."""
        shape, p, q = p.shape, p.reshape(self.inputs, -1), q.reshape(self.inputs, -1)
        works, fails, reach = self.to_end(WORKS, p, q), self.to_end(FAILS, p, q), self._reach(p, q)
        decides = np.zeros_like(p)
        for level, nodes in self.layers():
            good, bad = self.if_works[nodes], self.if_fails[nodes]
            fails_bad = fails[bad]
            difference = np.where(fails_bad < 0.5, fails_bad - fails[good], works[good] - works[bad])
            decides[level] = (reach[nodes] * np.maximum(difference, 0)).sum(axis=0)
        return decides.reshape(shape)

    def fails_anyway(self, p: Floats, q: Floats) -> Floats:
        """For each input, the probability that the root fails though it works."""
        shape, p, q = p.shape, p.reshape(self.inputs, -1), q.reshape(self.inputs, -1)
        fails, reach = self.to_end(FAILS, p, q), self._reach(p, q)
        fails_anyway = np.repeat(fails[None, self.root], self.inputs, axis=0)
        # The failing paths so far, by the level that they come to next: those that jump a level do not depend on it.
        arriving = np.zeros((self.inputs + 1, p.shape[1]))
        for level, nodes in self.layers(downward=True):
            good, bad, here = self.if_works[nodes], self.if_fails[nodes], reach[nodes]
            past = arriving[:-1][level + 1 : level + self._longest_jump].sum(axis=0) + arriving[-1]
            fails_anyway[level] = (here * fails[good]).sum(axis=0) + past
            _add_rows(arriving, self.level[good], here * p[level] * fails[good])
            _add_rows(arriving, self.level[bad], here * q[level] * fails[bad])
        return fails_anyway.reshape(shape)

    def _reach(self, p: Floats, q: Floats) -> Floats:
        """For every node, the probability that the path from the root comes to it."""
        reach = np.zeros((self.size, p.shape[1]))
        reach[self.root] = 1
        for level, nodes in self.layers(downward=True):
            _add_rows(reach, self.if_works[nodes], reach[nodes] * p[level])
            _add_rows(reach, self.if_fails[nodes], reach[nodes] * q[level])
        return reach


def _add_rows(table: Floats, rows: Ints, values: Floats) -> None:
    # NumPy's scatter is quick only in one dimension.
    width = table.shape[1]
    np.add.at(table.reshape(-1), (rows[:, None] * width + np.arange(width)).ravel(), values.ravel())
