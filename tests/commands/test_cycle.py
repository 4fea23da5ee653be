"""`cycle`, from a description to its result."""

import copy
import math
import shutil
from pathlib import Path

import numpy as np
import openpyxl
import pytest
import yaml

from locotool import run
from tests.helpers import SAMPLES, close, column, refusal, warned

STARTER = SAMPLES / "cycle/starter.yaml"
# Small enough to work by hand. The filter fails (T/10 000)² times in T.
DEPOT = yaml.safe_load("""
usage: 480 km/day
fleet: 10
downtime_cost: 10
step: 10000 km
levels:
  - {name: ТО-3, cost: 100, time: 2 h, current_period: 10000 km, resource: 20000 km}
  - {name: ПР-1, cost: 1000, time: 20 h, current_period: 40000 km, resource: 60000 km}
jobs:
  - name: filter
    life: {law: weibull, scale: 10000 km, shape: 2}
    service_cost: 190
    service_time: 1 h
    repair_cost: 20
    repair_time: 3 h
    current_level: ТО-3
  - {name: wheels, resource: 70000 km, service_cost: 560, service_time: 4 h, current_level: ПР-1}
""")


def depot(*changes, **top):
    """Each change is a list's name, a position in it, and keys to set there; None takes a key out."""
    keys = copy.deepcopy(DEPOT) | top
    for name, position, change in changes:
        keys[name][position] |= change
    return keys


def test_a_cycle_worked_by_hand():
    """With the downtime, visits cost 120 and 1200, the jobs 200 and 600, and a failure 50."""
    report = run("cycle", DEPOT)
    cost, hours = (2 * 120 + 1200 + 3 * (200 + 4 * 50) + 600) / 60_000, (2 * 2 + 20 + 3 * (1 + 4 * 3) + 4) / 60_000
    todays_cost, todays_hours = (3 * 120 + 1200 + 4 * 250 + 600) / 40_000, (3 * 2 + 20 + 4 * 4 + 4) / 40_000
    assert report.summary == close(
        {
            "cost_rate": cost,
            "current_cost_rate": todays_cost,
            "utilisation": 1 / (1 + 20 * hours),
            "current_utilisation": 1 / (1 + 20 * todays_hours),
            "failure_rate": 2e-4,
            "current_failure_rate": 1e-4,
            "saving": 1 - cost / todays_cost,
            "jobs_moved": 0,
            "saving_per_year": (todays_cost - cost) * 10 * 480 * 365,
            "step": 10_000,
            "optimality_gap": 0,
        }
    )
    assert (column(report, "levels", "period"), column(report, "levels", "multiple")) == ([20_000, 60_000], [None, 3])
    assert column(report, "levels", "visits_per_year") == close([58.4, 29.2])
    assert column(report, "levels", "in_shop") == close([58.4 * 3 / 8760, 29.2 * 25 / 8760])
    assert column(report, "jobs", "level") == ["ТО-3", "ПР-1"]
    assert column(report, "jobs", "own_optimum") == [20_000, 60_000]
    assert column(report, "jobs", "cost_rate") == close([0.02, 0.01])
    assert column(report, "options", "cost_rate") == close([(5 * 120 + 1200 + 6 * 250 + 600) / 60_000, cost])
    assert report.headline == (
        "Do ТО-3 every 20 000 km, ПР-1 every 60 000 km. That costs 31.6 % less than today's cycle. The fleet saves "
        "43 800 a year. Failures rise by 100 %."
    )
    assert (report.attention, list(report.warnings)) == (True, [])


def test_with_no_costs_it_keeps_locomotives_in_traffic():
    keys = depot(
        *[("levels", each, {"cost": None}) for each in (0, 1)],
        *[("jobs", each, {"service_cost": None, "repair_cost": None}) for each in (0, 1)],
        downtime_cost=None,
    )
    report, hours = run("cycle", keys), (5 * 2 + 20 + 6 * 4 + 4) / 60_000
    assert column(report, "levels", "period") == [10_000, 60_000]
    assert (report.summary["cost_rate"], report.summary["utilisation"]) == (None, close(1 / (1 + 20 * hours)))
    assert report.summary["saving"] == close(1 - hours / (46 / 40_000))


