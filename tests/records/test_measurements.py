import random
from datetime import date, timedelta

import pytest

import locotool
from tests.helpers import answer, close, reasons, refusal, warned
from tests.wheels import LEFT, as_csv, by_item, flanges, wear_of

BOTH = {"flange": 25, "tread": 6.5}


def day(at):
    return date(2025, 1, 1) + timedelta(at // 500)


def test_the_order_of_rows_and_a_repeated_row_do_not_matter(write):
    rows = flanges()
    shuffled = wear_of(write, random.Random(1).sample([*rows, rows[5]], len(rows) + 1))
    assert by_item(shuffled, "remaining") == close(by_item(wear_of(write, rows), "remaining"))
    assert reasons(shuffled)["repeated"] == 1


@pytest.mark.parametrize("header", ["Колісна пара;Пробіг, км;Замір", "Колесная пара;Пробег, км;Значение"])
def test_a_depot_s_headers_and_decimal_commas(write, header):
    lines = [header, *(f"{item};{at};{value}".replace(".", ",") for item, at, value in flanges())]
    report = locotool.run("wear", write("depot.csv", "\n".join(lines), "cp1251"), limit=25)
    assert answer(report) == answer(wear_of(write, flanges()))


def test_locomotive_section_and_side_name_the_item(write):
    places = {"A": ("0451", "", "L"), "B": ("0451", "", "R"), "C": ("0617", "1", "L"), "D": ("0617", "2", "L")}
    rows = [(3, at, value, *places[item]) for item, at, value in flanges()]
    report = wear_of(write, rows, "item,at (km),value,locomotive,section,side")
    named = {"0451/3/L": LEFT["A"], "0451/3/R": LEFT["B"], "0617/1/3/L": LEFT["C"], "0617/2/3/L": LEFT["D"]}
    assert by_item(report, "remaining") == close(named, 0.02)


def test_two_wheels_under_one_name_are_pointed_out(write):
    rows = [("AABB"["ABCD".index(item)], at, value) for item, at, value in flanges()]
    assert warned(wear_of(write, rows), "several readings at one running")


def test_dates_stand_for_running(write):
    rows = [(item, day(at), value) for item, at, value in flanges()]
    assert by_item(wear_of(write, rows, "item,date,value"), "remaining")["B"] == close(80, 0.02)
    report = wear_of(write, rows, "item,date,value", horizon="50000 km", usage="500 km/day")
    assert by_item(report, "remaining") == close(LEFT, 0.02)
    assert by_item(report, "date")["A"] == "2025-08-29"


def test_parameters_side_by_side_or_one_under_another(write):
    wide = [(item, at, value, round((33 - value) / 2, 3)) for item, at, value in flanges()]
    long = [(item, at, *pair) for item, at, *values in wide for pair in zip(("Гребінь", "Прокат"), values, strict=True)]
    report = wear_of(write, wide, "item,at (km),flange,tread", limit=BOTH)
    assert answer(wear_of(write, wide, "item,at (km),Товщина гребеня (мм),Прокат", limit=BOTH)) == answer(report)
    assert answer(wear_of(write, long, "item,at (km),parameter,value", limit=BOTH)) == answer(report)
    left = {row["parameter"]: row["remaining"] for row in report.tables["items"] if row["item"] == "B"}
    assert left == close({"flange": 40_000, "tread": 140_000}, 0.02)
    assert (report.summary["items"], report.summary["mean_rate"]) == (4, None)
    assert "none for Прокат" in refusal("wear", "wear.csv", limit={"flange": 25})


@pytest.mark.parametrize(
    "turning",
    [
        [("B", 130_000, 33, "обточка")],
        [("B", 120_000, 33, "renewed")],
        [("B", 125_000, "", "замена"), ("B", 130_000, 33)],
    ],
)
def test_ways_to_mark_a_renewal(write, turning):
    report = wear_of(write, turning + flanges())
    assert (by_item(report, "measurements")["B"], report.summary["renewals"], list(report.warnings)) == (1, 1, [])
    assert by_item(report, "remaining")["B"] == close(8 / 3.5e-5, 0.05)


def test_a_renewal_with_no_reading_after_it_changes_nothing_and_says_so(write):
    report = wear_of(write, [*flanges(), ("B", 125_000, "", "renewed")])
    assert by_item(report, "remaining") == close(LEFT, 0.02)
    assert warned(report, "wear.csv:54: B has no reading")


def test_running_counted_from_each_turning_needs_the_mark(write):
    header, rows = "item,at (km),value,date,event", [(*row, day(row[1])) for row in flanges()]
    again = [("B", 0, 33, day(130_000), "renewed"), ("B", 10_000, 32.5, day(140_000))]
    report = wear_of(write, again + rows, header)
    assert (by_item(report, "value")["B"], by_item(report, "measurements")["B"]) == (32.5, 2)
    message = refusal("wear", write("slip.csv", as_csv([again[0][:4], *rows], header)), limit=25)
    assert message.startswith("slip.csv:2: at") and "earlier date, at slip.csv:" in message


@pytest.mark.parametrize(
    ("row", "words"),
    [
        (("A", 5000, ""), "is blank"),
        (("A", "", 30), "is blank"),
        (("A", -1, 30), "-1"),
        (("A", 5, 30, "oiled"), "--word"),
    ],
)
def test_a_faulty_row_is_refused_with_its_line(write, row, words):
    message = refusal("wear", write("bad.csv", as_csv([row, *flanges()])), limit=25)
    assert message.startswith("bad.csv:2:") and words in message


@pytest.mark.parametrize(("header", "unit"), [("Замір", " мм"), ("Замір, мм", "mm"), ("Замір (см)", " см")])
def test_a_cell_may_repeat_the_unit(write, header, unit):
    rows = (f"{item};{at};{value}{unit * (at > 0)}".replace(".", ",") for item, at, value in flanges())
    report = locotool.run("wear", write("mm.csv", "\n".join([f"№ кол. пари;Пробіг, км;{header}", *rows])), limit=25)
    assert answer(report) == answer(wear_of(write, flanges()))


@pytest.mark.parametrize(("header", "cell"), [("value", "2.7 cm"), ("value (cm)", "27 mm")])
def test_a_cell_in_another_unit_is_refused(write, header, cell):
    path = write("mixed.csv", as_csv([("E", 0, cell), *flanges()], f"item,at (km),{header}"))
    assert refusal("wear", path, limit=25).startswith("mixed.csv:2: value")


def test_exports_that_overlap_count_once_with_no_warning(write):
    report = wear_of(write, flanges() + flanges()[:9])
    assert (reasons(report)["repeated"], list(report.warnings)) == (9, [])
    assert by_item(report, "remaining") == close(by_item(wear_of(write, flanges()), "remaining"))


def test_a_limit_finds_its_usual_column_in_any_language(write):
    report = wear_of(write, flanges(), "item,at (km),Толщина гребня", limit={"гребінь": 25})
    assert by_item(report, "remaining") == close(LEFT, 0.01)


def test_the_other_side_is_not_left_unjudged_in_silence(write):
    rows, header = [(*row, row[2] - 2) for row in flanges()], "item,at (km),Гребінь лівий (мм),Гребінь правий (мм)"
    assert '--limit "HEADER=25"' in refusal("wear", write("sides.csv", as_csv(rows, header)), limit={"flange": 25})
    assert warned(wear_of(write, rows, header, limit={"Гребінь лівий": 25}), '--limit "Гребінь правий (мм)=NUMBER"')
    both = wear_of(write, rows, header, limit={"Гребінь лівий": 25, "Гребінь правий (мм)": 25})
    assert (both.summary["past_limit"], list(both.warnings)) == (1, [])
