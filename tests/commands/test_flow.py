import math

import numpy as np
import pytest
from scipy import optimize, stats

from locotool import run
from locotool.core.flow.fleet import Fleet, outliers, rates
from locotool.core.flow.leading import leading_function
from locotool.core.flow.trend import PowerLikelihood, laplace, power_law
from tests.helpers import SAMPLES, close, column, refusal, warned

LOG = """locomotive,at,event,subsystem
a,100,failure,fuel
b,250,failure,air
a,400,end,
a,300,failure,fuel
b,50,start,
b,300,end,
c,350,end,
"""


def random_fleet(random, locomotives, shape=1.0, scale=100.0):
    start = random.choice([0.0, 50, 120], locomotives)
    end = start + random.uniform(100, 600, locomotives)
    low, high = (start / scale) ** shape, (end / scale) ** shape
    owner = np.repeat(np.arange(locomotives), random.poisson(high - low))
    at = scale * random.uniform(low[owner], high[owner]) ** (1 / shape)
    return Fleet(start, end, np.ones(locomotives, bool), owner, at, np.ones(len(at)))


def test_small_log_by_hand(write):
    report = run("flow", write("log.csv", LOG), bin=100, unit="km")
    expected = {
        "locomotives": 3,
        "exposure": 1000,
        "rate": 0.003,
        "rate_lower": stats.chi2.ppf(0.025, 6) / 2000,
        "rate_upper": stats.chi2.ppf(0.975, 8) / 2000,
        "laplace": 75 / math.sqrt((2 * 400**2 + 250**2) / 12),
        "period": -math.log(0.9) / 0.003,
    }
    assert {key: report.summary[key] for key in expected} == close(expected)
    assert column(report, "bins", "failures") == [1, 0, 2, 0]
    assert column(report, "bins", "exposure") == [250, 300, 300, 150]
    assert column(report, "leading", "mean") == close([1 / 3, 2 / 3, 1])
    assert column(report, "subsystems", "subsystem") == ["fuel", "air"]
    assert run("flow", "log.csv", subsystem="air").summary["rate"] == close(0.001)


def test_roster_equals_start_and_end_rows(write):
    failures = write("f.csv", "locomotive,at,subsystem\na,100,fuel\nb,250,air\na,300,fuel\n")
    roster = write("r.csv", "locomotive,start,end\na,,400\nb,50,300\nc,0,350\n")
    assert run("flow", failures, roster=roster).summary == run("flow", write("log.csv", LOG)).summary


def test_dated_log_counts_days_from_each_start(write):
    log = write("log.csv", "Тепловоз;Дата\na;11.01.2025\nb;21.02.2025\n")
    roster = write("r.csv", "locomotive,start,end\na,2025-01-01,2025-03-02\nb,2025-02-01,2025-03-13\n")
    in_days, in_km = run("flow", log, roster=roster), run("flow", log, roster=roster, usage="400 km/day")
    assert (in_days.unit, in_days.summary["exposure"], column(in_days, "leading", "at")) == ("day", 100, [10, 20])
    assert (in_km.unit, in_km.summary["exposure"]) == ("km", close(40_000))


def test_leading_function_has_the_lawless_nadeau_error():
    fleet = random_fleet(np.random.default_rng(1), 12)
    fleet = Fleet(fleet.start, np.ceil(fleet.end), fleet.end_known, fleet.owner, np.ceil(fleet.at), fleet.count)
    found = leading_function(fleet, 0.95)
    watched = (fleet.start[:, None] < found.at) & (found.at <= fleet.end[:, None])
    own = np.array([[np.sum((fleet.owner == each) & (fleet.at == at)) for at in found.at] for each in range(12)])
    step = own.sum(axis=0) / watched.sum(axis=0)
    residuals = np.cumsum(watched * (own - step) / watched.sum(axis=0), axis=1)
    assert found.mean == close(np.cumsum(step))
    assert found.se == close(np.sqrt((residuals**2).sum(axis=0)))


def test_power_law_is_the_likelihood_peak_and_recovers_the_truth():
    fleet = random_fleet(np.random.default_rng(2), 400, shape=1.6)

    def misfit(logs):
        scale, shape = np.exp(logs)
        expected = np.sum((fleet.end / scale) ** shape - (fleet.start / scale) ** shape)
        return expected - np.sum(np.log(shape / scale) + (shape - 1) * np.log(fleet.at / scale))

    peak = np.exp(optimize.minimize(misfit, [4, 0], method="Nelder-Mead", options={"xatol": 1e-9}).x)
    found = power_law(fleet)
    assert (found.scale, found.shape) == close(tuple(peak), 1e-6)
    assert (found.scale, found.shape) == close((100, 1.6), 0.05)


def test_laws_on_the_edge_are_as_likely_as_the_confidence_allows():
    fleet = random_fleet(np.random.default_rng(2), 4, shape=1.6)

    def likelihood(law):
        expected = np.sum((fleet.end / law.scale) ** law.shape - (fleet.start / law.scale) ** law.shape)
        return np.sum(np.log(law.shape / law.scale) + (law.shape - 1) * np.log(fleet.at / law.scale)) - expected

    best = power_law(fleet)
    edge = PowerLikelihood(fleet).edge(best, 0.9)
    drops = [likelihood(best) - likelihood(edge(angle)) for angle in range(7)]
    assert drops == close([stats.chi2.ppf(0.9, 1) / 2] * 7, 1e-5)


