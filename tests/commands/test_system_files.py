"""Ways to write a system down: copies of a block, a table, a journal; and the slips that are made in them."""

import math
import re

import pytest

from locotool import run
from locotool.commands.runner import Request, answer_mapping, answer_source
from locotool.inputs.descriptions.sources import InputFile
from locotool.report import Detail
from locotool.report.result import Wanted
from tests.helpers import SAMPLES, close, column, refusal

SECTIONS = {
    "elements": {"diesel": 0.9, "motor": {"reliability": 0.8, "count": 2}, "cab": 0.99},
    "blocks": {
        "section": {"series": ["diesel", {"parallel": ["bogie"]}], "count": 2},
        "bogie": {"series": ["motor"], "count": 2},
    },
    "structure": {"series": ["cab", {"parallel": ["section"]}]},
}


def test_copies_of_a_block_have_elements_of_their_own():
    report, section = run("reliability", SECTIONS, duplicate=["diesel"]), 0.9 * (1 - 0.36**2)
    assert (report.summary["reliability"], report.warnings) == (close(0.99 * (1 - (1 - section) ** 2)), [])
    assert report.summary["reliability_after"] == close(0.99 * (1 - (1 - 1.1 * section) ** 2))
    assert "section[2].bogie[1].motor[2]" in column(report, "elements", "element")
    assert {row["element"]: row["count"] for row in report.tables["kinds"]} == {"motor": 8, "diesel": 2, "cab": 1}
    assert {row["block"]: row["reliability"] for row in report.tables["blocks"]}["section[1]"] == close(section)


def test_copies_of_a_file_have_causes_of_their_own(write):
    causes = "common_causes: [{name: dirt, elements: pump, share: 0.5}]"
    write("fuel.yaml", f"elements: {{pump: {{reliability: 0.81, parallel: 2}}}}\n{causes}")
    report = run("reliability", write("a.yaml", "blocks: {fuel: {file: fuel.yaml, count: 3}}"))
    assert report.summary["reliability"] == close((0.9 * 0.99) ** 3)
    assert report.summary["weakest"] == "fuel[1].dirt"


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"structure": {"series": ["diesel", "section"]}}, "may not also stand outside"),
        ({"blocks.other": {"series": ["diesel"], "count": 2}}, "may not also stand outside"),
        ({"blocks.bogie.series": ["section"]}, "may not contain itself"),
        ({"blocks.section.series": ["deisel"]}, 'did you mean "diesel"?'),
        ({"blocks.section.count": 0}, "whole number"),
        ({"elements.motor.count": 30_000}, "limit of 100,000"),
        ({"structure.count": 2}, "only a named block"),
        ({"elements.cab": {"reliability": 0.9, "duty": 0.3}}, "needs a rate or a life"),
        ({"elements.cab": {"reliability": 0.9, "switch": 0.9}}, "standby: 1"),
        ({"elements.cab": {"reliability": 0.9, "standby": 1, "switch": 1.5}}, "cab.switch: 1.5 is not a probability"),
        ({"elements.cab": "9000 km"}, "write {mtbf: 9000 km}"),
        ({"elements.cab": "2 per 1e6 km"}, "write {failure_rate: 2 per 1e6 km}"),
        ({"elements.cab": {"reliability": 0.9, "standby": "pump"}}, "not a number of spares"),
        ({"elements.cab": {"mttf": "9 h"}}, 'did you mean "mtbf"?'),
    ],
)
def test_refusals(keys, words):
    assert words in refusal("reliability", SECTIONS, **keys)


def test_many_small_parts_are_the_weakest_kind(shell, write):
    path = write("a.yaml", "elements: {holder: {reliability: 0.99, count: 24}, pump: 0.95}")
    report, whole = run("reliability", path), 0.95 * 0.99**24
    assert (report.summary["weakest"], report.summary["weakest_kind"]) == ("pump", "holder")
    assert column(report, "kinds", "criticality") == close([24 * whole / 99 / (1 - whole), whole / 19 / (1 - whole)])
    printed = shell("reliability", path).out
    assert "weakest kind is holder" in printed
    assert "holder[" not in printed


