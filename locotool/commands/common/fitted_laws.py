"""The laws fitted to a table of lives."""

from __future__ import annotations

from dataclasses import dataclass

from locotool.commands.common.law_words import law_words
from locotool.core.fitting.likelihood import Fit, fit, ranked
from locotool.core.fitting.records import Records
from locotool.core.laws import LAWS
from locotool.inputs.descriptions.schema import Section
from locotool.inputs.errors import listing
from locotool.inputs.notes import Notes
from locotool.language import tr, tr_count
from locotool.records.lives.lives import SeenLives
from locotool.report.rounding import percent

_TOO_CLOSE_TO_TELL = 2.0  # in AIC
VERY_FEW = 5  # failures
_FURTHEST_TRUSTED = 3  # times the oldest age seen


@dataclass(frozen=True)
class Fitted:
    lives: SeenLives
    fits: list[Fit]  # best first
    unfitted: dict[str, str]  # with the reason

    @property
    def records(self) -> Records:
        return self.lives.records

    @property
    def running(self) -> float:
        return self.lives.running

    def is_beyond_records(self, age: float) -> bool:
        return age > _FURTHEST_TRUSTED * self.records.oldest


def laws_to_fit(section: Section, law: str | None, shape: float | None, notes: Notes) -> list[str]:
    laws = [law] if law else ["weibull"] if shape else list(LAWS)
    if shape and "shape" not in LAWS[laws[0]].parameter_names():
        notes.refuse(section.at("shape"), tr("the {law} law has no shape to fix; choose weibull or gamma", law=law))
    return laws


def fit_laws(lives: SeenLives, laws: list[str], shape: float | None, notes: Notes) -> Fitted:
    """With a warning of whatever makes the best law doubtful."""
    fitted = fit_quietly(lives, laws, shape)
    if fitted.records.failures:
        _warn(fitted, notes)
    return fitted


def fit_quietly(lives: SeenLives, laws: list[str], shape: float | None) -> Fitted:
    records = lives.records
    found = {name: fit(name, records, shape) if records.failures else None for name in laws}
    unfitted = {name: why_not(records) for name, each in found.items() if not each}
    return Fitted(lives, ranked([each for each in found.values() if each]), unfitted)


def why_not(records: Records) -> str:
    """Why a law cannot be fitted, as programs read it."""
    if not records.failures:
        return "there are no failures"
    if records.allows_one_age:
        return "no finite estimate exists, as no part is known to have outlived a failure"
    return "no finite estimate exists on these records"


def note_words() -> dict[str, str]:
    return {
        "partly below zero": tr("partly below zero"),
        "there are no failures": tr("there are no failures"),
        "no finite estimate exists on these records": tr("no finite estimate exists on these records"),
        "no finite estimate exists, as no part is known to have outlived a failure": tr(
            "no finite estimate exists, as no part is known to have outlived a failure"
        ),
    }


def _warn(fitted: Fitted, notes: Notes) -> None:
    failures = fitted.records.failures
    if failures < VERY_FEW:
        notes.warn(
            tr_count(
                "Only {count} failure: the law is very uncertain.",
                "Only {count} failures: the law is very uncertain.",
                failures,
            )
        )
    if fitted.unfitted:
        _warn_of_unfitted(fitted, notes)
    if fitted.fits:
        _warn_of_choice(fitted.fits, notes)
        _warn_of_reach(fitted, notes)


def _warn_of_unfitted(fitted: Fitted, notes: Notes) -> None:
    laws = ", ".join(law_words()[name] for name in fitted.unfitted)
    if fitted.records.allows_one_age:
        notes.warn(
            tr(
                "No finite estimate exists, as no part is known to have outlived a failure, so these were not fitted: "
                "{laws}.",
                laws=laws,
            )
        )
    else:
        notes.warn(tr("No finite estimate exists on these records, so these were not fitted: {laws}.", laws=laws))


def _warn_of_choice(fits: list[Fit], notes: Notes) -> None:
    usable, lowest = [each for each in fits if not each.is_partly_below_zero], min(fits, key=lambda each: each.aic)
    share, words = percent(lowest.share_below_zero), law_words()
    if lowest.is_partly_below_zero and usable:
        notes.warn(tr("The normal law puts {share} of lives below zero, so it is passed over.", share=share))
    elif lowest.is_partly_below_zero:
        notes.warn(
            tr("The normal law puts {share} of lives below zero, and other commands leave that part out.", share=share)
        )
    if rivals := [words[each.law.name] for each in usable[1:] if each.aic - usable[0].aic < _TOO_CLOSE_TO_TELL]:
        notes.warn(
            tr(
                "The records cannot tell {best} from {rivals}. See whether the choice changes your decision.",
                best=words[usable[0].law.name],
                rivals=listing(rivals),
            )
        )


def _warn_of_reach(fitted: Fitted, notes: Notes) -> None:
    law = fitted.fits[0].law
    if fitted.is_beyond_records(law.b10()):
        notes.warn(
            tr(
                "B10 and the mean life lie beyond the records: they are over three times the oldest age seen, so they "
                "rest on the choice of law alone."
            )
        )
    elif fitted.is_beyond_records(law.mean_life()):
        notes.warn(
            tr(
                "The mean life lies beyond the records: it is over three times the oldest age seen, so it rests on the "
                "choice of law alone."
            )
        )