@pytest.mark.parametrize("model", ["minimal-repair", "block"])
@pytest.mark.parametrize("seed", range(6))
def test_one_level_with_one_job_is_cost_period(seed, model):
    random = np.random.default_rng(seed)
    life = [
        {"law": "weibull", "scale": 1000, "shape": random.uniform(1.8, 4)},
        {"law": "gamma", "scale": 200, "shape": random.uniform(3, 6)},
        {"law": "normal", "mean": 1000, "sd": random.uniform(100, 300)},
    ][seed % 3]
    visit, service, repair = random.uniform(1, 50), random.uniform(1, 50), random.uniform(900, 2000)
    job = {"name": "part", "life": life, "model": model, "service_cost": service, "repair_cost": repair}
    cycle = run("cycle", {"step": 0.1, "levels": [{"name": "A", "cost": visit, "resource": 1500}], "jobs": [job]})
    alone = run("cost-period", job | {"service_cost": visit + service, "resource": 1500}).summary
    assert column(cycle, "levels", "period") == [close(alone["optimal_period"], abs=0.1)]
    assert cycle.summary["cost_rate"] == close(alone["cost_rate"], 1e-6)


def random_depot(seed, span):
    """`span` writes a number of km."""
    random = np.random.default_rng(seed)
    levels = [
        {"name": f"L{each}", "cost": 5000 * 3**each, "time": f"{8 * 2**each} h", "current_period": span(1e4 * 4**each)}
        for each in range(3)
    ]
    levels[-1]["resource"] = span(300_000)
    jobs = [
        {
            "name": f"job {each}",
            "life": {"law": "weibull", "scale": span(random.uniform(3e4, 4e5)), "shape": random.uniform(1.5, 5)},
            "model": "block" if each == 0 else None,
            "service_cost": random.uniform(100, 9000),
            "repair_cost": random.uniform(9000, 50_000),
            "repair_time": "5 h",
            "resource": span(1000 * random.integers(20, 400)),
            "current_level": f"L{random.integers(3)}",
        }
        for each in range(6)
    ]
    usage = ["450 km/day", "15 h/day"]
    return {"usage": usage, "fleet": 7, "downtime_cost": 500, "step": span(1000), "levels": levels, "jobs": jobs}


@pytest.mark.parametrize(("unit", "km"), [("1000 km", 1000), ("mi", 1.609344), ("day", 450), ("h", 30)])
@pytest.mark.parametrize("seed", range(4))
def test_the_unit_changes_nothing(seed, unit, km):
    plain = run("cycle", random_depot(seed, lambda span: f"{span} km"))
    other = run("cycle", random_depot(seed, lambda span: float(span / km)), unit=unit)
    for table, field, factor in [
        ("levels", "period", km),
        ("levels", "in_shop", 1),
        ("jobs", "period", km),
        ("jobs", "own_optimum", km),
        ("jobs", "cost_rate", 1 / km),
    ]:
        assert [value * factor for value in column(other, table, field)] == close(column(plain, table, field), 1e-7)
    for field in ("utilisation", "saving", "saving_per_year"):
        assert other.summary[field] == close(plain.summary[field], 1e-7)
    assert other.warnings == plain.warnings


def test_the_order_of_jobs_changes_nothing():
    keys = random_depot(1, lambda span: f"{span} km")
    plain, turned = run("cycle", keys), run("cycle", keys | {"jobs": keys["jobs"][::-1]})
    assert turned.summary == close(plain.summary)
    assert column(turned, "jobs", "level") == column(plain, "jobs", "level")[::-1]


@pytest.mark.parametrize("fix", [{"ТО-3": "10000 km"}, "TO-3=10000 km", ["то 3 = 10 тис. км"]])
def test_fixing_a_period_gives_its_row_of_the_options(fix):
    fixed, option = run("cycle", DEPOT, fix=fix), run("cycle", DEPOT).tables["options"][0]
    assert (fixed.summary["cost_rate"], fixed.summary["saving"]) == close((option["cost_rate"], option["saving"]))
    assert column(fixed, "options", "period") == [10_000, 20_000]


def test_the_option_to_fix_wins_over_the_file(shell, write):
    path = write("depot.yaml", yaml.safe_dump(depot(("levels", 0, {"period": "20000 km"}))))
    printed = shell("cycle", path, "--fix", "ТО-3=10000 km", "--fix", "PR-1=50000 km", "-t", "levels", "-f", "csv")
    assert [line.split(",")[1:3] for line in printed.out.splitlines()[1:]] == [["ТО-3", "10000.0"], ["ПР-1", "50000.0"]]


