"""From measurements to what reaches its limit."""

from __future__ import annotations

from locotool.commands.common.wear.doubts import warn_of_last_readings, warn_of_the_fleet
from locotool.commands.common.wear.study import life_of
from locotool.commands.wear.backtest import trial_of
from locotool.commands.wear.description import Wear
from locotool.commands.wear.outlook import outlook_of
from locotool.commands.wear.result import wear_result
from locotool.inputs.reader import Reader
from locotool.language import tr
from locotool.report import Draft
from locotool.report.rounding import exact, percent

_EVEN_CHANCE = 0.5


def answer(given: Wear, reader: Reader) -> Draft:
    no_limit = tr('is missing; add the value at which an item is worn out, as in "limit: 25" or --limit 25')
    studies_on = given.read_wear(given.measurements, "measurements", reader, no_limit=no_limit)
    scale = reader.settle()
    studies = studies_on(scale)
    if given.risk >= _EVEN_CHANCE:
        share = f"{given.risk / 100:.6g}"  # as it is to be typed, with a point
        reader.notes.warn(
            tr(
                "At a risk of {risk}, the safe run is no safer than the median. If you meant {typed} %, write {share}: "
                "a Windows .cmd file drops a lone %.",
                risk=percent(given.risk),
                typed=exact(given.risk),
                share=share,
            )
        )
    for study in studies:
        warn_of_last_readings(study)
        warn_of_the_fleet(study)
    outlook = outlook_of(studies, scale, horizon=scale.of(given.horizon), risk=given.risk)
    trial = trial_of(studies, given.risk, reader.notes) if given.backtest else None
    return wear_result(studies, outlook, trial, life_of(studies), scale)
