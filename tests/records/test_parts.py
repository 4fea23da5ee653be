"""Stock lists, turnover sheets and month columns."""

import numpy as np
import pytest
from scipy import stats

from locotool import run
from tests.helpers import by_part, close, reasons, refusal, warned

LEDGER = "part,date,quantity\n" + "".join(
    f"{part},2025-{month:02}-26,10\n" for month in range(1, 13) for part in ("007", "b")
)
MONTHS = "part;" + ";".join(f"2025-{month:02}" for month in range(1, 13)) + "\n"


@pytest.fixture
def stock(write):
    return lambda text, **keys: run(
        "spares", write("s.csv", text), history=write("l.csv", LEDGER), horizon="1 month", **keys
    )


def test_stores_add_up(stock):
    report = stock("Plant;SLoc;Material;Unrestricted;price\n1;A;007;2,5;10\n1;B;007;3,5;12\n2;A;007;0,9;\n1;A;b;;5\n")
    assert (by_part(report, "owned"), by_part(report, "price")) == ({"007": 6, "b": 0}, {"007": 12, "b": 5})
    assert report.warnings == []


def test_a_part_twice_in_one_store_is_refused_with_the_columns_that_tell_it_apart(write, stock):
    text = "Склад;Полиця;Код;Залишок\n1;A;007;2\n1;B;007;3\n2;A;b;1\n"
    assert '--column "store=Склад + Полиця"' in refusal(
        "spares", write("s.csv", text), history=write("l.csv", LEDGER), horizon="1 month"
    )
    assert by_part(stock(text, columns={"store": "Склад + Полиця"}), "owned") == {"007": 5, "b": 1}


def test_what_is_the_parts_own_must_agree_between_stores(write):
    name = write("s.csv", "store,part,demand (per year)\n1,a,4\n2,a,6\n")
    assert 's.csv:3: demand (per year): "a" has another demand at s.csv:2' in refusal("spares", name, horizon="1 month")


def test_a_negative_balance_counts_as_none(stock):
    report = stock("store,part,on_hand\n1,007,-3\n2,007,5\n1,b,1\n")
    assert by_part(report, "owned") == {"007": 5, "b": 1}
    assert warned(report, "007 (s.csv:2)")


def test_with_no_stock_column_the_headline_says_so(stock):
    report = stock("№ п/п;part;На полиці;Примітка\n1;007;5;ok\n2;b;1;\n")
    assert "assumes an empty store" in report.headline
    assert warned(report, 'not read: "На полиці". If one is the stock, add --column "on_hand=На полиці"')
    assert "empty store" not in stock("part;on_hand\n007;0\nb;0\n").headline
    assert stock("part;name\n007;Pump\nb;Brush\n").warnings == []


def test_a_part_that_has_run_out_can_be_added_from_the_ledger(stock):
    report = stock("part,on_hand,price\n007,99,5\n")
    assert warned(report, "--add-unlisted") and reasons(report, "history") == {"used": 12, "unlisted_part": 12}
    assert by_part(stock("part,on_hand,price\n007,99,5\n", add_unlisted=True), "owned") == {"007": 99, "b": 0}


def test_codes_that_lost_their_zeros(write, stock):
    text = "part,on_hand\n7,99\nB,1\n"
    assert "--loose-codes" in refusal("spares", write("s.csv", text), history=write("l.csv", LEDGER), horizon="1 month")
    assert by_part(stock(text, loose_codes=True), "mean_demand") == {"7": close(10), "B": close(10)}
    mixed = write("m.csv", LEDGER.replace("b,", "7,"))
    assert warned(run("spares", mixed, horizon="1 month"), "--loose-codes")
    assert by_part(run("spares", mixed, horizon="1 month", loose_codes=True), "mean_demand") == {"007": close(20)}


TURNOVER = "Код;Початковий залишок;Прихід;Витрата;Кінцевий залишок\n007;5;10;12;3\nb;4;;;4\nc;0;2;0;2\n"


def test_a_turnover_sheet(write):
    assert "--issued-in" in refusal("spares", write("t.csv", TURNOVER), horizon="1 month")
    report = run("spares", "t.csv", horizon="1 month", issued_in="1 quarter")
    assert by_part(report, "stock") == {"007": stats.nbinom.ppf(0.95, 12.5, 0.75), "b": 0, "c": 0}
    assert by_part(report, "owned") == {"007": 3, "b": 4, "c": 2}
    assert warned(report, "cannot show lumps")


def test_beside_a_ledger_a_turnover_sheet_is_a_stock_list(stock):
    assert by_part(stock(TURNOVER), "model") == dict.fromkeys(["007", "b", "c"], "history")


def months(write, *rows, **keys):
    return run("spares", write("m.csv", MONTHS + "\n".join(rows)), horizon="1 month", **keys)


def after_eleven_zeros(issue):
    """A quarter is the level, where four means and a line count alike. The rest is the plain mean of the year."""
    ages = np.arange(12)
    weights = [0.5 ** (ages / half_life) for half_life in (1, 3, 9, 48)]
    means, age = [issue / each.sum() for each in weights], np.average(ages, weights=weights[2])
    line = means[2] + issue * age / (weights[2] @ (ages - age) ** 2 + 3) * (age + 1)
    return np.mean([*means, line]) / 4 + 3 / 4 * issue / 12


