"""The keys that both commands have, and the longest period that they allow."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Annotated, ClassVar

import numpy as np

from locotool.core.laws import Law
from locotool.inputs.descriptions.schema import ONE_OR_MORE, Description, Span, StrictProbability, scalar
from locotool.inputs.descriptions.tree import Text
from locotool.inputs.values import numbers
from locotool.inputs.values.scale import Scale
from locotool.inputs.values.units import WEAR_RATE, Quantity, parse_quantity
from locotool.inputs.values.units_seen import UnitsSeen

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
    **dict.fromkeys(["law", "mtbf", "mttf", "failure_rate", "fit", "flow"], "life"),
}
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
    if not run:
        return SumPerRun(value)
    rate = parse_quantity(f"1 per {run[0]}", WEAR_RATE, numbers.POSITIVE)
    return SumPerRun(value, seen.noted(Quantity(*rate, WEAR_RATE, text.place)))


CostOfRunning = Annotated[SumPerRun, scalar(_sum_per_run, lambda _: SumPerRun(math.nan))]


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
    resource: Annotated[list[Span], ONE_OR_MORE] | None = None
    confidence: StrictProbability = 0.95

    def limit(self, scale: Scale, reliabilities: Iterable[tuple[Law, float | None]]) -> PeriodLimit:
        """Whichever comes first: a resource, or the age that a law's required share of parts reaches."""
        limits = [PeriodLimit(scale.of(each)) for each in self.resource or []]
        limits += [
            PeriodLimit(float(law.quantile(np.array([1 - share]))[0]), share) for law, share in reliabilities if share
        ]
        return min(limits, key=lambda limit: limit.period, default=PeriodLimit(math.inf))
