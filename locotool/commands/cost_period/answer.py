"""`cost-period`: how often to service, to spend least."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import partial
from typing import Annotated

import numpy as np

from locotool.commands.common.life import Life
from locotool.commands.common.service_period import (
    POLICY_NAMES,
    ModelKeys,
    check_model_keys,
    curve_periods,
    period_in_words,
    period_marks,
    policy_for,
    warn_of_limits,
)
from locotool.core.laws import Normal
from locotool.core.maintenance.best_period import best_period
from locotool.core.maintenance.costs import Costs, PolicyCosts, Servicing
from locotool.core.maintenance.downtime import Prices
from locotool.core.maintenance.policies import POLICIES
from locotool.inputs.descriptions.schema import (
    Description,
    Money,
    Number,
    Positive,
    Price,
    Rate,
    Span,
    TimeOrZero,
    one_of,
)
from locotool.inputs.notes import Notes
from locotool.inputs.reader import Reader
from locotool.inputs.values.scale import Scale
from locotool.inputs.values.units import YEAR, Usage
from locotool.report import Axis, Chart, Detail, Draft, DraftTable, Field, Mark, Score, Series, unless_zero
from locotool.report.rounding import money, percent, with_unit

_NEAR_OPTIMAL = 1.05
_MODELS = {
    "servicing": ModelKeys(
        (
            "mean_life",
            "life_sd",
            "elements",
            "element_price",
            "service_time",
            "service_labour",
            "repair_time",
            "repair_labour",
        ),
        ("sudden_rate", "sudden_weight", "wear_weight", "time_growth", "replacement_growth"),
    ),
    # The times are let through, so that one file can serve `interval` too.
    **dict.fromkeys(POLICIES, ModelKeys(("life", "service_cost", "repair_cost"), ("service_time", "repair_time"))),
}


class CostPeriod(Description):
    model: Annotated[str, one_of(*_MODELS)] | None = None
    current_period: Span | None = None
    resource: Span | None = None
    horizon: Span | None = None
    life: Life | None = None
    service_cost: Price | None = None
    repair_cost: Money | None = None
    mean_life: Span | None = None
    life_sd: Span | None = None
    sudden_rate: Rate | None = None
    sudden_weight: Number = 1.0
    wear_weight: Number = 1.0
    elements: Positive = 1.0
    element_price: Money = 0.0
    service_time: TimeOrZero | None = None
    service_labour: Money = 0.0
    repair_time: TimeOrZero | None = None
    repair_labour: Money = 0.0
    time_growth: Rate | None = None
    replacement_growth: Rate | None = None


def answer(given: CostPeriod, reader: Reader) -> Draft:
    notes = reader.notes
    by_life = given.given("life", "service_cost", "repair_cost") and not given.given("mean_life")
    model = policy_for(notes, given.life, given.model) if by_life else given.model or "servicing"
    check_model_keys(notes, given, model, _MODELS)
    pending = given.life.read(reader) if given.life and model in POLICIES else None
    scale = reader.settle()
    if pending is None:
        return _Answer(notes, given, scale, _servicing(notes, given, scale), "servicing model").draft()
    if times := given.given("service_time", "repair_time"):
        notes.warn(f"The {model} model counts money only: put the worth of {' and '.join(times)} into the costs.")
    life = pending(scale)
    costs = PolicyCosts(POLICIES[model](life.law), Prices(given.service_cost or 0, given.repair_cost or 0))
    return _Answer(notes, given, scale, costs, f"{POLICY_NAMES[model]}; life {life.text}").draft()


def _servicing(notes: Notes, given: CostPeriod, scale: Scale) -> Servicing:
    def of(key: str) -> float:
        return scale.of(getattr(given, key)) or 0.0

    labour, parts = given.service_labour * of("service_time"), given.element_price * given.elements
    if not labour + parts:
        notes.stop(
            given.at("service_labour"), "a service costs nothing here, so no period is best; give its labour or parts"
        )
    failure = given.elements * (given.repair_labour * of("repair_time") + given.element_price)
    sudden, wear = failure * given.sudden_weight * of("sudden_rate"), failure * given.wear_weight
    return Servicing(
        Normal(of("mean_life"), of("life_sd")), labour, parts, of("time_growth"), of("replacement_growth"), sudden, wear
    )


@dataclass
class _Answer:
    notes: Notes
    given: CostPeriod
    scale: Scale
    costs: Costs
    method: str

    def __post_init__(self) -> None:
        costs = self.costs
        self.resource, self.current = (
            self.scale.of(self.given.resource) or math.inf,
            self.scale.of(self.given.current_period),
        )
        self.best = best_period(costs.total, costs.landmarks(), self.resource, first_only=costs.has_false_tail)
        self.near = self.best.near(costs.total, _NEAR_OPTIMAL * self.best.loss)
        self.current_rate = float(costs.total(np.array([self.current]))[0]) if self.current else None
        self.saving = None if self.current_rate is None else 1 - self.best.loss / np.float64(self.current_rate)
        self.attention = self.current is not None and not self.near[0] <= self.current <= self.near[1] * (1 + 1e-9)

    def draft(self) -> Draft:
        best, horizon = self.best, self.scale.of(self.given.horizon)
        never = best.period == math.inf
        self._warn()
        services, failures = (rate[0] for rate in self.costs.rates(np.array([best.period])))
        figures = [
            Field("optimal_period", "Optimal period", "span", best.period, detail=Detail.KEY),
            Field("run_to_failure", "Run to failure", "flag", never, detail=unless_zero(never)),
            Field("near_optimal_from", "Within 5 % of the least cost from", "span", self.near[0]),
            Field("near_optimal_to", "Within 5 % of the least cost to", "span", self.near[1]),
            Field("cost_rate", "Cost", "cost_rate", best.loss, detail=Detail.KEY),
            Field("service_cost_rate", "Cost of services", "cost_rate", services),
            Field("failure_cost_rate", "Cost of failures", "cost_rate", failures),
            Field("current_period", "Today's period", "span", self.current, detail=Detail.KEY),
            Field("current_cost_rate", "Today's cost", "cost_rate", self.current_rate),
            Field("saving", "Saving", "percent", self.saving, detail=Detail.KEY),
            Field("total_cost", "Cost over the horizon", "number", horizon and horizon * best.loss),
        ]
        return Draft(
            headline=self._headline(),
            method=f"{self.method}.",
            figures=figures,
            tables=[DraftTable("curve", "Cost over the period", self._curve)],
            unit=self.scale.name,
            attention=self.attention,
            charts=self._charts,
            urgency=self.saving or 0.0,
            score=Score(Axis("Saving on today's period", "percent"), self.saving, "", None) if self.saving else None,
        )

    def _warn(self) -> None:
        best = self.best
        warn_of_limits(self.notes, best.period, self.resource, self.costs.has_false_tail)
        if best.period < self.resource and (gain := 1 - best.loss / np.float64(best.loss_if_never)) < 0.01:
            self.notes.warn(f"Servicing saves under 1 % ({percent(max(gain, 0))}) against running to failure.")
        if isinstance(self.costs, Servicing) and best.period > self.costs.life.mean:
            self.notes.warn("The optimum lies past mean_life, and the servicing model is meant for shorter periods.")

    def _headline(self) -> str:
        unit, period = self.scale.name, self.best.period
        # A year's figures need the real running, and not the default of 24 hours a day.
        dated = self.scale.meets_calendar and (self.scale.usage != Usage() or self.scale.is_calendar)
        a_year = YEAR.size / self.scale.clock_hours() if dated else None

        every = partial(period_in_words, unit=unit, running_a_year=a_year)
        cost = with_unit(self.best.loss, "cost_rate", unit) + " per unit of running" * (unit is None)
        decision = f"Service every {every(period)}, at a cost of {cost}."
        if period == math.inf:
            decision = f"Run to failure: no period is cheaper than never servicing, which costs {cost}."
        if self.current is None or self.current_rate is None or self.saving is None:
            return decision
        if self.current > self.resource * (1 + 1e-9):
            return f"{decision} Today's {every(self.current)} is past the resource."
        if not self.attention:
            return f"{decision} Today's {every(self.current)} is within 5 % of that, and can stay."
        saved = (self.current_rate - self.best.loss) * (a_year or math.inf)
        in_money = f", or {money(float(f'{saved:.3g}'))} a year," if saved < math.inf else ""
        return f"{decision} That saves {percent(self.saving)}{in_money} on today's {every(self.current)}."

    def _curve(self) -> list[Field]:
        typical = float(np.nanmedian(self.costs.landmarks()))
        reach = self.near[0] if self.best.period == math.inf and self.near[0] < 10 * typical else None
        periods = curve_periods([self.best.period, self.current, reach], typical, self.resource)
        services, failures = self.costs.rates(periods)
        return [
            Field("period", "Period", "span", periods),
            Field("cost_rate", "Cost", "cost_rate", services + failures),
            Field("service_cost_rate", "Services", "cost_rate", services),
            Field("failure_cost_rate", "Failures", "cost_rate", failures),
        ]

    def _charts(self) -> list[Chart]:
        listed = self._curve()[0].value
        periods = np.linspace(listed[0] / 2, listed[-1], 300)
        services, failures = self.costs.rates(periods)
        lines = {"Total": services + failures, "Services": services, "Failures": failures}
        marks = period_marks({"Optimal": self.best.period, "Today": self.current})
        if self.near[0] < periods[-1]:
            marks.append(Mark("x", "Within 5 % of the least", self.near[0], min(self.near[1], periods[-1])))
        least = float(np.nanmin(lines["Total"]))
        top = max(2.5 * least, min(1.2 * (self.current_rate or 0), 10 * least))
        axes = (
            Axis("Period between services", "span", limits=(0, periods[-1])),
            Axis("Cost", "cost_rate", limits=(0, top)),
        )
        return [
            Chart("Cost over the period", *axes, [Series("line", name, periods, y) for name, y in lines.items()], marks)
        ]
