"""The one cell model. A cell is text, or a value that a workbook stores together with the way that it is shown."""

from __future__ import annotations

import re
from datetime import datetime, time, timedelta
from typing import NamedTuple

from locotool.inputs.tables.number_format import has_percent, is_duration, shown_number, shows_month_only
from locotool.inputs.values.dates import looks_like_date, parse_month
from locotool.inputs.values.numbers import Exact

EXCEL_EPOCH = datetime(1899, 12, 30)
NOT_OBSERVED = frozenset(["NA", "N/A", "n/a", "N/a", "n.a.", "н/д", "Н/Д", "Н/д", "н.д."])
DASHES = frozenset("-–—−")
BLANKS = NOT_OBSERVED | DASHES | {""}
# Spreadsheets translate their errors: #DIV/0!, #ЗНАЧ!, #¿NOMBRE?, Помилка:502.
ERROR_TEXT = re.compile(
    r"#(?:[¡¿]?[^\W\d][\w/ .'’]*[!?]|N/[ADB]|Н/Д|NV|ERROR|#+)|(?:Err|Помилка|Ошибка|Fehler|Błąd):[0-9]+"
)
_FIGURE = re.compile(r"[-+−]?[.,]?[0-9][0-9 .,:]*+(?:[eE][-+]?[0-9]+|-|%|/?[^\W\d]{1,6}\.?)?")


class Stored(NamedTuple):
    value: float | datetime | timedelta | None  # None for an error
    format: str = ""  # the number format, where the file keeps that
    text: str = ""  # as it is shown, where the file keeps that instead


Cell = str | Stored
NEVER_CALCULATED = Stored(None, text="=…")  # a formula with no stored value


def tidy(text: str) -> str:
    return text.replace("\u00a0", " ").strip()


def from_serial(number: float, format: str = "", epoch: datetime = EXCEL_EPOCH) -> Stored:
    """A number of days that is shown as a date or a time."""
    if not 0 <= number < 2_000_000:
        return Stored(number)
    elapsed = timedelta(seconds=round(number * 86400))
    return Stored(elapsed if is_duration(format) or number < 1 else epoch + elapsed, format)


def shown(cell: Cell) -> str:
    """The cell as a code or a label."""
    if isinstance(cell, str):
        return cell
    value = cell.value
    if value is None:
        return cell.text
    if isinstance(value, float):
        return shown_number(value, cell.format, cell.text)
    if isinstance(value, timedelta):
        minutes = round(value.total_seconds() / 60)
        return f"{minutes // 60}:{minutes % 60:02}"
    return value.isoformat()[:7] if _is_month(cell) else _iso(value)


def written(cell: Cell) -> str:
    """The cell as a number, a span or a date: its stored value in full, however it is rounded for show."""
    if isinstance(cell, str):
        return cell
    value = cell.value
    if isinstance(value, float):
        return Exact(int(value) if value.is_integer() and abs(value) < 1e18 else value)
    if isinstance(value, timedelta):
        return Exact(f"{value / timedelta(hours=1)} h")
    return _iso(value) if value and value.day > 1 else shown(cell)


def looks_like_figure(text: str) -> bool:
    """A number, perhaps with its unit, or a date."""
    return bool(_FIGURE.fullmatch(text)) or (len(text) < 40 and looks_like_date(text))


def is_error(cell: Cell) -> bool:
    return bool(ERROR_TEXT.fullmatch(cell)) if isinstance(cell, str) else cell.value is None


def is_percent(cell: Cell) -> bool:
    """Whether it is stored as a share and shown as a percentage."""
    return isinstance(cell, Stored) and (has_percent(cell.format) or cell.text.endswith("%"))


def _is_month(cell: Stored) -> bool:
    if cell.text:
        return len(re.findall(r"\d+|[^\W\d]{3,}", cell.text)) == 2 and parse_month(cell.text) is not None
    return shows_month_only(cell.format)


def _iso(moment: datetime) -> str:
    return moment.isoformat(timespec="seconds") if moment.time() != time() else moment.isoformat()[:10]
