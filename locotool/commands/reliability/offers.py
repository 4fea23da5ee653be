"""What money can buy for each element: more copies of it, or copies of an upgrade."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from locotool.commands.reliability.model import SystemModel
from locotool.core.structure.plans import Options, best_plan, in_parallel
from locotool.core.structure.system import shortfall


class Offer(NamedTuple):
    upgrade: str | None
    copies: int
    cost: float
    p: float  # of all its copies together
    q: float


class Offers:
    """The first offer for each element leaves it as it is. A plan holds the others that are taken, by element."""

    def __init__(self, model: SystemModel) -> None:
        self._model = model
        upgrades = [upgrade for element in model.elements for upgrade in element.upgrades or []]
        chances = zip(*(side.tolist() for side in model.chances(upgrades)), strict=True)
        self._offers = list[list[Offer]]()
        for node, element in enumerate(model.elements):
            most = element.max_copies or model.description.max_copies
            present = range(1, 1 + (1 if element.cost is None else most))
            offers = [
                _offer(None, copies, (copies - 1) * (element.cost or 0), model.p[node], model.q[node])
                for copies in present
            ]
            for index, upgrade in enumerate(element.upgrades or [], 1):
                name, (p, q) = upgrade.name or f"upgrade {index}", next(chances)
                offers += [_offer(name, copies, copies * (upgrade.cost or 0), p, q) for copies in range(1, most + 1)]
            self._offers.append(offers if node in model.assembly.used else offers[:1])
        self._options = [Options(*np.array([offer[2:] for offer in offers]).T) for offers in self._offers]

    def best(self, budget: float | None, target: float) -> tuple[dict[int, Offer], float]:
        found = best_plan(self._model.system, self._options, budget=budget, target=target)
        return self._plan(found.option), found.gap

    def most_reliable(self) -> dict[int, Offer]:
        return self._plan([int(np.argmin(shortfall(options.p, options.q))) for options in self._options])

    def outcome(self, plan: dict[int, Offer]) -> tuple[float, float, float]:
        """Reliability, unreliability and cost."""
        p, q = self._model.p.copy(), self._model.q.copy()
        for node, offer in plan.items():
            p[node], q[node] = offer.p, offer.q
        return *self._model.system.chance(p, q), float(f"{math.fsum(offer.cost for offer in plan.values()):.13g}")

    def _plan(self, taken: list[int]) -> dict[int, Offer]:
        return {node: self._offers[node][number] for node, number in enumerate(taken) if number}


def _offer(upgrade: str | None, copies: int, cost: float, p: float, q: float) -> Offer:
    return Offer(upgrade, copies, cost, *map(float, in_parallel(*np.array([p, q, copies]))))
