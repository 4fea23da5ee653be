"""The elements in order of criticality, with ties kept as ties."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from locotool.commands.reliability.model import SystemModel
from locotool.core.arrays import Floats, Ints
from locotool.core.structure.importance import Importance

_TIE = 1e-9


@dataclass(frozen=True)
class ElementRanking:
    found: Importance
    used: Ints

    def leaders(self, measure: Floats) -> list[int]:
        """The elements that share the highest value; none if that is zero."""
        values = measure[self.used]
        top = values.max()
        return self.used[values >= top * (1 - _TIE)].tolist() if top > 0 else []

    def in_order(self) -> tuple[Ints, Ints]:
        """The elements, and the rank of each."""
        order, rank = _ranked(self.found.improvement_potential[self.used])
        return self.used[order], rank


def ranking_of(model: SystemModel) -> ElementRanking:
    return ElementRanking(Importance.of(model.system, model.p, model.q), model.used)


def _ranked(values: Floats) -> tuple[Ints, Ints]:
    """The positions from the highest value down, and their ranks. Those that tie keep the order of the file."""
    order = np.argsort(-values, kind="stable")
    falls = np.concatenate([[True], values[order[1:]] < values[order[:-1]] * (1 - _TIE)])
    rank = np.maximum.accumulate(np.where(falls, np.arange(len(order)) + 1, 0))
    return order[np.lexsort((order, rank))], rank
