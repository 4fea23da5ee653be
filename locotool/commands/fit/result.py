"""The best law in words and figures, or why there is none."""

from __future__ import annotations

import math

from locotool.commands.common.fitted_laws import Fitted
from locotool.commands.common.law_words import law_words
from locotool.commands.common.life.known import in_words, life_line
from locotool.commands.fit.charts import bound_chart, modes_chart, probability_plot
from locotool.commands.fit.description import Fitting
from locotool.commands.fit.estimates import BestEstimate, Modes
from locotool.commands.fit.tables import fit_tables
from locotool.core.laws import Law
from locotool.inputs.values.scale import Scale
from locotool.language import tr
from locotool.records.lives.fates import mode_words
from locotool.report import Axis, Chart, Detail, Draft, Field, Score, rounding
from locotool.report.rounding import number, percent, span


def fit_result(
    given: Fitting, fitted: Fitted, estimate: BestEstimate | None, bound: Law | None, modes: Modes | None, scale: Scale
) -> Draft:
    unit, level, mode = scale.name, percent(given.confidence, 10), fitted.lives.mode
    several = modes if modes and len(modes.failures) > 1 and mode is None else None
    sentences = [tr('The mode "{mode}" alone.', mode=mode_words().get(mode, mode))] if mode else []
    if estimate:
        sentences += [_law_sentence(estimate, fitted, unit), _forecast_sentence(estimate, fitted, unit)]
    else:
        sentences.append(_no_law_sentence(bound, level, unit))
    if several:
        sentences.append(_modes_sentence(several))

    def charts() -> list[Chart]:
        main = bound_chart(bound, level) if bound else probability_plot(fitted)
        return [main, modes_chart(several)] if several else [main]

    b10 = estimate.b10.value if estimate else None
    return Draft(
        headline=" ".join(filter(None, sentences)),
        method=_method(given, bound),
        figures=_figures(fitted, estimate, bound, level),
        tables=fit_tables(fitted, modes, given, show_modes=several is not None),
        unit=unit,
        main_table="laws",
        charts=charts,
        urgency=-(b10 or math.inf),
        last_line=life_line(estimate.law, scale.unit) if estimate else "",
        score=Score(Axis(tr("B10 life"), "span"), b10) if b10 else None,
    )


def _law_sentence(estimate: BestEstimate, fitted: Fitted, unit: str | None) -> str:
    law, mean, b10 = in_words(estimate.law, unit, fitted=True), estimate.law.mean_life(), estimate.b10.value
    if fitted.is_beyond_records(max(mean, b10)):
        return tr(
            "Use {law}, but only within the records: {share} have failed by {oldest}, the oldest age seen.",
            law=law,
            share=percent(estimate.failed_by_oldest),
            oldest=span(fitted.records.oldest, unit),
        )
    if b10 <= 0:
        return tr("Use {law}: the mean life is {mean}.", law=law, mean=rounding.estimate(mean, unit))
    return tr(
        "Use {law}: the mean life is {mean}, and a tenth fail by {b10}.",
        law=law,
        mean=rounding.estimate(mean, unit),
        b10=rounding.estimate(b10, unit),
    )


def _forecast_sentence(estimate: BestEstimate, fitted: Fitted, unit: str | None) -> str:
    if estimate.horizon is None or estimate.expected_failures is None or not fitted.running:
        return ""
    return tr(
        "Expect {failures} of the {running} running parts to fail in the next {horizon}.",
        failures=number(estimate.expected_failures, 3),
        running=number(fitted.running),
        horizon=span(estimate.horizon, unit),
    )


def _no_law_sentence(bound: Law | None, level: str, unit: str | None) -> str:
    if bound is None:
        return tr("No finite estimate exists on these records. Add records, or fix the shape with --shape.")
    return tr(
        "Nothing has failed, so no law can be fitted. With {level} confidence the mean life is over {life}.",
        level=level,
        life=rounding.estimate(bound.mean_life(), unit),
    )


def _modes_sentence(modes: Modes) -> str:
    (mode, failures), total = next(iter(modes.failures.items())), sum(modes.failures.values())
    return tr(
        'That is for all modes together. The commonest is "{mode}", with {failures} of the {total} failures.',
        mode=mode_words().get(mode, mode),
        failures=number(failures),
        total=number(total),
    )


def _method(given: Fitting, bound: Law | None) -> str:
    if bound and given.shape:
        return tr("The one-sided limit for a known shape.")
    if bound:
        return tr("The one-sided limit for a constant failure rate.")
    if given.limits == "likelihood":
        return tr("Maximum likelihood, ranked by AIC; limits from the likelihood ratio.")
    return tr("Maximum likelihood, ranked by AIC; Wald limits on the log scale.")


def _figures(fitted: Fitted, estimate: BestEstimate | None, bound: Law | None, level: str) -> list[Field]:
    records, likelihood = fitted.records, fitted.fits[0].log_likelihood if estimate else None
    mean, sound = estimate.law.mean_life() if estimate else None, fitted.lives.removed_sound
    b10, _, lower, upper = estimate.b10 if estimate else (None,) * 4
    # What lies beyond the records gives way to what lies within them.
    mean_is_far, b10_is_far = (bool(age and fitted.is_beyond_records(age)) for age in (mean, b10))
    of_b10 = Detail.FULL if b10_is_far else Detail.SUPPORTING
    of_oldest = Detail.SUPPORTING if mean_is_far or b10_is_far else Detail.FULL
    return [
        Field("law", tr("Law"), "text", estimate and estimate.law.name, Detail.KEY, words=law_words()),
        Field("mode", tr("Failure mode"), "text", fitted.lives.mode, Detail.FULL, words=mode_words()),
        Field("failures", tr("Failures"), "count", records.failures, Detail.KEY),
        Field("running", tr("Still running"), "count", fitted.running),
        Field("removed_sound", tr("Removed sound"), "count", sound, Detail.EXTRA if sound else Detail.HIDDEN),
        Field("mean_life", tr("Mean life"), "estimate", mean, Detail.FULL if mean_is_far else Detail.KEY),
        Field(
            "mean_life_lower",
            tr("Mean life, lower {level} limit", level=level),
            "estimate",
            bound and bound.mean_life(),
        ),
        Field("b10", tr("B10 (a tenth have failed)"), "estimate", b10, Detail.FULL if b10_is_far else Detail.KEY),
        Field("b10_lower", tr("B10, lower {level} limit", level=level), "estimate", lower, of_b10),
        Field("b10_upper", tr("B10, upper {level} limit", level=level), "estimate", upper, of_b10),
        Field(
            "expected_failures",
            tr("Running parts to fail in the horizon"),
            "number",
            estimate and estimate.expected_failures,
        ),
        Field("oldest_age", tr("Oldest age seen"), "span", records.oldest, of_oldest),
        Field(
            "failed_by_oldest",
            tr("Share failed by that age"),
            "percent",
            estimate and estimate.failed_by_oldest,
            of_oldest,
        ),
        Field("log_likelihood", tr("Log-likelihood"), "score", likelihood, Detail.FULL),
    ]
