import math

import numpy as np
import pytest
from scipy import optimize, stats

from locotool.core.fitting.likelihood import fit
from locotool.core.fitting.limits import likelihood_limits
from locotool.core.fitting.records import Records
from locotool.core.fitting.region import REACH, Region, extremes
from locotool.core.fitting.tangent import highest_point
from locotool.core.laws import LAWS, Law
from tests.helpers import close

Z = stats.norm.ppf(0.975)


def over(region, figure):
    found = extremes(lambda angle: figure(*np.log(region.edge(angle))))
    return found.least, found.greatest


def records_of(failed, running):
    life = np.array([*failed, *running], float)
    return Records.of(life, np.arange(len(life)) < len(failed), np.ones(len(life)), 0 * life, np.nan * life)


@pytest.mark.parametrize("size", [1e-4, 0.1, 2])
def test_an_ellipse_gives_the_normal_limits(size):
    covariance = size**2 * np.array([[4, -1.9], [-1.9, 1]])
    region = Region(lambda *point: -np.log(point) @ np.linalg.solve(covariance, np.log(point)) / 2, [1, 1], 0.95)
    for weights in np.array([[1, 0], [0, 1], [1, 2], [-3, 1]]):
        half = Z * math.sqrt(weights @ covariance @ weights)
        assert over(region, lambda *logs, weights=weights: weights @ logs) == close((-half, half), 1e-5)


def test_the_ends_of_a_banana_are_found():
    region = Region(lambda a, b: -((np.log(a) - 5 * np.log(b) ** 2) ** 2 / 0.01 + np.log(b) ** 2) / 2, [1, 1], 0.95)
    turn = np.linspace(0, 2 * np.pi, 100_001)
    first = 0.1 * Z * np.sin(turn) + 5 * (Z * np.cos(turn)) ** 2
    assert over(region, lambda a, b: a) == close((first.min(), first.max()), 1e-4)


def test_an_open_region_is_cut_off_far_away():
    region = Region(lambda a, b: -(np.log(a) ** 2) / 2 - (1 - 1 / b) ** 2, [1, 1], 0.95)
    assert over(region, lambda a, b: b) == close((-math.log(1 + Z / 2**0.5), REACH[1]), 1e-6)


def test_one_parameter_has_two_ends():
    region = Region(lambda mean: -3 * np.log(mean) - 300 / mean, [100], 0.95)

    def excess(mean):
        return 3 * np.log(mean / 100) + 300 / mean - 3 - Z**2 / 2

    ends = optimize.brentq(excess, 1, 100), optimize.brentq(excess, 100, 1e4)
    assert np.exp(over(region, lambda mean: mean)) == close(ends, 1e-6)


def test_a_figure_may_be_infinite_on_a_part_of_the_edge():
    found = extremes(lambda angle: math.inf if math.cos(angle - 0.2) > 0 else 5 + math.cos(angle - 0.2))
    assert (found.least, found.greatest) == (close(4, 1e-6), math.inf)


@pytest.mark.parametrize("name", ["weibull", "gamma", "lognormal", "normal"])
def test_few_failures_among_many_running_agree_with_a_grid(name):
    records = records_of([31, 52, 70], [80] * 60)
    best = fit(name, records)
    edge = best.edge(records, 0.95)
    found = extremes(lambda angle: edge(angle).b10())
    first, second = best.law.parameters().values()
    a, b = np.meshgrid(first * np.exp(np.linspace(-3, 6, 700)), second * np.exp(np.linspace(-2, 2, 300)))
    with np.errstate(all="ignore"):
        laws = type(best.law)(a.reshape(-1, 1), b.reshape(-1, 1))
        likelihood = laws.log_density(records.exact.age).sum(axis=1) + 60 * laws.log_survival(np.array([80.0]))[:, 0]
    inside = likelihood >= best.log_likelihood - Z**2 / 2
    b10 = type(best.law)(a.ravel()[inside], b.ravel()[inside]).quantile(np.array(0.1))
    assert found.least <= b10.min() and b10.max() <= found.greatest
    assert (found.least, found.greatest) == close((b10.min(), b10.max()), 0.02)


@pytest.mark.parametrize("name", LAWS)
def test_every_point_of_the_edge_is_at_the_level(name):
    records = records_of([12, 31, 40, 52, 58, 70, 75, 90], [30, 80, 95])
    with np.errstate(all="ignore"):
        best = fit(name, records)
        edge = best.edge(records, 0.95)
        drops = [best.log_likelihood - records.log_likelihood(edge(angle)) for angle in np.linspace(0, 6.2, 15)]
    assert drops == close([Z**2 / 2] * 15, 1e-5)


def test_a_line_touches_an_ellipse_where_geometry_says():
    point = highest_point(np.sum, lambda at: at @ (at * [1, 4]), 5.0, np.array([1.5, 1.5]))
    assert point == close([2, 0.5], 1e-5)


def test_no_line_touches_an_open_region():
    assert highest_point(np.sum, lambda at: 1 - np.exp(-at @ at), 2.0, np.array([1.0, 1.0])) is None


@pytest.mark.parametrize("name", LAWS)
@pytest.mark.parametrize("parts", [6, 200])
def test_the_quick_limits_are_those_of_the_whole_edge(name, parts):
    ages = 100 * np.random.default_rng(parts).weibull(3, parts)
    records = records_of(ages[ages < 100], [100] * np.count_nonzero(ages >= 100))
    with np.errstate(all="ignore"):
        best = fit(name, records)
        edge = best.edge(records, 0.9)
        slow = extremes(lambda angle: edge(angle).b10())
        assert likelihood_limits(best, records, 0.9)(Law.b10)[2:] == close((slow.least, slow.greatest), 1e-4)