BRIDGE = "[s, left, a], [s, right, b], [left, right, c], [left, t, d],\n    [rigth, t, e]"


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        ("elements: {a: 0.9}\nstructure: {parallel: [a, a]}", {}, [":2:", '"a" stands more than once', "count: 2"]),
        ("elements: {a: 0.9}\nstructure: {at_least: 2, of: [a, a, a]}", {}, ["count: 3"]),
        ("elements: {a: 0.9, b: 0.9}\nstructure: {series: [a, b, {parallel: [a, b]}]}", {}, [":2:", "group alone"]),
        ("elements: {a: {reliability: 0.9, cost: 1}}\ntarget: 0.995", {}, ["gives 0.9900", "Raise max_copies"]),
        ("elements: {a: {reliability: 0.9, cost: 1}, b: 0.9}\ntarget: 0.95", {}, ["copies passes 0.9000"]),
        ("elements: {a: {reliability: 0.81, cost: 1}}\ntarget: 0.95", {"twin_share": 0.5}, ["copies passes 0.9000"]),
        ("elements: {a: 0.9}\nstructure: {parallel: [a]}", {}, [":2:", "alone", "count"]),
        (
            "elements: {a: 0.9, b: 0.9}\nblocks: {x: {series: [a, b]}, y: {series: [b, a]}}\n"
            "structure: {parallel: [x, y]}",
            {},
            [":3:", '"y"', '"x"', "count"],
        ),
        ("elements:\n  a: 0.9\n  b: 0.9\nstructure: {paths: [[a], [a, b]]}", {}, [":3:", "b cannot affect"]),
        (
            f"elements: {{a: .9, b: .9, c: .9, d: .9, e: .9}}\nstructure:\n"
            f"  network: {{from: s, to: t, links: [{BRIDGE}]}}",
            {},
            [":4:", '"rigth" is a dead end', 'mean "right"'],
        ),
        ("elements: {a: 0.02, b: 0.01}", {}, [":1:", "a and b", "unreliability"]),
        ("elements: {a: {unreliability: 0.98}}", {}, ["write reliability"]),
        ("unit: km\nmission: 50\nelements: {a: {failure_rate: 4000}}", {}, [":3:", "mtbf", "unit"]),
        ("unit: km\nmission: 50\nelements: {a: {mtbf: 4000, age: 7}}", {}, [":3:", "age changes nothing", "life"]),
        ("elements: {a: 0.9}\ntarget: 0.05", {}, [":2: target", "0.95"]),
        ("elements: {a: {reliability: 0.9, standby: 1, switch: 0.02}}", {}, ["switch", "0.98"]),
        ("mission: 5 h\nelements: {a: 0.9, b: {mtbf: 99 h}}", {"mission": "9 h"}, [":2:", "reliability of a is"]),
        ("elements: {a: 0.9}", {"mission": "9 h"}, ["mission changes nothing"]),
        ("budget: 100\nelements: {a: {reliability: 0.9, cost: 40}}", {}, [":1:", "60 is left", "max_copies: 3"]),
        ("budget: 100\nmax_copies: 2\nelements: {a: {reliability: 0.9, cost: 50}}", {}, [":1:", "50 is left"]),
        ("budget: 100\nmax_copies: 2\nelements: {a: {reliability: 0.9, cost: 50}}", {"target": 0.999}, ["50 is"]),
        ("elements:\n  a: 0.9\n  b: 0.9\nstructure: a", {}, [":3:", "left out: b"]),
        ("elements: {a: 0.9}\nblocks:\n  s: a\nstructure: a", {}, [":3:", "never names: s"]),
        ("elements: {a: 0.9}\nblocks:\n  s: a", {}, [":3:", "structure: {series"]),
        ("elements: {a: 0.9}\nimprove: {a: 0.8}", {}, [":2:", "less reliable"]),
        ("failed: [a, b]\nelements:\n  a: {reliability: 0.9, repair_time: 1 h}\n  b: 0.9", {}, [":4:", "for b"]),
        ("elements: {a: 0.9}\ncommon_causes: [{elements: a, share: 0.1}]", {}, [":2:", "fewer than two"]),
    ],
)
def test_a_slip_gets_one_warning_with_its_line_and_a_way_out(write, text, options, words):
    (warning,) = run("reliability", write("a.yaml", text), **options).warnings
    assert [word for word in words if word not in warning] == []


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("mission: 5 h\nelements: {a: 0.9, b: {mtbf: 99 h}}", {"mission": "300 min"}),
        ("elements: {a: 0.9, b: {mtbf: 99 h}}", {"mission": "5 h"}),
        ("elements: {a: {reliability: 0.9999, count: 3000}}", {}),
        ("elements: {a: 0.9, b: 0.9, c: 0.9}\nstructure: {paths: [[a, b], [a, c], [b, c]]}", {}),
        ("budget: 70\nelements: {a: {reliability: 0.9, cost: 40}}", {}),
    ],
)
def test_a_sound_file_gets_no_warning(write, text, options):
    assert run("reliability", write("a.yaml", text), **options).warnings == []


