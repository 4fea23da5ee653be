"""The keys and options that help in reading, and the account of what was read."""

import re
import shlex

import pytest

from locotool import run
from tests.helpers import by_part, close, reasons, refusal, warned

ROWS = [
    f"a;26.{month:02}.2025;{shop};{amount}\n"
    for month in range(1, 13)
    for shop, amount in (("ТР", 10), ("АХЧ, гараж", 5))
]
HEADER = "Код;Дата;Цех;Кількість\n"
LEDGER = HEADER + "".join(ROWS)


def monthly(report):
    return by_part(report, "mean_demand")["a"]


def asked(shell, *arguments):
    printed = shell("spares", *arguments, "--horizon", "1 month", "-f", "json")
    assert printed.code == 0, printed.err
    return printed.json["results"][0]["tables"]["parts"][0]["mean_demand"]


@pytest.mark.parametrize(
    ("options", "mean"),
    [
        ("", 15),
        ("--where цех=тр", 10),
        ("--where 'Цех=АХЧ, гараж'", 5),
        ("--where Цех=ТР --where 'Цех=АХЧ, гараж'", 15),
        ("--where quantity=5,7", 5),
        ("--except 'column C=ТР'", 5),
        ("--set history.where.Цех=ТР", 10),
    ],
)
def test_filters(shell, write, options, mean):
    assert asked(shell, "--history", write("l.csv", LEDGER), *shlex.split(options)) == close(mean)


def test_filtered_rows_are_counted_and_not_checked(write):
    name = write("l.csv", LEDGER + ";never;Їдальня;many\n")
    report = run("spares", name, horizon="1 month", where={"Цех": ["ТР"]})
    assert [*report.tables["rows"]] == [
        {"table": "history", "reason": "used", "rows": 12, "line": 2},
        {"table": "history", "reason": "filtered", "rows": 13, "line": 3},
    ]


def test_a_value_that_no_row_has(write):
    name = write("l.csv", LEDGER)
    assert 'No row has "TP" under "Цех", which holds "ТР"' in refusal(
        "spares", name, horizon="1 month", where={"Цех": "TP"}
    )
    assert warned(run("spares", name, horizon="1 month", where={"Цех": ["ТР", "ТО"]}), 'No row has "ТО"')


def test_filters_hold_for_rows_written_in_yaml():
    rows = [{"part": code, "demand": "1 /year"} for code in "abc"]
    assert list(by_part(run("spares", {"parts": rows, "horizon": "1 year", "except": {"part": "b"}}), "stock")) == [
        "a",
        "c",
    ]


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"where": {"Shop": "x"}}, 'no table here has a column "Shop"; found "Код"'),
        ({"sheet": "Data"}, "no workbook here"),
        ({"words": {"ВН": "issue"}}, "no table here has a column of words"),
        ({"columns": {"on_hand": "Цех"}}, 'no table here has a column called "on_hand"'),
        ({"columns": {"name": "Title"}}, 'no table here has a header "Title"'),
        ({"decimal": ";"}, "is no decimal mark"),
        ({"blanks": "zero"}, "is for month columns"),
        ({"issued_in": "1 year"}, "issued"),
        ({"history": {"file": "l.csv", "shet": "x"}}, 'did you mean "sheet"'),
        ({"history": {"sheet": "x"}}, "needs file"),
        ({"history": "none*.csv"}, "no file matches"),
    ],
)
def test_an_aid_that_fits_nothing_is_refused(write, keys, words):
    assert words in refusal("spares", {"history": write("l.csv", LEDGER), "horizon": "1 month"} | keys)


def test_an_aid_for_one_table_leaves_the_other_alone(write):
    stock = {"file": write("s.csv", "Код;Кількість\na;40\n"), "columns": {"on_hand": "Кількість"}}
    report = run("spares", {"parts": stock, "history": write("l.csv", LEDGER), "horizon": "1 month"})
    assert (by_part(report, "owned"), monthly(report)) == ({"a": 40}, close(15))


