"""A root and a minimum inside a bracket, for a function that is dear and takes one point at a time.

SciPy has both, but loading `scipy.optimize` takes several times as long as finding a period's whole range.
"""

from __future__ import annotations

import math
from collections.abc import Callable

_GOLDEN = (3 - math.sqrt(5)) / 2
_MOST_STEPS = 200


def root_between(curve: Callable[[float], float], one: float, other: float, within: float) -> float:
    """The curve has opposite signs at the two ends. False position, with the Illinois rule against a stuck end."""
    at_one, at_other = curve(one), curve(other)
    for _ in range(_MOST_STEPS):
        if at_other == 0 or abs(other - one) <= within:
            break
        guess = other - at_other * (other - one) / (at_other - at_one)
        at_guess = curve(guess)
        if (at_guess < 0) == (at_other < 0):
            at_one /= 2
        else:
            one, at_one = other, at_other
        other, at_other = guess, at_guess
    return other


def lowest_between(curve: Callable[[float], float], low: float, high: float, within: float) -> float:
    """Brent's way: to the vertex of the parabola through the best three points, or else by the golden section."""
    start = low + _GOLDEN * (high - low)
    tried = [(curve(start), start)]  # the best first
    steps = [math.inf, math.inf]
    while max((best := tried[0][1]) - low, high - best) > within and len(steps) < _MOST_STEPS:
        to_far_end = (high if high - best > best - low else low) - best
        step = _vertex(tried) - best
        # A parabola is trusted while it stays inside the bracket, and its steps keep shrinking.
        if not (low < best + step < high and abs(step) < steps[-2] / 2):
            step = _GOLDEN * to_far_end
        if abs(step) < within / 2:
            step = math.copysign(within / 2, to_far_end)
        steps.append(abs(step))
        tried = sorted([*tried, (curve(best + step), best + step)], key=lambda point: point[0])
        worse = best + step if tried[0][1] == best else best
        low, high = (worse, high) if worse < tried[0][1] else (low, worse)
    return tried[0][1]


def _vertex(points: list[tuple[float, float]]) -> float:
    """Of the parabola through the first three (value, place); NaN where there is none."""
    if len(points) < 3:
        return math.nan
    (best, at), (second, second_at), (third, third_at) = points[:3]
    near, far = (at - second_at) * (best - third), (at - third_at) * (best - second)
    return at - ((at - second_at) * near - (at - third_at) * far) / (2 * (near - far)) if near != far else math.nan