@pytest.mark.parametrize("path", sorted((SAMPLES / "reliability").rglob("*.yaml")), ids=lambda path: path.name)
def test_no_sample_gets_a_warning(path):
    assert run("reliability", path).warnings == []


TABLE = """Вузол;Елемент;Інтенсивність відмов, 1/млн км;Напрацювання на відмову, тис. км;Кількість;Паралельно;Ціна
паливо;насос;;100,5;;2;1 200,50
паливо;фільтр;2,5;;3;;
повітря;фільтр;;300;2;2;80
"""


def test_a_table_is_a_series_of_subsystems(write):
    report = run("reliability", write("a.csv", TABLE.encode("cp1251")), mission="10000 km", budget=80)
    fuel, air = (1 - math.expm1(-10 / 100.5) ** 2) * math.exp(-0.075), (1 - math.expm1(-1 / 30) ** 2) ** 2
    assert {row["block"]: row["reliability"] for row in report.tables["blocks"]} == close(
        {"паливо": fuel, "повітря": air}
    )
    assert (report.summary["reliability"], report.warnings) == (close(fuel * air), [])
    assert column(report, "kinds", "element") == ["паливо.фільтр", "насос", "повітря.фільтр"]
    assert report.summary["plan_cost"] == 80


def test_a_table_gives_what_the_same_keys_give(write):
    write(
        "a.csv", 'element,law,scale,shape,age,standby,life\na,weibull,9,2,3,1,\nb,,,,,,"{law: exponential, mean: 7}"\n'
    )
    write("part.yaml", "unit: 1000 km\nelements: a.csv\nstructure: {parallel: [a, b]}")
    read = run("reliability", write("whole.yaml", "unit: km\nmission: 4000\nblocks: {x: {file: part.yaml}}"))
    elements = {
        "a": {"life": {"law": "weibull", "scale": 9000, "shape": 2}, "age": 3000, "standby": 1},
        "b": {"mtbf": 7000},
    }
    typed = run(
        "reliability", {"unit": "km", "mission": 4000, "elements": elements, "structure": {"parallel": ["a", "b"]}}
    )
    assert read.summary["unreliability"] == close(typed.summary["unreliability"])


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("a,0.9,\na,0.8,", 'a.csv:3: element: "a" is also at'),
        ("a,0.9,\nb,,", "a.csv:3: mtbf: is blank"),
        ("a,95,", 'write "95%"'),
        ("a,0.9,70", "a.csv:2: mtbf: cannot stand beside reliability"),
    ],
)
def test_a_faulty_row_is_refused_by_line(write, rows, words):
    assert words in refusal("reliability", write("a.csv", f"element,reliability,mtbf\n{rows}\n"), mission=5)


