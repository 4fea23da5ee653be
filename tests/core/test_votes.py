"""Voting groups against enumeration, and a large one against the binomial law."""

from itertools import product

import mpmath
import numpy as np
import pytest

from locotool.core.structure.closed_forms import AtLeast


def enumerated(need, p):
    states = np.array(list(product([0, 1], repeat=len(p))))
    return np.where(states, p, 1 - p).prod(axis=1)[states.sum(axis=1) >= need].sum()


@pytest.mark.parametrize(("need", "of"), [(2, 3), (2, 7), (3, 6), (5, 9), (8, 9), (6, 11)])
def test_a_vote_and_its_effects_equal_enumeration(need, of):
    p = np.random.default_rng(of).uniform(0.05, 0.99, (of, 1, 1))
    vote = AtLeast(need, of)
    decides, fails_anyway = vote.decides(p, 1 - p), vote.fails_anyway(p, 1 - p)
    assert vote.chances(p, 1 - p)[0].item() == pytest.approx(enumerated(need, p.ravel()))
    for each in range(of):
        others = np.delete(p, each)
        assert fails_anyway[each].item() == pytest.approx(1 - enumerated(need - 1, others))
        assert decides[each].item() == pytest.approx(enumerated(need - 1, others) - enumerated(need, others))


@pytest.mark.parametrize(("need", "p"), [(1500, 0.5), (1500, 0.7), (400, 0.2), (2900, 0.99)])
def test_a_large_vote_keeps_the_digits_of_a_tiny_probability(need, p):
    def binomial(count, of):
        return mpmath.binomial(of, count) * mpmath.mpf(p) ** count * mpmath.mpf(1 - p) ** (of - count)

    vote, works = AtLeast(need, 3000), np.full((3000, 1, 1), p)
    fails = float(sum(binomial(count, 3000) for count in range(need)))
    assert vote.chances(works, 1 - works)[1].item() == pytest.approx(fails, rel=1e-9, abs=0)
    decides = vote.decides(works, 1 - works)
    assert decides == pytest.approx(np.full_like(works, float(binomial(need - 1, 2999))), rel=1e-9, abs=0)
