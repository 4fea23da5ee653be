"""The three periods as a result, set against today's."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from locotool.commands.common.service_period import period_in_words, period_marks, warn_of_limits
from locotool.commands.interval.description import Interval
from locotool.core.arrays import Floats
from locotool.core.maintenance.downtime import Losses
from locotool.core.maintenance.periods import Floors, Periods
from locotool.inputs.notes import Notes
from locotool.inputs.values.scale import Scale
from locotool.inputs.values.units import YEAR
from locotool.report import Axis, Chart, Detail, Draft, DraftTable, Field, Mark, Score, Series, Style, unless_zero
from locotool.report.rounding import money, number, percent, probability, span


class Outcome:
    def __init__(self, notes: Notes, given: Interval, scale: Scale, *, priced: bool) -> None:
        self.notes, self.given, self.scale, self.priced = notes, given, scale, priced
        self.floors = Floors(given.min_availability, given.min_utilisation)
        self.resource, self.current = scale.of(given.resource) or math.inf, scale.of(given.current_period)
        self.a_year = YEAR.size / scale.clock_hours() if scale.unit else None  # of running
        self.advice, self.inspected = "", False
        self.adjust_from: str | None = None

    def warn(self, found: Periods, false_tail: bool) -> None:
        warn_of_limits(self.notes, found.optimal, self.resource, false_tail)
        gain = (1 + found.loss_if_never) * found.at_optimal.utilisation - 1
        if found.optimal < self.resource and gain < 0.01:
            saved = percent(max(0.0, 1 - found.at_optimal.total / found.loss_if_never))
            self.notes.warn(
                f"Against never servicing, the optimum gains under 1 % in utilisation; it saves {saved} of the "
                "downtime."
            )

    def curve_columns(self, periods: Floats, losses: Losses) -> list[Field]:
        columns = [
            Field("period", "Period", "span", periods, detail=Detail.KEY),
            Field("utilisation", "Utilisation", "probability", losses.utilisation, detail=Detail.KEY),
            Field("availability", "Availability", "probability", losses.availability, detail=Detail.KEY),
        ]
        return columns + [Field("cost_rate", "Cost", "cost_rate", losses.cost)] * self.priced

    def draft(
        self,
        found: Periods,
        today: Losses | None,
        method: str,
        tables: list[DraftTable],
        drawn: Callable[[], tuple[Floats, Losses]],
    ) -> Draft:
        chosen, never = found.at_rational, found.optimal == math.inf
        if found.admissible and found.admissible < found.optimal * (1 - 1e-6):
            self.notes.warn("The floors force a shorter period than the optimal one, at some cost in time in traffic.")
        observed = chosen.observed_utilisation if chosen and self.inspected else None
        figures = [
            Field("optimal_period", "Optimal period (most time in traffic)", "span", found.optimal),
            Field(
                "optimal_utilisation", "Utilisation at the optimal period", "probability", found.at_optimal.utilisation
            ),
            Field("admissible_period", "Admissible period (longest within the floors)", "span", found.admissible),
            Field("rational_period", "Rational period (the one to use)", "span", found.rational, detail=Detail.KEY),
            Field("utilisation", "Utilisation", "probability", chosen and chosen.utilisation, detail=Detail.KEY),
            Field("availability", "Availability", "probability", chosen and chosen.availability),
            Field("observed_utilisation", "Utilisation as the books show it", "probability", observed),
            Field("adjust_from", "Adjust from stage", "text", self.adjust_from),
            Field(
                "services_per_year",
                "Services a year",
                "number",
                found.rational and self.a_year and self.a_year / found.rational,
            ),
            Field("cost_rate", "Cost", "cost_rate", chosen.cost if chosen and self.priced else None),
            Field(
                "floors_met", "Floors can be met", "flag", found.rational is not None, detail=unless_zero(self.floors)
            ),
            Field("run_to_failure", "Run to failure", "flag", never, detail=unless_zero(never)),
            Field("current_period", "Today's period", "span", self.current, detail=Detail.KEY),
            Field(
                "current_utilisation",
                "Today's utilisation",
                "probability",
                today and today.utilisation,
                detail=Detail.KEY,
            ),
        ]
        breach = self._breach(found, today)
        judged = today or chosen or found.at_optimal
        return Draft(
            headline=self._decision(found) + self._against_today(found, today, breach),
            method=f"{method}.",
            figures=figures,
            tables=tables,
            unit=self.scale.name,
            attention=found.rational is None or bool(breach),
            charts=lambda: [self._chart(found, *drawn())],
            urgency=float(judged.total),
            score=Score(
                Axis("Utilisation", "probability"), float(judged.utilisation), "Floor", self.floors.utilisation
            ),
        )

    def _breach(self, found: Periods, today: Losses | None) -> str:
        if self.current is None:
            return ""
        if self.current > self.resource * (1 + 1e-9):
            return "is past the resource"
        met = self.floors.met(today) if today else self.current <= (found.admissible or 0)
        return "" if met else "does not meet the floors"

    def _every(self, period: float) -> str:
        return period_in_words(period, self.scale.name, self.a_year)

    def _decision(self, found: Periods) -> str:
        if found.rational is None or found.at_rational is None:
            best = f"every {span(found.optimal, self.scale.name)}" if found.optimal < math.inf else "never servicing"
            peak = found.at_optimal
            return (
                f"No period meets the floors. The best, {best}, gives a utilisation of {probability(peak.utilisation)} "
                f"and an availability of {probability(peak.availability)}: shorten the repairs, or lower the floors."
            )
        utilisation = probability(found.at_rational.utilisation)
        if found.rational == math.inf:
            return f"Run to failure: no period beats never servicing, with its utilisation of {utilisation}."
        return f"Service every {self._every(found.rational)}, for a utilisation of {utilisation}.{self.advice}"

    def _against_today(self, found: Periods, today: Losses | None, breach: str) -> str:
        chosen = found.at_rational
        if self.current is None or chosen is None:
            return ""
        if math.isclose(self.current, found.rational or 0, rel_tol=1e-4) and not breach:
            return " That is today's period."
        if today is None:
            return f" Today's {self._every(self.current)} {breach}." * bool(breach)
        gain = chosen.utilisation - today.utilisation
        amount = (
            f"{number(abs(gain) * YEAR.size, 3)} h in traffic a year"
            if self.a_year
            else f"{number(abs(gain), 2)} in utilisation"
        )
        change = f"{'gains' if gain >= 0 else 'gives up'} {amount}"
        if self.priced and self.a_year:
            saved = (today.cost * today.utilisation - chosen.cost * chosen.utilisation) * self.a_year
            change += (
                f" and {'saves' if saved >= 0 else 'adds a cost of'} {money(float(f'{abs(saved):.3g}'))}"
                * math.isfinite(saved)
            )
        if breach:
            return f" Today's {self._every(self.current)} {breach}; the change {change}."
        return f" Against today's {self._every(self.current)}, that {change}."

    def _chart(self, found: Periods, periods: Floats, losses: Losses) -> Chart:
        order = np.argsort(periods)
        style: Style = "dotted_line" if self.given.variants else "line"
        curves = {"Utilisation": losses.utilisation, "Availability": losses.availability}
        series = [Series(style, name, periods[order], values[order]) for name, values in curves.items()]
        named = {"Optimal": found.optimal, "Admissible": found.admissible, "Today": self.current}
        if found.rational not in (found.optimal, found.admissible):
            named["Rational"] = found.rational
        floors = {"Utilisation floor": self.floors.utilisation, "Availability floor": self.floors.availability}
        marks = period_marks(named) + [Mark("y", label, floor) for label, floor in floors.items() if floor]
        at_marks = np.interp([mark.at for mark in marks if mark.axis == "x"], periods[order], losses.utilisation[order])
        lowest = min([1 - 2 * (1 - np.nanmax(losses.utilisation)), *at_marks, *filter(None, floors.values())])
        limits = (None, None) if self.given.variants else (max(0.0, lowest - 0.15 * (1 - lowest)), 1.0)
        on_chart = periods[losses.availability >= (limits[0] or 0)].max(initial=0)
        reach = max([on_chart, *(mark.at for mark in marks if mark.axis == "x")]) * 1.04
        axes = (
            Axis("Period between services", "span", limits=(0, reach)),
            Axis("Share of time in traffic", limits=limits),
        )
        return Chart("Time in traffic over the period", *axes, series, marks)
