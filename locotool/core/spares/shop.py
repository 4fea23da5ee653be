"""A repair shop that mends only c parts at once: the number away is that of an M/M/c queue.

With the load a = rate × repair time, the chance of k away is proportional to the Poisson a^k/k! below c, and from
there on falls by the factor ρ = a/c with each part.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import special

from locotool.core.arrays import Bools, Floats, Ints
from locotool.core.spares.demand import DemandLaw, Held


def benches_needed(load: Floats) -> Floats:
    """The fewest with which the queue does not grow for ever."""
    return np.floor(load * (1 + 1e-12)) + 1


@dataclass(frozen=True)
class Shop(DemandLaw):
    load: Floats
    benches: Floats

    def __getitem__(self, parts: Ints | Bools) -> Shop:
        return Shop(self.load[parts], self.benches[parts])

    def mean_with(self, held: Held) -> Floats:
        return self.shortage(np.zeros(len(held)))

    def risk(self, held: Held) -> Floats:
        return (self._poisson(held + 1, self.benches - 1) + self._queued_beyond(held)) / self._total()

    def shortage(self, held: Held) -> Floats:
        in_work = self.load * self._poisson(held, self.benches - 2) - held * self._poisson(held + 1, self.benches - 1)
        lacking = np.maximum(self.benches - held - 1, 0) + 1 / (1 - self.load / self.benches)
        return (np.maximum(in_work, 0) + self._queued_beyond(held) * lacking) / self._total()

    def _total(self) -> Floats:
        return special.gammaincc(self.benches, self.load) + self._queued_beyond(np.zeros(len(self.load)))

    def _queued_beyond(self, held: Held) -> Floats:
        """The weight of all k above n at which every bench is taken."""
        use = self.load / self.benches
        at_c = np.exp(special.xlogy(self.benches, self.load) - self.load - special.gammaln(self.benches + 1))
        return at_c * use ** np.maximum(held + 1 - self.benches, 0) / (1 - use)

    def _poisson(self, first: Held, last: Floats) -> Floats:
        """The Poisson weight of first ≤ k ≤ last."""
        from_first = np.where(first > 0, special.gammainc(np.maximum(first, 1), self.load), 1)
        return np.where(first <= last, from_first - special.gammainc(np.maximum(last + 1, 1), self.load), 0)
