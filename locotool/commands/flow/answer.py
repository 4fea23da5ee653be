"""`flow`: how often the fleet fails, and whether it is getting worse."""

from __future__ import annotations

import math

from locotool.commands.flow.fleet_result import FleetResult
from locotool.commands.flow.forecast import forecast
from locotool.commands.flow.regimes import Regime, compare_regimes
from locotool.core.flow.counts import Counts, counts
from locotool.inputs.descriptions.schema import Description, Name, Number, Rate, Span, StrictProbability, TableSource
from locotool.inputs.notes import Notes
from locotool.inputs.reader import Reader
from locotool.inputs.values.scale import Scale
from locotool.inputs.values.units import DAY, KM
from locotool.records.journal import read_journal, read_roster
from locotool.records.windows import Log, watched_log
from locotool.report import SUMMARY, Axis, Detail, Draft, Field, Finding, Score
from locotool.report.rounding import span

_MOST_BINS = 10_000
_MOST_IN_A_HORIZON = 1e7


class Flow(Description):
    log: TableSource | None = None
    roster: TableSource | None = None
    subsystem: Name | None = None
    bin: Span | None = None
    horizon: Span | None = None
    no_failure_target: StrictProbability = 0.9
    confidence: StrictProbability = 0.95
    failure_rate: Rate | None = None
    variance: Number | None = None
    regimes: list[Regime] | None = None


def answer(given: Flow, reader: Reader) -> Draft:
    notes = reader.notes
    _check_keys(notes, given)
    journal = read_journal(reader.tables, given.log) if given.log else None
    roster = read_roster(reader.tables, given.roster, dated=journal.dated) if journal and given.roster else None
    if journal and journal.dated:
        reader.units.suggest(KM if reader.units.usage.km_a_day else DAY)
    scale = reader.settle()
    log = watched_log(journal, roster, given.subsystem, scale) if journal else None
    fleet = _fleet_result(notes, given, log, scale) if log else None
    rate, unit = fleet.rate if fleet else scale.of(given.failure_rate), scale.name
    findings = [fleet.finding(given.subsystem)] if fleet else []
    if rate is not None:
        steady = _steady_flow(rate, given.no_failure_target, unit, own_rate=not fleet)
        # A period that assumes a steady flow is no advice to lead with, where the flow is not steady.
        if fleet and (fleet.attention or not rate):
            steady.sentence = ""
        findings.append(steady)
        horizon = scale.of(given.horizon) or 0.0
        counted = _counts(notes, given, log, rate * horizon, horizon)
        findings.append(forecast(counted, rate, given.no_failure_target, span(horizon, unit)))
    findings.append(compare_regimes(notes, given.regimes or [], log, scale, alone=rate is None))
    return Draft(
        headline=" ".join(each.sentence for each in findings if each.sentence),
        method="; ".join([each.method for each in findings if each.method] or ["a steady flow"]) + ".",
        figures=[figure for each in findings for figure in each.figures],
        tables=[table for each in findings for table in each.tables],
        unit=unit,
        attention=bool(fleet and fleet.attention),
        main_table="bins" if fleet else SUMMARY,
        charts=lambda: [chart for each in findings for chart in each.charts()],
        urgency=rate or 0.0,
        score=None if rate is None else Score(Axis("Failure rate", "rate"), rate, "", None),
    )


def _steady_flow(rate: float, target: float, unit: str | None, *, own_rate: bool) -> Finding:
    period, chance = -math.log(target) / rate if rate else None, f"{100 * target:.10g} %"
    figures = [
        Field("rate", "Failure rate", "rate", rate, detail=Detail.KEY),
        Field("mtbf", "Mean run between failures", "span", 1 / rate if rate else None),
    ] * own_rate
    figures.append(Field("period", f"Service period for {chance} with no failure", "span", period))
    if period is None:
        return Finding("No failures are expected.", figures)
    return Finding(f"For a {chance} chance of no failure, service every {span(period, unit)}.", figures)


def _check_keys(notes: Notes, given: Flow) -> None:
    if not (given.log or given.failure_rate or given.regimes):
        notes.refuse(given.at("log"), "is missing; name the failure log, or give failure_rate and horizon, or regimes")
    if given.log and given.failure_rate:
        notes.refuse(given.at("failure_rate"), "cannot stand beside a log, which gives the rate; keep one of them")
    for key in [] if given.log else given.given("roster", "subsystem", "bin"):
        notes.refuse(given.at(key), "needs a log")
    if given.variance is not None and given.horizon is None:
        notes.refuse(given.at("variance"), "needs horizon, the run whose number of failures has this variance")
    if given.horizon and not (given.log or given.failure_rate):
        notes.refuse(given.at("horizon"), "needs a log or a failure_rate to forecast from")


def _fleet_result(notes: Notes, given: Flow, log: Log, scale: Scale) -> FleetResult:
    width = scale.of(given.bin) or log.fleet.round_width()
    if log.fleet.bin_range(width)[1] > _MOST_BINS:
        notes.stop(given.at("bin"), f"makes more than the limit of {_MOST_BINS:,} bins; make it wider")
    result, failures = FleetResult(log, width, given.confidence, scale.name), log.fleet.failures
    if result.trend in ("worsening", "improving"):
        notes.warn(
            f"The flow is {result.trend}, and the service period assumes a steady one; see life: {{flow: FILE}} in "
            "locotool interval."
        )
    if not failures:
        notes.warn("With no failures, only the upper limit of the rate can be given.")
    elif failures < 5:
        notes.warn("With under five failures, the rate is rough and a trend can hardly be seen.")
    if failures and result.power is None:
        notes.warn("The power law has no finite estimate on this log.")
    return result


def _counts(notes: Notes, given: Flow, log: Log | None, mean: float, horizon: float) -> Counts | None:
    if not mean:
        return None
    if mean > _MOST_IN_A_HORIZON:
        notes.stop(
            given.at("horizon"),
            f"is past the limit of {_MOST_IN_A_HORIZON:,.0f} failures of one locomotive; check the units",
        )
    variance = given.variance if given.variance is not None else mean * (log.fleet.dispersion(horizon) if log else 1)
    found = counts(mean, variance)
    if found.law != "Charlier series":
        notes.warn(
            f"The variance is too far from the mean for the Charlier series, so the {found.law} law stands in for it."
        )
    return found
