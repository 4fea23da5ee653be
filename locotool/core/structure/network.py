"""A two-terminal network as a decision diagram, built frontier by frontier.

Links are decided one at a time. All that the rest needs to know of the links behind is which of the junctions
still in play are joined to each other and to the two ends, so states that agree on that are one node.
"""

from __future__ import annotations

import heapq
from collections import Counter, defaultdict

import numpy as np
from numpy.typing import NDArray

from locotool.core.arrays import Ints
from locotool.core.structure.diagram import FAILS, WORKS, DecisionDiagram
from locotool.core.structure.graph import MOST_NODES, Network, TooTangled

# A state has a slot for each junction in play. It holds the name of that junction's group: one of the
# first two, or else the group's first slot plus _OWN.
_SOURCE, _SINK, _FREE, _OWN = 0, 1, 2, 3
_MOST_SLOTS = 248
States = NDArray[np.uint8]


def reached_from(network: Network) -> list[int]:
    """The junctions that are joined to the source, nearest first."""
    return _by_distance(_neighbours(network), network.source)


def link_order(network: Network) -> list[int]:
    """The links of a connected network, in the order that keeps the frontier narrowest."""
    neighbours, reached = _neighbours(network), reached_from(network)
    starts = [network.source, reached[-1], _by_distance(neighbours, reached[-1])[-1]]
    starts += reached[:: 1 + len(reached) // 8] * (len(reached) < 1000)
    sweeps = [sweep(neighbours, start) for start in dict.fromkeys(starts) for sweep in (_by_distance, _by_least_growth)]
    orders = []
    for sweep in sweeps:
        rank = {junction: place for place, junction in enumerate(sweep)}
        ends = {link: sorted((rank[a], rank[b])) for link, (a, b) in enumerate(network.links)}
        orders += [sorted(ends, key=lambda link: ends[link]), sorted(ends, key=lambda link: ends[link][::-1])]
    return min(orders, key=lambda order: sum(3.0 ** min(width, 600) for width in _widths(network, order)))


def network_diagram(network: Network, order: list[int]) -> DecisionDiagram:
    """The diagram whose inputs are the links in this order."""
    left = Counter(junction for link in order for junction in network.links[link])
    width = -(-max(_widths(network, order), default=1) // 8) * 8
    if width > _MOST_SLOTS:
        raise TooTangled
    states, free, slots = np.full((1, width), _FREE, np.uint8), list(range(width)), dict[int, int]()
    groups = {network.source: _SOURCE, network.sink: _SINK}
    layers, nodes = [], 0
    for link in order:
        for junction in network.links[link]:
            if junction not in slots:
                slots[junction] = heapq.heappop(free)
                states[:, slots[junction]] = groups.get(junction, slots[junction] + _OWN)
        one, other = (states[:, slots[junction], None] for junction in network.links[link])
        kept, dropped = np.minimum(one, other), np.maximum(one, other)
        outcome = np.full(2 * len(states), -1)
        outcome[np.flatnonzero((kept == _SOURCE) & (dropped == _SINK))] = WORKS
        states = np.concatenate([np.where(states == dropped, kept, states), states])
        for junction in network.links[link]:
            left[junction] -= 1
            if not left[junction]:
                outcome[_leave(states, slots[junction]) & (outcome < 0)] = FAILS
                heapq.heappush(free, slots[junction])
        undecided = outcome < 0
        states, which = _distinct(states[undecided])
        outcome[undecided] = which + 2
        layers.append(outcome)
        if (nodes := nodes + len(states)) > MOST_NODES:
            raise TooTangled
    return _reduced(layers, len(states))


def _leave(states: States, slot: int) -> NDArray[np.bool_]:
    """Free a slot. True where it was the last way on from the source or to the sink."""
    group = states[:, slot].copy()
    states[:, slot] = _FREE
    mates = states == group[:, None]
    renamed = mates & (group == slot + _OWN)[:, None]
    np.copyto(states, (mates.argmax(axis=1) + _OWN).astype(np.uint8)[:, None], where=renamed)
    return (group <= _SINK) & ~mates.any(axis=1)


def _distinct(states: States) -> tuple[States, Ints]:
    words = states.view(np.uint64)
    order = np.lexsort(words.T)
    fresh = np.ones(len(order), bool)
    fresh[1:] = (words[order[1:]] != words[order[:-1]]).any(axis=1)
    which = np.empty(len(order), np.int64)
    which[order] = np.cumsum(fresh) - 1
    return states[order[fresh]], which


def _reduced(layers: list[Ints], unfinished: int) -> DecisionDiagram:
    """Number the nodes from the last link up, merging those with the same branches."""
    ends = np.array([FAILS, WORKS])
    levels, goods, bads = [np.full(2, len(layers))], [ends], [ends]
    below, count = np.full(unfinished, FAILS), 2
    for level in reversed(range(len(layers))):
        good, bad = np.concatenate([ends, below])[layers[level]].reshape(2, -1)
        asks = good != bad
        pairs, which = np.unique(good[asks] * count + bad[asks], return_inverse=True)
        below = good
        below[asks] = count + which
        levels.append(np.full(len(pairs), level))
        goods.append(pairs // count)
        bads.append(pairs % count)
        count += len(pairs)
    return DecisionDiagram(
        len(layers), np.concatenate(levels), np.concatenate(goods), np.concatenate(bads), int(below[0])
    )


def _widths(network: Network, order: list[int]) -> list[int]:
    last = {junction: link for link in order for junction in network.links[link]}
    in_play, widths = set[int](), []
    for link in order:
        in_play.update(network.links[link])
        widths.append(len(in_play))
        in_play.difference_update(junction for junction in network.links[link] if last[junction] == link)
    return widths


def _neighbours(network: Network) -> dict[int, list[int]]:
    neighbours = defaultdict(list)
    for one, other in network.links:
        neighbours[one].append(other)
        neighbours[other].append(one)
    return neighbours


def _by_distance(neighbours: dict[int, list[int]], start: int) -> list[int]:
    order, seen = [start], {start}
    for junction in order:
        fresh = [each for each in dict.fromkeys(neighbours[junction]) if each not in seen]
        order += fresh
        seen.update(fresh)
    return order


def _by_least_growth(neighbours: dict[int, list[int]], start: int) -> list[int]:
    """Next comes the junction that opens the fewest links and closes the most."""
    placed, behind = dict[int, None](), Counter[int]()
    waiting = [(0, 0, start)]
    while waiting:
        junction = heapq.heappop(waiting)[2]
        if junction not in placed:
            placed[junction] = None
            for each in neighbours[junction]:
                behind[each] += 1
                heapq.heappush(waiting, (len(neighbours[each]) - 2 * behind[each], len(placed), each))
    return list(placed)
