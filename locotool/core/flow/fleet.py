"""A fleet's failures over the windows in which its locomotives were watched: how often, and where."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy  # it loads `special` on first use, which a system from a journal never needs

from locotool.core.arrays import Bools, Floats, Ints

# A point this close to an edge, in widths, is on it: 0.3/0.1 is not quite 3.
_ON_THE_EDGE = 1e-9


@dataclass(frozen=True, eq=False)
class Rates:
    """Of several groups of failures. NaN where nothing was watched."""

    failures: Floats
    exposure: Floats
    rate: Floats
    lower: Floats
    upper: Floats


@dataclass(frozen=True, eq=False)
class Bins:
    edges: Floats
    rates: Rates  # in each (from, to]


@dataclass(frozen=True, eq=False)
class Fleet:
    start: Floats  # of each window, as an age
    end: Floats
    end_known: Bools
    owner: Ints  # for each failure row, its window
    at: Floats
    count: Floats

    @cached_property
    def watched(self) -> Floats:
        return self.end - self.start

    @cached_property
    def exposure(self) -> float:
        return float(self.watched.sum())

    @cached_property
    def failures(self) -> float:
        return float(self.count.sum())

    @property
    def rate(self) -> float:
        return self.failures / self.exposure

    @cached_property
    def failures_of_each(self) -> Floats:
        return np.bincount(self.owner, self.count, len(self.start)).astype(float)

    @cached_property
    def on_start(self) -> Bools:
        return self.at == self.start[self.owner]

    def bin_range(self, width: float) -> tuple[int, int]:
        """The number of the first bin, counted from 0, and how many there are."""
        first = math.floor(self.start.min() / width + _ON_THE_EDGE)
        return first, max(1, math.ceil(self.end.max() / width - _ON_THE_EDGE) - first)

    def round_width(self) -> float:
        tenth = (self.end.max() - self.start.min()) / 10
        widths = np.array([1, 2, 2.5, 5, 10]) * 10.0 ** math.floor(math.log10(tenth))
        return float(widths[np.argmin(np.abs(np.log(widths / tenth)))])

    def bins(self, width: float, confidence: float) -> Bins:
        first, size = self.bin_range(width)

        def covered(points: Floats) -> tuple[Ints, Floats]:
            whole = np.floor(points / width + _ON_THE_EDGE)
            index = (whole - first).astype(np.int64)
            past = len(points) - np.cumsum(np.bincount(index, minlength=size))
            return past[:size], np.bincount(index, points - whole * width, size)[:size].astype(float)

        (ended, end_part), (begun, start_part) = covered(self.end), covered(self.start)
        exposure = (ended - begun) * width + (end_part - start_part)
        # A failure on the start itself belongs with the running that follows it.
        index = np.where(
            self.on_start, np.floor(self.at / width + _ON_THE_EDGE), np.ceil(self.at / width - _ON_THE_EDGE) - 1
        )
        failures = np.bincount(np.clip(index - first, 0, size - 1).astype(np.int64), self.count, size)
        edges = np.array([float(f"{width * (first + edge):.14g}") for edge in range(size + 1)])
        exposure = np.where(exposure > _ON_THE_EDGE * width, exposure, 0.0)
        return Bins(edges, rates(failures.astype(float), exposure, confidence))

    def dispersion(self, horizon: float) -> float:
        """The variance-to-mean ratio of the counts in whole horizons, cut from each start; 1 with under ten."""
        windows = np.floor(self.watched / horizon + _ON_THE_EDGE)
        index = np.maximum(np.ceil((self.at - self.start[self.owner]) / horizon - _ON_THE_EDGE) - 1, 0)
        inside, size = index < windows[self.owner], windows.sum()
        if size < 10 or not inside.any():
            return 1.0
        which = np.unique(((np.cumsum(windows) - windows)[self.owner] + index)[inside], return_inverse=True)[1]
        counts = np.bincount(which, self.count[inside])
        return float(max(counts @ counts - counts.sum() ** 2 / size, 0) / (size - 1) / (counts.sum() / size))


def rates(failures: Floats, exposure: Floats, confidence: float) -> Rates:
    """With the exact two-sided limits of a Poisson rate: chi-square, written as the gamma law."""
    tail = (1 - confidence) / 2
    lower = np.where(failures > 0, scipy.special.gammaincinv(np.maximum(failures, 1), tail), 0.0)
    upper, watched = scipy.special.gammainccinv(failures + 1, tail), np.where(exposure > 0, exposure, np.nan)
    return Rates(failures, exposure, failures / watched, lower / watched, upper / watched)


def outliers(failures: Floats, expected: Floats, confidence: float) -> Bools:
    """Locomotives with more of the failures than their share of those expected explains.

    The binomial tail is multiplied by the number compared, so that a sound fleet shows none with this confidence.
    """
    share = np.minimum(expected / expected.sum(), 1)
    tail = scipy.special.betainc(np.maximum(failures, 1), failures.sum() - failures + 1, share)
    return (failures > 0) & (expected > 0) & (tail * np.count_nonzero(expected) < 1 - confidence)
