"""Series, parallel and voting groups of independent inputs.

Arrays run over inputs, then over groups of one shape, then over cases. A probability and its complement are each
a sum of positive terms, never a difference, so 1e-21 keeps its digits.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from locotool.core.arrays import Floats


@dataclass(frozen=True)
class AtLeast:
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
            tally = self._empty_tally(hit)
            for one, other in zip(hit, miss, strict=True):
                tally = _with_one_more(tally, one, other)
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

    def _empty_tally(self, hit: Floats) -> Floats:
        """The law of the number of hits; the last entry is "enough or more"."""
        tally = np.zeros((self._enough + 1, *hit.shape[1:]), hit.dtype)
        tally[0] = 1
        return tally

    def _voting_effects(self, hit: Floats, miss: Floats) -> tuple[Floats, Floats]:
        # Only every √n-th tally is kept on the way out, and the rest are redone on the way back.
        stride, kept, tally = math.isqrt(self.of) + 1, [], self._empty_tally(hit)
        for index in range(self.of):
            if index % stride == 0:
                kept.append(tally)
            tally = _with_one_more(tally, hit[index], miss[index])
        decides, fails, after = np.empty_like(hit), np.empty_like(hit), self._empty_tally(hit)
        for start in reversed(range(0, self.of, stride)):
            stop, befores = min(start + stride, self.of), [kept.pop()]
            for index in range(start, stop - 1):
                befores.append(_with_one_more(befores[-1], hit[index], miss[index]))
            for index in reversed(range(start, stop)):
                before = befores.pop()
                decides[index] = (before[:-1] * after[-2::-1]).sum(axis=0)
                if self._counts_failures:
                    fails[index] = (before * np.cumsum(after[::-1], axis=0)).sum(axis=0)
                else:
                    fails[index] = (before[:-2] * np.cumsum(after[:-2], axis=0)[::-1]).sum(axis=0)
                after = _with_one_more(after, hit[index], miss[index])
        return decides, fails


def _with_one_more(tally: Floats, hit: Floats, miss: Floats) -> Floats:
    result = tally * miss
    result[-1] = tally[-1]
    result[1:] += tally[:-1] * hit
    return result


def _before(operation: np.ufunc, values: Floats) -> Floats:
    """The running sum or product of all that come before each entry."""
    result = np.empty_like(values)
    result[0] = operation.identity
    operation.accumulate(values[:-1], out=result[1:])
    return result
