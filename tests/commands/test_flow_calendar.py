from datetime import date, timedelta

import numpy as np
import openpyxl
import pytest

from locotool import run
from tests.helpers import SAMPLES, close, column, reasons, refusal, warned

LOG = """Дата;Локомотив;Вузол;Причина;Простій, год
10.01.2025;1;дизель;знос;20
31.01.2025 23:00;2;гальма;знос;3
01.02.2025;1;гальма;;4
15.03.2025;2;гальма;брак;1
"""
RUNNING = """Локомотив;Місяць;Пробіг, км
1;01.2025;3100
1;02.2025;2800
2;01.2025;6200
2;03.2025;3100
3;03.2025;1000
"""


@pytest.fixture
def books(write):
    write("log.csv", LOG)
    write("running.csv", RUNNING)


def flow(start=None, **keys):
    return run("flow", "log.csv", **keys, **({"from": start} if start else {}))


def test_rates_by_month_on_the_real_mileage(books):
    report = flow(running="running.csv", by="month")
    assert (report.unit, report.summary["locomotives"], report.summary["exposure"]) == ("km", 3, 16200)
    rows = [(row["period"], row["failures"], row["exposure"], row["downtime"]) for row in report.tables["periods"]]
    assert rows == [("2025-01", 2, 9300, 23), ("2025-02", 1, 2800, 4), ("2025-03", 1, 4100, 1)]
    assert column(report, "comparison", "group") == ["earlier", "2025-03"]
    assert column(flow(running="running.csv", by="quarter"), "periods", "period") == ["2025-Q1"]
    # A failure with no time of day falls at noon.
    assert column(report, "leading", "at")[0] == close(950)


@pytest.mark.parametrize(
    ("sheet", "keys"),
    [
        ("Локомотив;01.2025;02.2025;03.2025;Разом|1;3100;2800;;5900|2;6200;-;3100;9300", {"unit": "km"}),
        ("Локомотив;01.2025, км;02.2025, км;03.2025, км|1;3100;2800;|2;6200;0;3100", {}),
        ("Локомотив;Пробіг, тис. км;;|;Січень 2025;Лютий 2025;Березень 2025|1;3,1;2,8;|2;6,2;;3,1", {}),
        ("Локомотив;Рік;Місяць;Пробіг, км|1;2025;1;3100|1;2025;лютий;2800|2;2025;1;6200|2;2025;3;3100", {}),
        ("loco,date,run (km)|1,2025-01-15,1000|1,2025-01-31,2100|1,2025-02-28,2800|2,2025-01,6200|2,2025-03,3100", {}),
    ],
)
def test_the_layout_of_the_mileage_sheet_does_not_matter(books, write, sheet, keys):
    report = flow(running=write("sheet.csv", sheet.replace("|", "\n")), by="month", **keys)
    assert (report.unit, column(report, "periods", "exposure")) == ("km", close([9300, 2800, 3100]))
    assert not warned(report, "sheet.csv")


def test_a_stretch_takes_in_both_of_its_ends(books):
    report = flow("10.01.2025", to="01.02.2025", running="running.csv")
    assert (report.summary["failures"], report.summary["exposure"]) == (3, close(22 * 300 + 100))
    assert reasons(report, "log") == {"used": 3, "outside_the_span": 1}
    in_days = flow("2025-02", to="2025-02").summary
    assert (in_days["locomotives"], in_days["failures"], in_days["exposure"]) == (2, 1, 56)
    year = flow(2025, to=2025)
    assert year.summary["exposure"] == 730
    assert warned(year, "has rows only from 2025-01-10 to 2025-03-15")


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"running": "idle.csv"}, 'log.csv:4: date (Дата): "1" failed in 2025-02, when it has no run'),
        ({"running": "short.csv"}, "add --from 2025-01 --to 2025-01"),
        ({"running": "zeros.csv"}, '"1" is not in the mileage sheet, which has "01"'),
        ({"running": "bare.csv"}, "the runs have no unit"),
        ({"running": "yearless.csv"}, 'the month "Січень" has no year'),
        ({"from": "2026"}, "nothing was watched in this stretch"),
        ({"from": "2025-03", "to": "2025-02"}, "is before from"),
        ({"to": "soon"}, "is no day, month or year"),
        ({"changed": "2024-01-01"}, "both before the change and after it"),
        ({"changed": "2025-02-01", "compare": "Вузол"}, "cannot stand beside changed"),
        ({"compare": "Депо"}, 'no table here has a column "Депо"'),
        ({"compare": "Вузол"}, 'log.csv:4: "1" is under "гальма" here, and under "дизель" at log.csv:2'),
        ({"since": "ТО-3"}, "no service rows"),
    ],
)
def test_refusals(books, write, keys, words):
    write("idle.csv", RUNNING.replace("2800", "0"))
    write("short.csv", "locomotive,date,run (km)\n1,2025-01,5\n2,2025-01,5\n")
    write("zeros.csv", RUNNING.replace("\n1;", "\n01;"))
    write("bare.csv", RUNNING.replace(", км", ""))
    write("yearless.csv", "Локомотив;Січень;Лютий\n1;5;5\n")
    assert words in refusal("flow", "log.csv", **keys)


