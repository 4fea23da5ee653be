"""What `locotool.run` returns."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property

from locotool.report.fields import Value
from locotool.report.result import Result


@dataclass
class Report:
    """One result, with the fields of the JSON format. A value that does not exist is None."""

    source: str
    name: str
    unit: str | None
    headline: str
    attention: bool
    warnings: list[str]
    _result: Result = field(repr=False)

    @cached_property
    def summary(self) -> dict[str, Value]:
        return self._result.summary

    @cached_property
    def tables(self) -> dict[str, list[dict[str, Value]]]:
        return self._result.rows_by_table()


def report_of(result: Result) -> Report:
    return Report(result.source, result.name, result.unit, result.headline, result.attention, result.warnings, result)
