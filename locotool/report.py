"""The one result shape. Commands fill it; every format is drawn from it."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, NamedTuple

Value = str | int | float | bool | None
Kind = Literal[
    "text", "flag", "count", "number", "score", "probability", "percent", "money", "span", "rate", "cost_rate"
]
Style = Literal["line", "dotted_line", "step", "points", "band", "limits", "bars"]
SUMMARY = "summary"
HIDDEN = 99  # the detail of a column that only a table in full shows, or of a figure that is only for programs


def unless_zero(value: object) -> int:
    """The detail of a figure that is worth reading only when it is not zero or false."""
    return 1 if value else HIDDEN


class Field(NamedTuple):
    """A figure of the summary, or a column of a table with a value for each row."""

    key: str
    label: str
    kind: Kind
    value: Any
    # A narrow screen drops columns from the highest number down. A figure with 0 goes on the score sheet.
    detail: int = 1


class Table(NamedTuple):
    key: str
    title: str
    build: Callable[[], list[Field]]  # called only if the table is wanted
    shown: int = 0  # rows on the terminal, unasked
    leads: bool = False  # it is the answer itself, and comes before the figures


class Series(NamedTuple):
    style: Style
    label: str
    x: Any  # for bars, the names
    y: Any
    upper: Any = None  # for a band or limits, y is the lower edge


class Mark(NamedTuple):
    """A level or a range on one axis."""

    axis: Literal["x", "y"]
    label: str
    at: float
    to: float | None = None


class Axis(NamedTuple):
    label: str
    kind: Kind = "number"  # adds the unit
    log: bool = False
    limits: tuple[float | None, float | None] = (None, None)
    ticks: Mapping[float, str] | None = None


class Chart(NamedTuple):
    title: str
    x: Axis
    y: Axis
    series: Sequence[Series]
    marks: Sequence[Mark] = ()
    wall: bool = False  # fills an A4 page, with a fine grid to read values from


class Score(NamedTuple):
    """A result's bar on the chart of a batch."""

    axis: Axis
    value: float
    mark_label: str
    mark: float | None


@dataclass
class Draft:
    """What a command answers. Tables and charts wait until it is known which are wanted."""

    headline: str
    method: str
    figures: list[Field]
    tables: list[Table]
    unit: str | None = None
    attention: bool = False
    main_table: str = SUMMARY  # what CSV holds unless another is asked for
    charts: Callable[[], list[Chart]] = list
    urgency: float = 0.0  # on a score sheet the highest comes first
    last_line: str = ""
    score: Score | None = None
    reading: list[str] = field(default_factory=list)  # what was read, in a line or two


@dataclass
class Finding:
    """One part of an answer that is put together from several."""

    sentence: str = ""
    figures: list[Field] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    method: str = ""
    charts: Callable[[], list[Chart]] = list


class Sheet(NamedTuple):
    """A finished table, in plain Python values."""

    title: str
    columns: list[Field]
    shown: int = 0
    leads: bool = False

    @property
    def size(self) -> int:
        return len(self.columns[0].value) if self.columns else 0

    def filled_columns(self, rows: int | None = None) -> list[Field]:
        return [column for column in self.columns if any(value is not None for value in column.value[:rows])]

    def rows(self) -> list[dict[str, Value]]:
        keys = [column.key for column in self.columns]
        return [dict(zip(keys, row, strict=True)) for row in zip(*(each.value for each in self.columns), strict=True)]


@dataclass
class Layout:
    """All that the formats need beyond the public fields."""

    method: str
    figures: list[Field]
    sheets: dict[str, Sheet]
    table_names: list[str]
    main_table: str
    charts: list[Chart]
    urgency: float
    last_line: str
    score: Score | None
    reading: list[str]
    inputs: list[tuple[str, str]] = field(default_factory=list)

    @property
    def figures_to_read(self) -> list[Field]:
        return [figure for figure in self.figures if figure.value is not None and figure.detail != HIDDEN]


@dataclass
class Report:
    """One result, with the fields of the JSON format. A value that does not exist is None."""

    source: str
    name: str
    unit: str | None
    headline: str
    attention: bool
    warnings: list[str]
    _layout: Layout = field(repr=False)

    @cached_property
    def summary(self) -> dict[str, Value]:
        return {figure.key: figure.value for figure in self._layout.figures}

    @cached_property
    def tables(self) -> dict[str, list[dict[str, Value]]]:
        return {key: sheet.rows() for key, sheet in self._layout.sheets.items()}


