"""Most columns of a cycle's tables may be left out, so one under an unknown header would change the answer unseen."""

from __future__ import annotations

import re
from collections.abc import Callable

import numpy as np

from locotool.inputs.errors import Place, listing, quoted
from locotool.inputs.tables.kinds import folded
from locotool.inputs.tables.table import Table
from locotool.inputs.values.currencies import currency_in
from locotool.inputs.values.dates import looks_like_date
from locotool.language import tr

_NUMBERING = re.compile(r"[№#].*|n[пз]/?п|no?|id|code|код|шифр|номер")
_LEVEL = re.compile(r"[^\W\d]{2}[- ]?[0-9]")  # ТО-3, ПР 1
_AMOUNT = re.compile(r"[$€£₴₽]? ?[0-9]")
_SHARE = re.compile(r"0[.,][0-9]+|[0-9.,]+ ?%")
_FILE = re.compile(r".+\.(?:csv|tsv|txt|xls[xb]?|ods)", re.I)
_DISTANCE = re.compile(r"\b(?:km|км|mi)\b", re.I)
_SUMS = ("cost", "service_cost", "repair_cost")
_FIGURES = (*_SUMS, "time", "service_time", "repair_time", "count", "resource")
SOURCES_OF_LIFE = ("law", "fit", "flow", "wear")
_ONE_IS_NEEDED = ("resource", *SOURCES_OF_LIFE)
_NEED_A_LIFE = ("repair_cost", "repair_time", "count", "min_reliability")


def doubt_unread_columns(table: Table) -> None:
    has_lives = any(name in table for name in SOURCES_OF_LIFE)
    missing = [name for name in table.kind.named if name not in table and (has_lives or name not in _NEED_A_LIFE)]
    is_bare = ~np.any([table.filled(name) for name in _ONE_IS_NEEDED], axis=0) & ("job" in table)
    for header, column in table.ignored.items():
        names = [name for name in _might_be(header, column.only(column.filled).written) if name in missing]
        if not names:
            continue
        doubt = tr(
            "column {column} was ignored, and there is none for {names}. If it belongs there, add "
            '--column "{name}={text}".',
            column=quoted(header),
            names=listing(names, 8),
            name=names[0] if len(names) == 1 else tr("NAME"),
            text=" ".join(header.split()),
        )
        # A bare job is about to be refused, and then no warning is shown.
        if set(names) <= set(_ONE_IS_NEEDED) and (is_bare & column.filled).any():
            table.notes.refuse(table.top or Place(table.source), doubt)
        elif not any(quoted(header) in warning for warning in table.notes.warnings):
            table.notes.warn(f"{table.source}: {doubt}")


def _might_be(header: str, cells: list[str]) -> tuple[str, ...]:
    """Judged by what most of its cells look like, and by its unit."""

    def mostly(looks: Callable[[str], object]) -> bool:
        return 2 * sum(map(bool, map(looks, cells))) > len(cells)

    if mostly(_LEVEL.fullmatch):
        return "from_level", "current_level"
    if mostly(_FILE.fullmatch):
        return "fit", "flow", "wear"
    if _NUMBERING.fullmatch(folded(header)) or not mostly(_AMOUNT.match) or mostly(looks_like_date):
        return ()
    with_unit = f"{header} {cells[0]}"
    if currency_in(with_unit):
        return _SUMS
    if _DISTANCE.search(with_unit):
        return ("resource",)
    if "%" in header or mostly(_SHARE.fullmatch):
        return ("min_reliability", *_FIGURES)
    return _FIGURES
