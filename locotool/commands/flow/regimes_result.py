"""Regimes in words, figures, a table and a chart."""

from __future__ import annotations

from locotool.commands.flow.regimes import RegimeHours
from locotool.language import tr
from locotool.report import Axis, Chart, Detail, DraftTable, Field, Finding, Series
from locotool.report.rounding import number, probability

_HOURS_A_YEAR = 8760


def regimes_finding(regimes: list[RegimeHours], detail: Detail, *, compared: bool) -> Finding:
    """A log's own regime, with none described beside it, gives only its utilisation."""
    best = max(regimes, key=lambda each: each.utilisation)
    figures = [
        Field(
            "best_regime",
            tr("Best regime"),
            "text",
            best.key if compared else None,
            detail=detail,
            words={best.key: best.name},
        ),
        Field("utilisation", tr("Utilisation"), "probability", best.utilisation, detail=detail),
    ]
    table = DraftTable("regimes", tr("Regimes"), lambda: _columns(regimes), rows_shown=20 if compared else 0)
    method = tr("Utilisation is up time over all time.")
    if not compared:
        return Finding(figures=figures, tables=[table], method=method)
    return Finding(_sentence(regimes, best), figures, [table], method, lambda: [_chart(regimes)])


def _sentence(regimes: list[RegimeHours], best: RegimeHours) -> str:
    first, utilisation = regimes[0], probability(best.utilisation)
    if len(regimes) == 1:
        return tr('"{regime}" has a utilisation of {utilisation}.', regime=best.name, utilisation=utilisation)
    if best is first:
        return tr(
            '"{regime}" has a utilisation of {utilisation}; no other regime beats it.',
            regime=best.name,
            utilisation=utilisation,
        )
    return tr(
        '"{regime}" is the best regime: its utilisation is {utilisation} against {first_utilisation} for "{first}", or '
        "{hours} h more in traffic a year.",
        regime=best.name,
        utilisation=utilisation,
        first=first.name,
        first_utilisation=probability(first.utilisation),
        hours=number((best.utilisation - first.utilisation) * _HOURS_A_YEAR, 3),
    )


def _columns(regimes: list[RegimeHours]) -> list[Field]:
    names, utilisation = {each.key: each.name for each in regimes}, [each.utilisation for each in regimes]
    gains = [each - utilisation[0] for each in utilisation]
    return [
        Field("regime", tr("Regime"), "text", [each.key for each in regimes], detail=Detail.KEY, words=names),
        Field("utilisation", tr("Utilisation"), "probability", utilisation, detail=Detail.KEY),
        Field(
            "operability", tr("Operability"), "probability", [each.operability for each in regimes], detail=Detail.KEY
        ),
        Field("utilisation_gain", tr("Gain over the first"), "number", gains, detail=Detail.KEY),
    ]


def _chart(regimes: list[RegimeHours]) -> Chart:
    names = [each.name for each in regimes]
    series = [
        Series("bars", tr("Unscheduled repairs"), names, [each.repair / each.total for each in regimes]),
        Series("bars", tr("Services and checks"), names, [each.planned / each.total for each in regimes]),
    ]
    return Chart(tr("Time out of traffic, by regime"), Axis(tr("Share of all time"), "percent"), Axis(""), series)
