"""The cycle as depots draw it, and what other periods of the lightest level would bring."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from locotool.commands.cycle.depot import Depot
from locotool.core.arrays import Floats
from locotool.core.cycle.choice import CycleChoice
from locotool.core.cycle.model import ROUNDING
from locotool.language import tr, tr_in
from locotool.report import Axis, Chart, Mark, Series
from locotool.report.charts import DIAGRAM_WIDTH, LETTER_WIDTH, Caption, Diagram, Picture, Stroke
from locotool.report.rounding import span

_RISE = 0.2  # inches, from one level's marks to the next
_ABOVE, _BELOW = 0.3, 0.45  # room for a heading, and for the running under the line
_MARGIN = 0.15
_MOST_MARKS = 120  # more would run together
_LONGEST_NAME = 20
_DEAREST_SHOWN = 2.0  # times the least cost


def cycle_charts(depot: Depot, choice: CycleChoice) -> list[Picture]:
    cycles = {tr("Chosen cycle"): choice.best.periods}
    if not np.isnan(depot.current_periods).any():
        cycles = {tr("Today's cycle"): depot.current_periods, **cycles}
    pictures: list[Picture] = [_cycle_diagram(tr("The service cycle"), depot, cycles)]
    # Where the lightest marks would run together, the beginning of the cycle is drawn again, larger.
    longest, shortest = np.max([*cycles.values()], axis=0), min(periods[0] for periods in cycles.values())
    if 1 < (levels := np.count_nonzero(longest / shortest <= _MOST_MARKS)) < len(longest):
        title = tr("Up to the first {level}", level=depot.level_names[levels - 1])
        pictures.append(_cycle_diagram(title, depot, {heading: each[:levels] for heading, each in cycles.items()}))
    return [*pictures, _options_chart(depot, choice)] if len(choice.options) > 1 else pictures


@dataclass(frozen=True)
class _Sheet:
    """Both cycles are drawn to one scale."""

    depot: Depot
    left: float
    inches: float  # for a unit of running
    closest: float  # a level with a shorter period gets no marks
    strokes: list[Stroke] = field(default_factory=list)
    captions: list[Caption] = field(default_factory=list)

    def x(self, running: float) -> float:
        return self.left + running * self.inches


def _cycle_diagram(title: str, depot: Depot, cycles: dict[str, Floats]) -> Diagram:
    length = max(periods[-1] for periods in cycles.values())
    left = max(len(label) for periods in cycles.values() for label in _labels(depot, periods)) * LETTER_WIDTH + _MARGIN
    right = DIAGRAM_WIDTH - len(span(length, None)) * LETTER_WIDTH / 2
    sheet = _Sheet(depot, left, (right - left) / length, closest=length / _MOST_MARKS)
    height = _ABOVE + _RISE * max(map(len, cycles.values())) + _BELOW
    for position, (heading, periods) in enumerate(cycles.items()):
        sheet.captions.append(Caption(0, position * height + _ABOVE / 3, heading, align="left", bold=True))
        _draw_cycle(sheet, periods, ground=(position + 1) * height - _BELOW)
    return Diagram(title, height * len(cycles), strokes=sheet.strokes, captions=sheet.captions)


def _labels(depot: Depot, periods: Floats) -> list[str]:
    names = [name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1]}…" for name in depot.level_names]
    return [f"{name}: {span(period, depot.unit)}" for name, period in zip(names, periods, strict=False)]


def _draw_cycle(sheet: _Sheet, periods: Floats, ground: float) -> None:
    """A line of running, with a mark of its level's height at each visit."""
    length, start, end = periods[-1], sheet.x(0), sheet.x(periods[-1])
    sheet.strokes.append(Stroke([(start, ground), (end, ground)], weight=1.5))
    for level, (label, period) in enumerate(zip(_labels(sheet.depot, periods), periods, strict=True)):
        top, weight = ground - _RISE * (level + 1), 0.7 + 0.4 * level
        sheet.captions.append(Caption(start - _MARGIN / 2, top, label, align="right"))
        sheet.strokes.append(Stroke([(start, top), (end, top)], weight=0.25, dashed=True))
        if period >= sheet.closest:
            visits = np.arange(int(length / period * (1 + ROUNDING)) + 1) * period
            sheet.strokes.extend(Stroke([(sheet.x(at), ground), (sheet.x(at), top)], weight=weight) for at in visits)
    _write_running(sheet, periods, ground + _BELOW / 3)


def _write_running(sheet: _Sheet, periods: Floats, y: float) -> None:
    """Under the marks of the lightest level that leaves room for the figures."""
    length = periods[-1]
    room = (len(span(length, None)) + 2) * LETTER_WIDTH / sheet.inches
    period = next((each for each in periods if each >= room), length)
    for at in [*np.arange(0, length - room, period), length]:
        sheet.captions.append(Caption(sheet.x(at), y, span(at, None)))


def _options_chart(depot: Depot, choice: CycleChoice) -> Chart:
    best, today, running = choice.best, depot.today, depot.running_an_hour
    cycles = [option.cycle for option in choice.options if option.cycle]
    least = min(cycle.loss for cycle in cycles)
    ceiling = max(_DEAREST_SHOWN * least, best.loss, today.loss if today else 0)
    cycles = [cycle for cycle in cycles if cycle.loss <= ceiling]
    if depot.model.has_costs:
        y, values = Axis(tr_in("cycle", "Cost"), "cost_rate"), [cycle.cost_rate for cycle in cycles]
        todays = today and today.cost_rate
    else:
        y, values = Axis(tr("Utilisation"), "probability"), [cycle.utilisation(running) for cycle in cycles]
        todays = today and today.utilisation(running)
    series = [Series("dotted_line", tr("The best cycle"), [cycle.periods[0] for cycle in cycles], values)]
    if today:
        series.append(Series("points", tr("Today's cycle"), [today.periods[0]], [todays]))
    level = depot.level_names[0]
    return Chart(
        tr("The best cycle for each period of {level}", level=level),
        Axis(tr("Period of {level}", level=level), "span", limits=(0, None)),
        y,
        series,
        [Mark("x", tr_in("cycle", "Chosen"), best.periods[0])],
    )
