"""The best mix of upgrades and copies for a budget, or the cheapest that meets a target.

Each module's efficient plans are listed, from the elements up. Modules in series at the top are then a knapsack
in -ln R. Whatever is too large to list is left to a branch and bound.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from locotool.core.allocation.knapsack import ROUNDING, Choice, best_choice
from locotool.core.allocation.ladders import Ladders
from locotool.core.arrays import Floats
from locotool.core.structure.closed_forms import AtLeast
from locotool.core.structure.diagram import DecisionDiagram
from locotool.core.structure.fronts import Combiner, Front
from locotool.core.structure.plan_search import PlanSearch
from locotool.core.structure.system import Module, System, shortfall


@dataclass(frozen=True, eq=False)
class Options:
    """What one element could be. The first is what it is now, at no cost."""

    cost: Floats
    p: Floats
    q: Floats


@dataclass(frozen=True)
class Plan:
    option: list[int]  # for each element
    gap: float  # no plan is more reliable (for a target: cheaper) by more than this share


def best_plan(system: System, options: Sequence[Options], *, budget: float | None, target: float = 1.0) -> Plan:
    """With no budget, the target must be within reach."""
    limit = math.inf if budget is None else budget * (1 + ROUNDING)
    allowed = -math.log(target) * (1 + 1e-13) + 2e-16 if budget is None else None
    fronts = {
        element: Front.of(each.cost, each.p, each.q, [(element, np.arange(len(each.cost)))], limit)
        for element, each in enumerate(options)
    }
    top, factors = _top_series(system)
    combiner = Combiner(limit)
    for node, (form, inputs) in enumerate(system.modules, system.elements):
        ready = node not in top and node != system.root and all(each in fronts for each in inputs)
        if ready and (front := combiner.front(form, [fronts[each] for each in inputs])):
            fronts[node] = front
    if all(node in fronts for node in factors):
        items = [fronts[node] for node in factors]
        choice = _in_series(items, budget, allowed)
    else:
        rest, items, kin = _what_is_left(system, fronts, combiner)
        choice = PlanSearch(rest, items, kin, limit, allowed).run()
    chosen = dict(
        pair for item, point in zip(items, choice.rungs.tolist(), strict=True) for pair in item.choices(point)
    )
    return Plan([chosen.get(element, 0) for element in range(system.elements)], choice.gap)


def _top_series(system: System) -> tuple[set[int], list[int]]:
    """The series groups at the top, and the nodes whose reliabilities they multiply."""
    top, factors, waiting = set(), [], [system.root]
    for node in waiting:
        form, inputs = system.modules[node - system.elements] if node >= system.elements else (None, [])
        if isinstance(form, AtLeast) and form.need == form.of:
            top.add(node)
            waiting += inputs
        else:
            factors.append(node)
    return top, factors


def _in_series(items: Sequence[Front], budget: float | None, allowed: float | None) -> Choice:
    sizes, everything = np.array([len(item) for item in items]), np.arange(len(items))
    first = np.cumsum(sizes) - sizes
    cost, loss = (
        np.concatenate([item.cost for item in items]),
        np.concatenate([shortfall(item.p, item.q) for item in items]),
    )
    ladders = Ladders(
        np.zeros_like(sizes),
        sizes - 1,
        lambda which, rungs: cost[first[which] + rungs],
        lambda which, rungs: loss[first[which] + rungs],
        np.ones(len(items), bool),
    )
    on_cost = budget is not None
    best = best_choice(ladders, budget or allowed or 0.0, on_cost=on_cost, exact_up_to=math.inf)
    spent, lost = (float(side(everything, best.rungs).sum()) for side in (ladders.cost, ladders.loss))
    if best.gap:
        return Choice(best.rungs, -math.expm1(-best.gap * lost) if on_cost else best.gap)
    # Of plans that are equally reliable take the cheapest, and of those equally dear the most reliable.
    tie = best_choice(ladders, lost * (1 + 1e-13) if on_cost else spent, on_cost=not on_cost, exact_up_to=0)
    side, now = (ladders.cost, spent) if on_cost else (ladders.loss, lost)
    return Choice(tie.rungs, 0.0) if side(everything, tie.rungs).sum() < now * (1 - 1e-12) else best


def _what_is_left(
    system: System, fronts: dict[int, Front], combiner: Combiner
) -> tuple[System, list[Front], list[int]]:
    """The modules that have no front, as a system of their own whose elements are fronts."""
    items: list[Front] = []
    kin, modules = list[int](), dict[int, tuple[AtLeast | DecisionDiagram, list[int | None], range]]()
    for node, (form, inputs) in enumerate(system.modules, system.elements):
        if node in fronts:
            continue
        places = [None if each in fronts else each for each in inputs]
        closed = [fronts[each] for each in inputs if each in fronts]
        if isinstance(form, AtLeast) and form.is_plain and closed:
            closed = combiner.merged(form, closed)
            places = [*[None] * len(closed), *(each for each in places if each is not None)]
            form = AtLeast(1 if form.need == 1 else len(places), len(places))
        eldest: dict[bytes, int] = {}
        own = range(len(items), len(items) + len(closed))
        for index, front in zip(own, closed, strict=True):
            kin.append(eldest.setdefault(front.likeness, index) if isinstance(form, AtLeast) else index)
        items += closed
        modules[node] = form, places, own
    number = {node: len(items) + index for index, node in enumerate(modules)}
    rest = []
    for form, places, own in modules.values():
        unused = iter(own)
        rest.append(Module(form, [next(unused) if each is None else number[each] for each in places]))
    return System(len(items), rest, number[system.root]), items, kin
