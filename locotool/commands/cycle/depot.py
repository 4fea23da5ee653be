"""From the keys to the model: levels by their positions, spans in one unit, and today's cycle."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from locotool.commands.common.life import KnownLife
from locotool.commands.cycle.description import CycleKeys, JobKeys, LevelKeys
from locotool.commands.cycle.level_names import check_names_differ, level_called
from locotool.core.arrays import Bools, Floats, Ints
from locotool.core.cycle.model import Charges, CycleJobs, CycleLevels, CycleModel, ServiceCycle, is_past
from locotool.core.laws import Law
from locotool.inputs.errors import quoted
from locotool.inputs.notes import Notes
from locotool.inputs.reader import Reader
from locotool.inputs.values.scale import Scale
from locotool.inputs.values.units import YEAR, Quantity, Usage
from locotool.language import tr

NOT_GIVEN = -1  # among positions of levels


@dataclass(frozen=True, eq=False)
class CycleAsRead:
    """Before the units are settled."""

    levels: list[LevelKeys]
    jobs: list[JobKeys]
    fixed: list[Quantity | None]  # by `period` or by `fix`
    from_levels: Ints
    current_levels: Ints
    lives: list[Callable[[Scale], KnownLife] | None]


@dataclass(frozen=True, eq=False)
class Depot:
    read: CycleAsRead
    lives: list[KnownLife | None]
    model: CycleModel
    current_periods: Floats  # NaN where not given
    today: ServiceCycle | None  # where it is given in full
    fleet: int | None
    unit: str | None
    running_an_hour: float  # of the clock; 0 where nothing takes time, so that it does not matter
    running_a_year: float  # NaN where it is not known

    @property
    def level_names(self) -> list[str]:
        return [str(level.name) for level in self.read.levels]

    @property
    def job_names(self) -> list[str]:
        return [str(job.name) for job in self.read.jobs]

    @property
    def levels_overdue(self) -> Bools:
        return is_past(self.current_periods, self.model.levels.resource)

    @property
    def jobs_overdue(self) -> Bools:
        levels = self.read.current_levels
        return (levels != NOT_GIVEN) & is_past(self.current_periods[levels], self.model.jobs.limit)


def read_cycle(given: CycleKeys, reader: Reader) -> CycleAsRead:
    notes, (levels, jobs) = reader.notes, given.read_rows(reader)
    names = [level.name for level in levels]
    check_names_differ(names, notes)
    fixed = [level.period for level in levels]
    for name, period in given.fix.items():
        fixed[level_called(name, names, notes)] = period
    if not (fixed[-1] or levels[-1].resource):
        notes.refuse(
            levels[-1].at("resource"),
            tr(
                "is missing; the heaviest level, {level}, needs its longest period: give resource, or fix its period",
                level=quoted(names[-1]),
            ),
        )
    unnamed = 0 if len(levels) == 1 and levels[0].current_period else NOT_GIVEN
    return CycleAsRead(
        levels,
        jobs,
        fixed,
        np.array([level_called(job.from_level, names, notes) if job.from_level else 0 for job in jobs]),
        np.array([level_called(job.current_level, names, notes) if job.current_level else unnamed for job in jobs]),
        [job.life.read(reader) if job.life else None for job in jobs],
    )


def depot_of(given: CycleKeys, read: CycleAsRead, scale: Scale, notes: Notes) -> Depot:
    lives = [_known(job, life, scale, notes) if life else None for job, life in zip(read.jobs, read.lives, strict=True)]
    laws = [life.law if life else None for life in lives]
    model = CycleModel(_levels(read, scale), _jobs(read, laws, scale), given.downtime_cost)
    current = _on_scale([level.current_period for level in read.levels], scale, math.nan)
    _check_rising(read.levels, current, notes)
    today = None
    if not np.isnan(current).any() and NOT_GIVEN not in read.current_levels:
        today = ServiceCycle.of(model, current, read.current_levels)
    # A year's figures need the real running, and not the default of 24 hours a day.
    knows_year = scale.meets_calendar and (scale.usage != Usage() or scale.is_calendar)
    return Depot(
        read,
        lives,
        model,
        current,
        today,
        given.fleet,
        scale.name,
        running_an_hour=1 / scale.clock_hours() if model.has_times else 0.0,
        running_a_year=YEAR.size / scale.clock_hours() if knows_year else math.nan,
    )


def _on_scale(quantities: Iterable[Quantity | None], scale: Scale, missing: float) -> Floats:
    return np.array([missing if each is None else scale.of(each) for each in quantities])


def _charges(money: list[float], times: list[Quantity | None], scale: Scale) -> Charges:
    return Charges(np.array(money), _on_scale(times, scale, 0.0))


def _first_to_come(resource: list[Quantity], scale: Scale) -> float:
    return min((scale.of(each) for each in resource), default=math.inf)


def _levels(read: CycleAsRead, scale: Scale) -> CycleLevels:
    levels = read.levels
    return CycleLevels(
        visit=_charges([level.cost for level in levels], [level.time for level in levels], scale),
        resource=np.array([_first_to_come(level.resource, scale) for level in levels]),
        fixed=_on_scale(read.fixed, scale, math.nan),
    )


def _jobs(read: CycleAsRead, laws: list[Law | None], scale: Scale) -> CycleJobs:
    jobs = read.jobs
    return CycleJobs(
        laws=laws,
        renews=np.array([job.model == "block" and job.life is not None for job in jobs]),
        count=np.array([float(job.count) for job in jobs]),
        service=_charges([job.service_cost for job in jobs], [job.service_time for job in jobs], scale),
        repair=_charges([job.repair_cost for job in jobs], [job.repair_time for job in jobs], scale),
        limit=np.array([_limit(job, law, scale) for job, law in zip(jobs, laws, strict=True)]),
        from_level=read.from_levels,
    )


def _known(job: JobKeys, life: Callable[[Scale], KnownLife], scale: Scale, notes: Notes) -> KnownLife:
    """Records keep their warnings, and among many jobs each has to say whose it is."""
    earlier = len(notes.warnings)
    known = life(scale)
    if job.life and job.life.origin != "given":
        notes.warnings[earlier:] = [f"{job.name}: {warning}" for warning in notes.warnings[earlier:]]
    return known


def _limit(job: JobKeys, law: Law | None, scale: Scale) -> float:
    resource = _first_to_come(job.resource, scale)
    if law is None or job.min_reliability is None:
        return resource
    return min(resource, float(law.quantile(np.array([1 - job.min_reliability]))[0]))


def _check_rising(levels: list[LevelKeys], current: Floats, notes: Notes) -> None:
    known = np.flatnonzero(~np.isnan(current)).tolist()
    for lighter, heavier in pairwise(known):
        if current[heavier] <= current[lighter]:
            notes.stop(
                levels[heavier].at("current_period"),
                tr("must be longer than that of {level}; list the lightest level first", level=levels[lighter].name),
            )
