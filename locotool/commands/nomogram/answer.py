"""`nomogram`: the stock chart for a store with no computer."""

from __future__ import annotations

from typing import Annotated

import numpy as np

from locotool.core.spares.demand import largest_mean_covered
from locotool.inputs.descriptions.schema import Section, number
from locotool.inputs.reader import Reader
from locotool.inputs.values.numbers import Rule
from locotool.report import Axis, Chart, Detail, Draft, DraftTable, Field, Series
from locotool.report.rounding import percent

_RISKS = np.array([0.15, 0.1, 0.05, 0.01])


class Nomogram(Section):
    max_stock: Annotated[int, number(Rule("a whole number from 0 to 10000", high=10_000, whole=True))] = 40


def answer(given: Nomogram, reader: Reader) -> Draft:
    stocks = np.arange(given.max_stock + 1)
    reader.settle()
    covered = largest_mean_covered(stocks[:, None], _RISKS)

    def rows() -> list[Field]:
        return [
            Field("stock", "Stock", "count", np.repeat(stocks, len(_RISKS))),
            Field("risk", "Risk", "percent", np.tile(_RISKS, len(stocks))),
            Field("max_demand", "Largest mean demand", "number", covered.ravel()),
        ]

    def by_risk() -> list[Field]:
        columns = zip(_RISKS.tolist(), covered.T, strict=True)
        return [
            Field("stock", "Stock", "count", stocks),
            *(
                Field(f"risk_{risk * 100:g}", f"Risk {percent(risk)}".replace(" ", "\u00a0"), "number", means)
                for risk, means in columns
            ),
        ]

    def charts() -> list[Chart]:
        lines = [
            Series("line", f"Risk {percent(risk)}", means, stocks)
            for risk, means in zip(_RISKS, covered.T, strict=True)
        ]
        demand = Axis("Mean demand until the next delivery, pieces", limits=(0, float(np.ceil(covered.max()))))
        stock = Axis("Stock to hold, pieces", "count", limits=(0, max(1, int(stocks[-1]))))
        title = "Spare parts: go up from the mean demand to the line of your risk, then up to the next whole stock"
        return [Chart(title, demand, stock, lines, wall=True)]

    return Draft(
        headline="In the column of your risk, find the first figure that reaches your mean demand, and hold that "
        "stock.",
        method="Poisson demand, exactly. Parts that are issued in lumps need more: see locotool spares.",
        figures=[Field("max_stock", "Largest stock", "count", stocks[-1], detail=Detail.KEY)],
        tables=[
            DraftTable("by_risk", "Largest mean demand that each stock covers", by_risk, rows_shown=101, leads=True),
            DraftTable("nomogram", "Nomogram", rows),
        ],
        main_table="nomogram",
        charts=charts,
    )
