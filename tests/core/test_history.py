import numpy as np
import pytest

from locotool.core.spares.history import HistoryForecast
from locotool.core.spares.patterns import Pattern
from locotool.core.spares.replay import own_method, replay
from tests.helpers import close

PARTS, MONTHS = 600, np.arange(48)


def store(kind, random):
    """Each part's true rate of issues, by month."""
    level = random.lognormal(0.5, 1.2, (PARTS, 1))
    match kind:
        case "slow":
            return level / 10 * np.ones(48)
        case "drifting":
            return level * np.exp(np.cumsum(random.normal(0, 0.08, (PARTS, 48)), axis=1))
        case "growing":
            return level * (1 + random.uniform(0, 0.1, (PARTS, 1)) * MONTHS)
        case "seasonal":
            return level * np.exp(np.sin(MONTHS * np.pi / 6 + random.uniform(0, 6.3, (PARTS, 1))))
    return level * (random.uniform(0, 36, (PARTS, 1)) < MONTHS)


def issues_of(kind):
    random = np.random.default_rng(1)
    lumps = random.poisson(store(kind, random))
    return (lumps + random.poisson(random.gamma(lumps, random.uniform(0, 2, (PARTS, 1))))).astype(float)


@pytest.mark.parametrize("kind", ["slow", "drifting", "growing", "seasonal", "new"])
def test_the_risk_holds_over_six_months_and_the_mean_is_honest(kind):
    issues = issues_of(kind)
    for risk, low, high in ((0.05, 0.015, 0.065), (0.01, 0, 0.02)):
        assert (
            low <= replay(own_method, issues, np.ones(PARTS), np.full(PARTS, 6), np.full(PARTS, risk), 2).short < high
        )
    foreseen = HistoryForecast.of(issues[:, :42]).demand(np.full(PARTS, 6.0))
    assert foreseen.mean.sum() == close(issues[:, 42:].sum(), 0.08)


def test_the_order_of_the_parts_does_not_matter():
    issues, window = issues_of("drifting"), np.full(PARTS, 3.0)
    forwards, backwards = (HistoryForecast.of(each).demand(window) for each in (issues, issues[::-1]))
    assert (backwards.mean[::-1], backwards.shape[::-1]) == (close(forwards.mean), close(forwards.shape, 1e-6))


STEADY = np.tile([18, 22, 20, 23, 17, 20, 21], 7)[:36]
WINTER = STEADY * (np.arange(36) % 12 < 3)
HISTORIES = {
    Pattern.STEADY: STEADY,
    Pattern.LUMPY: np.tile([0, 9, 0, 0, 1, 30, 0], 6)[:36],
    Pattern.GROWING: STEADY + 2 * np.arange(36),
    Pattern.FALLING: STEADY + 2 * np.arange(36)[::-1],
    Pattern.SEASONAL: WINTER,
    Pattern.NEW: STEADY * (np.arange(36) >= 28),
    Pattern.STOPPED: STEADY * (np.arange(36) < 28),
    Pattern.UNUSED: 0 * STEADY,
}


def test_each_pattern_is_named_and_followed():
    forecast = HistoryForecast.of(np.array([*HISTORIES.values()], float))
    assert forecast.patterns.tolist() == [*HISTORIES]
    means = dict(zip(HISTORIES, forecast.demand(np.full(8, 3.0)).mean, strict=True))
    assert [means[each] for each in (Pattern.STEADY, Pattern.SEASONAL, Pattern.NEW)] == close([60] * 3, 0.08)
    assert means[Pattern.GROWING] == close(60 + 2 * (36 + 37 + 38), 0.08)
    assert means[Pattern.STOPPED] < 6 and means[Pattern.UNUSED] == 0


def test_a_repaired_part_is_stocked_for_its_busiest_season():
    forecast, month = HistoryForecast.of(WINTER[None, :30].astype(float)), np.ones(1)
    assert forecast.demand(month).mean < 1
    assert forecast.demand(month, renewed_for=12 * month).mean == close([22], 0.15)


@pytest.mark.parametrize(
    ("months", "listed", "lists", "within"), [(12, 2000, 16, 0.05), (24, 2000, 4, 0.05), (24, 25, 100, 0.08)]
)
def test_the_mean_of_rare_parts_is_their_true_rate(months, listed, lists, within):
    """One list strays by some 5 % either way, so it takes several to show a bias."""
    random, shape = np.random.default_rng(2), (lists, listed, months)
    chance = random.beta(1, 5, (lists, listed))
    issues = (random.random(shape) < chance[..., None]) * random.geometric(1 / 5, shape).astype(float)
    foreseen = sum(HistoryForecast.of(each).demand(np.ones(listed)).mean.sum() for each in issues)
    assert foreseen == close(5 * chance[issues.any(axis=2)].sum(), within)