LATE, STEADY = "late" + ";" * 12 + "12", "steady" + ";3" * 12


@pytest.mark.parametrize(
    ("other", "keys", "mean", "is_warned"),
    [
        # Nothing of "gaps" came in two replayed quarters, which takes 2 % off the list's rare parts.
        ("gaps;1" + ";" * 11, {}, 0.98 * after_eleven_zeros(12), False),
        ("zeros;1" + ";0" * 10 + ";", {}, 12, True),
        (STEADY, {}, 12, True),
        (STEADY, {"blanks": "zero"}, after_eleven_zeros(12), False),
        ("gaps;1" + ";" * 11, {"blanks": "unobserved"}, 12, False),
    ],
)
def test_blanks_before_a_first_entry(write, other, keys, mean, is_warned):
    report = months(write, LATE, other, **keys)
    assert by_part(report, "mean_demand")["late"] == close(mean)
    assert warned(report, "under six months for late. If they are zeros, add --blanks zero") == is_warned


def test_a_dash_is_a_zero_and_not_available_is_not_observed(write):
    report = months(write, "dash" + ";6;-" * 6, "gap" + ";6;н/д" * 6, "zero" + ";6;0" * 6, backtest=3)
    means = by_part(report, "mean_demand")
    assert (means["dash"], means["gap"]) == (close(means["zero"]), close(6))
    assert report.tables["backtest"][0]["cases"] == 7


def test_month_columns_can_be_the_history_beside_a_stock_list(write):
    keys = {"parts": write("s.csv", "part,on_hand\nsteady,2\n"), "history": write("m.csv", MONTHS + STEADY)}
    report = run("spares", keys, horizon="1 month")
    assert (by_part(report, "mean_demand"), by_part(report, "owned")) == ({"steady": close(3)}, {"steady": 2})


def test_a_file_of_month_columns_for_each_year(write):
    names = [write(f"{year}.csv", MONTHS.replace("2025", year) + STEADY) for year in ("2024", "2025")]
    report = run("spares", {"parts": names}, horizon="1 month")
    assert (by_part(report, "mean_demand"), report.summary["history_span"]) == (
        {"steady": close(3)},
        "2024-01 to 2025-12",
    )


def test_the_hints_for_two_blocks_of_quantities_lead_to_an_order(write):
    header = "Код;Кількість;;Кількість (у базових одиницях);\n;Прихід;Витрата;Прихід;Витрата\n"
    name, keys = write("t.csv", header + "a;8;9;80;90\n"), {"horizon": "1 quarter", "issued_in": "1 quarter"}
    assert 'choose with --column "issued=Кількість / Витрата"' in refusal("spares", name, **keys)
    report = run("spares", name, columns={"issued": "Кількість / Витрата"}, **keys)
    assert by_part(report, "mean_demand") == {"a": close(9.5)}


@pytest.mark.parametrize("header", ["Свободно используемый", "СвобИспользЗапас", "Вільно використовуваний"])
def test_unrestricted_stock_of_sap_is_on_hand(write, header):
    name = write("s.csv", f"Материал;{header};demand (per year)\na;4;5\n")
    assert by_part(run("spares", name, horizon="1 year"), "owned") == {"a": 4}


def test_a_history_gives_its_measure_to_the_list(write):
    ledger = write("l.csv", "part,date,quantity,unit of measure\noil,2025-01-28,200,kg\n")
    report = run("spares", {"parts": [{"part": "oil"}], "history": ledger}, horizon="1 month")
    assert by_part(report, "measure") == {"oil": "kg"}


@pytest.mark.parametrize(
    "headers", ["Термін поставки, днів;Кількість в упаковці", "Срок доставки, дней;Количество в упаковке"]
)
def test_everyday_headers_of_a_lead_time_and_a_pack(write, headers):
    report = run("spares", write("s.csv", f"Код;Витрата на рік;{headers}\na;5;73;25\n"), horizon="1 year")
    assert (by_part(report, "mean_demand"), by_part(report, "order")) == ({"a": close(6)}, {"a": 25})


@pytest.mark.parametrize(
    ("header", "days"), [("Плече, діб", 60), ("Supplier delay (weeks)", 420), ("lead tim (d)", 60)]
)
def test_an_unread_column_in_days_or_weeks_is_offered_as_the_lead_time(write, header, days):
    path = write("p.csv", f"part;demand (per day);on_hand;{header}\nA;1;1;60\n")
    (warning,) = run("spares", path, horizon="30 days").warnings
    assert f'--column "lead_time={header}"' in warning
    report = run("spares", path, horizon="30 days", columns={"lead_time": header})
    assert (by_part(report, "stock"), report.warnings) == ({"A": stats.poisson.ppf(0.95, 30 + days)}, [])


@pytest.mark.parametrize("header", ["Гарантія, міс", "Use (per day)", "Shelf"])
def test_other_unread_columns_are_not_offered_as_the_lead_time(write, header):
    path = write("p.csv", f"part;demand (per day);on_hand;{header}\nA;1;1;60\n")
    assert not warned(run("spares", path, horizon="30 days"), "lead_time")
