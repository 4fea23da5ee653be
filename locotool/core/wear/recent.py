"""Items whose last steps outran their own rate. A long steady past must not hide that."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from locotool.core.arrays import Bools, Floats
from locotool.core.wear.fleet import FleetWear
from locotool.core.wear.readings import WearSteps
from locotool.core.wear.screening import far_beyond_noise
from locotool.core.wear.states import StretchStates, states_of

_LATE_STEPS = (2, 3, 5)


@dataclass(frozen=True, eq=False)
class Recent:
    """For each stretch."""

    leapt: Bools  # in its last step
    rate: Floats  # of its last few steps; 0 where they are in line
    rate_variance: Floats

    def worsen(self, states: StretchStates) -> StretchStates:
        """An item that has run ahead is where its last reading says, and goes on at its new rate."""
        sped_up = self.rate > 0
        return replace(
            states,
            error=np.where(self.leapt | sped_up, np.minimum(states.error, 0), states.error),
            rate=np.where(sped_up, np.maximum(states.rate, self.rate), states.rate),
            rate_variance=np.maximum(states.rate_variance, self.rate_variance),
        )


def recent_wear(steps: WearSteps, believed: Bools, fleet: FleetWear, last_gain: Floats, resolution: float) -> Recent:
    count, far = len(last_gain), far_beyond_noise(fleet, len(last_gain))
    from_the_end = np.searchsorted(steps.stretch, steps.stretch, side="right") - np.arange(len(steps))
    sizes, (rate, rate_variance) = np.bincount(steps.stretch, minlength=count), np.zeros((2, count))
    leapt = np.zeros(count, bool)
    for size in (1, *_LATE_STEPS):
        late = from_the_end <= size
        before = states_of(steps.only(believed & ~late), fleet, last_gain)
        # Over several steps, only the gauge errors at the two ends remain.
        ends = (from_the_end == size) * steps.gain_before**2 + (from_the_end == 1) * steps.gain_after**2
        variance = fleet.gauge * ends + fleet.wander * steps.run * steps.wander_gain**2
        run, rise, noise = (
            np.bincount(steps.stretch, late * each, count) for each in (steps.run, steps.rise, variance)
        )
        noise = np.maximum(noise, (resolution * last_gain) ** 2 / 6)
        ahead = rise - np.maximum(before.rate, 0) * run > far * np.sqrt(noise + before.rate_variance * run**2)
        if size == 1:
            leapt = ahead
        else:
            faster = ahead & (sizes > size + 1) & (run > 0) & (rise > rate * run)
            rate[faster], rate_variance[faster] = rise[faster] / run[faster], noise[faster] / run[faster] ** 2
    return Recent(leapt, rate, rate_variance)
