"""The one search for an optimum, and for the point where a condition stops holding.

It works on ratios of its argument, so that the unit cannot matter, and it brackets every step, so
that it cannot diverge. Each round judges a whole array of points, which is what the models are quick at.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from locotool.core.arrays import Bools, Floats

Curve = Callable[[Floats], Floats]
# Smaller gains are rounding noise, such as the ripples on a curve that has flattened out.
NOISE = 1e-10


@dataclass(frozen=True)
class Optimum:
    at: float  # inf where no finite point beats the limit
    value: float


def grid_around(landmarks: Floats, longest: float = math.inf) -> Floats:
    """Points from far below the landmarks to far above, closest among them."""
    marks = landmarks[np.isfinite(landmarks) & (landmarks > 0)]
    low, high = min(marks.min(), longest), marks.max()
    near = np.geomspace(low / 100, high * 100, int(min(25 * np.log10(1e4 * high / low), 600)))
    far = np.geomspace(1e2, 1e12, 31)[1:]
    points = np.unique(np.concatenate([marks, near, low / far, high * far]))
    points = points[np.concatenate([[True], points[1:] > points[:-1] * (1 + 1e-7)])]
    return points if longest == math.inf else between(points, 0, longest)


def between(grid: Floats, low: float, high: float) -> Floats:
    """The grid's points inside a range, with the ends that are finite and above zero."""
    inside = grid[(grid > low * (1 + 1e-7)) & (grid < high * (1 - 1e-7))]
    return np.unique(np.concatenate([[end for end in (low, high) if 0 < end < math.inf], inside]))


def minimise(curve: Curve, grid: Floats, limit: float = math.inf) -> Optimum:
    """The global minimum over the grid's range, unless `limit`, the value at infinity, is as low."""
    values = _values(curve, grid)
    walled = np.concatenate([[np.inf], values, [np.inf]])
    dips = np.flatnonzero((values <= walled[:-2]) & (values <= walled[2:]))
    first, *others = dips[np.argsort(values[dips], kind="stable")[:3]]
    # A ripple on a flat stretch hides nothing deeper.
    lowest = [
        first,
        *(dip for dip in others if not np.ptp(values[max(dip - 1, 0) : dip + 2]) < NOISE * abs(values[dip])),
    ]
    found = [_refine(curve, grid[max(dip - 1, 0)], grid[min(dip + 1, len(grid) - 1)]) for dip in lowest]
    best = min(found, key=lambda optimum: optimum.value)
    if math.isfinite(limit):
        return best if best.value < limit - NOISE * abs(limit) else Optimum(math.inf, limit)
    # On a curve that has flattened out, the longest allowed is as good as any.
    return Optimum(grid[-1], values[-1]) if values[-1] <= best.value + 1e-14 * abs(best.value) else best


def up_to_first_peak(curve: Curve, grid: Floats) -> Floats | None:
    """The grid as far as the peak that follows the curve's first dip; None if there is no such peak."""
    values = _values(curve, grid)
    rising = values[1:] > values[:-1]
    peaks = np.flatnonzero(rising[:-1] & ~rising[1:])
    return grid[: peaks[0] + 2] if len(peaks) else None


def edge(holds: Callable[[Floats], Bools], inside: float, outside: float) -> float:
    """The last point that meets a condition, on the way from one that does to one that does not."""
    while abs(math.log(outside / inside)) > 1e-13:
        points = np.geomspace(inside, outside, 17)
        first_out = 1 + int(np.argmin(np.append(holds(points[1:-1]), False)))
        inside, outside = points[first_out - 1], points[first_out]
    return float(inside)


def _values(curve: Curve, points: Floats) -> Floats:
    values = curve(points)
    return np.where(np.isnan(values), np.inf, values)


def _refine(curve: Curve, low: float, high: float) -> Optimum:
    """Close in on a dip, and end on a parabola: values alone would give only half the digits."""
    while True:
        points = np.geomspace(low, high, 17)
        values = _values(curve, points)
        best = int(np.argmin(values))
        if high <= low * (1 + 1e-11):
            return Optimum(float(points[best]), float(values[best]))
        if 0 < best < 16:
            left, middle, right = values[best - 1 : best + 2]
            bend = left - 2 * middle + right
            if 0 < bend < 1e-9 * abs(middle):
                at = points[best] * (points[1] / points[0]) ** ((left - right) / (2 * bend))
                return Optimum(float(at), float(curve(np.array([at]))[0]))
        low, high = points[max(best - 1, 0)], points[min(best + 1, 16)]
