"""The elements in order of criticality, with ties shown as ties."""

from __future__ import annotations

import numpy as np

from locotool.commands.reliability.model import Model
from locotool.core.arrays import Floats, Ints
from locotool.core.structure.importance import Importance
from locotool.report import Axis, Chart, Field, Series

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
        Field("element", "Element", "text", [model.names[row] for row in rows.tolist()], 0),
        Field("rank", "Rank", "count", rank, 1),
        Field("reliability", "Reliability", "probability", found.p[rows], 0),
        Field("criticality", "Criticality", "percent", found.criticality[rows], 0),
        Field("significance", "Significance", "number", found.significance[rows], 2),
        Field("duplication_gain", "Gain if duplicated", "number", found.duplication_gain[rows], 0),
        Field("improvement_potential", "Gain if perfect", "number", found.improvement_potential[rows], 3),
        Field("weight", "Weight", "number", found.weight[rows], 4),
        Field("contribution", "Contribution", "number", contribution, 5),
        Field("relative_contribution", "Share of contributions", "percent", contribution / contribution.sum(), 6),
        Field("diagnostic", "Failed, if the system has", "percent", found.diagnostic[rows], 6),
        Field("risk_achievement", "Risk achievement", "number", found.risk_achievement[rows], 6),
        Field("risk_reduction", "Risk reduction", "number", found.risk_reduction[rows], 6),
        Field("unreliability", "Unreliability", "probability", found.q[rows], 6),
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
