"""What `interval` and `cost-period` share: how a model is chosen, its curve's periods, and what is said of it."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from locotool.commands.common.life import Life
from locotool.core.arrays import Floats
from locotool.inputs.descriptions.schema import Section
from locotool.inputs.notes import Notes
from locotool.report import Mark
from locotool.report.rounding import number, span

POLICY_NAMES = {
    "age": "age model (a service or a failure renews)",
    "minimal-repair": "minimal repair (only a service renews)",
    "block": "block model (service on the calendar, whatever failed in between)",
}


class ModelKeys(NamedTuple):
    needed: Sequence[str]
    optional: Sequence[str] = ()


def policy_for(notes: Notes, life: Life | None, chosen: str | None) -> str:
    """A log shows repairs that leave the locomotive as old as it was."""
    if life and life.origin == "flow" and chosen not in (None, "minimal-repair"):
        notes.warn(f"A life from a log describes minimal repair, so the {chosen} model may mislead; leave model out.")
    return chosen or ("minimal-repair" if life and life.origin == "flow" else "age")


def check_model_keys(notes: Notes, section: Section, model: str, models: Mapping[str, ModelKeys]) -> None:
    own = {*models[model].needed, *models[model].optional}
    for key in models[model].needed:
        if not section.given(key):
            notes.refuse(section.at(key), f"is missing; the {model} model needs it")
    for key in section.written:
        if key not in own and (
            owners := [name for name, keys in models.items() if key in (*keys.needed, *keys.optional)]
        ):
            notes.refuse(section.at(key), f"is not used by the {model} model; remove it, or write model: {owners[0]}")


def curve_periods(marked: Iterable[float | None], typical: float, resource: float) -> Floats:
    """Round, evenly spaced periods that take in the marked ones, and those themselves."""
    marks = [period for period in marked if period and period < math.inf]
    longest = min(2 * max(marks or [typical]), max([resource, *marks]))
    magnitude = 10.0 ** math.floor(math.log10(longest / 40))
    step = magnitude * next(size for size in (1, 2, 5, 10) if longest / (size * magnitude) <= 81)
    evenly = [float(f"{step * count:.12g}") for count in range(1, int(longest / step + 1e-9) + 1)]
    return np.unique([*marks, *(period for period in evenly if not any(math.isclose(period, mark) for mark in marks))])


def period_in_words(period: float, unit: str | None, running_a_year: float | None) -> str:
    return span(period, unit) + (f" ({number(running_a_year / period, 3)} services a year)" if running_a_year else "")


def period_marks(named: Mapping[str, float | None]) -> list[Mark]:
    return [Mark("x", label, period) for label, period in named.items() if period and period < math.inf]


def warn_of_limits(notes: Notes, optimum: float, resource: float, false_tail: bool) -> None:
    if optimum == resource < math.inf:
        notes.warn("The resource caps the period: without it, a longer one would be better.")
    if false_tail:
        notes.warn(
            "Under minimal repair a lognormal's hazard falls to zero in the far tail, as no real part's does, "
            + (
                "so the first optimum is given."
                if optimum < math.inf
                else "so the figures for never servicing are too good."
            )
        )
