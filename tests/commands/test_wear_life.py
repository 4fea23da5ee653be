import numpy as np
import yaml

import locotool
from tests.core.wear_fleets import RATE, simulated
from tests.helpers import close, refusal
from tests.wheels import as_csv, flanges


def survival(life, mission="170000 km"):
    return locotool.run("reliability", {"mission": mission, "elements": {"wheel": {"life": life}}}).summary[
        "reliability"
    ]


def test_the_law_gives_the_share_of_simulated_wheels_that_last(write):
    readings = simulated(500).readings
    rows = zip(readings.item, readings.at.round(), (25 - readings.wear).round(2), strict=True)
    life = {"wear": write("wear.csv", as_csv(rows)), "limit": 25, "new": 33}
    rates = RATE * np.random.default_rng(3).lognormal(-0.03, 0.25, 50_000)
    assert survival(life) == close(np.mean(rates * 170_000 < 8), abs=0.05)


def test_the_line_to_paste_is_the_same_law(shell, write):
    path = write("wear.csv", as_csv(flanges()))
    pasted = yaml.safe_load(shell("wear", path, "--limit", "25").out.splitlines()[-1])["life"]
    assert survival(pasted) == close(survival({"wear": path, "limit": 25}), 1e-4)
    costs = {"service_cost": 1, "repair_cost": 5}
    periods = [
        locotool.run("cost-period", {"life": life, **costs}).summary["optimal_period"]
        for life in (pasted, {"wear": path, "limit": 25})
    ]
    assert periods[0] == close(periods[1], 1e-3)


def test_new_is_needed_where_no_reading_is_of_a_new_item(shell, write):
    path = write("wear.csv", as_csv([row for row in flanges() if row[1]]))
    wheel = {"life": {"wear": path, "limit": 25}}
    assert '"new: 33"' in refusal("reliability", {"mission": "1000 km", "elements": {"wheel": wheel}})
    assert "life:" not in shell("wear", path, "--limit", "25").out
    assert locotool.run("wear", path, limit=25, new=33).summary["life_median"] == close(8 / 3.5e-5, 0.03)
