"""Each part has exactly one source of its demand."""

from __future__ import annotations

from enum import IntEnum

import numpy as np

from locotool.core.arrays import Ints
from locotool.inputs.errors import quoted
from locotool.records.parts import PartsList


class Model(IntEnum):
    RATE = 0
    DEMAND = 1
    OBSERVED = 2
    HISTORY = 3


DEMAND_COLUMNS = {
    "failure_rate": Model.RATE,
    "mtbf": Model.RATE,
    "demand": Model.DEMAND,
    "failures": Model.OBSERVED,
    "issued": Model.OBSERVED,
}


def models_of(parts: PartsList) -> Ints:
    """A part's own columns win over its history. On a turnover sheet, a blank is no issue."""
    is_turnover = "issued" in parts.columns and parts.issues is None
    models = np.full(len(parts), Model.OBSERVED if is_turnover else Model.HISTORY)
    for name, model in DEMAND_COLUMNS.items():
        models[parts.has(name)] = model
    return models


def with_sound_sources(parts: PartsList) -> PartsList:
    models, has, reject, complaint = models_of(parts), parts.has, parts.rows.reject, parts.complaint

    def has_several(row: int) -> str:
        part, names = quoted(parts.codes[row]), ", ".join(name for name in DEMAND_COLUMNS if has(name)[row])
        return f"{part} has several sources of demand ({names}); keep one"

    reject(np.sum([has(name) for name in DEMAND_COLUMNS], axis=0) > 1, "part", has_several)
    unrecorded = np.isnan(parts.issues.amounts).all(axis=1) if parts.issues else np.ones(len(parts), bool)
    lacking = "has no source of demand; give it failure_rate or mtbf, demand, failures with observed_for, or a history"
    if parts.issues:
        lacking = (
            "has no source of demand, as none of its months was observed; if its blanks are zeros, add --blanks zero"
        )
    reject((models == Model.HISTORY) & unrecorded & ~has("observed_for"), "part", complaint(lacking))
    reject(has("failures") & ~has("observed_for"), "observed_for", complaint("has failures; add the time they took"))
    reject(
        has("observed_for") & (models == Model.HISTORY),
        "failures",
        complaint("has observed_for; add its failures, even 0"),
    )
    at_work = has("installed") | has("per_locomotive")
    reject((models == Model.RATE) & ~at_work, "installed", complaint("has a rate; add installed or per_locomotive"))
    scrapped = parts.filled_with("scrap_share", 0)
    partly = "is partly repaired; add its repair_time, or leave scrap_share out for a part that is always scrapped"
    reject((scrapped > 0) & (scrapped < 1) & ~has("repair_time"), "scrap_share", complaint(partly))
    return parts.only(parts.rows.sound())
