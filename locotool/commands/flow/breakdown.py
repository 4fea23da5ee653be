"""What fails most, what costs the most time, and what is getting worse: by subsystem or by cause."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from locotool.core.arrays import Bools, Floats, Ints
from locotool.core.flow.trend import Laplace, laplace
from locotool.language import tr
from locotool.records.fleet.log import NOT_GIVEN, Log


@dataclass(frozen=True, eq=False)
class Breakdown:
    """The most failures first."""

    names: list[str]
    failures: Floats
    downtime: Floats | None  # clock hours
    trends: list[str | None]
    worsening: Bools  # even after allowing for the number compared

    @property
    def shown(self) -> list[str]:
        return [tr("(not given)") if name == NOT_GIVEN else name for name in self.names]

    @property
    def lost_time(self) -> Floats | None:
        """The downtime, if any time was lost."""
        return self.downtime if self.downtime is not None and self.downtime.any() else None


def breakdown_of(log: Log, names: list[str], name_of: Ints, confidence: float) -> Breakdown:
    if not names:
        return Breakdown([], np.zeros(0), None, [], np.zeros(0, bool))
    failures = np.bincount(name_of, log.fleet.count, len(names)).astype(float)
    rows = np.argsort(-failures, kind="stable")[: np.count_nonzero(failures)]
    lost, test = log.failure_downtime, laplace(log.fleet, name_of, len(names))
    trends = trends_in_words(test, confidence)
    worsening = (test.score > 0) & (test.p * np.count_nonzero(~np.isnan(test.p)) < 1 - confidence)
    return Breakdown(
        names=[names[row] for row in rows],
        failures=failures[rows],
        downtime=None if lost is None else np.bincount(name_of, np.nan_to_num(lost), len(names)).astype(float)[rows],
        trends=[trends[row] for row in rows],
        worsening=worsening[rows],
    )


def trends_in_words(test: Laplace, confidence: float) -> list[str | None]:
    words = np.where(test.p >= 1 - confidence, "none", np.where(test.score > 0, "worsening", "improving"))
    return [None if unknown else word for word, unknown in zip(words.tolist(), np.isnan(test.p), strict=True)]
