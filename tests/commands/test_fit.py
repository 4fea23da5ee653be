import math
from operator import attrgetter

import numpy as np
import pytest
from scipy import optimize, special, stats

from locotool import run
from locotool.core.fitting.likelihood import fit
from locotool.core.fitting.limits import likelihood_limits, wald_limits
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
        limits = np.array([wald_limits(found, 0.95)(figure)[2:] for figure in figures])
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


def two_modes(size=400):
    random = np.random.default_rng(3)
    wear, shock = 150 * random.weibull(4, size), 300 * random.weibull(1, size)
    ages = np.minimum(np.minimum(wear, shock), 170)
    modes = np.select([ages == wear, ages == shock], ["wear", "shock"], "")
    rows = zip(ages.tolist(), modes.tolist(), strict=True)
    return ages, modes, [{"life": age, "mode": mode} if mode else {"life": age, "status": "s"} for age, mode in rows]


def test_each_mode_is_fitted_with_the_others_as_running():
    ages, modes, rows = two_modes()
    report = run("fit", {"lives": rows}, law="weibull")
    for row in report.tables["modes"]:
        shape, _, scale = stats.weibull_min.fit(stats.CensoredData.right_censored(ages, modes != row["mode"]), floc=0)
        assert (row["failures"], row["scale"], row["shape"]) == close(
            ((modes == row["mode"]).sum(), scale, shape), 1e-4
        )
        alone = run("fit", {"lives": rows}, law="weibull", mode=row["mode"], horizon=20).summary
        assert (alone["b10"], alone["mean_life"]) == close((row["b10"], row["mean_life"]))
        # Those that failed in another way are no longer at work.
        law, at_work = stats.weibull_min(shape, scale=scale), (modes == "").sum()
        assert alone["running"] == at_work
        assert alone["expected_failures"] == close(at_work * (1 - law.sf(190) / law.sf(170)), 1e-3)
    assert column(report, "modes", "mode") == ["wear", "shock"]


def test_a_mode_and_dates_inside_life():
    rows, costs = two_modes(60)[2], {"service_cost": 1, "repair_cost": 9}
    scale, shape = column(run("fit", {"lives": rows}, law="weibull", mode="wear"), "parameters", "value")
    fitted = run("cost-period", {**costs, "life": {"fit": rows, "law": "weibull", "mode": "wear"}})
    given = run("cost-period", {**costs, "life": {"law": "weibull", "scale": scale, "shape": shape}})
    assert fitted.summary["optimal_period"] == close(given.summary["optimal_period"], 1e-6)
    stays = [{"installed": "2024-01-01", "removed": "2024-04-10"}, {"installed": "2024-03-01"}]
    life = {"fit": stays, "law": "exponential"}
    system = {"mission": "40000 km", "usage": "400 km/day"}
    assert "beside fit" in refusal("reliability", {**system, "elements": {"a": {"life": life}}})
    report = run("reliability", {**system, "elements": {"a": {"life": life | {"to": "2024-12-26"}}}})
    assert report.summary["reliability"] == close(math.exp(-100 / 400))


def test_a_mode_that_cannot_be_fitted_has_nulls():
    rows = [{"life": 5, "mode": "a"}, {"life": 7, "mode": "a"}, {"life": 9, "mode": "b"}]
    last = run("fit", {"lives": rows}, law="weibull").tables["modes"][-1]
    assert [last[key] for key in ("mode", "failures", "law", "b10", "scale")] == ["b", 1, None, None, None]


def test_a_mode_that_is_not_there_is_refused():
    assert 'did you mean "wear"' in refusal("fit", {"lives": two_modes(20)[2]}, mode="waer")
    assert "mode=HEADER" in refusal("fit", lives([5, 7]), mode="wear")


def test_the_bound_for_a_known_shape():
    given = {"lives": [{"life": 100, "status": "s", "count": 20}, {"life": 80, "status": "s", "entry": 50}]}
    expected = special.gamma(4 / 3) * ((20 * 100**3 + 80**3 - 50**3) / -math.log(0.1)) ** (1 / 3)
    assert run("fit", given, shape=3, confidence=0.9).summary["mean_life_lower"] == close(expected)
    law = stats.gamma(3, scale=run("fit", given, shape=3, law="gamma").summary["mean_life_lower"] / 3)
    assert law.sf(100) ** 20 * law.sf(80) / law.sf(50) == close(0.05)


