import math
from operator import attrgetter

import numpy as np
import pytest
from scipy import optimize, stats

from locotool import run
from locotool.core.fitting.likelihood import fit
from locotool.core.fitting.records import Records
from locotool.core.fitting.survival import plotting_positions
from tests.helpers import close, column, refusal, warned

ORACLES = {
    "exponential": (lambda mean: stats.expon(scale=mean), [100]),
    "weibull": (lambda scale, shape: stats.weibull_min(shape, scale=scale), [100, 2.2]),
    "gamma": (lambda scale, shape: stats.gamma(shape, scale=scale), [25, 4]),
    "normal": (stats.norm, [100, 20]),
    "lognormal": (lambda median, sigma: stats.lognorm(sigma, scale=median), [100, 0.5]),
    "dn": (lambda mean, cv: stats.invgauss(cv**2, scale=mean / cv**2), [100, 0.5]),
}


def lives(failed, running=()):
    return {"lives": [*({"life": age} for age in failed), *({"life": age, "status": "running"} for age in running)]}


@pytest.mark.parametrize("name", ORACLES)
def test_every_kind_of_record_gives_the_likelihood_peak(name, write):
    (oracle, truth), random = ORACLES[name], np.random.default_rng(1)
    age, entry = oracle(*truth).rvs(1500, random_state=random), random.choice([0, 0, 60], 1500)
    age, entry = age[age > entry], entry[age > entry]
    stop, inspected = random.choice([80, 120, 200], len(age)), random.random(len(age)) < 0.3
    failed = age < stop
    life, since = np.where(failed, np.where(inspected, np.ceil(age / 20) * 20, age), stop), np.floor(age / 20) * 20
    rows = zip(
        life,
        np.where(failed, "failed", "running"),
        entry,
        np.where(failed & inspected, since.astype(str), ""),
        strict=True,
    )
    table = write(
        "lives.csv", "life,status,entry,life_from\n" + "".join(",".join(map(str, row)) + "\n" for row in rows)
    )

    def misfit(logs):
        law = oracle(*np.exp(logs))
        chance = np.where(failed, np.where(inspected, law.cdf(life) - law.cdf(since), law.pdf(life)), law.sf(life))
        return -np.log(chance / np.where(entry > 0, law.sf(entry), 1)).sum()

    peak = optimize.minimize(misfit, np.log(truth), method="Nelder-Mead", options={"xatol": 1e-8, "fatol": 1e-9})
    report = run("fit", table, law=name)
    assert column(report, "parameters", "value") == close(np.exp(peak.x), 1e-5)
    assert column(report, "parameters", "value") == close(truth, 0.12)
    assert report.summary["log_likelihood"] == close(-peak.fun)
    assert report.summary["b10"] == close(oracle(*np.exp(peak.x)).ppf(0.1), 1e-5)


@pytest.mark.parametrize("name", ["weibull", "lognormal"])
def test_limits_cover_about_95_percent(name):
    (oracle, truth), random, covered = ORACLES[name], np.random.default_rng(2), []
    figures = [
        attrgetter("scale" if name == "weibull" else "median"),
        attrgetter("shape" if name == "weibull" else "sigma"),
    ]
    figures.append(lambda law: law.quantile(np.array([0.1]))[0])
    for age in oracle(*truth).rvs((400, 150), random_state=random):
        found = fit(
            name, Records.of(np.minimum(age, 120), age < 120, np.ones(150), np.zeros(150), np.full(150, np.nan))
        )
        limits = np.array([found.limits(figure, 0.95)[2:] for figure in figures])
        true = [*truth, oracle(*truth).ppf(0.1)]
        covered.append((limits[:, 0] < true) & (true < limits[:, 1]))
    assert np.mean(covered, axis=0) == close([0.95] * 3, abs=0.03)


def test_exponential_closed_forms():
    report = run("fit", lives([10, 30, 50, 70], [40]), law="exponential", horizon=25)
    row, spread = report.tables["parameters"][0], math.exp(stats.norm.ppf(0.975) / 2)
    assert [row[key] for key in ("value", "se", "lower", "upper")] == close([50, 25, 50 / spread, 50 * spread], 1e-5)
    assert report.summary["expected_failures"] == close(1 - math.exp(-0.5), 1e-6)
    assert warned(report, "Only 4 failures")


def test_kaplan_meier_by_hand():
    given = lives([10, 30, 30, 70], [20, 30])
    given["lives"].append({"life": 90, "status": "running", "entry": 40})
    rows = run("fit", given).tables["survival"]
    assert [row["survival"] for row in rows] == close([5 / 6, 5 / 12, 5 / 24])
    assert all(0 < row["lower"] < row["survival"] < row["upper"] < 1 for row in rows)


def test_plot_of_inspections_shows_the_share_found_failed():
    records = Records.of(
        np.array([10.0, 20, 20]),
        np.array([True, True, False]),
        np.array([2.0, 3, 5]),
        np.zeros(3),
        np.array([0, 10, np.nan]),
    )
    assert plotting_positions(records)[1] == close([0.2, 0.5])


def test_no_failures_give_only_a_lower_limit():
    found = run("fit", lives([], [100, 200])).summary
    assert (found["law"], found["mean_life"], found["mean_life_lower"]) == (None, None, close(300 / -math.log(0.05)))


def test_the_only_failure_is_the_longest_life():
    report = run("fit", lives([90], [20, 50]))
    assert [row["law"] for row in report.tables["laws"] if row["aic"]] == ["exponential"]
    assert warned(report, "No finite estimate")
    fixed = run("fit", lives([90], [20, 50]), shape=2)
    assert column(fixed, "parameters", "value") == close([math.sqrt(90**2 + 20**2 + 50**2), 2], 1e-6)


def test_a_normal_with_lives_below_zero_is_passed_over():
    ages = stats.norm.ppf(np.linspace(0.03, 0.97, 60), 100, 50)
    report = run("fit", lives(ages.tolist()))
    assert min(report.tables["laws"], key=lambda row: row["aic"])["law"] == "normal" != report.summary["law"]


def test_answer_does_not_depend_on_the_unit():
    small, large = (
        run("fit", lives([factor * age for age in (3, 5, 6, 8, 13)], [9 * factor])) for factor in (1e-3, 1e6)
    )
    assert column(large, "laws", "b10") == close([1e9 * each for each in column(small, "laws", "b10")], 1e-5)


def test_bare_flags_are_read_with_a_warning(write):
    report = run("fit", write("lives.csv", "life,status\n5,1\n7,0\n9,1\n"))
    assert (report.summary["failures"], warned(report, "1 is read as failed")) == (2, True)


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("-5,failed,,", "life: -5"),
        ("0,failed,,", "life: a failure needs"),
        ("5,failed,7,", "entry:"),
        ("5,failed,,7", "life_from:"),
    ],
)
def test_a_bad_row_is_refused_by_its_line(write, row, words):
    assert f"lives.csv:3: {words}" in refusal(
        "fit", write("lives.csv", f"life,status,entry,life_from\n9,failed,,\n{row}\n")
    )
