"""The parts of the answer, put together."""

from __future__ import annotations

import math

from locotool.commands.flow.breakdown_result import breakdown_finding
from locotool.commands.flow.comparison import Comparison
from locotool.commands.flow.comparison_result import comparison_finding
from locotool.commands.flow.description import Flow
from locotool.commands.flow.forecast import Forecast
from locotool.commands.flow.forecast_result import forecast_finding, given_rate_finding
from locotool.commands.flow.periods import CalendarRates
from locotool.commands.flow.periods_result import periods_finding
from locotool.commands.flow.regimes import RegimeHours
from locotool.commands.flow.regimes_result import regimes_finding
from locotool.commands.flow.survey import Survey
from locotool.commands.flow.survey_result import survey_finding
from locotool.inputs.values.dates import local_day
from locotool.language import tr, tr_count, tr_in
from locotool.records.fleet.log import Log
from locotool.report import SUMMARY, Axis, Detail, Draft, Finding, Score
from locotool.report.rounding import number


def flow_result(
    given: Flow,
    *,
    survey: Survey | None,
    periods: CalendarRates | None,
    comparison: Comparison | None,
    forecast: Forecast | None,
    regimes: list[RegimeHours],
    unit: str | None,
) -> Draft:
    findings = []
    if given.subsystem:
        findings.append(Finding(tr('Subsystem "{subsystem}" only.', subsystem=given.subsystem)))
    if given.since:
        findings.append(Finding(tr("Age is counted from the last service ({since}).", since=given.since.shown)))
    if comparison:
        findings.append(comparison_finding(comparison, unit))
    if survey and comparison and comparison.question in ("year ago", "earlier") and survey.fleet.failures:
        # What follows is no longer about the last period alone.
        findings.append(Finding(_whole_stretch(survey)))
    if periods:
        # Its chart is the first.
        findings.insert(0, periods_finding(periods, given.confidence))
    if survey:
        shows_age = bool(given.since or given.bin or not (periods or comparison))
        findings += [
            survey_finding(survey, unit, shows_age=shows_age),
            breakdown_finding(survey, one_only=bool(given.subsystem)),
        ]
    elif forecast:
        findings.append(given_rate_finding(forecast, unit))
    if forecast:
        # Where the flow is steady a service prevents nothing, and where it is not the period does not hold.
        period_detail = Detail.SUPPORTING if not survey else Detail.FULL if given.horizon else Detail.HIDDEN
        findings.append(forecast_finding(forecast, unit, period_detail))
    if regimes:
        detail = Detail.SUPPORTING if forecast else Detail.KEY
        findings.append(regimes_finding(regimes, detail, compared=bool(given.regimes)))
    return Draft(
        headline=" ".join(each.sentence for each in findings if each.sentence),
        method=" ".join(each.method for each in findings if each.method),
        figures=[figure for each in findings for figure in each.figures],
        tables=[table for each in findings for table in each.tables],
        unit=unit,
        attention=any(part and part.needs_attention for part in (survey, comparison)),
        main_table="periods" if periods else "comparison" if comparison else "bins" if survey else SUMMARY,
        covers=_covers(survey.log) if survey else "",
        charts=lambda: [chart for each in findings for chart in each.charts()],
        urgency=forecast.rate if forecast else 0.0,
        score=Score(Axis(tr_in("fleet", "Failure rate"), "rate"), forecast.rate) if forecast else None,
    )


def _whole_stretch(survey: Survey) -> str:
    return tr_count(
        "In all, {stretch} had {failures} failure.",
        "In all, {stretch} had {failures} failures.",
        survey.fleet.failures,
        failures=number(survey.fleet.failures),
        stretch=_covers(survey.log),
    )


def _covers(log: Log) -> str:
    if not log.dated:
        return ""
    start, end = log.watch.extent
    return tr(
        "{first} to {last}", first=local_day(start), last=local_day(math.ceil(end) - 1 if log.by_calendar else end)
    )
