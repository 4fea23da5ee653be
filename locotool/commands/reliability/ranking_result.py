"""The weakest elements in words, with the tables and the charts of them all."""

from __future__ import annotations

import numpy as np

from locotool.commands.reliability.model import SystemModel
from locotool.commands.reliability.names import in_a_sentence, words_for
from locotool.commands.reliability.ranking import ElementKinds, ElementRanking
from locotool.core.arrays import Floats
from locotool.language import tr, tr_count
from locotool.report import Axis, Chart, Detail, DraftTable, Field, Finding, Series, unless_zero
from locotool.report.fields import ValueKind
from locotool.report.rounding import percent, probability

_NEARLY_SURE = 1e-9
_NEARLY_AS_GOOD = 0.8  # of a twin's gain
_CHARTED = 15
_ROWS_SHOWN = 10


def reliability_text(reliability: float, unreliability: float) -> str:
    """A long row of nines is easier to read as 1 less the unreliability."""
    return f"1 - {probability(unreliability)}" if 0 < unreliability < _NEARLY_SURE else probability(reliability)


def weakest_and_best_twin(model: SystemModel, ranking: ElementRanking) -> tuple[Field, Field]:
    weakest, twins = ranking.leaders(ranking.found.improvement_potential), ranking.leaders(ranking.duplication_gain)
    return (
        _first_name("weakest", tr("Weakest element"), model.names, weakest, Detail.KEY),
        _first_name("best_duplicate", tr("Best to duplicate"), model.names, twins, Detail.KEY),
    )


def _first_name(key: str, label: str, names: list[str], among: list[int], detail: Detail) -> Field:
    name = names[among[0]] if among else None
    return Field(key, label, "text", name, detail=detail, words=words_for([name]))


def ranking_finding(
    model: SystemModel, ranking: ElementRanking, stop_share: Floats | None, *, briefly: bool
) -> Finding:
    """`briefly` where a question was asked: then it says only what the answer to that would hide."""
    found, kinds = ranking.found, ranking.kinds
    stops = np.full(len(model.names), np.nan) if stop_share is None else stop_share
    weakest_kinds, twins = ranking.weakest_kinds(), ranking.leaders(ranking.duplication_gain)
    weakest, best_twin = weakest_and_best_twin(model, ranking)
    most_significant = ranking.leaders(found.significance)
    differs = weakest_kinds and kinds.names[weakest_kinds[0]] != weakest.value
    over_baseline = found.reliability - found.baseline
    figures = [
        weakest,
        _first_name("weakest_kind", tr("Weakest kind"), kinds.names, weakest_kinds, unless_zero(differs)),
        best_twin,
        _first_name("most_significant", tr("Most significant"), model.names, most_significant, Detail.FULL),
        Field("baseline", tr("Baseline (every element at 0.5)"), "probability", found.baseline, detail=Detail.FULL),
        Field("qualitative_gain", tr("Gain over the baseline"), "number", over_baseline, detail=Detail.FULL),
    ]
    has_copies = len(kinds.names) < len(ranking.used)
    tables = [
        DraftTable(
            "elements",
            tr("Elements, the most critical first"),
            lambda: _element_columns(model, ranking, stops),
            rows_shown=0 if has_copies else _ROWS_SHOWN,
        ),
        DraftTable(
            "kinds",
            tr("Kinds of element, the most critical first"),
            lambda: _kind_columns(model, ranking, stops),
            rows_shown=_ROWS_SHOWN if has_copies else 0,
            on_page=has_copies,
        ),
    ]
    sentences = [
        _weakest_sentence(model, kinds, weakest_kinds) if differs or not briefly else "",
        "" if briefly else _twin_sentence(model, ranking, twins),
        _renewal_sentence(model, ranking, twins),
    ]
    sentence = " ".join(filter(None, sentences))
    return Finding(sentence, figures, tables, _method(model), lambda: _charts(model, ranking, has_copies=has_copies))


def _weakest_sentence(model: SystemModel, kinds: ElementKinds, weakest: list[int]) -> str:
    if not weakest:
        return ""
    names, count = in_a_sentence([kinds.names[each] for each in weakest]), kinds.copies[weakest[0]]
    if len(weakest) > 1:
        return tr("The weakest are {names}, equally.", names=names)
    if count > 1:
        return tr_count(
            "The weakest kind is {name}, with its {count} copy taken together.",
            "The weakest kind is {name}, with its {count} copies taken together.",
            count,
            name=names,
        )
    if kinds.first[weakest[0]] >= len(model.elements):
        return tr("The weakest point is a common cause, {name}, which no twin helps against.", name=names)
    return tr("The weakest element is {name}.", name=names)


def _twin_sentence(model: SystemModel, ranking: ElementRanking, twins: list[int]) -> str:
    if not twins:
        return ""
    name, reached = model.named(twins[:1]), _reached(ranking, ranking.duplication_gain[twins[0]])
    if len(twins) > 1:
        return tr("Duplicating {name} or an equal gives {reliability}.", name=name, reliability=reached)
    return tr("Duplicating {names} gives {reliability}.", names=name, reliability=reached)


