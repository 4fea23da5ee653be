"""With the periods given, each job goes to its cheapest allowed level."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from locotool.core.arrays import Floats
from locotool.core.cycle.bounds import TIE, last_least
from locotool.core.cycle.model import CycleModel, ServiceCycle, is_past


def cheapest_of_each(model: CycleModel, groups: Sequence[Floats]) -> list[ServiceCycle]:
    """A group has a row of periods for each of its cycles, and a tie goes to the first row.

    The groups come together because a job's failures are quickest to find for all periods at once.
    """
    if not groups:
        return []
    jobs, periods = model.jobs, np.unique(np.concatenate(groups))
    rates = np.transpose([jobs.failure_rate(job, periods) for job in range(len(jobs))])  # by period and job
    losses = model.job_losses(periods[:, None], rates)
    losses[is_past(periods[:, None], jobs.limit)] = np.inf
    is_open = np.arange(len(model.levels))[:, None] >= jobs.from_level

    def cheapest(cycles: Floats) -> ServiceCycle:
        rows, least = np.searchsorted(periods, cycles), np.full((len(cycles), len(jobs)), np.inf)
        for level, may_go in enumerate(is_open):
            np.minimum(least, losses[rows[:, level]], out=least, where=may_go)
        totals = -np.diff(1 / cycles, append=0) @ model.loss_of(model.levels.visit) + least.sum(axis=1)
        chosen = rows[np.argmax(totals <= totals.min() * (1 + TIE))]
        job_levels = last_least(np.where(is_open, losses[chosen], np.inf))
        return ServiceCycle(model, periods[chosen], job_levels, rates[chosen[job_levels], np.arange(len(jobs))])

    return [cheapest(cycles) for cycles in groups]
