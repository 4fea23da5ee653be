from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import locotool
from tests.helpers import SAMPLES, close, column, refusal, warned
from tests.wheels import LEFT, RATES, as_csv, by_item, flanges, wear_of

HORIZON = "50000 km"


def test_straight_lines_give_the_answers_worked_by_hand(write):
    report = wear_of(write, flanges(), horizon=HORIZON)
    assert column(report, "items", "item") == ["B", "C", "A", "D"]
    assert by_item(report, "remaining") == close(LEFT, 0.01)
    assert by_item(report, "rate") == close({item: -rate for item, rate in RATES.items()}, 0.01)
    assert by_item(report, "forecast_value") == close({item: 33 - 170_000 * RATES[item] for item in RATES}, 0.002)
    assert all(row["worst_value"] < row["forecast_value"] for row in report.tables["items"])
    assert column(report, "items", "due") == [True, False, False, False]
    assert [report.summary[key] for key in ("past_limit", "due", "expected_due")] == close([0, 1, 1], 1e-3)
    assert report.headline.startswith("Due within 50 000 km: B.") and not report.warnings


def test_neither_the_direction_nor_the_units_matter(write):
    rising = [(item, at / 1000, round(1000 * (33 - value))) for item, at, value in flanges()]
    report = wear_of(write, rising, "item,at (1000 km),value", limit=8000, unit="km")
    plain = wear_of(write, flanges())
    assert by_item(report, "remaining_safe") == close(by_item(plain, "remaining_safe"), 1e-6)


def test_one_reading_leans_on_the_fleet(write):
    row = next(row for row in wear_of(write, [*flanges(), ("F", 0, 28.5)]).tables["items"] if row["item"] == "F")
    assert row["remaining"] == close(3.5 / 3.5e-5, 0.05)
    assert row["remaining_safe"] < 0.7 * row["remaining"]


def test_an_unmarked_turning_is_found_and_counted(write):
    report = wear_of(write, [*flanges(), *(("B", 130_000 + 10_000 * step, 32 - 0.3 * step) for step in range(4))])
    assert (report.summary["renewals"], report.summary["renewals_found"], list(report.warnings)) == (1, 1, [])
    assert by_item(report, "measurements")["B"] == 4
    assert by_item(report, "remaining")["B"] == close(6.1 / 3e-5, 0.04)


@pytest.mark.parametrize("value", [3.18, 24, 35, 318])
def test_a_wild_reading_is_left_out_with_its_line(write, value):
    report = wear_of(write, [("C", 35_000, value), *flanges()])
    assert warned(report, f"wear.csv:2: {value} for C") and report.summary["renewals"] == 0
    assert by_item(report, "remaining") == close(LEFT, 0.02)


@pytest.mark.parametrize(
    ("readings", "left"),
    [([33], 30_000), ([265], 30_000), ([24.9], 0), ([2.65], 0), ([24, 33], 0)],
    ids=str,
)
def test_a_doubtful_last_reading_is_read_the_worse_way(write, readings, left):
    last = [("B", 130_000 + 10_000 * step, value) for step, value in enumerate(readings)]
    report = wear_of(write, flanges() + last, horizon=HORIZON)
    assert by_item(report, "remaining")["B"] == close(left, 0.03)
    assert by_item(report, "due")["B"] and by_item(report, "doubtful")["B"]
    assert warned(report, "Measure it again") and report.headline.endswith("Measure again: B.")
    assert (report.summary["past_limit"], report.summary["renewals"]) == (int(left == 0), 0)


def test_a_lost_decimal_point_does_not_flatten_the_chart(shell, write):
    shell("wear", write("wear.csv", as_csv([*flanges(), ("B", 130_000, 265)])), "--limit", "25", "--plot", "wear.svg")
    drawn = Path("wear.svg").read_text(encoding="utf-8")
    assert " 30 -->" in drawn and " 250 -->" not in drawn  # each label of the axis has a comment


def test_a_zero_too_many_in_the_running_does_not_slow_the_item(write):
    report = wear_of(write, [("B", 1_300_000, 26.5), *flanges()])
    assert by_item(report, "remaining")["B"] == close(30_000, 0.03)
    assert warned(report, "wear.csv:2: 26.5 for B shows far too little wear")


def test_a_lone_reading_that_is_too_good_is_doubted(write):
    assert by_item(wear_of(write, [*flanges(), ("F", 0, 265)]), "doubtful") == dict.fromkeys("ABCD", False) | {
        "F": True
    }


@settings(max_examples=40)
@given(st.lists(st.sampled_from([0, 20, 24.5, 25, 26, 30, 33, 250]), max_size=5), st.sampled_from([0, 24.9, 25]))
def test_whatever_came_before_a_last_reading_past_the_limit_stands(before, last):
    own = [("X", 10_000 * step, value) for step, value in enumerate([*before, last])]
    rows = [dict(zip(("item", "at", "value"), row, strict=True)) for row in flanges() + own]
    first = locotool.run("wear", {"measurements": rows, "limit": 25, "horizon": 1000}).tables["items"][0]
    assert [first[key] for key in ("item", "value", "remaining", "chance", "due")] == ["X", last, 0, 1, True]


