"""`fit` on the command line."""

from locotool.commands.common.options import CONFIDENCE, RECORDS_END, UNIT, USAGE, Command, KeyOption
from locotool.language import tr_later

COMMAND = Command(
    name="fit",
    question=tr_later("Which life law do our records follow?"),
    detail=tr_later(
        "Fits life laws to the ages of failed and running parts, for the other commands to use. Its results never need "
        "attention."
    ),
    options=(
        KeyOption(
            "law", tr_later("LAW"), tr_later("Fit only this: exponential, weibull, gamma, normal, lognormal or dn.")
        ),
        KeyOption("shape", tr_later("NUMBER"), tr_later("Fix the shape, for very few failures.")),
        KeyOption("horizon", tr_later("SPAN"), tr_later("Forecast failures of the running parts over this run.")),
        KeyOption("mode", tr_later("NAME"), tr_later("Fit this failure mode alone.")),
        RECORDS_END,
        KeyOption(
            "limits", tr_later("METHOD"), tr_later("wald (if not given), or likelihood: better with few failures.")
        ),
        CONFIDENCE,
        UNIT,
        USAGE,
    ),
    signs=("lives",),
    table_key="lives",
)
