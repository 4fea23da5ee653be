"""The elements in order of criticality, with ties shown as ties."""

from __future__ import annotations

import numpy as np

from locotool.commands.reliability.model import Model
from locotool.core.arrays import Floats, Ints
from locotool.core.structure.importance import Importance
from locotool.report import Axis, Chart, Detail, Field, Series

_TIE = 1e-9
_CHARTED = 15


def leaders(model: Model, measure: Floats) -> list[int]:
    """The elements that share the highest value; none if that is zero."""
    values = measure[model.used]
    top = values.max()
    return model.used[values >= top * (1 - _TIE)].tolist() if top > 0 else []


def _ranked(model: Model, found: Importance) -> tuple[Ints, Ints]:
    """The elements, and the rank of each. Those that tie keep the order of the file."""
    values = found.improvement_potential[model.used]
    order = np.argsort(-values, kind="stable")
    falls = np.concatenate([[True], values[order[1:]] < values[order[:-1]] * (1 - _TIE)])
    rank = np.maximum.accumulate(np.where(falls, np.arange(len(order)) + 1, 0))
    return model.used[order[np.lexsort((order, rank))]], rank


def element_columns(model: Model, found: Importance) -> list[Field]:
    rows, rank = _ranked(model, found)
    contribution = found.contribution[rows]
    return [
        Field("element", "Element", "text", [model.names[row] for row in rows.tolist()], detail=Detail.KEY),
        Field("rank", "Rank", "count", rank, detail=Detail.SUPPORTING),
        Field("reliability", "Reliability", "probability", found.p[rows], detail=Detail.KEY),
        Field("criticality", "Criticality", "percent", found.criticality[rows], detail=Detail.KEY),
        Field("significance", "Significance", "number", found.significance[rows], detail=Detail.EXTRA),
        Field("duplication_gain", "Gain if duplicated", "number", found.duplication_gain[rows], detail=Detail.KEY),
        Field(
            "improvement_potential", "Gain if perfect", "number", found.improvement_potential[rows], detail=Detail.EXTRA
        ),
        Field("weight", "Weight", "number", found.weight[rows], detail=Detail.EXTRA),
        Field("contribution", "Contribution", "number", contribution, detail=Detail.EXTRA),
        Field(
            "relative_contribution",
            "Share of contributions",
            "percent",
            contribution / contribution.sum(),
            detail=Detail.EXTRA,
        ),
        Field("diagnostic", "Failed, if the system has", "percent", found.diagnostic[rows], detail=Detail.EXTRA),
        Field("risk_achievement", "Risk achievement", "number", found.risk_achievement[rows], detail=Detail.EXTRA),
        Field("risk_reduction", "Risk reduction", "number", found.risk_reduction[rows], detail=Detail.EXTRA),
        Field("unreliability", "Unreliability", "probability", found.q[rows], detail=Detail.EXTRA),
    ]


def element_charts(model: Model, found: Importance) -> list[Chart]:
    rows = _ranked(model, found)[0][:_CHARTED]
    names = [model.names[row] for row in rows.tolist()]
    critical = Series("bars", "", names, found.criticality[rows])
    gain = Series("bars", "", names, found.duplication_gain[rows])
    return [
        Chart(
            "Elements by criticality",
            Axis("Share of the system's failures that it decides", "percent"),
            Axis(""),
            [critical],
        ),
        Chart("What a twin of each would add", Axis("Gain in the system's reliability"), Axis(""), [gain]),
    ]
