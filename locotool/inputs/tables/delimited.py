"""CSV, TSV and TXT as rows of text."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from itertools import islice
from typing import NamedTuple

from locotool.inputs.errors import InputError, Place

MOST_ROWS = 5_000_000
TOO_MANY_ROWS = f"is past the limit of {MOST_ROWS:,} rows for a table; split it"
HEADER_SEARCH_ROWS = 100

Rows = list[list[str]]


class Grid(NamedTuple):
    """One way to see a file as rows: by one delimiter, or one sheet."""

    top: Rows  # enough to find the header in
    load: Callable[[], tuple[Rows, Sequence[int]]]  # every row, and the line that each starts on
    delimiter: str = ""
    sheet: str = ""


def text_grids(text: str, source: str) -> list[Grid]:
    if text.count("\n") > MOST_ROWS + HEADER_SEARCH_ROWS:
        raise InputError(TOO_MANY_ROWS, Place(source))
    declared = re.match(r'"?sep=(.)"?[ ;,\t]*\n', text, re.I)
    # A tab comes first, so that a lone column of "35,5" is not split at its commas.
    delimiters = declared[1] if declared and declared[1] in "\t;,|: " else "\t;,|"
    start = text[:1_000_000]
    return [Grid(_top(start, each), partial(_rows, text, each, source), each) for each in delimiters]


def _top(text: str, delimiter: str) -> Rows:
    rows: Rows = []
    with suppress(csv.Error):
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
        rows.extend(islice(reader, HEADER_SEARCH_ROWS))
    return rows


def _rows(text: str, delimiter: str, source: str) -> tuple[Rows, Sequence[int]]:
    # Strict, because a stray quote would otherwise swallow the rows after it.
    stream = io.TextIOWrapper(io.BytesIO(text.encode(errors="replace")), encoding="utf-8", newline="")
    reader = csv.reader(stream, delimiter=delimiter, skipinitialspace=True, strict=True)
    rows: Rows = []
    try:
        rows.extend(reader)
    except csv.Error as error:
        message = 'a cell that opens with a quote (") does not close with one; remove or double the quote'
        if "field limit" in str(error):
            message = f"a cell is past the limit of {csv.field_size_limit():,} characters; look for a stray quote"
        raise InputError(message, Place(source, _lines(rows)[-1])) from None
    return rows, range(1, len(rows) + 1) if reader.line_num == len(rows) else _lines(rows)[:-1]


def _lines(rows: Rows) -> list[int]:
    """The line that each row starts on, and the one after the last."""
    lines = [1]
    for row in rows:
        lines.append(lines[-1] + 1 + sum(cell.count("\n") for cell in row))
    return lines
