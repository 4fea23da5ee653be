import numpy as np
import pytest
from scipy import integrate, stats

import locotool
from tests.helpers import close, refusal, warned

COSTS = {"unit": "km", "service_cost": 500, "repair_cost": 4000}
DELAYED = {"law": "weibull", "scale": 100, "shape": 3, "threshold": 30}


def period(life, **more):
    return locotool.run("cost-period", {**COSTS, "life": life, **more})


def test_renewal_by_age_with_a_threshold_costs_what_a_simulation_does():
    summary, lives = period(DELAYED).summary, 30 + 100 * np.random.default_rng(2).weibull(3, 1_000_000)

    def cost(age):
        return np.where(lives < age, 4000, 500).sum() / np.minimum(lives, age).sum()

    best = summary["optimal_period"]
    assert summary["cost_rate"] == close(cost(best), 0.005)
    assert cost(best) < min(cost(0.85 * best), cost(1.15 * best))


@pytest.mark.parametrize("model", ["age", "block", "minimal-repair"])
def test_a_constant_rate_after_a_threshold_is_serviced_at_the_threshold(model):
    summary = period({"law": "exponential", "mean": 100, "threshold": 60}, model=model).summary
    assert (summary["optimal_period"], summary["cost_rate"]) == close((60, 500 / 60), 1e-6)


@pytest.mark.parametrize("age", [10, 50])
def test_an_aged_element_with_a_threshold(age):
    elements = {"a": {"life": DELAYED, "age": age}, "b": {"life": {"law": "weibull", "scale": 300, "shape": 2}}}
    description = {"unit": "km", "mission": 40, "elements": elements, "structure": {"series": ["a", "b"]}}
    a, b = stats.weibull_min(3, 30, 100), stats.weibull_min(2, 0, 300)

    def works(run):
        return a.sf(age + run) / a.sf(age) * b.sf(run)

    summary = locotool.run("reliability", description).summary
    assert summary["reliability"] == close(works(40))
    assert summary["mean_life"] == close(integrate.quad(works, 0, 600)[0], 1e-6)


@pytest.mark.parametrize(
    ("life", "words"),
    [
        ({"law": "weibull", "eta": 100, "shape": 2}, 'did you mean "scale"'),
        ({"law": "weibull", "scale": 100, "Beta": 2}, 'did you mean "shape"'),
        ({"law": "exponential", "MTBF": 100}, 'did you mean "mean"'),
        ({"law": "exponential", "lambda": 0.01}, "1/rate as its mean"),
        ({"law": "gamma", "alpha": 2, "scale": 50}, "alpha is shape"),
        ({"law": "lognormal", "mu": 4, "sigma": 1}, "exp(mu)"),
        ({"law": "weibull", "scale": 100, "mean": 90, "shape": 2}, "keep one"),
        ({"law": "weibull", "b10": 30, "threshold": 30, "shape": 2}, "must be above threshold"),
        ({"law": "gamma", "b10": 30, "shape": 2}, "is not a key of the gamma law"),
    ],
)
def test_a_slip_in_a_law_is_named(life, words):
    assert words in refusal("cost-period", {**COSTS, "life": life})


def test_a_shape_over_thirty_may_be_the_scale():
    assert warned(period({"law": "weibull", "scale": 2.5, "shape": 1200}), "may be the scale")
    assert not warned(period({"law": "weibull", "scale": 1200, "shape": 30}), "may be the scale")
