"""The law of the number of hits among independent inputs, built by joining them in pairs, then pairs of pairs.

A tally runs over the number of hits, and its last entry may stand for "enough or more". Every step is a sum of
positive terms, so a tiny probability keeps its digits, as it would not with a Fourier transform.
"""

from __future__ import annotations

import numpy as np

from locotool.core.arrays import Floats

_SHORT = 64  # entries; longer tallies are convolved one by one, and shorter ones all at once


def tally_tree(hit: Floats, miss: Floats, enough: int) -> list[Floats]:
    """Tallies over hits, then nodes, then cases: first of each input, and last of all together."""
    tree = [np.stack([miss, hit])]
    while tree[-1].shape[1] > 1:
        if tree[-1].shape[1] % 2:
            never_hits = np.zeros_like(tree[-1][:, :1])
            never_hits[0] = 1
            tree[-1] = np.concatenate([tree[-1], never_hits], axis=1)
        joined = _convolved(tree[-1][:, ::2], tree[-1][:, 1::2])
        if len(joined) > enough + 1:
            joined[enough] = joined[enough:].sum(axis=0)
        tree.append(joined[: enough + 1])
    return tree


def expected_of_the_others(tree: list[Floats], values: np.ndarray) -> Floats:
    """For each input, the mean of `values` at the number of hits among all the other inputs."""
    # Down the tree: for each node, the mean value given each number of hits inside it.
    given = np.ones_like(tree[-1]) * values.reshape(-1, *[1] * (tree[-1].ndim - 1))
    for tallies in reversed(tree[:-1]):
        length, nodes = tallies.shape[:2]
        hits = np.minimum(np.arange(2 * length - 1), len(given) - 1)
        of_parent, of_sibling = given[hits][:, np.arange(nodes) // 2], tallies[::-1, np.arange(nodes) ^ 1]
        given = _convolved(of_parent, of_sibling)[length - 1 : 2 * length - 1]
    return given[0]


def _convolved(first: Floats, second: Floats) -> Floats:
    """Along the first axis."""
    result = np.zeros((len(first) + len(second) - 1, *first.shape[1:]), first.dtype)
    if len(second) <= _SHORT:
        for shift, weight in enumerate(second):
            result[shift : shift + len(first)] += first * weight
        return result
    for place in np.ndindex(first.shape[1:]):
        # Most of a long tally has underflowed to zero.
        (start, one), (shift, other) = _without_zero_ends(first[:, *place]), _without_zero_ends(second[:, *place])
        product = np.convolve(one, other)
        result[start + shift : start + shift + len(product), *place] = product
    return result


def _without_zero_ends(values: Floats) -> tuple[int, Floats]:
    kept = np.flatnonzero(values)
    return (int(kept[0]), values[kept[0] : kept[-1] + 1]) if len(kept) else (0, values[:1])
