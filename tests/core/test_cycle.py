"""The search for a service cycle, against a list of every cycle."""

import math
import tracemalloc

import numpy as np
import pytest

from locotool.core.cycle import search
from locotool.core.cycle.choice import choose_cycle
from locotool.core.cycle.model import Charges, CycleJobs, CycleLevels, CycleModel, ServiceCycle
from locotool.core.cycle.steps import Steps, default_step, first_obstacle
from locotool.core.laws import make_law
from locotool.core.maintenance.renewal import Renewal
from tests.helpers import close

POINTS = 1024


@pytest.fixture(autouse=True)
def quick_lattices(monkeypatch):
    monkeypatch.setattr("locotool.core.cycle.model._COARSER_LATTICES", [(0, POINTS)])


def charges(random, size, *, dearest, has_costs):
    return Charges(random.uniform(0, dearest, size) * has_costs, random.uniform(0, dearest / 10, size))


def random_model(seed, *, wavy):
    """On steps of 1. Steep laws that are renewed on failure give costs with several minima."""
    random = np.random.default_rng(seed)
    levels, jobs, longest = random.integers(1, 5), random.integers(1, 7), float(random.integers(16, 70))
    has_costs = seed % 4 > 0
    resource = np.where(random.random(levels) < 0.2, random.uniform(2, longest, levels), np.inf)
    fixed = np.where(random.random(levels) < 0.1, 2.0 ** np.arange(levels) * random.integers(1, 3), np.nan)
    shapes = random.uniform(6, 15, jobs) if wavy else random.uniform(0.7, 4, jobs)
    laws = [make_law("weibull", {"scale": random.uniform(3, 15 if wavy else 60), "shape": each}) for each in shapes]
    return CycleModel(
        CycleLevels(charges(random, levels, dearest=20, has_costs=has_costs), np.append(resource[:-1], longest), fixed),
        CycleJobs(
            laws=[None if random.random() < 0.15 else law for law in laws],
            renews=np.full(jobs, wavy),
            count=random.integers(1, 3, jobs).astype(float),
            service=charges(random, jobs, dearest=50, has_costs=has_costs),
            repair=charges(random, jobs, dearest=80, has_costs=has_costs),
            limit=np.where(random.random(jobs) < 0.25, random.uniform(1, longest, jobs), np.inf),
            from_level=random.integers(0, levels, jobs) * (random.random(jobs) < 0.4),
        ),
        downtime_cost=3.0 * has_costs,
    )


def every_chain(levels, longest):
    chains = [(period,) for period in range(1, longest + 1)]
    for _ in range(levels - 1):
        chains = [(*chain, period) for chain in chains for period in range(2 * chain[-1], longest + 1, chain[-1])]
    return chains


def every_loss(model, *, lightest_free=False):
    """For each cycle that keeps the limits, its loss, by the formulas in the docs."""
    levels, jobs, longest = model.levels, model.jobs, int(model.levels.longest)
    visit, service, repair = (
        each.money + 3 * each.hours if model.downtime_cost else each.hours
        for each in (levels.visit, jobs.service, jobs.repair)
    )
    periods, by_period = np.arange(1.0, longest + 1), []
    for job, law in enumerate(jobs.laws):
        failures = (
            0 if law is None else Renewal(law, POINTS)(periods) if jobs.renews[job] else -law.log_survival(periods)
        )
        loss = (service[job] + repair[job] * jobs.count[job] * failures) / periods
        by_period.append(dict(zip(periods, np.where(periods <= jobs.limit[job], loss, np.inf), strict=True)))
    losses = {}
    for chain in every_chain(len(levels), longest):
        keeps_fixed = np.isnan(levels.fixed) | (levels.fixed == chain)
        if (chain <= levels.resource).all() and keeps_fixed[int(lightest_free) :].all():
            heavier = [*chain[1:], math.inf]
            loss = sum(cost * (1 / own - 1 / up) for cost, own, up in zip(visit, chain, heavier, strict=True))
            loss += sum(
                min(map(each.get, chain[first:])) for each, first in zip(by_period, jobs.from_level, strict=True)
            )
            if loss < math.inf:
                losses[chain] = loss
    return losses


@pytest.mark.parametrize(("wavy", "seeds"), [(False, 200), (True, 50)])
def test_the_choice_and_its_options_equal_brute_force(wavy, seeds):
    impossible = 0
    for seed in range(seeds):
        model = random_model(seed, wavy=wavy)
        steps, losses = Steps.of(1, model.levels.longest), every_loss(model)
        assert (first_obstacle(model, steps) is None) == bool(losses)
        if not losses:
            impossible += 1
            continue
        choice = choose_cycle(model, steps)
        assert (choice.best.loss, choice.gap) == (close(min(losses.values())), 0)
        assert losses[tuple(choice.best.periods)] == close(choice.best.loss)
        by_lightest = {}
        for chain, loss in every_loss(model, lightest_free=True).items():
            by_lightest[chain[0]] = min(loss, by_lightest.get(chain[0], math.inf))
        assert {option.period: option.cycle.loss for option in choice.options} == close(by_lightest)
    assert 0 < impossible < seeds / 3


