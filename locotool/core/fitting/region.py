"""The parameters whose log-likelihood is within χ²(1, confidence)/2 of the best, and a figure's extremes over them.

With few failures that region is bent like a banana, so that rays from the best point would miss its ends. It is cut
into slices instead. The second parameter runs between the two values at which a slice's peak falls to the level, and
in each slice the first has a lower and an upper edge. This needs only that each slice, and the line of their peaks,
has one top. A figure with no stationary point inside the region has its extremes on the edge.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np
import scipy  # it loads `special` on first use

from locotool.core.arrays import Floats
from locotool.core.scalar_search import lowest_between, root_between

# A region that is open is cut off this far from the best, in the logarithm of the first and of the second parameter.
REACH = (100.0, 10.0)
_FIRST_STEP = 0.1
_NO_CHANCE = 1e300  # the drop where the likelihood is zero or cannot be worked out
_ANGLES = 12


@dataclass(frozen=True)
class Extremes:
    least: float
    greatest: float


class Region:
    """Over one or two positive parameters: a scale, and then a shape. `log_likelihood` takes them as plain values."""

    def __init__(self, log_likelihood: Callable[..., float], best: Sequence[float], confidence: float) -> None:
        self._log_likelihood, self._best = log_likelihood, np.array(best, float)
        self._top = log_likelihood(*self._best)
        self._level = float(scipy.special.ndtri((1 + confidence) / 2))
        self.is_open = False  # whether it has been cut off anywhere so far
        # From here on a point is the logarithms of the parameters over their best values.
        self._peaks = {0.0: 0.0}  # for each slice met so far, where its peak is
        self._edges: dict[float, Floats] = {}
        self._sides = [self._crossing(self._distance, 0.0, way * _FIRST_STEP, REACH[0]) for way in (-1, 1)]
        self._width = max(min(map(abs, self._sides)), 1e-12)
        self._ends = [
            self._crossing(self._distance_of_peak, 0.0, way * _FIRST_STEP, REACH[1]) for way in (-1, 1) if len(best) > 1
        ]

    def edge(self, angle: float) -> Floats:
        """The parameters at a point of the edge. One turn, in radians, goes round all of it."""
        if angle not in self._edges:
            point = self._edge_of_two(angle) if self._ends else [self._sides[math.cos(angle) >= 0]]
            self._edges[angle] = self._best * np.exp(point)
        return self._edges[angle]

    def _edge_of_two(self, angle: float) -> list[float]:
        # Slices lie closest near the best, so that an end that is far off does not take them all.
        near = max(min(map(abs, self._ends)), 1e-12)
        low, high = np.arcsinh(np.array(self._ends) / near)
        second = near * math.sinh((low + high) / 2 + (high - low) / 2 * math.cos(angle))
        inside = self._likely_peak(second)
        if self._distance(inside, second) >= self._level:
            inside = self._peak(second)
        step = math.copysign(self._width, math.sin(angle))
        return [self._crossing(lambda first: self._distance(first, second), inside, step, REACH[0]), second]

    def _distance(self, first: float, second: float = 0.0) -> float:
        """√(2 drop): for an ellipse it is the number of standard errors from the best, and so nearly straight."""
        with np.errstate(all="ignore"):
            drop = self._top - self._log_likelihood(*self._best * np.exp([first, second][: len(self._best)]))
        return math.sqrt(2 * min(max(drop, 0.0), _NO_CHANCE) if math.isfinite(drop) else 2 * _NO_CHANCE)

    def _distance_of_peak(self, second: float) -> float:
        return self._distance(self._peak(second), second) if second else 0.0

    def _crossing(self, distance: Callable[[float], float], inside: float, step: float, reach: float) -> float:
        """Where the distance reaches the level, going from `inside` the way of `step`."""

        @cache
        def excess(at: float) -> float:
            return math.asinh(distance(at) - self._level)

        if excess(inside) >= 0:
            return inside
        while excess(outside := min(max(inside + step, -reach), reach)) < 0:
            if abs(outside) == reach:
                self.is_open = True
                return outside
            inside, step = outside, 2 * step
        return root_between(excess, inside, outside, 1e-8 * abs(step))

    def _likely_peak(self, second: float) -> float:
        """On the line through the peaks of the two nearest slices."""
        if len(self._peaks) == 1:
            return 0.0
        near, far = sorted(self._peaks, key=lambda known: abs(known - second))[:2]
        slope = (self._peaks[far] - self._peaks[near]) / (far - near)
        return min(max(self._peaks[near] + slope * (second - near), -REACH[0]), REACH[0])

    def _peak(self, second: float) -> float:
        @cache
        def depth(first: float) -> float:
            return math.log1p(self._distance(first, second) ** 2)

        # Look ever further to both sides of the guess, until the best so far has a worse point on each side.
        guess, step = self._likely_peak(second), self._width / 2
        tried = [guess]
        while step < 4 * REACH[0]:
            tried = [max(guess - step, -REACH[0]), *tried, min(guess + step, REACH[0])]
            best = min(range(len(tried)), key=lambda index: depth(tried[index]))
            if depth(tried[best]) < min(depth(tried[0]), depth(tried[-1])):
                break
            step *= 2
        bounds = tried[max(best - 1, 0)], tried[min(best + 1, len(tried) - 1)]
        peak = _lowest(depth, bounds, 1e-4 * self._width)
        # Slices that nearly coincide would give no slope.
        if all(abs(second - known) > 1e-3 * abs(second) for known in self._peaks):
            self._peaks[second] = peak
        return peak


def extremes(figure: Callable[[float], float]) -> Extremes:
    """Of a figure of the point at an angle, over one turn. It may be infinite; where it is NaN it does not count."""
    step, figure = 2 * math.pi / _ANGLES, cache(figure)

    def least(sign: int) -> float:
        def signed(angle: float) -> float:
            return math.inf if math.isnan(value := figure(angle)) else sign * value

        values = [signed(index * step) for index in range(_ANGLES)]
        best = int(np.argmin(values))
        # With one parameter the edge is two points, each the same for half a turn.
        if math.isinf(values[best]) or values.count(values[best]) > 2:
            return values[best]
        return min(values[best], signed(_lowest(signed, ((best - 1) * step, (best + 1) * step), 2e-3)))

    return Extremes(least(1), -least(-1))


def _lowest(curve: Callable[[float], float], bounds: tuple[float, float], within: float) -> float:
    with np.errstate(all="ignore"):
        return lowest_between(curve, *bounds, within)