def test_the_calendar_needs_dates(write):
    assert "by: needs a log with dates" in refusal("flow", write("log.csv", "locomotive,at\na,5\n"), by="year")


@pytest.mark.parametrize(
    ("row", "words"),
    [("1;01.2025;10", "already has a run for this month at running.csv:2"), ("3;02.2025;910000", "cannot have run")],
)
def test_doubtful_runs_are_warned_of(books, write, row, words):
    assert warned(flow(running=write("running.csv", RUNNING + row)), words)


def test_before_and_after_by_one_day_or_by_each_ones_own(books, write):
    rows = flow(running="running.csv", changed="01.02.2025").tables["comparison"]
    assert [(row["group"], row["failures"], row["exposure"]) for row in rows] == [
        ("before", 2, 9300),
        ("after", 2, 6900),
    ]
    roster = write("roster.csv", "locomotive,changed\n1,2025-01-11\n2,\n3,\n")
    rows = flow(running="running.csv", roster=roster).tables["comparison"]
    assert [(row["locomotives"], row["failures"], row["exposure"]) for row in rows] == [(3, 3, 11300), (1, 1, 4900)]


def test_groups_come_in_order_of_first_appearance(books, write):
    report = flow(
        running="running.csv", roster=write("roster.csv", "Локомотив;Депо\n2;Схід\n1;Захід\n3;\n"), compare="депо"
    )
    assert column(report, "comparison", "group") == ["Схід", "Захід"]
    assert report.summary["ratio"] == close(9300 / 5900)
    assert warned(report, "leaves out 3")
    assert not warned(report, "were not read")


def test_a_verdict_on_a_few_locomotives_is_doubted(write):
    log = write("log.csv", "locomotive,at,series,count\na,100,X,40\nb,100,Y,5\n")
    report = run("flow", log, compare="series")
    assert report.summary["verdict"] == "better"
    assert warned(report, '"Y" rests on too few locomotives')


@pytest.mark.parametrize(("each", "is_doubted"), [(33, True), (90, False)])
def test_only_a_narrow_verdict_between_small_groups_is_doubted(write, each, is_doubted):
    # With φ = 1, 60 failures against 99 are 3.1 standard errors apart: over 2.58, but under Student's 4.6.
    rows = [f"{name},100,{'X,20' if name in 'abc' else f'Y,{each}'}\n" for name in "abcdef"]
    log = write("log.csv", "locomotive,at,series,count\n" + "".join(rows))
    report = run("flow", log, compare="series", confidence=0.99)
    assert (report.summary["verdict"], bool(warned(report, "too few locomotives"))) == ("worse", is_doubted)


def test_a_worse_month_needs_attention(write):
    days = [date(2024, 1, 1) + timedelta(day) for day in [*range(0, 731, 10), *[715] * 20]]
    log = write("log.csv", "locomotive,date\n" + "".join(f"a,{day}\n" for day in days))
    report = run("flow", log, by="month")
    assert column(report, "comparison", "group") == ["2024-12", "2025-12"]
    assert (report.summary["verdict"], report.attention) == ("worse", True)
    assert report.headline.startswith("2025-12 is worse than a year before.")


def test_what_costs_the_most_time(books):
    report = flow()
    assert column(report, "subsystems", "downtime") == [8, 20]
    assert column(report, "causes", "downtime_share") == close([23 / 28, 4 / 28, 1 / 28])
    assert "lost to дизель" in report.headline


