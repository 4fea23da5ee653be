"""Availability, stops and hours lost, in words."""

from __future__ import annotations

from locotool.commands.reliability.model import SystemModel
from locotool.commands.reliability.repair import YearWithRepair, what_repair_lacks
from locotool.language import tr
from locotool.report import Field, Finding
from locotool.report.rounding import number, probability


def repair_finding(model: SystemModel, year: YearWithRepair | None) -> Finding:
    figures = [
        Field("availability", tr("Availability"), "probability", year and year.availability),
        Field("stops_per_year", tr("Stops a year"), "number", year and year.stops),
        Field("downtime_per_year", tr("Hours lost a year"), "number", year and year.hours_lost),
    ]
    if year is None:
        was_meant = not model.failed and any(element.repair_time for element in model.elements)
        return Finding(figures=figures, method=what_repair_lacks(model) if was_meant else "")
    sentence = tr(
        "With repair, availability is {availability}; stops a year: {stops}, with {hours} h lost.",
        availability=probability(year.availability),
        stops=number(year.stops, 3),
        hours=number(year.hours_lost, 3),
    )
    if year.runs_all_day:
        method = tr(
            'Each element is mended on its own, and running hours count 24 a day; if not, add "usage: 16 h/day".'
        )
    else:
        method = tr("Each element is mended on its own.")
    return Finding(sentence, figures, method=method)
