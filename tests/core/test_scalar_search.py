import math

import pytest

from locotool.core.scalar_search import lowest_between, root_between
from tests.helpers import close


@pytest.mark.parametrize(
    ("curve", "root"),
    [
        (lambda x: x**3 - 2, 2 ** (1 / 3)),
        (lambda x: 0.5 - math.exp(-20 * x), math.log(2) / 20),
        (lambda x: 345 if x > 0.4 else x - 0.39, 0.39),
        (lambda x: 1 if x > 2.5 else -1, 2.5),
    ],
)
@pytest.mark.parametrize("ends", [(0, 3), (3, 0)])
def test_root(curve, root, ends):
    assert root_between(curve, *ends, 1e-9) == close(root, abs=1e-9)


@pytest.mark.parametrize(
    ("curve", "lowest"),
    [
        (lambda x: math.exp(x) - 2 * x, math.log(2)),
        (lambda x: abs(x - 2.2), 2.2),
        (lambda x: (x - 1) ** 4, 1),
        (lambda x: math.inf if x > 1.5 else -x, 1.5),
        (lambda x: x, 0),
    ],
)
def test_lowest(curve, lowest):
    assert lowest_between(curve, 0, 3, 1e-5) == close(lowest, abs=1e-5)
