"""A part may be listed once for each store. Its amounts then add up, and all else about it must agree."""

from __future__ import annotations

import re
from itertools import combinations

import numpy as np

from locotool.core.arrays import Floats, Ints
from locotool.inputs.errors import quoted
from locotool.inputs.tables.codes import Codes
from locotool.inputs.tables.grid import Column
from locotool.inputs.tables.table import Table
from locotool.inputs.values.dates import month_name
from locotool.language import tr

_SHOWN_WITH_A_HINT = 3
_QUANTITY_ROW = re.compile(r"к[іоi]л\.?|к[іi]льк(?:\.|[іi]сть)|к-с?ть|кол-во|количество|qty|quantity", re.I)
_MONEY_ROW = re.compile(r"[бн][уо]|сумм?а|варт[іi]сть|стоимость|amount|value", re.I)


def check_listed_once(table: Table, codes: Codes) -> None:
    if len(codes.distinct) == len(table):
        return
    stores = table.for_a_trial().texts("store")
    _, first, which = np.unique(
        codes.which * len(stores.distinct) + stores.which, return_index=True, return_inverse=True
    )
    earlier = first[which]
    again = (earlier < np.arange(len(table))) & table.filled("part")
    if table.months and not _shares_a_figure(table, which):
        return

    if again.any():
        _refuse_rows_of_money(table, int(again.argmax()))
    headers = _headers_that_tell_apart(table, which) if again.any() else ""

    def complaint(row: int) -> str:
        part, where = quoted(codes.of(row)), table.rows.where(earlier[row])
        if not headers:
            return tr("{part} is listed twice, first at {where}; keep one row", part=part, where=where)
        return tr(
            "{part} is listed twice, first at {where}; keep one row. If the rows are of different stores or batches, "
            'add --column "store={headers}"',
            part=part,
            where=where,
            headers=headers,
        )

    table.rows.refuse(again & (np.cumsum(again) <= _SHOWN_WITH_A_HINT) if headers else again, "part", complaint)


def _headers_that_tell_apart(table: Table, groups: Ints) -> str:
    """One or two unread columns that could name the store."""
    usable = {" ".join(header.split()): column for header, column in table.ignored.items() if column.filled.any()}
    for chosen in [*combinations(list(usable)[:8], 1), *combinations(list(usable)[:8], 2)]:
        keys = np.column_stack([groups, *(usable[header].which for header in chosen)])
        is_figure = any(_holds_figures(usable[header]) for header in chosen)
        if not is_figure and len(np.unique(keys, axis=0)) == len(groups):
            return " + ".join([*([table.headers["store"].text] if "store" in table else []), *chosen])
    return ""


def _holds_figures(column: Column) -> bool:
    """The numbers of stores are whole and of one length, as 0001 and 0002 are."""
    texts = [text for text in column.only(slice(200)).written if text]
    is_numeric = all(re.fullmatch(r"-?[0-9 ]+(?:[.,][0-9]+)?", text) for text in texts)
    return is_numeric and (len(set(map(len, texts))) > 1 or not all(map(str.isdigit, texts)))


def _refuse_rows_of_money(table: Table, row: int) -> None:
    """An account's turnover sheet in 1C gives each part a row of money and a row of quantities."""
    for header, column in table.ignored.items():
        words = column.only(slice(200)).shown
        quantity = next(filter(_QUANTITY_ROW.fullmatch, words), None)
        if quantity and any(map(_MONEY_ROW.fullmatch, words)):
            table.notes.stop(
                table.rows.place(row, "part"),
                tr(
                    "each part has a row of money and a row of quantities; keep the quantities with --where "
                    '"{header}={word}"',
                    header=" ".join(header.split()),
                    word=quantity,
                ),
            )


def _shares_a_figure(table: Table, groups: Ints) -> bool:
    """Files for different years list the same parts, each with months of its own."""
    sources = {table.rows.place(row).source for row in (0, len(table) - 1)}
    names = [name for name in table.columns if table.kind.column(name).adds_up] + [month_name(table.months[0])]
    return len(sources) == 1 or any((np.bincount(groups, table.filled(name)) > 1).any() for name in names)


def added_up(values: Floats, codes: Codes) -> Floats:
    """For each distinct code, the sum of its rows; NaN where all of them are blank."""
    if len(codes.distinct) == len(values):
        return values.copy()
    shape = (len(codes.distinct), *values.shape[1:])
    sums, filled = np.zeros(shape), np.zeros(shape, bool)
    np.add.at(sums, codes.which, np.nan_to_num(values))
    np.logical_or.at(filled, codes.which, ~np.isnan(values))
    return np.where(filled, sums, np.nan)


def agreed_rows(table: Table, codes: Codes, name: str, values: Floats, units: Ints | None = None) -> Ints:
    """For each distinct code, the row that gives its value: the first that has one."""
    first = codes.first_rows()
    if len(first) == len(values):
        return first
    filled, giving = np.flatnonzero(~np.isnan(values)), np.full(len(first), len(values))
    np.minimum.at(giving, codes.which[filled], filled)
    giving = np.where(giving < len(values), giving, first)
    other = giving[codes.which]
    differs = ~np.isnan(values) & ((values != values[other]) | (False if units is None else units != units[other]))

    def complaint(row: int) -> str:
        part, where = quoted(codes.of(row)), table.rows.where(other[row])
        return tr(
            "{part} has another {name} at {where}; it is the part's own, so give it once, or the same in each row",
            part=part,
            name=name,
            where=where,
        )

    table.rows.refuse(differs, name, complaint)
    return giving


def highest(values: Floats, codes: Codes) -> Floats:
    """Each store may value a part at its own mean price. The highest keeps an order within its budget."""
    found = np.full(len(codes.distinct), np.nan)
    np.fmax.at(found, codes.which, values)
    return found