class Wanted(NamedTuple):
    """Which parts of a result will be looked at."""

    tables: Literal["all", "main", "shown"] | Collection[str] = "all"
    charts: bool = False
    inputs: bool = False

    def includes(self, table: Table, draft: Draft) -> bool:
        if not isinstance(self.tables, str):
            return table.key in self.tables
        return {"all": True, "main": table.key == draft.main_table, "shown": table.shown > 0}[self.tables]


def finish(draft: Draft, wanted: Wanted, *, source: str, name: str, warnings: list[str]) -> Report:
    figures = [
        Field(key, label, kind, _plain(value, kind), detail) for key, label, kind, value, detail in draft.figures
    ]
    sheets = {
        table.key: Sheet(table.title, [_plain_column(column) for column in table.build()], table.shown, table.leads)
        for table in draft.tables
        if wanted.includes(table, draft)
    }
    charts = draft.charts() if wanted.charts else []
    names = [table.key for table in draft.tables]
    layout = Layout(
        draft.method,
        figures,
        sheets,
        names,
        draft.main_table,
        charts,
        draft.urgency,
        draft.last_line,
        draft.score,
        draft.reading,
    )
    return Report(source, name, draft.unit, draft.headline, bool(draft.attention), warnings, layout)


def _plain(value: Any, kind: Kind) -> Value:
    if value is None:
        return None
    if kind in ("text", "flag"):
        return str(value) if kind == "text" else bool(value)
    return None if not math.isfinite(value) else int(value) if kind == "count" else float(value) + 0.0


def _plain_column(column: Field) -> Field:
    values = column.value
    if hasattr(values, "tolist"):
        # Arrays that are sound as they stand skip the check of each value.
        sound = values.dtype.kind == {"count": "i", "flag": "b"}.get(column.kind, "f")
        if sound and values.dtype.kind == "f":
            values, sound = values + 0.0, bool((abs(values) < math.inf).all())
        if sound:
            return column._replace(value=values.tolist())
        values = values.tolist()
    return column._replace(value=[_plain(value, column.kind) for value in values])


def score_sheet(reports: Sequence[Report]) -> Sheet:
    """One row for each result."""
    figures = {figure.key: figure for report in reports for figure in report._layout.figures}
    columns = [
        Field("name", "Name", "text", [report.name for report in reports], 0),
        *(each._replace(value=[report.summary.get(key) for report in reports]) for key, each in figures.items()),
        Field("unit", "Unit", "text", [report.unit for report in reports]),
        Field("attention", "Needs attention", "flag", [report.attention for report in reports], 0),
        Field("headline", "Decision", "text", [report.headline for report in reports]),
    ]
    return Sheet("Score sheet", columns, len(reports))


def worst_first(reports: Sequence[Report]) -> list[Report]:
    return sorted(reports, key=lambda report: (not report.attention, -report._layout.urgency))


def batch_chart(reports: Sequence[Report], most: int = 40) -> Chart | None:
    """Each result's score against its mark; None where they cannot share an axis."""
    scored = [(report, score) for report in worst_first(reports) if (score := report._layout.score)]
    if not scored or (scored[0][1].axis.kind in ("span", "rate") and len({report.unit for report in reports}) > 1):
        return None
    names, scores = [report.name for report, _ in scored[:most]], [score for _, score in scored[:most]]
    axis, series = scores[0].axis, [Series("bars", scores[0].axis.label, names, [score.value for score in scores])]
    if any(score.mark is not None for score in scores):
        series.append(Series("points", scores[0].mark_label, names, [score.mark for score in scores]))
    if axis.kind == "probability":
        # From zero, figures near 1 would all look alike.
        lowest = min(min(score.value, score.mark or 1) for score in scores)
        axis = axis._replace(limits=(max(0.0, lowest - 0.5 * (1 - lowest)), 1.0))
    title = f"The worst {most} of {len(scored)}" if len(scored) > most else f"{len(scored)} results, the worst first"
    return Chart(title, axis, Axis(""), series)
