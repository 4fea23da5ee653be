"""The tables of `interval`."""

from __future__ import annotations

import numpy as np

from locotool.commands.common.life.known import in_words
from locotool.commands.common.service_period.wording import curve_periods, policy_in_words
from locotool.commands.interval.choice import FreeChoice, JudgedStrategy, ListedChoice
from locotool.commands.interval.description import Equipment
from locotool.commands.interval.equipment import Serviced
from locotool.core.arrays import Floats
from locotool.core.maintenance.downtime import Losses
from locotool.core.maintenance.inspection import Inspection
from locotool.language import ENGLISH, speaking, tr, tr_in
from locotool.report import Detail, DraftTable, Field


def listed_tables(choice: ListedChoice) -> list[DraftTable]:
    tactics = choice.tactics
    columns = _curve_columns(tactics.period, tactics.losses(), priced=choice.terms.priced)
    columns.insert(1, Field("failures", tr("Failures in a period"), "number", tactics.failures))
    return [DraftTable("curve", tr("The listed periods"), lambda: columns, rows_shown=20)]


def free_tables(choice: FreeChoice, *, of_parameters: bool) -> list[DraftTable]:
    def curve() -> list[Field]:
        periods = tabled_periods(choice)
        return _curve_columns(periods, choice.best.downtime.losses(periods), priced=choice.terms.priced)

    tables, first = [], choice.best.downtime.parts[0]
    if of_parameters:
        tables = [DraftTable("parameters", tr("Each parameter on its own"), lambda: _parameters(choice), rows_shown=20)]
    elif isinstance(first, Inspection):
        rows_shown = 10 if len(choice.strategies) > 1 else 0
        tables = [
            DraftTable("states", tr("Where the time goes"), lambda: _states(choice, first), rows_shown=40),
            DraftTable("strategies", tr("Strategies"), lambda: _strategies(choice), rows_shown=rows_shown),
        ]
    return [*tables, DraftTable("curve", tr("Figures over the period"), curve)]


def tabled_periods(choice: FreeChoice) -> Floats:
    found, typical = choice.found, float(np.nanmedian(choice.best.downtime.landmarks()))
    marked = [found.optimal, found.admissible, found.rational, choice.terms.current]
    return curve_periods(marked, typical, choice.terms.limit.period)


def stage_words(keys: Equipment) -> dict[str, str]:
    stages = enumerate(zip(keys.stage_names, keys.stages or [], strict=True), 1)
    return {name: name if stage.name else tr("stage {number}", number=index) for index, (name, stage) in stages}


def model_in_words(equipment: Serviced) -> str:
    if equipment.life:
        return policy_in_words(equipment.model, equipment.life.text, equipment.keys.count)
    if equipment.model == "table":
        return tr("listed periods, each with its probability of failure")
    return tr("semi-Markov inspection model")


def _curve_columns(periods: Floats, losses: Losses, *, priced: bool) -> list[Field]:
    columns = [
        Field("period", tr_in("service", "Period"), "span", periods, detail=Detail.KEY),
        Field("utilisation", tr_in("column", "Utilisation"), "probability", losses.utilisation, detail=Detail.KEY),
        Field("availability", tr_in("column", "Availability"), "probability", losses.availability, detail=Detail.KEY),
    ]
    return [*columns, Field("cost_rate", tr_in("service", "Cost"), "cost_rate", losses.cost)] if priced else columns


def _states(choice: FreeChoice, model: Inspection) -> list[Field]:
    shares = model.shares(np.array([choice.found.rational or choice.found.optimal]))
    others = {
        "hidden failure": (tr("hidden failure"), shares.hidden),
        "check": (tr_in("state", "check"), shares.checks),
        "false alarm": (tr("false alarm"), shares.false_alarms),
        "adjustment": (tr_in("state", "adjustment"), shares.adjustments),
        "repair of an evident failure": (tr("repair of an evident failure"), shares.evident_repairs),
        "repair of a hidden failure": (tr("repair of a hidden failure"), shares.hidden_repairs),
    }
    stages = stage_words(choice.equipment[0].keys)
    words = stages | {key: label for key, (label, _) in others.items()}
    times = np.concatenate([shares.stages[0], *(time for _, time in others.values())])
    return [
        Field("state", tr_in("service", "State"), "text", [*stages, *others], detail=Detail.KEY, words=words),
        Field("share", tr("Share of time"), "percent", times / times.sum(), detail=Detail.KEY),
    ]


def _strategies(choice: FreeChoice) -> list[Field]:
    stages, strategies = stage_words(choice.equipment[0].keys), choice.strategies
    starts = [each.starts[0] for each in strategies]
    words = {f"adjust from {key}": tr("adjust from {stage}", stage=stage) for key, stage in stages.items()}
    words["never adjust"] = tr("never adjust")
    names = [f"adjust from {start}" if start else "never adjust" for start in starts]
    return [
        Field("strategy", tr("Strategy"), "text", names, detail=Detail.KEY, words=words),
        *_optimum_columns(strategies),
        Field("admissible_period", tr("Admissible period"), "span", [each.found.admissible for each in strategies]),
        Field("floors_met", tr("Floors met"), "flag", [each.found.rational is not None for each in strategies]),
        Field("adjust_from", tr("Adjust from"), "text", starts, detail=Detail.FULL, words=stages),
    ]


def _parameters(choice: FreeChoice) -> list[Field]:
    equipment, period = choice.equipment, choice.found.rational or choice.found.optimal
    names = [each.keys.name or f"parameter {index}" for index, each in enumerate(equipment, 1)]
    unnamed = {f"parameter {index}": tr("parameter {number}", number=index) for index in range(1, len(names) + 1)}
    stages = {key: words for each in equipment for key, words in stage_words(each.keys).items()}
    shared = [part.at(period).utilisation for part in choice.best.downtime.parts]
    models = [_model_for_programs(each) for each in equipment]
    model_words = dict(zip(models, map(model_in_words, equipment), strict=True))
    return [
        Field("parameter", tr("Parameter"), "text", names, detail=Detail.KEY, words=unnamed),
        *_optimum_columns(choice.each_alone),
        Field("utilisation", tr("At the common period"), "probability", shared),
        Field("adjust_from", tr("Adjust from"), "text", list(choice.best.starts), words=stages),
        Field("method", tr_in("service", "Model"), "text", models, detail=Detail.FULL, words=model_words),
    ]


def _model_for_programs(equipment: Serviced) -> str:
    with speaking(ENGLISH):
        if equipment.life:
            return policy_in_words(
                equipment.model, in_words(equipment.life.law, equipment.scale.name), equipment.keys.count
            )
        return model_in_words(equipment)


def _optimum_columns(strategies: list[JudgedStrategy]) -> list[Field]:
    periods = [each.found.optimal for each in strategies]
    peaks = [each.found.at_optimal.utilisation for each in strategies]
    return [
        Field("optimal_period", tr_in("column", "Optimal period"), "span", periods, detail=Detail.KEY),
        Field("optimal_utilisation", tr("Peak utilisation"), "probability", peaks, detail=Detail.KEY),
    ]
