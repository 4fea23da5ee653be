"""Charts as data. `outputs/` draws them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, Literal, NamedTuple

from locotool.report.fields import ValueKind

Style = Literal["line", "dotted_line", "step", "points", "band", "limits", "bars", "columns", "faint"]


class Series(NamedTuple):
    style: Style
    label: str
    x: Any  # for bars, the names; a NaN breaks a line, so that one "faint" series holds many paths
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
    low: bool = False  # one of several alike, which takes less height


class Box(NamedTuple):
    left: float
    top: float
    width: float
    height: float
    text: str  # with its own line breaks
    marked: bool = False


class Stroke(NamedTuple):
    points: Sequence[tuple[float, float]]
    weight: float = 1.0  # in points
    dashed: bool = False


class Caption(NamedTuple):
    x: float
    y: float  # of its middle
    text: str
    align: Literal["left", "center", "right"] = "center"
    bold: bool = False


class Diagram(NamedTuple):
    """A picture that its command lays out, in inches from the top left. Never scaled, so its text fits as planned."""

    title: str
    height: float
    boxes: Sequence[Box] = ()
    strokes: Sequence[Stroke] = ()
    captions: Sequence[Caption] = ()


DIAGRAM_WIDTH = 7.8
LETTER_WIDTH = 0.078  # enough for nearly any text of a diagram, Cyrillic too
LINE_HEIGHT = 0.14
Picture = Chart | Diagram


class Score(NamedTuple):
    """A result's bar on the chart of a batch."""

    axis: Axis
    value: float
    mark_label: str = ""
    mark: float | None = None