def test_limits_cover_and_a_sound_fleet_seldom_raises_an_alarm():
    random, outcomes = np.random.default_rng(3), []
    for _ in range(1000):
        fleet = random_fleet(random, 150)  # the leading function's limits are for large fleets
        overall = rates(np.array(fleet.failures), np.array(fleet.exposure), 0.95)
        leading, p = leading_function(fleet, 0.95), laplace(fleet, np.zeros(len(fleet.at), int), 1).p[0]
        row = np.searchsorted(leading.at, 300) - 1
        outcomes.append(
            [
                overall.lower < 0.01 < overall.upper,
                leading.lower[row] < 3 < leading.upper[row],
                p > 0.05,
                not outliers(fleet.failures_of_each, fleet.watched, 0.95).any(),
            ]
        )
    *covered, no_outlier = np.mean(outcomes, axis=0)
    assert covered == close([0.95] * 3, abs=0.022)
    assert no_outlier >= 0.95


def test_sample_fleet_is_worsening_and_has_an_outlier():
    report = run("flow", SAMPLES / "flow/fleet.yaml")
    assert (report.summary["trend"], report.attention) == ("worsening", True)
    assert [row["locomotive"] for row in report.tables["locomotives"] if row["outlier"]] == ["0849"]


def test_no_failures_leave_only_the_upper_limit(write):
    found = run("flow", write("log.csv", "locomotive,at,event\na,500,end\n")).summary
    assert (found["rate"], found["mtbf"], found["trend"], found["period"]) == (0, None, None, None)
    assert found["rate_upper"] == close(-math.log(0.025) / 500)


def test_with_no_end_the_last_failure_is_no_evidence_of_a_trend(write):
    report = run("flow", write("log.csv", "locomotive,at\na,20\na,100\n"))
    assert report.summary["laplace"] == close(-30 / math.sqrt(100**2 / 12))
    assert warned(report, "overstated")


def test_odometers_far_from_zero_are_warned_of(write):
    assert warned(
        run("flow", write("log.csv", "locomotive,at\na,910000\na,950000\nb,880000\nb,990000\n")), "far from 0"
    )


@pytest.mark.parametrize(
    ("row", "keys", "words"),
    [
        ("b,20,failure,", {}, "log.csv:9: at: this failure at 20 is outside its window"),
        ("b,-20,failure,", {}, "log.csv:9: at: -20 is not zero or more"),
        ("b,320,end,", {}, "already has the end 300"),
        ("b,90,falure,", {}, 'did you mean "failure"?'),
        ("", {"subsystem": "fuell"}, 'did you mean "fuel"?'),
        ("", {"bin": 0.01}, "limit of 10,000 bins"),
    ],
)
def test_refusals(write, row, keys, words):
    assert words in refusal("flow", write("log.csv", LOG + row), **keys)


def test_charlier_series():
    report = run("flow", {"failure_rate": 0.02, "horizon": 1000, "variance": 22})
    k = np.array(column(report, "counts", "failures"))
    psi, x = [stats.poisson.pmf(k - back, 20) for back in range(3)], (k - 20) / math.sqrt(20)
    assert column(report, "counts", "corrected") == close(2 * psi[0] - 2 * psi[1] + psi[2])
    assert column(report, "counts", "normal") == close(stats.norm.pdf(x) * (1 + (x * x - 1) / 20) / math.sqrt(20))
    mean = 0.02 * report.summary["period_corrected"]
    assert math.exp(-mean) * (1 + 0.05 * mean) == close(0.9)


def test_negative_binomial_stands_in_for_a_series_that_is_no_law():
    report = run("flow", {"failure_rate": 4, "horizon": 1, "variance": 20})
    assert column(report, "counts", "corrected")[:9] == close(stats.nbinom.pmf(range(9), 1, 0.2))
    assert warned(report, "negative binomial")


def test_dispersion_is_measured_in_whole_horizons(write):
    log = write(
        "log.csv",
        "locomotive,at,event,count\na,5,failure,3\na,10,failure,1\na,31,failure,2\na,103,failure,1\na,105,end,\n",
    )
    counts, found = [4, 0, 0, 2, *[0] * 6], run("flow", log, horizon=10).summary
    assert found["variance"] == close(70 / 105 * np.var(counts, ddof=1) / np.mean(counts))


def test_regimes():
    report = run("flow", SAMPLES / "flow/regimes.yaml")
    assert column(report, "regimes", "utilisation") == close([7700 / 8760, 8080 / 8760])
    assert column(report, "regimes", "operability") == close([7700 / 8260, 8080 / 8320])


def test_logged_downtime_gives_a_regime(write):
    log = write("log.csv", "locomotive,at (km),event,downtime (h)\na,500,failure,30\na,700,service,10\na,9000,end,\n")
    assert column(run("flow", log, usage="600 km/day"), "regimes", "utilisation") == close([360 / 400])
