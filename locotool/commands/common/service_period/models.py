"""Which model a description means, and whether its keys belong to that model."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from locotool.commands.common.life import Life
from locotool.inputs.descriptions.schema import Section
from locotool.inputs.notes import Notes
from locotool.language import tr

A_LIFE = "{law: weibull, mean: 90000 km, shape: 3}"


class ModelKeys(NamedTuple):
    needed: Sequence[str]
    optional: Sequence[str] = ()

    @property
    def all(self) -> set[str]:
        return {*self.needed, *self.optional}


def policy_for(life: Life | None, chosen: str | None, notes: Notes) -> str:
    """A log shows repairs that leave the locomotive as old as it was."""
    if not life or life.origin != "flow":
        return chosen or "age"
    if chosen not in (None, "minimal-repair"):
        notes.warn(
            tr(
                "A life from a log describes minimal repair, so the {model} model may mislead; leave model out.",
                model=chosen,
            )
        )
    return chosen or "minimal-repair"


def check_model_keys(section: Section, model: str, models: Mapping[str, ModelKeys], notes: Notes) -> None:
    for key in models[model].needed:
        if not section.given(key):
            notes.refuse(section.at(key), tr("is missing; the {model} model needs it", model=model))
    written = {key for key in section.written if any(key in keys.all for keys in models.values())}
    # A model is offered only if it takes all that is written, so that no hint leads to the next error.
    fitting = [name for name, keys in models.items() if written <= keys.all]
    for key in sorted(written - models[model].all):
        if key == "count":
            complaint = tr(
                "is only for a set of parts that one service takes in; write model: block or model: minimal-repair, "
                "or else remove it and give the figures of one part"
            )
        elif key == "elements" and section.given("life"):
            complaint = tr(
                "is only for the servicing model; for a set of parts with this life, write count and model: block"
            )
        elif key == "mean_life" and section.given("service_cost", "repair_cost"):
            complaint = tr("describes the life, so it goes inside life, as in life: {example}", example=A_LIFE)
        elif fitting:
            complaint = tr(
                "is not used by the {model} model; remove it, or write model: {other}", model=model, other=fitting[0]
            )
        else:
            owners = ", ".join(name for name, keys in models.items() if key in keys.all)
            complaint = tr("is not used by the {model} model, only by {others}; remove it", model=model, others=owners)
        notes.refuse(section.at(key), complaint)
