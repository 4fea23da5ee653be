"""A system whose elements all have a rate or a life: its mean life, and its reliability over the run."""

from __future__ import annotations

import math

import numpy as np

from locotool.commands.reliability.model import SystemModel
from locotool.core.structure.lifetime import Lifetime
from locotool.language import tr
from locotool.report import Axis, Chart, Detail, DraftTable, Field, Finding, Mark, Series


def lifetime_finding(model: SystemModel, lifetime: Lifetime | None) -> Finding:
    target = model.description.target
    at_target = lifetime and target and lifetime.longest_run(target)
    figures = [
        Field("mean_life", tr("Mean life from now"), "span", lifetime and lifetime.mean_life(), detail=Detail.EXTRA),
        Field("mission_at_target", tr("Longest mission at the target"), "span", at_target),
    ]
    if lifetime is None:
        return Finding(figures=figures)
    table = DraftTable("curve", tr("Reliability over the mission"), lambda: _curve(model, lifetime))
    return Finding(figures=figures, tables=[table], charts=lambda: [_curve_chart(model, lifetime)])


def _curve(model: SystemModel, lifetime: Lifetime) -> list[Field]:
    mission = model.mission or 1.0
    at_target = lifetime.longest_run(model.description.target or 1.0)
    reach = 2 * mission * math.ceil(at_target / mission) if mission < at_target < 10 * mission else 2 * mission
    runs = np.linspace(0, reach, 41)
    works, fails = lifetime.chances(runs[1:])
    return [
        Field("mission", tr("Mission"), "span", runs),
        Field("reliability", tr("Reliability"), "probability", np.append(1.0, np.minimum(works, 1))),
        Field("unreliability", tr("Unreliability"), "probability", np.append(0.0, np.minimum(fails, 1))),
    ]


def _curve_chart(model: SystemModel, lifetime: Lifetime) -> Chart:
    runs, works, _ = _curve(model, lifetime)
    marks = [Mark("x", tr("Mission"), model.mission or 0)]
    if target := model.description.target:
        marks.append(Mark("y", tr("Target"), target))
    return Chart(
        tr("Reliability over the mission"),
        Axis(tr("Mission"), "span", limits=(0, None)),
        Axis(tr("Reliability")),
        [Series("line", tr("Reliability"), runs.value, works.value)],
        marks,
    )
