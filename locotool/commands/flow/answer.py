"""From a journal to the state of the fleet."""

from __future__ import annotations

from locotool.commands.flow.description import Flow
from locotool.commands.flow.forecast import forecast_of
from locotool.commands.flow.regimes import regimes_of
from locotool.commands.flow.result import flow_result
from locotool.commands.flow.survey import survey_of
from locotool.inputs.reader import Reader
from locotool.inputs.values.units import DAY, KM
from locotool.records.journal import read_journal, read_roster
from locotool.records.windows import watched_log
from locotool.report import Draft


def answer(given: Flow, reader: Reader) -> Draft:
    notes = reader.notes
    given.check(notes)
    journal = read_journal(reader.tables, given.log) if given.log else None
    roster = read_roster(reader.tables, given.roster, dated=journal.dated) if journal and given.roster else None
    if journal and journal.dated:
        reader.units.suggest(KM if reader.units.usage.km_a_day else DAY)
    scale = reader.settle()
    log = watched_log(journal, roster, given.subsystem, scale) if journal else None
    survey = survey_of(log, given, scale, notes) if log else None
    forecast = forecast_of(log, given, scale, notes)
    return flow_result(given, survey, forecast, regimes_of(log, given, scale, notes), scale.name)
