"""Which readings to believe. Each step is set against the wear that its run should bring, in standard deviations.

A jump that the next step undoes is a wild reading. A jump back that stays is a renewal, unless it is an item's last
step, which nothing confirms.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import special

from locotool.core.arrays import Bools, Floats, Ints
from locotool.core.wear.fleet import FleetWear, fit_fleet
from locotool.core.wear.readings import Readings, WearSteps
from locotool.core.wear.states import states_of

STEPS_FOR_A_GLANCE = 10_000
_ROUGHLY_FAR = 4.0  # robust standard deviations
_PLAINLY_BACK = 3.0  # standard deviations of the noise; an item that merely stood still is not renewed
_FAR_TOO_GOOD = 4  # times as far from the limit as any reading that another one bears out
_LONG_GAP = 3.0  # usual runs
_USUAL_SHARE = 0.25  # a jump that so many stretches begin or end with is the shape of their wear


@dataclass(frozen=True, eq=False)
class Screened:
    """`wild` is for all the readings. The rest is for those that are kept."""

    wild: Bools
    kept: Readings  # with the renewals that were found; an unconfirmed one opens a stretch too
    found: Bools
    unconfirmed: Bools
    leaps: Bools  # far ahead of the reading before: believed of the item, but not of the fleet
    stalls: Bools  # far too little wear for a long gap, which hides a renewal or a slip in the running
    gauge: float  # a first estimate of its variance

    @property
    def marked(self) -> Bools:
        return self.kept.renewed & ~self.found & ~self.unconfirmed

    @property
    def too_good(self) -> Bools:
        """An item's only reading since renewal has no neighbour to be checked against, but it has the fleet."""
        kept = self.kept
        alone, best = kept.opens_stretch & kept.closes_item & ~self.unconfirmed, kept.wear[~kept.opens_stretch].min()
        return alone & (kept.wear < _FAR_TOO_GOOD * best) & (best < 0)


@dataclass(frozen=True, eq=False)
class _Yardstick:
    fleet: FleetWear
    resolution: float
    rate: Floats  # at each reading
    rate_variance: Floats

    def noise(self, run: Floats) -> Floats:
        return np.maximum(2 * self.fleet.gauge + self.fleet.wander * run, self.resolution**2 / 6)

    def surprise(self, readings: Readings, start: Ints, end: Ints) -> Floats:
        run = readings.at[end] - readings.at[start]
        excess = readings.wear[end] - readings.wear[start] - self.rate[start] * run
        return excess / np.sqrt(self.noise(run) + self.rate_variance[start] * run**2)


def far_beyond_noise(fleet: FleetWear, steps: int) -> float:
    """In standard deviations: so far that one sound fleet in a hundred has such a step."""
    return min(float(-special.stdtrit(fleet.freedom, min(0.005 / steps, 3e-6))), 8.0)