def test_files_are_read_as_one(shell, write):
    names = [write(f"year/{at}.csv", HEADER + "".join(ROWS[at : at + 12])) for at in (0, 12)]
    write("year/~$0.csv", "locked")
    write("depot.yaml", "history: {file: 'year/*.csv', where: {Цех: ТР}}")
    assert asked(shell, "--history", "year/*.csv") == close(15)
    assert asked(shell, "--history", names[0], "--history", names[1]) == close(15)
    assert asked(shell, "depot.yaml") == close(10)
    assert asked(shell, "depot.yaml", "--history", write("l.csv", LEDGER.replace(";10", ";20"))) == close(20)


def test_files_with_different_units_are_refused(write):
    names = [write("a.csv", "life (km)\n5000\n"), write("b.csv", "life (1000 km)\n7\n")]
    assert "has another unit" in refusal("fit", {"lives": names})


def test_a_path_is_needed_without_a_history(shell):
    assert (shell("spares").code, shell("flow").code) == (2, 2)


@pytest.mark.parametrize(
    ("text", "mean"),
    [
        (LEDGER + "a;31.02.2025;ТР;9\n;26.03.2025;ТР;9\na;26.03.2025;ТР;9;9\n", 15),
        (LEDGER.replace(";10", ";1.000"), 1005),
        (
            "part;date;quantity\n" + "".join(f"a;{month:02}/{month % 11 + 1:02}/2025;6\n" for month in range(1, 13)),
            None,
        ),
        (LEDGER.replace(";5\n", ";-50\n"), 50),
        (LEDGER.replace("Цех", "Вид руху").replace("АХЧ, гараж", "Прихід"), 10),
        (LEDGER.replace("Дата", "Коли"), 15),
    ],
    ids=["faulty", "decimal", "date order", "signs", "word", "header"],
)
def test_each_hint_leads_to_the_answer(shell, write, text, mean):
    arguments = [write("l.csv", text)]
    while (printed := shell("spares", *arguments, "--horizon", "1 month")).code:
        hint = re.search(r'--(?:skip-faulty|[a-z-]+ (?:"[^"]*"|[a-z-]+))', printed.err)[0]
        arguments += shlex.split(hint.replace("MEANING", "issue").replace("HEADER", "Коли"))
        assert len(arguments) < 6
    assert len(arguments) > 1
    assert asked(shell, *arguments) == close(mean) if mean else "day-first" in arguments


def test_skipping_is_suggested_only_for_a_few_faulty_rows(write):
    assert "--skip-faulty" not in refusal(
        "spares", write("l.csv", LEDGER.replace(";5\n", ";five\n")), horizon="1 month"
    )


def test_skipped_rows_are_counted_in_every_kind_of_table(write):
    lives = write(
        "l.csv", "life (km),status,entry (km)\n5,failed,\n7,failed,\nx,failed,\n0,failed,\n9,failed,12\n8,odd,\n"
    )
    report = run("fit", lives, skip_faulty=True)
    assert (report.summary["failures"], reasons(report)) == (2, {"used": 2, "faulty": 4})
    parts = write("p.csv", "part,demand (per year),price\na,1,2\nb,,2\nc,1,free\n")
    assert reasons(run("spares", parts, horizon="1 year", skip_faulty=True)) == {"used": 1, "faulty": 2}


def test_a_doubtful_number_is_never_skipped(write):
    name = write("l.csv", LEDGER + "a;26.03.2025;ТР;1.200\n")
    assert "--decimal" in refusal("spares", name, horizon="1 month", skip_faulty=True)


def test_words_for_events_and_statuses(write):
    log = write("log.csv", "Equipment,at (km),event\n1,50,PM01\n1,70,pm02\n1,100,end\n")
    assert run("flow", log, words={"PM01": "failure", "PM02": "service"}).summary["failures"] == 1
    assert "choose from failure" in refusal("flow", log, words={"PM01": "failure", "PM02": "service", "x": "issue"})
    lives = run("fit", write("l.csv", "life,status\n5,0\n7,0\n9,1\n"), words={"0": "failed", "1": "running"})
    assert (lives.summary["failures"], warned(lives, "1 is read as failed")) == (2, False)


def test_the_terminal_sums_up_what_was_read(shell, write):
    printed = shell("spares", write("l.csv", LEDGER + "Разом;;;180\n"), "--horizon", "1 month", "--where", "Цех=ТР")
    assert "Rows of history: 12 used, 13 left out (total 1, filtered 12)." in printed.out
    assert 'Columns read: 3 of 4, with part from "Код", date from "Дата"' in printed.out
    assert printed.err == ""
