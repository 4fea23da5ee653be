"""The period at which a loss is least. Both commands, and all their models, come through here."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from locotool.core.arrays import Floats
from locotool.core.search import Curve, between, edge, grid_around, minimise, up_to_first_peak


@dataclass(frozen=True, eq=False)
class BestPeriod:
    period: float  # inf for never servicing
    loss: float
    loss_if_never: float
    grid: Floats  # the periods that count, with the best among them
    open_ended: bool  # no resource ends the grid

    def near(self, curve: Curve, level: float) -> tuple[float, float]:
        """The periods around the best whose loss is at most the level; inf where they have no end."""
        grid = self.grid
        within = curve(grid) <= level
        place = min(int(np.searchsorted(grid, self.period)), len(grid) - 1)
        if not within[place]:
            return math.inf, math.inf
        below, above = np.flatnonzero(~within[:place]), place + np.flatnonzero(~within[place:])

        def crossing(inside: int, outside: int) -> float:
            return edge(lambda periods: curve(periods) <= level, grid[inside], grid[outside])

        first = crossing(below[-1] + 1, below[-1]) if len(below) else 0.0
        return first, crossing(above[0] - 1, above[0]) if len(above) else math.inf if self.open_ended else grid[-1]


def best_period(curve: Curve, landmarks: Floats, resource: float, *, first_only: bool = False) -> BestPeriod:
    """`curve` must also answer for inf. With `first_only`, what lies past its first peak is left out."""
    grid, never = grid_around(landmarks, resource), float(curve(np.array([math.inf]))[0])
    never = math.inf if math.isnan(never) else never
    if first_only and (start := up_to_first_peak(curve, grid)) is not None:
        grid, never = start, math.inf
    found = minimise(curve, grid, never if resource == math.inf else math.inf)
    if found.at < math.inf:
        grid = np.concatenate([between(grid, 0, found.at), grid[grid > found.at * (1 + 1e-7)]])
    return BestPeriod(found.at, found.value, never, grid, grid[-1] < resource)
