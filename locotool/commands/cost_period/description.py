"""The keys of a `cost-period` file, and which of them go together."""

from __future__ import annotations

from typing import Annotated

from locotool.commands.common.life import Life
from locotool.commands.common.service_period.keys import CostOfRunning, PeriodKeys
from locotool.commands.common.service_period.models import ModelKeys, check_model_keys, policy_for
from locotool.inputs.descriptions.schema import (
    Count,
    Money,
    Number,
    Positive,
    Price,
    Rate,
    Span,
    StrictProbability,
    TimeOrZero,
    one_of,
)
from locotool.inputs.notes import Notes

_BY_LIFE = ("life", "service_cost", "repair_cost")
# The times are let through, so that one file can serve `interval` too.
_BESIDE_LIFE = ("min_reliability", "service_time", "repair_time")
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
    "age": ModelKeys(_BY_LIFE, _BESIDE_LIFE),
    "block": ModelKeys(_BY_LIFE, (*_BESIDE_LIFE, "count")),
    "minimal-repair": ModelKeys(_BY_LIFE, (*_BESIDE_LIFE, "count")),
    "hidden": ModelKeys((*_BY_LIFE, "hidden_cost"), _BESIDE_LIFE),
}


class CostPeriod(PeriodKeys):
    model: Annotated[str, one_of(*_MODELS)] | None = None
    horizon: Span | None = None
    life: Life | None = None
    service_cost: Price | None = None
    repair_cost: Money | None = None
    hidden_cost: CostOfRunning | None = None
    count: Count = 1
    min_reliability: StrictProbability | None = None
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

    def checked_model(self, notes: Notes) -> str:
        by_life = self.given("life") or (self.given(*_BY_LIFE) and not self.given("life_sd"))
        model = policy_for(self.life, self.model, notes) if by_life else self.model or "servicing"
        check_model_keys(self, model, _MODELS, notes)
        return model
