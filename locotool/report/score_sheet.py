"""Several results side by side."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from locotool.language import tr, tr_count
from locotool.report.charts import Axis, Chart, Series
from locotool.report.fields import Detail, Field
from locotool.report.result import Result, ResultTable
from locotool.report.rounding import unit_name, with_unit


def score_sheet(results: Sequence[Result]) -> ResultTable:
    """One row for each result."""
    rows = [{figure.key: figure for figure in result.figures} for result in results]
    figures = {key: figure for row in rows for key, figure in row.items()}
    attention = [result.attention for result in results]
    columns = [
        Field("name", tr("Name"), "text", [result.name for result in results], detail=Detail.KEY),
        *(_side_by_side(figure, rows) for figure in figures.values()),
        unit_column(results),
        Field("attention", tr("Needs attention"), "flag", attention, detail=Detail.KEY, alert=attention),
        Field("headline", tr("Decision"), "text", [result.headline for result in results]),
    ]
    return ResultTable(tr("Score sheet"), columns, len(results))


def _side_by_side(figure: Field, rows: Sequence[Mapping[str, Field]]) -> Field:
    own = [row.get(figure.key) for row in rows]
    words = {value: word for each in own if each and each.words for value, word in each.words.items()}
    values, alerts = [each and each.value for each in own], [bool(each and each.alert) for each in own]
    return figure._replace(value=values, words=words, alert=alerts)


def unit_column(results: Sequence[Result]) -> Field:
    units = [result.unit for result in results]
    return Field("unit", tr("Unit"), "text", units, words={unit: unit_name(unit, 1) for unit in set(units) if unit})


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
    title = tr_count("{count} result, the worst first", "{count} results, the worst first", len(scored))
    if len(scored) > most:
        title = tr("The worst {most} of {total}", most=most, total=len(scored))
    return Chart(title, axis, Axis(""), series)


def overview(results: Sequence[Result]) -> tuple[ResultTable, str | None]:
    """The score sheet and its unit. Where the results differ in unit, each cell carries its own."""
    sheet = score_sheet(results).for_people()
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
        if column.kind in ("span", "estimate", "rate", "cost_rate")
        else column
        for column in sheet.columns
    ]
    return sheet._replace(columns=columns), None
