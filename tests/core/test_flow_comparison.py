import numpy as np
import pytest
from scipy import stats

from locotool.core.flow.comparison import Group, rate_ratio, verdict_is_firm
from tests.helpers import close

RUNS = 4000
# The stated 5 %, and three standard errors of a share of so many runs.
MOST_FALSE = 0.05 + 3 * (0.05 * 0.95 / RUNS) ** 0.5
DESIGNS = ["one day", "own days", "groups"]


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


def fleets(design, locomotives, failures, change=1.0, runs=RUNS):
    """Own rates scatter as a gamma law with a cv of 0.7; `failures` is what a locomotive expects in all."""
    random = np.random.default_rng(1)
    for _ in range(runs):
        own, run = random.gamma(2, 0.5, locomotives) * failures, random.uniform(0.6, 1.4, locomotives)
        half = np.arange(locomotives) % 2
        later = {
            "one day": np.full(locomotives, 0.4),
            "own days": half * random.uniform(0.2, 0.8, locomotives),
            "groups": half,
        }[design]
        first, second = run * (1 - later), run * later
        yield group(random.poisson(own * first), first), group(random.poisson(own * second * change), second)


def share_of_verdicts(*design, **more):
    return np.mean([rate_ratio(*groups, 0.95).verdict != "unclear" for groups in fleets(*design, **more)])


def share_of_firm_verdicts(*design, **more):
    return np.mean([verdict_is_firm(*groups, 0.95) for groups in fleets(*design, **more)])


def ratio_cell_by_cell(first, second, confidence):
    """The formula of the docs in plain loops, with the limits from the F law in place of the beta."""
    cells = [
        {name: (n, run) for name, (n, run) in enumerate(zip(each.failures, each.exposure, strict=True)) if run}
        for each in (first, second)
    ]
    (n1, run1), (n2, run2) = (map(sum, zip(*each.values(), strict=True)) for each in cells)
    rates, pairs = (n1 / run1, n2 / run2), []
    if cells[0].keys() == cells[1].keys():
        failed = [name for name in cells[0] if cells[0][name][0] + cells[1][name][0]]
        for name in failed:
            seen = [cells[side][name][0] for side in (0, 1)]
            weights = [rates[side] * cells[side][name][1] for side in (0, 1)]
            pairs += [(seen[side], sum(seen) * weights[side] / sum(weights)) for side in (0, 1) if weights[side]]
        freedom = len(failed) - 1
    else:
        pairs = [(n, rates[side] * run) for side in (0, 1) for n, run in cells[side].values() if rates[side]]
        freedom = len(pairs) - 2
    scatter = max(1, sum((n - m) ** 2 / m for n, m in pairs) / freedom) if freedom >= 1 else 1
    a, b, tail = n2 / scatter, n1 / scatter, (1 - confidence) / 2
    lower = a / (b + 1) * stats.f.ppf(tail, 2 * a, 2 * b + 2) if a else 0
    upper = (a + 1) / b * stats.f.isf(tail, 2 * a + 2, 2 * b) if b else np.inf
    return [odds * run1 / run2 for odds in (n2 / n1 if n1 else np.inf, lower, upper)]


@pytest.mark.parametrize("design", DESIGNS)
@pytest.mark.parametrize(("locomotives", "failures"), [(2, 1), (3, 2), (6, 25), (14, 25), (40, 3)])
def test_the_ratio_equals_a_second_implementation(design, locomotives, failures):
    for groups in fleets(design, locomotives, failures, runs=60):
        found = rate_ratio(*groups, 0.9)
        assert [found.value, found.lower, found.upper] == close(ratio_cell_by_cell(*groups, 0.9), 1e-7)


@pytest.mark.parametrize("design", ["one day", "own days"])
@pytest.mark.parametrize(("locomotives", "failures"), [(6, 25), (14, 25), (40, 3)])
def test_no_change_seldom_gets_a_verdict(design, locomotives, failures):
    assert share_of_verdicts(design, locomotives, failures) < 0.05


@pytest.mark.parametrize(("locomotives", "failures"), [(6, 25), (14, 25), (40, 3), (40, 25)])
def test_like_groups_seldom_get_a_firm_verdict(locomotives, failures):
    assert share_of_firm_verdicts("groups", locomotives, failures) < MOST_FALSE


def test_the_limits_alone_are_too_narrow_for_small_groups():
    assert share_of_verdicts("groups", 6, 25) > MOST_FALSE


def test_a_halved_rate_is_nearly_always_found():
    assert share_of_verdicts("one day", 14, 25, change=0.5, runs=200) > 0.95
