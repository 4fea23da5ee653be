"""A structure as a tree of independent modules, ready to be evaluated for many cases at once."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from locotool.core.arrays import Bools, Floats, Ints
from locotool.core.structure.closed_forms import AtLeast
from locotool.core.structure.diagram import DecisionDiagram

_VALUES_AT_ONCE = 4_000_000


class Module(NamedTuple):
    form: AtLeast | DecisionDiagram
    inputs: Sequence[int]


@dataclass(frozen=True, eq=False)
class Effects:
    """Arrays over elements, then cases."""

    works: Floats  # the system; over cases only
    fails: Floats
    significance: Floats  # R₁ - R₀
    fails_anyway: Callable[[int], Floats]  # 1 - R₁ in one case. Few callers need it, so it waits until it is asked for


class System:
    """Nodes are numbered: first the elements, then the modules, each after its inputs."""

    def __init__(self, elements: int, modules: Sequence[Module], root: int) -> None:
        self.elements, self.modules, self.root = elements, modules, root
        height, alike = [0] * elements, defaultdict(list)
        for node, (form, inputs) in enumerate(modules, elements):
            height.append(1 + max([height[each] for each in inputs]))
            alike[height[-1], form].append(node)
        # Modules of one form and height are evaluated together.
        self._steps: list[tuple[AtLeast | DecisionDiagram, Ints, Ints]] = [
            (form, np.array(nodes), np.array([modules[node - elements].inputs for node in nodes]).T)
            for (_, form), nodes in sorted(alike.items(), key=lambda group: group[0][0])
        ]

    @cached_property
    def size(self) -> int:
        return self.elements + sum(module.form.size for module in self.modules)

    @property
    def rounds(self) -> int:
        """How many rounds of array operations one evaluation takes, whatever the number of cases."""
        return sum(1 if form.size == len(inputs) else len(inputs) for form, _, inputs in self._steps)

    @property
    def has_diagram(self) -> bool:
        """Without one, nothing is shared, and every element under the root can decide the outcome."""
        return any(isinstance(form, DecisionDiagram) for form, _, _ in self._steps)

    def deciding(self) -> Bools:
        """For each element, whether there is any state of the others in which it decides the outcome."""
        decides = np.zeros(self.elements + len(self.modules), bool)
        decides[self.root] = True
        for form, nodes, inputs in reversed(self._steps):
            # A decision diagram never asks about an input that makes no difference.
            asked = slice(None) if isinstance(form, AtLeast) else [level for level, _ in form.layers()]
            decides[inputs[asked]] = decides[nodes]
        return decides[: self.elements]

    def all_chances(self, p: Floats, q: Floats) -> tuple[Floats, Floats]:
        """The probabilities that each node works and fails. `p` and `q` run over elements, then cases."""
        works, fails = np.empty((2, self.elements + len(self.modules), p.shape[1]), p.dtype)
        works[: self.elements], fails[: self.elements] = p, q
        for form, nodes, inputs in self._steps:
            works[nodes], fails[nodes] = form.chances(works.take(inputs, 0), fails.take(inputs, 0))
        return works, fails

    def chances(self, cases: Callable[[slice], tuple[Floats, Floats]], count: int) -> tuple[Floats, Floats]:
        """The probabilities that the system works and fails. Cases are asked for in batches, to bound memory."""
        batch = max(1, _VALUES_AT_ONCE // self.size)
        results = [
            [side[self.root].copy() for side in self.all_chances(*cases(slice(start, min(start + batch, count))))]
            for start in range(0, count, batch)
        ]
        return np.concatenate([works for works, _ in results]), np.concatenate([fails for _, fails in results])

    def chance(self, p: Floats, q: Floats) -> tuple[float, float]:
        works, fails = self.all_chances(p[:, None], q[:, None])
        return settled(works[self.root, 0], fails[self.root, 0])

    def effects(self, p: Floats, q: Floats) -> Effects:
        """Every element's effect on the system, from one pass up and one down."""
        works, fails = self.all_chances(p, q)
        significance = np.zeros(works.shape)
        significance[self.root] = 1
        for form, nodes, inputs in reversed(self._steps):
            decides = form.decides(works.take(inputs, 0), fails.take(inputs, 0))
            significance[inputs] = significance.take(nodes, 0) * decides

        def fails_anyway(case: int) -> Floats:
            return self._fails_anyway(works[:, case], fails[:, case], significance[:, case])

        return Effects(works[self.root], fails[self.root], significance[: self.elements], fails_anyway)

    def _fails_anyway(self, works: Floats, fails: Floats, significance: Floats) -> Floats:
        """For each element, the probability that the system fails though it works. The arguments run over nodes."""
        fails_anyway = np.full(len(fails), fails[self.root])
        fails_anyway[self.root] = 0
        for form, nodes, inputs in reversed(self._steps):
            fails_here = form.fails_anyway(works[inputs, None], fails[inputs, None])[:, :, 0]
            fails_anyway[inputs] = fails_anyway[nodes] + significance[nodes] * fails_here
        return fails_anyway[: self.elements]


def settled(works: float, fails: float) -> tuple[float, float]:
    """The smaller of the two has kept more digits, and sets the other if that has strayed."""
    if abs(works + fails - 1) > 4e-16 or max(works, fails) > 1:
        works, fails = (1 - fails, fails) if fails < works else (works, 1 - works)
    return float(works), float(fails)


def shortfall(p: Floats, q: Floats) -> Floats:
    """-ln p, from whichever of the two has more digits. It stays finite at p = 0."""
    return np.where(q < 0.5, -np.log1p(-np.minimum(q, 0.5)), -np.log(np.maximum(p, 1e-300)))


def rise(p: Floats, q: Floats, new_p: Floats, new_q: Floats) -> Floats:
    return np.where(q < 0.5, q - new_q, new_p - p)


def meets(reliability: float, target: float | None) -> bool:
    """With room for rounding, so that two of 0.9 in parallel meet 0.99."""
    return target is None or reliability >= target * (1 - 1e-15 * (target < 1))
