import mpmath
import numpy as np
import pytest
from scipy import stats

from locotool.core.spares.demand import Demand
from locotool.core.spares.replay import own_method, plain_poisson, replay
from tests.helpers import close


def random_demand(random, count):
    shape = np.where(random.random(count) < 0.5, np.inf, 10 ** random.uniform(-0.3, 2, count))
    return Demand(10 ** random.uniform(-3, 3, count), shape, random.choice([0, 0, 0.02], count))


def oracle_risk(demand, held):
    mean, shape = demand.mean_with(held), demand.shape
    return np.where(np.isinf(shape), stats.poisson.sf(held, mean), stats.nbinom.sf(held, shape, shape / (shape + mean)))


def test_stock_is_minimal_and_grows_as_the_risk_falls():
    random = np.random.default_rng(1)
    demand, risk = random_demand(random, 2000), 10 ** random.uniform(-6, -0.4, 2000)
    stock = demand.stock(risk)
    assert (oracle_risk(demand, stock) <= risk).all()
    assert ((stock == 0) | (oracle_risk(demand, stock - 1) > risk)).all()
    assert (demand.stock(risk / 2) >= stock).all()


def test_shortage_is_the_sum_of_the_tail():
    demand = random_demand(np.random.default_rng(2), 40)
    held = demand.stock(np.full(40, 0.2))
    for index, shortage in enumerate(demand.shortage(held)):
        mean, shape = demand.mean_with(held)[index], demand.shape[index]
        law = stats.poisson(mean) if np.isinf(shape) else stats.nbinom(shape, shape / (shape + mean))
        assert shortage == close(law.sf(np.arange(held[index], law.isf(1e-14) + 50)).sum(), 1e-6)


@pytest.mark.parametrize("mean", [1e-9, 3, 1e5, 1e7, 1e9])
@pytest.mark.parametrize("risk", [0.05, 1e-15])
def test_stock_is_exact_at_the_ends_of_the_range(mean, risk):
    def tail(held):
        with mpmath.workdps(30):
            first = mpmath.exp((held + 1) * mpmath.log(mean) - mean - mpmath.loggamma(held + 2))
        return float(first) * (1 + np.cumprod(mean / np.arange(held + 2, held + 500_000)).sum())

    stock = int(Demand(np.array([mean]), np.array([np.inf]), np.zeros(1)).stock(np.array([risk]))[0])
    assert tail(stock) <= risk < tail(stock - 1)


@pytest.mark.parametrize(("risk", "low", "high"), [(0.05, 0.03, 0.06), (0.01, 0.003, 0.015)])
def test_history_method_keeps_its_promise_on_lumpy_drifting_demand(risk, low, high):
    random, parts = np.random.default_rng(3), 3000
    level = random.lognormal(-0.7, 0.8, (parts, 1)) * np.exp(np.cumsum(random.normal(0, 0.04, (parts, 60)), axis=1))
    lumps = random.poisson(level)
    issues = lumps + random.poisson(random.gamma(lumps, random.uniform(0.5, 4, (parts, 1))))
    own, poisson = (
        replay(method, issues.astype(float), np.ones(parts), np.full(parts, 3), np.full(parts, risk), 4)
        for method in (own_method, plain_poisson)
    )
    assert low < own.short < high < poisson.short
    assert own.pinball < poisson.pinball


def test_replay_stocks_each_window_from_the_months_before_it():
    issues = np.array([[2.0, 2, 2, 2, 2, 2, 30, 0, 0], [0, 0, 0, 0, 0, 0, 5, 0, 0]])
    found = replay(plain_poisson, issues, np.ones(2), np.array([3, 3]), np.array([0.05, 0.05]), 2)
    stock = stats.poisson.isf(0.05, 6)
    assert (found.cases, found.short, found.mean_stock) == (2, 0.5, stock)
    assert found.pinball == close((0.05 * (stock - 6) + 0.95 * (30 - stock)) / 2)
