"""The columns and series that every table of failure rates has."""

from __future__ import annotations

import numpy as np

from locotool.core.arrays import Floats
from locotool.core.flow.fleet import Rates
from locotool.language import tr, tr_in
from locotool.report import Axis, Detail, Field, Series
from locotool.report.rounding import percent


def failures_column(failures: Floats) -> Field:
    return Field("failures", tr_in("fleet", "Failures"), "count", failures, detail=Detail.KEY)


def rate_columns(failures: Floats, exposure: Floats, detail: Detail = Detail.KEY) -> list[Field]:
    return [
        failures_column(failures),
        Field("exposure", tr_in("fleet", "Watched"), "span", exposure, detail=Detail.EXTRA),
        Field("rate", tr_in("fleet", "Rate"), "rate", failures / exposure, detail=detail),
    ]


def columns_with_limits(found: Rates) -> list[Field]:
    return [
        *rate_columns(found.failures, found.exposure),
        Field("lower", tr("Lower limit"), "rate", found.lower),
        Field("upper", tr("Upper limit"), "rate", found.upper),
    ]


def downtime_column(hours: Floats | None, rows: int) -> Field:
    return Field("downtime", tr("Downtime, h"), "number", [None] * rows if hours is None else hours)


def trend_words() -> dict[str, str]:
    return {
        "worsening": tr_in("trend", "worsening"),
        "improving": tr_in("trend", "improving"),
        "none": tr_in("trend", "none"),
    }


def limits_label(confidence: float) -> str:
    return tr("{level} limits", level=percent(confidence, 10))


def rate_series(edges: Floats, found: Rates, label: str, confidence: float) -> list[Series]:
    at, overall = (edges[:-1] + edges[1:]) / 2, found.failures.sum() / found.exposure.sum()
    return [
        Series("limits", limits_label(confidence), at, found.lower, found.upper),
        Series("points", label, at, found.rate),
        Series("line", tr_in("fleet", "Over all"), edges[[0, -1]], [overall, overall]),
    ]


def rate_axis(found: Rates) -> Axis:
    # One barely watched row has limits that would flatten all the rest.
    top = max(1.15 * np.nanmax(found.rate), min(1.05 * np.nanmax(found.upper), 2.5 * np.nanmedian(found.upper)))
    return Axis(tr_in("axis", "Failure rate"), "rate", limits=(0, top))
