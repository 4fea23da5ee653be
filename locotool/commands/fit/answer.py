"""`fit`: a life law from the depot's own records."""

from __future__ import annotations

import math
from operator import attrgetter

import numpy as np

from locotool.commands.common.fitted_laws import Fitted, fit_laws, laws_to_fit
from locotool.commands.common.life.known import LawName, Shape, in_words, life_line
from locotool.core.arrays import Floats
from locotool.core.fitting.likelihood import BELOW_ZERO_AT_MOST
from locotool.core.fitting.survival import kaplan_meier, plotting_positions
from locotool.core.laws import Law
from locotool.inputs.descriptions.schema import Description, Span, StrictProbability, TableSource
from locotool.inputs.reader import Reader
from locotool.records.lives import read_lives, seen_lives
from locotool.report import Axis, Chart, Detail, Draft, DraftTable, Field, Score, Series
from locotool.report.rounding import number, span

_PAPER = (1e-6, 1e-5, 1e-4, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 0.9, 0.99, 0.9999)
_CHARTED_LAWS = 3
_CHARTED_POINTS = 300


class Lives(Description):
    lives: TableSource
    law: LawName | None = None
    shape: Shape | None = None
    horizon: Span | None = None
    confidence: StrictProbability = 0.95


def answer(given: Lives, reader: Reader) -> Draft:
    lives, laws = read_lives(reader.tables, given.lives), laws_to_fit(given, given.law, given.shape, reader.notes)
    scale = reader.settle()
    fitted, unit, confidence = (
        fit_laws(seen_lives(lives, scale), laws, given.shape, reader.notes),
        scale.name,
        given.confidence,
    )
    records, best, level = fitted.records, next(iter(fitted.fits), None), f"{100 * confidence:.10g} %"
    b10, _, lower, upper = best.limits(_b10, confidence) if best else (None,) * 4
    horizon, expected = scale.of(given.horizon), None
    if best and horizon:
        expected = fitted.expected_failures(horizon)
    at_least = None if records.failures else records.exposure / -math.log1p(-confidence)
    figures = [
        Field("law", "Law", "text", best and best.law.name, detail=Detail.KEY),
        Field("failures", "Failures", "count", records.failures, detail=Detail.KEY),
        Field("running", "Still running", "count", fitted.running),
        Field("mean_life", "Mean life", "span", best and best.law.mean_life(), detail=Detail.KEY),
        Field("mean_life_lower", f"Mean life, lower {level} limit", "span", at_least),
        Field("b10", "B10 (a tenth have failed)", "span", b10, detail=Detail.KEY),
        Field("b10_lower", f"B10, lower {level} limit", "span", lower),
        Field("b10_upper", f"B10, upper {level} limit", "span", upper),
        Field("expected_failures", "Running parts to fail in the horizon", "number", expected),
        Field("log_likelihood", "Log-likelihood", "score", best and best.log_likelihood),
    ]
    tables = [
        DraftTable("laws", "Laws, the best first", lambda: _law_columns(fitted), rows_shown=6 * bool(best)),
        DraftTable(
            "parameters",
            "Parameters",
            lambda: _parameter_columns(fitted, confidence),
            rows_shown=len(best.law.parameters()) if best else 0,
        ),
    ]
    if not len(records.since):
        tables.append(DraftTable("survival", "Survival (Kaplan-Meier)", lambda: _survival_columns(fitted, confidence)))
    if best and b10 is not None:
        headline = f"Use {in_words(best.law, unit)}: the mean life is {span(best.law.mean_life(), unit)}"
        headline += f", and a tenth fail by {span(b10, unit)}." if b10 > 0 else "."
        if horizon and expected is not None:
            headline += (
                f" Expect {number(expected, 3)} of the {number(fitted.running)} running parts to fail in the next "
                f"{span(horizon, unit)}."
            )
    elif at_least:
        headline = (
            f"Nothing has failed, so no law can be fitted. With {level} confidence the mean life is over "
            f"{span(at_least, unit)}."
        )
    else:
        headline = "No finite estimate exists on these records. Add records, or fix the shape with --shape."
    return Draft(
        headline=headline,
        method="maximum likelihood, ranked by AIC; Wald limits on the log scale."
        if records.failures
        else "one-sided exponential limit.",
        figures=figures,
        tables=tables,
        unit=unit,
        main_table="laws",
        charts=lambda: [_bound_chart(at_least, level) if at_least else _probability_plot(fitted)],
        urgency=-(b10 or math.inf),
        last_line=life_line(best.law, scale.unit) if best else "",
        score=Score(Axis("B10 life", "span"), b10, "", None) if b10 else None,
    )


