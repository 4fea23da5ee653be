"""Survival as the records themselves show it, with no law assumed."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import special

from locotool.core.arrays import Floats
from locotool.core.fitting.records import Records, Tally


@dataclass(frozen=True, eq=False)
class Survival:
    at: Floats
    survival: Floats
    lower: Floats
    upper: Floats


def kaplan_meier(records: Records, confidence: float) -> Survival:
    """Greenwood's variance, with limits on ln(-ln S), which keeps them within 0 and 1."""
    at, failures = records.exact

    def reaching(tally: Tally) -> Floats:
        return np.append(np.cumsum(tally.parts[::-1])[::-1], 0)[np.searchsorted(tally.age, at)]

    at_risk = reaching(records.exact) + reaching(records.running) - reaching(records.entered)
    logs = np.cumsum(np.log1p(-failures / at_risk))
    error = np.sqrt(np.cumsum(failures / (at_risk * (at_risk - failures)))) / -logs
    spread = np.exp(special.ndtri((1 + confidence) / 2) * error)
    return Survival(at, np.exp(logs), np.exp(logs * spread), np.exp(logs / spread))


def plotting_positions(records: Records) -> tuple[Floats, Floats]:
    """Ages, and the share failed by each, for a probability plot."""
    if not len(records.since):
        steps = kaplan_meier(records, 0.5)
        return steps.at, 1 - (steps.survival + np.append(1.0, steps.survival[:-1])) / 2
    # Turnbull's estimate: share each part out among the ages that it could fail at, again and again.
    ages = np.unique(np.concatenate([records.exact.age, records.found.age]))
    exact, found, running, entered = records.exact, records.found, records.running, records.entered
    first = np.concatenate(
        [np.searchsorted(ages, exact.age), np.searchsorted(ages, np.append(records.since, running.age), "right")]
    )
    past = np.append(
        np.searchsorted(ages, np.append(exact.age, found.age), "right"), np.full(len(running.age), len(ages) + 1)
    )
    count, size = np.concatenate([exact.parts, found.parts, running.parts]), len(ages) + 2
    mass, entry = np.full(size - 1, 1 / (size - 1)), np.searchsorted(ages, entered.age, "right")
    for _ in range(300):
        below = np.append(0.0, np.cumsum(mass))
        pull = count / np.maximum(below[past] - below[first], 1e-12)
        # A part that entered late stands for others that failed unseen before then.
        unseen = entered.parts / np.maximum(1 - below[entry], 1e-12)
        weight = np.bincount(first, pull, size) - np.bincount(past, pull, size) - np.bincount(entry, unseen, size)
        mass = mass * np.maximum(np.cumsum(weight)[:-1] + unseen.sum(), 0)
        mass /= mass.sum()
    return ages, np.cumsum(mass)[:-1]
