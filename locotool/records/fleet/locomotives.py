"""Which locomotive a row is about, across the log, the roster and the mileage sheet; and which group it is in."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from locotool.core.arrays import Ints
from locotool.inputs.descriptions.tree import Text
from locotool.inputs.errors import listing, quoted
from locotool.inputs.notes import Notes
from locotool.inputs.tables.account import Rows
from locotool.inputs.tables.codes import Codes, likeness
from locotool.inputs.tables.kinds import Claim, ColumnKind, folded
from locotool.inputs.tables.table import Table
from locotool.language import tr

LOCOMOTIVE = ColumnKind(
    "locomotive",
    "code",
    aliases="unit, vehicle, loco | Локомотив, Тепловоз, Електровоз | Локомотив, Тепловоз, Электровоз",
    exported="equipment, equipment number, vehicle number, locomotive number, loco no "
    "| Номер локомотива, № локомотива, Номер тепловоза, № тепловоза, Номер електровоза, № електровоза, "
    "Одиниця обладнання | Номер локомотива, № локомотива, Номер электровоза, № электровоза, Единица оборудования",
)
# Beside a series, a plain "Номер" is the locomotive's.
NUMBER = replace(LOCOMOTIVE, last_resort="number | Номер | Номер")
SERIES = ColumnKind(
    "series", "text", aliases="| Серія | Серия", exported="| Серія локомотива | Серия локомотива", minor=True
)
NO_GROUP = -1
_SECTION = re.compile(r"(?<=[0-9])[-/ ]?\(?[абвгabcv]\)?$", re.I)
_PLACEHOLDER = re.compile(r"0+|\W+|[xх]+|б/н|н/д|unknown|none|невідомо|неизвестно|немає|нет", re.I)
_NUMBER_MARKS = re.compile(r"\s|[.,](?=[0-9]{3}$)|[.,]0$")
_MANY_ROWS = 3


@dataclass(frozen=True)
class Listed:
    """The locomotive of each row of a table, as it is written there."""

    rows: Rows
    numbers: Codes
    series: Codes | None
    groups: Codes | None  # the column to compare by, if this table has it
    headers: list[str]


@dataclass(frozen=True, eq=False)
class Groups:
    names: list[str]  # in order of first appearance
    of_locomotive: Ints  # or NO_GROUP


def listed_in(table: Table, compare: Text | None) -> Listed:
    match = table.headers.get("locomotive")
    if table.top and match and match.claim == Claim.LAST_RESORT and "series" not in table:
        table.notes.stop(
            table.top,
            tr(
                '"{header}" may be the number of a document. If it is the locomotive\'s, add --column '
                '"locomotive={header}"',
                header=match.text,
            ),
        )
    series = table.texts("series").united(str.casefold) if "series" in table else None
    headers = [*(each.text for each in table.headers.values()), *table.ignored]
    return Listed(table.rows, table.codes("locomotive"), series, _column_called(compare, table), headers)


def _column_called(wanted: Text | None, table: Table) -> Codes | None:
    if wanted is None:
        return None
    for name, match in table.headers.items():
        if folded(wanted) in (folded(name), folded(match.text)):
            return table.texts(name).united(str.casefold)
    for header, column in table.ignored.items():
        if folded(wanted) == folded(header):
            account = table.rows.account
            account.columns = [(text, "compare" if text == header else name) for text, name in account.columns]
            shown = ["" if text in table.blanks else text for text in column.shown]
            return Codes(shown, column.which.astype(np.int64)).only(np.arange(len(table))).united(str.casefold)
    return None


def name_locomotives(tables: Sequence[Listed]) -> tuple[list[str], list[Ints]]:
    """The fleet in order of first appearance, and for each table the locomotive of each row."""
    written = [_series_and_numbers(table) for table in tables]
    series_of: dict[str, dict[str, str]] = defaultdict(dict)
    for series, number in (pair for pairs, _ in written for pair in pairs if pair[0]):
        series_of[number].setdefault(series.casefold(), f"{series}-{number}")
    clash = any(len(each) > 1 for each in series_of.values())
    number_of = {name: number for number, each in series_of.items() for name in each.values()}

    def name(series: str, number: str) -> str:
        if not clash:
            return number_of.get(number, number)
        names = series_of.get(number, {})
        return names[series.casefold()] if series else next(iter(names.values()), number)

    position: dict[str, int] = {}
    owners = []
    for table, (pairs, which) in zip(tables, written, strict=True):
        if clash:
            _refuse_without_series(table, pairs, which, series_of)
        owners.append(np.array([position.setdefault(name(*pair), len(position)) for pair in pairs])[which])
    return list(position), owners


def _series_and_numbers(table: Listed) -> tuple[list[tuple[str, str]], Ints]:
    """The distinct pairs in order of appearance, and for each row its own."""
    numbers, series = table.numbers, table.series
    if series is None:
        return [("", number) for number in numbers.distinct], numbers.which
    _, first, which = np.unique(
        series.which * len(numbers.distinct) + numbers.which, return_index=True, return_inverse=True
    )
    return [(series.of(row), numbers.of(row)) for row in np.sort(first).tolist()], np.argsort(np.argsort(first))[which]


def _refuse_without_series(
    table: Listed, pairs: list[tuple[str, str]], which: Ints, series_of: dict[str, dict[str, str]]
) -> None:
    def complaint(row: int) -> str:
        number = table.numbers.of(row)
        names = listing(list(map(quoted, series_of[number].values())))
        return tr("{number} could be any of {names}; give its series", number=quoted(number), names=names)

    doubtful = np.array([not series and len(series_of.get(number, ())) > 1 for series, number in pairs])
    table.rows.refuse(doubtful[which], "locomotive", complaint)


def loosely(name: str) -> str:
    """Without what two tables may spell differently: Э for Е, and the marks that a spreadsheet puts in a number."""
    return likeness(_NUMBER_MARKS.sub("", name).casefold().replace("э", "е"))


def warn_of_names(names: list[str], log: Listed, notes: Notes) -> None:
    if pair := _alike(names, loosely):
        notes.warn(tr("{other} and {code} count as two locomotives; if they are one, spell them alike.", **pair))
    sections = [name for name in names if _SECTION.search(name)]
    if sections and (pair := _alike(names, lambda name: _SECTION.sub("", name))):
        notes.warn(
            tr(
                "{other} and {code} count as two locomotives. If they are sections of one, the rate is that of a "
                "section; for that of a locomotive, leave the letter out.",
                **pair,
            )
        )
    numbers = log.numbers
    rows = np.bincount(numbers.which, minlength=len(numbers.distinct))
    # A fleet that is numbered 0, 1, 2 has a real 0, unless that one gathers far more rows than the rest.
    least = max(_MANY_ROWS, 3 * np.median(rows) if "1" in map(likeness, numbers.distinct) else 0)
    for number, count in zip(numbers.distinct, rows.tolist(), strict=True):
        if count >= least and _PLACEHOLDER.fullmatch(number):
            notes.warn(
                tr(
                    "{number} counts as one locomotive, and holds {count} of the log's rows. If it stands for an "
                    'unknown one, add --except "locomotive={plain}".',
                    number=quoted(number),
                    count=count,
                    plain=number,
                )
            )


def _alike(names: list[str], key: Callable[[str], str]) -> dict[str, str] | None:
    seen: dict[str, str] = {}
    for name in names:
        if (other := seen.setdefault(key(name), name)) != name:
            return {"other": quoted(other), "code": quoted(name)}
    return None


def group_locomotives(compare: Text, names: list[str], tables: Sequence[tuple[Listed, Ints]], notes: Notes) -> Groups:
    """The first table that gives a locomotive's group decides."""
    if all(table.groups is None for table, _ in tables):
        found = listing(list(dict.fromkeys(quoted(header) for table, _ in tables for header in table.headers)), 30)
        notes.stop(compare.place, tr('no table here has a column "{header}"; found {seen}', header=compare, seen=found))
    spellings: dict[str, str] = {}
    group_of = np.full(len(names), NO_GROUP)
    for table, owner in tables:
        if table.groups is not None:
            for text in filter(None, table.groups.distinct):
                spellings.setdefault(text.casefold(), text)
            position = {key: index for index, key in enumerate(spellings)}
            of_row = np.array([position.get(text.casefold(), NO_GROUP) for text in table.groups.distinct])
            own = _one_group_each(table.rows, table.groups, of_row[table.groups.which], owner, names)
            group_of = np.where(group_of == NO_GROUP, own, group_of)
    return Groups(list(spellings.values()), group_of)


def _one_group_each(rows: Rows, written: Codes, group: Ints, owner: Ints, names: list[str]) -> Ints:
    filled = np.flatnonzero(group != NO_GROUP)
    first = np.full(len(names), len(group))
    np.minimum.at(first, owner[filled], filled)
    own = np.append(group, NO_GROUP)[first]
    if len(strays := filled[group[filled] != own[owner[filled]]]):
        row, earlier = int(strays[0]), int(first[owner[strays[0]]])
        rows.notes.stop(
            rows.place(row),
            tr(
                "{locomotive} is under {group} here, and under {other} at {where}; compare needs one group for each "
                "locomotive",
                locomotive=quoted(names[owner[row]]),
                group=quoted(written.of(row)),
                other=quoted(written.of(earlier)),
                where=rows.where(earlier),
            ),
        )
    return own
