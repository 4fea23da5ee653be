import numpy as np
import pytest

from locotool.core.arrays import distinct


@pytest.mark.parametrize("numbers", [[], [4], [7, 7], [3, -1, 3, 0, 9, -1]])
def test_distinct_numbers_come_in_order(numbers):
    assert distinct(np.array(numbers, np.int64)).tolist() == sorted(set(numbers))
