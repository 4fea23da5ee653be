"""Readings against their dates: an extra digit, a replaced meter, or mileage that is no odometer."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from locotool.core.arrays import Floats, Ints
from locotool.inputs.errors import listing, quoted
from locotool.inputs.tables.account import Rows
from locotool.inputs.tables.table import Days
from locotool.inputs.values.dates import local_day
from locotool.inputs.values.scale import Scale
from locotool.inputs.values.units import DAY
from locotool.language import tr, with_decimal_mark

_MOST_KM_A_DAY = 2500
_MOST_FALLING = 0.2  # of the steps
_MOST_TOLD = 5


class _Series(NamedTuple):
    """The rows that have a date, by locomotive and then by day."""

    row: Ints
    owner: Ints
    reading: Floats
    day: Floats


def most_in_a_day(scale: Scale) -> float:
    """What a locomotive can run, in the unit of the results. Bare numbers are given the room of kilometres."""
    if scale.unit is None:
        return _MOST_KM_A_DAY
    return (_MOST_KM_A_DAY if scale.unit.dimension == "distance" else DAY.size) / scale.unit.size


def shown_reading(reading: float) -> str:
    return with_decimal_mark(f"{reading:.12g}")


def check_readings(rows: Rows, owner: Ints, names: list[str], at: Floats, days: Days, scale: Scale) -> dict[int, str]:
    """Warns of doubtful readings, and returns the warning for each locomotive that got one."""
    known = np.flatnonzero(~np.isnan(days.first))
    # Within one day the order is not known, so it is taken to be that of the readings.
    order = known[np.lexsort((at[known], np.floor(days.first[known]), owner[known]))]
    series = _Series(order, owner[order], at[order], np.floor(days.first[order]))
    same, run, elapsed = np.diff(series.owner) == 0, np.diff(series.reading), np.diff(series.day)
    falls = same & (run < -1e-12 * series.reading[1:])
    # Running time between two dates may take in both of them.
    allowed = np.maximum(elapsed + days.length[order][1:] + (most_in_a_day(scale) <= DAY.size), 1)
    leaps = same & (run > most_in_a_day(scale) * allowed)
    if falls.sum() > _MOST_FALLING * same.sum():
        step = int(falls.argmax())
        rows.notes.stop(
            rows.place(order[step + 1], "at"),
            tr(
                "the reading of {locomotive} falls from {before} ({first}) to {after}, and so do {falls} of the "
                "log's {steps} steps. That is mileage since the last repair, and no odometer. Read the log by its "
                "dates: add --running FILE with each locomotive's run by month, and in flow --by month",
                falls=int(falls.sum()),
                steps=int(same.sum()),
                **_step(series, step, rows, names),
            ),
        )
    doubtful = np.flatnonzero(falls | leaps)
    steps = np.sort(doubtful[np.unique(series.owner[doubtful], return_index=True)[1]]).tolist()
    doubts = {int(series.owner[step]): _doubt(series, step, rows, names) for step in steps[:_MOST_TOLD]}
    for doubt in doubts.values():
        rows.notes.warn(doubt)
    if others := [names[series.owner[step]] for step in steps[_MOST_TOLD:]]:
        rows.notes.warn(tr("The readings of these do not fit their dates either: {names}.", names=listing(others, 20)))
    return doubts


def _step(series: _Series, step: int, rows: Rows, names: list[str]) -> dict[str, str]:
    return {
        "locomotive": quoted(names[series.owner[step]]),
        "before": shown_reading(series.reading[step]),
        "after": shown_reading(series.reading[step + 1]),
        "first": f"{rows.where(series.row[step])}, {local_day(series.day[step])}",
        "second": f"{rows.where(series.row[step + 1])}, {local_day(series.day[step + 1])}",
    }


def _doubt(series: _Series, step: int, rows: Rows, names: list[str]) -> str:
    values, own = _step(series, step, rows, names), series.owner == series.owner[step]
    before, after = series.reading[step : step + 2]
    if after > before:
        return tr(
            "The reading of {locomotive} leaps from {before} ({first}) to {after} ({second}), which is more than it "
            "can run. A digit is likely mistyped; until it is mended, the rate cannot be trusted.",
            **values,
        )
    # With one reading wrong, its neighbours still agree.
    earlier, later = series.reading[:step][own[:step]], series.reading[step + 2 :][own[step + 2 :]]
    if (len(later) and later[0] >= before) or (len(earlier) and earlier[-1] <= after):
        return tr(
            "The reading of {locomotive} falls from {before} ({first}) to {after} ({second}). A digit or a date is "
            "likely mistyped; until it is mended, the rate cannot be trusted.",
            **values,
        )
    return tr(
        "The reading of {locomotive} falls from {before} ({first}) to {after} ({second}). Its meter was likely "
        "replaced, which overstates the rate: add the old meter's last reading to every later one. Or else a digit is "
        "mistyped.",
        **values,
    )
