"""The paths of one parameter since their last renewal, its limit, and the forecasts of the most urgent items."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from locotool.commands.common.wear.study import Study
from locotool.commands.wear.outlook import WearOutlook
from locotool.core.arrays import Floats, Ints
from locotool.language import tr, tr_in
from locotool.report import Axis, Chart, Mark, Series
from locotool.report.rounding import percent

_MOST_PATHS = 200
_MOST_NAMED = 4
_POINTS = 30


@dataclass(frozen=True, eq=False)
class _SinceRenewal:
    """The readings of each item since its last certain renewal."""

    owner: Ints  # the item's position in the forecast
    age: Floats
    value: Floats

    @classmethod
    def of(cls, study: Study) -> _SinceRenewal:
        kept = study.forecast.screened.kept
        owner = np.cumsum(kept.opens_item) - 1
        first = (np.flatnonzero(kept.closes_item) - study.forecast.measurements + 1)[owner]
        rows = np.arange(len(owner)) >= first
        return cls(owner[rows], (kept.at - kept.at[first])[rows], study.value_of(kept.wear[rows]))

    def paths(self, items: Ints) -> tuple[Floats, Floats]:
        """With a gap between one item and the next."""
        rows = np.isin(self.owner, items)
        gaps = np.flatnonzero(np.diff(self.owner[rows])) + 1
        return np.insert(self.age[rows], gaps, np.nan), np.insert(self.value[rows], gaps, np.nan)


def wear_chart(study: Study, outlook: WearOutlook, which: int) -> Chart:
    ranked, seen = outlook.position[outlook.study == which], _SinceRenewal.of(study)
    past = study.forecast.past[ranked]
    # The worst of those past the limit is named, but leaves room for those that still need a forecast.
    named = np.concatenate([ranked[past][:1], ranked[~past], ranked[past][1:]])[:_MOST_NAMED]
    return Chart(
        tr("Wear, with the forecasts of the most urgent items"),
        Axis(tr("Run since renewal or the first measurement"), "span", limits=(0, None)),
        Axis(study.label or tr("Measured value"), limits=_value_range(study, seen)),
        [
            *_forecasts(study, outlook, seen, named),
            Series("points", tr("Their readings"), *seen.paths(named)),
            Series("faint", tr("The fleet"), *seen.paths(ranked[:: 1 + len(ranked) // _MOST_PATHS])),
        ],
        [Mark("y", tr_in("wear", "Limit"), study.limit)],
    )


def _value_range(study: Study, seen: _SinceRenewal) -> tuple[float | None, float | None]:
    """A doubtful last reading that is far out, such as 295 for 29.5, runs off the chart and does not flatten it."""
    doubtful = study.forecast.doubtful[seen.owner] & (np.diff(seen.owner, append=-1) != 0)
    sure = np.append(seen.value[~doubtful], study.limit)
    if not np.ptp(sure):
        return None, None
    low, high = float(sure.min() - np.ptp(sure) / 2), float(sure.max() + np.ptp(sure) / 2)
    if low <= seen.value.min() and seen.value.max() <= high:
        return None, None
    return low, high


def _forecasts(study: Study, outlook: WearOutlook, seen: _SinceRenewal, named: Ints) -> list[Series]:
    found = study.forecast
    longest = max(float(seen.age.max()), found.model.fleet.usual_run)
    ahead = outlook.horizon.run if outlook.horizon else np.clip(1.2 * found.remaining(), longest / 10, 2 * longest)
    runs = np.outer(np.linspace(0, 1, _POINTS), np.where(found.past, 0.0, ahead))
    ages = runs + seen.age[np.diff(seen.owner, append=-1) != 0]
    medians, worst = study.value_of(found.wear(runs)), study.value_of(found.wear(runs[-1], outlook.risk))
    series = []
    for item in named:
        age, value = seen.paths(item)
        if not found.past[item]:
            age, value = np.append(age, ages[:, item]), np.append(value, medians[:, item])
        series.append(Series("line", study.table.items.of(study.last_rows[item]), age, value))
    if len(sound := named[~found.past[named]]):
        label = tr("Worst value, risk {risk}", risk=percent(outlook.risk))
        series.append(Series("limits", label, ages[-1, sound], medians[-1, sound], worst[sound]))
    return series