def test_periods_equal_a_count_day_by_day(write):
    random, days = np.random.default_rng(4), [date(2024, 1, 1) + timedelta(day) for day in range(731)]
    months = sorted({f"{day:%Y-%m}" for day in days})
    runs, length = (
        random.integers(0, 9, (5, 24)) * 1000,
        [sum(f"{day:%Y-%m}" == each for day in days) for each in months],
    )
    bounds = np.sort([random.choice(731, 4, replace=False) for _ in range(5)])
    failures, exposure, rows = np.zeros(8), np.zeros(8), []
    for each, (a, b, c, d) in enumerate(bounds):
        for index in [*range(a, b + 1), *range(c, d + 1)]:
            month = months.index(f"{days[index]:%Y-%m}")
            failed = runs[each, month] > 0 and random.random() < 0.1
            rows += [f"L{each},{days[index]}\n"] * int(failed)
            if 45 <= index <= 700:
                exposure[month // 3] += runs[each, month] / length[month]
                failures[month // 3] += failed
    write("log.csv", "locomotive,date\n" + "".join(random.permutation(rows)))
    sheet = [["locomotive", *months], *([f"L{each}", *map(str, row)] for each, row in enumerate(runs))]
    windows = [f"L{each},{days[row[at]]},{days[row[at + 1]]}\n" for at in (2, 0) for each, row in enumerate(bounds)]
    report = flow(
        str(days[45]),
        to=str(days[700]),
        running=write("running.csv", "\n".join(map(",".join, sheet))),
        roster=write("roster.csv", "locomotive,start,end\n" + "".join(windows)),
        by="quarter",
        unit="km",
    )
    assert column(report, "periods", "exposure") == close(np.trim_zeros(exposure))
    assert [count for count in column(report, "periods", "failures") if count] == failures[failures > 0].tolist()
    assert sum(column(report, "bins", "exposure")) == close(report.summary["exposure"]) == close(exposure.sum())


def test_the_sample_gives_the_page_for_the_chief(shell, write, tmp_path):
    assert shell("flow", SAMPLES / "flow/month.yaml", "--lang", "uk", "-o", tmp_path / "month.html").err == ""
    page = (tmp_path / "month.html").read_text("utf-8")
    assert all(
        words in page for words in ("12.2025", "Потік відмов за місяцями", "Найбільший простій дав вузол «дизель»")
    )


@pytest.mark.parametrize(("last", "is_doubted"), [("2025-10-31", True), ("2025-11-12", True), ("2025-11-22", False)])
def test_a_journal_that_stops_before_the_mileage_sheet_is_doubted(write, last, is_doubted):
    days = np.arange("2025-01-01", np.datetime64(last) + 1, dtype="datetime64[D]")
    write("log.csv", "locomotive,date\n" + "".join(f"a,{day}\n" for day in days))
    sheet = "locomotive,date,run (km)\n" + "".join(f"a,2025-{month:02},9000\n" for month in range(1, 12))
    report = flow(running=write("running.csv", sheet), by="month")
    assert bool(warned(report, f"rows only from 2025-01-01 to {last}")) == is_doubted


@pytest.mark.parametrize("series", ["XXXXYYYY", "XXXXYYYYZZZZ"])
def test_a_worse_group_needs_attention_only_with_by(write, series):
    rows = [
        f"{number},{name},2025-{month:02}-15,{2 if name == 'Y' else 1}\n"
        for number, name in enumerate(series * 5, 1)
        for month in range(1, 7)
    ]
    write("log.csv", "locomotive,series,date,count\n" + "".join(rows))
    alone, by_month = flow(compare="series"), flow(compare="series", by="month")
    assert column(alone, "comparison", "verdict")[1] == column(by_month, "comparison", "verdict")[1] == "worse"
    assert (alone.attention, by_month.attention) == (False, True)


def test_the_hint_for_bare_runs_offers_thousands(books, write):
    sheet = write(
        "sheet.csv", "Пробіг локомотивів, тис. км\n\nЛокомотив;01.2025;02.2025;03.2025\n1;3,1;2,8;\n2;6,2;;3,1\n"
    )
    assert '--unit "1000 km"' in refusal("flow", "log.csv", running=sheet)
    report = flow(running=sheet, unit="1000 km")
    assert (report.unit, report.summary["exposure"]) == ("1000 km", close(15.2))


def test_month_columns_take_the_year_of_their_sheet(books):
    header = ["Локомотив", "Січень", "Лютий", "Березень", "Разом"]
    book = openpyxl.Workbook()
    book.active.title = "2024"
    for row in [header, [1, 10, 20, 30, 60]]:
        book.active.append(row)
    later = book.create_sheet("новий")
    for row in [["Пробіг за 2025 рік, станом на 05.01.2026"], [], header, [1, 31, 28, 0, 59], [2, 62, 0, 31, 93]]:
        later.append(row)
    book.save("years.xlsx")
    rows = flow(running="years.xlsx", sheet="all", unit="km", by="year").tables["periods"]
    assert [(row["period"], row["exposure"]) for row in rows] == [("2024", close(60)), ("2025", close(152))]


@pytest.mark.parametrize(("title", "months"), [("За 2024 і 2025", "Січень;Лютий"), ("За 2025 рік", "Грудень;Січень")])
def test_a_year_in_doubt_is_not_guessed(books, write, title, months):
    sheet = write("sheet.csv", f"{title}\n\nЛокомотив;{months}\n1;10;20\n")
    assert "has no year" in refusal("flow", "log.csv", running=sheet, unit="km")
