"""What a page and a workbook both carry, as papers for a chief or a purchasing office."""

from __future__ import annotations

import math

from locotool.language import tr
from locotool.report.fields import Value
from locotool.report.result import Result, ResultTable


def dateline(result: Result, date: str) -> str:
    sentences = [tr("The records cover {period}.", period=result.covers)] if result.covers else []
    if date:
        sentences.append(tr("Date: {date}.", date=date))
    return " ".join(sentences)


def totals_row(table: ResultTable) -> list[Value]:
    """A cell for each column; none where the table has nothing to add up."""
    sums: list[Value] = [
        math.fsum(filter(None, column.value)) if column.key in table.totals else None for column in table.columns
    ]
    return [tr("Total"), *sums[1:]] if any(each is not None for each in sums) else []
