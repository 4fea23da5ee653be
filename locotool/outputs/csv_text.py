"""CSV, at full precision: one table, with the rows of every result."""

from __future__ import annotations

import re

from locotool.outputs import Answers, tables_called
from locotool.outputs.safe_text import without_controls
from locotool.report import SUMMARY, Field

_ROWS_AT_ONCE = 10_000  # the cells of a whole long table would double the memory
_NEEDS_CARE = re.compile(r'[,"]|\n[ =+@-]')


def render(answers: Answers) -> bytes:
    mains = {result.main_table for result in answers.results}
    # Answers with different main tables have only the summary in common.
    name = answers.table or (mains.pop() if len(mains) == 1 else SUMMARY)
    tables = tables_called(name, answers.results)
    keys = list(dict.fromkeys(column.key for _, table in tables for column in table.columns))
    blocks = [",".join(["source", *keys]).encode()]
    for result, table in tables:
        for start in range(0, table.size, _ROWS_AT_ONCE):
            rows, size = slice(start, start + _ROWS_AT_ONCE), min(_ROWS_AT_ONCE, table.size - start)
            cells = {column.key: _cells(column._replace(value=column.value[rows])) for column in table.columns}
            blank, source = [""] * size, [_text(result.source)] * size
            lines = map(",".join, zip(source, *(cells.get(key, blank) for key in keys), strict=True))
            blocks.append("\n".join(lines).encode())
    return b"\n".join([*blocks, b""])


def _cells(column: Field) -> list[str]:
    """The lines are joined here, as the csv module would look through every digit for something to quote."""
    values = column.value
    if column.kind == "flag":
        return list(map({None: "", True: "true", False: "false"}.__getitem__, values))
    if column.kind != "text":
        return ["" if value is None else repr(value) for value in values]
    distinct = [value for value in set(values) if value]
    if _NEEDS_CARE.search("\n".join(["", *distinct])) or not "".join(distinct).isprintable():
        safe = dict(zip(distinct, map(_text, distinct), strict=True))
        return [safe.get(value, "") for value in values]
    return [value or "" for value in values]


def _text(text: str) -> str:
    """The apostrophe keeps a spreadsheet from running the text as a formula."""
    safe = ("'" if text.lstrip()[:1] in ("=", "+", "-", "@") else "") + without_controls(text)
    return '"' + safe.replace('"', '""') + '"' if re.search('[,"\n]', safe) else safe
