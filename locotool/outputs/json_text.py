"""JSON, at full precision."""

from __future__ import annotations

import json

from locotool.outputs import Results
from locotool.report import SUMMARY, Report, score_sheet
from locotool.version import VERSION

FORMAT = 1


def render(results: Results) -> bytes:
    document = {
        "format": FORMAT,
        "version": VERSION,
        "command": results.command,
        "results": [_result(report, results.table) for report in results.reports],
        "errors": [{"source": source, "line": line, "message": message} for source, line, message in results.errors],
    }
    text = json.dumps(document, ensure_ascii=False, allow_nan=False)
    # JSON leaves these control characters as they are, and some terminals obey them.
    for code in range(0x7F, 0xA0) if not text.isascii() else ():
        text = text.replace(chr(code), f"\\u{code:04x}")
    return (text + "\n").encode("utf-8", "backslashreplace")


def _result(report: Report, table: str | None) -> dict[str, object]:
    return {
        "source": report.source,
        "name": report.name,
        "unit": report.unit,
        "headline": report.headline,
        "attention": report.attention,
        "method": report._layout.method,
        "summary": report.summary,
        "tables": {SUMMARY: score_sheet([report]).rows()} if table == SUMMARY else report.tables,
        "warnings": report.warnings,
    }
