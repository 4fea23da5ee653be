"""`reliability`: the weak element, and what to do about it."""

from __future__ import annotations

import math

import numpy as np

from locotool.commands.reliability import decisions
from locotool.commands.reliability.description import Reliability
from locotool.commands.reliability.model import Model
from locotool.commands.reliability.ranking import element_charts, element_columns, leaders
from locotool.core.structure.importance import Importance
from locotool.core.structure.lifetime import Lifetime
from locotool.core.structure.system import meets
from locotool.inputs.reader import Reader
from locotool.report import Axis, Chart, Detail, Draft, DraftTable, Field, Mark, Score, Series
from locotool.report.rounding import probability, span


def answer(given: Reliability, reader: Reader) -> Draft:
    model = Model(reader, given)
    found, target = Importance.of(model.system, model.p, model.q), model.description.target
    lifetime = model.lifetime()
    at_target = lifetime and target and lifetime.longest_run(target)
    made = [
        decisions.restoration(model),
        decisions.what_if(model, found),
        decisions.plan(model, found),
        decisions.cut_sets(model),
    ]
    weakest, twins = leaders(model, found.improvement_potential), leaders(model, found.duplication_gain)
    advice = " ".join(each.sentence for each in made if each.sentence) or _advice(model, found, weakest, twins)
    most_significant = leaders(model, found.significance)

    def first_name(nodes: list[int]) -> str | None:
        return model.names[nodes[0]] if nodes else None

    figures = [
        Field("reliability", "Reliability", "probability", found.reliability, detail=Detail.KEY),
        Field("unreliability", "Unreliability", "probability", found.unreliability),
        Field("target", "Target", "probability", target, detail=Detail.KEY),
        Field("weakest", "Weakest element", "text", first_name(weakest), detail=Detail.KEY),
        Field("best_duplicate", "Best to duplicate", "text", first_name(twins), detail=Detail.KEY),
        Field("most_significant", "Most significant", "text", first_name(most_significant)),
        Field("baseline", "Baseline (every element at 0.5)", "probability", found.baseline),
        Field("qualitative_gain", "Gain over the baseline", "number", found.reliability - found.baseline),
        *(figure for each in made for figure in each.figures),
        Field("mean_life", "Mean life from now", "span", lifetime and lifetime.mean_life()),
        Field("mission_at_target", "Longest mission at the target", "span", at_target),
    ]
    tables = [
        DraftTable(
            "elements", "Elements, the most critical first", lambda: element_columns(model, found), rows_shown=10
        )
    ]
    if model.assembly.blocks:
        tables.append(DraftTable("blocks", "Blocks", lambda: _block_columns(model), rows_shown=10))
    tables += [table for each in made for table in each.tables]
    if lifetime:
        tables.append(DraftTable("curve", "Reliability over the mission", lambda: _curve(model, lifetime)))
    methods = ["exact, over independent modules", *(each.method for each in made if each.method), *model.fitted]
    return Draft(
        headline=f"{_verdict(model, found)} {advice}".strip(),
        method="; ".join(methods) + ".",
        figures=figures,
        tables=tables,
        unit=model.scale.name,
        attention=not meets(found.reliability, target),
        main_table="elements",
        charts=lambda: element_charts(model, found) + ([_curve_chart(model, lifetime)] if lifetime else []),
        urgency=found.unreliability,
        score=Score(Axis("Reliability", "probability"), found.reliability, "Target", target),
    )


def _verdict(model: Model, found: Importance) -> str:
    target = model.description.target
    over = f" over {span(model.mission, model.scale.name)}" if model.mission else ""
    shown = (
        f"1 - {probability(found.unreliability)}" if 0 < found.unreliability < 1e-9 else probability(found.reliability)
    )
    if target is None:
        return f"Reliability is {shown}{over}."
    if float(probability(found.reliability)) == target and not meets(found.reliability, target):
        shown = f"{found.reliability:.15g}"
    return (
        f"Reliability is {shown}{over}, {'which meets' if meets(found.reliability, target) else 'below'} the target "
        f"of {target:.15g}."
    )


def _advice(model: Model, found: Importance, weakest: list[int], twins: list[int]) -> str:
    if not weakest:
        return ""
    weak = (
        f"The weakest element is {model.named(weakest)}"
        if len(weakest) == 1
        else f"The weakest are {model.named(weakest)}, equally"
    )
    if not twins:
        return f"{weak}."
    which = model.names[twins[0]] if twins != weakest else "it" if len(twins) == 1 else "one"
    which += " or an equal" * (len(twins) > 1 and twins != weakest)
    gain = found.duplication_gain[twins[0]]
    reached = (
        f"an unreliability of {probability(found.unreliability - gain)}"
        if found.unreliability < 1e-9
        else probability(found.reliability + gain)
    )
    return f"{weak}; duplicating {which} gives {reached}."


def _block_columns(model: Model) -> list[Field]:
    works, fails = model.block_chances()
    return [
        Field("block", "Block", "text", list(model.assembly.blocks), detail=Detail.KEY),
        Field("reliability", "Reliability", "probability", works, detail=Detail.KEY),
        Field("unreliability", "Unreliability", "probability", fails),
    ]


def _curve(model: Model, lifetime: Lifetime) -> list[Field]:
    mission = model.mission or 1.0
    at_target = lifetime.longest_run(model.description.target or 1.0)
    reach = 2 * mission * math.ceil(at_target / mission) if mission < at_target < 10 * mission else 2 * mission
    runs = np.linspace(0, reach, 41)
    works, fails = lifetime.chances(runs[1:])
    return [
        Field("mission", "Mission", "span", runs),
        Field("reliability", "Reliability", "probability", np.append(1.0, np.minimum(works, 1))),
        Field("unreliability", "Unreliability", "probability", np.append(0.0, np.minimum(fails, 1))),
    ]


def _curve_chart(model: Model, lifetime: Lifetime) -> Chart:
    runs, works, _ = _curve(model, lifetime)
    marks = [Mark("x", "Mission", model.mission or 0)]
    marks += [Mark("y", "Target", model.description.target)] if model.description.target else []
    series = [Series("line", "Reliability", runs.value, works.value)]
    return Chart(
        "Reliability over the mission", Axis("Mission", "span", limits=(0, None)), Axis("Reliability"), series, marks
    )