def test_the_result_names_the_jobs_that_move_and_the_periods_that_were_fixed(shell):
    report = run("cycle", depot(("jobs", 1, {"current_level": "ТО-3"})), fix="ТО-3=10000 km")
    assert "Move wheels to ПР-1." in report.headline
    assert "fixed, not chosen, for: ТО-3." in " ".join(shell("cycle", STARTER, "--fix", "ТО-3=10000 km").out.split())


def test_a_loss_keeps_its_minus_in_a_workbook(shell):
    assert shell("cycle", STARTER, "-o", "a.xlsx").code == 0
    cells = [cell for sheet in openpyxl.load_workbook("a.xlsx") for row in sheet for cell in row]
    assert {cell.number_format for cell in cells if cell.data_type == "n" and (cell.value or 0) < 0} == {"0.00%"}


def test_a_least_reliability_is_a_limit():
    """exp(-1.5²) is the share that reaches 15 000 km."""
    report = run("cycle", depot(("jobs", 0, {"min_reliability": math.exp(-2.25)})))
    assert (column(report, "jobs", "limit")[0], column(report, "jobs", "period")[0]) == (close(15_000), 10_000)


def test_of_several_resources_the_first_to_come_holds():
    report = run("cycle", depot(("jobs", 1, {"resource": ["70000 km", "100 days"]})))
    assert column(report, "jobs", "limit")[1] == close(48_000)


def test_attention(shell, write):
    best = [("levels", 0, {"current_period": "20000 km"}), ("levels", 1, {"current_period": "60000 km"})]
    write("best.yaml", yaml.safe_dump(depot(*best)))
    write("overdue.yaml", yaml.safe_dump(depot(*best, ("jobs", 1, {"resource": "50000 km"}))))
    assert [shell("cycle", name, "--check").code for name in ("best.yaml", "overdue.yaml", ".")] == [0, 1, 1]
    overdue = run("cycle", "overdue.yaml")
    assert overdue.summary["saving"] < 0
    assert "The fleet loses" in overdue.headline
    assert "past the limit for: wheels" in overdue.headline


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (depot(("jobs", 0, {"from_level": "ПР-2"})), ['"ПР-2" is not a level', "ТО-3, ПР-1"]),
        (depot(fix={"ТО-2": "10000 km"}), ['"ТО-2" is not a level']),
        (depot(fix="15000 km"), ["a level and its period"]),
        (depot(("levels", 1, {"resource": None})), ["ПР-1", "needs its longest period"]),
        (depot(("levels", 1, {"name": "ТО-3"})), ["two levels"]),
        (depot(("levels", 1, {"current_period": "5000 km"})), ["lightest level first"]),
        (depot(("jobs", 1, {"resource": None})), ["wheels", "life law or a resource"]),
        (depot(("jobs", 1, {"min_reliability": 0.9})), ["min_reliability", "needs a life law"]),
        (depot(step="1 km"), ["limit of 20000 steps", "5 km or longer"]),
        (depot(step="40000 km"), ["ПР-1", "80 000 km"]),
        (depot(step=None, fix={"ТО-3": "12347 km"}), ["no round step"]),
        (depot(fix={"ТО-3": "15000 km"}), ["ТО-3", "no multiple of the step"]),
        (depot(fix={"ТО-3": "30000 km"}), ["ТО-3", "past its resource"]),
        (depot(fix={"ТО-3": "20000 km", "ПР-1": "50000 km"}), ["ПР-1 at 50 000 km", "would do: 40 000 km"]),
        (depot(("levels", 0, {"resource": "5000 km"})), ["resource of ТО-3", "10 000 km"]),
        (depot(("jobs", 1, {"resource": "15000 km", "from_level": "ПР-1"})), ["wheels", "ПР-1", "20 000 km"]),
        (depot(levels=[{"name": each, "resource": "1e7 km"} for each in "ABCDEFGHI"]), ["limit of 8"]),
        (depot(jobs=[{"name": "a"}] * 5001), ["limit of 5000"]),
        (depot(jobs=[]), ["jobs", "is empty"]),
        (depot(usage=None), ["usage"]),
    ],
)
def test_refusals(keys, words):
    message = refusal("cycle", keys)
    assert [each for each in words if each not in message] == [], message


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (("levels", 0, {"resource": None}), "no resource to hold it: ТО-3"),
        (("levels", 1, {"cost": 50}), "than one to the level before: ПР-1"),
        (("levels", 1, {"current_period": "45000 km"}), "no multiple of the one before: ПР-1"),
        (("levels", 1, {"current_period": None}), "have a current_period: ПР-1"),
        (("jobs", 1, {"resource": "20000 km"}), "No job begins at ПР-1"),
        (("jobs", 1, {"current_level": None}), "have a current_level: wheels"),
        (("jobs", 1, {"repair_cost": 5}), "go unused for: wheels"),
        (("jobs", 1, {"name": "filter"}), "counted each time: filter"),
        (("jobs", 0, {"repair_cost": None, "repair_time": None}), "put off as long as may be: filter"),
        (("jobs", 0, {"life": {"law": "weibull", "scale": "10 km", "shape": 2}}), "its unit for: filter"),
        (("jobs", 0, {"life": {"law": "lognormal", "median": "9000 km", "sigma": 1}}), "too good for: filter"),
        (("jobs", 0, {"min_reliability": 0.05}), "under a half for: filter"),
        (("levels", 1, {"time": "200 days"}), "over half the time"),
        (("jobs", 0, {"life": {"flow": str(SAMPLES / "flow/failures.csv")}, "count": 4}), "again for: filter"),
        (("jobs", 0, {"from_level": "ПР-1"}), "check both for: filter"),
    ],
)
def test_warnings(change, words):
    assert warned(run("cycle", depot(change)), words)