def test_a_column_that_may_count_copies_is_not_passed_over(write):
    path = write("a.csv", "Елемент;Надійність;Резерв;Примітка\nнасос;0,9;2;новий\n")
    (warning,) = run("reliability", path).warnings
    assert '--column "count=Резерв"' in warning
    assert run("reliability", path, columns={"parallel": "Резерв"}).summary["reliability"] == close(0.99)


JOURNAL = """locomotive,at (km),event,subsystem,downtime (h)
A,1000,failure,fuel,4
A,3000,failure,fuel,5
A,4000,service,cab,50
A,5000,failure,air,0
A,8000,end,,
B,1000,failure,Fuel,8
B,1500,failure,fuel,3
B,2000,end,,
"""


def test_a_journal_gives_rates_and_repair_times(write):
    write("log.csv", JOURNAL)
    report = run("reliability", write("a.yaml", "mission: 500 km\nusage: 240 km/day\nelements: {flow: log.csv}"))
    assert column(report, "elements", "element") == ["fuel", "air"]
    assert column(report, "elements", "reliability") == close([math.exp(-0.2), math.exp(-0.05)])
    assert (report.summary["availability"], report.warnings) == (close(250 / 255), [])
    assert run("reliability", "log.csv", mission="500 km", usage="240 km/day").summary == report.summary


@pytest.mark.parametrize("name", ["flow", "file"])
@pytest.mark.parametrize("value", [0.5, "50%", "5e-1", {"reliability": 0.5}])
def test_an_element_may_be_called_flow_or_file(name, value):
    assert run("reliability", {"elements": {name: value}}).summary["reliability"] == 0.5


def test_the_diagram_comes_first_and_the_purchases_add_up():
    elements = {f"e{n}": {"reliability": 0.9 + n / 1000, "cost": 1} for n in range(20)}
    request = Request("reliability", (), Wanted(charts=True))
    (result,) = answer_mapping(request, {"elements": elements, "budget": 18}, "a").results
    assert [box.text.split()[0] for box in result.charts[0].boxes if box.marked] == ["e0"]
    bars = result.charts[-1].series[0]
    assert (bars.x[0], bars.x[-1]) == ("e0 × 2", "The other 3 together")
    assert sum(bars.y) == close(result.summary["plan_reliability"] - result.summary["reliability"])


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("λ·10^6, 1/ч", "8"),
        ("Интенсивность отказов ×10⁻⁶, 1/ч", "8"),
        ("Інтенсивність відмов * 10-5 (1/год)", "0,8"),
        ("Наработка на отказ х10³, ч", "125"),
    ],
)
def test_a_power_of_ten_before_the_unit_of_a_header(write, header, cell):
    report = run("reliability", write("a.csv", f"element;{header}\npump;{cell}\n"), mission="1000 h")
    assert (report.summary["reliability"], report.warnings) == (close(math.exp(-0.008)), [])


def test_a_table_as_a_depot_heads_it(write):
    header = "Найменування елемента;Кількість;Закон розподілу;Параметр масштабу, км;Параметр форми"
    report = run("reliability", write("a.csv", f"{header}\nнасос;1;Вейбулла;1000;2\n"), mission="500 km")
    assert (report.summary["weakest"], report.summary["reliability"]) == ("насос", close(math.exp(-0.25)))


def test_of_a_rate_and_an_mtbf_the_chosen_one_is_read(write):
    path = write("a.csv", "element,rate (1/h),mtbf (h)\npump,0.003,330\n")
    assert '--column "mtbf=mtbf (h)"' in refusal("reliability", path, mission="33 h")
    report = run("reliability", path, mission="33 h", columns={"mtbf": "mtbf (h)"})
    assert report.summary["reliability"] == close(math.exp(-0.1))


