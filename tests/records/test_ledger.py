"""Which rows are issues, and in which month."""

import random
from datetime import date, timedelta

import numpy as np
import pytest

from locotool import run
from locotool.records.store.issues import net_of_returns
from tests.helpers import answer, by_part, close, reasons, refusal, warned
from tests.sheets import SAVERS, csv_text, saved

pytestmark = pytest.mark.usefixtures("write")


def each_month(header, *rows, years=(2025,)):
    """A ledger of one part, with these rows on the 26th of every month."""
    days = [date(year, month, 26) for year in years for month in range(1, 13)]
    return [["part", "date", *header], *(["a", day, *row] for day in days for row in rows)]


def spares(rows, **keys):
    return run("spares", {"history": saved("csv", ledger=rows), "horizon": "1 month"}, **keys)


def refused(rows, **keys):
    return refusal("spares", {"history": saved("csv", ledger=rows), "horizon": "1 month"}, **keys)


@pytest.mark.parametrize(
    ("rows", "keys", "left_out"),
    [
        (
            each_month(["MvT", "Quantity"], [261, -12], [262, 2], [101, 30], [311, -5], ["Z33", -7]),
            {},
            {"receipt": 12, "transfer": 12, "other_movement": 12},
        ),
        (each_month(["MvT", "Quantity"], [201, 7], [281, 5], [202, 2]), {}, {}),
        (
            each_month(["Вид руху", "Кількість"], ["Витрата", 8], ["Расход", 5], ["Витрата", -3], ["Прихід", None]),
            {},
            {"receipt": 12},
        ),
        (
            each_month(["Вид руху", "Кількість"], ["Вимога № 7", 11], ["Повернення", 1], ["Переміщення", 4]),
            {},
            {"transfer": 12},
        ),
        (
            each_month(["MvT", "Quantity"], ["Z61", 10], [261, 9]),
            {"words": {"Z61": "issue", "261": "transfer"}},
            {"transfer": 12},
        ),
        (each_month(["Вид руху", "Кількість"], ["ВН", 10]), {}, {}),
        (
            each_month(["Прихід", "Витрата"], [30, None], [None, 10], [5, 0], [None, None]),
            {},
            {"receipt": 24, "no_issue": 12},
        ),
        (each_month(["Вид руху", "Приход", "Расход"], ["Возврат", 2, None], ["Расход", None, 12]), {}, {}),
        (each_month(["quantity"], ["10-"]), {}, {}),
        (each_month(["quantity"], [6], [5], [-1]), {}, {}),
        (each_month(["quantity"], [-10], [25]), {"issues": "negative"}, {"receipt": 12}),
        (each_month(["quantity"], [10], [-25]), {"issues": "positive"}, {"receipt": 12}),
    ],
)
def test_ten_are_issued_each_month(rows, keys, left_out):
    report = spares(rows, **keys)
    assert (by_part(report, "mean_demand"), report.warnings) == ({"a": close(10)}, [])
    assert reasons(report) == {"used": len(rows) - 1 - sum(left_out.values()), **left_out}


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (each_month(["quantity"], [-10], [25]), "--issues"),
        (each_month(["quantity"], [-1], [-1], [500]), "--issues"),
        (each_month(["MvT", "quantity"], [261, 1], ["ВН", 1]), '--word "ВН=MEANING"'),
        (each_month(["MvT", "quantity"], [101, 1]), "no row is an issue"),
        (each_month(["MvT", "quantity"], [261, 1], [None, 1]), "movement (MvT): is blank"),
        (each_month(["MvT", "quantity"], [261, None]), "quantity: is blank"),
    ],
)
def test_what_cannot_be_told_is_refused(rows, words):
    assert words in refused(rows)


@pytest.mark.parametrize(
    ("words", "is_warned"),
    [
        (["Прихід", "Витрата"], True),
        ([261, 101], True),
        (["S", "H"], True),
        (["ТР", "АХЧ"], False),
        ([101, 102], False),
    ],
)
def test_movements_under_an_unknown_header(words, is_warned):
    report = spares(each_month(["Ознака", "quantity"], [words[0], 1], [words[1], 2]))
    assert warned(report, '--column "movement=Ознака"') == is_warned


