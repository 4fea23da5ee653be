"""Names for arrays, and the index arithmetic that several methods share."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]


def ranges(first: Ints, last: Ints) -> tuple[Ints, Ints]:
    """All of first[i]..last[i], end to end, each with the i that it belongs to."""
    sizes = last - first + 1
    owner = np.repeat(np.arange(len(sizes)), sizes)
    return owner, np.arange(len(owner)) - (np.cumsum(sizes) - sizes - first)[owner]


def distinct(numbers: Ints) -> Ints:
    """In order. For this, np.unique would load numpy.ma, which is slow."""
    ordered = np.sort(numbers)
    return np.concatenate([ordered[:1], ordered[1:][np.diff(ordered) > 0]])


def efficient(cost: Floats, loss: Floats) -> Ints:
    """The points that no other beats on both counts, cheapest first."""
    order = np.lexsort((loss, cost))
    ranked = loss[order]
    return order[np.concatenate([[True], ranked[1:] < np.minimum.accumulate(ranked)[:-1]])[: len(order)]]


def first_where(holds: Callable[[Ints, Ints], Bools], low: Ints, high: Ints) -> Ints:
    """For each item, the least number from low to high at which a condition holds; high if none below."""
    low, high = low.copy(), high.copy()
    unsettled = np.arange(len(low))
    while len(unsettled := unsettled[low[unsettled] < high[unsettled]]):
        middle = (low[unsettled] + high[unsettled]) // 2
        met = holds(unsettled, middle)
        high[unsettled[met]], low[unsettled[~met]] = middle[met], middle[~met] + 1
    return low


def cubic(values: Floats, position: Floats) -> Floats:
    """Between the entries of a lattice, by the cubic through the four nearest."""
    index = np.clip(position.astype(np.int64), 1, len(values) - 3)
    t, (a, b, c, d) = position - index, (values[index + offset] for offset in (-1, 0, 1, 2))
    return b + t * (c - b) + t * (t - 1) * ((2 - t) * (a - 2 * b + c) + (1 + t) * (b - 2 * c + d)) / 6
