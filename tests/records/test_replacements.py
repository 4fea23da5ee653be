import pytest

from locotool import run
from tests.helpers import by_part, column, refusal, warned


def ledger(write, *codes):
    """A year of ten a month under each code in turn, beside a steady part."""
    rows = [
        f"{each},{2022 + year}-{month:02}-28,10"
        for year, code in enumerate(codes)
        for month in range(1, 13)
        for each in (code, "other")
    ]
    return write("-".join(codes) + ".csv", "\n".join(["part,date,quantity", *rows]))


def spares(source, **keys):
    return run("spares", source, horizon="1 quarter", **keys)


def test_a_chain_of_codes_is_one_part(write):
    joined = spares(ledger(write, "007", "B", "C"), replaced={"007": "B", "B": "C"})
    whole = spares(ledger(write, "C", "C", "C"))
    assert (by_part(joined, "stock"), joined.warnings) == (by_part(whole, "stock"), [])


def test_the_hint_for_a_part_that_stopped_leads_to_one_part(write, shell):
    name = ledger(write, "A", "A", "B")
    assert warned(spares(name), "little is held: A. If one got a new code, add --replaced OLD=NEW")
    printed = shell("spares", name, "--horizon", "1 quarter", "--replaced", "A=B", "--format", "json")
    assert [row["part"] for row in printed.json["results"][0]["tables"]["parts"]] == ["other", "B"]


@pytest.mark.parametrize("listed", [["A", "other", "B"], ["B", "A", "other"], ["A", "other"], ["other", "B"]])
def test_the_new_code_owns_the_old_stock_and_keeps_its_own_price(write, listed):
    rows = {"A": {"on_hand": 3, "price": 5}, "B": {"on_hand": 4, "price": 7}, "other": {"on_hand": 1, "price": 1}}
    given = {"parts": [{"part": code, **rows[code]} for code in listed], "history": ledger(write, "A", "B")}
    report = spares(given, replaced={"A": "B"})
    assert by_part(report, "owned") == {"other": 1, "B": 3 * ("A" in listed) + 4 * ("B" in listed)}
    assert by_part(report, "price") == {"other": 1, "B": 7 if "B" in listed else 5}
    assert (len(set(column(report, "parts", "stock"))), report.warnings) == (1, [])


def test_month_columns_add_up(write):
    table = write("m.csv", "part,2025-01,2025-02,2025-03\nA,6,6,0\nB,NA,0,6\nC,6,6,6\n")
    means = by_part(spares(table, replaced={"A": "B"}), "mean_demand")
    assert means == {"B": means["C"], "C": pytest.approx(18)}


@pytest.mark.parametrize("pairs", [{"A": "A"}, {"A": "B", "B": "A"}, {"X": "A", "A": "B", "B": "A"}])
def test_a_circle_is_refused(write, pairs):
    message = refusal("spares", ledger(write, "A", "B"), horizon="1 quarter", replaced=pairs)
    assert "circle" in message and '"A"' in message


def test_what_cannot_be_carried_over_is_warned_of():
    parts = [
        {"part": "A", "demand": "5 /year", "measure": "pair"},
        {"part": "B", "demand": "1 /year", "measure": "pcs"},
    ]
    report = spares({"parts": parts}, replaced={"A": "B", "Z": "B"})
    assert warned(report, "is not added to the new ones: A")
    assert warned(report, '"A" is in "pair" and "B" in "pcs"')
    assert warned(report, "nor the history has: Z")
