"""`interval`: how often to service, to keep locomotives in traffic."""

from __future__ import annotations

import math
from itertools import product

import numpy as np

from locotool.commands.common.service_period import curve_periods
from locotool.commands.interval.description import (
    Interval,
    Strategies,
    check_parameters,
    model_of,
    prices_of,
    read_strategies,
    read_tactics,
)
from locotool.commands.interval.result import Outcome
from locotool.core.maintenance.downtime import Downtime, Losses, Prices, Tactics, Together
from locotool.core.maintenance.inspection import Inspection
from locotool.core.maintenance.periods import Floors, Periods, listed_periods, periods
from locotool.inputs.reader import Reader
from locotool.report import Detail, Draft, DraftTable, Field
from locotool.report.rounding import span

_MOST_JOINT_STRATEGIES = 64


def answer(given: Interval, reader: Reader) -> Draft:
    notes = reader.notes
    if given.parameters is not None:
        return _together(reader, given)
    model, prices = model_of(notes, given), prices_of(notes, given, given)
    if model == "table":
        tactics = read_tactics(notes, given, prices or Prices())
        outcome = Outcome(notes, given, reader.settle(), priced=prices is not None)
        return _listed(outcome, tactics(outcome.scale))
    pending = read_strategies(reader, given, model, prices or Prices())
    outcome = Outcome(notes, given, reader.settle(), priced=prices is not None)
    return _single(outcome, pending(outcome.scale))


def _listed(outcome: Outcome, tactics: Tactics) -> Draft:
    notes, losses, unit = outcome.notes, tactics.losses(), outcome.scale.name
    beyond = tactics.period > tactics.resource * (1 + 1e-9)
    if beyond.all():
        notes.stop(outcome.given.at("resource"), "is shorter than every variant's period; check their units")
    if beyond.any():
        notes.warn(f"Periods past the resource of {span(tactics.resource, unit)} are shown, but not chosen.")
    today = np.flatnonzero(np.isclose(tactics.period, outcome.current or 0, rtol=1e-9, atol=0))
    if outcome.current and not len(today):
        notes.warn(
            f"Today's {span(outcome.current, unit)} is not among the variants, so it has no figures; add it to them."
        )
    current = Losses(*(each[today[0]] for each in losses)) if len(today) else None
    curve = outcome.curve_columns(tactics.period, losses)
    curve.insert(1, Field("failures", "Failures in a period", "number", tactics.failures))
    found = listed_periods(tactics, outcome.floors, by_cost=outcome.priced)
    tables = [DraftTable("curve", "The listed periods", lambda: curve, rows_shown=20)]
    return outcome.draft(
        found,
        current,
        "listed periods, each with its probability of failure",
        tables,
        lambda: (tactics.period, losses),
    )


def _judge(outcome: Outcome, model: Downtime) -> Periods:
    return periods(model, outcome.floors, outcome.resource, by_cost=outcome.priced)


def _best(found: list[Periods]) -> int:
    """Of those that can meet the floors, the one with the highest peak. Of equals, the last: it adjusts least."""
    able = [index for index, each in enumerate(found) if each.rational is not None] or range(len(found))
    least = min(found[index].at_optimal.total for index in able)
    return [index for index in able if found[index].at_optimal.total <= least * (1 + 1e-9)][-1]


def _continuous(outcome: Outcome, model: Downtime, found: Periods, method: str, tables: list[DraftTable]) -> Draft:
    marked = [found.optimal, found.admissible, found.rational, outcome.current]
    listed = curve_periods(marked, float(np.nanmedian(model.landmarks())), outcome.resource)
    dense = np.linspace(listed[0] / 2, listed[-1], 300)
    curve = DraftTable("curve", "Figures over the period", lambda: outcome.curve_columns(listed, model.losses(listed)))
    current = model.at(outcome.current) if outcome.current else None
    outcome.warn(found, model.has_false_tail)
    return outcome.draft(found, current, method, [*tables, curve], lambda: (dense, model.losses(dense)))


