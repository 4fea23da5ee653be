"""The survey of a log in words, figures and tables."""

from __future__ import annotations

import numpy as np

from locotool.commands.flow.rate_result import columns_with_limits, failures_column, rate_columns
from locotool.commands.flow.survey import Breakdown, Survey
from locotool.commands.flow.survey_charts import survey_charts
from locotool.inputs.errors import listing
from locotool.language import tr, tr_count, tr_in
from locotool.report import Detail, DraftTable, Field, Finding
from locotool.report.rounding import number, percent, span, with_unit

_MOST_NAMED = 3


def survey_finding(survey: Survey, unit: str | None) -> Finding:
    sentences = [_rate_in_words(survey, unit), *_culprits(survey)]
    method = tr("Exact chi-square limits, the Laplace trend test, and the power law by maximum likelihood.")
    return Finding(" ".join(sentences), _figures(survey), _tables(survey), method, lambda: survey_charts(survey))


def _rate_in_words(survey: Survey, unit: str | None) -> str:
    fleet = survey.fleet
    if not fleet.failures:
        upper = with_unit(survey.overall.upper[0], "rate", unit)
        return tr("No failures in {run}: the rate is below {upper}.", run=span(fleet.exposure, unit), upper=upper)
    run = span(1 / fleet.rate, unit) if unit else tr("{run} units of running", run=span(1 / fleet.rate, None))
    match survey.trend:
        case "worsening":
            return tr("A locomotive fails every {run} on average, and it is getting worse.", run=run)
        case "improving":
            return tr("A locomotive fails every {run} on average, and it is getting better.", run=run)
        case "none":
            return tr("A locomotive fails every {run} on average, with no clear trend.", run=run)
    return tr("A locomotive fails every {run} on average.", run=run)


def _culprits(survey: Survey) -> list[str]:
    sentences, subsystems = [], survey.subsystems
    if outliers := int(survey.outlier.sum()):
        names = [survey.log.locomotives[each] for each in survey.worst_locomotives_first[:outliers].tolist()]
        sentences.append(tr("Inspect {names}: more failures than chance explains.", names=listing(names, _MOST_NAMED)))
    if len(subsystems.names) > 1:
        sentences.append(
            tr_count(
                "The worst subsystem is {subsystem} ({own} of {count} failure).",
                "The worst subsystem is {subsystem} ({own} of {count} failures).",
                survey.fleet.failures,
                subsystem=subsystems.shown[0],
                own=number(subsystems.failures[0]),
            )
        )
    return sentences


def _trend_words() -> dict[str, str]:
    return {
        "worsening": tr_in("trend", "worsening"),
        "improving": tr_in("trend", "improving"),
        "none": tr_in("trend", "none"),
    }


def _figures(survey: Survey) -> list[Field]:
    fleet, power, overall, level = survey.fleet, survey.power, survey.overall, percent(survey.confidence, 10)
    outliers = survey.outlier.sum() if fleet.failures else None
    return [
        Field("locomotives", tr_in("fleet", "Locomotives"), "count", len(survey.log.locomotives)),
        failures_column(np.array(fleet.failures)),
        Field("exposure", tr("Running watched"), "span", fleet.exposure),
        Field("rate", tr_in("fleet", "Failure rate"), "rate", fleet.rate, detail=Detail.KEY),
        Field(
            "rate_lower",
            tr("Failure rate, lower {level} limit", level=level),
            "rate",
            overall.lower[0],
            detail=Detail.EXTRA,
        ),
        Field(
            "rate_upper",
            tr("Failure rate, upper {level} limit", level=level),
            "rate",
            overall.upper[0],
            detail=Detail.EXTRA if fleet.failures else Detail.SUPPORTING,
        ),
        Field("mtbf", tr("Mean run between failures"), "span", 1 / fleet.rate if fleet.rate else None),
        Field(
            "trend",
            tr("Trend"),
            "text",
            survey.trend,
            detail=Detail.KEY,
            words=_trend_words(),
            alert=survey.trend == "worsening",
        ),
        Field("laplace", tr("Laplace score (above 0: worsening)"), "number", survey.test.score[0], detail=Detail.FULL),
        Field(
            "laplace_p", tr("Chance of such a score with no trend"), "probability", survey.test.p[0], detail=Detail.FULL
        ),
        Field(
            "power_shape",
            tr("Power law shape (above 1: wearing out)"),
            "number",
            power and power.shape,
            detail=Detail.FULL,
        ),
        Field("power_scale", tr("Power law scale"), "span", power and power.scale, detail=Detail.FULL),
        Field("outliers", tr("Locomotives that stand out"), "count", outliers, detail=Detail.KEY, alert=bool(outliers)),
    ]


def _tables(survey: Survey) -> list[DraftTable]:
    failed = survey.fleet.failures > 0
    return [
        DraftTable("bins", tr("Failure rate by running"), lambda: _bins(survey), rows_shown=12 if failed else 0),
        DraftTable("leading", tr("Leading function (mean failures so far)"), lambda: _leading(survey)),
        DraftTable(
            "subsystems",
            tr_in("fleet", "Subsystems"),
            lambda: _breakdown("subsystem", tr_in("fleet", "Subsystem"), survey.subsystems, survey),
            rows_shown=8 if survey.subsystems.names else 0,
        ),
        DraftTable(
            "locomotives",
            tr("Locomotives, the worst first"),
            lambda: _locomotives(survey),
            rows_shown=5 if failed else 0,
        ),
    ]


def _bins(survey: Survey) -> list[Field]:
    bins = survey.bins
    return [
        Field("from", tr_in("bin", "From"), "span", bins.edges[:-1], detail=Detail.KEY),
        Field("to", tr_in("bin", "To"), "span", bins.edges[1:], detail=Detail.KEY),
        *columns_with_limits(bins.rates),
    ]


def _leading(survey: Survey) -> list[Field]:
    found = survey.leading
    return [
        Field("at", tr_in("fleet", "Running"), "span", found.at),
        Field("at_risk", tr_in("fleet", "Being watched"), "count", found.at_risk),
        Field("mean", tr("Mean failures so far"), "number", found.mean),
        Field("se", tr("Standard error"), "number", found.se),
        Field("lower", tr("Lower limit"), "number", found.lower),
        Field("upper", tr("Upper limit"), "number", found.upper),
    ]


def _breakdown(key: str, label: str, found: Breakdown, survey: Survey) -> list[Field]:
    return [
        Field(
            key, label, "text", found.names, detail=Detail.KEY, words=dict(zip(found.names, found.shown, strict=True))
        ),
        failures_column(found.failures),
        Field("share", tr_in("fleet", "Share"), "percent", found.failures / survey.fleet.failures),
        Field("rate", tr_in("fleet", "Rate"), "rate", found.failures / survey.fleet.exposure, detail=Detail.EXTRA),
        Field("trend", tr("Trend"), "text", found.trends, detail=Detail.KEY, words=_trend_words()),
    ]


def _locomotives(survey: Survey) -> list[Field]:
    fleet, rows = survey.fleet, survey.worst_locomotives_first
    names, watched, outlier = np.array(survey.log.locomotives, object)[rows], fleet.watched[rows], survey.outlier[rows]
    return [
        Field("locomotive", tr("Locomotive"), "text", names, detail=Detail.KEY),
        *rate_columns(fleet.failures_of_each[rows], watched, Detail.SUPPORTING),
        Field("expected", tr_in("fleet", "Expected failures"), "number", fleet.rate * watched, detail=Detail.KEY),
        Field("outlier", tr("Stands out"), "flag", outlier, detail=Detail.KEY, alert=outlier),
    ]