def test_an_estimate_beyond_the_records_gives_way_to_the_share_failed():
    report = run("fit", lives([10], [100] * 9), law="exponential")
    assert report.summary["failed_by_oldest"] == close(1 - math.exp(-100 / 910))
    assert warned(report, "The mean life lies beyond the records")
    assert "10.4 % have failed by 100" in report.headline
    assert "910" not in report.headline.partition(")")[2]
    assert not warned(run("fit", lives([10], [100, 100]), law="exponential"), "beyond")


@pytest.mark.parametrize("name", ["weibull", "gamma", "lognormal", "normal"])
def test_likelihood_limits_are_the_extremes_of_a_grid(name):
    failed, running, oracle = np.array([61, 94, 118, 127, 153, 171, 208]), np.array([90, 90, 185]), ORACLES[name][0]
    report = run("fit", lives(failed.tolist(), running.tolist()), law=name, limits="likelihood", confidence=0.9)
    rows = report.tables["parameters"]
    grid = np.meshgrid(*(np.geomspace(row["lower"] / 1.1, row["upper"] * 1.1, 200) for row in rows))
    law = oracle(*(each[..., None] for each in grid))
    heights = law.logpdf(failed).sum(-1) + law.logsf(running).sum(-1)
    inside = heights >= heights.max() - stats.chi2.ppf(0.9, 1) / 2
    found = [
        *((row["lower"], row["upper"]) for row in rows),
        (report.summary["b10_lower"], report.summary["b10_upper"]),
    ]
    for limits, values in zip(found, [*grid, law.ppf(0.1)[..., 0]], strict=True):
        assert limits == close((values[inside].min(), values[inside].max()), 0.02)
    assert not warned(report, "--limits")


def test_likelihood_limits_of_a_mean_solve_its_equation():
    row = run("fit", lives([10, 30], [60]), law="exponential", limits="likelihood").tables["parameters"][0]
    for mean in (row["lower"], row["upper"]):
        assert 2 * (math.log(mean / 50) + 50 / mean - 1) == close(stats.chi2.ppf(0.95, 1) / 2, 1e-6)


def test_a_limit_that_the_records_do_not_set_is_null():
    report = run("fit", lives([20, 50, 90], [100, 100]), law="dn", limits="likelihood")
    assert column(report, "parameters", "upper") == [None, None]
    assert report.summary["b10_lower"] < report.summary["b10"] < report.summary["b10_upper"]


def test_likelihood_limits_cover_with_few_failures():
    covered = []
    for age in 100 * np.random.default_rng(4).weibull(2.2, (100, 30)):
        records = Records.of(np.minimum(age, 65), age < 65, np.ones(30), np.zeros(30), np.full(30, np.nan))
        limits = likelihood_limits(fit("weibull", records), records, 0.8)(attrgetter("shape"))
        covered.append(limits.lower < 2.2 < limits.upper)
    assert np.mean(covered) == close(0.8, abs=0.1)


def test_wald_limits_on_under_twenty_failures_point_to_the_others():
    assert warned(run("fit", lives(range(1, 20)), law="weibull"), "--limits likelihood")
    assert run("fit", lives(range(1, 21)), law="weibull").warnings == []


@pytest.mark.parametrize(
    ("given", "keys", "words"),
    [
        (lives([], [5]), {"horizon": 3, "limits": "likelihood", "law": "dn"}, "not used: horizon, limits, law"),
        (lives([5, 7, 8]), {"horizon": 3}, "nothing to forecast"),
        (lives([5, 7, 8]), {"to": "2025-01-31"}, "to was not needed"),
        (lives(["5 km", "7 km"]), {"usage": "400 km/day"}, "usage was not needed"),
        ({"lives": [{"installed": 5, "removed": 9}]}, {"to": 12}, "to was not needed"),
    ],
)
def test_a_key_that_is_not_used_says_why(given, keys, words):
    assert warned(run("fit", given, **keys), words)


@pytest.mark.parametrize("second", [264_875, 264_874])
def test_a_mean_that_comes_out_round_gets_no_more_digits(second):
    report = run("fit", lives([100_000, second]), law="exponential", unit="km")
    assert "(mean 182 000 km): the mean life is 182 000 km" in report.headline
    assert report.summary["mean_life"] == close((100_000 + second) / 2)


def test_with_no_failures_a_period_asks_for_a_law_and_not_for_a_shape():
    life = {"fit": lives([], [100, 200])["lives"]}
    complaint = refusal("cost-period", {"life": life, "service_cost": 1, "repair_cost": 9})
    assert "give a law of your own" in complaint and "fix the shape" not in complaint


def test_a_lognormals_mean_is_not_simply_renamed():
    life = {"law": "lognormal", "mean": 900, "sigma": 0.4}
    assert "times exp(-sigma²/2)" in refusal("cost-period", {"life": life, "service_cost": 1, "repair_cost": 9})
