"""Several results side by side."""

from __future__ import annotations

from collections.abc import Sequence

from locotool.report.charts import Axis, Chart, Series
from locotool.report.fields import Detail, Field
from locotool.report.result import Result, ResultTable
from locotool.report.rounding import with_unit


def score_sheet(results: Sequence[Result]) -> ResultTable:
    """One row for each result."""
    figures = {figure.key: figure for result in results for figure in result.figures}
    columns = [
        Field("name", "Name", "text", [result.name for result in results], detail=Detail.KEY),
        *(each._replace(value=[result.summary.get(key) for result in results]) for key, each in figures.items()),
        Field("unit", "Unit", "text", [result.unit for result in results]),
        Field("attention", "Needs attention", "flag", [result.attention for result in results], detail=Detail.KEY),
        Field("headline", "Decision", "text", [result.headline for result in results]),
    ]
    return ResultTable("Score sheet", columns, len(results))


def worst_first(results: Sequence[Result]) -> list[Result]:
    return sorted(results, key=lambda result: (not result.attention, -result.urgency))


def batch_chart(results: Sequence[Result], most: int = 40) -> Chart | None:
    """Each result's score against its mark; None where they cannot share an axis."""
    scored = [(result, score) for result in worst_first(results) if (score := result.score)]
    if not scored or (scored[0][1].axis.kind in ("span", "rate") and len({result.unit for result in results}) > 1):
        return None
    names, scores = [result.name for result, _ in scored[:most]], [score for _, score in scored[:most]]
    axis, series = scores[0].axis, [Series("bars", scores[0].axis.label, names, [score.value for score in scores])]
    if any(score.mark is not None for score in scores):
        series.append(Series("points", scores[0].mark_label, names, [score.mark for score in scores]))
    if axis.kind == "probability":
        # From zero, figures near 1 would all look alike.
        lowest = min(min(score.value, score.mark or 1) for score in scores)
        axis = axis._replace(limits=(max(0.0, lowest - 0.5 * (1 - lowest)), 1.0))
    title = f"The worst {most} of {len(scored)}" if len(scored) > most else f"{len(scored)} results, the worst first"
    return Chart(title, axis, Axis(""), series)


def overview(results: Sequence[Result]) -> tuple[ResultTable, str | None]:
    """The score sheet and its unit. Where the results differ in unit, each cell carries its own."""
    sheet = score_sheet(results)
    if len({result.unit for result in results}) == 1:
        return sheet, results[0].unit
    columns = [
        column._replace(
            kind="text",
            value=[
                with_unit(value, column.kind, result.unit).replace(" ", "\u00a0")
                for value, result in zip(column.value, results, strict=True)
            ],
        )
        if column.kind in ("span", "rate", "cost_rate")
        else column
        for column in sheet.columns
    ]
    return sheet._replace(columns=columns), None
