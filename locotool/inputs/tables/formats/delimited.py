"""CSV, TSV and TXT, and the lists that SAP prints between bars."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from itertools import islice, zip_longest

import numpy as np

from locotool.inputs.errors import InputError, Place
from locotool.inputs.tables.formats.damage import readable
from locotool.inputs.tables.formats.unquoted import unquoted_grid
from locotool.inputs.tables.grid import HEADER_SEARCH_ROWS, MOST_CELLS, ColumnBuilder, Grid, Page, check_size
from locotool.language import tr

_CHUNK_ROWS = 5000
_QUICKER_ON_ARRAYS = range(100_000, 80_000_000)  # letters; a longer text would take too much memory
_GROUPED_LIST = re.compile(r"-{20}\n(?:\|[^|\n]{20,}\|\n){2,}\|?-{20}[^\n]*\n\|[^|\n]{20,}\|\n")
# Programs that write these put no quotes around a cell, so a quote there may be the inch sign.
_SELDOM_QUOTED = "\t|│"


class _StrayQuote(InputError):
    pass


def text_pages(text: str, source: str) -> list[Page]:
    with readable(source):
        check_size(text.count("\n"), 1)
    if _GROUPED_LIST.search(text[:3000]):
        raise InputError(
            tr(
                "is a grouped list of SAP, with no bars between its columns; in SAP, switch to the detail list and "
                "export that"
            ),
            Place(source),
        )
    declared = re.match(r'"?sep=(.)"?[ ;,\t]*\n', text, re.I)
    # A tab comes first, so that a lone column of "35,5" is not split at its commas.
    delimiters = declared[1] if declared and declared[1] in "\t;,|: " else "\t;,|│"
    start = text[:1_000_000]
    present = [each for each in delimiters if each in start]
    # Unless its first line is cut too, a text may be one column that only holds such marks.
    is_cut = any(each in start.partition("\n")[0] for each in present)
    lone = [] if is_cut or delimiters[0] in present else [delimiters[0]]
    return [
        Page(partial(_whole, text, each, source), delimiter=each, load_top=partial(_top, start, each))
        for each in lone + present
    ]


def _top(text: str, delimiter: str) -> Grid:
    quoted = not _is_framed(text, delimiter)
    rows: list[list[str]] = []
    with suppress(csv.Error):
        rows.extend(islice(_reader(text, delimiter, quoted=quoted, strict=False), HEADER_SEARCH_ROWS))
    return _grid(iter([[row[:3000] for row in rows]]), MOST_CELLS, [_first_lines(rows, 1)[:-1]])


def _whole(text: str, delimiter: str, source: str) -> Grid:
    def read(*, quoted: bool) -> Grid:
        most_cells, lines = max(MOST_CELLS, 2 * len(text)), list[np.ndarray]()
        is_plain = len(text) in _QUICKER_ON_ARRAYS and delimiter in "\t;,|" and not (quoted and '"' in text)
        if is_plain and (grid := unquoted_grid(text, delimiter, most_cells)):
            return grid
        return _grid(_chunks(text, delimiter, source, quoted, lines), most_cells, lines)

    with readable(source):
        try:
            return read(quoted=not _is_framed(text, delimiter))
        except _StrayQuote:
            if delimiter not in _SELDOM_QUOTED or delimiter not in text:
                raise
            return read(quoted=False)


def _is_framed(text: str, delimiter: str) -> bool:
    return delimiter in "|│" and f"-\n{delimiter}" in text[:100_000]


def _reader(text: str, delimiter: str, *, quoted: bool, strict: bool) -> Iterator[list[str]]:
    stream = io.TextIOWrapper(io.BytesIO(text.encode(errors="replace")), encoding="utf-8", newline="")
    if quoted:
        return csv.reader(stream, delimiter=delimiter, skipinitialspace=True, strict=strict)
    return csv.reader(stream, delimiter=delimiter, quoting=csv.QUOTE_NONE)


def _chunks(text: str, delimiter: str, source: str, quoted: bool, lines: list[np.ndarray]) -> Iterator[list[list[str]]]:
    """The rows, a few thousand at a time. The line that each starts on is added to `lines`."""
    # Strict, because a stray quote would otherwise swallow the rows after it.
    reader, line = _reader(text, delimiter, quoted=quoted, strict=True), 1
    may_span_lines = quoted and '"' in text
    while True:
        rows: list[list[str]] = []
        try:
            rows.extend(islice(reader, _CHUNK_ROWS))
        except csv.Error as error:
            message = tr('a cell that opens with a quote (") does not close with one; remove or double the quote')
            if "field limit" in str(error):
                message = tr(
                    "a cell is past the limit of {field_size_limit:,} characters; look for a stray quote",
                    field_size_limit=csv.field_size_limit(),
                )
            raise _StrayQuote(message, Place(source, int(_first_lines(rows, line)[-1]))) from None
        if not rows:
            return
        starts = _first_lines(rows, line) if may_span_lines else np.arange(line, line + len(rows) + 1)
        lines.append(starts[:-1])
        line = int(starts[-1])
        yield rows


def _first_lines(rows: list[list[str]], first: int) -> np.ndarray:
    """The line that each row starts on, and the one after the last."""
    return np.cumsum([first, *(1 + "".join(row).count("\n") for row in rows)])


def _grid(chunks: Iterator[list[list[str]]], most_cells: int, lines: list[np.ndarray]) -> Grid:
    builders: list[ColumnBuilder] = []
    lengths, height = [np.zeros(0, np.int64)], 0
    for rows in chunks:
        lengths.append(np.fromiter(map(len, rows), np.int64, len(rows)))
        width = int(lengths[-1].max(initial=0))
        check_size(height + len(rows), max(width, len(builders)), most_cells)
        while len(builders) < width:
            builders.append(ColumnBuilder())
            builders[-1].pad(height)
        for builder, cells in zip(builders, zip_longest(*rows, fillvalue=""), strict=False):
            builder.extend(cells)
        for builder in builders[width:]:
            builder.pad(len(rows))
        height += len(rows)
    columns = [builder.column().changed(str.strip) for builder in builders]
    return Grid(columns, np.concatenate([lengths[0], *lines]), lengths=np.concatenate(lengths))
