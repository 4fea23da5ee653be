"""The first stage: find the header on a page."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from locotool.inputs.tables.cells import looks_like_figure
from locotool.inputs.tables.grid import HEADER_SEARCH_ROWS, Page
from locotool.inputs.tables.kinds import MONTHS, Claim, TableKind
from locotool.inputs.tables.matching import Header, Match, chosen_match, letter_position, match
from locotool.inputs.tables.stacked import TopRows
from locotool.inputs.values.dates import is_month_name, parse_month

_LONE_YEAR = re.compile(r"(?<![0-9])(?<![0-9][./-])(?:19|20)[0-9]{2}(?![./-]?[0-9])")


@dataclass(frozen=True)
class FoundHeader:
    page: Page
    kind: TableKind
    rows: range
    headers: list[Header]
    matches: dict[str, list[Match]]  # by name, the strongest first

    @cached_property
    def names(self) -> set[str]:
        """Month columns count as one."""
        return {name if rivals[0].month is None else MONTHS for name, rivals in self.matches.items()}

    @property
    def complete(self) -> bool:
        return not self.kind.lacking(self.names)

    @cached_property
    def telling(self) -> set[str]:
        """The known columns that tell this table from another."""
        return {name for name in self.names if not self.kind.column(name).minor}

    @cached_property
    def score(self) -> tuple[bool, int, int, int]:
        rivalries = sum(len(rivals) > 1 and rivals[0].rank == rivals[1].rank for rivals in self.matches.values())
        direct = sum(rivals[0].claim != Claim.INDIRECT for rivals in self.matches.values())
        return self.complete, len(self.names), -rivalries, direct

    @property
    def width(self) -> int:
        return sum(bool(header.parts) for header in self.headers)


def find_header(page: Page, kind: TableKind, chosen: Mapping[str, str]) -> FoundHeader | None:
    """The rows with the most known names; with none known, the widest row. None for an empty page."""
    top = TopRows(page.top, kind)
    letters = {name: at for name, wanted in chosen.items() if (at := letter_position(wanted)) is not None}
    figure_letters = [at for name, at in letters.items() if kind.named[name].holds in ("number", "date")]
    best = None
    for index in range(min(len(page.top), HEADER_SEARCH_ROWS)):
        row = top[index]
        if figure_letters and all(looks_like_figure(row.get(at, "")) for at in figure_letters):
            # The data begins here. Letters alone can describe a table that has no header.
            if not (best and best.complete) and not kind.lacking(letters):
                return _found(page, kind, chosen, range(index, index), top)
            break
        if not row or (best and not any(text[:1].isalpha() or text[1:2].isalpha() for text in row.values())):
            continue
        found = _found(page, kind, chosen, top.stack_from(index), top)
        if best is None or found.score > best.score or (not best.names and found.width > best.width):
            best = found
        elif best.complete and len(best.names) > 1 and index not in best.rows and top.figures(index):
            break
    if best and top.numbers_the_columns(best.rows.stop):
        return FoundHeader(page, kind, range(best.rows.start, best.rows.stop + 1), best.headers, best.matches)
    return best


def _found(page: Page, kind: TableKind, chosen: Mapping[str, str], rows: range, top: TopRows) -> FoundHeader:
    headers = top.headers(rows) if rows else [Header(position, ()) for position in range(len(page.top.columns))]
    if kind.by_month and not kind.months_count:
        titles = [page.sheet, *(text for index in range(rows.start) for text in top[index].values())]
        headers = _with_year_of_titles(headers, titles)
    # A letter fits any row, so it speaks only for one with several headers.
    lettered = not rows or sum(bool(header.parts) for header in headers) > 1
    picked = [
        each
        for name, wanted in chosen.items()
        if lettered or letter_position(wanted) is None
        for each in chosen_match(name, wanted, headers, kind)
    ]
    # The name of a document can give both its kind and its date.
    taken = {header: kind.named[each.name].holds for each in picked for header in each.headers}
    natural = [
        each
        for header in headers
        if (each := match(header, kind))
        and (header not in taken or (taken[header], kind.column(each.name).holds) == ("word", "date"))
    ]
    matches: dict[str, list[Match]] = {}
    for each in sorted([*picked, *natural], key=lambda each: each.rank, reverse=True):
        matches.setdefault(each.name, []).append(each)
    return FoundHeader(page, kind, rows, headers, matches)


def _with_year_of_titles(headers: list[Header], titles: list[str]) -> list[Header]:
    """Months in their order take the one year that the sheet's name and its titles give."""
    bare = [header for header in headers if header.parts and is_month_name(header.parts[-1])]
    if not bare or any(_LONE_YEAR.search(header.text) for header in bare):
        return headers
    years = {year for title in titles for year in _LONE_YEAR.findall(title)}
    if len(years) != 1:
        return headers
    (year,) = years
    months = [parse_month(f"{header.parts[-1]} {year}") or 0 for header in bare]
    if months != sorted(set(months)):
        return headers
    return [header._replace(parts=(year, *header.parts)) if header in bare else header for header in headers]
