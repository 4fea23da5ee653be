"""The warnings of `interval`."""

from __future__ import annotations

from locotool.commands.common.service_period.doubts import SLIGHT_GAIN, warn_of_cap, warn_of_false_tail
from locotool.commands.interval.choice import FreeChoice, IntervalChoice, ListedChoice
from locotool.inputs.notes import Notes
from locotool.language import tr
from locotool.report.rounding import percent, span


def doubt_choice(choice: IntervalChoice, unit: str | None, notes: Notes) -> None:
    found = choice.found
    if isinstance(choice, ListedChoice):
        _doubt_listed(choice, unit, notes)
    if isinstance(choice, FreeChoice):
        _doubt_optimum(choice, notes)
    if found.admissible and found.admissible < found.optimal * (1 - 1e-6):
        notes.warn(tr("The floors force a shorter period than the optimal one, at some cost in time in traffic."))


def _doubt_listed(choice: ListedChoice, unit: str | None, notes: Notes) -> None:
    resource, current = choice.terms.resource, choice.terms.current
    if choice.tactics.period.max() > resource * (1 + 1e-9):
        notes.warn(
            tr("Periods past the resource of {resource} are shown, but not chosen.", resource=span(resource, unit))
        )
    if current and not choice.today:
        notes.warn(
            tr(
                "Today's {period} is not among the variants, so it has no figures; add it to them.",
                period=span(current, unit),
            )
        )


def _doubt_optimum(choice: FreeChoice, notes: Notes) -> None:
    found, resource = choice.found, choice.terms.resource
    warn_of_cap(found.optimal, resource, notes)
    if choice.best.downtime.has_false_tail:
        warn_of_false_tail(found.optimal, notes)
    gain = (1 + found.loss_if_never) * found.at_optimal.utilisation - 1
    if found.optimal < resource and gain < SLIGHT_GAIN:
        saved = max(0.0, 1 - found.at_optimal.total / found.loss_if_never)
        notes.warn(
            tr(
                "Against never servicing, the optimum gains under 1 % in utilisation; it saves {share} of the "
                "downtime.",
                share=percent(saved),
            )
        )
