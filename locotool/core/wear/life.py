"""The run from new to the limit, as a life law.

The model's own law has no name, and with a normal rate it has no mean either. The lognormal law is close to it, and is
matched at the median and at the run by which a tenth are worn out, since early lives decide a period of repair.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy import special

from locotool.core.arrays import Bools, Floats
from locotool.core.laws import Lognormal
from locotool.core.search import edge
from locotool.core.wear.forecast import WearModel
from locotool.core.wear.paths import MEDIAN, WearPaths
from locotool.core.wear.states import StretchStates

_EARLY = 0.1
_LEAST_SIGMA = 1e-3


def path_from_new(model: WearModel, new: float) -> WearPaths:
    """Of an item of this fleet that starts at this wear. It is its true wear, with no gauge in it."""
    fleet, zero = model.fleet, np.zeros(1)
    state = StretchStates(zero, zero + fleet.mean_rate, zero, zero + fleet.mean_variance, zero)
    path = WearPaths.of(model.curve, fleet, zero, zero + new, state)
    return replace(path, constant=zero, square=path.square + fleet.rate_variance)


def life_law(from_new: Sequence[WearPaths]) -> Lognormal:
    """Until the first of the parameters reaches its limit. They are taken to be independent."""

    longest = min(float(path.remaining(MEDIAN)[0]) for path in from_new)

    def quantile(share: float) -> float:
        def holds(run: Floats) -> Bools:
            return np.prod([1 - path.chance(run) for path in from_new], axis=0) >= 1 - share

        return edge(holds, longest * 1e-12, longest)

    median, early = quantile(MEDIAN), quantile(_EARLY)
    return Lognormal(median, max(math.log(early / median) / float(special.ndtri(_EARLY)), _LEAST_SIGMA))
