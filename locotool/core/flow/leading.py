"""The leading function: the mean number of failures of one locomotive, by its running.

Lawless and Nadeau's variance is Σᵢ Sᵢ², where Sᵢ sums (nᵢ - mean)/at_risk over the points so far at which locomotive
i was watched. It is built here from its increments, which needs no table of locomotives by points.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import special

from locotool.core.arrays import Floats, Ints
from locotool.core.flow.fleet import Fleet


@dataclass(frozen=True, eq=False)
class Leading:
    at: Floats
    at_risk: Ints
    mean: Floats
    se: Floats
    lower: Floats
    upper: Floats


def leading_function(fleet: Fleet, confidence: float) -> Leading:
    points, point_of_row = np.unique(fleet.at, return_inverse=True)
    size = len(points)
    # Where one locomotive fails on its start, all that start there are being watched.
    first = np.searchsorted(points, fleet.start, "right") - np.isin(fleet.start, fleet.at[fleet.on_start])
    past = np.searchsorted(points, fleet.end, "right")
    at_risk = np.cumsum(np.bincount(first, minlength=size + 1) - np.bincount(past, minlength=size + 1))[:size]
    failures = np.bincount(point_of_row, fleet.count, size)
    step = failures / at_risk
    drift = np.concatenate([[0.0], np.cumsum(step / at_risk)])

    cells, cell_of_row = np.unique(fleet.owner * size + point_of_row, return_inverse=True)
    (owner, point), own = np.divmod(cells, size), np.bincount(cell_of_row, fleet.count)
    share = own / at_risk[point]
    totals = np.bincount(owner, share, len(first))
    before = np.cumsum(share) - share - (np.cumsum(totals) - totals)[owner] - (drift[point] - drift[first[owner]])
    # All the Sᵢ sum to zero, so those being watched sum to minus those that have finished.
    watched = -np.cumsum(np.bincount(past, totals - (drift[past] - drift[first]), size + 1))[:size]
    crossed = (np.bincount(point, before * own, size) - step * watched) / at_risk
    squared = (np.bincount(point, own * own, size) - failures * step) / at_risk**2
    mean, variance = np.cumsum(step), np.cumsum(2 * crossed + squared)
    se = np.sqrt(np.where(variance > 1e-13 * np.maximum.accumulate(variance), variance, 0.0))
    spread = np.exp(special.ndtri((1 + confidence) / 2) * se / mean)
    return Leading(points, at_risk, mean, se, mean / spread, mean * spread)
