"""A figure's extreme over a likelihood region, the quick way: where a contour of the figure touches the region's edge.

Newton's method on Lagrange's conditions gets there from Wald's limit in a few steps, unless the region is open or much
bent. A point is counted in standard errors from the best fit, so that the region is nearly a circle.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from locotool.core.arrays import Floats
from locotool.core.fitting.derivatives import derivatives

Surface = Callable[[Floats], float]
_MOST_STEPS = 15
_LAST_STEP = 1e-3  # what is left after it is about its square


def highest_point(figure: Surface, misfit: Surface, level: float, start: Floats) -> Floats | None:
    """Among the points whose misfit is at most the level. None where it is not surely found."""
    point, axes = start, np.eye(len(start))
    for _ in range(_MOST_STEPS):
        value = misfit(point)
        slope, bend = derivatives(misfit, point, value, axes)
        rise, figure_bend = derivatives(figure, point, figure(point), axes)
        multiplier = slope @ rise / (rise @ rise)
        system = np.block([[bend - multiplier * figure_bend, slope[:, None]], [slope, np.zeros(1)]])
        # The determinant is below zero where the edge curves away from the contour, as it does at a highest point.
        if not (np.isfinite(system).all() and multiplier > 0 and np.linalg.det(system) < 0):
            return None
        step = np.linalg.solve(system, np.append(multiplier * rise - slope, level - value))[:-1]
        length = float(np.linalg.norm(step))
        point = point + step / max(1.0, 2 * length / float(np.linalg.norm(point)))
        if length < _LAST_STEP:
            return point
    return None
