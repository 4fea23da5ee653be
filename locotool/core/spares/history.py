"""Demand from monthly issues, which come in lumps and drift.

Recent months weigh more. With the weighted mean m, the variance-to-mean ratio v ≥ 1, and n = (Σw)²/Σw²
months' worth of evidence, demand over W months is negative binomial with

    mean m W,    variance m W v (1 + W/n),

the last factor being the doubt about m. A few issues seldom include a large one, so a part's own v is
raised towards the list's median, by 2/(2 + months with an issue).
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from locotool.core.arrays import Bools, Floats, Ints
from locotool.core.spares.demand import Demand

_HALF_LIVES = (24.0, 12.0, 60.0)  # months; the first stands unless the list's past speaks for another
_TRIAL_RISK, _TRIAL_WINDOW, _TRIALS, _TRIAL_PARTS = 0.05, 3, 4, 2000
_LEAST_TRIAL_CASES = 100
_BORROWED_MONTHS = 2

# Issues are an array of parts by months, oldest first, with NaN for a month that was not observed.
Method = Callable[[Floats, Floats], Demand]


@dataclass(frozen=True)
class Replay:
    cases: int
    short: float  # the share of cases in which demand passed the stock
    pinball: float  # the mean of (1 - risk) × shortfall + risk × surplus
    mean_stock: float


def forecast(issues: Floats, window: Floats, half_life: float) -> Demand:
    seen, amounts = ~np.isnan(issues), np.nan_to_num(issues)
    weights = 0.5 ** (np.arange(issues.shape[1])[::-1] / half_life)
    total = seen @ weights
    evidence = total**2 / (seen @ weights**2)
    mean = amounts @ weights / total
    variance = (seen * (amounts - mean[:, None]) ** 2) @ weights / total * evidence / np.maximum(evidence - 1, 1e-9)
    ratio = np.fmax(variance / mean, 1.0)
    active = np.count_nonzero(amounts, axis=1)
    if (known := active > _BORROWED_MONTHS).any():
        ratio += np.maximum(np.median(ratio[known]) - ratio, 0) * _BORROWED_MONTHS / (_BORROWED_MONTHS + active)
    excess = ratio * (1 + window / evidence) - 1
    shape = np.where(mean > 0, mean * window / excess, np.inf)
    return Demand(mean * window, shape, np.zeros(len(mean)))


def best_half_life(issues: Floats) -> float:
    """The one that would have stocked best over the list's last four quarters."""
    sample = issues[:: 1 + len(issues) // _TRIAL_PARTS]
    window, risk = np.full(len(sample), _TRIAL_WINDOW), np.full(len(sample), _TRIAL_RISK)

    def loss(half_life: float) -> float:
        tried = replay(lambda past, months: forecast(past, months, half_life), sample, window, risk, _TRIALS)
        return tried.pinball if tried.cases >= _LEAST_TRIAL_CASES else 0.0

    return min(_HALF_LIVES, key=loss)


def own_method(issues: Floats, window: Floats) -> Demand:
    return forecast(issues, window, best_half_life(issues))


def plain_poisson(issues: Floats, window: Floats) -> Demand:
    return Demand(np.nanmean(issues, axis=1) * window, np.full(len(window), np.inf), np.zeros(len(window)))


def replay(method: Method, issues: Floats, window: Ints, risk: Floats, windows: int) -> Replay:
    """Stock for each of the last windows from the months before it, over the parts with any demand by then."""
    missed, stocks, risks = [np.zeros(0)], [np.zeros(0, np.int64)], [np.zeros(0)]
    for start, due in _starts(window, windows, issues.shape[1]):
        known = np.flatnonzero(np.nansum(issues[:, :start], axis=1) > 0)
        # A window with a month that was not observed proves nothing.
        inside = np.arange(issues.shape[1] - start) < window[:, None]
        due = due & ~(np.isnan(issues[:, start:]) & inside).any(axis=1)
        if len(cases := known[due[known]]):
            stock = method(issues[known, :start], window[known].astype(float))[due[known]].stock(risk[cases])
            missed.append(np.nansum(issues[cases, start:] * inside[cases], axis=1) - stock)
            stocks.append(stock)
            risks.append(risk[cases])
    miss, allowed = np.concatenate(missed), np.concatenate(risks)
    if not len(miss):
        return Replay(0, np.nan, np.nan, np.nan)
    pinball = np.where(miss > 0, 1 - allowed, -allowed) * miss
    return Replay(len(miss), float(np.mean(miss > 1e-9)), float(pinball.mean()), float(np.concatenate(stocks).mean()))


def _starts(window: Ints, windows: int, months: int) -> Iterator[tuple[int, Bools]]:
    for back in range(1, months):
        due = (back % window == 0) & (back <= windows * window)
        if due.any():
            yield months - back, due
