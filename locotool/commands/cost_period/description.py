"""The keys of a `cost-period` file, and which of them go together."""

from __future__ import annotations

from typing import Annotated

from locotool.commands.common.life import Life
from locotool.commands.common.service_period.models import ModelKeys, check_model_keys, policy_for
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

    def checked_model(self, notes: Notes) -> str:
        by_life = self.given("life", "service_cost", "repair_cost") and not self.given("mean_life")
        model = policy_for(self.life, self.model, notes) if by_life else self.model or "servicing"
        check_model_keys(self, model, _MODELS, notes)
        return model
