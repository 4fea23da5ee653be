"""Readings of one parameter, and the steps between them.

Wear is counted from the limit: it is negative while an item is sound, and it rises, whichever way the values go.
"""

from __future__ import annotations

from dataclasses import dataclass, fields, replace

import numpy as np

from locotool.core.arrays import Bools, Floats, Ints

_ROUND_FIGURES = np.array([10, 5, 2.5, 2, 1])
_SHARE_ON_THE_GRID = 0.8


@dataclass(frozen=True, eq=False)
class Readings:
    """By item, and then in the order in which they were taken."""

    item: Ints
    at: Floats
    wear: Floats
    renewed: Bools  # the first reading after a renewal

    @property
    def opens_item(self) -> Bools:
        return np.diff(self.item, prepend=-1) != 0

    @property
    def closes_item(self) -> Bools:
        return np.roll(self.opens_item, -1)

    @property
    def opens_stretch(self) -> Bools:
        return self.opens_item | self.renewed

    @property
    def stretch(self) -> Ints:
        """A stretch is an item's readings from one renewal to the next."""
        return np.cumsum(self.opens_stretch) - 1

    @property
    def age(self) -> Floats:
        """The run since the first reading of the stretch."""
        return self.at - self.at[self.opens_stretch][self.stretch]

    def worst_last(self) -> Ints:
        """For each item its last reading; the worst, if it has several at that running and since a renewal."""
        point = np.cumsum(self.opens_stretch | (np.diff(self.at, prepend=0) != 0))
        return np.lexsort((self.wear, point))[self.closes_item]

    def only(self, kept: Bools) -> Readings:
        """The mark of a renewal passes from a reading that is left out to the next one."""
        stretch = self.stretch[kept]
        renewed = self.renewed[self.opens_stretch][stretch] & (np.diff(stretch, prepend=-1) != 0)
        return Readings(self.item[kept], self.at[kept], self.wear[kept], renewed)

    def renewed_at(self, rows: Bools) -> Readings:
        return replace(self, renewed=self.renewed | rows)


@dataclass(frozen=True, eq=False)
class WearSteps:
    """From each reading to the next of its stretch. Gains scale the noise where a curve has been straightened."""

    end: Ints  # the reading at which it ends
    stretch: Ints
    age: Floats  # at its start, and so is the wear
    wear: Floats
    run: Floats
    rise: Floats
    gain_before: Floats
    gain_after: Floats
    wander_gain: Floats

    @classmethod
    def of(cls, readings: Readings) -> WearSteps:
        end = np.flatnonzero(~readings.opens_stretch)
        run, rise = (each[end] - each[end - 1] for each in (readings.at, readings.wear))
        age, wear = readings.age[end - 1], readings.wear[end - 1]
        return cls(end, readings.stretch[end], age, wear, run, rise, *np.ones((3, len(end))))

    def __len__(self) -> int:
        return len(self.end)

    def only(self, kept: Bools) -> WearSteps:
        return WearSteps(*(getattr(self, field.name)[kept] for field in fields(self)))

    def distrusted(self, which: Bools) -> WearSteps:
        """With so much wander in those steps that they tell nothing of a rate."""
        return replace(self, wander_gain=np.where(which, 1e4, self.wander_gain))

    def thinned(self, most: int) -> WearSteps:
        """About so many steps, in whole stretches. The golden ratio falls in with no pattern of the fleet."""
        if len(self) <= most:
            return self
        rank = np.cumsum(np.diff(self.stretch, prepend=self.stretch[0]) != 0)
        few = self.only(rank * 0.6180339887 % 1 < most / len(self))
        return few if few.run.any() else self

    def resolution(self) -> float:
        """What the readings are rounded to: the largest round figure of which most changes are multiples."""
        sizes = np.abs(self.rise[self.rise != 0])
        if not len(sizes):
            return 0.0
        sizes = sizes[:: 1 + len(sizes) // 2000]
        small = float(np.quantile(sizes, 0.25, method="lower"))
        for unit in np.outer(10.0 ** (np.floor(np.log10(small)) - np.arange(4)), _ROUND_FIGURES).ravel():
            multiples = sizes / unit
            if np.mean(np.abs(multiples - np.maximum(multiples.round(), 1)) < 1e-6) >= _SHARE_ON_THE_GRID:
                return float(unit)
        return 0.0
