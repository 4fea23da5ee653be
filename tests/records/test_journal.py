from datetime import date, timedelta

import numpy as np
import pytest

from locotool import run
from tests.helpers import close, column, refusal, warned


def table(*rows):
    return "\n".join(rows) + "\n"


def day(number):
    return date(2024, 1, 1) + timedelta(number)


def test_the_depots_words_for_events(write):
    failures = ["Неплановий ремонт", "неплановый ремонт", "НР", "HP"]
    services = ["ТО-1", "TO5", "то 3", "ПР-2", "TP3", "ТР-1", "СР", "CP", "КР", "KP-2", "Поточний ремонт ПР-1"]
    log = write(
        "log.csv", table("locomotive;at;event", *(f"a;{at};{word}" for at, word in enumerate(failures + services, 1)))
    )
    assert run("flow", log).summary["failures"] == len(failures)


def test_the_series_joins_the_name_only_where_a_number_has_two(write):
    rows = ["Дата;Серія;Номер", "01.01.2025;2ТЕ116;1021", "01.02.2025;ЧМЕ3;7"]
    assert sorted(column(run("flow", write("log.csv", table(*rows))), "locomotives", "locomotive")) == ["1021", "7"]
    log = write("log.csv", table(*rows, "03.02.2025;ЧМЕ3;1021"))
    runs = ["locomotive,2025-01,2025-02", "2ТЕ116-1021,10,10", "7,20,20", "ЧМЕ3-1021,30,30"]
    report = run("flow", log, running=write("running.csv", table(*runs)), unit="km")
    exposure = {row["locomotive"]: row["exposure"] for row in report.tables["locomotives"]}
    assert exposure == {"2ТЕ116-1021": 20, "ЧМЕ3-7": 40, "ЧМЕ3-1021": 60}
    roster = write("roster.csv", table("locomotive", "1021"))
    assert 'roster.csv:2: locomotive: "1021" could be any of' in refusal("flow", log, roster=roster)


def test_a_plain_number_with_no_series_is_not_taken_for_the_locomotive(write):
    assert "number of a document" in refusal("flow", write("log.csv", table("Дата;Номер", "01.01.2025;17")))


def test_the_unit_of_a_duration_is_no_locomotive(write):
    log = write("log.csv", table("Equipment;Date;Breakdown dur.;Unit", "a1;2025-01-01;2;H", "a2;2025-02-01;30;MIN"))
    assert run("flow", log).summary["locomotives"] == 2


@pytest.mark.parametrize(
    ("names", "words"),
    [
        (["2ТЕ116-1", "2ТЭ116-1"], "spell them alike"),
        (["1021", "1 021"], "spell them alike"),
        (["1021А", "1021Б"], "sections"),
        (["451", "0", "0", "0"], '--except "locomotive=0"'),
        (["451", "?", "?", "?"], '--except "locomotive=?"'),
    ],
)
def test_doubtful_names(write, names, words):
    log = write("log.csv", table("locomotive,at", *(f"{name},{at}" for at, name in enumerate(names, 1))))
    assert warned(run("flow", log), words)


def test_downtime_with_no_unit_points_to_the_header(write):
    log = write("log.csv", table("Локомотив;Дата;Простій", "a;01.01.2025;3", "a;01.02.2025;4"))
    assert 'head the column "downtime (h)"' in refusal("flow", log)


def test_storage_is_neither_exposure_nor_age(write):
    failures = [f"a,{day(10)},failure", f"a,{day(230)},failure"]
    bounds = [f"a,{day(at)},{event}" for at, event in [(300, "end"), (200, "start"), (100, "end"), (0, "start")]]
    by_rows = run("flow", write("log.csv", table("locomotive,date,event", *failures, *bounds)))
    assert (by_rows.summary["exposure"], column(by_rows, "leading", "at")) == (200, [10, 130])
    roster = write("roster.csv", table("locomotive,start,end", f"a,{day(0)},{day(100)}", f"a,{day(200)},{day(300)}"))
    assert (
        run("flow", write("f.csv", table("locomotive,date,event", *failures)), roster=roster).summary == by_rows.summary
    )
    assert run("flow", "log.csv", by="year").summary["exposure"] == 202
    stored = write("stored.csv", table("locomotive,date,event", *bounds, f"a,{day(150)},failure"))
    assert "stored.csv:6: date: this failure at 2024-05-30 is outside" in refusal("flow", stored)


