"""Ways of running a locomotive, compared by its time in traffic: does better diagnostics pay?"""

from __future__ import annotations

from typing import Annotated, NamedTuple

import numpy as np

from locotool.inputs.descriptions.schema import ONE_OR_MORE, Number, Section, Time, TimeOrZero
from locotool.inputs.descriptions.tree import Keys, Text, keys_at
from locotool.inputs.notes import Notes
from locotool.inputs.values.scale import Scale
from locotool.records.journal import CHECK, FAILURE, SERVICE
from locotool.records.windows import Log
from locotool.report import Axis, Chart, Detail, DraftTable, Field, Finding, Series
from locotool.report.rounding import number, probability


class Stop(Section):
    time: TimeOrZero
    count: Number = 1.0

    @classmethod
    def from_single_value(cls, text: Text) -> Keys:
        return keys_at(text.place, [("time", text)])


class Regime(Section):
    up_time: Time
    repair_time: TimeOrZero
    services: Annotated[list[Stop], ONE_OR_MORE] | None = None
    checks: Annotated[list[Stop], ONE_OR_MORE] | None = None


class Times(NamedTuple):
    name: str
    up: float
    repair: float
    planned: float

    @property
    def utilisation(self) -> float:
        return self.up / (self.up + self.repair + self.planned)


def compare_regimes(notes: Notes, regimes: list[Regime], log: Log | None, scale: Scale, *, alone: bool) -> Finding:
    """A log with downtime is a regime too, but there is nothing to compare unless others are given."""
    times = _times(notes, regimes, log, scale)
    if not times:
        return Finding()
    best, detail = max(times, key=lambda each: each.utilisation), Detail.KEY if alone else Detail.SUPPORTING
    figures = [
        Field("best_regime", "Best regime", "text", best.name if regimes else None, detail=detail),
        Field(
            "utilisation",
            "Its utilisation" if regimes else "Utilisation",
            "probability",
            best.utilisation,
            detail=detail,
        ),
    ]
    return Finding(
        _sentence(times[0], best, len(times)) if regimes else "",
        figures,
        [DraftTable("regimes", "Regimes", lambda: _columns(times), rows_shown=20 * bool(regimes))],
        "utilisation as up time over all time",
        lambda: [_chart(times)] if regimes else [],
    )


def _times(notes: Notes, regimes: list[Regime], log: Log | None, scale: Scale) -> list[Times]:
    times = []
    for index, regime in enumerate(regimes, 1):
        planned = sum(scale.of(stop.time) * stop.count for stop in [*(regime.services or []), *(regime.checks or [])])
        times.append(
            Times(regime.name or f"regime {index}", scale.of(regime.up_time), scale.of(regime.repair_time), planned)
        )
    if log is None or log.downtime is None:
        return times
    if scale.unit and not scale.meets_calendar:
        notes.warn(
            'The log has downtime, but utilisation needs the running as time: add "usage: 450 km/day" with your '
            "own figure."
        )
        return times
    repair, planned = log.downtime[FAILURE], log.downtime[SERVICE] + log.downtime[CHECK]
    # The days between two dates include the days out of traffic; an odometer's running does not.
    up = log.fleet.exposure * scale.clock_hours() - (repair + planned) * log.dated
    if up <= 0:
        notes.warn(
            "The log's downtime is longer than all the time watched, so it gives no utilisation; check its unit."
        )
        return times
    return [*times, Times("log", up, repair, planned)]


def _columns(times: list[Times]) -> list[Field]:
    utilisation = np.array([each.utilisation for each in times])
    return [
        Field("regime", "Regime", "text", [each.name for each in times], detail=Detail.KEY),
        Field("utilisation", "Utilisation", "probability", utilisation, detail=Detail.KEY),
        Field(
            "operability",
            "Operability",
            "probability",
            [each.up / (each.up + each.repair) for each in times],
            detail=Detail.KEY,
        ),
        Field("utilisation_gain", "Gain over the first", "number", utilisation - utilisation[0], detail=Detail.KEY),
    ]


def _sentence(first: Times, best: Times, compared: int) -> str:
    if best is first:
        others = "; no other regime beats it" * (compared > 1)
        return f'"{first.name}" has a utilisation of {probability(first.utilisation)}{others}.'
    hours = number((best.utilisation - first.utilisation) * 8760, 3)
    return (
        f'"{best.name}" is the best regime: its utilisation is {probability(best.utilisation)} against '
        f'{probability(first.utilisation)} for "{first.name}", or {hours} h more in traffic a year.'
    )


def _chart(times: list[Times]) -> Chart:
    names, whole = [each.name for each in times], np.array([each.up / each.utilisation for each in times])
    repairs, planned = np.array([each.repair for each in times]), np.array([each.planned for each in times])
    series = [
        Series("bars", "Repairs", names, repairs / whole),
        Series("bars", "Services and checks", names, planned / whole),
    ]
    return Chart("Time out of traffic, by regime", Axis("Share of all time", "percent"), Axis(""), series)
