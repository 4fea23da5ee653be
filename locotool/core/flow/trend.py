"""Whether failures come faster with age: the Laplace test, and the power law."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import special

from locotool.core.arrays import Bools, Floats, Ints
from locotool.core.flow.fleet import Fleet
from locotool.core.laws import Weibull
from locotool.core.search import edge

_SHAPES = (0.005, 1000.0)  # beyond these there is no estimate worth the name


@dataclass(frozen=True)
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


def power_law(fleet: Fleet) -> Weibull | None:
    """The most likely (t/scale)^shape for the mean number of failures by t. That is a Weibull's H(t)."""
    count, longest = fleet.count[~fleet.on_start], fleet.end.max()
    if not count.sum():
        return None
    mean_log = count @ np.log(fleet.at[~fleet.on_start] / longest) / count.sum()
    start, end = fleet.start[fleet.watched > 0], fleet.end[fleet.watched > 0]
    log_end, log_ratio = np.log(end / longest), np.maximum(np.log(start / end), -1e6)

    def expected(shape: float) -> Floats:
        return np.exp(shape * log_end) * -np.expm1(shape * log_ratio)

    def too_low(shapes: Floats) -> Bools:
        """Where the likelihood still rises."""
        slopes = []
        for shape in shapes.tolist():
            each = expected(shape)
            growth = each @ log_end - np.exp(shape * (log_end + log_ratio)) @ log_ratio
            slopes.append(1 / shape + mean_log - growth / each.sum())
        return np.array(slopes) > 0

    if too_low(np.array(_SHAPES)).tolist() != [True, False]:
        return None
    shape = edge(too_low, *_SHAPES)
    scale = float(longest * (expected(shape).sum() / count.sum()) ** (1 / shape))
    return Weibull(scale, shape) if 0 < scale < np.inf else None
