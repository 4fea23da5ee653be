"""Rates by month, quarter or year as a table and a chart."""

from __future__ import annotations

import numpy as np

from locotool.commands.flow.periods import CalendarRates
from locotool.commands.flow.rate_result import columns_with_limits, downtime_column, rate_axis, rate_series
from locotool.language import tr, tr_in
from locotool.report import Axis, Chart, Detail, DraftTable, Field, Finding

_MOST_SHOWN = 36
_MOST_TICKS = 9


def periods_finding(periods: CalendarRates, confidence: float) -> Finding:
    title = {
        "month": tr("Failure rate by month"),
        "quarter": tr("Failure rate by quarter"),
        "year": tr("Failure rate by year"),
    }[periods.by]
    table = DraftTable("periods", title, lambda: _columns(periods), rows_shown=_MOST_SHOWN)
    return Finding(tables=[table], charts=lambda: [_chart(title, periods, confidence)])


def _columns(periods: CalendarRates) -> list[Field]:
    names = dict(zip(periods.keys, periods.names, strict=True))
    return [
        Field("period", tr_in("calendar", "Period"), "text", periods.keys, detail=Detail.KEY, words=names),
        *columns_with_limits(periods.rates),
        downtime_column(periods.downtime, len(names)),
    ]


def _chart(title: str, periods: CalendarRates, confidence: float) -> Chart:
    names = periods.names
    # Counted back from the last period by a step that divides the year, so that the one a year before is named too.
    steps = [step for step in (1, 2, 3, 4, 6) if periods.in_a_year % step == 0 and len(names) <= step * _MOST_TICKS]
    step = steps[0] if steps else periods.in_a_year * (len(names) // (periods.in_a_year * _MOST_TICKS) + 1)
    ticks = {index + 0.5: names[index] for index in range(len(names) - 1, -1, -step)}
    series = rate_series(np.arange(len(names) + 1.0), periods.rates, tr("In the period"), confidence)
    return Chart(title, Axis("", limits=(0, len(names)), ticks=ticks), rate_axis(periods.rates), series)
