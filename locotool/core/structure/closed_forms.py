"""Series, parallel and voting groups of independent inputs.

Arrays run over inputs, then over groups of one shape, then over cases. A probability and its complement are each
a sum of positive terms, never a difference, so 1e-21 keeps its digits.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from locotool.core.arrays import Bools, Floats
from locotool.core.structure.tallies import expected_of_the_others, tally_tree


class AtLeast(NamedTuple):
    need: int
    of: int

    @property
    def size(self) -> int:
        return self.of * self._enough

    @property
    def is_plain(self) -> bool:
        """Series or parallel."""
        return self._enough == 1

    def chances(self, p: Floats, q: Floats) -> tuple[Floats, Floats]:
        """The probabilities that the group works and that it fails."""
        hit, miss = (q, p) if self._counts_failures else (p, q)
        if self.is_plain:
            none = np.multiply.accumulate(miss)
            reached, missed = hit[0] + (hit[1:] * none[:-1]).sum(axis=0), none[-1]
        else:
            tally = tally_tree(hit, miss, self._enough)[-1][:, 0]
            reached, missed = tally[-1], tally[:-1].sum(axis=0)
        return (missed, reached) if self._counts_failures else (reached, missed)

    def decides(self, p: Floats, q: Floats) -> Floats:
        """For each input, the probability that it decides the outcome."""
        hit, miss = (q, p) if self._counts_failures else (p, q)
        if self.is_plain:
            return _before(np.multiply, miss) * _after(np.multiply, miss)
        return self._chance_of_the_others(hit, miss, np.arange(self._enough + 1) == self._enough - 1)

    def fails_anyway(self, p: Floats, q: Floats) -> Floats:
        """For each input, the probability that the group fails though it works."""
        if not self.is_plain:
            hits = np.arange(self._enough + 1)
            if self._counts_failures:
                return self._chance_of_the_others(q, p, hits == self._enough)
            return self._chance_of_the_others(p, q, hits < self._enough - 1)
        if not self._counts_failures:
            return np.zeros(p.shape)
        before, after = _before(np.multiply, p), _after(np.multiply, p)
        return _before(np.add, q * before) + before * _after(np.add, q * after)

    @property
    def _counts_failures(self) -> bool:
        return self.of - self.need + 1 <= self.need

    @property
    def _enough(self) -> int:
        """The hits that settle the outcome: failures or successes, whichever are fewer."""
        return min(self.need, self.of - self.need + 1)

    def _chance_of_the_others(self, hit: Floats, miss: Floats, counts: Bools) -> Floats:
        """For each input, the probability that the hits among the others come to one of these counts."""
        return expected_of_the_others(tally_tree(hit, miss, self._enough), counts)[: self.of]


def _before(operation: np.ufunc, values: Floats) -> Floats:
    """The running sum or product of all that come before each entry."""
    result = np.empty_like(values)
    result[0] = operation.identity
    operation.accumulate(values[:-1], out=result[1:])
    return result


def _after(operation: np.ufunc, values: Floats) -> Floats:
    return _before(operation, values[::-1])[::-1]
