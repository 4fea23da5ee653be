"""CSV, at full precision: one table, with the rows of every result."""

from __future__ import annotations

import csv
import io
from collections.abc import Sequence
from typing import Any

from locotool.outputs import Answers, tables_called
from locotool.outputs.safe_text import without_controls
from locotool.report import SUMMARY, Field


def render(answers: Answers) -> bytes:
    mains = {result.main_table for result in answers.results}
    # Answers with different main tables have only the summary in common.
    name = answers.table or (mains.pop() if len(mains) == 1 else SUMMARY)
    sheets = tables_called(name, answers.results)
    keys = list(dict.fromkeys(column.key for _, sheet in sheets for column in sheet.columns))
    stream = io.StringIO()
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerow(["source", *keys])
    for result, sheet in sheets:
        cells = {column.key: _cells(column) for column in sheet.columns}
        blank = [None] * sheet.size
        source = [_text(result.source)] * sheet.size
        writer.writerows(zip(source, *(cells.get(key, blank) for key in keys), strict=True))
    return stream.getvalue().encode()


def _cells(column: Field) -> Sequence[Any]:
    if column.kind == "text":
        safe = {value: _text(value) for value in set(column.value) if value}
        return list(map(safe.get, column.value))
    if column.kind == "flag":
        return [None if value is None else str(value).lower() for value in column.value]
    return column.value


def _text(text: str) -> str:
    """The apostrophe keeps a spreadsheet from running the text as a formula."""
    return ("'" if text.lstrip()[:1] in ("=", "+", "-", "@") else "") + without_controls(text)