def test_a_search_that_is_cut_short_proves_its_gap(monkeypatch):
    monkeypatch.setattr(search, "MOST_TRIALS", 1)
    gaps = []
    for seed in range(50):
        model = random_model(seed, wavy=True)
        if losses := every_loss(model):
            choice = choose_cycle(model, Steps.of(1, model.levels.longest))
            assert choice.best.loss * (1 - choice.gap) <= min(losses.values()) * (1 + 1e-9)
            assert losses[tuple(choice.best.periods)] == close(choice.best.loss)
            gaps.append(choice.gap)
    assert max(gaps) > 0


def plain_model(visit_costs, longest, laws, *, service=0.0, repair=0.0, renews=False, fixed=np.nan):
    levels, jobs = len(visit_costs), len(laws)
    return CycleModel(
        CycleLevels(
            Charges(np.array(visit_costs, float), np.zeros(levels)),
            np.array([*[np.inf] * (levels - 1), longest]),
            np.array([fixed, *[np.nan] * (levels - 1)]),
        ),
        CycleJobs(
            laws,
            np.full(jobs, renews),
            np.ones(jobs),
            Charges(np.full(jobs, service), np.zeros(jobs)),
            Charges(np.full(jobs, repair), np.zeros(jobs)),
            np.full(jobs, np.inf),
            np.zeros(jobs, int),
        ),
        0.0,
    )


def test_a_tie_goes_to_the_heavier_level():
    """(8 + T²)/T is 6 at both 2 and 4."""
    model = plain_model([1, 1], 4, [make_law("weibull", {"scale": 1, "shape": 2})], service=8, repair=1, fixed=2)
    best = choose_cycle(model, Steps.of(1, 4)).best
    assert (best.periods.tolist(), best.job_levels.tolist()) == ([2, 4], [1])


def test_todays_period_is_an_option_even_off_the_steps_or_out_of_reach():
    model = plain_model([1, 10], 100, [None])
    for today, periods in [(7.5, [7.5, 97.5]), (60, None), (500, None)]:
        option = next(each for each in choose_cycle(model, Steps.of(1, 100), today).options if each.period == today)
        assert (option.cycle and option.cycle.periods.tolist()) == periods


@pytest.mark.parametrize("step", [100, 160.9344])
def test_too_many_options_are_thinned_and_keep_the_best_and_todays(step):
    model = plain_model([300], 500_000, [make_law("weibull", {"scale": 1e5, "shape": 2})], repair=1000)
    choice = choose_cycle(model, Steps.of(step, 500_000), 123 * step)
    periods = [option.period for option in choice.options]
    assert 30 < len(periods) <= 122
    assert {choice.best.periods[0], round(123 * step, 6)} <= set(periods)


@pytest.mark.parametrize(
    ("longest", "fixed", "step"),
    [(480_000, np.nan, 200), (500_000, np.nan, 500), (2, np.nan, 0.002), (1e6, 12_500, 500), (1e6, 12_345, None)],
)
def test_the_default_step(longest, fixed, step):
    assert default_step(plain_model([1, 1], longest, [None], fixed=fixed).levels) == step


def test_the_losses_of_all_jobs_at_all_periods_are_never_held_at_once():
    model = plain_model([1, 10], 4000, [make_law("weibull", {"scale": 900, "shape": 2})] * 500, service=1, repair=9)
    steps = Steps.of(1, 4000)
    tracemalloc.start()
    choose_cycle(model, steps)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 500 * 4000 * 8 / 2


@pytest.mark.parametrize("seed", range(3))
def test_a_coarser_lattice_gives_the_same_cycle(monkeypatch, seed):
    random = np.random.default_rng(seed)
    laws = [make_law("weibull", {"scale": random.uniform(10, 400), "shape": random.uniform(2, 30)}) for _ in range(8)]

    def best():
        model = plain_model([1, 3, 9], 600, laws, service=2, repair=5, renews=True)
        return choose_cycle(model, Steps.of(1, 600)).best

    coarse = best()
    monkeypatch.setattr("locotool.core.cycle.model._COARSER_LATTICES", [])
    fine = best()
    assert (coarse.periods.tolist(), coarse.job_levels.tolist()) == (fine.periods.tolist(), fine.job_levels.tolist())
    assert coarse.loss == close(fine.loss, 2e-4)


def test_many_block_jobs_keep_their_renewal_function():
    """Of two exponential stages with a mean of 1 each: M = T/2 - (1 - exp(-2T))/4."""
    model = plain_model([1], 100, [make_law("gamma", {"scale": 1, "shape": 2})] * 200, renews=True)
    for period in (0.1, 1.0, 7.0, 30.0):
        cycle = ServiceCycle.of(model, np.array([period]), np.zeros(200, int))
        assert cycle.failure_rates[0] * period == close(period / 2 - (1 - math.exp(-2 * period)) / 4, 1e-4)