@pytest.mark.parametrize(
    ("marks", "exposure"),
    [
        ("end 10, start 20", 90),  # the log's own first and last day close them
        ("start 0, end 10, start 10, end 100", 100),
        ("start 0, end 0, start 50", 50),
    ],
)
def test_starts_and_ends_in_turn(write, marks, exposure):
    rows = [f"a,{day(int(mark.split()[1]))},{mark.split()[0]}" for mark in marks.split(", ")]
    log = write("log.csv", table("locomotive,date,event", *rows, f"a,{day(0)},failure", f"a,{day(100)},failure"))
    assert run("flow", log).summary["exposure"] == exposure


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (["a,0,50", "a,40,90"], "already has the start 0"),
        (["a,0,50", "a,0,50"], "listed twice"),
        (["a,50,0"], "backwards"),
    ],
)
def test_windows_that_cannot_be(write, rows, words):
    roster = write("roster.csv", table("locomotive,start,end", *rows))
    assert words in refusal("flow", write("log.csv", table("locomotive,at", "a,45")), roster=roster)


def test_unread_columns_of_a_roster_are_named(write):
    roster = write("roster.csv", table("Локомотив;Введено", "a;01.01.2020"))
    log = write("log.csv", table("locomotive,date", "a,2025-01-01", "a,2025-03-01"))
    assert warned(run("flow", log, roster=roster), 'not read: "Введено"')


def readings(write, changed):
    """Three locomotives that fail every 20 000 km, with the readings of the last one changed."""
    sound = np.arange(1, 12) * 20_000
    rows = [
        f"{name},{day(50 * step)},{at},{'end' if step == 10 else 'failure'}"
        for name, own in (("A", sound), ("B", sound), ("C", changed(sound)))
        for step, at in enumerate(own)
    ]
    return write("log.csv", table("locomotive,date,odometer (km),event", *rows))


def test_sound_readings_get_no_warning(write):
    assert run("flow", readings(write, lambda at: at)).warnings == []


