"""How often the worst value was passed, when the forecast is tried on the user's own records."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import special

from locotool.commands.common.wear.study import Study
from locotool.core.wear.backtest import passed_the_worst
from locotool.inputs.notes import Notes
from locotool.language import tr
from locotool.report.rounding import percent

_BEYOND_CHANCE = 0.01


@dataclass(frozen=True)
class WearTrial:
    tried: int
    beyond: float  # the share that passed the worst value


def trial_of(studies: Sequence[Study], risk: float, notes: Notes) -> WearTrial | None:
    passed = np.concatenate([passed_the_worst(each.ordered.readings, each.forecast, risk) for each in studies])
    if not len(passed):
        notes.warn(tr("There are too few measurements for a backtest: with the last ones hidden, no wear is seen."))
        return None
    if special.bdtrc(passed.sum() - 1, len(passed), risk) < _BEYOND_CHANCE:
        notes.warn(
            tr(
                "In the backtest {share} of the readings passed the worst value, well above the risk of {risk}. The "
                "forecast is too hopeful for this fleet; lower --risk.",
                share=percent(passed.mean()),
                risk=percent(risk),
            )
        )
    return WearTrial(len(passed), float(passed.mean()))
