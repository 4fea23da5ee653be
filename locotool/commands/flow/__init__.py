"""`flow`: how often the fleet fails, and whether it is getting worse."""

from __future__ import annotations

import math

from locotool.commands.flow.fleet_result import FleetResult
from locotool.commands.flow.forecast import counts_chart, counts_table, forecast_figures
from locotool.commands.flow.log import Log, LogReader
from locotool.commands.flow.regimes import Regime, regime_chart, regime_columns, regime_sentence, regime_times
from locotool.core.flow.counts import Counts, counts
from locotool.inputs.job import Job
from locotool.inputs.scale import Scale
from locotool.inputs.schema import Description, Name, Number, Rate, Span, StrictProbability, TableSource
from locotool.inputs.units import DAY, KM
from locotool.report import Axis, Chart, Draft, Field, Score, Table
from locotool.rounding import number, span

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


def answer(job: Job) -> Draft:
    given = job.read(Flow)
    _check_keys(job, given)
    reader = LogReader(job, given.log, given.roster, given.subsystem) if given.log else None
    if reader and reader.dated:
        job.suggest_unit(KM if job.usage.km_a_day else DAY)
    scale = job.settle()
    log = reader.log(scale) if reader else None
    fleet = _fleet_result(job, given, log, scale) if log else None
    rate, unit = fleet.rate if fleet else scale.of(given.failure_rate), scale.name
    draft = Draft("", "", [], [], unit)
    sentences, methods, forecast = [], [], None
    if fleet:
        sentences.append(f"{given.subsystem} only. " * bool(given.subsystem) + fleet.sentence())
        methods.append("exact chi-square limits; Laplace trend test; power law by maximum likelihood")
        draft.figures, draft.tables, draft.main_table, draft.attention = (
            fleet.figures(),
            fleet.tables(),
            "bins",
            fleet.attention,
        )
    elif rate is not None:
        draft.figures = [
            Field("rate", "Failure rate", "rate", rate, 0),
            Field("mtbf", "Mean run between failures", "span", 1 / rate if rate else None),
        ]
    if rate is not None:
        target = given.no_failure_target
        period, chance = -math.log(target) / rate if rate else None, f"{100 * target:.10g} %"
        draft.figures.append(Field("period", f"Service period for {chance} with no failure", "span", period))
        draft.urgency, draft.score = rate, Score(Axis("Failure rate", "rate"), rate, "", None)
        if horizon := scale.of(given.horizon):
            forecast = _forecast(job, given, log, rate * horizon, horizon)
            draft.figures += forecast_figures(forecast, rate, target)
        if forecast and horizon:
            sentences.append(f"Expect {number(forecast.mean, 3)} failures of a locomotive in {span(horizon, unit)}.")
            methods.append(
                f"counts by Poisson, corrected by the {forecast.law}"
                if forecast.law != "Poisson"
                else "counts by Poisson"
            )
            draft.tables.append(counts_table(forecast))
        if not (fleet and (fleet.attention or not period)):
            sentences.append(
                f"For a {chance} chance of no failure, service every {span(period, unit)}."
                if period
                else "No failures are expected."
            )
    if times := regime_times(job, given.regimes or [], log, scale):
        best = max(times, key=lambda each: each.utilisation)
        sentences += [regime_sentence(times)] * bool(given.regimes)
        methods.append("utilisation as up time over all time")
        draft.tables.append(Table("regimes", "Regimes", lambda: regime_columns(times), shown=20))
        draft.figures.append(
            Field("best_regime", "Best regime", "text", best.name if given.regimes else None, int(rate is not None))
        )
        draft.figures.append(
            Field(
                "utilisation",
                "Its utilisation" if given.regimes else "Utilisation",
                "probability",
                best.utilisation,
                int(rate is not None),
            )
        )

    def charts() -> list[Chart]:
        return [
            *(fleet.charts() if fleet else []),
            *([counts_chart(forecast)] if forecast else []),
            *([regime_chart(times)] if given.regimes else []),
        ]

    draft.headline, draft.method, draft.charts = (
        " ".join(sentences),
        "; ".join(methods or ["a steady flow"]) + ".",
        charts,
    )
    return draft


def _check_keys(job: Job, given: Flow) -> None:
    if not (given.log or given.failure_rate or given.regimes):
        job.refuse(given.at("log"), "is missing; name the failure log, or give failure_rate and horizon, or regimes")
    if given.log and given.failure_rate:
        job.refuse(given.at("failure_rate"), "cannot stand beside a log, which gives the rate; keep one of them")
    for key in [] if given.log else given.given("roster", "subsystem", "bin"):
        job.refuse(given.at(key), "needs a log")
    if given.variance is not None and given.horizon is None:
        job.refuse(given.at("variance"), "needs horizon, the run whose number of failures has this variance")
    if given.horizon and not (given.log or given.failure_rate):
        job.refuse(given.at("horizon"), "needs a log or a failure_rate to forecast from")


def _fleet_result(job: Job, given: Flow, log: Log, scale: Scale) -> FleetResult:
    width = scale.of(given.bin) or log.fleet.round_width()
    if log.fleet.bin_range(width)[1] > _MOST_BINS:
        job.stop(given.at("bin"), f"makes more than the limit of {_MOST_BINS:,} bins; make it wider")
    result, failures = FleetResult(log, width, given.confidence, scale.name), log.fleet.failures
    if result.trend in ("worsening", "improving"):
        job.warn(
            f"The flow is {result.trend}, and the service period assumes a steady one; see life: {{flow: FILE}} in "
            "locotool interval."
        )
    if not failures:
        job.warn("With no failures, only the upper limit of the rate can be given.")
    elif failures < 5:
        job.warn("With under five failures, the rate is rough and a trend can hardly be seen.")
    if failures and result.power is None:
        job.warn("The power law has no finite estimate on this log.")
    return result


def _forecast(job: Job, given: Flow, log: Log | None, mean: float, horizon: float) -> Counts | None:
    if not mean:
        return None
    if mean > _MOST_IN_A_HORIZON:
        job.stop(
            given.at("horizon"),
            f"is past the limit of {_MOST_IN_A_HORIZON:,.0f} failures of one locomotive; check the units",
        )
    variance = given.variance if given.variance is not None else mean * (log.fleet.dispersion(horizon) if log else 1)
    found = counts(mean, variance)
    if found.law != "Charlier series":
        job.warn(
            f"The variance is too far from the mean for the Charlier series, so the {found.law} law stands in for it."
        )
    return found
