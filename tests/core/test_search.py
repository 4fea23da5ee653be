import math

import numpy as np
import pytest

from locotool.core.search import edge, grid_around, minimise
from tests.helpers import close


@pytest.mark.parametrize("scale", [1e-9, 1, 1e12])
def test_finds_the_deeper_of_two_dips_at_any_scale(scale):
    def curve(points):
        logs = np.log(points / scale)
        return 3 - np.exp(-(logs**2) * 4) - 1.2 * np.exp(-((logs - 4) ** 2) * 4)

    assert minimise(curve, grid_around(np.array([scale])), limit=3).at == close(scale * math.exp(4), 1e-7)


def test_a_curve_that_only_falls_has_its_optimum_at_infinity():
    found = minimise(lambda points: 2 + 1 / points, grid_around(np.array([1.0])), limit=2)
    assert (found.at, found.value) == (math.inf, 2)


def test_edge_is_the_last_point_that_holds():
    found = edge(lambda points: points**2 <= 2, 1e-6, 1e9)
    assert found == close(math.sqrt(2), 1e-12)
    assert found**2 <= 2
