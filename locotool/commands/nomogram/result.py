"""The nomogram as two tables and a wall chart. `covered` has a row for each stock and a column for each risk."""

from __future__ import annotations

import numpy as np

from locotool.core.arrays import Floats, Ints
from locotool.language import tr
from locotool.report import Axis, Chart, Detail, Draft, DraftTable, Field, Series
from locotool.report.rounding import percent


def nomogram_result(stocks: Ints, risks: Floats, covered: Floats) -> Draft:
    title = tr("Largest mean demand that each stock covers")
    return Draft(
        headline=tr(
            "In the column of your risk, find the first figure that reaches your mean demand, and hold that stock."
        ),
        method=tr("Poisson demand, exactly. Parts that are issued in lumps need more: see locotool spares."),
        figures=[Field("max_stock", tr("Largest stock"), "count", stocks[-1], detail=Detail.KEY)],
        tables=[
            DraftTable("by_risk", title, lambda: _by_risk(stocks, risks, covered), rows_shown=101, leads=True),
            DraftTable("nomogram", tr("Nomogram"), lambda: _row_by_row(stocks, risks, covered)),
        ],
        main_table="nomogram",
        charts=lambda: [_wall_chart(stocks, risks, covered)],
    )


def _label(risk: float) -> str:
    return tr("Risk {risk}", risk=percent(risk))


def _by_risk(stocks: Ints, risks: Floats, covered: Floats) -> list[Field]:
    columns = [
        Field(f"risk_{risk * 100:g}", _label(risk).replace(" ", "\u00a0"), "number", means)
        for risk, means in zip(risks.tolist(), covered.T, strict=True)
    ]
    return [Field("stock", tr("Stock"), "count", stocks), *columns]


def _row_by_row(stocks: Ints, risks: Floats, covered: Floats) -> list[Field]:
    return [
        Field("stock", tr("Stock"), "count", np.repeat(stocks, len(risks))),
        Field("risk", tr("Risk"), "percent", np.tile(risks, len(stocks))),
        Field("max_demand", tr("Largest mean demand"), "number", covered.ravel()),
    ]


def _wall_chart(stocks: Ints, risks: Floats, covered: Floats) -> Chart:
    lines = [Series("line", _label(risk), means, stocks) for risk, means in zip(risks, covered.T, strict=True)]
    demand = Axis(tr("Mean demand until the next delivery, pieces"), limits=(0, float(np.ceil(covered.max()))))
    stock = Axis(tr("Stock to hold, pieces"), "count", limits=(0, max(1, int(stocks[-1]))))
    title = tr("Spare parts: go up from the mean demand to the line of your risk, then up to the next whole stock")
    return Chart(title, demand, stock, lines, wall=True)
