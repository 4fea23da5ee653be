"""The keys of an `interval` file, and the models that they describe."""

from __future__ import annotations

from collections.abc import Callable
from typing import Annotated, NamedTuple

import numpy as np

from locotool.commands.common.life import Life
from locotool.commands.common.service_period import POLICY_NAMES, ModelKeys, check_model_keys, policy_for
from locotool.core.maintenance.downtime import ByPolicy, Downtime, Prices, Tactics
from locotool.core.maintenance.inspection import Inspection
from locotool.core.maintenance.policies import POLICIES
from locotool.inputs.descriptions.schema import (
    Description,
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
from locotool.inputs.reader import Reader
from locotool.inputs.values.numbers import Rule
from locotool.inputs.values.scale import Scale
from locotool.language import tr_later

_MOST_STAGES = 30
_BY_LIFE = ModelKeys(("life", "service_time", "repair_time"))
_MODELS = {
    "age": _BY_LIFE,
    "minimal-repair": _BY_LIFE,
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
    period: Span
    failure_probability: BelowOne
    service_time: TimeOrZero | None = None


class Stage(Section):
    failure_rate: Rate
    drift_rate: Rate | None = None
    adjust_time: TimeOrZero | None = None


class Equipment(Section):
    model: Annotated[str, one_of(*_MODELS)] | None = None
    service_time: TimeOrZero | None = None
    repair_time: Time | None = None
    service_cost: Money | None = None
    repair_cost: Money | None = None
    life: Life | None = None
    variants: list[Variant] | None = None
    stages: list[Stage] | None = None
    search_time: TimeOrZero | None = None
    false_alarm: Probability = 0.0
    missed_fault: Probability = 0.0
    induced_fault: BelowOne = 0.0
    hidden_share: Probability = 0.0
    adjust_from: Name | None = None


class Interval(Equipment, Description):
    parameters: list[Equipment] | None = None
    min_availability: StrictProbability | None = None
    min_utilisation: StrictProbability | None = None
    current_period: Span | None = None
    resource: Span | None = None


class Strategies(NamedTuple):
    """The ways to run one piece of equipment, by the stage that adjusting starts from. Most have only one."""

    models: dict[str | None, Downtime]
    method: str
    stages: list[str]


def model_of(notes: Notes, equipment: Equipment) -> str:
    """The model's name, once its keys have been checked."""
    implied = "table" if equipment.given("variants") else "inspection" if equipment.given("stages") else None
    chosen = equipment.model or (None if equipment.life else implied)
    model = chosen if chosen in ("table", "inspection") else policy_for(notes, equipment.life, chosen)
    check_model_keys(notes, equipment, str(model), _MODELS)
    if model != "table" and equipment.service_time and equipment.service_time.value == 0:
        notes.refuse(
            equipment.at("service_time"), "must be above zero: a service that takes no time has no best period"
        )
    for key in ("variants", "stages"):
        if getattr(equipment, key) == []:
            notes.refuse(equipment.at(key), "is empty; list at least one")
    return str(model)


def check_parameters(notes: Notes, given: Interval) -> None:
    if not given.parameters:
        notes.refuse(given.at("parameters"), "is empty; list at least one")
    for key in given.given(*Equipment.known_keys() - {"name", "note", "service_cost", "repair_cost"}):
        notes.refuse(given.at(key), "cannot stand beside parameters; give it to each parameter")


def prices_of(notes: Notes, equipment: Equipment, top: Interval) -> Prices | None:
    service, repair = (
        getattr(equipment if equipment.given(key) else top, key) for key in ("service_cost", "repair_cost")
    )
    if (service is None) != (repair is None):
        notes.refuse(
            equipment.at("repair_cost" if repair is None else "service_cost"), "is missing; give both costs, or neither"
        )
    return None if service is None or repair is None else Prices(service, repair)


def read_tactics(notes: Notes, given: Interval, prices: Prices) -> Callable[[Scale], Tactics]:
    variants = given.variants or []
    if given.service_time is None and not all(variant.service_time for variant in variants):
        notes.refuse(given.at("service_time"), "is missing; give it here, or for every variant")

    def tactics(scale: Scale) -> Tactics:
        rows = [
            (scale.of(each.period), each.failure_probability, scale.as_wear(each.service_time or given.service_time))
            for each in variants
        ]
        period, failure, service = np.array(rows).T
        return Tactics(
            period, failure, service, scale.as_wear(given.repair_time), scale.of(given.resource) or np.inf, prices
        )

    return tactics


def read_strategies(reader: Reader, equipment: Equipment, model: str, prices: Prices) -> Callable[[Scale], Strategies]:
    if model == "inspection" or equipment.life is None:
        return _read_inspection(reader.notes, equipment, prices)
    pending = equipment.life.read(reader)

    def strategies(scale: Scale) -> Strategies:
        life, times = pending(scale), (scale.as_wear(equipment.service_time), scale.as_wear(equipment.repair_time))
        return Strategies(
            {None: ByPolicy(POLICIES[model](life.law), *times, prices)}, f"{POLICY_NAMES[model]}; life {life.text}", []
        )

    return strategies


def _read_inspection(notes: Notes, given: Equipment, prices: Prices) -> Callable[[Scale], Strategies]:
    stages = given.stages or []
    names = [str(stage.name or f"stage {index}") for index, stage in enumerate(stages, 1)]
    starts = _adjusting_starts(notes, given, names)
    _check_stages(notes, given, names, min((start for start in starts if start is not None), default=len(stages)))

    def strategies(scale: Scale) -> Strategies:
        rows = [
            (scale.of(each.failure_rate), scale.of(each.drift_rate) or 0.0, scale.as_wear(each.adjust_time))
            for each in stages
        ]
        failure, drift, adjust = np.array(rows).T
        service, search, repair = map(scale.as_wear, (given.service_time, given.search_time, given.repair_time))
        errors = given.false_alarm, given.missed_fault, given.induced_fault, given.hidden_share
        models: dict[str | None, Downtime] = {
            None if start is None else names[start]: Inspection(
                failure, drift, adjust, start, service, search, repair, *errors, prices
            )
            for start in starts
        }
        return Strategies(models, "semi-Markov inspection model", names)

    return strategies


def _adjusting_starts(notes: Notes, given: Equipment, names: list[str]) -> list[int | None]:
    if given.adjust_from is None:
        return [*range(1, len(names)), None]
    if given.adjust_from in names:
        return [names.index(given.adjust_from)]
    if given.adjust_from.casefold() != "never":
        notes.refuse(
            given.at("adjust_from"),
            f"{quoted(given.adjust_from)} is no stage; {suggestion(given.adjust_from, [*names, 'never'])}",
        )
    return [None]


def _check_stages(notes: Notes, given: Equipment, names: list[str], first_adjusted: int) -> None:
    stages = given.stages or []
    if len(stages) > _MOST_STAGES:
        notes.stop(given.at("stages"), f"is past the limit of {_MOST_STAGES} stages")
    for index, stage in enumerate(stages):
        drifts = stage.drift_rate is not None and stage.drift_rate.value != 0
        if index == len(stages) - 1 and drifts:
            notes.refuse(stage.at("drift_rate"), "the last stage has nowhere to drift; remove this, or add a stage")
        if index < len(stages) - 1 and not drifts:
            notes.refuse(stage.at("drift_rate"), "must be above zero, or the stages after this one are never reached")
        if index >= first_adjusted and stage.adjust_time is None:
            notes.refuse(stage.at("adjust_time"), "is missing; give it, or start adjusting later with adjust_from")
        if names[index] in names[:index]:
            notes.refuse(stage.at("name"), f"{quoted(names[index])} names two stages; rename one")
    if given.missed_fault == 1 and (given.hidden_share or given.induced_fault):
        notes.refuse(given.at("missed_fault"), "is 1, so a hidden failure could never be found; lower it")
