"""Charts, drawn from their description. Lines differ in dash and bars in fill, so they read in black and white."""

from __future__ import annotations

import textwrap
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import AutoMinorLocator, FuncFormatter, LogLocator, MaxNLocator, NullFormatter

from locotool.outputs.safe_text import visible
from locotool.report import Axis, Chart, Mark, Series
from locotool.report.rounding import number, per_unit

_INK, _GREY = "#14375e", "#555555"
_COLOURS = (_INK, "#a63d14", "#23702e", "#000000")
_DASHES = ("-", (0, (6, 2)), (0, (1.5, 1.5)), (0, (6, 2, 1.5, 2)))
_MARK_DASHES = ((0, (3, 2)), (0, (1, 2)), (0, (7, 2, 1, 2)), (0, (9, 3)))
_MARKERS = "os^D"
_FILLS: tuple[dict[str, Any], ...] = ({"color": _INK}, {"facecolor": "white", "edgecolor": _INK, "hatch": "////"})
_LONGEST_NAME = 34


def has_bars(chart: Chart) -> bool:
    return chart.series[0].style == "bars"


def height_of(chart: Chart) -> float:
    """In inches."""
    if not has_bars(chart):
        return 2.6 if chart.low else 4.0
    bars = sum(series.style == "bars" for series in chart.series)
    return 1.3 + len(chart.series[0].x) * (0.1 + 0.15 * bars) + 0.3 * (len(chart.series) > 1)


def draw(axes: Axes, chart: Chart, unit: str | None) -> None:
    axes.set_title(
        textwrap.fill(visible(chart.title), 120 if chart.wall else 75), loc="left", fontweight="bold", fontsize=11
    )
    axes.spines[["top", "right"]].set_visible(chart.wall)
    axes.set_axisbelow(True)
    across, up = _factor(chart.x, unit), _factor(chart.y, unit)
    if has_bars(chart):
        _bars(axes, chart, across)
    else:
        _lines(axes, chart, across, up)
        _axis(axes, "y", chart.y, unit)
    _axis(axes, "x", chart.x, unit)
    for mark, dashes in zip(chart.marks, cycle(_MARK_DASHES)):
        _mark(axes, mark, dashes, chart.x if mark.axis == "x" else chart.y, unit)
    axes.grid(axis="x" if has_bars(chart) else "both", color="#dddddd", linewidth=0.6)
    if chart.wall:
        _ruled(axes)
    elif len(entries := axes.get_legend_handles_labels()[1]) > 1 or chart.marks:
        # Below the chart, where it can hide nothing.
        axes.figure.legend(
            loc="outside lower center", ncols=3 if len(entries) > 4 else 4, frameon=False, handlelength=3
        )


def _factor(axis: Axis, unit: str | None) -> float:
    return 100.0 if axis.kind == "percent" else per_unit(axis.kind, unit)[0]


def _unit(axis: Axis, unit: str | None) -> str:
    return "%" if axis.kind == "percent" else per_unit(axis.kind, unit)[1]


def _scaled(values: Any, factor: float) -> Any:
    array = np.array(values, dtype=float) * factor
    return np.where(np.isfinite(array), array, np.nan)


def _axis(axes: Axes, which: str, axis: Axis, unit: str | None) -> None:
    ruler, factor = axes.xaxis if which == "x" else axes.yaxis, _factor(axis, unit)
    ruler.set_label_text(", ".join(filter(None, [axis.label, _unit(axis, unit)])))
    if axis.log:
        axes.set(**{f"{which}scale": "log"})
        least, most = ruler.get_data_interval()
        ruler.set_major_locator(LogLocator(subs=(1, 2, 5) if most < 300 * least else (1,)))
        ruler.set_minor_formatter(NullFormatter())
        if most < 4 * least:
            ruler.set_major_locator(MaxNLocator(6))
    else:
        ruler.set_major_locator(MaxNLocator(7, steps=[1, 2, 2.5, 5, 10], integer=axis.kind == "count"))
    ruler.set_major_formatter(FuncFormatter(lambda value, _: number(value, 10)))
    if axis.ticks:
        ruler.set_ticks(list(axis.ticks), list(axis.ticks.values()))
    low, high = (None if end is None or not np.isfinite(end) else end * factor for end in axis.limits)
    if low != high:
        axes.set(**{f"{which}lim": (low, high)})


