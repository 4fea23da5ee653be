"""The slope and the curvature of a function of one or two parameters, by differences."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from locotool.core.arrays import Floats


def derivatives(curve: Callable[[Floats], float], point: Floats, value: float, axes: Floats) -> tuple[Floats, Floats]:
    """Along the columns of `axes`. `value` is the curve at the point."""
    # The step that balances rounding against the third derivative.
    size = (1e-15 * (abs(value) + 100)) ** 0.25
    steps = list(size * axes.T)
    ahead, behind = (np.array([curve(point + sign * step) for step in steps]) for sign in (1, -1))
    bend = np.diag(ahead + behind - 2 * value)
    if len(steps) == 2:
        both = curve(point + sum(steps)) + curve(point - sum(steps)) - 2 * value
        bend[0, 1] = bend[1, 0] = (both - bend.trace()) / 2
    return (ahead - behind) / (2 * size), bend / size**2
