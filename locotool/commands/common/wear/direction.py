"""Which side of the limit is the worn one. The wrong side would call every worn item sound, so a doubt is refused."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

import numpy as np

from locotool.core.arrays import Bools
from locotool.core.wear.readings import Readings
from locotool.core.wear.trend import trend_of

MOST, NEARLY_ALL = 0.5, 0.9  # of the readings
_MOST_THAT_BEGIN_WORN = 1 / 3  # of the items
_LEAST_ITEMS = 3  # fewer may well all be worn out


@dataclass(frozen=True)
class WearDirection:
    sign: int  # 1 where the values rise to the limit, and -1 where they fall
    known_by: Literal["new", "firm trend", "trend", "side"]
    shows_wear: bool


def direction_of(rising: Readings, limit: float, new: float | None) -> WearDirection | None:
    """`rising` has the values less the limit. None, if only the value of a new item can tell."""
    trend = trend_of(rising)
    if trend.is_firm:
        return WearDirection(trend.direction, "firm trend", shows_wear=True)
    believed = rising.only(~_stray_zeros(rising, limit))
    if len(believed.at) < len(rising.at):
        trend = trend_of(believed)
    if new is not None:
        sign = 1 if limit > new else -1
        return WearDirection(sign, "new", shows_wear=trend.direction == sign)
    if trend.direction:
        past = trend.direction * believed.wear > 0
        in_doubt = past.mean() > MOST or past[believed.opens_item].mean() > _MOST_THAT_BEGIN_WORN
        all_past = np.all(trend.direction * rising.wear > 0)  # then it is the limit that is refused
        return None if in_doubt and not all_past else WearDirection(trend.direction, "trend", shows_wear=True)
    if len(np.unique(believed.item)) >= _LEAST_ITEMS:
        for sign in (1, -1):
            if np.mean(sign * believed.wear < 0) >= NEARLY_ALL:
                return WearDirection(sign, "side", shows_wear=False)
    return None


def _stray_zeros(rising: Readings, limit: float) -> Bools:
    """A 0 is often typed for "not measured". It is a true start where most stretches begin with one, and are
    still on its side of the limit at their next reading.
    """
    zeros, opens = rising.wear == -limit, rising.opens_stretch
    starts = zeros & opens & (np.roll(opens, -1) | (np.roll(rising.wear, -1) * rising.wear > 0))
    usual = starts.sum() > MOST * opens.sum() and (starts.sum() > 1 or not rising.at[starts].any())
    return zeros & ~starts if usual else zeros
