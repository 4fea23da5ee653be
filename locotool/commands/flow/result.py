"""The parts of the answer, put together."""

from __future__ import annotations

from locotool.commands.flow.description import Flow
from locotool.commands.flow.forecast import Forecast
from locotool.commands.flow.forecast_result import forecast_finding, given_rate_finding
from locotool.commands.flow.regimes import RegimeHours
from locotool.commands.flow.regimes_result import regimes_finding
from locotool.commands.flow.survey import Survey
from locotool.commands.flow.survey_result import survey_finding
from locotool.language import tr, tr_in
from locotool.report import SUMMARY, Axis, Detail, Draft, Finding, Score


def flow_result(
    given: Flow, survey: Survey | None, forecast: Forecast | None, regimes: list[RegimeHours], unit: str | None
) -> Draft:
    findings = []
    if given.subsystem:
        findings.append(Finding(tr('Subsystem "{subsystem}" only.', subsystem=given.subsystem)))
    if forecast:
        findings.append(survey_finding(survey, unit) if survey else given_rate_finding(forecast, unit))
        # Where the flow is steady a service prevents nothing, and where it is not the period does not hold.
        findings.append(forecast_finding(forecast, unit, Detail.FULL if survey else Detail.SUPPORTING))
    if regimes:
        detail = Detail.SUPPORTING if forecast else Detail.KEY
        findings.append(regimes_finding(regimes, detail, compared=bool(given.regimes)))
    return Draft(
        headline=" ".join(each.sentence for each in findings if each.sentence),
        method=" ".join(each.method for each in findings if each.method),
        figures=[figure for each in findings for figure in each.figures],
        tables=[table for each in findings for table in each.tables],
        unit=unit,
        attention=bool(survey and survey.needs_attention),
        main_table="bins" if survey else SUMMARY,
        charts=lambda: [chart for each in findings for chart in each.charts()],
        urgency=forecast.rate if forecast else 0.0,
        score=Score(Axis(tr_in("fleet", "Failure rate"), "rate"), forecast.rate) if forecast else None,
    )
