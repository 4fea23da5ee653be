"""Ways of running a locomotive, compared by its time in traffic: does better diagnostics pay?"""

from __future__ import annotations

from dataclasses import dataclass

from locotool.commands.flow.description import Flow, Regime
from locotool.inputs.notes import Notes
from locotool.inputs.values.scale import Scale
from locotool.inputs.values.units import DAY
from locotool.language import tr
from locotool.records.fleet.events import CHECK, FAILURE, SERVICE
from locotool.records.fleet.log import Log


@dataclass(frozen=True)
class RegimeHours:
    key: str  # its name, as programs read it
    name: str
    up: float
    repair: float
    planned: float

    @property
    def total(self) -> float:
        return self.up + self.repair + self.planned

    @property
    def utilisation(self) -> float:
        return self.up / self.total

    @property
    def operability(self) -> float:
        return self.up / (self.up + self.repair)


def regimes_of(log: Log | None, given: Flow, scale: Scale, notes: Notes) -> list[RegimeHours]:
    """A log with downtime is a regime too."""
    regimes = [_described(regime, number, scale) for number, regime in enumerate(given.regimes or [], 1)]
    logged = _logged(log, scale, notes) if log else None
    return [*regimes, logged] if logged else regimes


def _described(regime: Regime, number: int, scale: Scale) -> RegimeHours:
    stops = [*(regime.services or []), *(regime.checks or [])]
    return RegimeHours(
        key=regime.name or f"regime {number}",
        name=regime.name or tr("regime {number}", number=number),
        up=scale.of(regime.up_time),
        repair=scale.of(regime.repair_time),
        planned=sum(scale.of(stop.time) * stop.count for stop in stops),
    )


def _logged(log: Log, scale: Scale, notes: Notes) -> RegimeHours | None:
    if log.downtime is None:
        return None
    if not log.dated and scale.unit and not scale.meets_calendar:
        notes.warn(
            tr(
                'The log has downtime, but utilisation needs the running as time: add "usage: 450 km/day" with your '
                "own figure."
            )
        )
        return None
    repair, planned = log.downtime[FAILURE], log.downtime[SERVICE] + log.downtime[CHECK]
    # The days between two dates include the days out of traffic; an odometer's running does not.
    up = log.watch.length * DAY.size - repair - planned if log.dated else log.fleet.exposure * scale.clock_hours()
    if up <= 0:
        notes.warn(
            tr("The log's downtime is longer than all the time watched, so it gives no utilisation; check its unit.")
        )
        return None
    return RegimeHours("log", tr("log"), up, repair, planned)
