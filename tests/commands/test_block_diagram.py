"""Whatever the structure, its diagram fits the page, hides no box and marks the weakest element."""

import random
from dataclasses import replace
from itertools import combinations

import pytest

from locotool.commands.reliability.block_diagram import Scheme, block_diagram
from locotool.core.structure.graph import Gate
from locotool.report.charts import DIAGRAM_WIDTH

WORDS = ["насос", "Паливопідкачувальний", "ТЕПЛООБМІННИК", "тягового електродвигуна", "a", "x" * 45]


def scheme(names, gates, blocks=None, weakest=0):
    everything = range(len(names) + len(gates))
    weakness = [float(node == weakest) for node in range(len(names))]
    return Scheme(names, gates, everything[-1], blocks or {}, {}, dict.fromkeys(everything, 0.9), weakness, [weakest])


def random_scheme(seed, elements):
    chance = random.Random(seed)
    names = [f"{' '.join(chance.choices(WORDS, k=chance.randint(1, 3)))} {node}" for node in range(elements)]
    loose, gates, blocks = list(range(elements)), [], {}
    while len(loose) > 1:
        inputs = [loose.pop(chance.randrange(len(loose))) for _ in range(min(len(loose), chance.randint(2, 9)))]
        gates.append(Gate(chance.choice([1, 2, len(inputs), len(inputs)]), inputs))
        loose.append(elements + len(gates) - 1)
        if chance.random() < 0.3:
            blocks[loose[-1]] = f"{chance.choice(WORDS)} {len(gates)}"
    return scheme(names, gates, blocks, chance.randrange(elements))


def overlap(one, other):
    across = min(one.left + one.width, other.left + other.width) - max(one.left, other.left)
    down = min(one.top + one.height, other.top + other.height) - max(one.top, other.top)
    return across > 0 and down > 0


@pytest.mark.parametrize("elements", [3, 12, 40, 200])
@pytest.mark.parametrize("seed", range(8))
def test_any_structure_fits_the_page_with_its_weakest_marked(seed, elements):
    drawn = block_diagram(random_scheme(seed, elements))
    assert drawn.height < 9
    assert all(0 <= box.left <= DIAGRAM_WIDTH - box.width for box in drawn.boxes)
    assert all(0 <= box.top <= drawn.height - box.height for box in drawn.boxes)
    assert not any(overlap(*pair) for pair in combinations(drawn.boxes, 2))
    assert sum(box.marked for box in drawn.boxes) == 1


def test_parallel_members_stand_one_above_another_and_series_in_a_row():
    first, second, third = block_diagram(scheme(["a", "b", "c"], [Gate(1, [0, 1]), Gate(2, [3, 2])])).boxes
    assert [box.text for box in (first, second, third)] == ["a\n0.9000", "b\n0.9000", "c\n0.9000"]
    assert first.left == second.left < third.left
    assert first.top < third.top < second.top


def test_many_copies_are_one_box_under_their_vote():
    drawn = block_diagram(scheme([f"injector[{copy}]" for copy in range(1, 17)], [Gate(14, range(16))]))
    assert [box.text for box in drawn.boxes] == ["injector × 16\n0.9000 each"]
    assert drawn.captions[0].text == "Needs 14 of 16"


def test_a_list_too_long_for_the_page_keeps_the_weakest_and_counts_the_rest():
    drawn = block_diagram(scheme([f"e{node}" for node in range(5000)], [Gate(5000, range(5000))], weakest=4000))
    *shown, rest = drawn.boxes
    assert shown[-1].text.startswith("e4000")
    assert rest.text.startswith(f"{5000 - len(shown)} more")


def test_a_count_stays_with_its_name():
    (drawn,) = block_diagram(scheme([f"traction motor[{copy}]" for copy in range(1, 7)], [Gate(6, range(6))])).boxes
    assert drawn.text.startswith("traction\nmotor × 6\n")


@pytest.mark.parametrize(("closed", "is_said"), [({}, True), ({3: "Paths"}, False)])
def test_a_shared_name_is_explained_only_where_it_is_seen_twice(closed, is_said):
    shared = replace(scheme(["a", "b", "c"], [Gate(2, [0, 1]), Gate(2, [0, 2]), Gate(1, [3, 4])]), box_names=closed)
    assert any("several places" in caption.text for caption in block_diagram(shared).captions) == is_said
