"""Jobs and levels in tables give what the same keys give in a description."""

import shutil

import openpyxl
import pytest

from locotool import run
from tests.commands.test_cycle import DEPOT, depot
from tests.helpers import SAMPLES, answer, close, column, refusal, warned

JOBS = (
    "job,law,scale (km),shape,service_cost,service_time (h),repair_cost,repair_time (h),resource (km),current_level\n"
    "filter,weibull,10000,2,190,1,20,3,,ТО-3\n"
    "wheels,,,,560,4,,,70000,ПР-1\n"
)
UKRAINIAN = (
    "Перелік робіт\n\n"
    "№;Найменування роботи;Закон;Масштаб, тис. км;Форма;Вартість роботи, грн;Час роботи;Вартість відмови, грн;"
    "Час відновлення, год;Ресурс, тис. км;Вид ТО\n"
    "1;filter;Вейбулла;10,0;2;190,00;60 хв;20;3;-;TO-3\n"
    "2;wheels;;;;560,00;4 год;;;70;пр 1\n"
    ";Разом;;;;750,00;;20;;;\n"
)


@pytest.mark.parametrize(("text", "encoding"), [(JOBS, "utf-8"), (UKRAINIAN, "cp1251")])
def test_a_table_of_jobs(write, text, encoding):
    report = run("cycle", depot(jobs=write("jobs.csv", text, encoding)))
    assert (answer(report), list(report.warnings)) == (answer(run("cycle", DEPOT)), [])


def test_levels_and_jobs_on_two_sheets(write):
    book = openpyxl.Workbook()
    book.active.append(["Вид ремонту", "Вартість", "Простій, год", "Міжремонтний пробіг, км", "Ресурс, км"])
    book.active.append(["ТО-3", 100, 2, 10_000, 20_000])
    book.active.append(["ПР-1", 1000, 20, 40_000, 60_000])
    jobs = book.create_sheet("Роботи")
    for line in JOBS.splitlines():
        jobs.append([int(cell) if cell.isdigit() else cell or None for cell in line.split(",")])
    book.save("cycle.xlsx")
    report = run("cycle", depot(levels="cycle.xlsx", jobs="cycle.xlsx"))
    assert (answer(report), list(report.warnings)) == (answer(run("cycle", DEPOT)), [])


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("10000,2,", "10000,,", ["jobs.csv:2", "shape", "is missing"]),
        ("ПР-1", "ПР-7", ["jobs.csv:3", '"ПР-7" is not a level']),
        ("70000", "", ["jobs.csv:3", "life law or a resource"]),
        ("560", "dear", ["jobs.csv:3", "service_cost"]),
        ("70000", "5000", ["jobs.csv:3", "wheels", "no cycle is possible"]),
    ],
)
def test_a_fault_is_placed_in_the_table(write, old, new, words):
    message = refusal("cycle", depot(jobs=write("jobs.csv", JOBS.replace(old, new))))
    assert [each for each in words if each not in message] == [], message
    assert len(message.splitlines()) == 1


@pytest.mark.parametrize(
    ("name", "old", "header", "hint"),
    [
        ("service_cost", "service_cost", "Гроші, грн", "service_cost"),
        ("repair_time", "repair_time (h)", "Стоїть, h", "NAME"),
        ("resource", "resource (km)", "Норма, км", "resource"),
        ("current_level", "current_level", "Де", "NAME"),
    ],
)
def test_a_column_under_an_unknown_header_is_not_lost_unseen(write, name, old, header, hint):
    jobs = JOBS.replace(",", ";").replace("wheels;;;;", "wheels;weibull;900000;2;")
    plain = run("cycle", depot(jobs=write("plain.csv", jobs)))
    keys = depot(jobs=write("jobs.csv", jobs.replace(old, header)))
    [warning] = [each for each in run("cycle", keys).warnings if header in each]
    assert name in warning
    assert f'--column "{hint}={header}"' in warning
    mended = run("cycle", keys, columns={name: header})
    assert (answer(mended), mended.warnings) == (answer(plain), plain.warnings)


