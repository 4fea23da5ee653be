"""The tables of a fit. Each is worked out only if it is wanted."""

from __future__ import annotations

from operator import attrgetter

from locotool.commands.common.fitted_laws import Fitted, note_words
from locotool.commands.common.law_words import law_words, parameter_words
from locotool.core.fitting.survival import kaplan_meier
from locotool.language import tr
from locotool.report import Detail, DraftTable, Field


def fit_tables(fitted: Fitted, confidence: float) -> list[DraftTable]:
    best = next(iter(fitted.fits), None)
    tables = [
        DraftTable("laws", tr("Laws, the best first"), lambda: _law_columns(fitted), rows_shown=6 if best else 0),
        DraftTable(
            "parameters",
            tr("Parameters"),
            lambda: _parameter_columns(fitted, confidence),
            rows_shown=len(best.law.parameters()) if best else 0,
        ),
    ]
    if not len(fitted.records.since):
        tables.append(
            DraftTable("survival", tr("Survival (Kaplan-Meier)"), lambda: _survival_columns(fitted, confidence))
        )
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
        Field("mean_life", tr("Mean life"), "span", [each.law.mean_life() for each in fits] + blanks),
        Field("b10", "B10", "span", [each.law.b10() for each in fits] + blanks),
        Field("note", tr("Note"), "text", notes, Detail.EXTRA, words=note_words()),
    ]


def _parameter_columns(fitted: Fitted, confidence: float) -> list[Field]:
    rows = [
        (
            each.law.name,
            key,
            *(each.limits(attrgetter(key), confidence) if index < len(each.errors) else (value, None, None, None)),
        )
        for each in fitted.fits
        for index, (key, value) in enumerate(each.law.parameters().items())
    ]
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
