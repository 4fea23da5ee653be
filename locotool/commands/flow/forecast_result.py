"""A forecast in words, figures, a table and a chart."""

from __future__ import annotations

import math

import numpy as np

from locotool.commands.flow.forecast import Forecast
from locotool.core.flow.counts import Counts
from locotool.language import tr, tr_in
from locotool.report import Axis, Chart, Detail, DraftTable, Field, Finding, Series
from locotool.report.rounding import number, percent, span

_MOST_ROWS_SHOWN = 15


def given_rate_finding(forecast: Forecast, unit: str | None) -> Finding:
    """With no log, the rate is taken to be steady, and its period is the answer."""
    rate, period = forecast.rate, forecast.period
    figures = [
        Field("rate", tr_in("fleet", "Failure rate"), "rate", rate, detail=Detail.KEY),
        Field("mtbf", tr("Mean run between failures"), "span", 1 / rate if rate else None),
    ]
    if period is None:
        return Finding(tr("No failures are expected."), figures, method=tr("The flow is taken to be steady."))
    sentence = tr(
        "For a {chance} chance of no failure, service every {period}.",
        chance=percent(forecast.target, 10),
        period=span(period, unit),
    )
    return Finding(sentence, figures, method=tr("The flow is taken to be steady."))


def forecast_finding(forecast: Forecast, unit: str | None, period_detail: Detail) -> Finding:
    found, figures = forecast.counts, _figures(forecast, period_detail)
    if found is None:
        return Finding(figures=figures)
    sentence = tr(
        "Expect {failures} failures of a locomotive in {horizon}.",
        failures=number(found.mean, 3),
        horizon=span(forecast.horizon, unit),
    )
    methods = {
        "Charlier series": tr("Counts are Poisson, corrected by the Charlier series."),
        "negative binomial": tr("Counts are negative binomial."),
        "Poisson": tr("Counts are Poisson."),
    }
    return Finding(sentence, figures, [_table(found)], methods[found.law], lambda: [_chart(found)])


def _figures(forecast: Forecast, period_detail: Detail) -> list[Field]:
    found = forecast.counts
    period_label = tr("Service period for {chance} with no failure", chance=percent(forecast.target, 10))
    no_failure = found and found.no_failure(np.array(found.mean))
    return [
        Field("period", period_label, "span", forecast.period, detail=period_detail),
        Field("failures_per_locomotive", tr("Failures of a locomotive in the horizon"), "number", found and found.mean),
        Field("variance", tr("Variance of that number"), "number", found and found.variance, detail=Detail.FULL),
        Field(
            "no_failure_poisson",
            tr("Chance of none, Poisson"),
            "probability",
            found and math.exp(-found.mean),
            detail=Detail.EXTRA,
        ),
        Field("no_failure_corrected", tr("Chance of none, corrected"), "probability", no_failure),
        Field(
            "period_corrected", tr("Service period, corrected"), "span", forecast.corrected_period, detail=period_detail
        ),
    ]


def _table(found: Counts) -> DraftTable:
    def columns() -> list[Field]:
        return [
            Field("failures", tr_in("fleet", "Failures"), "count", found.failures, detail=Detail.KEY),
            Field("poisson", tr_in("counts", "Poisson"), "probability", found.poisson),
            Field("corrected", tr_in("counts", "Corrected"), "probability", found.corrected, detail=Detail.KEY),
            Field("at_most", tr("At most this many"), "probability", found.at_most, detail=Detail.KEY),
            Field("normal", tr_in("counts", "Normal"), "probability", found.normal),
        ]

    likely = int(np.searchsorted(found.at_most, 0.999)) + 1
    title = tr("Failures of one locomotive in the horizon")
    return DraftTable("counts", title, columns, rows_shown=likely if likely <= _MOST_ROWS_SHOWN else 0)


def _chart(found: Counts) -> Chart:
    rows = np.maximum(found.poisson, found.corrected) > 1e-3 * found.corrected.max()
    laws = {tr_in("counts", "Corrected"): found.corrected, tr_in("counts", "Poisson"): found.poisson}
    return Chart(
        tr("Failures of one locomotive in the horizon"),
        Axis(tr_in("fleet", "Failures"), "count"),
        Axis(tr_in("counts", "Probability"), limits=(0, None)),
        [Series("dotted_line", name, found.failures[rows], values[rows]) for name, values in laws.items()],
    )