def test_a_journal_given_directly_takes_a_mileage_sheet_and_a_stretch(write):
    write("log.csv", "locomotive,date,event,subsystem\nA,2025-01-09,failure,fuel\nA,2025-02-09,failure,air\n")
    write("runs.csv", "locomotive,date,run (km)\nA,2025-01,400\nB,2025-01,600\nA,2025-02,500\nB,2025-02,0\n")
    report = run("reliability", "log.csv", mission="100 km", running="runs.csv", to="2025-01")
    assert (column(report, "elements", "element"), report.summary["reliability"]) == (["fuel"], close(math.exp(-0.1)))
    assert "is for a journal" in refusal("reliability", {"elements": {"a": 0.9}}, running="runs.csv")


def test_made_up_names_are_ukrainian_for_people_alone(write):
    write("log.csv", JOURNAL.replace("fuel", "").replace("Fuel", ""))
    causes = "common_causes: [{elements: [air, (not given)], share: 0.1}]"
    path = write("a.yaml", f"mission: 500 km\ncut_sets: 3\nelements: {{flow: log.csv}}\n{causes}")
    assert column(run("reliability", path, lang="uk"), "elements", "element") == [
        "(not given)",
        "air",
        "common cause 1",
    ]
    (result,) = answer_source(Request("reliability", (), Wanted(charts=True), "uk"), InputFile(str(path))).results
    read = [result.headline, result.charts, [each.for_people().value for each in result.figures]]
    read += [each.for_people().value for table in result.tables.values() for each in table.columns]
    assert "спільна причина 1" in str(read)
    assert "(не вказано)" in result.headline
    assert not re.search("not given|common cause", str(read))


def test_equal_copies_are_one_purchase():
    elements = {"nozzle": {"reliability": 0.9, "count": 3, "cost": 2}, "pump": {"reliability": 0.8, "cost": 1}}
    report = run("reliability", {"elements": elements, "budget": 7})
    assert [(row["element"], row["count"], row["cost"]) for row in report.tables["purchases"]] == [
        ("nozzle", 3, 6),
        ("pump", 1, 1),
    ]
    assert column(report, "plan", "element") == ["nozzle[1]", "nozzle[2]", "nozzle[3]", "pump"]
    assert "The weakest kind is nozzle" in report.headline
    request = Request("reliability", (), Wanted(charts=True))
    (result,) = answer_mapping(request, {"elements": elements, "budget": 7}, "a").results
    bars = result.charts[-1].series[0]
    assert list(bars.x) == ["pump × 2", "nozzle × 2, in 3 places"]
    assert list(bars.y) == close([0.16 * 0.9**3, 0.96 * (0.99**3 - 0.9**3)])


def test_a_plan_that_doubles_a_worn_part_says_that_renewing_it_does_nearly_as_well():
    diesel = {"life": {"law": "weibull", "scale": 900, "shape": 2.5}, "age": 800, "cost": 1}
    report = run("reliability", {"mission": 50, "elements": {"diesel": diesel}, "budget": 1})
    assert f"replacing diesel with a new one gives {math.exp(-((50 / 900) ** 2.5)):.5f}" in report.headline


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("reliability/*.yaml")), ids=lambda path: path.stem)
def test_the_line_on_a_score_sheet_says_what_the_whole_answer_does(path):
    (line,), (whole,) = (
        answer_source(Request("reliability", (), wanted), InputFile(str(path))).results
        for wanted in (Wanted(tables=()), Wanted())
    )
    assert line.figures == [figure for figure in whole.figures if figure.detail == Detail.KEY]
    for name in ("name", "unit", "attention", "urgency", "score", "warnings"):
        assert getattr(line, name) == getattr(whole, name)
