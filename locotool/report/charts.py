"""Charts as data. `outputs/` draws them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, Literal, NamedTuple

from locotool.report.fields import ValueKind

Style = Literal["line", "dotted_line", "step", "points", "band", "limits", "bars"]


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
    kind: ValueKind = "number"  # adds the unit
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
