"""Subsystems and causes in words, tables and charts."""

from __future__ import annotations

import numpy as np

from locotool.commands.flow.breakdown import Breakdown
from locotool.commands.flow.rate_result import downtime_column, failures_column, trend_words
from locotool.commands.flow.survey import Survey
from locotool.inputs.errors import listing
from locotool.language import tr, tr_in
from locotool.report import Axis, Chart, Detail, DraftTable, Field, Finding, Series
from locotool.report.rounding import number, percent

_MOST_NAMED = 3
_MOST_CHARTED = 15


def breakdown_finding(survey: Survey, *, one_only: bool) -> Finding:
    """With `one_only`, the user has chosen the subsystem."""
    subsystems, causes = survey.subsystems, survey.causes
    tables = [
        DraftTable(
            "subsystems",
            tr_in("fleet", "Subsystems"),
            lambda: _columns("subsystem", tr_in("fleet", "Subsystem"), subsystems, survey),
            rows_shown=8 if subsystems.names else 0,
        )
    ]
    if survey.log.causes:
        tables.append(
            DraftTable("causes", tr("Causes"), lambda: _columns("cause", tr("Cause"), causes, survey), rows_shown=5)
        )
    return Finding(
        "" if one_only else " ".join(_sentences(survey)), tables=tables, charts=lambda: _charts(subsystems, causes)
    )


def _sentences(survey: Survey) -> list[str]:
    subsystems = survey.subsystems
    sentences, names, lost = [], subsystems.shown, subsystems.lost_time
    if worsening := [names[row] for row in np.flatnonzero(subsystems.worsening)]:
        named = listing(worsening, _MOST_NAMED)
        sentences.append(
            tr("Failures rise before the next service in: {names}.", names=named)
            if survey.log.since
            else tr("Failures are growing in: {names}.", names=named)
        )
    if len(names) > 1:
        sentences.append(
            tr(
                "The most failures are in {subsystem}: {own} of {count}.",
                count=number(subsystems.failures.sum()),
                subsystem=names[0],
                own=number(subsystems.failures[0]),
            )
        )
    if lost is not None:
        sentences.append(
            tr(
                "The most time was lost to {subsystem}: {hours} h, or {share}.",
                subsystem=names[lost.argmax()],
                hours=number(lost.max(), 3),
                share=percent(lost.max() / lost.sum(), 2),
            )
        )
    return sentences


def _columns(key: str, label: str, found: Breakdown, survey: Survey) -> list[Field]:
    words, lost = dict(zip(found.names, found.shown, strict=True)), found.lost_time
    lost_share = [None] * len(found.names) if lost is None else lost / lost.sum()
    return [
        Field(key, label, "text", found.names, detail=Detail.KEY, words=words),
        failures_column(found.failures),
        Field(
            "share",
            tr_in("fleet", "Share"),
            "percent",
            found.failures / survey.fleet.failures,
            detail=Detail.SUPPORTING if lost is None else Detail.EXTRA,
        ),
        Field("rate", tr_in("fleet", "Rate"), "rate", found.failures / survey.fleet.exposure, detail=Detail.EXTRA),
        Field(
            "trend", tr("Trend"), "text", found.trends, detail=Detail.KEY, words=trend_words(), alert=found.worsening
        ),
        downtime_column(found.downtime, len(found.names)),
        Field("downtime_share", tr("Share of downtime"), "percent", lost_share),
    ]


def _charts(subsystems: Breakdown, causes: Breakdown) -> list[Chart]:
    charts = []
    if subsystems.names:
        bars = Series("bars", "", subsystems.shown[:_MOST_CHARTED], subsystems.failures[:_MOST_CHARTED])
        failures = Axis(tr_in("fleet", "Failures"), "count")
        charts.append(Chart(tr("Subsystems that fail most"), failures, Axis(""), [bars]))
    for title, found in ((tr("Time lost, by subsystem"), subsystems), (tr("Time lost, by cause"), causes)):
        if (lost := found.lost_time) is not None:
            rows, names = np.argsort(-lost, kind="stable")[:_MOST_CHARTED], found.shown
            bars = Series("bars", "", [names[row] for row in rows], lost[rows])
            charts.append(Chart(title, Axis(tr("Downtime, h")), Axis(""), [bars]))
    return charts
