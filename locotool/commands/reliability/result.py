"""The parts of the answer, put together."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from locotool.commands.reliability.decisions import CutSet, RepairOrder, WhatIf
from locotool.commands.reliability.decisions_result import cut_sets_finding, repairs_finding, what_if_finding
from locotool.commands.reliability.lifetime_result import lifetime_finding
from locotool.commands.reliability.model import SystemModel
from locotool.commands.reliability.names import for_people, words_for
from locotool.commands.reliability.planning import ChosenPlan
from locotool.commands.reliability.planning_result import plan_finding
from locotool.commands.reliability.ranking import ElementRanking
from locotool.commands.reliability.ranking_result import ranking_finding, reliability_text, weakest_and_best_twin
from locotool.commands.reliability.repair import YearWithRepair
from locotool.commands.reliability.repair_result import repair_finding
from locotool.core.structure.importance import Importance
from locotool.core.structure.system import meets
from locotool.language import tr, tr_count
from locotool.report import Axis, Detail, Draft, DraftTable, Field, Finding, Outline, Score
from locotool.report.charts import Picture
from locotool.report.rounding import number, probability, span


class Decisions(NamedTuple):
    repairs: RepairOrder | None
    what_if: WhatIf
    plan: ChosenPlan | None
    cut_sets: list[CutSet] | None


def reliability_result(
    model: SystemModel, ranking: ElementRanking, year: YearWithRepair | None, decisions: Decisions
) -> Outline:
    found, target = ranking.found, model.description.target
    line = Draft(
        headline="",
        method="",
        figures=[*_reliability_and_target(model, found), *weakest_and_best_twin(model, ranking)],
        tables=[],
        unit=model.scale.name,
        attention=not meets(found.reliability, target),
        urgency=found.unreliability,
        score=Score(Axis(tr("Reliability"), "probability"), found.reliability, tr("Target"), target),
    )
    return Outline(line, lambda: _in_full(line, model, ranking, year, decisions))


def _in_full(
    line: Draft, model: SystemModel, ranking: ElementRanking, year: YearWithRepair | None, decisions: Decisions
) -> Draft:
    found = ranking.found
    whole, repaired = _whole_finding(model, found), repair_finding(model, year)
    asked = [
        repairs_finding(model, decisions.repairs),
        what_if_finding(model, decisions.what_if),
        plan_finding(model, found, decisions.plan),
        cut_sets_finding(decisions.cut_sets),
    ]
    stop_share = year.stop_share if year else None
    ranked = ranking_finding(model, ranking, stop_share, briefly=any(each.sentence for each in asked))
    findings = [whole, ranked, _blocks_finding(model), *asked, lifetime_finding(model, model.lifetime()), repaired]
    return replace(
        line,
        headline=" ".join(each.sentence for each in (whole, *asked, ranked, repaired) if each.sentence),
        method=" ".join(each.method for each in findings if each.method),
        figures=[figure for each in findings for figure in each.figures],
        tables=[table for each in findings for table in each.tables],
        main_table="elements",
        charts=lambda: [_diagram(model, ranking), *(chart for each in findings for chart in each.charts())],
    )


def _reliability_and_target(model: SystemModel, found: Importance) -> tuple[Field, Field]:
    target = model.description.target
    short = not meets(found.reliability, target)
    return (
        Field("reliability", tr("Reliability"), "probability", found.reliability, detail=Detail.KEY, alert=short),
        Field("target", tr("Target"), "probability", target, detail=Detail.KEY),
    )


def _whole_finding(model: SystemModel, found: Importance) -> Finding:
    reliability, target = _reliability_and_target(model, found)
    unreliability = Field("unreliability", tr("Unreliability"), "probability", found.unreliability, detail=Detail.EXTRA)
    figures = [reliability, unreliability, target]
    method = [tr("Exact, over independent modules.")]
    if any(element.standby for element in model.elements):
        method.append(tr("Standby spares are new, and do not age while they wait."))
    if model.causes.groups:
        method.append(tr("Common causes follow the beta-factor model."))
    if model.assembly.copies_a_measured_rate():
        method.append(
            tr(
                "Each copy of a block has the whole rate of one locomotive of the journal. If the copies are "
                "sections, the journal must list each section as a locomotive."
            )
        )
    method += [tr("The life of {element} is {law}.", element=name, law=law) for name, law in model.fitted.items()]
    return Finding(_verdict(model, found), figures, method=" ".join(method))


def _verdict(model: SystemModel, found: Importance) -> str:
    target, shown = model.description.target, reliability_text(found.reliability, found.unreliability)
    if target and not meets(found.reliability, target) and probability(found.reliability) == probability(target):
        shown = number(found.reliability, 15)
    if model.mission:
        shown = tr("{reliability} over {mission}", reliability=shown, mission=span(model.mission, model.scale.name))
    if target is None:
        return tr("Reliability is {reliability}.", reliability=shown)
    if meets(found.reliability, target):
        return tr(
            "Reliability is {reliability}, which meets the target of {target:.15g}.", reliability=shown, target=target
        )
    return tr("Reliability is {reliability}, below the target of {target:.15g}.", reliability=shown, target=target)


def _blocks_finding(model: SystemModel) -> Finding:
    def columns() -> list[Field]:
        works, fails = model.block_chances()
        return [
            Field("block", tr("Block"), "text", list(model.assembly.blocks), detail=Detail.KEY),
            Field("reliability", tr("Reliability"), "probability", works, detail=Detail.KEY),
            Field("unreliability", tr("Unreliability"), "probability", fails),
        ]

    return Finding(tables=[DraftTable("blocks", tr("Blocks"), columns, rows_shown=10)] if model.assembly.blocks else [])


def _diagram(model: SystemModel, ranking: ElementRanking) -> Picture:
    from locotool.commands.reliability.block_diagram import Scheme, block_diagram

    assembly, count = model.assembly, len(model.elements)
    weakness = ranking.found.improvement_potential.copy()
    weakness[count:] = 0  # a common cause has no box
    forms = {"network": tr("Network"), "paths": tr("Paths"), "cuts": tr("Cuts")}
    of_blocks = zip(assembly.blocks.values(), model.block_chances()[0].tolist(), strict=True)
    scheme = Scheme(
        names=list(map(for_people, assembly.names)),
        gates=assembly.gates,
        root=assembly.root,
        block_names={node: name for name, node in assembly.blocks.items()},
        box_names={node: forms[form] for node, form in assembly.wording.forms.items()},
        reliability=dict(enumerate(model.whole_p[:count].tolist())) | dict(of_blocks),
        weakness=weakness.tolist(),
        weakest=ranking.leaders(weakness),
        remarks=_remarks(model),
    )
    return block_diagram(scheme)


def _remarks(model: SystemModel) -> dict[int, list[str]]:
    """What the wires of a diagram do not show."""
    remarks = {
        node: [tr_count("+ {count} cold spare", "+ {count} cold spares", element.standby)]
        for node, element in enumerate(model.elements)
        if element.standby
    }
    for name, cause in model.assembly.causes.items():
        remark = words_for([name]).get(name) or tr("common cause: {name}", name=name)
        for node in cause.members:
            remarks.setdefault(node, []).append(remark)
    return remarks