def ordinary_steps(steps: WearSteps, resolution: float) -> Bools:
    """A first guess, from medians: the steps near the fleet's rate, or near their own stretch's."""
    moved = steps.run > 0
    slopes, owner = steps.rise[moved] / steps.run[moved], steps.stretch[moved]
    ranked, sizes = slopes[np.lexsort((slopes, owner))], np.bincount(owner, minlength=steps.stretch[-1] + 1)
    usual = np.quantile(slopes, 0.5, method="lower")
    own = np.where(sizes >= 3, ranked[np.minimum(np.cumsum(sizes) - (sizes + 1) // 2, len(ranked) - 1)], usual)
    width = np.sqrt(np.maximum(steps.run / np.median(steps.run[moved]), 1))
    from_usual, from_own = (np.abs(steps.rise - rate * steps.run) / width for rate in (usual, own[steps.stretch]))
    spread = max(1.48 * np.median(from_usual), resolution / 2, 0.1 * np.median(np.abs(steps.rise)))
    return np.minimum(from_usual, from_own) <= _ROUGHLY_FAR * spread


def screen(readings: Readings, resolution: float) -> Screened:
    steps = WearSteps.of(readings)
    ordinary = ordinary_steps(steps, resolution)
    for _ in range(2):
        yardstick = _yardstick(readings, steps, ordinary, resolution)
        far = far_beyond_noise(yardstick.fleet, len(steps))
        ordinary = np.abs(yardstick.surprise(readings, steps.end - 1, steps.end)) <= far
        if not steps.run[ordinary].any():
            break
    wild = np.zeros(len(readings.at), bool)
    while len(spikes := _spikes(readings, ~wild, yardstick, far)):
        wild[spikes] = True
    jump, back = _jumps(readings, ~wild, yardstick, far)
    kept = readings.only(~wild)
    wild[~wild] = _false_starts(kept.renewed_at(back), jump > far) | _false_renewals(kept, back)
    jump, back = _jumps(readings, ~wild, yardstick, far)
    kept = readings.only(~wild).renewed_at(back)
    long_gap = np.diff(kept.at, prepend=0) > _LONG_GAP * yardstick.fleet.usual_run
    return Screened(
        wild,
        kept,
        found=back & ~kept.closes_item,
        unconfirmed=back & kept.closes_item,
        leaps=_leaps(kept, jump, far),
        stalls=(jump < -far) & ~back & long_gap,
        gauge=yardstick.fleet.gauge,
    )


def _yardstick(readings: Readings, steps: WearSteps, ordinary: Bools, resolution: float) -> _Yardstick:
    """The rate may change at any odd step back, since it may be a renewal."""
    odd = np.zeros(len(readings.at), bool)
    odd[steps.end[~ordinary]] = True
    parted = readings.renewed_at(odd & (np.diff(readings.wear, prepend=0) < 0))
    believed, stretch = WearSteps.of(parted), parted.stretch
    believed = believed.only(~odd[believed.end])
    fleet = fit_fleet(believed.thinned(STEPS_FOR_A_GLANCE), resolution)
    states = states_of(believed, fleet, np.ones(stretch[-1] + 1)).only(stretch)
    return _Yardstick(fleet, resolution, states.rate, states.rate_variance)


def _jumps(readings: Readings, kept: Bools, yardstick: _Yardstick, far: float) -> tuple[Floats, Bools]:
    """For each kept reading: the surprise of the step that leads to it, and whether that step is a jump back."""
    rows = np.flatnonzero(kept)
    before = np.where(readings.only(kept).opens_stretch, rows, np.roll(rows, 1))
    jump, rise = yardstick.surprise(readings, before, rows), readings.wear[rows] - readings.wear[before]
    noise = np.sqrt(yardstick.noise(np.minimum(readings.at[rows] - readings.at[before], yardstick.fleet.usual_run)))
    return jump, (jump < -far) & (rise < -_PLAINLY_BACK * noise)


def _spikes(readings: Readings, kept: Bools, yardstick: _Yardstick, far: float) -> Ints:
    """Readings that stand off from both neighbours. Of two side by side, the one whose neighbours agree better."""
    rows, (into, _) = np.flatnonzero(kept), _jumps(readings, kept, yardstick, far)
    out = np.roll(into, -1)
    suspects = np.flatnonzero((into * out < 0) & (np.maximum(np.abs(into), np.abs(out)) > far))
    bridge = np.full(len(rows), np.inf)
    across = np.abs(yardstick.surprise(readings, rows[suspects - 1], rows[suspects + 1]))
    lesser = np.minimum(np.abs(into), np.abs(out))[suspects]
    # If the last reading is at odds with both of those before it, the worse of them must stay.
    stays = readings.only(kept).closes_item[suspects + 1] & (into[suspects] > 0) & (across > far)
    bridge[suspects] = np.where(((across < lesser) | (lesser > far)) & ~stays, across, np.inf)
    return rows[(bridge < np.roll(bridge, 1)) & (bridge <= np.roll(bridge, -1))]


def _is_usual(jumped: Bools, among: Bools) -> bool:
    return bool(np.count_nonzero(jumped & among) >= max(3, _USUAL_SHARE * np.count_nonzero(among)))


def _seconds(readings: Readings) -> Bools:
    return np.roll(readings.opens_stretch, 1) & ~readings.opens_stretch


def _false_starts(readings: Readings, ahead: Bools) -> Bools:
    """First readings far better than the next two, which agree. Running in looks the same, but in many stretches."""
    seconds = _seconds(readings)
    confirmed = np.roll(~readings.opens_stretch & ~ahead, -1)
    return np.roll(seconds & ahead & confirmed, -1) & (not _is_usual(ahead, seconds))


def _false_renewals(readings: Readings, back: Bools) -> Bools:
    """A lone reading that makes a renewal next to a marked one, or a first one that no item could have worn to."""
    marked, back_after = readings.renewed, np.roll(back & ~readings.closes_item, -1)
    beyond_belief = readings.wear > -np.quantile(readings.wear, 0.1) / 2
    marked_after = np.roll(marked & ~readings.opens_item, -1)
    return (back & marked_after) | (back_after & (marked | (readings.opens_item & beyond_belief)))


def _leaps(readings: Readings, jump: Floats, far: float) -> Bools:
    """A modest leap that later readings confirm is wear like any other."""
    ahead, last = jump > far, readings.closes_item & ~readings.opens_stretch
    leaps = (jump > 2 * far) | (ahead & last)
    if _is_usual(ahead, _seconds(readings) & ~last):
        leaps &= last
    if _is_usual(ahead, last):
        return leaps & (jump > 10 * far)
    return leaps
