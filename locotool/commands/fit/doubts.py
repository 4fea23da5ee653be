"""The warnings that only `fit` gives: where an option would help, and why one was not used."""

from __future__ import annotations

from locotool.commands.common.fitted_laws import VERY_FEW, Fitted
from locotool.commands.fit.description import Fitting
from locotool.inputs.notes import Notes
from locotool.inputs.values.scale import Scale
from locotool.inputs.values.units_seen import UnitsSeen
from locotool.language import tr

_ENOUGH_FOR_WALD = 20  # failures


def warn_of_few_failures(fitted: Fitted, given: Fitting, notes: Notes) -> None:
    failures = fitted.records.failures
    if not failures and given.shape:
        notes.warn(tr("With no failures no law can be fitted; the limit on the mean life rests on the shape given."))
    elif not failures:
        notes.warn(
            tr(
                "With no failures no law can be fitted; the limit on the mean life assumes a constant failure rate. "
                "For a part that wears it may be far too high: give its shape with --shape."
            )
        )
    elif failures < VERY_FEW and not given.shape and given.law in (None, "weibull", "gamma"):
        notes.warn(tr("If you know the shape, fix it with --shape."))
    if fitted.fits and failures < _ENOUGH_FOR_WALD and given.limits == "wald":
        notes.warn(
            tr(
                "With under {count} failures these limits can be too narrow; --limits likelihood gives truer ones.",
                count=_ENOUGH_FOR_WALD,
            )
        )


def warn_of_unused_keys(fitted: Fitted, given: Fitting, units: UnitsSeen, scale: Scale, notes: Notes) -> None:
    if not fitted.fits:
        unused = given.given("horizon", "limits")
        if fitted.records.failures:
            unused += given.given("confidence") if len(fitted.records.since) else []
        elif not given.shape and given.law not in (None, "exponential"):
            unused.append("law")
        if unused:
            notes.warn(tr("With no law fitted, these were not used: {keys}.", keys=", ".join(unused)))
    elif given.horizon and not fitted.running:
        notes.warn(
            tr("No part is running, so there is nothing to forecast over the horizon. List the running parts too.")
        )
    dimensions = {unit.dimension for unit in [scale.unit, *(each.unit for each in units.quantities)] if unit}
    if given.given("usage") and len(dimensions) < 2:
        notes.warn(
            tr("Nothing had to be converted, so usage was not needed. To get the results in another unit, add --unit.")
        )
