"""A lower bound on a cycle's loss that splits over neighbouring levels, so that dynamic programming finds its least.

Let c be a job's loss over the period, and o its own optimum. If c has one minimum, the job's level follows from two
neighbours alone:

    its first allowed level has T ≥ o          c(T)
    neighbours a < o ≤ b are both allowed      min(c(a), c(b))
    the heaviest level has T < o               c(T)

Exactly one of these holds in any cycle, and the bound is then the loss itself. If c has several minima, a farther
level may be cheaper. But every lighter period divides a, and every heavier one is a multiple of b. So c(a) gives way
to the least c over a's divisors, and c(b) to the least over b's multiples, which no level can beat.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from locotool.core.arrays import Floats, Ints
from locotool.core.cycle.model import CycleModel
from locotool.core.cycle.steps import Steps

TIE = 1e-12  # losses that differ by a smaller share are equal


@dataclass(frozen=True, eq=False)
class LossBounds:
    """A cycle's bound is the sum of `alone` at each level, and of `between` for each pair of neighbours."""

    alone: Floats  # by level and period
    between: Floats  # by the lighter level, and the pair in `Steps`
    own_optima: Ints  # of each job, in steps


def loss_bounds(model: CycleModel, steps: Steps) -> LossBounds:
    """A job at a time: the losses of all jobs at all periods could fill a gigabyte."""
    count, visit = len(model.levels), model.loss_of(model.levels.visit)
    alone, between = np.zeros((count, len(steps.periods))), np.zeros((count, len(steps.lighter)))
    own_optima = np.zeros(len(model.jobs), np.int64)
    for job, first in enumerate(model.jobs.from_level.tolist()):
        loss = _loss_by_period(model, steps, job)
        own_optima[job] = optimum = int(last_least(loss))
        below, above = loss, loss
        if not _has_one_minimum(loss, optimum):
            below, above = loss.copy(), loss.copy()
            np.minimum.at(below, steps.heavier, loss[steps.lighter])
            np.minimum.at(above, steps.lighter, loss[steps.heavier])
        alone[first, optimum:] += above[optimum:]
        alone[-1, :optimum] += below[:optimum]
        # No loss is under 0, so a pair that lies wholly below the optimum adds nothing.
        pairs, above = slice(steps.pairs_below(optimum)), np.append(np.zeros(optimum), above[optimum:])
        between[first, pairs] += np.minimum(below.take(steps.lighter[pairs]), above.take(steps.heavier[pairs]))
    # A job that one level allows is allowed at all heavier ones.
    between = np.cumsum(between[:-1], axis=0)
    between += np.outer(visit[:-1], 1 / steps.periods[steps.lighter] - 1 / steps.periods[steps.heavier])
    alone[-1, 1:] += visit[-1] / steps.periods[1:]
    return LossBounds(alone, between, own_optima)


def last_least(losses: Floats) -> Ints:
    """The position of the least loss along the first axis. A tie goes to the last."""
    tied = losses <= losses.min(axis=0) * (1 + TIE)
    return len(losses) - 1 - tied[::-1].argmax(axis=0)


def _loss_by_period(model: CycleModel, steps: Steps, job: int) -> Floats:
    """It is inf past the job's limit."""
    within, loss = steps.up_to(model.jobs.limit[job]), np.full(len(steps.periods), np.inf)
    periods = steps.periods[within]
    loss[within] = model.job_losses(periods, model.jobs.failure_rate(job, periods), job)
    return loss


def _has_one_minimum(loss: Floats, optimum: int) -> bool:
    falling, rising = loss[: optimum + 1], loss[optimum:]
    return bool((falling[1:] <= falling[:-1]).all() and (rising[1:] >= rising[:-1]).all())
