"""The survey of a log as charts."""

from __future__ import annotations

import numpy as np

from locotool.commands.flow.rate_result import limits_label, rate_axis, rate_series
from locotool.commands.flow.survey import Survey
from locotool.language import tr, tr_in
from locotool.report import Axis, Chart, Series
from locotool.report.rounding import number

_CHARTED_SUBSYSTEMS = 15
_CHARTED_POINTS = 2000


def survey_charts(survey: Survey) -> list[Chart]:
    edges, found = survey.bins.edges, survey.bins.rates
    age = Axis(
        tr("Time watched") if survey.log.dated else tr_in("fleet", "Running"), "span", limits=(edges[0], edges[-1])
    )
    series = rate_series(edges, found, tr("In the bin"), survey.confidence)
    charts = [Chart(tr("Failure rate by running"), age, rate_axis(found), series)]
    if survey.fleet.failures:
        so_far = Axis(tr("Mean failures so far"), limits=(0, None))
        charts.append(Chart(tr("Leading function"), age, so_far, _leading_series(survey)))
    if names := survey.subsystems.shown[:_CHARTED_SUBSYSTEMS]:
        bars = Series("bars", "", names, survey.subsystems.failures[:_CHARTED_SUBSYSTEMS])
        charts.append(
            Chart(tr("Subsystems that fail most"), Axis(tr_in("fleet", "Failures"), "count"), Axis(""), [bars])
        )
    return charts


def _leading_series(survey: Survey) -> list[Series]:
    found, first, last = survey.leading, survey.fleet.start.min(), survey.fleet.end.max()
    rows = np.unique(np.linspace(0, len(found.at) - 1, _CHARTED_POINTS).astype(int))
    at = np.concatenate([[first], found.at[rows], [last]])
    mean, lower, upper = (
        np.concatenate([[0], each[rows], each[-1:]]) for each in (found.mean, found.lower, found.upper)
    )
    series = [Series("band", limits_label(survey.confidence), at, lower, upper), Series("step", tr("Logged"), at, mean)]
    if survey.power:
        runs = np.linspace(first, last, 200)
        so_far = -survey.power.log_survival(runs)
        label = tr("Power law, shape {shape}", shape=number(survey.power.shape, 3))
        series.append(Series("line", label, runs, so_far - so_far[0]))
    return series
