import csv

from hypothesis import given
from hypothesis import strategies as st

from locotool.inputs.tables.formats.unquoted import unquoted_grid

CELLS = st.text("ab1 щї.", max_size=12) | st.sampled_from(["", "Розпилювач форсунки 1", "Розпилювач форсунки 2"])


@given(st.lists(st.lists(CELLS, min_size=2, max_size=4) | st.just([]), max_size=12), st.sampled_from(["", "\n"]))
def test_it_cuts_a_text_as_the_csv_module_does(rows, ending):
    text = "\n".join(["a;b", *map(";".join, rows), "c;d"]) + ending
    expected = list(csv.reader(text.splitlines(), delimiter=";"))
    grid = unquoted_grid(text, ";", 1000)
    if grid is None:
        assert sum(map(len, expected)) < len(expected) * max(map(len, expected)) / 2
        return
    assert grid.lengths.tolist() == list(map(len, expected))
    for position, column in enumerate(grid.columns):
        cells = [row[position].strip() if position < len(row) else "" for row in expected]
        assert ([column[row] for row in range(len(grid))], column.cells) == (cells, list(dict.fromkeys(cells)))
