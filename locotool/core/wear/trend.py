"""Which way the readings move. Two witnesses must agree: the fleet's rate, and a count of the steps each way."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from locotool.core.wear.fleet import drift_score, fit_fleet
from locotool.core.wear.readings import Readings, WearSteps
from locotool.core.wear.screening import STEPS_FOR_A_GLANCE, ordinary_steps

_CLEAR_DRIFT, _FIRM_DRIFT, _FIRM_COUNT = 2.0, 4.0, 2.5  # standard errors; seven steps one way make a firm count
_ENOUGH_TO_SEE_NOISE = 8  # steps; fewer are taken as they stand, if none goes against the rest


@dataclass(frozen=True)
class WearTrend:
    direction: int = 0  # 1 where the readings rise, -1 where they fall, and 0 where neither is clear
    is_firm: bool = False  # no stray reading, and no noise, can have made it


def trend_of(readings: Readings) -> WearTrend:
    """Of several readings at one running only the first counts, as their order is by value."""
    apart = readings.opens_stretch | (np.diff(readings.at, prepend=0) != 0)
    steps = WearSteps.of(readings.only(apart)).thinned(STEPS_FOR_A_GLANCE)
    if not steps.run.any():
        return WearTrend()
    resolution, votes = steps.resolution(), np.sign(steps.rise[steps.rise != 0])
    ordinary = steps.only(ordinary_steps(steps, resolution))
    drift = drift_score(ordinary, fit_fleet(ordinary, resolution))
    direction = int(np.sign(drift))
    lead = direction * votes.sum()
    unopposed = len(steps) < _ENOUGH_TO_SEE_NOISE and lead == len(votes)
    if lead <= 0 or not (unopposed or abs(drift) >= _CLEAR_DRIFT):
        return WearTrend()
    return WearTrend(direction, bool(abs(drift) >= _FIRM_DRIFT and lead >= _FIRM_COUNT * np.sqrt(len(votes))))
