import math

import numpy as np
import pytest
from scipy import stats

from locotool import run
from tests.helpers import SAMPLES, close, least, refusal, warned

COSTS = {"service_cost": 100, "repair_cost": 900}


def test_servicing_model_follows_its_formula():
    def cost(period):
        service = 320 * 6 * math.exp(1.5e-4 * (period - 4000)) + 140 * 12 * math.exp(3e-4 * (period - 4000))
        wear = stats.norm.logsf(0, 4000, 700) - stats.norm.logsf(period, 4000, 700)
        return (service + (450 * 9 + 140) * 12 * (3e-5 * period + wear)) / period

    report = run("cost-period", SAMPLES / "cost-period/servicing.yaml", horizon=8000)
    found, best = report.summary, least(cost, 500, 4000)
    assert found["optimal_period"] == close(best, 1e-6)
    assert found["service_cost_rate"] + found["failure_cost_rate"] == close(cost(best))
    assert [cost(found["near_optimal_from"]), cost(found["near_optimal_to"])] == close([1.05 * cost(best)] * 2)
    assert (found["saving"], found["total_cost"]) == close((1 - cost(best) / cost(1200), 8000 * cost(best)))
    assert report.attention


@pytest.mark.parametrize("scale", [0.2, 1e6])
def test_minimal_repair_closed_form(scale):
    given = {"model": "minimal-repair", "life": {"law": "weibull", "scale": scale, "shape": 3}, **COSTS}
    assert run("cost-period", given).summary["optimal_period"] == close(scale * (100 / 900 / 2) ** (1 / 3), 1e-7)


def test_block_model_with_the_erlang_renewal_function():
    best = least(lambda period: (100 + 900 * (period / 2 - (1 - math.exp(-2 * period)) / 4)) / period, 0.01, 5)
    given = {"model": "block", "life": {"law": "gamma", "scale": 1, "shape": 2}, **COSTS}
    assert run("cost-period", given).summary["optimal_period"] == close(best, 1e-6)


@pytest.mark.parametrize("model", ["age", "block", "minimal-repair"])
def test_constant_hazard_runs_to_failure(model):
    found = run("cost-period", {"model": model, "life": {"law": "exponential", "mean": 50}, **COSTS}).summary
    assert (found["optimal_period"], found["run_to_failure"], found["cost_rate"]) == (None, True, close(18))


def test_lognormal_under_minimal_repair_takes_the_first_optimum():
    report = run(
        "cost-period", {"model": "minimal-repair", "life": {"law": "lognormal", "median": 1, "sigma": 0.3}, **COSTS}
    )
    best = least(lambda period: (100 - 900 * stats.norm.logsf(np.log(period) / 0.3)) / period, 0.1, 2)
    assert report.summary["optimal_period"] == close(best, 1e-6)
    assert warned(report, "first optimum")


def test_a_slight_gain_is_said_to_be_slight():
    given = {"life": {"law": "weibull", "scale": 1, "shape": 1.5}, "service_cost": 1, "repair_cost": 2.2}
    assert warned(run("cost-period", given), "under 1 %")


def test_life_from_records_equals_the_law_typed_in():
    shape, scale = (row["value"] for row in run("fit", SAMPLES / "fit/lives.csv").tables["parameters"][1::-1])
    typed = run("cost-period", {"life": {"law": "weibull", "scale": f"{scale} km", "shape": shape}, **COSTS})
    fitted = run("cost-period", {"life": {"fit": SAMPLES / "fit/lives.csv"}, **COSTS}).summary
    assert fitted | {"optimal_period_lower": None, "optimal_period_upper": None} == typed.summary


def test_life_from_a_log_means_minimal_repair():
    log = SAMPLES / "flow/failures.csv"
    flow, given = run("flow", log).summary, {"life": {"flow": log}, **COSTS}
    best = flow["power_scale"] * (100 / 900 / (flow["power_shape"] - 1)) ** (1 / flow["power_shape"])
    assert run("cost-period", given).summary["optimal_period"] == close(best, 1e-7)
    assert warned(run("cost-period", given, model="age"), "minimal repair")


def test_a_missing_cost_is_refused():
    assert "repair_cost: is missing" in refusal(
        "cost-period", {"life": {"law": "exponential", "mean": 5}, "service_cost": 1}
    )
