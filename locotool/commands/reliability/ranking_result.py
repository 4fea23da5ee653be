"""The weakest elements in words, with the table and the charts of them all."""

from __future__ import annotations

from locotool.commands.reliability.model import SystemModel
from locotool.commands.reliability.ranking import ElementRanking
from locotool.core.arrays import Floats
from locotool.core.structure.importance import Importance
from locotool.language import tr
from locotool.report import Axis, Chart, Detail, DraftTable, Field, Finding, Series
from locotool.report.fields import ValueKind
from locotool.report.rounding import probability

NEARLY_SURE = 1e-9  # below this unreliability, a reliability is easier to read as 1 less that
_CHARTED = 15


def ranking_finding(model: SystemModel, ranking: ElementRanking) -> Finding:
    found = ranking.found
    weakest, twins = ranking.leaders(found.improvement_potential), ranking.leaders(found.duplication_gain)
    significant = ranking.leaders(found.significance)

    def first(nodes: list[int]) -> str | None:
        return model.names[nodes[0]] if nodes else None

    over_baseline = found.reliability - found.baseline
    figures = [
        Field("weakest", tr("Weakest element"), "text", first(weakest), detail=Detail.KEY),
        Field("best_duplicate", tr("Best to duplicate"), "text", first(twins), detail=Detail.KEY),
        Field("most_significant", tr("Most significant"), "text", first(significant), detail=Detail.FULL),
        Field("baseline", tr("Baseline (every element at 0.5)"), "probability", found.baseline, detail=Detail.FULL),
        Field("qualitative_gain", tr("Gain over the baseline"), "number", over_baseline, detail=Detail.FULL),
    ]
    table = DraftTable(
        "elements", tr("Elements, the most critical first"), lambda: _element_columns(model, ranking), rows_shown=10
    )
    sentences = [_weakest_sentence(model, weakest), _twin_sentence(model, found, twins)]
    return Finding(" ".join(filter(None, sentences)), figures, [table], charts=lambda: _charts(model, ranking))


def _weakest_sentence(model: SystemModel, weakest: list[int]) -> str:
    if len(weakest) > 1:
        return tr("The weakest are {names}, equally.", names=model.named(weakest))
    return tr("The weakest element is {name}.", name=model.named(weakest)) if weakest else ""


def _twin_sentence(model: SystemModel, found: Importance, twins: list[int]) -> str:
    if not twins:
        return ""
    name, reached = model.names[twins[0]], _reached(found, found.duplication_gain[twins[0]])
    if len(twins) > 1:
        return tr("Duplicating {name} or an equal gives {reliability}.", name=name, reliability=reached)
    return tr("Duplicating {names} gives {reliability}.", names=name, reliability=reached)


def _reached(found: Importance, gain: float) -> str:
    if found.unreliability < NEARLY_SURE:
        return f"1 - {probability(found.unreliability - gain)}"
    return probability(found.reliability + gain)


def _element_columns(model: SystemModel, ranking: ElementRanking) -> list[Field]:
    found, (rows, rank) = ranking.found, ranking.in_order()

    def column(key: str, label: str, kind: ValueKind, values: Floats, detail: Detail = Detail.FULL) -> Field:
        return Field(key, label, kind, values[rows], detail=detail)

    shares = found.contribution / found.contribution[rows].sum()
    return [
        Field("element", tr("Element"), "text", [model.names[row] for row in rows.tolist()], detail=Detail.KEY),
        Field("rank", tr("Rank"), "count", rank),
        column("reliability", tr("Reliability"), "probability", found.p, Detail.KEY),
        column("criticality", tr("Criticality"), "percent", found.criticality, Detail.KEY),
        column("significance", tr("Significance"), "number", found.significance, Detail.EXTRA),
        column("duplication_gain", tr("Gain if duplicated"), "number", found.duplication_gain, Detail.KEY),
        column("improvement_potential", tr("Gain if perfect"), "number", found.improvement_potential, Detail.EXTRA),
        column("weight", tr("Weight"), "number", found.weight),
        column("contribution", tr("Contribution"), "number", found.contribution),
        column("relative_contribution", tr("Share of contributions"), "percent", shares),
        column("diagnostic", tr("Failed, if the system has"), "percent", found.diagnostic),
        column("risk_achievement", tr("Risk achievement"), "number", found.risk_achievement),
        column("risk_reduction", tr("Risk reduction"), "number", found.risk_reduction),
        column("unreliability", tr("Unreliability"), "probability", found.q),
    ]


def _charts(model: SystemModel, ranking: ElementRanking) -> list[Chart]:
    found, rows = ranking.found, ranking.in_order()[0][:_CHARTED]
    names = [model.names[row] for row in rows.tolist()]
    return [
        Chart(
            tr("Elements by criticality"),
            Axis(tr("Share of the system's failures that it decides"), "percent"),
            Axis(""),
            [Series("bars", "", names, found.criticality[rows])],
        ),
        Chart(
            tr("What a twin of each would add"),
            Axis(tr("Gain in the system's reliability")),
            Axis(""),
            [Series("bars", "", names, found.duplication_gain[rows])],
        ),
    ]
