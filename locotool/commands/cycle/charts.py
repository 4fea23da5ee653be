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
_MOST_MARKS = 250  # more would run together
_LONGEST_NAME = 20
_DEAREST_SHOWN = 2.0  # times the least cost


def cycle_charts(depot: Depot, choice: CycleChoice) -> list[Picture]:
    drawing = _cycle_diagram(depot, choice.best.periods)
    return [drawing, _options_chart(depot, choice)] if len(choice.options) > 1 else [drawing]


@dataclass(frozen=True)
class _Sheet:
    """Both cycles are drawn to one scale."""

    depot: Depot
    left: float
    inches: float  # for a unit of running
    strokes: list[Stroke] = field(default_factory=list)
    captions: list[Caption] = field(default_factory=list)

    def x(self, running: float) -> float:
        return self.left + running * self.inches


def _cycle_diagram(depot: Depot, periods: Floats) -> Diagram:
    cycles = {tr("Chosen cycle"): periods}
    if not np.isnan(depot.current_periods).any():
        cycles = {tr("Today's cycle"): depot.current_periods, **cycles}
    widest = max(len(label) for each in cycles.values() for label in _labels(depot, each))
    left = widest * LETTER_WIDTH + _MARGIN
    sheet = _Sheet(depot, left, (DIAGRAM_WIDTH - _MARGIN - left) / max(each[-1] for each in cycles.values()))
    height = _ABOVE + _RISE * len(periods) + _BELOW
    for position, (heading, each) in enumerate(cycles.items()):
        sheet.captions.append(Caption(0, position * height + _ABOVE / 3, heading, align="left", bold=True))
        _draw_cycle(sheet, each, ground=(position + 1) * height - _BELOW)
    return Diagram(tr("The service cycle"), height * len(cycles), strokes=sheet.strokes, captions=sheet.captions)


def _labels(depot: Depot, periods: Floats) -> list[str]:
    names = [name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1]}…" for name in depot.level_names]
    return [f"{name}: {span(period, depot.unit)}" for name, period in zip(names, periods, strict=True)]


def _draw_cycle(sheet: _Sheet, periods: Floats, ground: float) -> None:
    """A line of running, with a mark of its level's height at each visit."""
    length, start, end = periods[-1], sheet.x(0), sheet.x(periods[-1])
    sheet.strokes.append(Stroke([(start, ground), (end, ground)], weight=1.5))
    for level, (label, period) in enumerate(zip(_labels(sheet.depot, periods), periods, strict=True)):
        top, weight = ground - _RISE * (level + 1), 0.7 + 0.4 * level
        sheet.captions.append(Caption(start - _MARGIN / 2, top, label, align="right"))
        sheet.strokes.append(Stroke([(start, top), (end, top)], weight=0.25, dashed=True))
        count = int(length / period * (1 + ROUNDING))
        visits = np.arange(count + 1) * period if count <= _MOST_MARKS else np.linspace(0, length, _MOST_MARKS)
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
