from dataclasses import replace

import numpy as np
import pytest

from locotool.core.wear.backtest import passed_the_worst
from locotool.core.wear.fleet import FleetWear, Variances, fit_fleet
from locotool.core.wear.forecast import forecast
from locotool.core.wear.life import life_law, path_from_new
from locotool.core.wear.readings import Readings, WearSteps
from locotool.core.wear.states import states_of
from tests.core.wear_fleets import FLEETS, HORIZON, RATE, error, plain_forecasts, simulated
from tests.helpers import close


def test_the_fit_finds_the_variances_that_were_simulated():
    fleet = fit_fleet(WearSteps.of(simulated().readings), 0.01)
    assert fleet.mean_rate == close(RATE, 0.02)
    assert fleet.rate_variance**0.5 == close(0.25 * RATE, 0.08)
    assert (fleet.wander * 1e4) ** 0.5 == close(0.1, 0.1)
    assert fleet.gauge**0.5 == close(0.15, 0.05)


def test_an_item_s_state_is_that_of_a_kalman_filter():
    at, wear = np.array([0, 0.7, 2.0, 2.0, 3.1]), np.array([-8, -7.6, -7.3, -7.1, -6.2])
    wander, gauge, rate, rate_variance = 0.02, 0.03, 0.4, 0.01
    mean, covariance = np.array([wear[0], rate]), np.diag([gauge, rate_variance])
    for run, reading in zip(np.diff(at), wear[1:], strict=True):
        move = np.array([[1, run], [0, 1]])
        mean, covariance = move @ mean, move @ covariance @ move.T + np.diag([wander * run, 0])
        gain = covariance[0] / (covariance[0, 0] + gauge)
        mean, covariance = mean + gain * (reading - mean[0]), covariance - np.outer(gain, covariance[0])
    known = Variances(1.0, wander / (wander + gauge), wander + gauge, rate_variance, rate, 0.0)
    steps = WearSteps.of(Readings(np.zeros(5, int), at, wear, np.zeros(5, bool)))
    state = states_of(steps, FleetWear([known], 1.0, 100, 0.0), np.ones(1))
    assert [wear[-1] - state.error[0], state.rate[0]] == close(list(mean))
    assert [state.error_variance[0], state.covariance[0], state.rate_variance[0]] == close(
        list(covariance.flat[[0, 1, 3]])
    )


@pytest.mark.parametrize("name", FLEETS)
def test_the_risk_is_kept_and_the_plain_forecasts_are_beaten(name):
    fleet = simulated(**FLEETS[name])
    found = forecast(fleet.readings)
    assert 0.03 <= np.mean(fleet.later > found.wear(HORIZON, 0.05)) <= 0.07
    assert error(found.wear(HORIZON), fleet) < min(error(each, fleet) for each in plain_forecasts(fleet))
    assert found.model.bend.is_steady
    assert found.screened.kept.renewed.sum() == close(fleet.turned.sum(), 0.05)
    assert not found.screened.wild.any()


def test_small_fleets_keep_the_risk_too():
    fleets = [simulated(8, (2, 8), seed=seed) for seed in range(100)]
    assert 0.02 <= np.mean([each.later > forecast(each.readings).wear(HORIZON, 0.05) for each in fleets]) <= 0.07


@pytest.mark.parametrize(
    "keys", [{"counts": (2, 2)}, {"counts": (2, 2), "rounding": 0.5}, {"counts": (1, 4), "rounding": 0.5}]
)
def test_few_readings_err_on_the_safe_side(keys):
    fleets = [simulated(800, starts=3, seed=seed, **keys) for seed in range(12)]
    assert 0.03 <= np.mean([each.later > forecast(each.readings).wear(HORIZON, 0.05) for each in fleets]) <= 0.05


def test_the_chances_add_up_to_the_number_that_pass():
    fleet = simulated()
    found = forecast(replace(fleet.readings, wear=fleet.readings.wear + 2))
    assert found.chance(HORIZON).sum() == close(np.sum(fleet.later + 2 > 0), 0.05)


@pytest.mark.parametrize("risk", [0.01, 0.05, 0.5, 0.7])
def test_the_safe_run_is_where_the_worst_value_meets_the_limit(risk):
    found = forecast(simulated(30, (3, 6)).readings)
    assert found.wear(found.remaining(risk), risk) == close(np.zeros(30), abs=1e-9)


@pytest.mark.parametrize(
    ("clock", "slows"),
    [(lambda age: age * (1 + age / 2e5), False), (lambda age: age - 3e4 * np.expm1(-age / 15_000), True)],
)
def test_wear_that_is_not_steady_is_told_and_followed(clock, slows):
    fleet = simulated(300, clock=clock, wander=0.05, gauge=0.1)
    found = forecast(fleet.readings)
    assert (found.model.bend.is_steady, found.model.bend.slows) == (False, slows)
    assert error(found.wear(HORIZON), fleet) < error(plain_forecasts(fleet)[0], fleet) / 2
    assert np.mean(fleet.later > found.wear(HORIZON, 0.05)) < 0.1


def test_wild_readings_are_found_and_nothing_else():
    readings = simulated(200).readings
    wild = np.roll(readings.closes_item, -3) & (readings.item % 10 == 0)
    found = forecast(replace(readings, wear=readings.wear + wild * np.where(readings.item % 20, 3, -3)))
    assert found.screened.wild.tolist() == wild.tolist()
    assert not found.screened.kept.renewed.any()


def test_a_long_steady_past_does_not_hide_a_new_pace():
    readings = simulated(50, (20, 20), wander=0.02, gauge=0.05).readings
    wear = readings.wear - 10
    wear[17:20] += [0.5, 1.0, 1.5]
    found = forecast(replace(readings, wear=wear))
    assert found.rate()[0] == close((wear[19] - wear[16]) / (readings.at[19] - readings.at[16]), 0.2)
    assert not (found.sped_up | found.leapt)[1:].any()


def test_the_backtest_passes_the_worst_value_as_often_as_the_risk():
    readings = simulated(counts=(1, 8)).readings
    passed = passed_the_worst(readings, forecast(readings), 0.1)
    assert len(passed) == np.sum(np.bincount(readings.item) > 1)
    assert passed.mean() == close(0.1, 0.2)


def test_the_life_law_is_that_of_simulated_lives():
    path = path_from_new(forecast(simulated().readings).model, -8.0)
    lives = 8 / (RATE * np.random.default_rng(2).lognormal(-0.03, 0.25, (2, 20_000)))
    for law, simulated_lives in ((life_law([path]), lives[0]), (life_law([path, path]), lives.min(axis=0))):
        assert [law.b10(), law.median] == close(list(np.quantile(simulated_lives, [0.1, 0.5])), 0.05)


@pytest.mark.parametrize("rounding", [0.01, 0.1, 0.5, 1.0])
def test_the_rounding_is_seen(rounding):
    assert WearSteps.of(simulated(50, rounding=rounding).readings).resolution() == close(rounding)
