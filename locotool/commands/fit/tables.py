"""The tables of a fit. Each is worked out only if it is wanted."""

from __future__ import annotations

from operator import attrgetter

from locotool.commands.common.fitted_laws import VERY_FEW, Fitted, note_words
from locotool.commands.common.law_words import law_words, parameter_words
from locotool.commands.fit.description import Fitting
from locotool.commands.fit.estimates import Modes, limits_of
from locotool.core.fitting.survival import kaplan_meier
from locotool.language import tr
from locotool.records.lives.fates import mode_words
from locotool.report import Detail, DraftTable, Field

_MODES_SHOWN = 8


def fit_tables(fitted: Fitted, modes: Modes | None, given: Fitting, *, show_modes: bool) -> list[DraftTable]:
    best = next(iter(fitted.fits), None)
    tables = [
        DraftTable(
            "laws",
            tr("Laws, the best first"),
            lambda: _law_columns(fitted),
            rows_shown=6 if best and len(fitted.fits) + len(fitted.unfitted) > 1 else 0,
        ),
        DraftTable(
            "parameters",
            tr("Parameters"),
            lambda: _parameter_columns(fitted, given),
            rows_shown=len(best.law.parameters()) if best else 0,
        ),
    ]
    if not len(fitted.records.since):
        tables.append(
            DraftTable("survival", tr("Survival (Kaplan-Meier)"), lambda: _survival_columns(fitted, given.confidence))
        )
    if modes:
        title, shown = tr("Failure modes, the commonest first"), _MODES_SHOWN if show_modes else 0
        tables.insert(0, DraftTable("modes", title, lambda: _mode_columns(modes), rows_shown=shown))
    return tables


def _law_columns(fitted: Fitted) -> list[Field]:
    fits, blanks = fitted.fits, [None] * len(fitted.unfitted)
    names = [*(each.law.name for each in fits), *fitted.unfitted]
    notes = [*("partly below zero" if each.is_partly_below_zero else None for each in fits), *fitted.unfitted.values()]
    likelihoods = [each.log_likelihood for each in fits]
    return [
        Field("law", tr("Law"), "text", names, Detail.KEY, words=law_words()),
        Field("log_likelihood", tr("Log-likelihood"), "score", likelihoods + blanks, Detail.FULL),
        Field("aic", tr("AIC (lower is better)"), "score", [each.aic for each in fits] + blanks, Detail.KEY),
        Field("mean_life", tr("Mean life"), "estimate", [each.law.mean_life() for each in fits] + blanks),
        Field("b10", "B10", "estimate", [each.law.b10() for each in fits] + blanks),
        Field("note", tr("Note"), "text", notes, Detail.EXTRA, words=note_words()),
    ]


def _parameter_columns(fitted: Fitted, given: Fitting) -> list[Field]:
    rows = []
    for each in fitted.fits:
        limits = limits_of(each, fitted.records, given)
        for index, (key, value) in enumerate(each.law.parameters().items()):
            is_free = index < len(each.errors)
            rows.append((each.law.name, key, *(limits(attrgetter(key)) if is_free else (value, None, None, None))))
    laws, names, values, errors, lower, upper = ([row[at] for row in rows] for at in range(6))
    return [
        Field("law", tr("Law"), "text", laws, words=law_words()),
        Field("parameter", tr("Parameter"), "text", names, words=parameter_words()),
        Field("value", tr("Value"), "number", values),
        Field("se", tr("Standard error"), "number", errors, Detail.EXTRA),
        Field("lower", tr("Lower limit"), "number", lower),
        Field("upper", tr("Upper limit"), "number", upper),
    ]


def _survival_columns(fitted: Fitted, confidence: float) -> list[Field]:
    found = kaplan_meier(fitted.records, confidence)
    return [
        Field("at", tr("Age"), "span", found.at),
        Field("survival", tr("Still working"), "probability", found.survival),
        Field("lower", tr("Lower limit"), "probability", found.lower),
        Field("upper", tr("Upper limit"), "probability", found.upper),
    ]


def _mode_columns(modes: Modes) -> list[Field]:
    fitted = modes.fitted()
    laws = [fitted[mode].fits[0].law if mode in fitted and fitted[mode].fits else None for mode in modes.failures]
    parameters = [law.parameters() if law else {} for law in laws]
    words = note_words() | {
        "very few failures": tr("very few failures"),
        "beyond the records": tr("beyond the records"),
        "too rare among so many modes": tr("too rare among so many modes"),
    }
    return [
        Field("mode", tr("Failure mode"), "text", list(modes.failures), Detail.KEY, words=mode_words()),
        Field("failures", tr("Failures"), "count", list(modes.failures.values()), Detail.KEY),
        Field("law", tr("Law"), "text", [law and law.name for law in laws], words=law_words()),
        Field("b10", "B10", "estimate", [law and law.b10() for law in laws], Detail.KEY),
        Field("mean_life", tr("Mean life"), "estimate", [law and law.mean_life() for law in laws], Detail.FULL),
        Field("scale", tr("Scale"), "estimate", [each.get("scale") for each in parameters], Detail.FULL),
        Field("shape", tr("Shape"), "number", [each.get("shape") for each in parameters], Detail.EXTRA),
        Field("note", tr("Note"), "text", [_mode_note(fitted.get(mode)) for mode in modes.failures], words=words),
    ]


def _mode_note(fitted: Fitted | None) -> str | None:
    if fitted is None:
        return "too rare among so many modes"
    if not fitted.fits:
        return next(iter(fitted.unfitted.values()))
    if fitted.records.failures < VERY_FEW:
        return "very few failures"
    law = fitted.fits[0].law
    return "beyond the records" if fitted.is_beyond_records(max(law.mean_life(), law.b10())) else None
