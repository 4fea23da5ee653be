"""The keys that both commands have, and the longest period that they allow."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Annotated, ClassVar

import numpy as np
from pydantic import BeforeValidator, ValidationInfo, model_validator

from locotool.commands.common.service_period.models import A_LIFE
from locotool.core.laws import Law
from locotool.inputs.descriptions.schema import ONE_OR_MORE, Description, Span, StrictProbability, checking, scalar
from locotool.inputs.descriptions.tree import Keys, Text, keys_at, place_of, plain_key
from locotool.inputs.errors import InputError
from locotool.inputs.values import numbers
from locotool.inputs.values.scale import Scale
from locotool.inputs.values.units import WEAR_RATE, Quantity, parse_quantity
from locotool.inputs.values.units_seen import UnitsSeen
from locotool.language import tr

# For a key that people write by mistake, the one that they mean.
PERIOD_SLIPS = {
    **dict.fromkeys(["period", "interval", "current_interval", "service_period", "service_interval"], "current_period"),
    **dict.fromkeys(["max_period", "longest_period", "limit"], "resource"),
    **dict.fromkeys(["reliability", "target"], "min_reliability"),
    **dict.fromkeys(["failure_cost", "corrective_cost", "breakdown_cost"], "repair_cost"),
    **dict.fromkeys(["replacement_cost", "preventive_cost", "maintenance_cost", "check_cost"], "service_cost"),
    **dict.fromkeys(["failure_time", "downtime", "mttr"], "repair_time"),
    **dict.fromkeys(["maintenance_time", "check_time"], "service_time"),
    **dict.fromkeys(["quantity", "number", "parts"], "count"),
}
# For a key that belongs inside life, a life that shows how.
_OF_A_LIFE = {
    **dict.fromkeys(["law", "scale", "shape", "mean", "mean_life", "b10", "sd", "threshold"], A_LIFE),
    **dict.fromkeys(["mtbf", "mttf", "failure_rate"], A_LIFE),
    **dict.fromkeys(["fit", "lives"], "{fit: lives.csv}"),
    **dict.fromkeys(["flow", "log", "journal", "since"], "{flow: journal.csv, since: ТО-3}"),
    "running": "{flow: journal.csv, running: mileage.csv}",
    "roster": "{flow: journal.csv, roster: fleet.csv}",
    "subsystem": "{flow: journal.csv, subsystem: diesel}",
    "from": "{flow: journal.csv, from: 2025-01}",
    "wear": "{wear: flanges.csv, limit: 25, new: 33}",
}
_OF_INTERVAL = ("min_availability", "min_utilisation")
_SEVERAL_SPANS = re.compile(r"[^\W\d]\.?(?:\s*[,;/]|\s+(?:or|and|або|чи|или))\s*[0-9]", re.I)
_PER = re.compile(r"\s*/\s*|\s+(?:per|на|за)\s+", re.I)


@dataclass(frozen=True)
class SumPerRun:
    amount: float
    per: Quantity | None = None  # one for each such run; None for the unit of the results

    def per_unit(self, scale: Scale) -> float:
        return self.amount * scale.of(self.per) if self.per else self.amount


def _sum_per_run(text: Text, seen: UnitsSeen) -> SumPerRun:
    """ "0.8", "0.8 грн/km", "800 per 1000 km"."""
    amount, *run = _PER.split(text, maxsplit=1)
    value = numbers.parse_number(amount if run else text, numbers.MONEY)
    seen.currencies.note(amount, text.place)
    seen.currencies.doubts += numbers.thousands_warnings(amount, text.place)
    if not run:
        return SumPerRun(value)
    rate = parse_quantity(f"1 per {run[0]}", WEAR_RATE, numbers.POSITIVE)
    return SumPerRun(value, seen.noted(Quantity(*rate, WEAR_RATE, text.place)))


CostOfRunning = Annotated[SumPerRun, scalar(_sum_per_run, lambda _: SumPerRun(math.nan))]


def _each_resource(node: object) -> object:
    if isinstance(node, Text) and _SEVERAL_SPANS.search(node):
        raise InputError(tr("holds more than one span; put them in brackets, as in [200000 km, 18 months]"))
    if node == []:
        raise InputError(tr("is empty; list at least one"))
    return node


@dataclass(frozen=True)
class PeriodLimit:
    """The longest period allowed."""

    period: float
    reliability: float | None = None  # where min_reliability sets it, and not the resource

    def is_passed_by(self, period: float | None) -> bool:
        return period is not None and period > self.period * (1 + 1e-9)


class PeriodKeys(Description):
    slips: ClassVar[Mapping[str, str]] = PERIOD_SLIPS

    current_period: Span | None = None
    resource: Annotated[list[Span], ONE_OR_MORE, BeforeValidator(_each_resource)] | None = None
    confidence: StrictProbability = 0.95

    @model_validator(mode="before")
    @classmethod
    def _without_misplaced_keys(cls, node: object, info: ValidationInfo) -> object:
        """For these the nearest known key would mean something else."""
        if not isinstance(node, Keys):
            return node
        kept = keys_at(node.place)
        for key, value in node.items():
            if plain_key(key) not in cls.known_keys() and (complaint := _where_it_belongs(plain_key(key))):
                checking(info).notes.refuse(place_of(key, node.place), complaint)
            else:
                kept[key] = value
        return kept

    def limit(self, scale: Scale, reliabilities: Iterable[tuple[Law, float | None]]) -> PeriodLimit:
        """Whichever comes first: a resource, or the age that a law's required share of parts reaches."""
        limits = [PeriodLimit(scale.of(each)) for each in self.resource or []]
        limits += [
            PeriodLimit(float(law.quantile(np.array([1 - share]))[0]), share) for law, share in reliabilities if share
        ]
        return min(limits, key=lambda limit: limit.period, default=PeriodLimit(math.inf))


def _where_it_belongs(key: str) -> str | None:
    if key in _OF_A_LIFE:
        return tr("describes the life, so it goes inside life, as in life: {example}", example=_OF_A_LIFE[key])
    if key in _OF_INTERVAL:
        return tr("is a key of locotool interval, which with both costs gives the cheapest period within the floors")
    return None
