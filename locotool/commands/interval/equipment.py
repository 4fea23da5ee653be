"""From the keys of one piece of equipment to the core's models of its downtime."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from locotool.commands.common.life import KnownLife
from locotool.commands.interval.description import Equipment, Interval
from locotool.core.laws import Law
from locotool.core.maintenance.downtime import ByPolicy, Downtime, Prices, Tactics
from locotool.core.maintenance.hidden import HiddenCosts, HiddenDowntime
from locotool.core.maintenance.inspection import Inspection
from locotool.core.maintenance.policies import POLICIES
from locotool.inputs.reader import Reader
from locotool.inputs.values.scale import Scale
from locotool.language import tr


@dataclass(frozen=True)
class Serviced:
    """One piece of equipment, once the units are settled."""

    keys: Equipment
    model: str
    life: KnownLife | None
    min_reliability: float | None
    prices: Prices
    scale: Scale

    @cached_property
    def strategies(self) -> dict[str | None, Downtime]:
        """The ways to run it, by the stage that adjusting starts from. Most equipment has only one."""
        if self.life:
            return {None: self.by_law(self.life.law)}
        names = self.keys.stage_names
        return {
            None if start is None else names[start]: self._inspection(start) for start in self.keys.adjusting_starts
        }

    def by_law(self, law: Law) -> Downtime:
        service, repair = self.scale.as_wear(self.keys.service_time), self.scale.as_wear(self.keys.repair_time)
        if self.model == "hidden":
            return HiddenDowntime(HiddenCosts(law, self.prices), service, repair)
        return ByPolicy(POLICIES[self.model](law, count=self.keys.count), service, repair, self.prices)

    def tactics(self, resource: float) -> Tactics:
        keys, scale, variants = self.keys, self.scale, self.keys.variants or []
        return Tactics(
            period=np.array([scale.of(each.period) for each in variants]),
            failure_probability=np.array([each.failure_probability for each in variants]),
            service_time=np.array([scale.as_wear(each.service_time or keys.service_time) for each in variants]),
            repair_time=scale.as_wear(keys.repair_time),
            resource=resource,
            prices=self.prices,
        )

    def _inspection(self, adjust_from: int | None) -> Inspection:
        keys, scale, stages = self.keys, self.scale, self.keys.stages or []
        return Inspection(
            failure_rate=np.array([scale.of(each.failure_rate) for each in stages]),
            drift_rate=np.array([scale.of(each.drift_rate) or 0.0 for each in stages]),
            adjust_time=np.array([scale.as_wear(each.adjust_time) for each in stages]),
            adjust_from=adjust_from,
            service_time=scale.as_wear(keys.service_time),
            search_time=scale.as_wear(keys.search_time),
            repair_time=scale.as_wear(keys.repair_time),
            false_alarm=keys.false_alarm,
            missed_fault=keys.missed_fault,
            induced_fault=keys.induced_fault,
            hidden_share=keys.hidden_share,
            prices=self.prices,
        )


def read_equipment(keys: Equipment, given: Interval, reader: Reader) -> Callable[[Scale], Serviced]:
    model = keys.checked_model(reader.notes)
    if model == "table" and keys is not given:
        reader.notes.stop(
            keys.at("variants"), tr("a table has figures for its own periods only, so it cannot be a parameter")
        )
    life = keys.life.read_at(given.confidence, reader) if keys.life and model not in ("table", "inspection") else None
    service, repair = (getattr(given.source_of(key, keys), key) or 0.0 for key in ("service_cost", "repair_cost"))
    reliability = given.source_of("min_reliability", keys).min_reliability

    def settled(scale: Scale) -> Serviced:
        prices = Prices(service, repair, keys.hidden_cost.per_unit(scale) if keys.hidden_cost else 0.0)
        return Serviced(keys, model, life(scale) if life else None, reliability, prices, scale)

    return settled
