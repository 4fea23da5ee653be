"""The number of failures to expect of one locomotive in the horizon."""

from __future__ import annotations

import math

import numpy as np

from locotool.core.flow.counts import Counts
from locotool.report import Axis, Chart, Detail, DraftTable, Field, Finding, Series
from locotool.report.rounding import number


def forecast(found: Counts | None, rate: float, target: float, horizon: str) -> Finding:
    figures = _figures(found, rate, target)
    if found is None:
        return Finding(figures=figures)
    return Finding(
        f"Expect {number(found.mean, 3)} failures of a locomotive in {horizon}.",
        figures,
        [_table(found)],
        "counts by Poisson" + f", corrected by the {found.law}" * (found.law != "Poisson"),
        lambda: [_chart(found)],
    )


def _figures(found: Counts | None, rate: float, target: float) -> list[Field]:
    """All null where there is no horizon, or no failure to forecast from."""
    return [
        Field("failures_per_locomotive", "Failures of a locomotive in the horizon", "number", found and found.mean),
        Field("variance", "Their variance", "number", found and found.variance),
        Field("no_failure_poisson", "Chance of none, Poisson", "probability", found and math.exp(-found.mean)),
        Field(
            "no_failure_corrected",
            "Chance of none, corrected",
            "probability",
            found and found.no_failure(np.array(found.mean)),
        ),
        Field("period_corrected", "Service period, corrected", "span", found and found.mean_for(target) / rate),
    ]


def _table(found: Counts) -> DraftTable:
    def columns() -> list[Field]:
        return [
            Field("failures", "Failures", "count", found.failures, detail=Detail.KEY),
            Field("poisson", "Poisson", "probability", found.poisson),
            Field("corrected", "Corrected", "probability", found.corrected, detail=Detail.KEY),
            Field("at_most", "At most this many", "probability", found.at_most, detail=Detail.KEY),
            Field("normal", "Normal", "probability", found.normal),
        ]

    likely = int(np.searchsorted(found.at_most, 0.999)) + 1
    return DraftTable(
        "counts", "Failures of one locomotive in the horizon", columns, rows_shown=likely * (likely <= 15)
    )


def _chart(found: Counts) -> Chart:
    rows = np.maximum(found.poisson, found.corrected) > 1e-3 * found.corrected.max()
    laws = {"Corrected": found.corrected, "Poisson": found.poisson}
    series = [Series("dotted_line", name, found.failures[rows], values[rows]) for name, values in laws.items()]
    return Chart(
        "Failures of one locomotive in the horizon",
        Axis("Failures", "count"),
        Axis("Probability", limits=(0, None)),
        series,
    )
