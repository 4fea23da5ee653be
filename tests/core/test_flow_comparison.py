import numpy as np
import pytest
from scipy import stats

from locotool.core.flow.comparison import Group, rate_ratio
from tests.helpers import close

RUNS = 4000


def group(failures, exposure):
    return Group(np.array(failures, float), np.array(exposure, float))


def test_without_scatter_the_limits_are_those_of_a_binomial_share():
    found = rate_ratio(group([10, 10], [1, 1]), group([6, 6], [2, 2]), 0.9)
    share = np.array(stats.binomtest(12, 32).proportion_ci(0.9))
    assert [found.value, found.lower, found.upper] == close([0.3, *(share / (1 - share) / 2)])
    assert found.verdict == "better"


@pytest.mark.parametrize(
    ("first", "second", "scatter"),
    [
        # The same locomotives: the totals 40 and 20 each split evenly, with 1 degree of freedom.
        (group([25, 5, 0], [1, 1, 1]), group([15, 15, 0], [1, 1, 1]), 2 * 25 / 20 + 2 * 25 / 10),
        # Others: each of the four cells expects 15, with 2 degrees of freedom.
        (group([25, 5, 0, 0], [1, 1, 0, 0]), group([0, 0, 15, 15], [0, 0, 1, 1]), 2 * 100 / 15 / 2),
    ],
)
def test_scatter_makes_the_failures_worth_fewer(first, second, scatter):
    share = stats.beta.ppf(0.025, 30 / scatter, 30 / scatter + 1)
    assert rate_ratio(first, second, 0.95).lower == close(share / (1 - share))


def test_a_group_with_no_failure_leaves_one_limit_open():
    none, some = group([0], [1]), group([9], [1])
    worse, better = rate_ratio(none, some, 0.95), rate_ratio(some, none, 0.95)
    assert (worse.value, worse.upper, worse.verdict, better.lower, better.verdict) == (
        np.inf,
        np.inf,
        "worse",
        0,
        "better",
    )
    assert worse.lower == close(1 / better.upper) == close(1 / (0.025 ** (-1 / 9) - 1))
    assert rate_ratio(none, none, 0.95).verdict == "unclear"


def share_of_verdicts(design, locomotives, failures, change=1.0, runs=RUNS):
    """Own rates scatter as a gamma law with a cv of 0.7; `failures` is what a locomotive expects in all."""
    random, verdicts = np.random.default_rng(1), 0
    for _ in range(runs):
        own, run = random.gamma(2, 0.5, locomotives) * failures, random.uniform(0.6, 1.4, locomotives)
        half = np.arange(locomotives) % 2
        later = {
            "one day": np.full(locomotives, 0.4),
            "own days": half * random.uniform(0.2, 0.8, locomotives),
            "groups": half,
        }[design]
        first, second = run * (1 - later), run * later
        groups = group(random.poisson(own * first), first), group(random.poisson(own * second * change), second)
        verdicts += rate_ratio(*groups, 0.95).verdict != "unclear"
    return verdicts / runs


# Between groups the scatter is itself estimated from few locomotives, which the limits do not allow for.
@pytest.mark.parametrize(("design", "most"), [("one day", 0.05), ("own days", 0.05), ("groups", 0.075)])
@pytest.mark.parametrize(("locomotives", "failures"), [(14, 25), (40, 3)])
def test_no_change_seldom_gets_a_verdict(design, most, locomotives, failures):
    assert share_of_verdicts(design, locomotives, failures) < most


def test_a_halved_rate_is_nearly_always_found():
    assert share_of_verdicts("one day", 14, 25, change=0.5, runs=200) > 0.95
