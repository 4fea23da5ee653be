"""The one result shape. A command fills a `Draft`, which is finished as a `Result` for the formats to draw."""

from locotool.report.charts import Axis, Chart, Mark, Score, Series, Style
from locotool.report.draft import SUMMARY, Draft, DraftTable, Finding, Outline
from locotool.report.fields import Detail, Field, unless_zero

__all__ = [
    "SUMMARY",
    "Axis",
    "Chart",
    "Detail",
    "Draft",
    "DraftTable",
    "Field",
    "Finding",
    "Mark",
    "Outline",
    "Score",
    "Series",
    "Style",
    "unless_zero",
]
