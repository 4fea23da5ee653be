"""What a command answers. Tables and charts wait until it is known which are wanted."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import NamedTuple

from locotool.report.charts import Picture, Score
from locotool.report.fields import Field

SUMMARY = "summary"


@dataclass(frozen=True)
class DraftTable:
    key: str
    title: str
    build: Callable[[], list[Field]]  # called only if the table is wanted
    _: KW_ONLY
    rows_shown: int = 0  # on the terminal, unasked
    leads: bool = False  # it is the answer itself, and comes before the figures
    on_page: bool = True  # false for a long table that a chart shows better
    totals: tuple[str, ...] = ()  # the columns that a paper adds up


@dataclass(kw_only=True)
class Draft:
    headline: str
    method: str
    figures: list[Field]
    tables: list[DraftTable]
    unit: str | None = None
    attention: bool = False
    main_table: str = SUMMARY  # what CSV holds unless another is asked for
    charts: Callable[[], Sequence[Picture]] = list
    urgency: float = 0.0  # on a score sheet the highest comes first
    last_line: str = ""
    covers: str = ""  # the period that the records cover, for a paper
    score: Score | None = None
    reading: list[str] = field(default_factory=list)  # what was read, in a line or two


class Outline(NamedTuple):
    """From a command that is run on large folders, where the whole answer costs much more than the score sheet."""

    line: Draft  # no words and no tables: only the figures of `Detail.KEY`, and what sorts and marks the line
    in_full: Callable[[], Draft]


@dataclass
class Finding:
    """One part of an answer that is put together from several."""

    sentence: str = ""
    figures: list[Field] = field(default_factory=list)
    tables: list[DraftTable] = field(default_factory=list)
    method: str = ""
    charts: Callable[[], Sequence[Picture]] = list
