import mpmath
import numpy as np
import pytest
from scipy import integrate, stats

from locotool.core.laws import Diffusion, Exponential, Gamma, Lognormal, Normal, Weibull, make_law
from locotool.core.maintenance.renewal import Renewal
from tests.helpers import close

PAIRS = [
    (Exponential(50), stats.expon(scale=50)),
    (Weibull(50, 2.5), stats.weibull_min(2.5, scale=50)),
    (Weibull(50, 0.6), stats.weibull_min(0.6, scale=50)),
    (Gamma(12, 4.5), stats.gamma(4.5, scale=12)),
    (Normal(50, 40), stats.truncnorm(-1.25, np.inf, 50, 40)),
    (Lognormal(50, 0.7), stats.lognorm(0.7, scale=50)),
    (Diffusion(50, 0.6), stats.invgauss(0.36, scale=50 / 0.36)),
    (make_law("exponential", {"mean": 50, "threshold": 15}), stats.expon(15, 35)),
    (make_law("weibull", {"scale": 50, "shape": 0.6, "threshold": 15}), stats.weibull_min(0.6, 15, 50)),
    (make_law("gamma", {"scale": 12, "shape": 4.5, "threshold": 15}), stats.gamma(4.5, 15, 12)),
    (make_law("normal", {"mean": 65, "sd": 40, "threshold": 15}), stats.truncnorm(-1.25, np.inf, 65, 40)),
    (make_law("lognormal", {"median": 50, "sigma": 0.7, "threshold": 15}), stats.lognorm(0.7, 15, 50)),
    (make_law("dn", {"mean": 65, "cv": 0.6, "threshold": 15}), stats.invgauss(0.36, 15, 50 / 0.36)),
]
AGES = np.array([3.0, 20, 50, 120, 300])


@pytest.mark.parametrize(("law", "oracle"), PAIRS, ids=[str(law) for law, _ in PAIRS])
def test_law_agrees_with_scipy(law, oracle):
    shares = np.array([0.001, 0.1, 0.9])
    assert law.survival(AGES) == close(oracle.sf(AGES))
    assert law.failure(AGES) == close(oracle.cdf(AGES))
    assert law.log_density(AGES) == close(oracle.logpdf(AGES))
    assert law.quantile(shares) == close(oracle.ppf(shares))
    assert law.mean_life() == close(oracle.mean())
    assert law.up_time(AGES) == close(
        [integrate.quad(oracle.sf, 0, age, points=[min(age, 15)])[0] for age in AGES], 1e-7
    )


@pytest.mark.parametrize("age", [0.9, 1.2, 5, 1e3, 1e7])
def test_narrow_diffusion_law_keeps_its_tail(age):
    with mpmath.workdps(60):
        x, cv = mpmath.mpf(age), mpmath.mpf("0.02")
        root = cv * mpmath.sqrt(x)
        exact = mpmath.log(mpmath.ncdf((1 - x) / root) - mpmath.exp(2 / cv**2) * mpmath.ncdf(-(x + 1) / root))
    assert Diffusion(1, 0.02).log_survival(np.array([age]))[0] == close(float(exact))


@pytest.mark.parametrize("age", [500, 900, 1e6])
def test_gamma_law_keeps_its_tail(age):
    exact = mpmath.log(mpmath.gammainc(3.5, age, regularized=True))
    assert Gamma(1, 3.5).log_survival(np.array([float(age)]))[0] == close(float(exact))


@pytest.mark.parametrize("shape", [0.5, 1, 2, 6, 50])
def test_renewal_function_equals_the_gamma_closed_form(shape):
    periods = shape * np.array([0.05, 0.4, 1, 2.5, 10, 40])
    exact = [stats.gamma.cdf(period, shape * np.arange(1, 500)).sum() for period in periods]
    assert Renewal(Gamma(1, shape))(periods) == close(exact, 1e-5)


@pytest.mark.parametrize("threshold", [0, 15])
def test_a_weibull_by_its_mean_or_b10(threshold):
    oracle = stats.weibull_min(2.5, threshold, 50)
    for known in ({"mean": oracle.mean()}, {"b10": oracle.ppf(0.1)}):
        assert make_law("weibull", {**known, "shape": 2.5, "threshold": threshold}).failure(AGES) == close(
            oracle.cdf(AGES)
        )


@pytest.mark.parametrize("shape", [0.7, 3])
def test_renewal_function_with_a_threshold_agrees_with_simulation(shape):
    failures_at = np.cumsum(30 + 20 * np.random.default_rng(1).weibull(shape, (100_000, 10)), axis=1)
    periods = np.array([25.0, 45, 70, 110, 290])
    simulated = [(failures_at <= period).sum(axis=1).mean() for period in periods]
    law = make_law("weibull", {"scale": 20, "shape": shape, "threshold": 30})
    assert Renewal(law)(periods) == close(simulated, 0.005)
