"""JSON, at full precision."""

from __future__ import annotations

import json

from locotool.outputs import Answers
from locotool.report import SUMMARY
from locotool.report.result import Result
from locotool.report.score_sheet import score_sheet
from locotool.version import VERSION

FORMAT = 1


def render(answers: Answers) -> bytes:
    document = {
        "format": FORMAT,
        "version": VERSION,
        "command": answers.command,
        "results": [_result(result, answers.table) for result in answers.results],
        "errors": [{"source": source, "line": line, "message": message} for source, line, message in answers.errors],
    }
    text = json.dumps(document, ensure_ascii=False, allow_nan=False)
    # JSON leaves these control characters as they are, and some terminals obey them.
    for code in range(0x7F, 0xA0) if not text.isascii() else ():
        text = text.replace(chr(code), f"\\u{code:04x}")
    return (text + "\n").encode("utf-8", "backslashreplace")


def _result(result: Result, table: str | None) -> dict[str, object]:
    return {
        "source": result.source,
        "name": result.name,
        "unit": result.unit,
        "headline": result.headline,
        "attention": result.attention,
        "method": result.method,
        "summary": result.summary,
        "tables": {SUMMARY: score_sheet([result]).rows()} if table == SUMMARY else result.rows_by_table(),
        "warnings": result.warnings,
    }
