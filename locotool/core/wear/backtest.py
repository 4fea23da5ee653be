"""The forecast tried on the records themselves: each item's last reading is hidden, and all is fitted afresh."""

from __future__ import annotations

import numpy as np

from locotool.core.arrays import Bools
from locotool.core.wear.forecast import WearForecast, can_forecast, forecast
from locotool.core.wear.readings import Readings


def passed_the_worst(readings: Readings, found: WearForecast, risk: float) -> Bools:
    """For each item with two or more readings since renewal. It is empty if the rest allows no forecast."""
    last, tried = np.flatnonzero(readings.closes_item), found.measurements >= 2
    shown = np.ones(len(readings.at), bool)
    shown[last[tried]] = False
    earlier = readings.only(shown)
    if not tried.any() or not can_forecast(earlier):
        return np.zeros(0, bool)
    run = readings.at[last] - earlier.at[earlier.closes_item]
    return (readings.wear[last] > forecast(earlier).wear(run, risk))[tried]
