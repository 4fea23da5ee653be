"""The outlook in words, figures and a table."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from locotool.commands.common.life.known import life_line
from locotool.commands.common.wear.study import Study
from locotool.commands.wear.backtest import WearTrial
from locotool.commands.wear.chart import wear_chart
from locotool.commands.wear.outlook import AtHorizon, WearOutlook
from locotool.core.arrays import Bools
from locotool.core.laws import Lognormal
from locotool.inputs.errors import listing
from locotool.inputs.values.dates import day_name, local_day
from locotool.inputs.values.scale import Scale
from locotool.language import tr, tr_in
from locotool.report import Axis, Detail, Draft, DraftTable, Field, Score, unless_zero
from locotool.report.rounding import number, percent, span

_ROWS_SHOWN = 15


def wear_result(
    studies: Sequence[Study], outlook: WearOutlook, trial: WearTrial | None, life: Lognormal | None, scale: Scale
) -> Draft:
    urgent = outlook.horizon.due if outlook.horizon else outlook.remaining == 0
    items = DraftTable(
        "items",
        tr("Items, the soonest first"),
        lambda: _item_columns(studies, outlook),
        rows_shown=_ROWS_SHOWN,
        leads=True,
    )
    return Draft(
        headline=" ".join(_decision(studies, outlook, scale.name)),
        method=tr(
            "Each item wears at its own rate, weighed against the fleet's; wear wanders and the gauge errs. A forecast "
            "replaces no prescribed measurement."
        ),
        figures=[*_figures(studies, outlook, trial), *_life_figures(life)],
        tables=[items],
        unit=scale.name,
        attention=bool(urgent.any()),
        main_table="items",
        charts=lambda: [wear_chart(study, outlook, which) for which, study in enumerate(studies)],
        urgency=float(urgent.sum()),
        last_line=life_line(life, scale.unit) if life else "",
        covers=_period(studies[0]),
        score=Score(Axis(tr("Shortest safe run"), "span"), float(outlook.remaining_safe.min())),
    )


def _decision(studies: Sequence[Study], outlook: WearOutlook, unit: str | None) -> list[str]:
    def named(chosen: Bools) -> str:
        return listing([_name(studies, outlook, each) for each in np.flatnonzero(chosen).tolist()])

    past, horizon, sentences = outlook.past, outlook.horizon, []
    if past.any():
        sentences.append(tr("At or past the limit: {names}.", names=named(past)))
    if horizon and (due := horizon.due & ~past).any():
        sentences.append(tr("Due within {horizon}: {names}.", horizon=span(horizon.run, unit), names=named(due)))
    elif horizon and past.any():
        sentences.append(tr("Nothing else is due within {horizon}.", horizon=span(horizon.run, unit)))
    elif horizon:
        sentences.append(tr("Nothing is past its limit, or due within {horizon}.", horizon=span(horizon.run, unit)))
    elif (brink := (outlook.remaining_safe == 0) & ~past).any():
        sentences.append(tr("May be at the limit already: {names}.", names=named(brink)))
    elif not past.any():
        sentences.append(tr("Nothing is past its limit."))
    if horizon and horizon.due.any():
        expected = number(round(horizon.expected_items, 1))
        sentences.append(tr("Items to plan for, in all: about {count}.", count=expected))
    elif (ahead := outlook.remaining_safe > 0).any():
        sentences.append(_next_one(studies, outlook, int(ahead.argmax()), unit))
    if outlook.doubtful.any():
        sentences.append(tr("Measure again: {names}.", names=named(outlook.doubtful)))
    return sentences


def _next_one(studies: Sequence[Study], outlook: WearOutlook, row: int, unit: str | None) -> str:
    return tr(
        "Next is {name}: about {remaining} left, and {safe} at a risk of {risk}.",
        name=_name(studies, outlook, row),
        remaining=span(float(outlook.remaining[row]), unit),
        safe=span(float(outlook.remaining_safe[row]), unit),
        risk=percent(outlook.risk),
    )


def _name(studies: Sequence[Study], outlook: WearOutlook, row: int) -> str:
    study = studies[outlook.study[row]]
    item = study.table.items.of(outlook.row[row])
    return f"{item} ({study.label})" if len(studies) > 1 else item


def _period(study: Study) -> str:
    days = study.table.days
    if days is None or np.isnan(days).all():
        return ""
    return tr("{first} to {last}", first=local_day(np.nanmin(days)), last=local_day(np.nanmax(days)))


def _figures(studies: Sequence[Study], outlook: WearOutlook, trial: WearTrial | None) -> list[Field]:
    first, horizon, several = studies[0], outlook.horizon, len(studies) > 1
    items = len(np.unique(first.table.items.which[outlook.row]))
    past, due = int(outlook.past.sum()), horizon and int(horizon.due.sum())
    mean_rate = None if several else first.direction.sign * first.forecast.model.mean_rate
    found = outlook.renewals_found
    return [
        Field("items", tr("Items measured"), "count", items, detail=Detail.KEY),
        Field("past_limit", tr("At or past the limit"), "count", past, detail=Detail.KEY, alert=past > 0),
        Field("due", tr("Due, with those past it"), "count", due, detail=Detail.KEY, alert=bool(due)),
        Field("expected_due", tr("Expected to pass a limit"), "number", horizon and horizon.chance.sum()),
        Field(
            "expected_items",
            tr("The same, each item counted once"),
            "number",
            horizon and horizon.expected_items,
            detail=unless_zero(several),
        ),
        Field("mean_rate", tr("Mean rate of wear"), "rate", mean_rate),
        Field("renewals", tr("Turnings and replacements"), "count", outlook.renewals),
        Field("renewals_found", tr("Of those, found unmarked"), "count", found, detail=unless_zero(found)),
        Field("backtest_beyond", tr("Backtest: passed the worst value"), "percent", trial and trial.beyond),
        Field("backtest_items", tr("Backtest: readings hidden"), "count", trial and trial.tried, detail=Detail.EXTRA),
        Field(
            "steady",
            tr("Wear is steady"),
            "flag",
            all(study.forecast.model.bend.is_steady for study in studies),
            detail=Detail.FULL,
        ),
    ]


def _life_figures(life: Lognormal | None) -> list[Field]:
    return [
        Field("life_median", tr("Median run from new to the limit"), "span", life and life.median, detail=Detail.EXTRA),
        Field("life_sigma", tr("Its sigma, as a lognormal law"), "number", life and life.sigma, detail=Detail.FULL),
    ]


def _item_columns(studies: Sequence[Study], outlook: WearOutlook) -> list[Field]:
    table, rows = studies[0].table, outlook.row.tolist()
    days = [np.nan] * len(rows) if table.days is None else table.days[outlook.row].tolist()
    dates = {day: day_name(day) for day in set(days) if day > 0}
    by_dates = table.running is None
    return [
        Field("item", tr_in("wear", "Item"), "text", list(map(table.items.of, rows)), detail=Detail.KEY),
        Field(
            "parameter",
            tr_in("wear", "Parameter"),
            "text",
            [studies[each].parameter for each in outlook.study.tolist()],
            detail=Detail.KEY if len(studies) > 1 else Detail.FULL,
            words={study.parameter: study.label for study in studies if study.parameter},
        ),
        Field("measurements", tr("Readings"), "count", outlook.measurements, detail=Detail.FULL),
        Field(
            "date",
            tr("Measured on"),
            "text",
            list(map(dates.get, days)),
            detail=Detail.SUPPORTING if by_dates else Detail.FULL,
            words={name: local_day(day) for day, name in dates.items()},
        ),
        Field("at", tr("Measured at"), "span", outlook.at, detail=Detail.FULL if by_dates else Detail.EXTRA),
        Field("value", tr("Last value"), "number", outlook.value, detail=Detail.KEY, alert=outlook.past),
        Field("rate", tr_in("wear", "Rate"), "rate", outlook.rate, detail=Detail.EXTRA),
        Field("remaining", tr("Run left"), "span", outlook.remaining, detail=Detail.KEY),
        Field("remaining_safe", tr("Safe run"), "span", outlook.remaining_safe, detail=Detail.KEY),
        *_horizon_columns(outlook.horizon, len(rows)),
        Field(
            "doubtful",
            tr("Measure again"),
            "flag",
            outlook.doubtful,
            detail=Detail.SUPPORTING if outlook.doubtful.any() else Detail.FULL,
            alert=outlook.doubtful,
        ),
    ]


def _horizon_columns(horizon: AtHorizon | None, size: int) -> list[Field]:
    def column(name: str) -> object:
        return getattr(horizon, name) if horizon else [None] * size

    due = horizon.due if horizon else False
    return [
        Field("forecast_value", tr("Forecast value"), "number", column("forecast_value"), detail=Detail.EXTRA),
        Field("worst_value", tr("Worst value"), "number", column("worst_value")),
        Field("chance", tr("Chance of limit"), "percent", column("chance"), alert=due),
        Field("due", tr_in("wear", "Due"), "flag", column("due"), detail=Detail.KEY, alert=due),
    ]
