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


def test_a_cost_under_an_unknown_header_is_not_lost_unseen(write):
    keys = depot(jobs=write("jobs.csv", JOBS.replace("service_cost", "Гроші")))
    assert warned(run("cycle", keys), '--column "service_cost=HEADER"')
    mended = run("cycle", keys, columns={"service_cost": "Гроші"})
    assert (answer(mended), list(mended.warnings)) == (answer(run("cycle", DEPOT)), [])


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
