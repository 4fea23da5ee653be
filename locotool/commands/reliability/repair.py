"""The system with repair: how much of the time it is up, and how often it stops."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from locotool.commands.reliability.model import SystemModel
from locotool.core.arrays import Floats
from locotool.core.structure.availability import steady_state
from locotool.inputs.values.scale import Scale
from locotool.inputs.values.units import YEAR
from locotool.language import tr


class YearWithRepair(NamedTuple):
    availability: float
    stops: float
    hours_lost: float
    stop_share: Floats  # for each element
    runs_all_day: bool  # for want of a usage


def what_repair_lacks(model: SystemModel) -> str:
    """Why there is no availability. It is never a fault, since repair times also serve the order of repairs."""
    elements, scale = model.elements, model.scale
    if plain := [node for node in model.in_use if elements[node].chance]:
        return tr("Availability needs a rate or a life for {names}.", names=model.named(plain))
    if lacking := [node for node in model.in_use if not elements[node].repair_time]:
        return tr("Availability needs a repair_time for {names}.", names=model.named(lacking))
    if model.causes.groups or any(elements[node].standby for node in model.in_use):
        return tr("Availability is not found with standby or common_causes.")
    units = {time.unit for node in model.in_use if (time := elements[node].repair_time)} | {scale.unit}
    if any(unit is None or (unit.dimension == "distance" and not scale.usage.km_a_day) for unit in units):
        return tr('Availability needs running turned into time: give units, and "usage: 450 km/day" with your figure.')
    return ""


def year_with_repair(model: SystemModel) -> YearWithRepair | None:
    scale = model.scale
    if scale.unit is None or not model.elements[model.in_use[0]].repair_time or what_repair_lacks(model):
        return None
    # The method line, and no warning, says that running hours count 24 a day.
    hours = Scale([], scale.unit, scale.usage, lambda _: None).clock_hours()
    mtbf, repair_time = np.full(len(model.elements), math.inf), np.zeros(len(model.elements))
    for node in model.in_use:
        element = model.elements[node]
        mtbf[node] = model.law_of(element).mean_life() * hours / (element.duty or 1.0)
        repair_time[node] = scale.of(element.repair_time)
    found = steady_state(model.system, mtbf, repair_time)
    return YearWithRepair(
        availability=found.availability,
        stops=YEAR.size * found.stops.sum(),
        hours_lost=YEAR.size * found.unavailability,
        stop_share=found.stops / found.stops.sum(),
        runs_all_day=scale.unit.dimension == "hours" and scale.usage.hours_a_day is None,
    )
