"""The laws fitted to a table of lives."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from locotool.core.fitting.likelihood import BELOW_ZERO_AT_MOST, Fit, fit, ranked
from locotool.core.fitting.records import Records
from locotool.core.laws import LAWS
from locotool.inputs.descriptions.schema import Section
from locotool.inputs.errors import listing
from locotool.inputs.notes import Notes
from locotool.records.lives import SeenLives
from locotool.report.rounding import percent, plural

_TOO_CLOSE_TO_TELL = 2.0  # in AIC


@dataclass(frozen=True)
class Fitted:
    records: Records
    running: float
    fits: list[Fit]  # best first
    unfitted: dict[str, str]  # with the reason

    def expected_failures(self, horizon: float) -> float:
        """Among the running parts, given their ages. Those with no running yet are not in the records."""
        law, (ages, count) = self.fits[0].law, self.records.running
        ages, count = np.append(ages, 0.0), np.append(count, self.running - count.sum())
        return float(count @ -np.expm1(law.log_survival(ages + horizon) - law.log_survival(ages)))


def laws_to_fit(section: Section, law: str | None, shape: float | None, notes: Notes) -> list[str]:
    laws = [law] if law else ["weibull"] if shape else list(LAWS)
    if shape and "shape" not in LAWS[laws[0]].parameter_names():
        notes.refuse(section.at("shape"), f"the {law} law has no shape to fix; choose weibull or gamma")
    return laws


def fit_laws(lives: SeenLives, laws: list[str], shape: float | None, notes: Notes) -> Fitted:
    records = lives.records
    found = {name: fit(name, records, shape) if records.failures else None for name in laws}
    unfitted = {name: why_not(records) for name, each in found.items() if not each}
    fitted = Fitted(records, lives.running, ranked([each for each in found.values() if each]), unfitted)
    _warn(fitted, shape, notes)
    return fitted


def _warn(fitted: Fitted, shape: float | None, notes: Notes) -> None:
    fits, failures = fitted.fits, fitted.records.failures
    if not failures:
        notes.warn("With no failures no law can be fitted; the limit on the mean life assumes a constant failure rate.")
        return
    if failures < 5:
        notes.warn(
            f"Only {plural(failures, 'failure')}: the law is very "
            f"uncertain.{' If you know the shape, fix it with --shape.' * (not shape)}"
        )
    if fitted.unfitted:
        notes.warn(f"{why_not(fitted.records).capitalize()}, so these were not fitted: {', '.join(fitted.unfitted)}.")
    usable = [each for each in fits if each.share_below_zero <= BELOW_ZERO_AT_MOST]
    if fits and (lowest := min(fits, key=lambda each: each.aic)).share_below_zero > BELOW_ZERO_AT_MOST:
        then = "so it is passed over" if usable else "and other commands leave that part out"
        notes.warn(f"The normal law puts {percent(lowest.share_below_zero)} of lives below zero, {then}.")
    if rivals := [each.law.name for each in usable[1:] if each.aic - usable[0].aic < _TOO_CLOSE_TO_TELL]:
        notes.warn(
            f"The records cannot tell {usable[0].law.name} from {listing(rivals)}. See whether the choice "
            "changes your decision."
        )


def why_not(records: Records) -> str:
    if not records.failures:
        return "there are no failures"
    if records.allows_one_age:
        return "no finite estimate exists, as no part is known to have outlived a failure"
    return "no finite estimate exists on these records"
