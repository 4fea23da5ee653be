"""The forecasts of all parameters as one list, in the user's own values, the soonest first."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from locotool.commands.common.wear.study import Study
from locotool.core.arrays import Bools, Floats, Ints
from locotool.inputs.values.scale import Scale

_NO_CHANCE = 1e-4  # the model knows nothing of tails so far out


@dataclass(frozen=True, eq=False)
class AtHorizon:
    run: float
    forecast_value: Floats
    worst_value: Floats
    chance: Floats
    due: Bools
    expected_items: float  # an item counts once, however many of its parameters pass


@dataclass(frozen=True, eq=False)
class WearOutlook:
    """A row for each item and parameter."""

    risk: float
    study: Ints  # which parameter
    position: Ints  # in its study's forecast
    row: Ints  # of the last measurement, in the table
    measurements: Ints
    at: Floats
    value: Floats
    rate: Floats
    remaining: Floats
    remaining_safe: Floats
    past: Bools
    doubtful: Bools
    horizon: AtHorizon | None
    renewals: int
    renewals_found: int


def outlook_of(studies: Sequence[Study], scale: Scale, *, horizon: float | None, risk: float) -> WearOutlook:
    def joined(column: Callable[[Study], Any]) -> Any:
        return np.concatenate([column(study) for study in studies])

    table, past, rows = studies[0].table, joined(lambda each: each.forecast.past), joined(lambda each: each.last_rows)
    remaining, safe = joined(lambda each: each.forecast.remaining()), joined(lambda each: each.forecast.remaining(risk))
    name_rank = np.argsort(np.argsort(table.items.distinct))[table.items.which[rows]]
    to_go = joined(lambda each: each.direction.sign * (each.limit - each.values[each.last_rows]))
    order, at = np.lexsort((name_rank, to_go, safe, remaining, ~past)), table.at(scale)

    def ranked(column: Callable[[Study], Any]) -> Any:
        return joined(column)[order]

    def at_horizon(run: float) -> AtHorizon:
        chance, all_sound = ranked(lambda each: each.forecast.chance(run)), np.ones(len(table.items.distinct))
        chance[chance < min(_NO_CHANCE, risk)] = 0
        np.multiply.at(all_sound, table.items.which[rows[order]], 1 - chance)
        return AtHorizon(
            run,
            forecast_value=ranked(lambda each: each.value_of(each.forecast.wear(run))),
            worst_value=ranked(lambda each: each.value_of(each.forecast.wear(run, risk))),
            chance=chance,
            due=chance > risk,
            expected_items=float(np.sum(1 - all_sound)),
        )

    def occasions(renewal_rows: Ints) -> int:
        """One turning renews several parameters."""
        return len(set(zip(table.items.which[renewal_rows].tolist(), at[renewal_rows].tolist(), strict=True)))

    marked = joined(lambda each: each.kept_rows[each.forecast.screened.marked])
    found = joined(lambda each: each.kept_rows[each.forecast.screened.found])
    renewals = len(marked) + len(found) if len(studies) == 1 else occasions(np.append(marked, found))
    sizes = [len(study.forecast.past) for study in studies]
    return WearOutlook(
        risk,
        study=np.repeat(np.arange(len(studies)), sizes)[order],
        position=np.concatenate([np.arange(size) for size in sizes])[order],
        row=rows[order],
        measurements=ranked(lambda each: each.forecast.measurements),
        at=at[rows[order]],
        value=ranked(lambda each: each.values[each.last_rows]),
        rate=ranked(lambda each: each.direction.sign * each.forecast.rate()),
        remaining=remaining[order],
        remaining_safe=safe[order],
        past=past[order],
        doubtful=ranked(lambda each: each.forecast.doubtful),
        horizon=at_horizon(horizon) if horizon else None,
        renewals=renewals,
        renewals_found=len(found) if len(studies) == 1 else renewals - occasions(marked),
    )
