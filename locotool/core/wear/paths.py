"""The way ahead of each item. On the straightened scales, a reading after the run x follows a t law with

mean = level + rate·x,    variance = constant + linear·x + square·x².
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy import special

from locotool.core.arrays import Floats
from locotool.core.wear.curve import WearCurve
from locotool.core.wear.fleet import FleetWear
from locotool.core.wear.states import StretchStates

MEDIAN = 0.5
_LEAST_FREEDOM, _MOST_FREEDOM = 3, 40  # no real fleet has tails as light as the normal law
_DOUBT_OF_A_CURVE = 0.07  # of the rate: a pace that rises is followed beyond where it was seen


@dataclass(frozen=True, eq=False)
class WearPaths:
    curve: WearCurve
    freedom: int
    age: Floats
    level: Floats
    rate: Floats
    constant: Floats
    linear: Floats
    square: Floats

    @classmethod
    def of(cls, curve: WearCurve, fleet: FleetWear, age: Floats, wear: Floats, states: StretchStates) -> WearPaths:
        """From readings of this wear, at this age."""
        wander = fleet.wander * curve.wander_gain(curve.clock.gain(2 * age + fleet.usual_run), wear) ** 2
        return cls(
            curve,
            min(max(fleet.freedom, _LEAST_FREEDOM), _MOST_FREEDOM),
            age,
            level=curve.depth.of(wear) - states.error,
            rate=_forward(states.rate, states.rate_variance),
            constant=states.error_variance + fleet.gauge * curve.depth.gain(wear) ** 2,
            linear=2 * states.covariance + wander,
            square=states.rate_variance + (_DOUBT_OF_A_CURVE * states.rate) ** 2 * curve.speeds_up,
        )

    def after(self, run: Floats) -> WearPaths:
        """The same paths, seen from further on."""
        x = self._on_the_clock(run)
        level, linear = self.level + self.rate * x, self.linear + 2 * self.square * x
        return replace(self, age=self.age + run, level=level, constant=self._variance(x), linear=linear)

    def present_rate(self) -> Floats:
        return self.rate * self.curve.pace(self.age, self.curve.depth.back(self.level))

    def wear(self, run: Floats | float, risk: float) -> Floats:
        """What a reading after that run passes with this chance."""
        x = self._on_the_clock(run)
        return self.curve.depth.back(self.level + self.rate * x + self._score(risk) * np.sqrt(self._variance(x)))

    def chance(self, run: Floats | float) -> Floats:
        """That a reading after that run is past the limit."""
        x = self._on_the_clock(run)
        return special.stdtr(self.freedom, (self.rate * x - self._gap) / np.sqrt(self._variance(x)))

    def remaining(self, risk: float) -> Floats:
        """The run at which that chance reaches the risk: a root of (gap - rate·x)² = z² variance(x)."""
        z, gap, clock = self._score(risk), self._gap, self.curve.clock
        a, c = self.rate**2 - z**2 * self.square, gap**2 - z**2 * self.constant
        b = 2 * gap * self.rate + z**2 * self.linear
        root = np.sqrt(np.maximum(b**2 - 4 * a * c, 0))
        x = (
            gap / self.rate
            if z == 0
            else 2 * c / (b + root)
            if z > 0
            else np.where(a > 0, (b + root) / (2 * a), np.inf)
        )
        return np.where(gap > z * np.sqrt(self.constant), clock.back(clock.of(self.age) + x) - self.age, 0.0)

    @property
    def _gap(self) -> Floats:
        return self.curve.depth.of(np.zeros(1)) - self.level

    def _on_the_clock(self, run: Floats | float) -> Floats:
        return self.curve.clock.of(self.age + run) - self.curve.clock.of(self.age)

    def _variance(self, x: Floats) -> Floats:
        return self.constant + self.linear * x + self.square * x**2

    def _score(self, risk: float) -> float:
        return 0.0 if risk == MEDIAN else float(-special.stdtrit(self.freedom, risk))


def _forward(mean: Floats, variance: Floats) -> Floats:
    """Wear never runs backwards: the mean of a normal rate, given that it is above zero."""
    sd = np.sqrt(variance)
    return np.maximum(mean + sd * np.sqrt(2 / np.pi) / special.erfcx(-mean / sd / np.sqrt(2)), 1e-3 * sd)
