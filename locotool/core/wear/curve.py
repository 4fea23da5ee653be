"""Wear that is not steady, followed by a change of scale under which it is.

The rate is r·pace, where the pace goes by an item's age since its stretch began, or by its depth of wear. By age, the
clock ∫ pace·d(age) takes the place of running. By depth, ∫ d(depth)/pace takes the place of wear, and the gauge's
error is scaled alike. A rising pace is (1 + x/c)^m, as in Paris' law for cracks. A falling one is 1 + A·exp(-x/c),
which levels out, so that no forecast counts on slowing for ever.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import product

import numpy as np

from locotool.core.arrays import Floats
from locotool.core.wear.fleet import fit_fleet
from locotool.core.wear.readings import WearSteps

_STEPS_FOR_A_CHOICE = 2000
_CLEARLY_BETTER = 4.0  # in log-evidence, for the two parameters that a curve adds
_REFINEMENTS = ((0.75, 0.75), (0.5, 0.375), (0.5, 0.125), (0.25, 0.0625), (0.125, 0.03125))
_TRACE = 2 * np.linspace(0, 1, 300) ** 2  # of the range seen; the pace changes no more beyond twice that


@dataclass(frozen=True, eq=False)
class Rescaling:
    """The integral of a gain that is given as a table. Beyond the table's ends the gain stays as it is."""

    points: Floats
    gains: Floats

    @cached_property
    def _integrals(self) -> Floats:
        return np.append(0, np.cumsum(np.diff(self.points) * (self.gains[1:] + self.gains[:-1]) / 2))

    def gain(self, x: Floats) -> Floats:
        return np.interp(x, self.points, self.gains)

    def of(self, x: Floats) -> Floats:
        return np.interp(x, self.points, self._integrals) + (x - np.clip(x, *self.points[[0, -1]])) * self.gain(x)

    def back(self, y: Floats) -> Floats:
        x = np.interp(y, self._integrals, self.points)
        return x + (y - np.clip(y, 0, self._integrals[-1])) / self.gain(x)


_UNCHANGED = Rescaling(np.zeros(1), np.ones(1))


@dataclass(frozen=True)
class WearCurve:
    clock: Rescaling = _UNCHANGED
    depth: Rescaling = _UNCHANGED
    slows: bool = False

    @property
    def speeds_up(self) -> bool:
        return self is not STRAIGHT and not self.slows

    def pace(self, age: Floats, wear: Floats) -> Floats:
        return self.clock.gain(age) / self.depth.gain(wear)

    def wander_gain(self, clock_gain: Floats, wear: Floats) -> Floats:
        """Wander grows with a rising pace, but is not trusted to shrink with a falling one."""
        return self.depth.gain(wear) / np.sqrt(clock_gain) if self.slows else np.ones(len(wear))

    def straight_steps(self, steps: WearSteps) -> WearSteps:
        before, after, age = steps.wear, steps.wear + steps.rise, self.clock.of(steps.age)
        run = np.maximum(self.clock.of(steps.age + steps.run) - age, 0)
        clock_gain = np.divide(run, steps.run, out=np.ones(len(run)), where=run > 0)
        return replace(
            steps,
            age=age,
            run=run,
            rise=self.depth.of(after) - self.depth.of(before),
            gain_before=self.depth.gain(before) * steps.gain_before,
            gain_after=self.depth.gain(after),
            wander_gain=self.wander_gain(clock_gain, (before + after) / 2),
        )


STRAIGHT = WearCurve()


def best_curve(steps: WearSteps, resolution: float, *, slows: bool) -> WearCurve:
    """The curve of the highest evidence; the straight line where none is clearly better."""
    few = steps.thinned(_STEPS_FOR_A_CHOICE)
    reached, oldest = few.wear + few.rise, float((few.age + few.run).max())
    newest = float(np.quantile(few.wear[few.age == few.age.min()], 0.1))

    def by_age(paces: Floats) -> WearCurve:
        return WearCurve(clock=Rescaling(oldest * _TRACE, paces), slows=slows)

    def by_depth(paces: Floats) -> WearCurve:
        plain = Rescaling(newest + (reached.max() - newest) * _TRACE, 1 / paces)
        # With gains whose logarithms add up to nothing, the change of scale has a Jacobian of 1.
        gains = plain.gains / np.exp(np.log(plain.gain(reached)).mean())
        return WearCurve(depth=Rescaling(plain.points, gains), slows=slows)

    def evidence(curve: WearCurve) -> float:
        return fit_fleet(curve.straight_steps(few), resolution).log_evidence

    kinds = (by_age, by_depth) if reached.max() > newest else (by_age,)
    best = max((_best_of(kind, evidence, slows=slows) for kind in kinds), key=evidence)
    return best if evidence(best) > evidence(STRAIGHT) + _CLEARLY_BETTER else STRAIGHT


def _best_of(kind: Callable[[Floats], WearCurve], evidence: Callable[[WearCurve], float], *, slows: bool) -> WearCurve:
    """A coarse grid, then ever finer ones around its best. The axes are ln c, and ln of the pace's change."""

    def curve(point: tuple[float, ...]) -> WearCurve:
        knee, change = np.exp(point)
        if slows:
            return kind(1 + change * np.exp(-_TRACE / knee))
        return kind((1 + _TRACE / knee) ** (np.log1p(change) / np.log1p(1 / knee)))

    @cache
    def score(point: tuple[float, ...]) -> float:
        return evidence(curve(point))

    best: tuple[float, ...] = max(product((-3.5, -2.0, -0.5, 1.5), (-1.0, 0.5, 2.0, 3.5)), key=score)
    for step in _REFINEMENTS:
        best = max(
            product(*((each - reach, each, each + reach) for each, reach in zip(best, step, strict=True))), key=score
        )
    return curve(best)
