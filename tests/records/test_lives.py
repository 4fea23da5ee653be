import math

import pytest

from locotool import run
from tests.helpers import close, column, read_as, refusal, warned

# 100 and 200 days to a removal, and 300 days to the end of 2024-12-26.
DATED = "installed,removed\n2024-01-01,2024-04-10\n2024-01-01,2024-07-19\n2024-03-01,\n"
WITH_STATUS = "installed,removed,status\n2024-01-01,2024-04-10,failed\n2024-01-01,2024-07-19,{}\n2024-03-01,,{}\n"
END = "2024-12-26"


@pytest.fixture
def fit(write):
    return lambda text, **keys: run("fit", write("lives.csv", text), law="exponential", **keys)


@pytest.mark.parametrize(
    ("text", "to"),
    [
        (DATED, END),
        ("Дата встановлення;Дата зняття\n01.01.2024;10.04.2024\n01.01.2024;19.07.2024\n01.03.2024;-\n", "26.12.2024"),
        ("Дата установки;Дата снятия\n45292;45392\n45292;45492\n45352;\n", END),
        (DATED.replace("-", ""), "20241226"),
    ],
)
def test_a_life_is_the_days_between_two_dates(fit, text, to):
    report = fit(text, to=to)
    assert (report.unit, report.summary["mean_life"], report.summary["running"]) == ("day", close(300), 1)
    assert warned(report, "every removal counts as a failure")


@pytest.mark.parametrize(("usage", "unit", "mean"), [("400 km/day", "km", 120_000), ("16 h/day", "h", 4800)])
def test_usage_turns_days_into_running(fit, usage, unit, mean):
    report = fit(DATED, to=END, usage=usage)
    assert (report.unit, report.summary["mean_life"], warned(report, "usage")) == (unit, close(mean), False)


def test_a_month_ends_the_records_on_its_last_day(fit):
    assert fit(DATED, to="2024-12").summary["mean_life"] == close((100 + 200 + 305) / 2)


def test_a_life_is_the_run_between_two_readings(fit):
    text = "locomotive,installed (1000 km),removed (km)\n1,10,110000\n1,110,310000\n1,310,\n"
    report = fit(text, to="610000 km")
    assert (report.summary["mean_life"], warned(report, "several locomotives")) == (close(300_000), False)
    assert warned(fit(text + "2,20,\n", to="610000 km"), "several locomotives")


@pytest.mark.parametrize("word", ["planned", "running", "планова заміна"])
def test_a_part_removed_sound_counts_in_the_fit_but_not_in_the_forecast(fit, word):
    report = fit(WITH_STATUS.format(word, ""), to=END, horizon="60 days")
    found = report.summary
    assert (found["failures"], found["running"], found["removed_sound"], found["mean_life"]) == (1, 1, 1, close(600))
    assert found["expected_failures"] == close(1 - math.exp(-0.1))
    assert not warned(report, "status")


def test_the_last_day_may_stand_in_removed(fit):
    text = WITH_STATUS.format("running", "running").replace(",,", f",{END},")
    found = fit(text).summary
    assert (found["running"], found["removed_sound"], found["mean_life"]) == (1, 1, close(600))


def test_rows_with_dates_may_be_written_out():
    rows = [{"installed": "2024-01-01", "removed": "2024-04-10"}, {"installed": "2024-03-01"}]
    assert run("fit", {"lives": rows, "to": END}, law="exponential").summary["mean_life"] == close(400)


@pytest.mark.parametrize(
    ("text", "to", "words"),
    [
        (DATED, None, "lives.csv:4: removed: is blank, so the part still runs; say where the records end, as in --to"),
        (DATED, "5000 km", "must be a date"),
        (DATED, "soon", "neither a date nor a reading"),
        (DATED, "2024-02-01", "lives.csv:4: installed: is after to"),
        (DATED + "2024-05-01,2023-05-01\n", END, "lives.csv:5: removed: is before the installation"),
        (DATED + "2024-05-01,2024-05-01\n", END, "lives.csv:5: removed: a failure needs a life above zero"),
        (DATED + ",2024-05-01\n", END, "lives.csv:5: installed: is blank"),
        (WITH_STATUS.format("failed", "failed"), END, "lives.csv:4: status: says that the part failed"),
        ("installed,removed\n2024-01-01,45000\n", None, "both be dates, or both be readings"),
        ("installed,removed\n5,9\n7,\n", END, "must be a reading"),
        ("installed,taken off\n2024-01-01,2024-04-10\n", None, '--column "removed=HEADER"'),
    ],
)
def test_a_fault_in_the_dates_is_named(write, text, to, words):
    assert words in refusal("fit", write("lives.csv", text), **({"to": to} if to else {}))


def test_a_removal_after_the_end_of_the_records_is_doubted(fit):
    assert warned(fit(DATED, to="2024-06-01"), "lives.csv:3: this part was removed after to")


def test_life_and_status_win_and_the_rest_goes_unchecked(fit):
    text = "life,status,installed,removed,censored,Причина\n5,failed,?,x,maybe,#N/A\n7,running,,2020-01-01,0,\n"
    report = fit(text)
    assert (report.summary["mean_life"], column(report, "modes", "mode")) == (close(12), ["unknown"])
    assert [read_as(report)[header] for header in ("installed", "removed", "censored")] == [None] * 3


