"""The keys of an `interval` file, and which of them go together."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Annotated, ClassVar

from locotool.commands.common.life import Life
from locotool.commands.common.service_period.keys import PERIOD_SLIPS, CostOfRunning, PeriodKeys
from locotool.commands.common.service_period.models import ModelKeys, check_model_keys, policy_for
from locotool.inputs.descriptions.schema import (
    Count,
    Money,
    Name,
    Probability,
    Rate,
    Section,
    Span,
    StrictProbability,
    Time,
    TimeOrZero,
    number,
    one_of,
)
from locotool.inputs.errors import quoted, suggestion
from locotool.inputs.notes import Notes
from locotool.inputs.values.numbers import Rule
from locotool.language import tr, tr_later

_COSTS = ("service_cost", "repair_cost")
_MOST_STAGES = 30
_BY_LIFE = ("life", "service_time", "repair_time")
_MODELS = {
    "age": ModelKeys(_BY_LIFE, ("min_reliability",)),
    "block": ModelKeys(_BY_LIFE, ("min_reliability", "count")),
    "minimal-repair": ModelKeys(_BY_LIFE, ("min_reliability", "count")),
    "hidden": ModelKeys(_BY_LIFE, ("min_reliability", "hidden_cost")),
    "table": ModelKeys(("variants", "repair_time"), ("service_time",)),
    "inspection": ModelKeys(
        ("stages", "service_time", "repair_time"),
        ("search_time", "false_alarm", "missed_fault", "induced_fault", "hidden_share", "adjust_from"),
    ),
}
BelowOne = Annotated[
    float, number(Rule(tr_later("{text} is not a probability from 0 to just below 1"), high=1, ends="[)"))
]


class Variant(Section):
    slips: ClassVar[Mapping[str, str]] = {"interval": "period"}

    period: Span
    failure_probability: BelowOne
    service_time: TimeOrZero | None = None


class Stage(Section):
    failure_rate: Rate
    drift_rate: Rate | None = None
    adjust_time: TimeOrZero | None = None


class Equipment(Section):
    slips: ClassVar[Mapping[str, str]] = {
        **PERIOD_SLIPS,
        "availability": "min_availability",
        "utilisation": "min_utilisation",
    }

    model: Annotated[str, one_of(*_MODELS)] | None = None
    service_time: TimeOrZero | None = None
    repair_time: Time | None = None
    service_cost: Money | None = None
    repair_cost: Money | None = None
    hidden_cost: CostOfRunning | None = None
    life: Life | None = None
    count: Count = 1
    min_reliability: StrictProbability | None = None
    variants: list[Variant] | None = None
    stages: list[Stage] | None = None
    search_time: TimeOrZero | None = None
    false_alarm: Probability = 0.0
    missed_fault: Probability = 0.0
    induced_fault: BelowOne = 0.0
    hidden_share: Probability = 0.0
    adjust_from: Name | None = None

    @property
    def stage_names(self) -> list[str]:
        """As `adjust_from` and programs know them."""
        return [str(stage.name or f"stage {index}") for index, stage in enumerate(self.stages or [], 1)]

    @property
    def adjusting_starts(self) -> list[int | None]:
        """The stages that adjusting may start from; None for never adjusting."""
        names = self.stage_names
        if self.adjust_from is None:
            return [*range(1, len(names)), None]
        return [names.index(self.adjust_from) if self.adjust_from in names else None]

    def checked_model(self, notes: Notes) -> str:
        model = self._model(notes)
        check_model_keys(self, model, _MODELS, notes)
        if model != "table" and self.service_time and self.service_time.value == 0:
            notes.refuse(
                self.at("service_time"), tr("must be above zero: a service that takes no time has no best period")
            )
        for key in ("variants", "stages"):
            if getattr(self, key) == []:
                notes.refuse(self.at(key), tr("is empty; list at least one"))
        if model == "table" and not (self.service_time or all(each.service_time for each in self.variants or [])):
            notes.refuse(self.at("service_time"), tr("is missing; give it here, or for every variant"))
        if model == "inspection":
            self._check_stages(notes)
        return model

    def _model(self, notes: Notes) -> str:
        if self.model in ("table", "inspection"):
            return self.model
        if self.model is None and self.life is None and self.given("variants", "stages"):
            return "table" if self.given("variants") else "inspection"
        return policy_for(self.life, self.model, notes)

    def _check_stages(self, notes: Notes) -> None:
        stages, names, start = self.stages or [], self.stage_names, self.adjust_from
        if start is not None and start not in names and start.casefold() != "never":
            way_out = suggestion(start, [*names, "never"])
            notes.refuse(
                self.at("adjust_from"), tr("{text} is no stage; {way_out}", text=quoted(start), way_out=way_out)
            )
        if len(stages) > _MOST_STAGES:
            notes.stop(self.at("stages"), tr("is past the limit of {most} stages", most=_MOST_STAGES))
        first_adjusted = self.adjusting_starts[0]
        for index, stage in enumerate(stages):
            drifts, is_last = stage.drift_rate is not None and stage.drift_rate.value != 0, stage is stages[-1]
            if is_last and drifts:
                notes.refuse(
                    stage.at("drift_rate"), tr("the last stage has nowhere to drift; remove this, or add a stage")
                )
            if not is_last and not drifts:
                notes.refuse(
                    stage.at("drift_rate"), tr("must be above zero, or the stages after this one are never reached")
                )
            if first_adjusted is not None and index >= first_adjusted and stage.adjust_time is None:
                notes.refuse(
                    stage.at("adjust_time"), tr("is missing; give it, or start adjusting later with adjust_from")
                )
            if names[index] in names[:index]:
                notes.refuse(stage.at("name"), tr("{name} names two stages; rename one", name=quoted(names[index])))
        if self.missed_fault == 1 and (self.hidden_share or self.induced_fault):
            notes.refuse(self.at("missed_fault"), tr("is 1, so a hidden failure could never be found; lower it"))


class Interval(Equipment, PeriodKeys):
    parameters: list[Equipment] | None = None
    min_availability: StrictProbability | None = None
    min_utilisation: StrictProbability | None = None

    @property
    def equipment(self) -> list[Equipment]:
        """All that is serviced on the one period."""
        return [self] if self.parameters is None else self.parameters

    @property
    def priced(self) -> bool:
        return any(each.given(*_COSTS, "hidden_cost") for each in (self, *self.equipment))

    def source_of(self, key: str, equipment: Equipment) -> Equipment:
        """A key at the top holds for each parameter that has none."""
        return equipment if equipment.given(key) else self

    def check(self, notes: Notes) -> None:
        if self.parameters is not None:
            self._check_parameters(notes)
        for each in self.equipment if self.priced else []:
            missing = [key for key in _COSTS if not self.source_of(key, each).given(key)]
            if len(missing) == 1:
                notes.refuse(each.at(missing[0]), tr("is missing; give both costs, or neither"))
            elif missing and each.given("hidden_cost"):
                notes.refuse(each.at("hidden_cost"), tr("needs service_cost and repair_cost beside it"))
            elif missing:
                notes.refuse(each.at(missing[0]), tr("is missing; give costs to every parameter, or to none"))

    def _check_parameters(self, notes: Notes) -> None:
        if not self.parameters:
            notes.refuse(self.at("parameters"), tr("is empty; list at least one"))
        for key in self.given(*Equipment.known_keys() - {"name", "note", "min_reliability", *_COSTS}):
            notes.refuse(self.at(key), tr("cannot stand beside parameters; give it to each parameter"))
        if self.min_reliability and not any(each.life for each in self.equipment):
            notes.refuse(self.at("min_reliability"), tr("needs a parameter that has a life"))
