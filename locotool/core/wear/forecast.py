"""From the readings of one parameter to a forecast for each item. Whatever is in doubt is read the worse way."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from locotool.core.arrays import Bools, Floats, Ints
from locotool.core.wear.curve import STRAIGHT, WearCurve, best_curve
from locotool.core.wear.fleet import FleetWear, fit_fleet
from locotool.core.wear.paths import MEDIAN, WearPaths
from locotool.core.wear.readings import Readings, WearSteps
from locotool.core.wear.recent import recent_wear
from locotool.core.wear.screening import Screened, screen
from locotool.core.wear.states import StretchStates, states_of
from locotool.core.wear.steadiness import Bend, bend_of

_FEW_STEPS = 5
_ENOUGH_STARTS = 15
_FLEET_FOR_FULL_CAUTION = 50  # stretches; a smaller fleet is widened enough by its priors and its t law


@dataclass(frozen=True)
class WearModel:
    bend: Bend
    curve: WearCurve
    fleet: FleetWear  # on the curve's straightened scales
    mean_rate: float  # over the ages and depths seen
    steps: int
    stretches: int  # that have a step

    @property
    def is_rough(self) -> bool:
        """With one step to each stretch, the spread of rates cannot be told from the noise."""
        return self.steps < _FEW_STEPS or self.steps == self.stretches


@dataclass(frozen=True, eq=False)
class WearForecast:
    """The arrays have an entry for each item."""

    screened: Screened
    model: WearModel
    ways: tuple[WearPaths, WearPaths]  # to read the last measurement; they differ only where it jumped back
    measurements: Ints  # since the last renewal that is certain
    past: Bools
    leapt: Bools  # the last reading is far ahead of the one before
    sped_up: Bools

    @property
    def doubtful(self) -> Bools:
        screened = self.screened
        return self.leapt | (screened.unconfirmed | screened.too_good | screened.stalls)[screened.kept.closes_item]

    def rate(self) -> Floats:
        return np.max([way.present_rate() for way in self.ways], axis=0)

    def wear(self, run: Floats | float, risk: float = MEDIAN) -> Floats:
        return np.max([way.wear(run, risk) for way in self.ways], axis=0)

    def chance(self, run: float) -> Floats:
        return np.max([self.past, *(way.chance(each) for way in self.ways for each in (0.0, run))], axis=0)

    def remaining(self, risk: float = MEDIAN) -> Floats:
        return np.where(self.past, 0.0, np.min([way.remaining(risk) for way in self.ways], axis=0))


def can_forecast(readings: Readings) -> bool:
    return bool(WearSteps.of(readings).run.any())


def forecast(readings: Readings) -> WearForecast:
    resolution = WearSteps.of(readings).resolution()
    screened = screen(readings, resolution)
    kept, steps = screened.kept, _steps_of(screened)
    believed, stalled = ~(screened.leaps | screened.stalls)[steps.end], screened.stalls[steps.end]
    model = _model(steps.only(believed), resolution)
    curve, fleet = model.curve, model.fleet

    ends, last = np.flatnonzero(np.roll(kept.opens_stretch, -1)), np.flatnonzero(kept.closes_item)
    straight, gain = curve.straight_steps(steps).distrusted(stalled), curve.depth.gain(kept.wear[ends])
    recent = recent_wear(straight, believed, fleet, gain, resolution)
    sizes = np.bincount(kept.stretch)
    states = recent.worsen(_cautious_states(straight, model, gain, resolution**2 / 12 / sizes))

    def paths(stretch: Ints) -> WearPaths:
        end = ends[stretch]
        seen_last = WearPaths.of(curve, fleet, kept.age[end], kept.wear[end], states.only(stretch))
        return seen_last.after(kept.at[last] - kept.at[end])

    # If a jump back was no renewal, the stretch before it goes on.
    current, unconfirmed = kept.stretch[last], screened.unconfirmed[last]
    certain = current - unconfirmed
    return WearForecast(
        screened,
        model,
        ways=(paths(current), paths(certain)),
        measurements=sizes[certain] + unconfirmed,
        past=(readings.wear[readings.worst_last()] >= 0) | (kept.wear[ends[certain]] >= 0),
        leapt=recent.leapt[current],
        sped_up=(recent.rate[certain] > 0) & ~recent.leapt[certain],
    )


def _cautious_states(steps: WearSteps, model: WearModel, gain: Floats, rounding: Floats) -> StretchStates:
    """With margins for two errors that strike many items at once, and so do not average out over a fleet.

    Few readings to an item leave the spread of rates uncertain. And if they are coarsely rounded, many items have the
    very same ones, and pass their worst value together. Both margins fade as readings are added.
    """
    states = states_of(steps, model.fleet, gain, caution=min(model.stretches / _FLEET_FOR_FULL_CAUTION, 1))
    return replace(states, error_variance=states.error_variance + rounding * gain**2)


def _steps_of(screened: Screened) -> WearSteps:
    """New items are often written down at their nominal size. Readings that agree so well err less than the gauge."""
    kept, gain = screened.kept, np.ones(len(screened.kept.at))
    for starts in (kept.renewed, kept.opens_item & ~kept.renewed):
        if np.count_nonzero(starts) >= _ENOUGH_STARTS:
            gain[starts] = np.sqrt(np.clip(kept.wear[starts].var() / screened.gauge, 0.01, 1))
    steps = WearSteps.of(kept)
    return replace(steps, gain_before=gain[steps.end - 1])


def _model(steps: WearSteps, resolution: float) -> WearModel:
    fleet = fit_fleet(steps, resolution)
    bend = bend_of(steps, fleet, resolution)
    curve = STRAIGHT if bend.is_steady else best_curve(steps, resolution, slows=bend.slows)
    mean_rate = fleet.mean_rate
    if curve is not STRAIGHT:
        fleet, mean_rate = fit_fleet(curve.straight_steps(steps), resolution), steps.rise.sum() / steps.run.sum()
    return WearModel(bend, curve, fleet, mean_rate, len(steps), len(np.unique(steps.stretch)))
