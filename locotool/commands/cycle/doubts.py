"""Warnings: slips in what was given, and what the model cannot see in what it chose."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable

import numpy as np

from locotool.commands.cycle.depot import NOT_GIVEN, Depot
from locotool.core.cycle.model import ServiceCycle, is_past, is_whole
from locotool.inputs.errors import listing
from locotool.inputs.notes import Notes
from locotool.language import tr, tr_later

_IMPLAUSIBLE_FAILURES = 100  # of one part, between two services


def doubt_input(depot: Depot, notes: Notes) -> None:
    _doubt_levels(depot, notes)
    _doubt_jobs(depot, notes)
    _doubt_today(depot, notes)
    if depot.fleet and math.isnan(depot.running_a_year):
        notes.warn(tr('The programme for a year needs usage as well as fleet, as in "usage: 450 km/day".'))
    if not (depot.model.has_times or depot.model.has_costs):
        notes.warn(tr("No cost and no time is given, so any cycle within the limits is as good as this one."))
    elif depot.model.downtime_cost and not depot.model.has_times:
        notes.warn(tr("downtime_cost changes nothing, as no level or job has a time."))


def doubt_choice(depot: Depot, best: ServiceCycle, notes: Notes) -> None:
    levels, jobs = depot.model.levels, depot.model.jobs
    stretched = tr_later(
        "Stretched past today's period, with no resource to hold it: {names}. The model sees only the listed jobs, so "
        "a level's other work seems to prevent nothing. List that work, or give the level a resource."
    )
    is_stretched = np.isinf(levels.resource) & is_past(best.periods, depot.current_periods)
    _warn_of(depot.level_names, is_stretched, stretched, notes)
    idle = tr_later("No job begins at {names}, so no listed work calls for that level. List the work done there.")
    _warn_of(depot.level_names, best.jobs_beginning == 0, idle, notes)
    false_tail = tr_later(
        "Under minimal repair a lognormal's failure rate falls with age, as no real part's does, so the figures are "
        "too good for: {names}. Write model: block, or give a resource."
    )
    falls = [
        bool(policy and policy.has_false_tail and np.diff(jobs.failure_rate(job, period * np.array([1, 1.01]))) < 0)
        for job, (policy, period) in enumerate(zip(jobs.policies, best.job_periods, strict=True))
    ]
    _warn_of(depot.job_names, falls, false_tail, notes)
    unseen = tr_later(
        "The period is over twice the longest run in the records, so it rests on the law alone, for: {names}. "
        "Lengthen it step by step, and watch the failures."
    )
    oldest = np.array([life.longest_seen if life and life.longest_seen else np.inf for life in depot.lives])
    _warn_of(depot.job_names, best.job_periods > 2 * oldest, unseen, notes)
    too_many = tr_later("Each part fails over 100 times between services, so check the life and its unit for: {names}.")
    failures_of_a_part = best.failure_rates * best.job_periods / jobs.count
    _warn_of(depot.job_names, failures_of_a_part > _IMPLAUSIBLE_FAILURES, too_many, notes)
    if best.utilisation(depot.running_an_hour) < 0.5:
        notes.warn(
            tr("A locomotive would be out of traffic over half the time, so check the units of times and limits.")
        )


def _warn_of(names: list[str], flags: Iterable[object], sentence: str, notes: Notes) -> None:
    """`sentence` is marked with tr_later, and lists the flagged {names}."""
    if flagged := dict.fromkeys(name for name, flag in zip(names, flags, strict=True) if flag):
        notes.warn(tr(sentence, names=listing(list(flagged), 8)))


def _doubt_levels(depot: Depot, notes: Notes) -> None:
    visit = depot.model.levels.visit
    too_cheap = tr_later(
        "A visit costs less, or takes less time, than one to the level before: {names}. List the lightest level "
        "first, and count in each the lighter levels' work that it takes in."
    )
    is_less = (np.diff(visit.money, prepend=0) < 0) | (np.diff(visit.hours, prepend=0) < 0)
    _warn_of(depot.level_names, is_less, too_cheap, notes)


def _doubt_jobs(depot: Depot, notes: Notes) -> None:
    model, jobs, names = depot.model, depot.read.jobs, depot.job_names
    replaced = tr_later(
        "A law from fit or wear describes parts that are replaced, but the default model, minimal-repair, leaves a "
        "failed part as old as it was. Write model: block, or else model: minimal-repair, for: {names}."
    )
    is_replaced = [job.life and job.life.origin in ("fit", "wear") and not job.model for job in jobs]
    _warn_of(names, is_replaced, replaced, notes)
    is_logged = np.array([bool(job.life and job.life.origin == "flow") for job in jobs])
    in_blocks = tr_later("A life from a log describes minimal repair, so model: block may mislead for: {names}.")
    _warn_of(names, is_logged & model.jobs.renews, in_blocks, notes)
    counted = tr_later("A life from a log already holds all such parts, and count multiplies them again for: {names}.")
    _warn_of(names, is_logged & (model.jobs.count > 1), counted, notes)
    low = tr_later("min_reliability is the share of parts that must last, and it is under a half for: {names}.")
    _warn_of(names, [job.min_reliability and job.min_reliability < 0.5 for job in jobs], low, notes)
    lifeless = tr_later(
        "With no life law there are no failures, so repair_cost and repair_time go unused for: {names}."
    )
    has_repair = (model.jobs.repair.money > 0) | (model.jobs.repair.hours > 0)
    _warn_of(names, has_repair & ~model.jobs.has_life, lifeless, notes)
    free = tr_later(
        "Failures count for nothing, so the job is put off as long as may be: {names}. Give repair_cost, or "
        "repair_time; beside costs, a time counts only with downtime_cost."
    )
    is_free = model.jobs.has_life & (model.loss_of(model.jobs.repair) == 0) & np.isinf(model.jobs.limit)
    _warn_of(names, is_free, free, notes)
    listed = Counter(names)
    twice = tr_later("Listed more than once, and counted each time: {names}.")
    _warn_of(names, [listed[name] > 1 for name in names], twice, notes)


def _doubt_today(depot: Depot, notes: Notes) -> None:
    periods, levels = depot.current_periods, depot.read.current_levels
    if not np.isnan(periods).all() or any(job.current_level for job in depot.read.jobs):
        no_period = tr_later("Today's cycle cannot be compared until these levels have a current_period: {names}.")
        _warn_of(depot.level_names, np.isnan(periods), no_period, notes)
        no_level = tr_later("Today's cycle cannot be compared until these jobs have a current_level: {names}.")
        _warn_of(depot.job_names, levels == NOT_GIVEN, no_level, notes)
    uneven = tr_later(
        "Today's period is no multiple of the one before: {names}. Each such visit is still taken to replace a "
        "lighter one."
    )
    multiples = periods / np.append(np.nan, periods[:-1])
    _warn_of(depot.level_names, ~np.isnan(multiples) & ~is_whole(multiples), uneven, notes)
    too_light = tr_later("Done today at a lighter level than from_level allows, so check both for: {names}.")
    _warn_of(depot.job_names, (levels != NOT_GIVEN) & (levels < depot.read.from_levels), too_light, notes)