def test_a_law_from_records_is_the_one_that_fit_finds(write):
    shutil.copy(SAMPLES / "fit/lives.csv", "lives.csv")
    law = {row["parameter"]: row["value"] for row in run("fit", "lives.csv", law="weibull").tables["parameters"]}
    typed = {"law": "weibull", "scale": f"{law['scale']!r} km", "shape": law["shape"]}
    fitted = run("cycle", depot(("jobs", 0, {"life": {"fit": "lives.csv", "law": "weibull"}})))
    assert fitted.summary == close(run("cycle", depot(("jobs", 0, {"life": typed}))).summary)
    assert warned(fitted, "model: minimal-repair, for: filter")
    in_blocks = run("cycle", depot(("jobs", 0, {"life": {"fit": "lives.csv", "law": "weibull"}, "model": "block"})))
    assert not warned(in_blocks, "minimal-repair")


def test_records_keep_their_warnings_under_the_name_of_the_job(write):
    write("few.csv", "life (km)\n3000\n5000\n6000\n8000\n")
    report = run("cycle", depot(("jobs", 0, {"life": {"fit": "few.csv"}, "model": "block"})))
    assert any(warning.startswith("filter: ") for warning in report.warnings)
    assert warned(report, "the law alone, for: filter")


@pytest.mark.parametrize("name", ["a.html", "a.xlsx", "a.json", "a.csv"])
def test_every_format(shell, name):
    assert shell("cycle", STARTER, "-o", name).code == 0
    if name.endswith("xlsx"):
        text = str([list(sheet.values) for sheet in openpyxl.load_workbook(name)])
    else:
        text = Path(name).read_text("utf-8")
    assert "Wheel turning" in text


def test_the_drawing_has_todays_cycle_above_the_new_one(shell):
    assert shell("cycle", STARTER, "--plot", "cycle.svg").code == 0
    picture = Path("cycle.svg").read_text("utf-8").replace("\xa0", " ")
    assert picture.index("ПР-1: 50 000 km") < picture.index("ПР-1: 60 000 km") < picture.index("each period of ТО-3")


def test_a_crowded_cycle_has_its_beginning_drawn_again(shell, write):
    periods = {"A": 1, "B": 10, "C": 50, "D": 1000}
    levels = [{"name": name, "cost": period, "period": period} for name, period in periods.items()]
    write("long.yaml", yaml.safe_dump({"levels": levels, "jobs": [{"name": "job", "resource": 5}]}))
    assert shell("cycle", "long.yaml", "--plot", "long.svg").code == 0
    assert "Up to the first C" in Path("long.svg").read_text("utf-8")
