"""The survey of a log in words, figures and tables."""

from __future__ import annotations

import numpy as np

from locotool.commands.flow.rate_result import columns_with_limits, failures_column, rate_columns, trend_words
from locotool.commands.flow.survey import Survey
from locotool.commands.flow.survey_charts import bins_title, survey_charts
from locotool.inputs.errors import listing
from locotool.language import tr, tr_in
from locotool.report import Detail, DraftTable, Field, Finding
from locotool.report.rounding import percent, significant, span, with_unit

_MOST_NAMED = 3


def survey_finding(survey: Survey, unit: str | None, *, shows_age: bool) -> Finding:
    """Without `shows_age` the calendar leads, and what goes by age is there only for the asking."""
    sentences = [_rate_in_words(survey, unit), *_culprits(survey)]
    method = tr("Exact chi-square limits, the Laplace trend test, and the power law by maximum likelihood.")
    tables = _tables(survey, shows_age=shows_age)
    return Finding(
        " ".join(sentences), _figures(survey), tables, method, (lambda: survey_charts(survey)) if shows_age else list
    )


def _rate_in_words(survey: Survey, unit: str | None) -> str:
    fleet = survey.fleet
    if not fleet.failures:
        upper = with_unit(survey.overall.upper[0], "rate", unit)
        return tr("No failures in {run}: the rate is below {upper}.", run=span(fleet.exposure, unit), upper=upper)
    run = span(significant(1 / fleet.rate, 3), unit)
    if not unit:
        run = tr("{run} units of running", run=run)
    match survey.trend:
        case "worsening" if survey.log.since:
            return tr("A locomotive fails every {run} on average, and more often as the next service nears.", run=run)
        case "improving" if survey.log.since:
            return tr("A locomotive fails every {run} on average, and most often just after a service.", run=run)
        case "worsening":
            return tr("A locomotive fails every {run} on average, and it is getting worse.", run=run)
        case "improving":
            return tr("A locomotive fails every {run} on average, and it is getting better.", run=run)
        case "none":
            return tr("A locomotive fails every {run} on average, with no clear trend.", run=run)
    return tr("A locomotive fails every {run} on average.", run=run)


def _culprits(survey: Survey) -> list[str]:
    rows = survey.worst_locomotives_first[: np.count_nonzero(survey.outlier)]
    names = listing([survey.log.locomotives[each] for each in rows.tolist()], _MOST_NAMED)
    return [tr("Inspect {names}: more failures than chance explains.", names=names)] if names else []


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
            words=trend_words(),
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


def _tables(survey: Survey, *, shows_age: bool) -> list[DraftTable]:
    failed = survey.fleet.failures > 0
    return [
        DraftTable(
            "bins",
            bins_title(survey),
            lambda: _bins(survey),
            rows_shown=12 if failed and shows_age else 0,
            on_page=shows_age,
        ),
        DraftTable("leading", tr("Leading function (mean failures so far)"), lambda: _leading(survey), on_page=False),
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


def _locomotives(survey: Survey) -> list[Field]:
    fleet, rows = survey.fleet, survey.worst_locomotives_first
    names, watched, outlier = (
        np.array(survey.log.locomotives, object)[rows],
        survey.exposure_of_each[rows],
        survey.outlier[rows],
    )
    for_age = [None] * len(rows) if survey.expected_for_age is None else survey.expected_for_age[rows]
    return [
        Field("locomotive", tr("Locomotive"), "text", names, detail=Detail.KEY),
        *rate_columns(survey.failures_of_each[rows], watched, Detail.SUPPORTING),
        Field(
            "expected",
            tr_in("fleet", "Expected failures"),
            "number",
            fleet.rate * watched,
            detail=Detail.KEY if survey.expected_for_age is None else Detail.EXTRA,
        ),
        Field("outlier", tr("Stands out"), "flag", outlier, detail=Detail.KEY, alert=outlier),
        Field("expected_for_age", tr("Expected for its age"), "number", for_age, detail=Detail.KEY),
    ]
