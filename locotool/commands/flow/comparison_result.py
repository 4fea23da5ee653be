"""A comparison in words, figures, a table and a chart."""

from __future__ import annotations

import numpy as np

from locotool.commands.flow.comparison import Compared, Comparison
from locotool.commands.flow.rate_result import rate_columns
from locotool.core.flow.comparison import Ratio
from locotool.language import tr, tr_in
from locotool.report import Axis, Chart, Detail, DraftTable, Field, Finding, Series
from locotool.report.rounding import percent, rounded, with_unit

_MOST_SHOWN = 15


def comparison_finding(comparison: Comparison, unit: str | None) -> Finding:
    ratios, first, last = comparison.ratios, comparison.rows[0], comparison.rows[-1]
    sentences = [
        _verdict(comparison, ratios[-1].verdict, first, last),
        tr(
            "The failure rate is {rate}, against {first_rate}.",
            rate=with_unit(last.cells.rate, "rate", unit),
            first_rate=rounded(first.cells.rate, "rate", unit),
        ),
        *(
            _verdict(comparison, ratio.verdict, first, row)
            for row, ratio in list(zip(comparison.rows[1:-1], ratios, strict=False))[:_MOST_SHOWN]
            if ratio.verdict != "unclear"
        ),
    ]
    title = tr("Comparison, against the first row")
    return Finding(
        " ".join(sentences),
        _figures(ratios[-1], comparison),
        [DraftTable("comparison", title, lambda: _columns(comparison, ratios), rows_shown=_MOST_SHOWN, leads=True)],
        tr("The limits of the ratio allow for differences between locomotives."),
        lambda: [_chart(comparison)] if comparison.question in ("change", "groups") else [],
    )


def _verdict(comparison: Comparison, verdict: str, first: Compared, other: Compared) -> str:
    names = {"first": first.name, "other": other.name}
    match comparison.question, verdict:
        case "change", "better":
            return tr("It is better after the change.")
        case "change", "worse":
            return tr("It is worse after the change.")
        case "change", _:
            return tr("Whether the change helped is unclear: the difference may be chance.")
        case "groups", "better":
            return tr('"{other}" is better than "{first}".', **names)
        case "groups", "worse":
            return tr('"{other}" is worse than "{first}".', **names)
        case "groups", _:
            return tr('Whether "{other}" differs from "{first}" is unclear: the difference may be chance.', **names)
        case "year ago", "better":
            return tr("{other} is better than a year before.", other=other.name)
        case "year ago", "worse":
            return tr("{other} is worse than a year before.", other=other.name)
        case "year ago", _:
            return tr("Whether {other} differs from a year before is unclear: it may be chance.", other=other.name)
        case _, "better":
            return tr("{other} is better than the time before it.", other=other.name)
        case _, "worse":
            return tr("{other} is worse than the time before it.", other=other.name)
    return tr("Whether {other} differs from the time before it is unclear: it may be chance.", other=other.name)


def _verdict_words() -> dict[str, str]:
    return {
        "worse": tr_in("verdict", "worse"),
        "better": tr_in("verdict", "better"),
        "unclear": tr_in("verdict", "unclear"),
    }


def _figures(ratio: Ratio, comparison: Comparison) -> list[Field]:
    level = percent(comparison.confidence, 10)
    return [
        Field("ratio", tr("Ratio of the rates"), "number", ratio.value, detail=Detail.KEY),
        Field("ratio_lower", tr("Ratio, lower {level} limit", level=level), "number", ratio.lower, detail=Detail.EXTRA),
        Field("ratio_upper", tr("Ratio, upper {level} limit", level=level), "number", ratio.upper, detail=Detail.EXTRA),
        Field(
            "verdict",
            tr_in("comparison", "Verdict"),
            "text",
            ratio.verdict,
            detail=Detail.KEY,
            words=_verdict_words(),
            alert=comparison.worse_is_alarm and ratio.verdict == "worse",
        ),
    ]


def _columns(comparison: Comparison, ratios: list[Ratio]) -> list[Field]:
    rows, verdicts = comparison.rows, [None, *(ratio.verdict for ratio in ratios)]
    names = {row.key: row.name for row in rows}
    failures = np.array([row.cells.failures.sum() for row in rows])
    exposure = np.array([row.cells.exposure.sum() for row in rows])
    locomotives = [np.count_nonzero(row.cells.exposure) for row in rows]
    return [
        Field("group", tr_in("comparison", "Group"), "text", list(names), detail=Detail.KEY, words=names),
        Field("locomotives", tr_in("fleet", "Locomotives"), "count", locomotives, detail=Detail.EXTRA),
        *rate_columns(failures, exposure),
        Field("ratio", tr_in("comparison", "Ratio"), "number", [None, *(ratio.value for ratio in ratios)]),
        Field("ratio_lower", tr("Lower limit"), "number", [None, *(ratio.lower for ratio in ratios)]),
        Field("ratio_upper", tr("Upper limit"), "number", [None, *(ratio.upper for ratio in ratios)]),
        Field(
            "verdict",
            tr_in("comparison", "Verdict"),
            "text",
            verdicts,
            detail=Detail.KEY,
            words=_verdict_words(),
            alert=np.array([verdict == "worse" for verdict in verdicts]),
        ),
    ]


def _chart(comparison: Comparison) -> Chart:
    rows = comparison.rows[:_MOST_SHOWN]
    bars = Series("bars", "", [row.name for row in rows], [row.cells.rate for row in rows])
    title = tr("Before and after the change") if comparison.question == "change" else tr("Failure rate by group")
    return Chart(title, Axis(tr_in("axis", "Failure rate"), "rate"), Axis(""), [bars])
