"""One page taken through the stages: its columns by name, cut down to the rows of data."""

from __future__ import annotations

import re
from dataclasses import dataclass

import numpy as np

from locotool.inputs.errors import Place, listing
from locotool.inputs.notes import Notes
from locotool.inputs.tables.account import because
from locotool.inputs.tables.aids import Aids, Filter
from locotool.inputs.tables.body import Body
from locotool.inputs.tables.columns import settle_columns, unread_headers, warn_of_unread
from locotool.inputs.tables.filters import kept_rows
from locotool.inputs.tables.grid import Bools, Column, Ints
from locotool.inputs.tables.header import FoundHeader
from locotool.inputs.tables.kinds import folded
from locotool.inputs.tables.matching import Header, Match, find_headers
from locotool.inputs.tables.repeats import Prints, fingerprints
from locotool.inputs.tables.rows import RowSorter
from locotool.inputs.tables.tiers import FOLDER, has_rows_under, tiers_of
from locotool.language import tr

_ROW_NUMBER = re.compile(r"[№n][пз]/?п")


@dataclass(frozen=True, eq=False)
class Piece:
    top: Place  # of the header
    delimiter: str
    matches: dict[str, Match]
    columns: dict[str, Column]
    ignored: list[tuple[Header, Column]]
    lines: Ints
    left_out: dict[str, Ints]  # by reason, the lines
    too_long: Bools  # more cells than the header has names
    prints: Prints
    filtered: dict[Place, list[str]]  # for each filter that fits, what its column holds

    def headers_read(self) -> list[tuple[str, str | None]]:
        read: list[tuple[Header, str | None]] = [
            (each, name) for name, match in self.matches.items() for each in match.headers
        ]
        read += [(header, None) for header, _ in self.ignored]
        return [(header.text, name) for header, name in sorted(read, key=lambda pair: pair[0].position)]


def read_piece(found: FoundHeader, aids: Aids, notes: Notes, source: str) -> Piece:
    grid, kind = found.page.grid, found.kind
    top = Place(source, int(grid.lines[min(found.rows.start, len(grid) - 1)]))
    matches = settle_columns(found, grid, notes, top)
    warn_of_unread(kind, matches, unread_headers(found, matches), notes, source)
    body = Body(found, matches)
    sorter = RowSorter(body, aids.settings.get("decimal"))
    sorter.sort_frames()
    if body.is_tiered:
        _unfold(body, sorter, aids.filters)
    kept, filtered = np.ones(len(grid), bool), {}
    for rule in aids.filters:
        if (column := _filter_column(rule, body)) is not None:
            kept &= kept_rows(rule, column)
            filtered[rule.place] = column.only(sorter.data).shown
    sorter.sort_the_rest(kept)
    data = sorter.data
    for row, warning in sorter.warnings:
        notes.warn(f"{source}:{grid.lines[row]}: {warning}")
    for row, name in body.shared_amounts(data):
        complaint = tr("is merged over several cells, so it is not known what each one has; give each its own figure")
        notes.refuse(Place(source, int(grid.lines[row]), name), complaint)
    _warn_of_the_page(found, body, data, notes, source)

    read = {header for match in matches.values() for header in match.headers}
    others = [(header, body.under(header)) for header in found.headers if header not in read]
    ignored = [(header, column) for header, column in others if header.parts or column.filled[data].any()]
    compared = [column for header, column in ignored if not _ROW_NUMBER.fullmatch(folded(header.text))]
    return Piece(
        top,
        found.page.delimiter if found.width > 1 else "",
        matches,
        {name: column.only(data) for name, column in body.columns.items()},
        [(header, Column(column.cells, column.which[data])) for header, column in ignored],
        grid.lines[data],
        {reason: grid.lines[rows] for reason, rows in sorter.left_out.items()},
        _too_long(found, matches)[data],
        fingerprints([*(body.columns[name] for name in sorted(matches)), *compared], len(grid))[data],
        filtered,
    )


def _filter_column(rule: Filter, body: Body) -> Column | None:
    named = next((column for name, column in body.columns.items() if folded(name) == folded(rule.header)), None)
    if named is None and (headers := find_headers(rule.header, body.headers)):
        return body.under(headers[0])
    return named


def _unfold(body: Body, sorter: RowSorter, filters: list[Filter]) -> None:
    """The rows of data are those of the deepest tier that is read or filtered."""
    named = [header for rule in filters for header in find_headers(rule.header, body.headers)]
    used = [
        header.tier or 0 for header in [*named, *(each for match in body.matches.values() for each in match.headers)]
    ]
    key_tier = body.matches[body.kind.key.name].headers[0].tier or 0
    count = 1 + max(header.tier or 0 for header in body.headers)
    tiers = tiers_of(body.levels, sorter.data, count, key_tier)
    sorter.leave_out(tiers > max(used), because("detail"))
    sorter.leave_out(
        (tiers == FOLDER) | (tiers < key_tier) | has_rows_under(body.levels, sorter.data), because("group")
    )
    body.unfold(tiers)


def _too_long(found: FoundHeader, matches: dict[str, Match]) -> Bools:
    grid = found.page.grid
    rows = np.zeros(len(grid), bool)
    read = [header for match in matches.values() for header in match.headers]
    last = max(header.position for header in [*read, *(each for each in found.headers if each.parts)])
    for column in grid.columns[last + 1 :] if found.page.delimiter and found.rows else ():
        rows |= ~column.among(frozenset([""]))
    return rows


def _warn_of_the_page(found: FoundHeader, body: Body, data: Bools, notes: Notes, source: str) -> None:
    grid, page = body.grid, found.page

    def lines(rows: Bools) -> str:
        return listing([str(line) for line in grid.lines[rows].tolist()])

    if page.caution:
        notes.warn(f"{source}: {page.caution}")
    if hidden := int(np.count_nonzero(body.hidden & data)):
        first = grid.lines[body.hidden & data][0]
        notes.warn(
            tr(
                "{source}:{first}: rows that are hidden, as by a filter, were read too: {hidden}. To read only some "
                'rows, add --where "HEADER=VALUE".',
                source=source,
                first=first,
                hidden=hidden,
            )
        )
    if grid.lengths is None:
        return
    last = max(header.position for match in body.matches.values() for header in match.headers)
    if (short := data & (grid.lengths <= last)).any():
        notes.warn(
            tr(
                "{source}: rows end before the last columns, which were read as blank: line {names}.",
                source=source,
                names=lines(short),
            )
        )
    if grid.lines[-1] > len(grid) or any("\n" in column[len(grid) - 1] for column in grid.columns):
        # Two stray quotes make one cell of all that lies between them.
        swallowed = np.zeros(len(grid), bool)
        for column in grid.columns:
            cuts = column.each([text.count(page.delimiter) if "\n" in text else -1 for text in column.shown])
            swallowed |= (cuts >= 0) & (cuts >= grid.lengths - 1)
        if (swallowed := swallowed & data).any():
            notes.warn(
                tr(
                    "{source}: a quoted cell takes in what look like rows; check the quotes at line {names}.",
                    source=source,
                    names=lines(swallowed),
                )
            )
