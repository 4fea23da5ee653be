"""What money can buy for each element: more copies of it, or copies of an upgrade."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from locotool.commands.reliability.model import SystemModel
from locotool.core.structure.common_causes import with_twins
from locotool.core.structure.plans import Options, best_plan
from locotool.core.structure.system import shortfall

_ENDLESS = 1_000_000  # copies


class Offer(NamedTuple):
    upgrade: str | None
    copies: int
    price: float | None  # of one more copy
    cost: float
    p: float = math.nan  # of all its copies together
    q: float = math.nan


class Offers:
    """The first offer for each element leaves it as it is. A plan holds the others that are taken, by element."""

    def __init__(self, model: SystemModel) -> None:
        self._model = model
        nodes, offers, *chances = zip(*_listed(model), strict=True)
        twins = np.array([offer.copies - 1.0 for offer in offers])
        first_p, first_q, new_p, new_q = np.array(chances)
        together_p, together_q = with_twins(first_p, first_q, new_p, new_q, twins, model.description.twin_share)
        _, endless_q = with_twins(first_p, first_q, new_p, new_q, _ENDLESS, model.description.twin_share)
        self._least_q = model.q.copy()
        for_sale = np.array([offer.price is not None for offer in offers])
        np.minimum.at(self._least_q, np.array(nodes)[for_sale], endless_q[for_sale])
        self._offers: list[list[Offer]] = [[] for _ in model.names]
        for node, offer, p, q in zip(nodes, offers, together_p.tolist(), together_q.tolist(), strict=True):
            self._offers[node].append(offer._replace(p=p, q=q))
        self._options = [Options(*np.array([offer[3:] for offer in each]).T) for each in self._offers]

    def best(self, budget: float | None, target: float) -> tuple[dict[int, Offer], float]:
        found = best_plan(self._model.system, self._options, budget=budget, target=target)
        return self._plan(found.option), found.gap

    def most_reliable(self) -> dict[int, Offer]:
        return self._plan([int(np.argmin(shortfall(options.p, options.q))) for options in self._options])

    def ceiling(self) -> float:
        """The reliability with any number of copies."""
        return self._model.system.chance(1 - self._least_q, self._least_q)[0]

    def outcome(self, plan: dict[int, Offer]) -> tuple[float, float, float]:
        """Reliability, unreliability and cost."""
        p, q = self._model.p.copy(), self._model.q.copy()
        for node, offer in plan.items():
            p[node], q[node] = offer.p, offer.q
        return *self._model.system.chance(p, q), float(f"{math.fsum(offer.cost for offer in plan.values()):.13g}")

    def _plan(self, taken: list[int]) -> dict[int, Offer]:
        return {node: self._offers[node][number] for node, number in enumerate(taken) if number}


def most_copies(model: SystemModel, node: int) -> int:
    return model.elements[node].max_copies or model.description.max_copies


def _listed(model: SystemModel) -> Iterator[tuple[int, Offer, float, float, float, float]]:
    """Each offer, with its element, and the chances of its first copy and of each further one, which is new."""
    upgrades = [(node, upgrade) for node in model.in_use for upgrade in model.elements[node].upgrades or []]
    chances = zip(*model.chances_of_new([node for node, _ in upgrades], [kind for _, kind in upgrades]), strict=True)
    in_use = set(model.in_use)
    for node, now_and_new in enumerate(zip(model.p, model.q, model.new_p, model.new_q, strict=True)):
        element = model.elements[node] if node in in_use else None
        yield node, Offer(None, 1, element.cost if element else None, 0.0), *now_and_new
        if element is None:
            continue
        if element.cost is not None:
            for copies in range(2, most_copies(model, node) + 1):
                yield node, Offer(None, copies, element.cost, (copies - 1) * element.cost), *now_and_new
        for number, upgrade in enumerate(element.upgrades or [], 1):
            name, price, (p, q) = upgrade.name or f"upgrade {number}", upgrade.cost or 0.0, next(chances)
            for copies in range(1, most_copies(model, node) + 1):
                yield node, Offer(name, copies, price, copies * price), p, q, p, q
