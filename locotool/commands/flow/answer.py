"""From a journal to the state of the fleet."""

from __future__ import annotations

from locotool.commands.flow.comparison import comparison_of
from locotool.commands.flow.description import Flow
from locotool.commands.flow.forecast import forecast_of
from locotool.commands.flow.periods import periods_of
from locotool.commands.flow.regimes import regimes_of
from locotool.commands.flow.result import flow_result
from locotool.commands.flow.survey import survey_of
from locotool.inputs.reader import Reader
from locotool.report import Draft


def answer(given: Flow, reader: Reader) -> Draft:
    notes = reader.notes
    given.check(notes)
    log_on = given.read_log(given.log, "log", reader, sets_unit=True) if given.log else None
    scale = reader.settle()
    log = log_on(scale) if log_on else None
    periods = periods_of(log, given.by, given.confidence) if log and given.by else None
    return flow_result(
        given,
        survey=survey_of(log, given, scale, notes) if log else None,
        periods=periods,
        comparison=comparison_of(log, periods, given, notes) if log else None,
        forecast=forecast_of(log, given, scale, notes),
        regimes=regimes_of(log, given, scale, notes),
        unit=scale.name,
    )