def _renewal_sentence(model: SystemModel, ranking: ElementRanking, twins: list[int]) -> str:
    if not model.aged or not (renewed := ranking.leaders(ranking.renewal_gain)):
        return ""
    gain = ranking.renewal_gain[renewed[0]]
    if twins and gain < _NEARLY_AS_GOOD * ranking.duplication_gain[twins[0]]:
        return ""
    name, reached = model.named(renewed[:1]), _reached(ranking, gain)
    return tr("Simply replacing {name} with a new one gives {reliability}.", name=name, reliability=reached)


def _reached(ranking: ElementRanking, gain: float) -> str:
    return reliability_text(ranking.found.reliability + gain, ranking.found.unreliability - gain)


def _method(model: SystemModel) -> str:
    if share := model.description.twin_share:
        return tr("A twin is new, and shares {share} of its failures with the element beside it.", share=percent(share))
    return tr("Twins are taken to be new and independent (see twin_share).")


def _element_columns(model: SystemModel, ranking: ElementRanking, stops: Floats) -> list[Field]:
    found, (rows, rank) = ranking.found, ranking.in_order()

    def column(key: str, label: str, kind: ValueKind, values: Floats, detail: Detail = Detail.FULL) -> Field:
        return Field(key, label, kind, values[rows], detail=detail)

    names = [model.names[row] for row in rows.tolist()]
    shares = found.contribution / found.contribution[rows].sum()
    return [
        Field("element", tr("Element"), "text", names, detail=Detail.KEY, words=words_for(names)),
        Field("rank", tr("Rank"), "count", rank, detail=Detail.EXTRA),
        column("reliability", tr("Reliability"), "probability", model.whole_p, Detail.KEY),
        column("criticality", tr("Criticality"), "percent", found.criticality, Detail.KEY),
        column("significance", tr("Significance"), "number", found.significance, Detail.EXTRA),
        column("duplication_gain", tr("Gain if duplicated"), "number", ranking.duplication_gain, Detail.KEY),
        column("improvement_potential", tr("Gain if perfect"), "number", found.improvement_potential, Detail.EXTRA),
        column("weight", tr("Weight"), "number", found.weight),
        column("contribution", tr("Contribution"), "number", found.contribution),
        column("relative_contribution", tr("Share of contributions"), "percent", shares),
        column("diagnostic", tr("Failed, if the system has"), "percent", found.diagnostic),
        column("risk_achievement", tr("Risk achievement"), "number", found.risk_achievement),
        column("risk_reduction", tr("Risk reduction"), "number", found.risk_reduction),
        column("unreliability", tr("Unreliability"), "probability", model.whole_q),
        column("renewal_gain", tr("Gain if renewed"), "number", ranking.renewal_gain, Detail.SUPPORTING),
        column("stop_share", tr("Share of stops"), "percent", stops, Detail.SUPPORTING),
    ]


def _kind_columns(model: SystemModel, ranking: ElementRanking, stops: Floats) -> list[Field]:
    kinds, used, rows = ranking.kinds, ranking.used, ranking.kinds_in_order()

    def of_best_copy(values: Floats) -> Floats:
        best = np.full(len(rows), np.nan)
        np.fmax.at(best, kinds.of_used, values[used])
        return best[rows]

    names = [kinds.names[row] for row in rows.tolist()]
    criticality = kinds.summed(ranking.found.criticality[used])[rows]
    return [
        Field("element", tr("Element"), "text", names, detail=Detail.KEY, words=words_for(names)),
        Field("count", tr("Copies"), "count", kinds.copies[rows], detail=Detail.KEY),
        Field("reliability", tr("Reliability of one"), "probability", model.whole_p[kinds.first[rows]]),
        Field("criticality", tr("Criticality, summed"), "percent", criticality, detail=Detail.KEY),
        Field("duplication_gain", tr("Gain if one is duplicated"), "number", of_best_copy(ranking.duplication_gain)),
        Field("renewal_gain", tr("Gain if one is renewed"), "number", of_best_copy(ranking.renewal_gain)),
        Field("stop_share", tr("Share of stops"), "percent", kinds.summed(stops[used])[rows]),
    ]


def _charts(model: SystemModel, ranking: ElementRanking, *, has_copies: bool) -> list[Chart]:
    columns = {each.key: each.for_people().value for each in _kind_columns(model, ranking, np.zeros(len(model.names)))}
    names, criticality = columns["element"], columns["criticality"]
    with_counts = [
        f"{name} × {count}" if count > 1 else name for name, count in zip(names, columns["count"], strict=True)
    ]
    gain = columns["duplication_gain"]
    best = [row for row in np.argsort(-gain, kind="stable")[:_CHARTED].tolist() if not np.isnan(gain[row])]
    return [
        Chart(
            tr("Kinds of element by criticality") if has_copies else tr("Elements by criticality"),
            Axis(tr("Share of the system's failures that it decides"), "percent"),
            Axis(""),
            [Series("bars", "", with_counts[:_CHARTED], criticality[:_CHARTED])],
        ),
        Chart(
            tr("What a twin of each would add"),
            Axis(tr("Gain in the system's reliability")),
            Axis(""),
            [Series("bars", "", [names[row] for row in best], gain[best])],
        ),
    ]
