"""Stock for each of a history's last windows from the months before it, and see what came."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from locotool.core.arrays import Bools, Floats, Ints
from locotool.core.spares.demand import Demand
from locotool.core.spares.history import HistoryForecast, pinball_loss

# The stocks, from: issues as parts by months, the steps in one issue, the window in months, and the risk.
Method = Callable[[Floats, Floats, Floats, Floats], Floats]


@dataclass(frozen=True)
class Replay:
    cases: int
    short: float  # the share of cases in which demand passed the stock
    pinball: float  # the mean of (1 - risk) × shortfall + risk × surplus
    mean_stock: float


def own_method(issues: Floats, steps: Floats, window: Floats, risk: Floats) -> Floats:
    return HistoryForecast.of(issues * steps[:, None]).demand(window).stock(risk) / steps


def plain_poisson(issues: Floats, _steps: Floats, window: Floats, risk: Floats) -> Floats:
    law = Demand(np.nanmean(issues, axis=1) * window, np.full(len(window), np.inf), np.zeros(len(window)))
    return law.stock(risk).astype(float)


def replay(method: Method, issues: Floats, steps: Floats, window: Ints, risk: Floats, windows: int) -> Replay:
    """Stock for each of the last windows from the months before it, over the parts with any demand by then."""
    missed, stocks, risks = [np.zeros(0)], [np.zeros(0)], [np.zeros(0)]
    for start, due in _starts(window, windows, issues.shape[1]):
        known = np.flatnonzero(np.nansum(issues[:, :start], axis=1) > 0)
        # A window with a month that was not observed proves nothing.
        inside = np.arange(issues.shape[1] - start) < window[:, None]
        due = due & ~(np.isnan(issues[:, start:]) & inside).any(axis=1)
        if len(cases := known[due[known]]):
            stock = method(issues[known, :start], steps[known], window[known].astype(float), risk[known])[due[known]]
            missed.append(np.nansum(issues[cases, start:] * inside[cases], axis=1) - stock)
            stocks.append(stock)
            risks.append(risk[cases])
    miss, allowed = np.concatenate(missed), np.concatenate(risks)
    if not len(miss):
        return Replay(0, np.nan, np.nan, np.nan)
    pinball = pinball_loss(miss, allowed)
    return Replay(len(miss), float(np.mean(miss > 1e-9)), float(pinball.mean()), float(np.concatenate(stocks).mean()))


def _starts(window: Ints, windows: int, months: int) -> Iterator[tuple[int, Bools]]:
    for back in range(1, months):
        due = (back % window == 0) & (back <= windows * window)
        if due.any():
            yield months - back, due
