"""The likeliest minimal cut sets, without listing the rest.

Modules share nothing, so a module's likeliest sets are made of its inputs' likeliest. A set's weight is
-Σ ln q: the lighter, the likelier.
"""

from __future__ import annotations

import heapq
from collections.abc import Iterator, Sequence
from itertools import count, islice
from operator import itemgetter
from typing import Any

import numpy as np

from locotool.core.arrays import Floats
from locotool.core.structure.closed_forms import AtLeast
from locotool.core.structure.diagram import FAILS, WORKS, DecisionDiagram
from locotool.core.structure.system import System

# The members are an element, or a tuple of members: nested, so that a long chain is not copied at each link.
Weighed = tuple[float, Any]
_NEVER = 1e4  # the weight of an element that cannot fail
_MOST_STEPS = 3_000_000


class TooManyCandidates(Exception):
    pass


def likeliest(system: System, q: Floats, most: int) -> list[list[int]]:
    weights = np.minimum(-np.log(q), _NEVER).tolist()
    found: dict[int, list[Weighed]] = {element: [(weight, element)] for element, weight in enumerate(weights)}
    for node, (form, inputs) in enumerate(system.modules, system.elements):
        lists = [found.pop(each) for each in inputs]
        best = [each[0][0] for each in lists]
        own = _of_vote(form, best) if isinstance(form, AtLeast) else _of_diagram(form, best)
        sets: list[Weighed] = []
        limit = np.inf
        for weight, members in islice(own, most):
            if weight >= limit:
                break
            sets += _combined([lists[member] for member in members], most)
            if len(sets) > 2 * most:
                sets = heapq.nsmallest(most, sets, key=itemgetter(0))
                limit = sets[-1][0]
        found[node] = heapq.nsmallest(most, sets, key=itemgetter(0))
    return [_flat(members) for _, members in found[system.root]]


def _combined(lists: Sequence[list[Weighed]], most: int) -> list[Weighed]:
    """The lightest ways to take one set from each list."""
    sets = lists[0]
    for other in lists[1:]:
        pairs = ((a + b, (one, two)) for rank, (a, one) in enumerate(sets, 1) for b, two in other[: most // rank])
        sets = heapq.nsmallest(most, pairs, key=itemgetter(0))
    return sets


def _of_vote(form: AtLeast, weights: list[float]) -> Iterator[tuple[float, Sequence[int]]]:
    """Each choice of enough inputs to fail, lightest first."""
    order = sorted(range(form.of), key=weights.__getitem__)
    size = form.of - form.need + 1
    first = tuple(range(size))
    waiting = [(sum(weights[order[rank]] for rank in first), first, size - 1)]
    while waiting:
        weight, ranks, moving = heapq.heappop(waiting)
        yield weight, [order[rank] for rank in ranks]
        # The member that moved last moves on, or stays for good while the one before it starts.
        for index in range(max(moving - 1, 0), moving + 1):
            rank = ranks[index] + 1
            if rank < (ranks[index + 1] if index + 1 < size else form.of):
                heavier = weight + weights[order[rank]] - weights[order[rank - 1]]
                heapq.heappush(waiting, (heavier, (*ranks[:index], rank, *ranks[index + 1 :]), index))


def _of_diagram(diagram: DecisionDiagram, weights: list[float]) -> Iterator[tuple[float, Sequence[int]]]:
    """Follow the lightest paths to failure. Each failed input has a shadow: where the path would be, had it
    worked. Once a shadow catches up with the path, that input made no difference and the set is not minimal.
    """
    to_go = np.zeros(diagram.size)
    to_go[WORKS] = np.inf
    for layer, nodes in diagram.layers():
        to_go[nodes] = np.minimum(to_go[diagram.if_works[nodes]], weights[layer] + to_go[diagram.if_fails[nodes]])
    level, good, bad = (each.tolist() for each in (diagram.level, diagram.if_works, diagram.if_fails))
    rest = to_go.tolist()
    # Among equals the latest goes first, which finishes a path before it opens another.
    turn = count(0, -1)
    waiting: list[tuple[float, int, float, int, tuple[int, ...], list[int]]] = [(0.0, 0, 0.0, diagram.root, (), [])]
    while waiting:
        _, _, weight, node, members, shadows = heapq.heappop(waiting)
        if node == FAILS:
            yield weight, members
            continue
        here = level[node]
        for branch, spent, failed in ((good, weight, ()), (bad, weight + weights[here], (here,))):
            onward = branch[node]
            if onward == WORKS:
                continue
            moved = [branch[shadow] if level[shadow] == here else shadow for shadow in shadows] + [good[node]] * len(
                failed
            )
            for index, shadow in enumerate(moved):
                while level[shadow] < level[onward]:
                    shadow = good[shadow]
                moved[index] = shadow
            if onward not in moved:
                if (step := next(turn)) < -_MOST_STEPS:
                    raise TooManyCandidates
                live = list({*moved} - {WORKS})
                heapq.heappush(waiting, (round(spent + rest[onward], 9), step, spent, onward, members + failed, live))


def _flat(members: Any) -> list[int]:
    flat, waiting = [], [members]
    while waiting:
        if isinstance(member := waiting.pop(), tuple):
            waiting += member
        else:
            flat.append(member)
    return flat
