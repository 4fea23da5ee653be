"""The warnings of `cost-period`."""

from __future__ import annotations

import numpy as np

from locotool.commands.common.service_period.doubts import SLIGHT_GAIN, warn_of_cap, warn_of_false_tail
from locotool.commands.cost_period.choice import CostChoice
from locotool.commands.cost_period.description import CostPeriod
from locotool.core.maintenance.costs import Servicing
from locotool.inputs.notes import Notes
from locotool.language import tr
from locotool.report.rounding import percent


def doubt_choice(given: CostPeriod, model: str, choice: CostChoice, notes: Notes) -> None:
    best, costs = choice.best, choice.costs
    if model != "servicing" and (times := given.given("service_time", "repair_time")):
        notes.warn(
            tr(
                "The {model} model counts money only: put the worth of {keys} into the costs.",
                model=model,
                keys=", ".join(times),
            )
        )
    warn_of_cap(best.period, choice.resource, notes)
    if costs.has_false_tail:
        warn_of_false_tail(best.period, notes)
    gain = 1 - best.loss / np.float64(best.loss_if_never)
    if best.period < choice.resource and gain < SLIGHT_GAIN:
        notes.warn(tr("Servicing saves under 1 % ({share}) against running to failure.", share=percent(max(gain, 0))))
    if isinstance(costs, Servicing) and best.period > costs.life.mean:
        notes.warn(tr("The optimum lies past mean_life, and the servicing model is meant for shorter periods."))
