"""A parts table: a stock list, a turnover sheet, or a list with rates or month columns. One entry for each part."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from locotool.core.arrays import Bools, Floats, Ints
from locotool.inputs.descriptions.tree import Text, text_at
from locotool.inputs.errors import listing, quoted
from locotool.inputs.tables.account import Rows
from locotool.inputs.tables.cells import looks_like_figure
from locotool.inputs.tables.codes import Codes
from locotool.inputs.tables.kinds import Claim
from locotool.inputs.tables.matching import readings
from locotool.inputs.tables.table import BLANK, Quantities, Table
from locotool.inputs.tables.words import Vocabulary
from locotool.inputs.values.dates import looks_like_date
from locotool.inputs.values.units import is_unit, parse_unit
from locotool.language import tr
from locotool.records.store.issues import HistoryKeys, Issues, first_filled
from locotool.records.store.measures import warn_of_mixed_measures
from locotool.records.store.month_columns import MonthCells, month_cells, monthly_issues
from locotool.records.store.parts_table import CRITICAL, NUMBERS, OWNED, QUANTITIES, WORDS
from locotool.records.store.stores import added_up, agreed_rows, check_listed_once, highest


@dataclass(frozen=True)
class PartsList:
    codes: list[str]
    names: list[str]
    measures: list[str]
    numbers: Mapping[str, Floats]  # every column, with NaN for a blank, and a position for a word or a file
    quantities: Mapping[str, Quantities]
    columns: frozenset[str]  # those that the table has
    rows: Rows  # where each part first stands
    issues: Issues | None = None
    life_files: Sequence[Text] = ()

    def __len__(self) -> int:
        return len(self.codes)

    def has(self, name: str) -> Bools:
        return ~np.isnan(self.numbers[name] if name in self.numbers else self.quantities[name].values)

    def filled_with(self, name: str, default: float) -> Floats:
        return np.where(self.has(name), self.numbers[name], default)

    @property
    def owned(self) -> Floats:
        return np.sum([self.filled_with(name, 0) for name in OWNED], axis=0)

    @property
    def critical(self) -> Bools:
        return np.equal(self.numbers["critical"], 1)

    def named(self, parts: Bools) -> str:
        return listing([self.codes[each] for each in np.flatnonzero(parts).tolist()])

    def complaint(self, sentence: str, **values: object) -> Callable[[int], str]:
        """`sentence` is marked with tr_later, and names the {part}."""
        return lambda row: tr(sentence, part=quoted(self.codes[row]), **values)

    def only(self, parts: Bools) -> PartsList:
        if parts.all():
            return self
        kept = np.flatnonzero(parts).tolist()
        return replace(
            self,
            codes=[self.codes[each] for each in kept],
            names=[self.names[each] for each in kept],
            measures=[self.measures[each] for each in kept],
            numbers={name: values[parts] for name, values in self.numbers.items()},
            quantities={name: column.only(parts) for name, column in self.quantities.items()},
            rows=self.rows.only(parts),
            issues=self.issues and self.issues.only(parts),
        )


def bare_list(codes: list[str], names: list[str], measures: list[str], rows: Rows) -> PartsList:
    """Parts of which nothing else is known."""
    blank = np.full(len(codes), np.nan)
    quantities = dict.fromkeys(QUANTITIES, Quantities(blank, [], np.zeros(len(codes), np.int64)))
    return PartsList(codes, names, measures, dict.fromkeys([*NUMBERS, *WORDS], blank), quantities, frozenset(), rows)


class _Cells(NamedTuple):
    table: Table
    codes: Codes
    names: Codes
    numbers: dict[str, Floats]
    quantities: dict[str, Quantities]
    months: MonthCells | None
    lives: Codes


def read_parts(table: Table, keys: HistoryKeys) -> PartsList:
    cells = table.checked(_cells)
    table, codes = cells.table, cells.codes
    check_listed_once(table, codes)
    _warn_of_stock(cells)
    _warn_of_unread_lead_time(table)
    measures = table.for_a_trial().texts("measure")
    warn_of_mixed_measures(table.rows, codes, measures)
    return PartsList(
        codes.distinct,
        first_filled(cells.names, codes),
        first_filled(measures, codes),
        {name: _for_each_part(table, codes, name, values) for name, values in cells.numbers.items()},
        {
            name: column.only(agreed_rows(table, codes, name, column.values, column.kind_of_row))
            for name, column in cells.quantities.items()
        },
        frozenset(table.columns),
        table.rows.only(codes.first_rows()),
        monthly_issues(table, codes, cells.months, keys) if cells.months else None,
        [text_at(cells.lives.of(row), table.rows.place(row, "lives")) for row in cells.lives.first_rows().tolist()],
    )


def _laws(table: Table) -> Ints:
    if "law" not in table:
        return np.full(len(table), BLANK)
    from locotool.core.laws import LAWS

    return table.words("law", Vocabulary(dict.fromkeys(LAWS, "")))


def _cells(table: Table) -> _Cells:
    in_file_order = sorted(QUANTITIES, key=lambda name: [*table.columns, name].index(name))
    lives = table.texts("lives")
    words = {
        "critical": table.words("critical", CRITICAL),
        "law": _laws(table),
        "lives": np.where(table.filled("lives"), lives.which, BLANK),
    }
    return _Cells(
        table,
        table.codes("part"),
        table.texts("name"),
        {name: table.numbers(name, rule) for name, rule in NUMBERS.items()}
        | {name: np.where(each == BLANK, np.nan, each) for name, each in words.items()},
        {name: table.quantities(name, *QUANTITIES[name]) for name in in_file_order},
        month_cells(table) if table.months else None,
        lives,
    )


def _for_each_part(table: Table, codes: Codes, name: str, values: Floats) -> Floats:
    if name in (*OWNED, "planned"):
        return added_up(np.maximum(values, 0), codes)
    if name == "issued":
        # SAP gives issues as negative quantities.
        return np.maximum(added_up(values if (values > 0).any() else -values, codes), 0)
    return highest(values, codes) if name == "price" else values[agreed_rows(table, codes, name, values)]


def _warn_of_stock(cells: _Cells) -> None:
    table, codes, source = cells.table, cells.codes, cells.table.source
    for name in OWNED:
        if len(rows := np.flatnonzero(cells.numbers[name] < 0)):
            parts = listing([f"{codes.of(row)} ({table.rows.where(row)})" for row in rows.tolist()])
            table.notes.warn(tr("{name} is negative, and counts as 0, for {parts}.", name=name, parts=parts))
    if "on_hand" not in table:
        if unread := [header for header in table.ignored if _holds_numbers(table, header)]:
            headers, first = listing([quoted(header) for header in unread], 10), " ".join(unread[0].split())
            first = first if len(unread) == 1 else tr("HEADER")
            table.notes.warn(
                tr(
                    "{source} has no column for the stock in hand. These hold numbers, and were not read: {headers}. "
                    'If one is the stock, add --column "on_hand={first}".',
                    source=source,
                    headers=headers,
                    first=first,
                )
            )
        return
    # In a report from 1C a blank is an ordinary zero.
    is_export = table.headers["on_hand"].claim == Claim.EXPORTED or "issued" in table
    blank = np.isnan(added_up(cells.numbers["on_hand"], codes))
    if table.top and not is_export and blank.any():
        parts = listing([codes.distinct[each] for each in np.flatnonzero(blank).tolist()])
        table.notes.warn(tr("on_hand is blank, and counts as 0, for {parts}.", parts=parts))


def _warn_of_unread_lead_time(table: Table) -> None:
    """With no lead time, the stocks cover the horizon alone."""
    if "lead_time" in table:
        return
    for header in table.ignored:
        if _is_in_days_or_weeks(header) and _holds_numbers(table, header):
            table.notes.warn(
                tr(
                    '{source}: column {column} was ignored. If it is {name}, add --column "{name}={text}".',
                    source=table.source,
                    column=quoted(header),
                    name="lead_time",
                    text=" ".join(header.split()),
                )
            )


def _is_in_days_or_weeks(header: str) -> bool:
    """A column in months or years is more likely a shelf life or a guarantee."""
    unit = readings(header[:200])[-1][1]
    return is_unit(unit) and parse_unit(unit, "uk").name in ("day", "week")


def _holds_numbers(table: Table, header: str) -> bool:
    column = table.ignored[header]
    sample = column.only(np.flatnonzero(column.filled)[:200])
    is_row_number = sample.written == [str(each) for each in range(1, len(sample) + 1)] and header.startswith("№")
    figures = [text for text in sample.written if looks_like_figure(text) and not looks_like_date(text)]
    return len(figures) > len(sample.cells) / 2 and not is_row_number
