"""The charts of an order: the parts most at risk, what more money buys, and the costliest histories."""

from __future__ import annotations

import numpy as np

from locotool.commands.spares.demands import History
from locotool.commands.spares.part_tables import most_exposed_first, pattern_words
from locotool.commands.spares.purchase import Purchase
from locotool.core.spares.patterns import Pattern
from locotool.core.spares.seasons import YEAR
from locotool.inputs.values.dates import local_month
from locotool.language import tr
from locotool.report import Axis, Chart, Series

_EXPOSED_PARTS, _DRAWN_HISTORIES = 15, 4
_DRAWN_MONTHS, _MONTHS_AHEAD, _MOST_TICKS = 4 * YEAR, 6, 8


def charts_of(purchase: Purchase) -> list[Chart]:
    charts, history = [_exposure(purchase)], purchase.need.demands.history
    if purchase.total_cost is not None:
        charts.append(_what_money_buys(purchase, purchase.total_cost))
    return charts + _histories(purchase, history) if history else charts


def shortage_label(purchase: Purchase) -> str:
    store = purchase.need.store
    if (store.weight != 1).any():
        return tr("Expected shortage, weighted")
    in_pieces = (store.demand.counting.issue_size == 1).all()
    return tr("Expected shortage, pieces") if in_pieces else tr("Expected shortage, issues")


def _label(purchase: Purchase, row: int) -> str:
    return f"{purchase.parts.codes[row]} {purchase.parts.names[row]}".strip()


def _exposure(purchase: Purchase) -> Chart:
    rows = most_exposed_first(purchase)
    rows = rows[~purchase.need.risk_unknown[rows]][:_EXPOSED_PARTS]
    labels = [_label(purchase, row) for row in rows]
    bars = [
        Series("bars", tr("Now"), labels, purchase.risk_now[rows]),
        Series("bars", tr("After the order"), labels, purchase.risk_after[rows]),
    ]
    return Chart(tr("The most exposed parts"), Axis(tr("Risk of running short"), "percent"), Axis(""), bars)


def _what_money_buys(purchase: Purchase, cost: float) -> Chart:
    series = [
        Series("line", tr("Best orders"), purchase.frontier.cost, purchase.frontier.shortage),
        Series("points", tr("This order"), [cost], [purchase.total_shortage]),
    ]
    axes = Axis(tr("Cost of the order"), "money"), Axis(shortage_label(purchase), limits=(0, None))
    return Chart(tr("What more money buys"), *axes, series)


def _histories(purchase: Purchase, history: History) -> list[Chart]:
    """Of the parts on which the most was spent; where there are no prices, of those issued most often."""
    amounts, forecast = history.issues.amounts[:, -_DRAWN_MONTHS:], history.forecast
    spent = np.nansum(amounts, axis=1) * np.nan_to_num(purchase.need.store.price[history.rows])
    often = np.count_nonzero(amounts > 0, axis=1)
    costliest = [each for each in np.lexsort((-often, -spent))[:_DRAWN_HISTORIES].tolist() if often[each]]
    totals = [forecast.demand(np.full(len(often), float(months))).mean for months in range(_MONTHS_AHEAD + 1)]
    ahead = np.maximum(np.diff(totals, axis=0), 0) * purchase.need.demands.counting.step[history.rows]
    past = np.arange(-amounts.shape[1], 0) + history.issues.last + 1
    coming = np.arange(_MONTHS_AHEAD) + history.issues.last + 1
    every = next(months for months in (1, 3, 6, YEAR) if len(past) + len(coming) <= _MOST_TICKS * months)
    ticks = {month: local_month(month) for month in [*past.tolist(), *coming.tolist()] if month % every == 0}

    def chart(part: int) -> Chart:
        row, pattern = history.rows[part], pattern_words()[Pattern(forecast.patterns[part]).name.lower()]
        measure = purchase.parts.measures[row]
        series = [
            Series("columns", tr("Issued"), past, amounts[part]),
            Series("dotted_line", tr("Forecast"), coming, ahead[:, part]),
        ]
        up = Axis(tr("In a month, {measure}", measure=measure) if measure else tr("In a month"), limits=(0, None))
        return Chart(f"{_label(purchase, row)}: {pattern}", Axis("", ticks=ticks), up, series, low=True)

    return [chart(part) for part in costliest]
