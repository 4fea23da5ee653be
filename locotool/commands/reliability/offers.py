"""What money can buy for each element: more copies of it, or copies of an upgrade."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from locotool.commands.reliability.model import Model
from locotool.core.structure.plans import Options, best_plan, in_parallel
from locotool.core.structure.system import shortfall
from locotool.report import Detail, Field


class _Offer(NamedTuple):
    upgrade: str | None
    copies: int
    cost: float
    p: float  # of one copy
    q: float


class Offers:
    """A plan is the number of the offer taken for each element; 0 leaves it as it is."""

    def __init__(self, model: Model) -> None:
        self._model = model
        upgrades = [upgrade for element in model.elements for upgrade in element.upgrades or []]
        chances = zip(*(side.tolist() for side in model.chances(upgrades)), strict=True)
        self._offers, self._options = list[list[_Offer]](), list[Options]()
        for node, element in enumerate(model.elements):
            most = element.max_copies or model.description.max_copies
            present = range(1, 1 + (1 if element.cost is None else most))
            offers = [
                _Offer(None, copies, (copies - 1) * (element.cost or 0), model.p[node], model.q[node])
                for copies in present
            ]
            for index, upgrade in enumerate(element.upgrades or [], 1):
                name, (p, q) = upgrade.name or f"upgrade {index}", next(chances)
                offers += [_Offer(name, copies, copies * (upgrade.cost or 0), p, q) for copies in range(1, most + 1)]
            self._offers.append(offers if node in model.assembly.used else offers[:1])
            copies_of, cost, one_p, one_q = np.array([offer[1:] for offer in self._offers[-1]]).T
            self._options.append(Options(cost, *in_parallel(one_p, one_q, copies_of)))

    def best(self, budget: float | None, target: float) -> tuple[list[int], float]:
        found = best_plan(self._model.system, self._options, budget=budget, target=target)
        return found.option, found.gap

    def most_reliable(self) -> list[int]:
        return [int(np.argmin(shortfall(options.p, options.q))) for options in self._options]

    def outcome(self, plan: list[int]) -> tuple[float, float, float]:
        """Reliability, unreliability and cost."""
        p, q, cost = np.array(
            [(each.p[taken], each.q[taken], each.cost[taken]) for each, taken in zip(self._options, plan, strict=True)]
        ).T
        return *self._model.system.chance(p, q), float(f"{math.fsum(cost):.13g}")

    def table(self, plan: list[int]) -> list[Field]:
        nodes = np.flatnonzero(plan).tolist()
        taken = [self._offers[node][plan[node]] for node in nodes]
        return [
            Field("element", "Element", "text", [self._model.names[node] for node in nodes], detail=Detail.KEY),
            Field("upgrade", "Upgrade", "text", [offer.upgrade for offer in taken], detail=Detail.KEY),
            Field("copies", "Copies in all", "count", [offer.copies for offer in taken], detail=Detail.KEY),
            Field("cost", "Cost", "money", [offer.cost for offer in taken], detail=Detail.KEY),
            Field(
                "reliability",
                "Its reliability then",
                "probability",
                [self._options[node].p[plan[node]] for node in nodes],
            ),
        ]
