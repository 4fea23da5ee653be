"""The elements and their kinds in order of criticality, with ties kept as ties; and what a twin or a new one adds."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from locotool.commands.reliability.model import SystemModel
from locotool.core.arrays import Floats, Ints
from locotool.core.structure.common_causes import gain_from_a_twin
from locotool.core.structure.importance import Importance
from locotool.core.structure.system import rise

_TIE = 1e-9


class ElementKinds(NamedTuple):
    """Each element as it was written, with all its copies."""

    names: list[str]
    of_used: Ints  # for each element in use
    first: Ints  # the node of its first copy
    copies: Ints

    def summed(self, of_used: Floats) -> Floats:
        return np.bincount(self.of_used, of_used).astype(float)


@dataclass(frozen=True, eq=False)
class ElementRanking:
    found: Importance
    used: Ints
    kind_of: list[str]  # for each node
    duplication_gain: Floats  # NaN for a common cause
    renewal_gain: Floats  # NaN with no age

    @cached_property
    def kinds(self) -> ElementKinds:
        numbers, of_used, first = dict[str, int](), list[int](), list[int]()
        for node in self.used.tolist():
            if self.kind_of[node] not in numbers:
                numbers[self.kind_of[node]] = len(first)
                first.append(node)
            of_used.append(numbers[self.kind_of[node]])
        return ElementKinds(list(numbers), np.array(of_used), np.array(first), np.bincount(of_used))

    def leaders(self, measure: Floats) -> list[int]:
        """The elements that share the highest value; none if that is zero."""
        return self.used[_highest(measure[self.used])].tolist()

    def in_order(self) -> tuple[Ints, Ints]:
        """The elements, and the rank of each."""
        order, rank = _ranked(self.found.improvement_potential[self.used])
        return self.used[order], rank

    def weakest_kinds(self) -> list[int]:
        return _highest(self._weakness_of_kinds()).tolist()

    def kinds_in_order(self) -> Ints:
        return _ranked(self._weakness_of_kinds())[0]

    def _weakness_of_kinds(self) -> Floats:
        return self.kinds.summed(self.found.improvement_potential[self.used])


def ranking_of(model: SystemModel) -> ElementRanking:
    found = Importance.of(model.system, model.p, model.q, model.baseline())
    now_and_new = (model.p, model.q, model.new_p, model.new_q)
    twin = found.significance * gain_from_a_twin(*now_and_new, model.description.twin_share)
    twin[len(model.elements) :] = np.nan
    renewal = np.full(len(twin), np.nan)
    if aged := model.aged:
        renewal[aged] = (found.significance * rise(*now_and_new))[aged]
    return ElementRanking(found, model.used, [*model.assembly.kinds, *model.assembly.causes], twin, renewal)


def _highest(values: Floats) -> Ints:
    top = np.fmax.reduce(values)
    return (values >= top * (1 - _TIE)).nonzero()[0] if top > 0 else np.zeros(0, np.int64)


def _ranked(values: Floats) -> tuple[Ints, Ints]:
    """The positions from the highest value down, and their ranks. Those that tie keep the order of the file."""
    order = np.argsort(-values, kind="stable")
    falls = np.concatenate([[True], values[order[1:]] < values[order[:-1]] * (1 - _TIE)])
    rank = np.maximum.accumulate(np.where(falls, np.arange(len(order)) + 1, 0))
    return order[np.lexsort((order, rank))], rank