def _single(outcome: Outcome, strategies: Strategies) -> Draft:
    starts, models = list(strategies.models), list(strategies.models.values())
    found = [_judge(outcome, model) for model in models]
    best = _best(found)
    model, chosen = models[best], found[best]
    if not isinstance(model, Inspection):
        return _continuous(outcome, model, chosen, strategies.method, [])
    outcome.inspected, outcome.adjust_from = True, starts[best]
    period = chosen.rational or chosen.optimal
    tables = [
        DraftTable("states", "Where the time goes", lambda: _states(model, period, strategies.stages), rows_shown=40),
        DraftTable("strategies", "Strategies", lambda: _strategies(starts, found), rows_shown=10 * (len(found) > 1)),
    ]
    if len(strategies.stages) > 1 and period < math.inf:
        outcome.advice = f' Adjust from "{starts[best]}" on.' if starts[best] else " Do not adjust."
    return _continuous(outcome, model, chosen, strategies.method, tables)


def _states(model: Inspection, period: float, stages: list[str]) -> list[Field]:
    shares = model.shares(np.array([period]))
    others = [
        "hidden failure",
        "check",
        "false alarm",
        "adjustment",
        "repair of an evident failure",
        "repair of a hidden failure",
    ]
    times = np.concatenate([shares.stages[0], *shares[1:-1]])
    return [
        Field("state", "State", "text", stages + others, detail=Detail.KEY),
        Field("share", "Share of time", "percent", times / times.sum(), detail=Detail.KEY),
    ]


def _strategies(starts: list[str | None], found: list[Periods]) -> list[Field]:
    return [
        Field(
            "strategy",
            "Strategy",
            "text",
            [f"adjust from {start}" if start else "never adjust" for start in starts],
            detail=Detail.KEY,
        ),
        *_optimum_columns(found),
        Field("admissible_period", "Admissible period", "span", [each.admissible for each in found]),
        Field("floors_met", "Floors met", "flag", [each.rational is not None for each in found]),
        Field("adjust_from", "Adjust from", "text", starts, detail=Detail.FULL),
    ]


def _optimum_columns(found: list[Periods]) -> list[Field]:
    return [
        Field("optimal_period", "Optimal period", "span", [each.optimal for each in found], detail=Detail.KEY),
        Field(
            "optimal_utilisation",
            "Peak utilisation",
            "probability",
            [each.at_optimal.utilisation for each in found],
            detail=Detail.KEY,
        ),
    ]


def _together(reader: Reader, given: Interval) -> Draft:
    notes = reader.notes
    check_parameters(notes, given)
    parameters, pending, priced = given.parameters or [], [], []
    for each in parameters:
        if (model := model_of(notes, each)) == "table":
            notes.stop(each.at("variants"), "a table has figures for its own periods only, so it cannot be a parameter")
        priced.append(prices := prices_of(notes, each, given))
        pending.append(read_strategies(reader, each, model, prices or Prices()))
    for each, prices in zip(parameters, priced, strict=True):
        if prices is None and any(priced):
            notes.refuse(each.at("service_cost"), "is missing; give costs to every parameter, or to none")
    outcome = Outcome(notes, given, reader.settle(), priced=any(priced))
    ways = [strategies(outcome.scale) for strategies in pending]
    own, own_start = [], []
    for way in ways:
        found = [periods(model, Floors(), outcome.resource, by_cost=False) for model in way.models.values()]
        own.append(found[_best(found)])
        own_start.append(list(way.models)[_best(found)])
    few = math.prod(len(each.models) for each in ways) <= _MOST_JOINT_STRATEGIES
    mixes = list(product(*(each.models for each in ways))) if few else [tuple(own_start)]
    models = [Together([each.models[start] for each, start in zip(ways, mix, strict=True)]) for mix in mixes]
    found = [_judge(outcome, model) for model in models]
    best = _best(found)
    period = found[best].rational or found[best].optimal
    columns = [
        Field(
            "parameter",
            "Parameter",
            "text",
            [each.name or f"parameter {n}" for n, each in enumerate(parameters, 1)],
            detail=Detail.KEY,
        ),
        *_optimum_columns(own),
        Field(
            "utilisation",
            "At the common period",
            "probability",
            [part.at(period).utilisation for part in models[best].parts],
        ),
        Field("adjust_from", "Adjust from", "text", mixes[best]),
        Field("method", "Model", "text", [each.method for each in ways], detail=Detail.FULL),
    ]
    method = "one period for all parameters, their losses of time added"
    tables = [DraftTable("parameters", "Each parameter on its own", lambda: columns, rows_shown=20)]
    return _continuous(outcome, models[best], found[best], method, tables)
