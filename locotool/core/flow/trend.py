"""Whether failures come faster with age: the Laplace test, and the power law."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import special

from locotool.core.arrays import Bools, Floats, Ints
from locotool.core.flow.fleet import Fleet
from locotool.core.laws import Weibull
from locotool.core.search import edge

_SHAPES = (0.005, 1000.0)  # beyond these there is no estimate worth the name
_FARTHEST = 1e40  # of a scale from the longest window, in times; an open region is cut off there


@dataclass(frozen=True, eq=False)
class Laplace:
    score: Floats  # above 0 where failures lean to the late side of their windows
    p: Floats


def laplace(fleet: Fleet, group: Ints, groups: int) -> Laplace:
    """For each group of failures, Σ(t - (a + b)/2) / √(Σ(b - a)²/12) and its two-sided p.

    A failure that ends its locomotive's record sets the window, and so is no evidence.
    """
    start, end = fleet.start[fleet.owner], fleet.end[fleet.owner]
    weight = fleet.count * (fleet.end_known[fleet.owner] | (fleet.at < end))
    lean = np.bincount(group, weight * (fleet.at - (start + end) / 2), groups)
    score = lean / np.sqrt(np.bincount(group, weight * (end - start) ** 2 / 12, groups))
    return Laplace(score, 2 * special.ndtr(-np.abs(score)))


class PowerLikelihood:
    """Of (t/scale)^shape as the mean number of failures by t, which is a Weibull's H(t).

    It is written for the shape and the `total` of failures expected in all the windows. These two are independent,
    where scale and shape are tied along a thin ridge, and the best total is simply the number seen.
    """

    def __init__(self, fleet: Fleet) -> None:
        count, watched = fleet.count[~fleet.on_start], fleet.watched > 0
        self.failures, self.longest = float(count.sum()), float(fleet.end.max())
        self._sum_of_logs = float(count @ np.log(fleet.at[~fleet.on_start] / self.longest))
        start, end = fleet.start[watched], fleet.end[watched]
        self._log_end, self._log_ratio = np.log(end / self.longest), np.maximum(np.log(start / end), -1e6)

    def of(self, total: float, shape: float) -> float:
        """The log-likelihood, but for a constant."""
        return float(
            self.failures * np.log(total * shape / self._shares(shape).sum()) + shape * self._sum_of_logs - total
        )

    def law(self, total: float, shape: float) -> Weibull:
        return Weibull(float(self.longest * (self._shares(shape).sum() / total) ** (1 / shape)), shape)

    def best(self) -> Weibull | None:
        if not self.failures or self._still_rises(np.array(_SHAPES)).tolist() != [True, False]:
            return None
        law = self.law(self.failures, edge(self._still_rises, *_SHAPES))
        return law if 0 < law.scale < np.inf else None

    def allows_steady_flow(self, best: Weibull, confidence: float) -> bool:
        """Whether the limits of the shape hold 1."""
        drop = self.of(self.failures, best.shape) - self.of(self.failures, 1.0)
        return bool(2 * drop <= special.ndtri((1 + confidence) / 2) ** 2)

    def edge(self, best: Weibull, confidence: float) -> Callable[[float], Weibull]:
        """For each angle, a law on the edge of the likelihood region."""
        from locotool.core.fitting.region import Region

        region = Region(self.of, (self.failures, best.shape), confidence)

        def law_at(angle: float) -> Weibull:
            total, shape = region.edge(angle)
            law = self.law(total, float(np.clip(shape, *_SHAPES)))
            return Weibull(float(np.clip(law.scale, self.longest / _FARTHEST, self.longest * _FARTHEST)), law.shape)

        return law_at

    def _shares(self, shape: float) -> Floats:
        """What each window expects, in proportion."""
        return np.exp(shape * self._log_end) * -np.expm1(shape * self._log_ratio)

    def _still_rises(self, shapes: Floats) -> Bools:
        slopes = []
        for shape in shapes.tolist():
            each = self._shares(shape)
            growth = each @ self._log_end - np.exp(shape * (self._log_end + self._log_ratio)) @ self._log_ratio
            slopes.append(1 / shape + self._sum_of_logs / self.failures - growth / each.sum())
        return np.array(slopes) > 0


def power_law(fleet: Fleet) -> Weibull | None:
    return PowerLikelihood(fleet).best()
