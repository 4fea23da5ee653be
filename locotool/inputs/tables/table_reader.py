"""Find the table in a file or in a YAML list: the sheet, the delimiter, the header, the rows."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import compress
from operator import itemgetter
from typing import NamedTuple

from locotool.inputs.descriptions.named_files import NamedFiles, locate
from locotool.inputs.descriptions.schema import checked_keys
from locotool.inputs.descriptions.tree import Items, Keys, Text, place_of, plain_key, value_of
from locotool.inputs.errors import MOST_FAULTS, Fault, Place, listing, nearest, quoted, suggestion
from locotool.inputs.notes import Notes
from locotool.inputs.tables.delimited import MOST_ROWS, TOO_MANY_ROWS, Grid, Rows, text_grids
from locotool.inputs.tables.headers import Header, Headers, Layout, folded, match_headers, stem
from locotool.inputs.tables.table import Table
from locotool.inputs.text import LARGEST_TABLE, WORKBOOK_SIGNS, decode
from locotool.inputs.values.dates import parse_month
from locotool.inputs.values.units_seen import UnitsSeen

_TOTAL_WORDS = ("total", "sum", "разом", "всього", "усього", "підсумок", "итог", "всего")
_TOTAL = re.compile(rf"(?:grand |sub-?)?(?:{'|'.join(_TOTAL_WORDS)})[sо]?(?:\s*:.*|\.|\s+(?:по|за|for)\s.*)?", re.I)


class _Candidate(NamedTuple):
    grid: Grid
    row: int
    headers: Headers
    score: tuple[bool, int]  # has every needed column; how many known ones


class TableReader:
    def __init__(self, root: Keys, notes: Notes, units: UnitsSeen, files: NamedFiles) -> None:
        self.root, self.notes, self.units, self.files = root, notes, units, files
        self.unmatched: dict[str, Fault] = {}  # reading aids that no table has answered to yet
        columns, sheet = value_of(root, "columns"), value_of(root, "sheet")
        for name, header in columns.items() if isinstance(columns, Keys) else []:
            complaint = f'no table here has a column called "{name}" to read from "{header}"; check both names'
            self.unmatched[name] = Fault.at(place_of(header, root.place), complaint)
        if isinstance(sheet, Text):
            self.unmatched[""] = Fault.at(sheet.place, f'no workbook here has a sheet "{sheet}"')

    def read(self, source: Text | Items, layout: Layout) -> Table:
        return _from_file(self, source, layout) if isinstance(source, Text) else _from_rows(self, source, layout)

    def finish(self) -> None:
        self.notes.faults += self.unmatched.values()
        self.notes.raise_faults()


def _from_rows(reader: TableReader, items: Items, layout: Layout) -> Table:
    known, rows = frozenset([*layout.names, "name", "note"]), []
    for item in items:
        if not isinstance(item, Keys):
            reader.notes.stop(place_of(item, items.place), f"each row must be keys, as in {{{layout.needed[0]}: ...}}")
        months = [plain_key(key) for key in item if key not in known and parse_month(key)] if layout.months else []
        rows.append(checked_keys(item, known.union(months) if months else known, reader.notes))
    cells: dict[str, list[str]] = {name: [""] * len(rows) for name in layout.lacking({*rows[0]})}
    for index, row in enumerate(rows):
        for name, value in row.items():
            if isinstance(value, Text):
                if name not in cells:
                    cells[name] = [""] * len(rows)
                cells[name][index] = value
            elif name != "note":
                reader.notes.refuse(place_of(value, row.place), "must be one value, not a list or keys")

    def place(row: int, name: str) -> Place:
        return place_of(rows[row].get(name), rows[row].place.inside(name) if name else rows[row].place)

    by_month = ((parse_month(name.replace("_", "-")), name) for name in cells if name not in known)
    headers = {name: Header(0, name) for name in cells}
    return Table(
        reader.notes, reader.units, cells, headers, place, months=sorted((month or 0, name) for month, name in by_month)
    )


def _from_file(reader: TableReader, name: Text, layout: Layout) -> Table:
    path = locate(name)
    source = reader.root.place.source if name == "-" else str(path)
    data = reader.files.load(path, name, limit=LARGEST_TABLE, what="a table")
    chosen = _chosen_columns(reader, layout)
    grid, header_row, found, _ = _best_candidate(reader, _grids(reader, data, source), layout, chosen, source)
    rows, lines = grid.load()
    top = Place(source, lines[header_row] if header_row < len(lines) else None)
    headers = _distinct_headers(reader, found, layout, chosen, top)
    months = sorted((month, header.text) for month, header in found.months)
    headers |= {header.text: header for _, header in found.months}
    _warn_of_unknown(reader, found, layout, source)

    width = max(position for position, cell in enumerate(grid.top[header_row]) if cell.strip()) + 1
    delimiter = grid.delimiter if width > 1 or grid.sheet else ""
    if not isinstance(lines, range):
        _warn_of_swallowed_rows(reader, rows, lines, source, grid.delimiter)
    rows, lines = _data_rows(reader, rows[header_row + 1 :], lines[header_row + 1 :], source, headers, width, grid)
    keep = _without_totals(reader, rows, lines, source, headers[layout.needed[0]], width)
    if keep is not None:
        rows, lines = list(compress(rows, keep)), list(compress(lines, keep))
    if not rows:
        reader.notes.stop(top, f"there are no rows under the header of this {layout.title}")
    if len(rows) > MOST_ROWS:
        reader.notes.stop(Place(source), TOO_MANY_ROWS)
    cells = {name: _column(rows, header.position, grid) for name, header in headers.items()}

    def place(row: int, name: str) -> Place:
        text = headers[name].text if name in headers else name
        return Place(source, lines[row], text if folded(text).startswith(folded(name)) else f"{name} ({text})")

    return Table(
        reader.notes,
        reader.units,
        cells,
        headers,
        place,
        months=months,
        delimiter=delimiter,
        top=top,
        ignored=found.unknown,
    )


def _column(rows: Rows, position: int, grid: Grid) -> list[str]:
    cells = map(itemgetter(position), rows)
    # `strip` would turn an Exact number into plain text.
    return (
        [cell.strip() if type(cell) is str else cell for cell in cells] if grid.sheet else list(map(str.strip, cells))
    )


def _chosen_columns(reader: TableReader, layout: Layout) -> dict[str, str]:
    columns = value_of(reader.root, "columns")
    given = columns.items() if isinstance(columns, Keys) else []
    return {plain_key(name): str(header) for name, header in given if plain_key(name) in layout.names}


def _grids(reader: TableReader, data: bytes, source: str) -> list[Grid]:
    encoding, sheet = value_of(reader.root, "encoding"), value_of(reader.root, "sheet")
    if not data.startswith(WORKBOOK_SIGNS):
        return text_grids(decode(data, source, encoding if isinstance(encoding, Text) else None), source)
    from locotool.inputs.tables.workbook import workbook_grids

    grids = workbook_grids(data, source, sheet if isinstance(sheet, Text) else None)
    # `sheet` names the first table that is read from a workbook; a roster or a ledger is found by its headers.
    if not isinstance(sheet, Text) or not reader.unmatched.pop("", None):
        return grids
    named = [grid for grid in grids if grid.sheet.casefold() == sheet.casefold()]
    if not named:
        reader.notes.stop(
            sheet.place, f"{source} has no such sheet; {suggestion(sheet, [grid.sheet for grid in grids])}"
        )
    return named


def _best_candidate(
    reader: TableReader, grids: list[Grid], layout: Layout, chosen: dict[str, str], source: str
) -> _Candidate:
    best = [found for grid in grids if (found := _header_row(grid, layout, chosen))]
    if not best:
        reader.notes.stop(Place(source), f"is empty; a {layout.title} needs the columns {', '.join(layout.needed)}")
    # With no known name anywhere, the widest row is the likeliest header to show in the error.
    best.sort(key=lambda found: (found.score, len(found.headers.unknown)), reverse=True)
    rivals = [found for found in best[1:] if found.grid.sheet and found.score[0]]
    if rivals and rivals[0].score == best[0].score:
        names = listing([quoted(found.grid.sheet) for found in [best[0], *rivals]])
        reader.notes.stop(Place(source), f"the sheets {names} each look like a {layout.title}; choose one with --sheet")
    # A ledger or a log beside this table shares only its first column, and is no rival.
    if others := [quoted(found.grid.sheet) for found in rivals if found.score[1] > 1]:
        reader.notes.warn(f'{source}: sheet "{best[0].grid.sheet}" was read, and not {listing(others)}; see --sheet.')
    return best[0]


def _header_row(grid: Grid, layout: Layout, chosen: dict[str, str]) -> _Candidate | None:
    best = None
    for index, row in enumerate(grid.top):
        if sum(map(bool, row[:3000])) and (best is None or _has_letters(row)):
            headers = match_headers(row[:3000], layout, chosen)
            known = len(headers.known) + bool(headers.months)
            found = _Candidate(grid, index, headers, (not layout.lacking(headers.known), known))
            if found.score[0] and known > 1:
                return found
            wider = best and not best.score[1] and len(headers.unknown) > len(best.headers.unknown)
            if best is None or found.score > best.score or wider:
                best = found
    return best


def _has_letters(row: Sequence[str]) -> bool:
    return any(cell[:1].isalpha() or cell[1:2].isalpha() for cell in row)


def _distinct_headers(
    reader: TableReader, found: Headers, layout: Layout, chosen: dict[str, str], top: Place
) -> dict[str, Header]:
    for name, rivals in found.known.items():
        if len(rivals) > 1:
            both = " and ".join(quoted(header.text) for header in rivals[:2])
            reader.notes.stop(
                top, f'{both} could each be {name}; rename one, or choose with --column "{name}={rivals[0].text}"'
            )
    headers = {name: rivals[0] for name, rivals in found.known.items()}
    seen = listing([quoted(text) for text in [*(each.text for each in headers.values()), *found.unknown]], 30)
    for name in list(reader.unmatched):
        if plain_key(name) in headers and headers[plain_key(name)].claim == 2:
            del reader.unmatched[name]
        elif plain_key(name) in chosen and reader.unmatched[name].message.endswith("names"):
            fault = reader.unmatched[name]
            reader.unmatched[name] = fault._replace(message=f"{fault.message} (found {seen})")
    for name in layout.lacking(headers):
        guess = nearest(name, found.unknown) or "HEADER"
        reader.notes.stop(
            top, f'a {layout.title} needs the column {name}; found {seen}. Name it with --column "{name}={guess}"'
        )
    return headers


def _warn_of_unknown(reader: TableReader, found: Headers, layout: Layout, source: str) -> None:
    free = {spelling: name for spelling, (name, _) in layout.spellings.items() if name not in found.known}
    for text in found.unknown[:200]:
        begun = next((each for each in free if len(each) > 4 and folded(text).startswith(each)), None)
        if close := nearest(stem(text), free, 0.8) or begun:
            name = free[close]
            reader.notes.warn(
                f'{source}: column {quoted(text)} was ignored. If it is {name}, add --column "{name}={text}".'
            )
        elif found.months and re.search("[0-9]{2}", text):
            reader.notes.warn(f"{source}: column {quoted(text)} was ignored. If it is a month, head it like 2025-01.")
    for name in layout.defaulted:
        if name not in found.known and found.unknown:
            reader.notes.warn(
                f"{source} has no {name} column, so every row counts as a failure. Ignored: "
                f"{listing([quoted(text) for text in found.unknown], 50)}. If one is the {name}, add --column "
                f'"{name}=HEADER".'
            )


def _warn_of_swallowed_rows(reader: TableReader, rows: Rows, lines: Sequence[int], source: str, delimiter: str) -> None:
    """Two stray quotes make one cell of all that lies between them."""
    suspects = [
        str(line)
        for row, line in zip(rows, lines, strict=True)
        if any("\n" in cell and cell.count(delimiter) >= len(row) - 1 for cell in row)
    ]
    if suspects:
        reader.notes.warn(
            f"{source}: a quoted cell takes in what look like rows; check the quotes at line {listing(suspects)}."
        )


def _data_rows(
    reader: TableReader,
    rows: Rows,
    lines: Sequence[int],
    source: str,
    headers: dict[str, Header],
    width: int,
    grid: Grid,
) -> tuple[Rows, Sequence[int]]:
    """The rows that hold anything, each at least as wide as the header."""
    filled = list(map(str.strip, map("".join, rows)))
    if not all(filled):
        rows, lines = list(compress(rows, filled)), list(compress(lines, filled))
    if set(map(len, rows)) <= {width}:
        return rows, lines
    last_known = max(header.position for header in headers.values())
    short, long = [], []
    for row, line in zip(rows, lines, strict=True):
        if len(row) <= last_known and not _is_total(row):
            short.append(str(line))
        elif grid.delimiter and any(map(str.strip, row[width:])):
            long.append(line)
        row.extend([""] * (width - len(row)))
    for line in long[:MOST_FAULTS]:
        reader.notes.refuse(
            Place(source, line),
            f"has more cells than the header has names; put a cell that holds {grid.delimiter!r} in quotes, "
            "or give the last column a header",
        )
    if short and grid.delimiter:
        reader.notes.warn(
            f"{source}: rows end before the last columns, which were read as blank: line {listing(short)}."
        )
    return rows, lines


def _is_total(row: Sequence[str]) -> bool:
    return bool(_TOTAL.fullmatch(next((cell.strip() for cell in row if cell.strip()), "")))


def _without_totals(
    reader: TableReader, rows: Rows, lines: Sequence[int], source: str, key: Header, width: int
) -> list[bool] | None:
    """Which rows to keep, or None for all. A part called "Total" beside its own code is kept."""
    leading = ("\n".join(map(itemgetter(position), rows)).lower() for position in range(min(width, 4)))
    if not any(word in text for text in leading for word in _TOTAL_WORDS):
        return None
    keep = [True] * len(rows)
    for index, row in enumerate(rows):
        own = row[key.position].strip()
        last = index == len(rows) - 1
        # Under a label in another column, the key column is blank; where it is a measure, it holds a sum.
        summed = last and re.fullmatch(r"[0-9 .,]+", own) and sum(map(bool, row)) < width + (width == 2)
        if (not own or summed or _TOTAL.fullmatch(own)) and _is_total(row):
            keep[index] = False
            if summed or not last:
                reader.notes.warn(f"{source}:{lines[index]}: this row was left out as a total.")
    return keep