def _lines(axes: Axes, chart: Chart, across: float, up: float) -> None:
    looks = cycle(zip(_COLOURS, _DASHES, _MARKERS, strict=True))
    for series in chart.series:
        x, y, label = _scaled(series.x, across), _scaled(series.y, up), series.label
        if series.style == "band":
            axes.fill_between(
                x,
                y,
                _scaled(series.upper, up),
                step="post" if _has_steps(chart) else None,
                color="#d5dde7",
                linewidth=0,
                label=label,
            )
        elif series.style == "limits":
            axes.vlines(
                x, y, _scaled(series.upper, up), color="#9aa7b6", linewidth=3 if len(x) < 60 else 1, label=label
            )
        elif series.style == "columns":
            width = 0.8 * np.diff(x).min() if len(x) > 1 else 0.8
            axes.bar(x, np.nan_to_num(y), width, color="#9aa7b6", label=label)
        elif series.style == "faint":
            axes.plot(x, y, color="#b5bfcb", linewidth=0.7, label=label, zorder=1)
        elif series.style == "points":
            axes.plot(
                x,
                y,
                "o",
                color="black",
                markerfacecolor="white",
                markersize=6 if len(x) < 60 else 3,
                label=label,
                zorder=3,
            )
        else:
            colour, dashes, marker = next(looks)
            dotted = series.style == "dotted_line" and len(x) < 60
            steps = "steps-post" if series.style == "step" else "default"
            axes.plot(
                x,
                y,
                color=colour,
                linestyle=dashes,
                marker=marker if dotted else "",
                drawstyle=steps,
                linewidth=1.8,
                label=label,
            )


def _has_steps(chart: Chart) -> bool:
    return any(series.style == "step" for series in chart.series)


def _bars(axes: Axes, chart: Chart, factor: float) -> None:
    bars = [series for series in chart.series if series.style == "bars"]
    rows, thickness = np.arange(len(bars[0].x)), 0.76 / len(bars)
    for index, (series, fill) in enumerate(zip(bars, cycle(_FILLS))):
        values = _scaled(series.y, factor)
        drawn = axes.barh(
            rows - 0.38 + thickness * (index + 0.5), np.nan_to_num(values), thickness, label=series.label, **fill
        )
        if len(bars) == len(chart.series):
            axes.bar_label(
                drawn, ["" if np.isnan(value) else number(value, 3) for value in values], padding=3, fontsize=8
            )
    for series in chart.series[len(bars) :]:
        _bar_marks(axes, series, rows, factor)
    names = [visible(name) for name in bars[0].x]
    axes.set_yticks(
        rows, [name if len(name) <= _LONGEST_NAME else f"{name[:20]}…{name[21 - _LONGEST_NAME :]}" for name in names]
    )
    axes.tick_params(axis="y", length=0)
    axes.set_ylim(len(rows) - 0.4, -0.6)
    axes.margins(x=0.12)


def _bar_marks(axes: Axes, series: Series, rows: Any, factor: float) -> None:
    axes.plot(
        _scaled(series.y, factor),
        rows,
        "D",
        color="black",
        markerfacecolor="white",
        markersize=7,
        label=series.label,
        clip_on=False,
    )


def _mark(axes: Axes, mark: Mark, dashes: Any, axis: Axis, unit: str | None) -> None:
    at, suffix = mark.at * _factor(axis, unit), _unit(axis, unit)
    if mark.to is not None:
        axes.axvspan(at, mark.to * _factor(axis, unit), color="#e4e9ef", linewidth=0, zorder=0, label=mark.label)
        return
    label = f"{mark.label}: {number(at, 4 if mark.axis == 'x' else 8)} {suffix}".strip()
    (axes.axvline if mark.axis == "x" else axes.axhline)(at, color=_GREY, linestyle=dashes, linewidth=1.1, label=label)
    # Each line is named on the chart too: dashes alone are hard to match.
    if mark.axis == "x":
        axes.annotate(
            mark.label,
            (at, 0.02),
            xycoords=("data", "axes fraction"),
            xytext=(-2, 0),
            textcoords="offset points",
            rotation=90,
            ha="right",
            va="bottom",
            fontsize=8,
            color=_GREY,
            bbox={"facecolor": "white", "alpha": 0.8, "linewidth": 0, "pad": 1},
        )


def _ruled(axes: Axes) -> None:
    """A fine grid, and scales on all four sides, for reading with a ruler."""
    axes.xaxis.set_major_locator(MaxNLocator(24, steps=[1, 2, 5, 10]))
    axes.yaxis.set_major_locator(MaxNLocator(42, steps=[1, 2, 5, 10], integer=True))
    axes.xaxis.set_minor_locator(AutoMinorLocator(4))
    axes.grid(which="major", color="#999999", linewidth=0.5)
    axes.grid(which="minor", color="#dddddd", linewidth=0.4)
    axes.tick_params(top=True, right=True, labeltop=True, labelright=True, labelsize=8)
    axes.legend(loc="lower right", handlelength=5, fontsize=11, framealpha=1, reverse=True)