@pytest.mark.parametrize(
    ("header", "cell", "name"),
    [("Дозволено", "ПР-1", "from_level"), ("P(t)", "0.95", "min_reliability"), ("Дані", "lives.csv", "fit")],
)
def test_an_ignored_column_is_known_by_its_cells(write, header, cell, name):
    rows = [f"{row},{more}" for row, more in zip(JOBS.splitlines(), [header, cell, ""], strict=True)]
    assert warned(run("cycle", depot(jobs=write("jobs.csv", "\n".join(rows)))), f"there is none for {name}")


def test_a_job_whose_only_limit_was_ignored_is_refused_with_that_column(write):
    keys = depot(jobs=write("jobs.csv", JOBS.replace("resource (km)", "Норма (км)")))
    assert refusal("cycle", keys).count('--column "resource=Норма (км)"') == 1


def test_a_resource_of_levels_is_not_lost_unseen(write):
    levels = "level,cost,time (h),period (km),Норма (км)\nТО-3,100,2,,20000\nПР-1,1000,20,60000,\n"
    assert warned(run("cycle", depot(levels=write("levels.csv", levels))), '--column "resource=Норма (км)"')


def test_notes_dates_and_row_numbers_get_no_warning(write):
    more = ["№,Примітка,Змінено", "1,див. карту,2025-01-31", "2,,2025-02-28"]
    rows = [f"{row},{each}" for row, each in zip(JOBS.splitlines(), more, strict=True)]
    assert list(run("cycle", depot(jobs=write("jobs.csv", "\n".join(rows)))).warnings) == []


@pytest.mark.parametrize(("unit", "times"), [("$", 1), ("(грн)", 1), ("тис. грн", 1e3), ("млн грн", 1e6)])
def test_costs_over_a_row_of_units(write, unit, times):
    levels = (
        f"Вид;Вартість;Простій;Міжремонтний пробіг;Ресурс\n;{unit};год;км;км\n"
        f"ТО-3;{100 / times:.6f};2;10000;20000\nПР-1;{1000 / times:.6f};20;40000;60000\n"
    )
    jobs = (
        "job;law;scale;shape;service_cost;service_time;Вартість відмови;repair_time;resource;current_level\n"
        f";;km;;{unit};h;{unit};h;km;\n"
        f"filter;weibull;10000;2;{190 / times:.6f};1;{20 / times:.6f};3;;ТО-3\n"
        f"wheels;;;;{560 / times:.6f};4;;;70000;ПР-1\n"
    )
    report = run("cycle", depot(levels=write("levels.csv", levels), jobs=write("jobs.csv", jobs)))
    assert (report.summary, list(report.warnings)) == (close(run("cycle", DEPOT).summary), [])


def test_records_are_named_from_the_folder_of_the_table(write):
    write(
        "depot/jobs.csv",
        "job,fit,flow,subsystem,wear,wear_limit,wear_new,repair_cost\n"
        "a,lives.csv,,fuel,,,,9\nb,,log.csv,fuel,,,,9\nc,,,,worn.csv,25,64,9\n",
    )
    shutil.copy(SAMPLES / "fit/lives.csv", "depot")
    shutil.copy(SAMPLES / "flow/failures.csv", "depot/log.csv")
    rows = [f"B{item},{at * 9000},{64 - (4 + item) * at - at % 2}\n" for item in range(5) for at in range(5)]
    write("depot/worn.csv", "".join(["item,at (km),value\n", *rows]))
    lives = {
        "a": {"fit": "depot/lives.csv"},
        "b": {"flow": "depot/log.csv", "subsystem": "fuel"},
        "c": {"wear": "depot/worn.csv", "limit": 25, "new": 64},
    }
    written = run("cycle", depot(jobs=[{"name": name, "life": life, "repair_cost": 9} for name, life in lives.items()]))
    report = run("cycle", depot(jobs="depot/jobs.csv"))
    assert column(report, "jobs", "failure_rate") == close(column(written, "jobs", "failure_rate"))
    assert warned(report, "minimal-repair, for: a, c")
