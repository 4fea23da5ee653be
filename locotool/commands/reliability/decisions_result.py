"""What-ifs, the order of repairs and the cut sets, in words and tables."""

from __future__ import annotations

import numpy as np

from locotool.commands.reliability.decisions import CutSet, RepairOrder, WhatIf, shift_from_baseline
from locotool.commands.reliability.model import SystemModel
from locotool.commands.reliability.names import words_for
from locotool.core.structure.importance import gain_by_order
from locotool.core.structure.system import rise
from locotool.language import tr, tr_count, tr_in
from locotool.report import Detail, DraftTable, Field, Finding, unless_zero
from locotool.report.rounding import probability


def what_if_finding(model: SystemModel, what_if: WhatIf) -> Finding:
    improved, twinned = unless_zero(model.improved), unless_zero(model.duplicated)
    figures = [
        Field("improvement_gain", tr("Gain from improving"), "number", what_if.improvement_gain, detail=improved),
        Field("quantitative_gain", tr("Gain from duplicating"), "number", what_if.twin_gain, detail=twinned),
        Field("reliability_after", tr("Reliability after that"), "probability", what_if.reliability),
    ]
    title = tr("Gains, by the number of elements acting together")
    table = DraftTable("gain", title, lambda: _gain_columns(model, what_if))
    return Finding(_what_if_sentence(model, what_if), figures, [table])


def _what_if_sentence(model: SystemModel, what_if: WhatIf) -> str:
    if what_if.reliability is None:
        return ""
    improved, twins = model.named(list(model.improved)), model.named(model.duplicated)
    reached = probability(what_if.reliability)
    if not twins:
        return tr("Improving {names} gives {reliability}.", names=improved, reliability=reached)
    if not improved:
        return tr("Duplicating {names} gives {reliability}.", names=twins, reliability=reached)
    return tr(
        "Improving {improved}, then duplicating {twins} gives {reliability}.",
        improved=improved,
        twins=twins,
        reliability=reached,
    )


def _gain_columns(model: SystemModel, what_if: WhatIf) -> list[Field]:
    rows = [
        (kind, *row)
        for kind, shift in {"qualitative": shift_from_baseline(model), **what_if.shifts}.items()
        for row in gain_by_order(model.system, shift.p, shift.q, rise(*shift))
    ]
    words = {"qualitative": tr_in("gain", "qualitative"), "quantitative": tr_in("gain", "quantitative")}
    return [
        Field("kind", tr_in("gain", "Kind"), "text", [row[0] for row in rows], words=words),
        Field("order", tr("Elements acting together"), "count", [row[1] for row in rows]),
        Field("gain", tr_in("reliability", "Gain"), "number", [row[2] for row in rows]),
    ]


def repairs_finding(model: SystemModel, order: RepairOrder | None) -> Finding:
    label = tr("Reliability now, with the failures")
    figures = [Field("reliability_now", label, "probability", order.reliability[0] if order else None)]
    if order is None:
        return Finding(figures=figures)
    names = [model.names[node] for node in order.elements]
    columns = [
        Field("step", tr("Step"), "count", np.arange(len(names)) + 1, detail=Detail.KEY),
        Field("element", tr("Restore"), "text", names, detail=Detail.KEY, words=words_for(names)),
        Field("reliability", tr("Reliability after it"), "probability", order.reliability[1:], detail=Detail.KEY),
    ]
    sentence = tr_count(
        "With {count} element failed it is {reliability}: restore {name} first.",
        "With {count} elements failed it is {reliability}: restore {name} first.",
        len(names),
        reliability=probability(order.reliability[0]),
        name=model.named(order.elements[:1]),
    )
    table = DraftTable("restoration", tr("Order of repairs"), lambda: columns, rows_shown=15, leads=True)
    method = tr("The order of repairs is greedy.") if order.is_greedy else tr("The order of repairs is exact.")
    return Finding(sentence, figures, [table], method)


def cut_sets_finding(cuts: list[CutSet] | None) -> Finding:
    if cuts is None:
        return Finding()
    names = [cut.names for cut in cuts]
    columns = [
        Field("elements", tr("Fail together"), "text", names, detail=Detail.KEY, words=words_for(names)),
        Field("probability", tr("Probability"), "probability", [cut.probability for cut in cuts], detail=Detail.KEY),
    ]
    return Finding(tables=[DraftTable("cut_sets", tr("The likeliest ways to fail"), lambda: columns, rows_shown=20)])