def test_beside_ages_with_no_status_the_dates_are_offered(fit):
    text = "Пробіг,Дата встановлення,Дата зняття\n900,01.01.2024,10.04.2024\n950,01.03.2024,\n"
    assert warned(fit(text), '--column "installed=Дата встановлення"')
    assert fit(text, columns={"installed": "Дата встановлення"}, to=END).summary["mean_life"] == close(400)


@pytest.mark.parametrize("header", ["suspended", "Censored"])
@pytest.mark.parametrize(("yes", "no"), [("1", "0"), ("TRUE", "FALSE"), ("так", "ні"), ("yes", "")])
def test_a_suspension_is_a_running_part(fit, header, yes, no):
    report = fit(f"serial,life,{header}\na,5,{no}\nb,7,{yes}\nc,9,{yes}\n")
    assert (report.summary["failures"], report.summary["mean_life"]) == (1, close(21))
    assert not warned(report, "lives.csv")


@pytest.mark.parametrize(("header", "columns"), [("status", {}), ("censored", {"status": "censored"})])
def test_the_hint_on_ones_and_zeros_turns_them_round(fit, header, columns):
    text = f"life,{header}\n5,0\n7,1\n9,1\n"
    report = fit(text, columns=columns)
    assert (report.summary["failures"], warned(report, f'--column "suspended={header}"')) == (2, True)
    assert fit(text, columns=columns | {"suspended": header}).summary["failures"] == 1


def test_modes_differ_by_more_than_case_and_spaces(fit):
    text = "life,status,Вид відмови,Причина\n1,f,Знос  щіток,a\n2,f,знос щіток,b\n3,f,,c\n4,s,пробій,d\n"
    report = fit(text)
    assert [(row["mode"], row["failures"]) for row in report.tables["modes"]] == [("Знос щіток", 2), ("unknown", 1)]
    assert fit(text, mode="ЗНОС щіток").summary["mean_life"] == close(5)
    assert fit(text, mode="не вказано", lang="uk").summary["mean_life"] == close(10)


def test_spares_reads_dates_as_it_reads_ages(write):
    write("dated.csv", WITH_STATUS.format("planned", ""))
    write("ages.csv", "life (days),status\n100,failed\n200,planned\n300,running\n")
    dated, ages = (
        {"horizon": "2 years", "parts": [{"part": "a", "lives": name, "law": "exponential"}]}
        for name in ("dated.csv", "ages.csv")
    )
    assert run("spares", dated, to=END).tables["parts"] == run("spares", ages).tables["parts"]
    assert "no part names one" in refusal(
        "spares", {"horizon": "1 year", "parts": [{"part": "a", "demand": "1 /year"}]}, to=END
    )


def test_with_no_status_the_cause_tells_a_planned_replacement(fit):
    text = (
        "installed,removed,Причина зняття\n2024-01-01,2024-04-10,течія\n2024-01-01,2024-07-19,Планова заміна\n"
        "2024-01-01,2024-04-10,за пробігом\n2024-03-01,в роботі,\n"
    )
    report = fit(text, to=END)
    assert (report.summary["mean_life"], warned(report, '--word "MODE=planned"')) == (close(350), True)
    found = fit(text, to=END, words={"за пробігом": "planned"}).summary
    assert (found["mean_life"], found["removed_sound"], found["running"]) == (close(700), 2, 1)


DAY_NUMBERS = "installed,removed,status\n45292,45392,failed\n45292,45492,failed\n"


def test_a_spreadsheets_day_numbers_are_not_silently_readings(fit):
    assert warned(fit(DAY_NUMBERS, unit="km"), "may be a spreadsheet's dates (45292 is 2024-01-01)")
    as_dates = fit(DAY_NUMBERS, to=END, usage="400 km/day")
    assert as_dates.summary["mean_life"] == close(150 * 400)
    assert not warned(as_dates, "spreadsheet") and not warned(as_dates, "not needed")
    assert not warned(fit(DAY_NUMBERS.replace("installed,removed", "installed (h),removed (h)")), "spreadsheet")


@pytest.mark.parametrize(
    ("rows", "mean"), [("45292,45392\n2024-01-01,2024-07-19\n", 150), ("01.2023,03.2023\n10.2023,12.2023\n", 60.5)]
)
def test_dates_that_begin_like_numbers_are_dates(fit, rows, mean):
    assert fit("installed,removed\n" + rows, usage="1 km/day").summary["mean_life"] == close(mean, 0.01)


def test_bare_years_are_doubted(fit):
    assert warned(fit("installed,removed\n2019,2023\n2018,2024\n"), "may be years")


@pytest.mark.parametrize(("row", "to"), [("1924-01-01,2024-05-01\n", END), ("", "2124-12-26")])
def test_a_mistyped_year_is_doubted(fit, row, to):
    assert warned(fit(DATED + row, to=to), "Check the years")


def test_the_date_of_failure_stands_for_the_removal(fit):
    assert fit(DATED.replace("removed", "Дата відмови"), to=END).summary["mean_life"] == close(300)
