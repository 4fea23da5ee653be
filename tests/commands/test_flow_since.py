import numpy as np
import pytest
from scipy import stats

from locotool import run
from tests.helpers import close, column, reasons, refusal, warned

LOG = """locomotive,at,event
a,1000,start
a,1050,failure
a,1100,ТО-3
a,1130,failure
a,1150,TO2
a,1170,ТО-4
a,1200,failure
a,1200,ТР-1
a,1290,failure
a,1300,KP
a,1340,end
b,0,start
b,50,end
"""


@pytest.mark.parametrize(
    ("since", "exposure", "ages"),
    [
        ("ТО-3", 240, [30, 90, 100]),
        ("to 2", 240, [30, 50, 90]),
        ("ПР-1", 140, [90]),
        ("СР", 40, []),
        ("service", 240, [30, 90]),
        (["ТО-3"], 240, [30, 100, 190]),
        ("ТО-4, ПР-1", 170, [30, 90]),
    ],
)
def test_age_restarts_at_the_services_named(write, since, exposure, ages):
    report = run("flow", write("log.csv", LOG), since=since)
    assert (report.summary["locomotives"], report.summary["exposure"]) == (2, exposure)
    assert column(report, "leading", "at") == ages
    assert reasons(report)["before_first_service"] == 4 - report.summary["failures"]


def test_a_failure_on_the_day_of_a_service_ends_the_stretch(write):
    rows = ["01-01,ТО-3", "01-11 08:00,ТО-3", "01-11 15:00,failure", "01-14 08:00,failure", "01-31,end"]
    log = write("log.csv", "locomotive,date,event\n" + "".join(f"a,2025-{row}\n" for row in rows))
    assert column(run("flow", log, since="ТО-3"), "leading", "at") == close([3, 10 + 1 / 3], 1e-8)


def test_a_service_before_the_stretch_still_tells_the_age(write):
    log = write("log.csv", "locomotive,date,event\na,2025-01-21,ТО-3\na,2025-02-05,НР\n")
    running = write("running.csv", "locomotive,date,run (km)\na,2025-01,3100\na,2025-02,5600\n")
    report = run("flow", log, running=running, since="ТО-3", **{"from": "2025-02"})
    assert (report.summary["exposure"], column(report, "leading", "at")) == (close(5600), close([1050 + 900]))


def test_months_outside_the_stretch_give_no_exposure(write):
    log = write("log.csv", "locomotive,date,event\na,2025-01-21,ТО-3\na,2025-03-05,НР\n")
    running = write("running.csv", "locomotive,2025-01,2025-02,2025-03,2025-04,2025-05\na,310,200,300,400,500\n")
    report = run("flow", log, running=running, unit="km", since="ТО-3", to="2025-03", **{"from": "2025-03"})
    assert report.summary["exposure"] == close(300)


def test_a_service_of_unknown_level_is_named_and_the_hint_mends_it(write):
    log = write("log.csv", LOG.replace("ТР-1", "ТО"))
    assert warned(run("flow", log, since="ТО-3"), 'add --word "ТО=ТО-3"')
    report = run("flow", log, since="ТО-3", words={"ТО": "ТО-3"})
    assert column(report, "leading", "at") == [30, 90, 100]


@pytest.mark.parametrize(("since", "words"), [("ТО-4", "renews nothing"), ("wash", "is no service of this log")])
def test_refusals(write, since, words):
    assert words in refusal("flow", write("log.csv", LOG), since=since)


def serviced_log(write, shape):
    random, rows = np.random.default_rng(5), []
    for each in range(30):
        services = 500_000 + np.cumsum(random.integers(8000, 16000, 30))
        rows += [f"{each},{services[0]},start", f"{each},{services[-1]},end", *(f"{each},{at},ТО-3" for at in services)]
        for start, length in zip(services, np.diff(services), strict=False):
            ages = length * random.random(random.poisson((length / 12000) ** shape)) ** (1 / shape)
            rows += [f"{each},{start + age},failure" for age in ages]
    return write("log.csv", "\n".join(["locomotive,at (km),event", *rows]))


def period(life):
    return run("cost-period", {"life": life, "service_cost": 6000, "repair_cost": 5000})


def test_the_period_from_a_log_is_near_the_true_one(write):
    log = serviced_log(write, 2.5)
    report = period({"flow": log, "since": "ТО-3"})
    assert report.summary["optimal_period"] == close(12000 * (6000 / 5000 / 1.5) ** (1 / 2.5), 0.04)
    assert report.warnings == []
    assert warned(period({"flow": log}), "since")


def test_a_steady_flow_supports_no_period(write):
    assert warned(period({"flow": serviced_log(write, 1), "since": "service"}), "do not show wear")


@pytest.mark.parametrize(
    ("command", "keys"),
    [
        ("cost-period", {"service_cost": 1, "repair_cost": 9}),
        ("interval", {"service_time": "1 h", "repair_time": "9 h"}),
    ],
)
def test_wear_is_judged_at_the_confidence_given(write, command, keys):
    ages = np.array([300, 500, 600, 700, 800, 850, 900, 950])
    rows = [*(f"a,{age},failure" for age in ages), "a,1000,end"]
    life = {"flow": write("log.csv", "\n".join(["locomotive,at (h),event", *rows]))}
    # In one window the shape and its likelihood ratio against 1 have a closed form.
    shape = len(ages) / np.log(1000 / ages).sum()
    turning = stats.chi2.cdf(2 * len(ages) * (np.log(shape) - 1 + 1 / shape), 1)
    for confidence in (turning - 0.005, turning + 0.005):
        report = run(command, {"life": life, "confidence": float(confidence), **keys})
        assert bool(warned(report, "do not show wear")) == (confidence > turning)


def test_a_filter_that_drops_the_services_points_to_subsystem(write):
    log = write("log.csv", "locomotive,at,event,subsystem\na,10,ТО-3,\na,30,failure,fuel\na,50,end,\n")
    assert "--subsystem" in refusal("flow", log, since="ТО-3", where={"subsystem": "fuel"})
    assert run("flow", log, since="ТО-3", subsystem="fuel").summary["exposure"] == 40


def test_wear_between_services_is_not_told_as_growth_over_time(write):
    rows = [f"a,{start + age},{event},fuel" for start in range(0, 900, 100) for age, event in ((0, "ТО-3"), (95, "НР"))]
    log = write("log.csv", "\n".join(["locomotive,at,event,subsystem", *rows, "a,900,end,"]))
    assert "Failures rise before the next service in: fuel." in run("flow", log, since="ТО-3").headline
    assert run("flow", log, since="ТО-3", subsystem="fuel").headline.count("fuel") == 1
