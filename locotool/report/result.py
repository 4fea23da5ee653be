"""A finished answer, in plain Python values. Every format is drawn from it."""

from __future__ import annotations

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, NamedTuple

from locotool.report.charts import Picture, Score
from locotool.report.draft import Draft, DraftTable
from locotool.report.fields import Detail, Field, Value, ValueKind


class ResultTable(NamedTuple):
    title: str
    columns: list[Field]
    rows_shown: int = 0
    leads: bool = False
    totals: tuple[str, ...] = ()

    @property
    def size(self) -> int:
        return len(self.columns[0].value) if self.columns else 0

    def filled_columns(self, rows: int | None = None) -> list[Field]:
        return [column for column in self.columns if any(value is not None for value in column.value[:rows])]

    def rows(self) -> list[dict[str, Value]]:
        keys = [column.key for column in self.columns]
        return [dict(zip(keys, row, strict=True)) for row in zip(*(each.value for each in self.columns), strict=True)]

    def for_people(self) -> ResultTable:
        return self._replace(columns=[column.for_people() for column in self.columns])


@dataclass(kw_only=True)
class Result:
    source: str
    name: str
    unit: str | None
    headline: str
    attention: bool
    warnings: list[str]
    method: str
    figures: list[Field]
    tables: dict[str, ResultTable]  # those that were wanted
    table_names: list[str]  # of all that there are
    main_table: str
    charts: Sequence[Picture]
    urgency: float
    last_line: str
    covers: str
    score: Score | None
    reading: list[str]
    inputs: list[tuple[str, str]] = field(default_factory=list)

    @cached_property
    def summary(self) -> dict[str, Value]:
        return {figure.key: figure.value for figure in self.figures}

    @property
    def figures_to_read(self) -> list[Field]:
        return [each.for_people() for each in self.figures if each.value is not None and each.detail != Detail.HIDDEN]

    def rows_by_table(self) -> dict[str, list[dict[str, Value]]]:
        return {key: table.rows() for key, table in self.tables.items()}


class Wanted(NamedTuple):
    """Which parts of a result will be looked at."""

    tables: Literal["all", "main", "shown", "page"] | Collection[str] = "all"
    charts: bool = False
    inputs: bool = False

    @property
    def is_only_a_line(self) -> bool:
        """On the score sheet of the terminal."""
        return not self.tables and not self.charts

    def includes(self, table: DraftTable, draft: Draft) -> bool:
        if not isinstance(self.tables, str):
            return table.key in self.tables
        is_main = table.key == draft.main_table
        return {"all": True, "main": is_main, "shown": table.rows_shown > 0, "page": table.on_page}[self.tables]


def finish(draft: Draft, wanted: Wanted, *, source: str, name: str, warnings: list[str]) -> Result:
    return Result(
        source=source,
        name=name,
        unit=draft.unit,
        headline=draft.headline,
        attention=bool(draft.attention),
        warnings=warnings,
        method=draft.method,
        figures=list(map(_plain_figure, draft.figures)),
        tables={table.key: _finished(table) for table in draft.tables if wanted.includes(table, draft)},
        table_names=[table.key for table in draft.tables],
        main_table=draft.main_table,
        charts=draft.charts() if wanted.charts else [],
        urgency=draft.urgency,
        last_line=draft.last_line,
        covers=draft.covers,
        score=draft.score,
        reading=draft.reading,
    )


def _finished(table: DraftTable) -> ResultTable:
    return ResultTable(
        table.title, list(map(_plain_column, table.build())), table.rows_shown, table.leads, table.totals
    )


def _plain_figure(figure: Field) -> Field:
    value = _plain(figure.value, figure.kind)
    return figure if value is figure.value else figure._replace(value=value)


def _plain(value: Any, kind: ValueKind) -> Value:
    if value is None:
        return None
    if kind in ("text", "flag"):
        return str(value) if kind == "text" else bool(value)
    if not math.isfinite(value):
        return None
    if kind == "count" or (kind == "quantity" and value % 1 == 0):
        return int(value)
    return float(value) or 0.0  # never -0.0


def _plain_column(column: Field) -> Field:
    values = column.value
    if hasattr(values, "tolist"):
        # Arrays that are sound as they stand skip the check of each value.
        if column.kind == "quantity" and not (values % 1 > 0).any():
            known = abs(values) < math.inf
            whole = values.astype("int64").astype(object)
            whole[~known] = None
            return column._replace(value=whole.tolist())
        sound = values.dtype.kind == {"count": "i", "quantity": "i", "flag": "b"}.get(column.kind, "f")
        if sound and values.dtype.kind == "f":
            values, sound = values + 0.0, bool((abs(values) < math.inf).all())
        if sound:
            return column._replace(value=values.tolist())
        values = values.tolist()
    if set(map(type, values)) <= ({str, type(None)} if column.kind == "text" else {type(None)}):
        return column._replace(value=list(values))
    return column._replace(value=[_plain(value, column.kind) for value in values])
