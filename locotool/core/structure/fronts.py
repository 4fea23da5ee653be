"""A module's efficient plans: those that no other plan for it beats on both cost and reliability.

A system never gains from a worse module, so a best plan is made of efficient ones.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from locotool.core.arrays import Floats, Ints, efficient
from locotool.core.structure.closed_forms import AtLeast
from locotool.core.structure.diagram import DecisionDiagram
from locotool.core.structure.system import Module, System, shortfall

_MOST_CANDIDATES = 2_000_000
_MOST_EFFORT = 20_000_000  # candidates in all


@dataclass(frozen=True, eq=False)
class Front:
    cost: Floats  # rising
    p: Floats
    q: Floats
    made_of: Sequence[tuple[Front | int, Ints]]  # inner fronts or an element, and the choice of each

    @classmethod
    def of(cls, cost: Floats, p: Floats, q: Floats, made_of: Sequence[tuple[Front | int, Ints]], limit: float) -> Front:
        kept = np.flatnonzero(cost <= limit)
        kept = kept[efficient(cost[kept], shortfall(p[kept], q[kept]))]
        return cls(cost[kept], p[kept], q[kept], [(inner, choices[kept]) for inner, choices in made_of])

    def __len__(self) -> int:
        return len(self.cost)

    @cached_property
    def likeness(self) -> bytes:
        return self.cost.tobytes() + self.p.tobytes() + self.q.tobytes()

    def choices(self, point: int) -> Iterator[tuple[int, int]]:
        """Each element, and its option, in the plan at this point."""
        waiting: list[tuple[Front | int, int]] = [(self, point)]
        while waiting:
            inner, choice = waiting.pop()
            if isinstance(inner, Front):
                waiting += [(each, int(choices[choice])) for each, choices in inner.made_of]
            else:
                yield inner, choice


class Combiner:
    """Makes a module's front from those of its inputs, as long as that is quick."""

    def __init__(self, limit: float) -> None:
        self._limit, self._effort = limit, 0

    def front(self, form: AtLeast | DecisionDiagram, inputs: list[Front]) -> Front | None:
        if isinstance(form, AtLeast) and form.is_plain:
            merged = self.merged(form, inputs)
            return merged[0] if len(merged) == 1 else None
        if isinstance(form, AtLeast):
            inputs = sorted(inputs, key=lambda front: front.likeness)
        return self._enumerated(form, inputs)

    def merged(self, form: AtLeast, inputs: list[Front]) -> list[Front]:
        """Inputs of a series or parallel group, joined two at a time into as few as can be."""
        pair, (first, *rest) = AtLeast(1 if form.need == 1 else 2, 2), sorted(inputs, key=len)
        done = [first]
        for other in rest:
            joined = self._enumerated(pair, [done[-1], other])
            done[-1:] = [joined] if joined else [done[-1], other]
        return done

    def _enumerated(self, form: AtLeast | DecisionDiagram, inputs: list[Front]) -> Front | None:
        cost, rows = np.zeros(1), np.zeros((0, 1), np.int64)
        weight = 1 + (form.size + len(inputs)) // 30
        for index, front in enumerate(inputs):
            work = len(cost) * len(front) * weight
            if work > len(front) * weight and (work > 2 * _MOST_CANDIDATES or self._effort + work > _MOST_EFFORT):
                return None
            self._effort += len(cost) * len(front) * (1 + index // 30)
            fits = cost[:, None] + front.cost <= self._limit
            if index and isinstance(form, AtLeast) and front.likeness == inputs[index - 1].likeness:
                fits &= np.arange(len(front)) <= rows[-1][:, None]  # of equal inputs, the first is upgraded first
            earlier, choice = np.nonzero(fits)
            cost, rows = cost[earlier] + front.cost[choice], np.vstack([rows[:, earlier], choice])

        def cases(some: slice) -> tuple[Floats, Floats]:
            chosen = list(zip(inputs, rows[:, some], strict=True))
            return np.array([front.p[row] for front, row in chosen]), np.array([front.q[row] for front, row in chosen])

        alone = System(len(inputs), [Module(form, range(len(inputs)))], len(inputs))
        return Front.of(cost, *alone.chances(cases, len(cost)), list(zip(inputs, rows, strict=True)), self._limit)
