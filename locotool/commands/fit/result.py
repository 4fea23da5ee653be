"""The best law in words and figures, or why there is none."""

from __future__ import annotations

import math

from locotool.commands.common.fitted_laws import Fitted
from locotool.commands.common.law_words import law_words
from locotool.commands.common.life.known import in_words, life_line
from locotool.commands.fit.charts import bound_chart, probability_plot
from locotool.commands.fit.description import Fitting
from locotool.commands.fit.tables import fit_tables
from locotool.core.laws import Law
from locotool.inputs.values.scale import Scale
from locotool.language import tr
from locotool.report import Axis, Detail, Draft, Field, Score
from locotool.report.rounding import number, percent, span


def fit_result(given: Fitting, fitted: Fitted, scale: Scale) -> Draft:
    records, best, unit = fitted.records, next(iter(fitted.fits), None), scale.name
    level, horizon = percent(given.confidence, 10), scale.of(given.horizon)
    b10, _, lower, upper = best.limits(Law.b10, given.confidence) if best else (None,) * 4
    expected = fitted.expected_failures(horizon) if best and horizon else None
    at_least = None if records.failures else records.exposure / -math.log1p(-given.confidence)
    if best:
        sentences = [_law_sentence(best.law, unit)]
    elif at_least:
        sentences = [
            tr(
                "Nothing has failed, so no law can be fitted. With {level} confidence the mean life is over {life}.",
                level=level,
                life=span(at_least, unit),
            )
        ]
    else:
        sentences = [tr("No finite estimate exists on these records. Add records, or fix the shape with --shape.")]
    if horizon and expected is not None:
        sentences.append(
            tr(
                "Expect {failures} of the {running} running parts to fail in the next {horizon}.",
                failures=number(expected, 3),
                running=number(fitted.running),
                horizon=span(horizon, unit),
            )
        )
    return Draft(
        headline=" ".join(sentences),
        method=tr("Maximum likelihood, ranked by AIC; Wald limits on the log scale.")
        if records.failures
        else tr("The one-sided limit for a constant failure rate."),
        figures=[
            Field("law", tr("Law"), "text", best and best.law.name, Detail.KEY, words=law_words()),
            Field("failures", tr("Failures"), "count", records.failures, Detail.KEY),
            Field("running", tr("Still running"), "count", fitted.running),
            Field("mean_life", tr("Mean life"), "span", best and best.law.mean_life(), Detail.KEY),
            Field("mean_life_lower", tr("Mean life, lower {level} limit", level=level), "span", at_least),
            Field("b10", tr("B10 (a tenth have failed)"), "span", b10, Detail.KEY),
            Field("b10_lower", tr("B10, lower {level} limit", level=level), "span", lower),
            Field("b10_upper", tr("B10, upper {level} limit", level=level), "span", upper),
            Field("expected_failures", tr("Running parts to fail in the horizon"), "number", expected),
            Field("log_likelihood", tr("Log-likelihood"), "score", best and best.log_likelihood, Detail.FULL),
        ],
        tables=fit_tables(fitted, given.confidence),
        unit=unit,
        main_table="laws",
        charts=lambda: [bound_chart(at_least, level) if at_least else probability_plot(fitted)],
        urgency=-(b10 or math.inf),
        last_line=life_line(best.law, scale.unit) if best else "",
        score=Score(Axis(tr("B10 life"), "span"), b10) if b10 else None,
    )


def _law_sentence(law: Law, unit: str | None) -> str:
    named, mean = in_words(law, unit), span(law.mean_life(), unit)
    if law.b10() <= 0:
        return tr("Use {law}: the mean life is {mean}.", law=named, mean=mean)
    return tr(
        "Use {law}: the mean life is {mean}, and a tenth fail by {b10}.",
        law=named,
        mean=mean,
        b10=span(law.b10(), unit),
    )
