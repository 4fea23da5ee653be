"""The mileage sheet: what each locomotive ran in each month, as rows or in columns headed by months."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from locotool.core.arrays import Floats, Ints
from locotool.inputs.descriptions.tree import Text
from locotool.inputs.errors import quoted
from locotool.inputs.tables.account import Rows
from locotool.inputs.tables.cells import BLANKS
from locotool.inputs.tables.grid import Column
from locotool.inputs.tables.kinds import MONTHS, ColumnKind, TableKind
from locotool.inputs.tables.table import Quantities, Table
from locotool.inputs.values import numbers
from locotool.inputs.values.dates import first_day, is_month_name, local_month, month_name, month_of
from locotool.inputs.values.scale import Scale
from locotool.inputs.values.units import WEAR_SPAN, Usage
from locotool.language import tr, tr_later
from locotool.records.fleet.locomotives import NUMBER, SERIES, Listed, listed_in
from locotool.records.fleet.readings import most_in_a_day
from locotool.report.rounding import span

RUNNING = TableKind(
    tr_later("mileage sheet"),
    (
        NUMBER,
        ColumnKind("date", "date", aliases="month, period | Дата, Місяць, Період | Дата, Месяц, Период"),
        ColumnKind(
            "run",
            aliases="running, mileage, distance | Пробіг, Напрацювання, Наробіток | Пробег, Наработка",
            exported="| Пробіг за місяць, Лінійний пробіг | Пробег за месяц, Линейный пробег",
            adds_up=True,
        ),
        ColumnKind("year", "text", aliases="| Рік | Год", minor=True),
        SERIES,
    ),
    needed=(("locomotive",), ("run", MONTHS), ("date", MONTHS)),
    by_month=("run",),
)


@dataclass(frozen=True, eq=False)
class Running:
    """With an entry for each cell that may hold a run."""

    listed: Listed
    row: Ints
    day: Floats  # any day of its month
    runs: list[Quantities]  # column after column

    @property
    def rows(self) -> Rows:
        return self.listed.rows


class MonthlyRuns(NamedTuple):
    owner: Ints
    start: Floats
    end: Floats
    run: Floats


def read_running(table: Table, compare: Text | None) -> Running:
    running = table.checked(partial(_in_month_columns if table.months else _in_rows, compare=compare))
    units = table.setting.units
    bare = any(kind.unit is None for column in running.runs for kind in column.kinds)
    if bare and (units.usage != Usage() or any(each.unit for each in units.quantities)):
        table.notes.stop(
            table.top or table.rows.place(0),
            tr('the runs have no unit; add --unit km, --unit "1000 km" for thousands, or --unit h for hours'),
        )
    return running


def _in_rows(table: Table, compare: Text | None) -> Running:
    table.require("date")
    if "year" in table:
        table = replace(table, columns={**table.columns, "date": _with_years(table)})
    return Running(listed_in(table, compare), np.arange(len(table)), table.dates("date").first, [_runs(table, "run")])


def _with_years(table: Table) -> Column:
    """Where the year has a column of its own, a month is a name or a number."""
    dates, years = table.columns["date"], table.columns["year"]

    def whole(month: str, year: str) -> str:
        if is_month_name(month):
            return f"{month} {year}"
        return f"{month}.{year}" if month.isdigit() and len(month) <= 2 else month

    pairs = Column.of(list(zip(dates.which.tolist(), years.which.tolist(), strict=True)))
    return pairs.changed(lambda pair: whole(dates.written[pair[0]], years.written[pair[1]]))


def _in_month_columns(table: Table, compare: Text | None) -> Running:
    rows, days = np.arange(len(table)), np.array([first_day(month) for month in table.months], float)
    runs = [_runs(table, month_name(month)) for month in table.months]
    return Running(listed_in(table, compare), np.tile(rows, len(days)), np.repeat(days, len(rows)), runs)


def _runs(table: Table, name: str) -> Quantities:
    return replace(table, blanks=BLANKS).quantities(name, WEAR_SPAN, numbers.ZERO_OR_MORE)


def monthly_runs(running: Running, owner_of_row: Ints, names: list[str], scale: Scale) -> MonthlyRuns:
    """One entry for each locomotive and month. Rows for several days of a month add up."""
    runs = np.concatenate([column.on(scale) for column in running.runs])
    filled = ~np.isnan(runs)
    if not runs[filled].any():
        running.rows.notes.stop(running.rows.place(0), tr("this mileage sheet holds no run; fill it in"))
    row, runs = running.row[filled], runs[filled]
    days, day_of_cell = np.unique(running.day[filled], return_inverse=True)
    months, month_of_day = np.unique([month_of(day) for day in days.tolist()], return_inverse=True)
    owner = owner_of_row[row]
    _warn_of_repeats(running.rows, row[runs > 0], (owner * len(days) + day_of_cell)[runs > 0], owner_of_row, names)

    cells, first, cell_of = np.unique(
        owner * len(months) + month_of_day[day_of_cell], return_index=True, return_inverse=True
    )
    month = cells % len(months)
    start, end = (np.array([first_day(each + step) for each in months.tolist()], float)[month] for step in (0, 1))
    found = MonthlyRuns(cells // len(months), start, end, np.bincount(cell_of, runs).astype(float))
    if len(too_far := np.flatnonzero(found.run > most_in_a_day(scale) * (end - start) * (1 + 1e-9))):
        cell = too_far[0]
        running.rows.notes.warn(
            tr(
                "{where}: {locomotive} cannot have run {run} in {month}, so the rate is understated. Each cell must "
                "hold one month's run, and no odometer reading or running total.",
                where=running.rows.where(row[first[cell]]),
                locomotive=quoted(names[found.owner[cell]]),
                run=span(found.run[cell], scale.name),
                month=local_month(int(months[month[cell]])),
            )
        )
    return found


def _warn_of_repeats(rows: Rows, row: Ints, key: Ints, owner_of_row: Ints, names: list[str]) -> None:
    _, first, which = np.unique(key, return_index=True, return_inverse=True)
    if len(again := np.flatnonzero(first[which] < np.arange(len(key)))):
        rows.notes.warn(
            tr(
                "{where}: {locomotive} already has a run for this month at {first}. Such runs were added up; if one "
                "is a repeat, delete it.",
                where=rows.where(row[again[0]]),
                locomotive=quoted(names[owner_of_row[row[again[0]]]]),
                first=rows.where(row[first[which[again[0]]]]),
            )
        )