def test_a_document_gives_both_the_date_and_the_movement():
    rows = [["Код", "Документ", "Кількість"]]
    for month in range(1, 13):
        rows += [["a", f"{kind} № {month} від 26.{month:02}.2025", 10] for kind in ("Вимога", "Прибуткова накладна")]
    assert warned(spares(rows), '--column "movement=Документ"')
    assert by_part(spares(rows, columns={"movement": "Документ"}), "mean_demand") == {"a": close(10)}


def test_a_return_comes_off_its_own_month_and_then_earlier_ones():
    netted = net_of_returns(np.array([[5.0, 3, -4, 2], [1, np.nan, -9, 2], [0.3, -0.1, -0.2, 0]]))
    np.testing.assert_array_equal(netted, [[4, 0, 0, 2], [0, np.nan, 0, 2], [0, 0, 0, 0]])


def test_a_return_in_the_unfinished_month_still_undoes_its_issue():
    rows = each_month(["quantity"], [10], [20])
    late = [["a", date(2025, 12, 30), 50], ["a", date(2026, 1, 3), -50]]
    assert by_part(spares(rows + late), "mean_demand") == {"a": close(30)}


@pytest.mark.parametrize("stray", [date(2015, 5, 26), date(2052, 5, 26), date(2026, 4, 26)])
def test_a_mistyped_date_is_left_out(stray):
    rows = [*each_month(["quantity"], [4], [6], years=(2023, 2024, 2025)), ["a", stray, 10]]
    report = spares(rows)
    assert (by_part(report, "mean_demand"), reasons(report)["mistyped_date"]) == ({"a": close(10)}, 1)
    assert warned(report, f"book.csv:74 ({stray})")


def test_a_far_date_that_was_asked_for_is_kept():
    rows = [*each_month(["quantity"], [4], [6], years=(2023, 2024, 2025)), ["a", date(2022, 5, 26), 10]]
    assert reasons(spares(rows, history_from="2022-05")) == {"used": 73}


def test_a_month_missing_from_a_busy_ledger_is_warned_of():
    rows = [row for row in each_month(["quantity"], *([each] for each in range(1, 12))) if row[1] != date(2025, 3, 26)]
    assert warned(spares(rows), "no issue at all in 2025-03")


def test_a_part_in_two_measures_is_warned_of():
    assert warned(spares(each_month(["BUn", "quantity"], ["KG", 900], ["TO", 1])), 'book.csv:3: "a" is in "TO"')
    assert spares(each_month(["BUn", "quantity"], ["шт", 9], ["шт.", 1])).warnings == []


def random_ledger(chance):
    days = sorted(date(2024, 1, 1) + timedelta(chance.randrange(730)) for _ in range(150))
    kinds = [(261, -1)] * 6 + [(262, 1), (101, 1)]
    rows = []
    for number, day in enumerate([*days, date(2025, 12, 30)]):
        code, sign = chance.choice(kinds)
        rows.append(
            [
                f"0{chance.randrange(5)}-{chance.randrange(2)}a",
                4900 + number,
                day,
                code,
                sign * chance.randint(1, 40) / 4,
            ]
        )
    return ["Material", "Material Document", "Posting Date", "Movement type", "Quantity"], rows


@pytest.mark.parametrize("seed", range(5))
def test_format_order_split_and_total_change_no_order(write, seed):
    chance = random.Random(seed)
    header, rows = random_ledger(chance)

    def order(history):
        report = run("spares", {"history": history, "horizon": "1 quarter"})
        parts = sorted(answer(report)[1]["parts"], key=lambda row: row["part"])
        return [(row["part"], row["order"], round(row["mean_demand"], 9)) for row in parts], report.warnings

    plain, cut = order(write("plain.csv", csv_text([header, *rows]))), chance.randrange(1, len(rows))
    assert len(plain[0]) == 10
    for form in SAVERS:
        assert order(saved(form, ledger=[header, *rows])) == plain
    assert order(saved("csv", ledger=[header, *chance.sample(rows, len(rows))])) == plain
    assert (
        order([saved("ods", "one", ledger=[header, *rows[:cut]]), saved("csv", "two", ledger=[header, *rows[cut:]])])
        == plain
    )
    for label in ("Разом", None):
        assert (
            order(saved("xlsx", ledger=[header, *rows, [label, None, None, None, sum(row[-1] for row in rows)]]))
            == plain
        )


def test_an_empty_movement_column_gets_a_warning(write):
    table = "part,date,movement,quantity\nA,2025-01-14,,4\nA,2025-02-27,,3\n"
    assert warned(run("spares", write("ledger.csv", table), horizon="1 month"), "movement is blank")
