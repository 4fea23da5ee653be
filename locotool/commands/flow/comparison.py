"""Is it better or worse: after a change, in another group of locomotives, or than a year ago?"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from locotool.commands.flow.description import Flow
from locotool.commands.flow.periods import CalendarRates
from locotool.core.arrays import Floats
from locotool.core.flow.comparison import Group, Ratio, rate_ratio, verdict_is_firm
from locotool.inputs.errors import listing, quoted
from locotool.inputs.notes import Notes
from locotool.inputs.values.dates import local_day
from locotool.language import tr, tr_in
from locotool.records.fleet.locomotives import NO_GROUP, Groups
from locotool.records.fleet.log import Log

_MOST_GROUPS = 200


class Compared(NamedTuple):
    key: str  # as programs read it
    name: str
    cells: Group


@dataclass(frozen=True)
class Comparison:
    question: Literal["change", "groups", "year ago", "earlier"]
    rows: list[Compared]
    confidence: float
    worse_is_alarm: bool = True

    @cached_property
    def ratios(self) -> list[Ratio]:
        """Of each later row to the first."""
        return [rate_ratio(self.rows[0].cells, row.cells, self.confidence) for row in self.rows[1:]]

    @property
    def needs_attention(self) -> bool:
        return self.worse_is_alarm and any(ratio.verdict == "worse" for ratio in self.ratios)


def comparison_of(log: Log, periods: CalendarRates | None, given: Flow, notes: Notes) -> Comparison | None:
    if log.groups:
        # Groups come in no order, so a worse one is an alarm only in the report of a period.
        rows = _groups(log, log.groups, given, notes)
        comparison = Comparison("groups", rows, given.confidence, worse_is_alarm=periods is not None)
        _warn_of_small_groups(comparison, notes)
        return comparison
    if (changed := given.changed or log.changed) is not None:
        return Comparison("change", _before_and_after(log, changed, given, notes), given.confidence)
    if periods is None or len(periods.months) < 2:
        return None

    def period(index: int) -> Compared:
        return Compared(periods.keys[index], periods.names[index], _between(log, *periods.edges[index : index + 2]))

    last = len(periods.months) - 1
    year_ago = last - periods.in_a_year
    if year_ago >= 0 and periods.rates.exposure[year_ago]:
        return Comparison("year ago", [period(year_ago), period(last)], given.confidence)
    earlier = Compared("earlier", tr_in("comparison", "earlier"), _between(log, -np.inf, periods.edges[last]))
    return Comparison("earlier", [earlier, period(last)], given.confidence)


def _between(log: Log, start: Floats | float, end: Floats | float) -> Group:
    """A limit is one day for all, or each locomotive's own."""
    size = len(log.locomotives)
    low, high = (np.broadcast_to(limit, size)[log.locomotive_of] for limit in (start, end))
    failures = np.bincount(log.locomotive_of, log.fleet.count * ((low <= log.when) & (log.when < high)), size)
    return Group(failures.astype(float), log.watch.within(start, end).exposure_of_each)


def _before_and_after(log: Log, changed: Floats | float, given: Flow, notes: Notes) -> list[Compared]:
    before, after = _between(log, -np.inf, changed), _between(log, changed, np.inf)
    if not (before.exposure.any() and after.exposure.any()):
        start, end = log.watch.extent
        notes.stop(
            given.at("changed" if given.changed else "roster"),
            tr(
                "a comparison needs running both before the change and after it, and the fleet is watched from "
                "{start} to {end}",
                start=local_day(start),
                end=local_day(np.ceil(end) - 1),
            ),
        )
    return [
        Compared("before", tr_in("comparison", "before"), before),
        Compared("after", tr_in("comparison", "after"), after),
    ]


def _groups(log: Log, groups: Groups, given: Flow, notes: Notes) -> list[Compared]:
    failures, exposure = log.by_locomotive(log.fleet.failures_of_each), log.by_locomotive(log.fleet.watched)
    watched = np.setdiff1d(groups.of_locomotive[exposure > 0], NO_GROUP).tolist()
    if not 2 <= len(watched) <= _MOST_GROUPS:
        notes.stop(
            given.at("compare"),
            tr(
                "needs from 2 to {most} groups of watched locomotives, and this column gives {count}: {names}",
                most=_MOST_GROUPS,
                count=len(watched),
                names=listing([quoted(groups.names[each]) for each in watched]) or "-",
            ),
        )
    if len(unsorted := np.flatnonzero((groups.of_locomotive == NO_GROUP) & (exposure > 0))):
        notes.warn(
            tr(
                'The comparison leaves out {names}, for which "{header}" is not given. If they are those that never '
                "failed, the rates of the groups are overstated: give that column in a roster.",
                names=listing([log.locomotives[each] for each in unsorted.tolist()]),
                header=given.compare,
            )
        )
    members = {groups.names[each]: groups.of_locomotive == each for each in watched}
    return [Compared(name, name, Group(failures * own, exposure * own)) for name, own in members.items()]


def _warn_of_small_groups(comparison: Comparison, notes: Notes) -> None:
    first, *others = comparison.rows
    doubted = [
        quoted(row.name)
        for row, ratio in zip(others, comparison.ratios, strict=True)
        if ratio.verdict != "unclear" and not verdict_is_firm(first.cells, row.cells, comparison.confidence)
    ]
    if doubted:
        notes.warn(
            tr(
                "The verdict on {names} rests on too few locomotives for a difference of this size, so it is less sure "
                "than its limits say: it may be about these very locomotives, and not about their groups.",
                names=listing(doubted),
            )
        )