def _b10(law: Law) -> float:
    return float(law.quantile(np.array([0.1]))[0])


def _law_columns(fitted: Fitted) -> list[Field]:
    fits, blanks = fitted.fits, [None] * len(fitted.unfitted)
    notes = ["partly below zero" if each.share_below_zero > BELOW_ZERO_AT_MOST else None for each in fits]
    return [
        Field("law", "Law", "text", [*(each.law.name for each in fits), *fitted.unfitted], detail=Detail.KEY),
        Field(
            "log_likelihood",
            "Log-likelihood",
            "score",
            [each.log_likelihood for each in fits] + blanks,
            detail=Detail.EXTRA,
        ),
        Field("aic", "AIC (lower is better)", "score", [each.aic for each in fits] + blanks, detail=Detail.KEY),
        Field("mean_life", "Mean life", "span", [each.law.mean_life() for each in fits] + blanks),
        Field("b10", "B10", "span", [_b10(each.law) for each in fits] + blanks),
        Field("note", "Note", "text", [*notes, *fitted.unfitted.values()], detail=Detail.EXTRA),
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
    labels = {
        "law": "Law",
        "parameter": "Parameter",
        "value": "Value",
        "se": "Standard error",
        "lower": "Lower limit",
        "upper": "Upper limit",
    }
    return [
        Field(key, label, "text" if at < 2 else "number", [row[at] for row in rows])
        for at, (key, label) in enumerate(labels.items())
    ]


def _survival_columns(fitted: Fitted, confidence: float) -> list[Field]:
    found = kaplan_meier(fitted.records, confidence)
    return [
        Field("at", "Age", "span", found.at),
        Field("survival", "Still working", "probability", found.survival),
        Field("lower", "Lower limit", "probability", found.lower),
        Field("upper", "Upper limit", "probability", found.upper),
    ]


def _bound_chart(mean_life: float, level: str) -> Chart:
    ages = np.linspace(0, mean_life, 100)
    title = f"Nothing has failed: the most that could, with {level} confidence and a constant rate"
    axes = Axis("Age", "span", limits=(0, mean_life)), Axis("Share failed", "percent", limits=(0, None))
    return Chart(title, *axes, [Series("line", "", ages, -np.expm1(-ages / mean_life))])


def _probability_plot(fitted: Fitted) -> Chart:
    """On Weibull paper, where a Weibull law is a straight line."""

    def on_paper(share: Floats) -> Floats:
        return np.log(-np.log1p(-share))

    ages, shares = plotting_positions(fitted.records)
    rows = np.unique(np.linspace(0, len(ages) - 1, _CHARTED_POINTS).astype(int))
    rows = rows[(shares[rows] > 1e-9) & (shares[rows] < 1 - 1e-6)]
    runs, heights = np.geomspace(ages[0] / 1.5, ages[-1] * 1.5, 200), on_paper(shares[rows])
    series = [Series("points", "Records", ages[rows], heights)]
    series += [
        Series("line", each.law.name, runs, on_paper(each.law.failure(runs))) for each in fitted.fits[:_CHARTED_LAWS]
    ]
    limits = heights.min(initial=-2.3) - 0.7, heights.max(initial=-1.0) + 0.7
    ticks = {float(on_paper(np.array(share))): f"{100 * share:g} %" for share in _PAPER}
    axes = Axis("Age", "span", log=True), Axis("Share failed", limits=limits, ticks=ticks)
    return Chart("Probability plot (Weibull paper)", *axes, series)
