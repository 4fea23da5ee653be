"""What settles "1,234" and "1.234" in a column of text."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable

from locotool.inputs.values.numbers import decimal_marks, doubtful_marks, only_doubtful_points

IN_DOUBT = "?"
UNPROVEN_POINT = "unproven"  # read as a decimal point, though nothing shows that it is one
_WITH_BOTH_MARKS = re.compile(r"-?(?:[0-9]{1,3}(?:\.[0-9]{3})+(?=,)|[0-9]{1,3}(?:,[0-9]{3})+(?=\.))([.,])[0-9]+-?")
_BY_DELIMITER = {";": ",", ",": "."}


def decimal_mark(cells: list[str], delimiter: str, other_cells: Callable[[], Iterable[str]]) -> str | None:
    """The column's own evidence, or else the delimiter if no other column speaks against it. None if nothing is
    in doubt.
    """
    text = "".join(cells)
    if "," not in text and ("." not in text or delimiter == "," or not only_doubtful_points(cells)):
        return None
    doubtful, shown = doubtful_marks(cells), decimal_marks(cells)
    if not doubtful:
        return None
    if shown:
        # Among decimal commas, 1.234 is as likely a slip of the hand as thousands.
        grouped = any(cell.count(".") > ("," not in cell) for cell in cells)
        return IN_DOUBT if len(shown) > 1 or (shown == {","} and "." in doubtful and not grouped) else shown.pop()
    elsewhere = decimal_marks(other_cells())
    if "." in doubtful:
        if "," in elsewhere or "," in doubtful or (delimiter == ";" and not elsewhere):
            return IN_DOUBT
        return UNPROVEN_POINT if not elsewhere and delimiter != "," else None
    usual = _BY_DELIMITER.get(delimiter)
    return usual if usual and elsewhere <= {usual} else IN_DOUBT


def mark_of_sums(cells: Iterable[str]) -> str | None:
    """A sum such as 1.200,00 shows both marks, as the program that wrote the whole table uses them."""
    marks = {found[1] for cell in cells if (found := _WITH_BOTH_MARKS.fullmatch(cell))}
    return marks.pop() if len(marks) == 1 else None