def test_one_wheel_that_is_worn_out_throughout_is_not_taken_to_rise_to_its_limit(write):
    rows = [("A", 10_000 * step, round(24.8 - 0.1 * step + 0.05 * (step % 2), 2)) for step in range(12)]
    assert "those items are worn out" in refusal("wear", write("worn.csv", as_csv(rows)), limit=25)


def test_a_few_noisy_readings_do_not_turn_the_direction_round(write):
    rows = [("A", 0, 24.8), ("B", 0, 29.7), ("B", 10_000, 30.5), ("C", 0, 26.9), ("C", 10_000, 26.4)]
    assert '"new: 33"' in refusal("wear", write("few.csv", as_csv(rows)), limit=25)
    assert wear_of(write, rows, new=33).headline.startswith("At or past the limit: A.")


@pytest.mark.parametrize(
    "readings",
    [
        {"A": [31, 33, 0], "B": [28.5, 33]},
        {"A": [0, 29.5], "B": [0]},
        {"A": [0, 24], "B": [24.5]},
        {"A": [0, 30], "B": [24.5, 24.6], "C": [31]},
        {"A": [24, 24, 24]},
        {"A": [24, 24.5, 24, 24.5, 24], "B": [24.5] * 5, "C": [30] * 5},
    ],
    ids=str,
)
def test_a_direction_in_doubt_is_refused_until_new_settles_it(write, readings):
    rows = [(item, 10_000 * step, value) for item in readings for step, value in enumerate(readings[item], 1)]
    assert "--new 33" in refusal("wear", write("few.csv", as_csv(rows)), limit=25)
    rows += [(item, 0, 33) for item in "YZ"]
    left = by_item(wear_of(write, rows, new=33), "remaining")
    assert all(left[item] == 0 for item, values in readings.items() if values[-1] <= 25)


def test_treads_that_start_at_zero_need_no_new(write):
    rows = [row for item, value in zip("ABC", (3, 5, 8), strict=True) for row in ((item, 0, 0), (item, 1e5, value))]
    report = wear_of(write, rows, limit=7)
    assert report.headline.startswith("At or past the limit: C.") and warned(report, "above 7 were taken as worn")


def test_a_risk_that_lost_its_percent_sign_is_pointed_out(write):
    assert warned(wear_of(write, flanges(), risk=0.5), "write 0.005")


def test_equal_readings_say_that_they_show_no_wear(write):
    report = wear_of(write, [(item, at, 30) for item, at, _ in flanges()], horizon=HORIZON)
    assert warned(report, "no clear wear") and (report.summary["due"], report.summary["life_median"]) == (0, None)


def test_wear_that_speeds_up_is_not_steady(write):
    rows = [(item, at, round(value - (at / 1e5) ** 2, 2)) for item, at, value in flanges()]
    assert warned(wear_of(write, rows), "not steady: it speeds up")


def test_the_backtest_changes_no_other_result(write):
    rows = [*flanges(), ("A", 130_000, 28.5), ("F", 0, 30)]
    plain, tried = wear_of(write, rows), wear_of(write, rows, backtest=True)
    assert (tried.summary["backtest_items"], tried.summary["backtest_beyond"]) == (4, 0.25)
    assert tried.tables["items"] == plain.tables["items"]


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({}, "--limit 25"),
        ({"limit": 40}, "nearly all are below the limit of 40"),
        ({"limit": [25, 7]}, "one for each parameter"),
        ({"limit": {"flange": 25, "tread": 7}}, "no parameter column"),
        ({"limit": 25, "new": 20}, "already past the limit"),
        ({"limit": 25, "new": {"flange": 33}}, "like limit"),
    ],
)
def test_a_limit_that_cannot_be_right_is_refused(write, keys, words):
    assert words in refusal("wear", write("wear.csv", as_csv(flanges())), **keys)


def test_single_readings_alone_are_refused(write):
    assert "two measurements" in refusal("wear", write("few.csv", as_csv(flanges()[::13])), limit=25)


@pytest.mark.parametrize(
    ("options", "code"),
    [(["--limit", "25"], 0), (["--limit", "27.5"], 1), (["--limit", "25", "--horizon", HORIZON], 1)],
)
def test_attention(shell, write, options, code):
    assert shell("wear", write("wear.csv", as_csv(flanges())), *options, "--check").code == code


def test_one_limit_on_the_command_line_keeps_the_others(shell):
    printed = shell("wear", SAMPLES / "wear/wheelsets.yaml", "--limit", "flange=26", "-f", "csv")
    assert ",tread," in printed.out and ",flange," in printed.out
    assert printed.out != shell("wear", SAMPLES / "wear/wheelsets.yaml", "-f", "csv").out
