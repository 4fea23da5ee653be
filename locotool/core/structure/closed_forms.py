"""Series, parallel and voting groups of independent inputs.

Arrays run over inputs, then over groups of one shape, then over cases. A probability and its complement are each
a sum of positive terms, never a difference, so 1e-21 keeps its digits.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from locotool.core.arrays import Floats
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

    def effects(self, p: Floats, q: Floats) -> tuple[Floats, Floats]:
        """For each input: the probability that it decides the outcome, and that the group fails though it works."""
        hit, miss = (q, p) if self._counts_failures else (p, q)
        if not self.is_plain:
            return self._voting_effects(hit, miss)
        before, after = _before(np.multiply, miss), _before(np.multiply, miss[::-1])[::-1]
        if not self._counts_failures:
            return before * after, np.zeros(p.shape)
        return before * after, _before(np.add, q * before) + before * _before(np.add, (q * after)[::-1])[::-1]

    @property
    def _counts_failures(self) -> bool:
        return self.of - self.need + 1 <= self.need

    @property
    def _enough(self) -> int:
        """The hits that settle the outcome: failures or successes, whichever are fewer."""
        return min(self.need, self.of - self.need + 1)

    def _voting_effects(self, hit: Floats, miss: Floats) -> tuple[Floats, Floats]:
        tree, hits = tally_tree(hit, miss, self._enough), np.arange(self._enough + 1)
        hangs_on_it = hits == self._enough - 1
        fails_anyway = hits == self._enough if self._counts_failures else hits < self._enough - 1
        decides, fails = (expected_of_the_others(tree, event)[: self.of] for event in (hangs_on_it, fails_anyway))
        return decides, fails


def _before(operation: np.ufunc, values: Floats) -> Floats:
    """The running sum or product of all that come before each entry."""
    result = np.empty_like(values)
    result[0] = operation.identity
    operation.accumulate(values[:-1], out=result[1:])
    return result
