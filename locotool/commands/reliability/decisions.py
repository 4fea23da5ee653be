"""What to do about a system: what-ifs, the order of repairs, and the likeliest ways to fail."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from locotool.commands.reliability.model import SystemModel
from locotool.core.arrays import Floats
from locotool.core.structure.common_causes import with_twins
from locotool.core.structure.importance import Importance
from locotool.core.structure.system import rise
from locotool.language import tr


class Shift(NamedTuple):
    """From one set of the elements' chances to another."""

    p: Floats
    q: Floats
    new_p: Floats
    new_q: Floats


class WhatIf(NamedTuple):
    shifts: dict[str, Shift]  # by the kind of gain
    improvement_gain: float | None = None
    twin_gain: float | None = None
    reliability: float | None = None  # after both


class RepairOrder(NamedTuple):
    elements: list[int]
    reliability: Floats  # now, and after each step
    is_greedy: bool


class CutSet(NamedTuple):
    probability: float
    names: str


def what_if_of(model: SystemModel, now: Importance) -> WhatIf:
    """Better elements first, then twins in parallel."""
    p, q, new_p, new_q = model.p, model.q, model.new_p, model.new_q
    shifts: dict[str, Shift] = {}
    if not (model.improved or model.duplicated):
        return WhatIf(shifts)
    before = improved = after = (now.reliability, now.unreliability)
    if nodes := list(model.improved):
        p, q, new_p, new_q = p.copy(), q.copy(), new_p.copy(), new_q.copy()
        p[nodes], q[nodes] = new_p[nodes], new_q[nodes] = model.chances_of_new(nodes, list(model.improved.values()))
        _warn_of_poor_improvements(model, q)
        improved = after = model.system.chance(p, q)
    if nodes := model.duplicated:
        twins = np.isin(np.arange(len(p)), nodes).astype(float)
        twinned = with_twins(p, q, new_p, new_q, twins, model.description.twin_share)
        shifts["quantitative"] = Shift(p, q, *twinned)
        after = model.system.chance(*twinned)
    return WhatIf(shifts, _gain(before, improved), _gain(improved, after), after[0])


def shift_from_baseline(model: SystemModel) -> Shift:
    shift = Shift(model.p.copy(), model.q.copy(), model.p, model.q)
    shift.p[model.used] = model.baseline()[model.used]
    shift.q[model.used] = 1 - shift.p[model.used]
    return shift


def _warn_of_poor_improvements(model: SystemModel, improved_q: Floats) -> None:
    def about(nodes: list[int]) -> dict[str, str]:
        return {"where": model.improved[nodes[0]].at().in_words(), "names": model.named(nodes)}

    if worse := [node for node in model.improved if improved_q[node] > model.q[node]]:
        model.notes.warn(tr("{where}: improve makes these less reliable than they are: {names}.", **about(worse)))
    if capped := [node for node in model.improved if improved_q[node] == 0 and model.cause_p[node] < 1]:
        model.notes.warn(
            tr("{where}: a common cause stays as it is, and so limits what improve does for {names}.", **about(capped))
        )


def _gain(before: tuple[float, float], after: tuple[float, float]) -> float:
    return float(rise(*np.array([*before, *after])))


def repair_order_of(model: SystemModel) -> RepairOrder | None:
    if not model.failed:
        return None
    from locotool.core.structure.restoration import EXACT_UP_TO, Outage

    failed = np.array(model.failed)
    found = Outage(model.system, model.p, model.q, failed, _repair_times(model)).best_order()
    if is_greedy := len(failed) > EXACT_UP_TO:
        model.notes.warn(
            tr("With over {most} failed elements the order is greedy: good, but not proven best.", most=EXACT_UP_TO)
        )
    return RepairOrder(failed[found.order].tolist(), found.reliability, is_greedy)


def _repair_times(model: SystemModel) -> Floats:
    times = [model.scale.of(model.elements[node].repair_time) for node in model.failed]
    known = [time for time in times if time is not None]
    if known and (lacking := [node for node, time in zip(model.failed, times, strict=True) if time is None]):
        model.notes.warn(
            tr(
                "{where}: no repair_time is given for {names}, so the mean of the others' is taken.",
                where=model.line_of(lacking),
                names=model.named(lacking),
            )
        )
    usual = sum(known) / len(known) if known else 1.0
    return np.array([usual if time is None else time for time in times])


def cut_sets_of(model: SystemModel) -> list[CutSet] | None:
    if (most := model.description.cut_sets) is None:
        return None
    from locotool.core.structure.cut_sets import TooManyCandidates, likeliest

    try:
        found = likeliest(model.system, model.q, most)
    except TooManyCandidates:
        model.notes.stop(
            model.description.at("cut_sets"), tr("is past the limit of the search in this structure; ask for fewer")
        )
    cuts = [
        CutSet(math.prod(sorted(model.q[nodes].tolist())), ", ".join(sorted(model.names[node] for node in nodes)))
        for nodes in found
    ]
    return sorted(cuts, key=lambda cut: (-cut.probability, cut.names))
