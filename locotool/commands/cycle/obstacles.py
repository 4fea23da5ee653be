"""The steps to search over; or where no cycle is possible, what stands in the way."""

from __future__ import annotations

from functools import partial
from itertools import takewhile
from typing import NoReturn

import numpy as np

from locotool.commands.cycle.depot import Depot
from locotool.commands.cycle.description import CycleKeys
from locotool.core.cycle.model import is_past, is_whole
from locotool.core.cycle.steps import (
    MOST_STEPS,
    Obstacle,
    Steps,
    default_step,
    first_obstacle,
    round_figures,
    steps_within,
)
from locotool.inputs.errors import Place, listing, quoted
from locotool.inputs.notes import Notes
from locotool.inputs.values.scale import Scale
from locotool.language import tr
from locotool.report.rounding import span


def possible_steps(given: CycleKeys, depot: Depot, scale: Scale, notes: Notes) -> Steps:
    """Steps on which some cycle is possible."""
    levels = depot.model.levels
    size = scale.of(given.step) or default_step(levels)
    if size is None:
        notes.stop(
            given.at("step"),
            tr(
                "no round step divides the fixed periods within the limit of {most} steps; round those periods, or "
                "give a step that divides them",
                most=MOST_STEPS,
            ),
        )
    _check_size(given, depot, size, notes)
    _check_fixed(depot, size, notes)
    steps = Steps.of(size, levels.longest)
    if obstacle := first_obstacle(depot.model, steps):
        _refuse(obstacle, depot, size, notes)
    return steps


def _check_size(given: CycleKeys, depot: Depot, size: float, notes: Notes) -> None:
    levels, shown = depot.model.levels, partial(span, unit=depot.unit)
    count, least = steps_within(levels.longest, size), 2 ** (len(levels) - 1)
    if count > MOST_STEPS:
        *_, enough = takewhile(lambda each: each * MOST_STEPS >= levels.longest, round_figures(levels.longest))
        notes.stop(
            given.at("step"),
            tr(
                "{longest} is more than the limit of {most} steps; make the step {enough} or longer",
                longest=shown(levels.longest),
                most=MOST_STEPS,
                enough=shown(enough),
            ),
        )
    if count < least:
        notes.stop(
            given.at("step"),
            tr(
                "no cycle is possible: each level at least doubles the period, so {level} cannot come sooner than "
                "every {soonest}, and its longest period is {longest}; shorten the step",
                level=depot.level_names[-1],
                soonest=shown(least * size),
                longest=shown(levels.longest),
            ),
        )


def _check_fixed(depot: Depot, size: float, notes: Notes) -> None:
    levels, shown = depot.model.levels, partial(span, unit=depot.unit)
    for name, written, period, resource in zip(
        depot.level_names, depot.read.fixed, levels.fixed, levels.resource, strict=True
    ):
        if written and not is_whole(period / size):
            notes.refuse(
                written.place,
                tr(
                    "the period of {level}, {period}, is no multiple of the step, {step}; change one of them",
                    level=name,
                    period=shown(period),
                    step=shown(size),
                ),
            )
        elif written and is_past(period, resource):
            notes.refuse(
                written.place,
                tr(
                    "the period of {level}, {period}, is past its resource, {resource}; change one of them",
                    level=name,
                    period=shown(period),
                    resource=shown(resource),
                ),
            )
    notes.raise_faults()


def _refuse(obstacle: Obstacle, depot: Depot, size: float, notes: Notes) -> NoReturn:
    restriction, possible, shown = obstacle.restriction, obstacle.possible, partial(span, unit=depot.unit)
    level, limit = depot.level_names[restriction.level], shown(restriction.span)
    if restriction.kind == "fixed":
        nearest = np.sort(possible[np.argsort(np.abs(possible - restriction.span), kind="stable")[:2]])
        message = tr(
            "no cycle is possible with {level} at {period}: each period must be a multiple of the one before, at "
            "least twice it, and the heaviest at most {longest}; the nearest that would do: {nearest}",
            level=level,
            period=limit,
            longest=shown(depot.model.levels.longest),
            nearest=listing([shown(each) for each in nearest]),
        )
    elif restriction.kind == "resource":
        message = tr(
            "no cycle is possible: the resource of {level} is {limit}, but the step and the other levels let it come "
            "no sooner than every {soonest}; shorten the step, or change a fixed period",
            level=level,
            limit=limit,
            soonest=shown(possible[0]),
        )
    else:
        message = tr(
            "no cycle is possible: {job} must be done at least every {limit}, but its lightest level, {level}, can "
            "come no sooner than every {soonest}; shorten the step or a fixed period, or allow it a lighter level",
            job=quoted(depot.job_names[restriction.job]),
            level=level,
            limit=limit,
            soonest=shown(possible[0]),
        )
    notes.stop(_place_of(obstacle, depot), message)


def _place_of(obstacle: Obstacle, depot: Depot) -> Place:
    restriction, read = obstacle.restriction, depot.read
    if restriction.kind == "job":
        return read.jobs[restriction.job].at()
    fixed = read.fixed[restriction.level]
    return fixed.place if fixed and restriction.kind == "fixed" else read.levels[restriction.level].at("resource")
