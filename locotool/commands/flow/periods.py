"""The failure rate by month, quarter or year."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from locotool.core.arrays import Floats
from locotool.core.flow.fleet import Rates, rates
from locotool.inputs.values.dates import first_day, local_month, month_name, month_of
from locotool.language import tr
from locotool.records.fleet.log import Log

_MONTHS_IN = {"month": 1, "quarter": 3, "year": 12}


@dataclass(frozen=True, eq=False)
class CalendarRates:
    by: str
    months: range  # the first of each period
    edges: Floats  # days
    rates: Rates
    downtime: Floats | None  # clock hours, of failures

    @property
    def in_a_year(self) -> int:
        return 12 // self.months.step

    @property
    def keys(self) -> list[str]:
        """As programs read them."""
        if self.by == "quarter":
            return [f"{month // 12}-Q{month % 12 // 3 + 1}" for month in self.months]
        return [month_name(month) if self.by == "month" else str(month // 12) for month in self.months]

    @property
    def names(self) -> list[str]:
        if self.by == "quarter":
            return [tr("{year}-Q{quarter}", year=month // 12, quarter=month % 12 // 3 + 1) for month in self.months]
        return list(map(local_month, self.months)) if self.by == "month" else self.keys


def periods_of(log: Log, by: str, confidence: float) -> CalendarRates:
    """From the first period in which something ran to the last."""
    step, (start, end) = _MONTHS_IN[by], log.watch.extent
    months = range(month_of(start) // step * step, month_of(np.ceil(end) - 1) + 1, step)
    edges = np.array([first_day(month) for month in [*months, months[-1] + step]], float)
    exposure = np.array([log.watch.within(low, high).exposure.sum() for low, high in pairwise(edges)])
    period = np.searchsorted(edges[1:-1], log.when, "right")
    failures = np.bincount(period, log.fleet.count, len(months)).astype(float)
    lost = log.failure_downtime
    downtime = None if lost is None else np.bincount(period, np.nan_to_num(lost), len(months)).astype(float)
    return CalendarRates(by, months, edges, rates(failures, exposure, confidence), downtime)
