"""How a command describes itself, and the options that several have. Light, so that `--help` loads no mathematics."""

from __future__ import annotations

from typing import Literal, NamedTuple

from locotool.language import tr_later


class KeyOption(NamedTuple):
    """An option that sets the key of the same name."""

    key: str
    metavar: str
    help: str
    shape: Literal["value", "values", "names", "pairs", "value_or_pairs", "filters", "files", "flag"] = "value"


class Command(NamedTuple):
    name: str
    question: str
    detail: str
    options: tuple[KeyOption, ...]
    signs: tuple[str, ...] = ()  # keys that mark a file as meant for this command
    table_key: str | None = None  # the key that a table given directly stands for
    takes_files: bool = True
    instead_of_path: str | None = None  # a key whose option names a table that is enough by itself

    @property
    def module(self) -> str:
        return f"locotool.commands.{self.name.replace('-', '_')}.answer"


UNIT = KeyOption("unit", tr_later("UNIT"), tr_later('Unit of bare numbers and of results: km, "1000 km", h, day.'))
USAGE = KeyOption(
    "usage",
    tr_later("RUNNING"),
    tr_later('What one locomotive runs: "450 km/day", "16 h/day". Repeat for both.'),
    shape="values",
)
CURRENT_PERIOD = KeyOption(
    "current_period", tr_later("SPAN"), tr_later('Today\'s period, to compare with: "30000 km".')
)
RESOURCE = KeyOption(
    "resource",
    tr_later("SPAN"),
    tr_later('The longest period that the rules allow. For two limits, write "[200000 km, 18 months]".'),
)
MIN_RELIABILITY = KeyOption(
    "min_reliability", tr_later("SHARE"), tr_later("The share of parts that must reach their service.")
)
CONFIDENCE = KeyOption("confidence", tr_later("SHARE"), tr_later("Confidence of the limits; 0.95 if not given."))
RECORDS_END = KeyOption(
    "to", tr_later("END"), tr_later("Where the records end, for parts not yet removed: 2025-12-31, or a reading.")
)
