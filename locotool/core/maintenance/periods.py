"""The optimal, admissible, rational and cheapest periods."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from locotool.core.arrays import Bools, Floats
from locotool.core.maintenance.best_period import BestPeriod, best_period
from locotool.core.maintenance.downtime import Downtime, Losses, Tactics
from locotool.core.search import Curve, between, edge, minimise

# Time in service for a unit of up time. A period so short is none, and its failures are lost in rounding.
_ALWAYS_IN_SERVICE = 1e6


@dataclass(frozen=True)
class Floors:
    availability: float | None = None
    utilisation: float | None = None

    def __bool__(self) -> bool:
        return bool(self.availability or self.utilisation)

    def strain(self, losses: Losses) -> Floats:
        """The larger share taken of the loss that a floor allows: up to 1, both are met."""
        pairs = ((self.availability, losses.repairs + losses.hidden), (self.utilisation, losses.total))
        return np.max(
            [np.zeros_like(losses.total), *(loss * floor / (1 - floor) for floor, loss in pairs if floor)], axis=0
        )

    def met(self, losses: Losses) -> Bools:
        return self.strain(losses) <= 1 + 1e-12


@dataclass(frozen=True)
class IntervalPeriods:
    """A period is inf for never servicing, or for floors that hold however long; None where none meets them."""

    optimal: float
    admissible: float | None
    rational: float | None
    at_optimal: Losses
    at_rational: Losses | None
    loss_if_never: float = math.inf


@dataclass(frozen=True)
class Cheapest:
    period: float  # inf for never servicing
    losses: Losses


def optimal_period(model: Downtime, resource: float) -> BestPeriod:
    return best_period(
        lambda period: model.losses(period).total, model.landmarks(), resource, first_only=model.has_false_tail
    )


def periods(model: Downtime, floors: Floors, resource: float, *, by_cost: bool) -> IntervalPeriods:
    best = optimal_period(model, resource)
    admissible = _longest_admissible(model, floors, best.grid, best.open_ended) if floors else math.inf
    rational = admissible if admissible != math.inf else best.period
    if by_cost and admissible and best.period < admissible < math.inf:
        rational = minimise(_cost_within(floors, model), between(best.grid, best.period, admissible)).at
    at_rational = None if rational is None else model.at(rational)
    return IntervalPeriods(best.period, admissible, rational, model.at(best.period), at_rational, best.loss_if_never)


def cheapest_period(model: Downtime, floors: Floors, resource: float, rational: float) -> Cheapest | None:
    """The least cost within the floors, on either side of the optimum. None where ever shorter is ever cheaper."""
    cost, landmarks = _cost_within(floors, model), model.landmarks()
    if rational < math.inf:
        # The periods within the floors may be few, so the grid is given some of them.
        shortest = edge(lambda period: floors.met(model.losses(period)), rational, rational / 2)
        landmarks = np.append(landmarks, np.linspace(shortest, rational, 5))
    best = best_period(cost, landmarks, resource, first_only=model.has_false_tail)
    losses = model.at(best.period)
    return Cheapest(best.period, losses) if losses.planned < _ALWAYS_IN_SERVICE else None


def _cost_within(floors: Floors, model: Downtime) -> Curve:
    def cost(period: Floats) -> Floats:
        losses = model.losses(period)
        return np.where(floors.met(losses), losses.cost, np.inf)

    return cost


def _longest_admissible(model: Downtime, floors: Floors, grid: Floats, open_ended: bool) -> float | None:
    def strain(period: Floats) -> Floats:
        return floors.strain(model.losses(period))

    losses = model.losses(grid)
    met = floors.met(losses) & (losses.planned < _ALWAYS_IN_SERVICE)
    if met[-1]:
        return math.inf if open_ended else float(grid[-1])
    # The periods that meet both floors may all lie between two points of the grid.
    inside = grid[met][-1] if met.any() else minimise(strain, grid).at
    if not floors.met(there := model.at(inside)) or there.planned >= _ALWAYS_IN_SERVICE:
        return None
    return edge(
        lambda period: strain(period) <= 1, inside, grid[min(np.searchsorted(grid, inside, "right"), len(grid) - 1)]
    )


def listed_periods(tactics: Tactics, floors: Floors, *, by_cost: bool) -> IntervalPeriods:
    """The same choice, among listed periods only. Of equals, the longer wins."""
    losses, period = tactics.losses(), tactics.period
    allowed = tactics.allowed
    met = allowed & floors.met(losses)

    def first(among: Bools, *keys: Floats) -> int:
        return int(np.lexsort((*reversed(keys), ~among))[0])

    optimal = first(allowed, losses.total, -period)
    if not met.any():
        return IntervalPeriods(period[optimal], None, None, losses.row(optimal), None)
    longest = rational = first(met, -period, losses.total) if floors else optimal
    if by_cost and period[optimal] < period[longest]:
        rational = first(met & (period >= period[optimal]), losses.cost, -period)
    return IntervalPeriods(
        period[optimal],
        period[longest] if floors else math.inf,
        period[rational],
        losses.row(optimal),
        losses.row(rational),
    )


def cheapest_listed(tactics: Tactics, floors: Floors) -> Cheapest | None:
    losses = tactics.losses()
    met = tactics.allowed & floors.met(losses)
    row = np.lexsort((-tactics.period, losses.cost, ~met))[0]
    return Cheapest(tactics.period[row], losses.row(row)) if met[row] else None
