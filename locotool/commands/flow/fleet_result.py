"""What a log shows: the rate, its trend, and the subsystems and locomotives that fail most."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from locotool.core.arrays import Floats
from locotool.core.flow.fleet import rate_limits
from locotool.core.flow.leading import Leading, leading_function
from locotool.core.flow.trend import laplace, power_law
from locotool.inputs.errors import listing
from locotool.records.windows import Log
from locotool.report import Axis, Chart, Detail, DraftTable, Field, Finding, Series
from locotool.report.rounding import number, plural, span, with_unit

_CHARTED_SUBSYSTEMS = 15
_CHARTED_POINTS = 2000


class FleetResult:
    def __init__(self, log: Log, width: float, confidence: float, unit: str | None) -> None:
        self.log, self.fleet, self.width, self.confidence, self.unit = log, log.fleet, width, confidence, unit
        fleet = self.fleet
        self.rate = fleet.failures / fleet.exposure
        self.limits = [
            float(each) for each in rate_limits(np.array(fleet.failures), np.array(fleet.exposure), confidence)
        ]
        self.score, self.p = laplace(fleet, np.zeros(len(fleet.at), np.int64), 1)
        self.trend = self._trends(self.score, self.p)[0]
        self.power = power_law(fleet)
        self.outlier = fleet.outliers(confidence)
        self.attention = self.trend == "worsening" or bool(self.outlier.any())
        self.level = f"{100 * confidence:.10g} %"

    def finding(self, subsystem: str | None) -> Finding:
        sentence = f"{subsystem} only. " * bool(subsystem) + self._sentence()
        method = "exact chi-square limits; Laplace trend test; power law by maximum likelihood"
        return Finding(sentence, self._figures(), self._tables(), method, self._charts)

    def _sentence(self) -> str:
        fleet = self.fleet
        if not fleet.failures:
            upper = with_unit(self.limits[1], "rate", self.unit)
            return f"No failures in {span(fleet.exposure, self.unit)}: the rate is below {upper}."
        between = span(1 / self.rate, self.unit) + " units of running" * (self.unit is None)
        rate = f"A locomotive fails every {between} on average"
        trend = {
            "worsening": ", and it is getting worse",
            "improving": ", and it is getting better",
            "none": ", with no clear trend",
        }
        sentences = [f"{rate}{trend.get(self.trend or '', '')}."]
        if self.outlier.any():
            names = [self.log.locomotives[each] for each in self._worst_first.tolist() if self.outlier[each]]
            sentences.append(f"Inspect {listing(names, 3)}: more failures than chance explains.")
        if np.count_nonzero(counts := self._by_subsystem) > 1:
            share = f"{number(counts.max())} of {plural(fleet.failures, 'failure')}"
            sentences.append(f"The worst subsystem is {self.log.subsystems[counts.argmax()]} ({share}).")
        return " ".join(sentences)

    def _figures(self) -> list[Field]:
        fleet, power = self.fleet, self.power
        return [
            Field("locomotives", "Locomotives", "count", len(fleet.start)),
            Field("failures", "Failures", "count", fleet.failures, detail=Detail.KEY),
            Field("exposure", "Running watched", "span", fleet.exposure),
            Field("rate", "Failure rate", "rate", self.rate, detail=Detail.KEY),
            Field("rate_lower", f"Failure rate, lower {self.level} limit", "rate", self.limits[0]),
            Field("rate_upper", f"Failure rate, upper {self.level} limit", "rate", self.limits[1]),
            Field("mtbf", "Mean run between failures", "span", 1 / self.rate if self.rate else None),
            Field("trend", "Trend", "text", self.trend, detail=Detail.KEY),
            Field("laplace", "Laplace score (above 0: worsening)", "number", self.score[0]),
            Field("laplace_p", "Chance of such a score with no trend", "probability", self.p[0]),
            Field("power_shape", "Power law shape (above 1: wearing out)", "number", power and power.shape),
            Field("power_scale", "Power law scale", "span", power and power.scale),
            Field(
                "outliers",
                "Locomotives that stand out",
                "count",
                self.outlier.sum() if fleet.failures else None,
                detail=Detail.KEY,
            ),
        ]

    def _tables(self) -> list[DraftTable]:
        failed = self.fleet.failures > 0
        return [
            DraftTable("bins", "Failure rate by running", self._bins, rows_shown=12 * failed),
            DraftTable("leading", "Leading function (mean failures so far)", self._leading_columns),
            DraftTable("subsystems", "Subsystems", self._subsystems, rows_shown=8 * bool(self.log.subsystems)),
            DraftTable("locomotives", "Locomotives, the worst first", self._locomotives, rows_shown=5 * failed),
        ]

    def _charts(self) -> list[Chart]:
        start, end, _, _, rate, lower, upper = (column.value for column in self._bins())
        running = Axis("Time watched" if self.log.dated else "Running", "span", limits=(start[0], end[-1]))
        series = [
            Series("limits", f"{self.level} limits", (start + end) / 2, lower, upper),
            Series("points", "In the bin", (start + end) / 2, rate),
            Series("line", "Over all", [start[0], end[-1]], [self.rate] * 2),
        ]
        # One barely watched bin has limits that would flatten all the rest.
        top = max(1.15 * np.nanmax(rate), min(1.05 * np.nanmax(upper), 2.5 * np.nanmedian(upper)))
        charts = [Chart("Failure rate by running", running, Axis("Failure rate", "rate", limits=(0, top)), series)]
        if self.fleet.failures:
            charts.append(
                Chart(
                    "Leading function", running, Axis("Mean failures so far", limits=(0, None)), self._leading_series()
                )
            )
        if self.log.subsystems and self.fleet.failures:
            names, failures = (column.value[:_CHARTED_SUBSYSTEMS] for column in self._subsystems()[:2])
            charts.append(
                Chart(
                    "Subsystems that fail most",
                    Axis("Failures", "count"),
                    Axis(""),
                    [Series("bars", "", names, failures)],
                )
            )
        return charts

    def _trends(self, score: Floats, p: Floats) -> list[str | None]:
        words = np.where(p >= 1 - self.confidence, "none", np.where(score > 0, "worsening", "improving"))
        return [None if unknown else word for word, unknown in zip(words.tolist(), np.isnan(p), strict=True)]

    @cached_property
    def _by_subsystem(self) -> Floats:
        return (
            np.bincount(self.log.subsystem_of, self.fleet.count).astype(float) if self.log.subsystems else np.zeros(0)
        )

    @cached_property
    def _worst_first(self) -> np.ndarray:
        expected = self.rate * self.fleet.watched
        excess = np.nan_to_num((self.fleet.failures_of_each - expected) / np.sqrt(expected), posinf=0)
        return np.lexsort((-excess, ~self.outlier))

    @cached_property
    def _leading(self) -> Leading:
        return leading_function(self.fleet, self.confidence) if self.fleet.failures else Leading(*np.zeros((6, 0)))

    def _bins(self) -> list[Field]:
        edges, failures, exposure = self.fleet.bins(self.width)
        watched = np.where(exposure > 0, exposure, np.nan)
        lower, upper = rate_limits(failures, watched, self.confidence)
        return [
            Field("from", "From", "span", edges[:-1], detail=Detail.KEY),
            Field("to", "To", "span", edges[1:], detail=Detail.KEY),
            Field("failures", "Failures", "count", failures, detail=Detail.KEY),
            Field("exposure", "Watched", "span", exposure, detail=Detail.EXTRA),
            Field("rate", "Rate", "rate", failures / watched, detail=Detail.KEY),
            Field("lower", "Lower limit", "rate", lower),
            Field("upper", "Upper limit", "rate", upper),
        ]

    def _leading_columns(self) -> list[Field]:
        found = self._leading
        return [
            Field("at", "At", "span", found.at),
            Field("at_risk", "Locomotives watched", "count", found.at_risk),
            Field("mean", "Mean failures", "number", found.mean),
            Field("se", "Standard error", "number", found.se),
            Field("lower", "Lower limit", "number", found.lower),
            Field("upper", "Upper limit", "number", found.upper),
        ]

    def _leading_series(self) -> list[Series]:
        found, first, last = self._leading, self.fleet.start.min(), self.fleet.end.max()
        rows = np.unique(np.linspace(0, len(found.at) - 1, _CHARTED_POINTS).astype(int))
        at = np.concatenate([[first], found.at[rows], [last]])
        mean, lower, upper = (
            np.concatenate([[0], each[rows], each[-1:]]) for each in (found.mean, found.lower, found.upper)
        )
        series = [Series("band", f"{self.level} limits", at, lower, upper), Series("step", "Logged", at, mean)]
        if self.power:
            runs = np.linspace(first, last, 200)
            so_far = -self.power.log_survival(runs)
            series.append(Series("line", f"Power law, shape {number(self.power.shape, 3)}", runs, so_far - so_far[0]))
        return series

    def _subsystems(self) -> list[Field]:
        counts = self._by_subsystem
        rows = np.argsort(-counts, kind="stable")[: np.count_nonzero(counts)]
        trends = self._trends(*laplace(self.fleet, self.log.subsystem_of, len(counts))) if len(rows) else []
        return [
            Field("subsystem", "Subsystem", "text", [self.log.subsystems[row] for row in rows], detail=Detail.KEY),
            Field("failures", "Failures", "count", counts[rows], detail=Detail.KEY),
            Field("share", "Share", "percent", counts[rows] / self.fleet.failures),
            Field("rate", "Rate", "rate", counts[rows] / self.fleet.exposure),
            Field("trend", "Trend", "text", [trends[row] for row in rows], detail=Detail.KEY),
        ]

    def _locomotives(self) -> list[Field]:
        rows = self._worst_first
        failures, watched = self.fleet.failures_of_each[rows], self.fleet.watched[rows]
        return [
            Field(
                "locomotive",
                "Locomotive",
                "text",
                [self.log.locomotives[row] for row in rows.tolist()],
                detail=Detail.KEY,
            ),
            Field("failures", "Failures", "count", failures, detail=Detail.KEY),
            Field("exposure", "Watched", "span", watched, detail=Detail.EXTRA),
            Field("rate", "Rate", "rate", failures / watched),
            Field("expected", "Expected failures", "number", self.rate * watched, detail=Detail.KEY),
            Field("outlier", "Stands out", "flag", self.outlier[rows], detail=Detail.KEY),
        ]
