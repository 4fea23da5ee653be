"""Each part has exactly one source of its demand."""

from __future__ import annotations

from enum import IntEnum

import numpy as np

from locotool.core.arrays import Bools, Floats, Ints
from locotool.inputs.errors import quoted
from locotool.language import tr, tr_later
from locotool.records.store.measures import in_bulk
from locotool.records.store.parts import PartsList


class DemandModel(IntEnum):
    RATE = 0
    DEMAND = 1
    OBSERVED = 2
    HISTORY = 3
    AGES = 4


DEMAND_COLUMNS = {
    "failure_rate": DemandModel.RATE,
    "mtbf": DemandModel.RATE,
    "demand": DemandModel.DEMAND,
    "failures": DemandModel.OBSERVED,
    "issued": DemandModel.OBSERVED,
    "lives": DemandModel.AGES,
}


def models_of(parts: PartsList) -> Ints:
    """A part's own columns win over its history. On a turnover sheet, a blank is no issue."""
    is_turnover = "issued" in parts.columns and parts.issues is None
    models = np.full(len(parts), DemandModel.OBSERVED if is_turnover else DemandModel.HISTORY)
    for name, model in DEMAND_COLUMNS.items():
        models[parts.has(name)] = model
    return models


def with_sound_sources(parts: PartsList) -> PartsList:
    models, has, reject, complaint = models_of(parts), parts.has, parts.rows.reject, parts.complaint

    def has_several(row: int) -> str:
        part, names = quoted(parts.codes[row]), ", ".join(name for name in DEMAND_COLUMNS if has(name)[row])
        return tr("{part} has several sources of demand ({names}); keep one", part=part, names=names)

    reject(np.sum([has(name) for name in DEMAND_COLUMNS], axis=0) > 1, "part", has_several)
    unrecorded = np.isnan(parts.issues.amounts).all(axis=1) if parts.issues else np.ones(len(parts), bool)
    lacking = tr_later(
        "{part} has no source of demand; give it failure_rate or mtbf, demand, failures with observed_for, or a history"
    )
    if parts.issues:
        lacking = tr_later(
            "{part} has no source of demand, as none of its months was observed; if its blanks are zeros, add --blanks "
            "zero"
        )
    reject((models == DemandModel.HISTORY) & unrecorded & ~has("observed_for"), "part", complaint(lacking))
    reject(
        has("failures") & ~has("observed_for"),
        "observed_for",
        complaint(tr_later("{part} has failures; add the time they took")),
    )
    reject(
        has("observed_for") & (models == DemandModel.HISTORY),
        "failures",
        complaint(tr_later("{part} has observed_for; add its failures, even 0")),
    )
    at_work = has("installed") | has("per_locomotive")
    reject(
        (models == DemandModel.RATE) & ~at_work,
        "installed",
        complaint(tr_later("{part} has a rate; add installed or per_locomotive")),
    )
    scrapped = parts.filled_with("scrap_share", 0)
    partly = tr_later(
        "{part} is partly repaired; add its repair_time, or leave scrap_share out for a part that is always scrapped"
    )
    reject((scrapped > 0) & (scrapped < 1) & ~has("repair_time"), "scrap_share", complaint(partly))
    reject(has("law") & ~has("lives"), "law", complaint(tr_later("{part} has a law; add the lives to fit it to")))
    spoils = tr_later("{part} has lives, which do not go with shelf_rate; keep one")
    reject(has("lives") & _may_spoil(parts), "shelf_rate", complaint(spoils))
    _check_benches(parts, models)
    return parts.only(parts.rows.sound())


def _may_spoil(parts: PartsList) -> Bools:
    return parts.quantities["shelf_rate"].values > 0


def _check_benches(parts: PartsList, models: Ints) -> None:
    """The law of the queue is exact only for a steady, known flow of parts that all come back."""
    has_shop, complaint = parts.has("benches"), parts.complaint
    not_repaired = tr_later("{part} has benches; add its repair_time")
    parts.rows.reject(has_shop & ~parts.has("repair_time"), "benches", complaint(not_repaired))
    clash = tr_later("{part} has benches, which do not go with {other}; keep one")
    for other, is_given in (("scrap_share", parts.numbers["scrap_share"] > 0), ("shelf_rate", _may_spoil(parts))):
        parts.rows.reject(has_shop & is_given, "benches", complaint(clash, other=other))
    uncertain = tr_later(
        "{part} has benches, which need a known rate; give it demand, failure_rate or mtbf, or leave benches out"
    )
    is_known = np.isin(models, (DemandModel.RATE, DemandModel.DEMAND))
    parts.rows.reject(has_shop & ~is_known, "benches", complaint(uncertain))


def bulk_parts(parts: PartsList) -> Bools:
    """Those whose measure says so, or whose issues have fractions."""

    def has_fraction(amounts: Floats) -> Bools:
        return np.abs(amounts - np.rint(amounts)) > 1e-9

    bulk = in_bulk(parts.measures) | has_fraction(parts.numbers["issue_size"]) | has_fraction(parts.numbers["issued"])
    return bulk | has_fraction(parts.issues.amounts).any(axis=1) if parts.issues else bulk
