"""A system whose elements all have life laws: its reliability over the run, and its mean life."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from locotool.core.arrays import Floats
from locotool.core.laws import Law
from locotool.core.search import edge
from locotool.core.structure.common_causes import CommonCauses
from locotool.core.structure.standby import Standby, log_survival_from
from locotool.core.structure.system import System


class ElementLife(NamedTuple):
    law: Law
    age: float = 0.0  # its own running so far
    duty: float = 1.0  # the share of the system's running for which it runs
    spares: int = 0  # in cold standby
    switch: float = 1.0


class ElementLives:
    """Those of one law are evaluated together, and equal ones once."""

    def __init__(self, lives: Sequence[ElementLife]) -> None:
        by_law, with_spares = defaultdict[type[Law], list[ElementLife]](list), list[ElementLife]()
        for life in dict.fromkeys(lives):
            (with_spares if life.spares else by_law[type(life.law)]).append(life)
        distinct = [*(life for group in by_law.values() for life in group), *with_spares]
        row = {life: index for index, life in enumerate(distinct)}
        self._row = np.array([row[life] for life in lives])
        self._groups = []
        for kind, group in by_law.items():
            columns = np.array([[*vars(life.law).values(), life.age, life.duty] for life in group]).T[:, :, None]
            self._groups.append((kind(*columns[:-2]), columns[-2], columns[-1]))
        self._standbys = [(Standby(life.law, life.age, life.spares, life.switch), life.duty) for life in with_spares]
        # Every law's first parameter is a span.
        self.scales = np.array([next(iter(vars(life.law).values())) / life.duty for life in distinct])

    def chances(self, runs: Floats) -> tuple[Floats, Floats]:
        """p and q, over elements and then runs."""
        logs = [log_survival_from(law, ages, duties * runs) for law, ages, duties in self._groups]
        sides = [(np.exp(each), -np.expm1(each)) for each in logs]
        sides += [standby.chances(duty * runs) for standby, duty in self._standbys]
        return np.vstack([p for p, _ in sides])[self._row], np.vstack([q for _, q in sides])[self._row]


def _clenshaw_curtis(panels: int) -> Floats:
    angles, terms = np.pi * np.arange(panels + 1) / panels, np.arange(0, panels + 1, 2)
    halved = np.where((terms == 0) | (terms == panels), 0.5, 1.0)
    weights = np.cos(np.outer(angles, terms)) @ (halved * 2 / (1 - terms**2)) / panels
    weights[[0, -1]] /= 2
    return weights


_POINTS = (1 - np.cos(np.pi * np.arange(33) / 32)) / 2
_FINE, _COARSE = _clenshaw_curtis(32), _clenshaw_curtis(16)


@dataclass
class Lifetime:
    system: System
    lives: ElementLives
    causes: CommonCauses

    def __post_init__(self) -> None:
        scales = self.lives.scales[np.isfinite(self.lives.scales)]
        low, high = (scales.min(), scales.max()) if len(scales) else (1.0, 1.0)
        self._runs = low * 10.0 ** np.arange(-20, math.log10(high / low) + 25)
        self._works, self._fails = self.chances(self._runs)

    def chances(self, runs: Floats) -> tuple[Floats, Floats]:
        return self.system.chances(lambda some: self.causes.split(*self.lives.chances(runs[some])), len(runs))

    def mean_life(self) -> float:
        """The integral of R, on panels in ln t that are halved until two rules agree."""
        area = self._works * self._runs
        if area[-1] > 1e-12 * area.max():
            return math.inf
        if not area.any():
            return 0.0
        first = max(0, int(np.argmax(self._fails * self._runs > 1e-11 * area.max())) - 1)
        last = int(np.flatnonzero(area > 1e-14 * area.max())[-1])
        total, starts, width = float(area[first]), np.log(self._runs[first : last + 1]), math.log(10)
        while len(starts):
            runs = np.exp(starts[:, None] + width * _POINTS)
            values = width * runs * self.chances(runs.ravel())[0].reshape(runs.shape)
            fine = values @ _FINE
            rough = (np.abs(fine - values[:, ::2] @ _COARSE) > 1e-9 * area.max()) & (
                width > 1e-9 and len(starts) < 2000
            )
            total, width = total + float(fine[~rough].sum()), width / 2
            starts = np.concatenate([starts[rough], starts[rough] + width])
        return total

    def longest_run(self, target: float) -> float:
        """The longest run that keeps the reliability at the target; inf if every run does."""

        def meets(works: Floats, fails: Floats) -> np.ndarray:
            return fails <= 1 - target if target > 0.5 else works >= target

        met = meets(self._works, self._fails)
        if met.all() or not met[0]:
            return math.inf if met[0] else 0.0
        first_out = int(np.argmin(met))
        return edge(lambda runs: meets(*self.chances(runs)), self._runs[first_out - 1], self._runs[first_out])
