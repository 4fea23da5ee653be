"""Whether `installed` and `removed` hold dates or a meter's readings. A spreadsheet can make the two look alike."""

from __future__ import annotations

import re

import numpy as np

from locotool.core.arrays import Floats
from locotool.inputs.tables.table import Quantities, Table
from locotool.inputs.values.dates import day_name, looks_like_date, parse_date
from locotool.language import tr
from locotool.records.lives.records_end import PACKED_DATE

_MONTH = re.compile(r"(?:0[1-9]|1[0-2])[-./](?:19|20)[0-9]{2}|(?:19|20)[0-9]{2}[-/](?:0[1-9]|1[0-2])")
_HEADER_OF_DATES = re.compile(r"date|дата|\bon$", re.I)
_HEADER_OF_READINGS = re.compile(r"mileage|meter|reading|hours|проб[іе]г|напрац|нараб|нароб|показ", re.I)
_DAY_NUMBERS = (30_000, 50_000)  # as a spreadsheet stores the years 1982 to 2036
_YEARS = (1970, 2050)
_NEARLY_ALL = 0.8


def holds_dates(table: Table, name: str, *, dates_expected: bool) -> bool:
    """One plain date settles it. Day numbers count where the header says dates, or they are expected."""
    texts = [text for text in table.columns[name].written if text not in table.blanks]
    first = texts[0] if texts else ""
    if table.holds_dates(name) or _HEADER_OF_DATES.search(table.headers[name].text):
        return True
    if PACKED_DATE.fullmatch(first) or _MONTH.fullmatch(first):
        return True
    numbers = [float(text) for text in texts if _is_number(text)]
    if any(looks_like_date(text) for text in texts if not _is_number(text)):
        return True
    return dates_expected and not _names_a_meter(table, name) and _lie_within(np.array(numbers), _DAY_NUMBERS)


def doubt_readings(table: Table, installed: Quantities, removed: Quantities) -> None:
    """Where bare numbers were taken for readings, and could as well be dates."""
    texts = [text for text in table.columns["installed"].written if text not in table.blanks]
    if not table.top or _names_a_meter(table, "installed") or any(text[-1].isalpha() for text in texts):
        return
    values = np.append(installed.values, removed.values)
    if _lie_within(values, _DAY_NUMBERS):
        example = f"{values[values >= _DAY_NUMBERS[0]].min():.0f}"
        table.notes.warn(
            tr(
                "{source}: installed and removed were read as a meter's readings, but may be a spreadsheet's dates "
                "({number} is {day}). If so, add --to with the last day of the records. If not, put the unit in their "
                "headers.",
                source=table.source,
                number=example,
                day=day_name(parse_date(example)),
            )
        )
    elif _lie_within(values, _YEARS):
        table.notes.warn(
            tr(
                "{source}: installed and removed were read as a meter's readings, but may be years. If so, write the "
                "month too, as in 2021-06. If not, put the unit in their headers.",
                source=table.source,
            )
        )


def _is_number(text: str) -> bool:
    return text.replace(".", "", 1).isdecimal()


def _names_a_meter(table: Table, name: str) -> bool:
    header = table.headers[name]
    return bool(header.suffix or _HEADER_OF_READINGS.search(header.text))


def _lie_within(values: Floats, bounds: tuple[int, int]) -> bool:
    known = values[~np.isnan(values)]
    return bool(len(known)) and bool(np.mean((known >= bounds[0]) & (known <= bounds[1])) >= _NEARLY_ALL)
