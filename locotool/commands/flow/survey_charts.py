"""The survey of a log as charts."""

from __future__ import annotations

import numpy as np

from locotool.commands.flow.rate_result import limits_label, rate_axis, rate_series
from locotool.commands.flow.survey import Survey
from locotool.language import tr, tr_in
from locotool.report import Axis, Chart, Series
from locotool.report.rounding import number

_CHARTED_POINTS = 2000


def bins_title(survey: Survey) -> str:
    return tr("Failure rate by running since the service") if survey.log.since else tr("Failure rate by running")


def _age_label(survey: Survey) -> str:
    if survey.log.since:
        return tr("Since the service")
    return tr("Since the watch began") if survey.log.dated else tr_in("fleet", "Running")


def survey_charts(survey: Survey) -> list[Chart]:
    edges, found = survey.bins.edges, survey.bins.rates
    age = Axis(_age_label(survey), "span", limits=(edges[0], edges[-1]))
    series = rate_series(edges, found, tr("In the bin"), survey.confidence)
    charts = [Chart(bins_title(survey), age, rate_axis(found), series)]
    if survey.fleet.failures:
        so_far = Axis(tr("Mean failures so far"), limits=(0, None))
        charts.append(Chart(tr("Leading function"), age, so_far, _leading_series(survey)))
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