@pytest.mark.parametrize(
    ("changed", "words"),
    [
        (
            lambda at: np.where(at == at[-1], 10 * at, at),
            '"C" leaps from 200000 (log.csv:33, 2025-03-26) to 2200000 (log.csv:34',
        ),
        (lambda at: np.where(at == at[5], at // 10, at), "A digit or a date is likely mistyped"),
        (lambda at: np.where(at > at[3], at - at[3], at), "Its meter was likely replaced"),
        (lambda at: at + 900_000, "no start is given, for C."),
    ],
)
def test_doubtful_readings(write, changed, words):
    [warning] = run("flow", readings(write, changed)).warnings
    assert words in warning


def test_a_failure_beyond_the_end_is_told_with_its_likely_cause(write):
    assert "digit is likely mistyped" in refusal("flow", readings(write, lambda at: np.where(at == at[5], 10 * at, at)))


def test_mileage_since_the_last_repair_is_refused_and_never_suggested(write):
    rows = [f"a;{day(50 * step)};{at}" for step, at in enumerate([9000, 4000, 12000, 3000, 8000])]
    log = write("log.csv", table("Локомотив;Дата;Пробіг, км", *rows))
    assert 'log.csv:3: at (Пробіг, км): the reading of "a" falls' in refusal("flow", log)
    assert run("flow", log, by="month").summary["exposure"] == 201
    assert not warned(run("flow", write("log.csv", table("Локомотив;Дата;Пробіг після ремонту, км", *rows))), "at=")


def steady(name, days):
    return [f"{name},{day(each)}" for each in days]


def test_a_locomotive_that_came_late_or_left_early_is_named(write):
    rows = [*steady("a", range(0, 400, 10)), *steady("b", range(200, 400, 10)), *steady("c", range(0, 200, 10))]
    report = run("flow", write("log.csv", table("locomotive,date", *rows)))
    assert warned(report, "before the first row of b. If they came later, the rate is understated")
    assert warned(report, "after the last row of c.")


def test_a_mistyped_year_is_named(write):
    log = write("log.csv", table("locomotive,date", "a,2042-03-01", *steady("a", range(0, 400, 10))))
    assert warned(run("flow", log), "log.csv:2: 2042-03-01 lies far")


def test_a_mileage_sheet_longer_than_the_log_is_warned_of(write):
    log = write("log.csv", table("locomotive,date", *steady("a", range(0, 60, 5))))
    running = write(
        "running.csv", table("locomotive,date,run (km)", *(f"a,2024-{month:02},900" for month in range(1, 13)))
    )
    assert warned(run("flow", log, running=running), "the rate is understated")
    assert not warned(run("flow", log, running=running, to="2024-02"), "the rate is understated")


def test_a_filter_that_misses_the_mileage_sheet_is_warned_of(write):
    rows = [f"{row},{depot}" for name, depot in ("aW", "bE") for row in steady(name, range(0, 30, 3))]
    log = write("log.csv", table("locomotive,date,depot", *rows))
    running = write("running.csv", table("locomotive,date,run (km)", "a,2024-01,900", "b,2024-01,900"))
    assert warned(run("flow", log, running=running, where={"depot": "W"}), "The running of b counts")
    assert warned(run("flow", log, where={"depot": "W"}), "no row left by where and except")


def test_an_old_locomotive_of_a_wearing_fleet_is_no_outlier(write):
    rows = []
    for each, end in enumerate([*[400] * 12, 1000]):
        rows += [f"L{each},{end},end", *(f"L{each},{100 * (n + 0.5) ** 0.5},failure" for n in range(end**2 // 100**2))]
    report = run("flow", write("log.csv", table("locomotive,at,event", *rows)))
    oldest = next(row for row in report.tables["locomotives"] if row["locomotive"] == "L12")
    assert (report.summary["outliers"], oldest["expected_for_age"]) == (0, close(100, 0.02))
    assert oldest["expected"] < 60


@pytest.mark.parametrize(("others", "named"), [(1, True), (30, False)])
def test_a_worsening_subsystem_allows_for_the_number_compared(write, others, named):
    even = [f"a,{at},failure,s{each}" for each in range(others) for at in range(25, 1000, 50)]
    pump = [f"a,{at},failure,pump" for at in (700, 750, 800, 850, 900)]
    report = run("flow", write("log.csv", table("locomotive,at,event,subsystem", *even, *pump, "a,1000,end,")))
    assert report.summary["trend"] == "none"
    assert (report.attention, "growing in: pump" in report.headline) == (named, named)


def test_a_missing_event_column_is_told_once_for_all_files(write):
    for month, header in enumerate(["Route", "Route", "Line"], 1):
        write(f"log{month}.csv", table(f"locomotive,date,{header}", f"a,2025-0{month}-01,7"))
    (warning,) = [each for each in run("flow", {"log": "log?.csv"}).warnings if "no event column" in each]
    assert "log1.csv and 2 more has no event column" in warning
    assert '"Route", "Line".' in warning


@pytest.mark.parametrize(
    ("kinds", "keys", "failures", "is_doubted"),
    [
        (["НР", "ТО-3", "ПР-1"], {}, 1, False),
        (["заміна", "ТО-3", "заміна"], {}, 3, True),
        (["заміна", "ТО-3", "заміна"], {"words": {"заміна": "failure"}}, 2, False),
        (["ТО-3", "ТО-3", "ПР-1"], {"columns": {"event": "Вид ремонту"}}, 0, False),
    ],
)
def test_the_kind_of_repair_is_the_event_where_it_names_a_failure(write, kinds, keys, failures, is_doubted):
    rows = [f"a;{day(number)};{kind}" for number, kind in enumerate(kinds)]
    report = run("flow", write("log.csv", table("Локомотив;Дата;Вид ремонту", *rows)), **keys)
    assert (report.summary["failures"], bool(warned(report, "event=Вид ремонту"))) == (failures, is_doubted)
