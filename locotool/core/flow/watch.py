"""When each locomotive was watched, and how much it ran then.

The axis is that of the log: days, or readings. A locomotive has one or more pieces on it, and runs evenly through each.
What lies between its pieces is neither exposure nor age.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from locotool.core.arrays import Bools, Floats, Ints, ranges


@dataclass(frozen=True, eq=False)
class Watch:
    """The pieces are in order of locomotive and start. Every locomotive has one, if only an empty one."""

    owner: Ints
    start: Floats
    end: Floats
    # The pace is `run` in every `span` of the axis. They are kept apart, so that a whole month gives its run exactly.
    run: Floats
    span: Floats

    @classmethod
    def evenly(cls, owner: Ints, start: Floats, end: Floats, pace: float = 1.0) -> Watch:
        return cls(owner, start, end, np.full(len(owner), pace), np.ones(len(owner)))

    @cached_property
    def first(self) -> Ints:
        """Each locomotive's first piece."""
        return np.flatnonzero(np.diff(self.owner, prepend=-1))

    @cached_property
    def last(self) -> Ints:
        return np.append(self.first[1:], len(self.owner)) - 1

    @cached_property
    def exposure(self) -> Floats:
        return (self.end - self.start) * self.run / self.span

    @property
    def exposure_of_each(self) -> Floats:
        return np.add.reduceat(self.exposure, self.first)

    @property
    def length(self) -> float:
        """Of all the pieces in which something ran."""
        return float((self.end - self.start)[self.exposure > 0].sum())

    @property
    def extent(self) -> tuple[float, float]:
        ran = self.exposure > 0
        return float(self.start[ran].min()), float(self.end[ran].max())

    @cached_property
    def bounds(self) -> tuple[Floats, Floats]:
        """Where each locomotive's watch begins and ends. Its empty pieces may lie outside that."""
        filled = self.end > self.start
        start = np.minimum.reduceat(np.where(filled, self.start, self.start[self.last][self.owner]), self.first)
        return start, np.maximum.reduceat(np.where(filled, self.end, start[self.owner]), self.first)

    def piece_at(self, owner: Ints, point: Floats) -> Ints:
        """The locomotive's last piece that has begun by then, or else its first."""
        if len(self.first) == len(self.owner):
            return owner
        begun = np.searchsorted(paired(self.owner, self.start), paired(owner, point), "right")
        return np.maximum(begun - 1, self.first[owner])

    def holds(self, owner: Ints, point: Floats) -> Bools:
        piece = self.piece_at(owner, point)
        nearest = np.clip(point, self.start[piece], self.end[piece])
        # A change of unit may move a point on the edge by its last digit.
        return (np.abs(point - nearest) <= 1e-12 * point) & (self.run > 0)[piece]

    def age(self, owner: Ints, point: Floats) -> Floats:
        """What the locomotive has run by then."""
        before = np.cumsum(self.exposure) - self.exposure
        before -= before[self.first][self.owner]
        piece = self.piece_at(owner, point)
        start = self.start[piece]
        return before[piece] + (np.clip(point, start, self.end[piece]) - start) * self.run[piece] / self.span[piece]

    def within(self, low: Floats | float, high: Floats | float) -> Watch:
        """A limit is one for all, or each locomotive's own. An infinite one on the wrong side leaves nothing."""
        low, high = (np.broadcast_to(limit, len(self.first))[self.owner] for limit in (low, high))
        start = np.clip(low, self.start, self.end)
        return replace(self, start=start, end=np.clip(high, start, self.end))

    def from_zero(self) -> Watch:
        """For readings, which show the age that a locomotive had before it was watched."""
        start = self.start.copy()
        start[self.first] = 0.0
        return replace(self, start=start)

    def at_pace(self, owner: Ints, start: Floats, end: Floats, run: Floats) -> Watch:
        """What these pieces share with others, such as months, that each have a run of their own."""
        other, own = ranges(self.first[owner], self.last[owner])
        low, high = np.maximum(start[other], self.start[own]), np.minimum(end[other], self.end[own])
        other, low, high = other[low < high], low[low < high], high[low < high]
        idle = np.flatnonzero(np.bincount(owner[other], minlength=len(self.first)) == 0)
        nothing, day = np.zeros(len(idle)), np.full(len(idle), end.max())
        owners, starts = np.append(owner[other], idle), np.append(low, day)
        order = np.lexsort((starts, owners))
        return Watch(
            owners[order],
            starts[order],
            np.append(high, day)[order],
            np.append(run[other], nothing)[order],
            np.append((end - start)[other], nothing + 1)[order],
        )


def paired(owner: Ints, point: Floats) -> NDArray[np.complex128]:
    """Complex numbers sort by one part and then by the other, so one search serves every locomotive."""
    pairs = owner.astype(np.complex128)
    pairs.imag = point
    return pairs
