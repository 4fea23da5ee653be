"""The `columns` and `rows` tables of a result, and the lines that sum them up."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate

from locotool.inputs.errors import listing
from locotool.inputs.tables.account import USED, Account
from locotool.inputs.tables.kinds import folded
from locotool.inputs.values.dates import parse_month
from locotool.report import DraftTable, Field

_NEVER_DATA = ("title", "header", "frame")
_DESCRIBING = ("name", "measure", "store")
_ROOM_FOR_NAMES = 110  # letters; the whole then takes two lines


def reading_tables(accounts: Sequence[Account]) -> list[DraftTable]:
    def columns() -> list[Field]:
        rows = [(account.key, header, name) for account in accounts for header, name in account.columns]
        table, header, read_as = zip(*rows, strict=True)
        return [
            Field("table", "DraftTable", "text", table),
            Field("header", "Header", "text", header),
            Field("read_as", "Read as", "text", read_as),
        ]

    def rows() -> list[Field]:
        found = [(account.key, reason, *seen) for account in accounts for reason, seen in account.reasons().items()]
        table, reason, count, line = zip(*found, strict=True)
        return [
            Field("table", "DraftTable", "text", table),
            Field("reason", "Reason", "text", reason),
            Field("rows", "Rows", "count", count),
            Field("line", "First line", "count", line),
        ]

    return [DraftTable("columns", "Columns read", columns), DraftTable("rows", "Rows read", rows)] if accounts else []


def reading_summary(accounts: Sequence[Account]) -> list[str]:
    if not accounts:
        return []
    rows = listing([f"{account.key}: {_rows_in_words(account)}" for account in accounts], 3, "; ")
    pairs = [(header, name) for account in accounts for header, name in account.columns]
    renamed = [
        f'{name} from "{" ".join(header.split())}"'
        for header, name in dict.fromkeys(pairs)
        if name and name not in _DESCRIBING and not parse_month(name) and not folded(header).startswith(folded(name))
    ]
    fitting = sum(length <= _ROOM_FOR_NAMES for length in accumulate(len(each) + 2 for each in renamed))
    read, total = sum(name is not None for _, name in pairs), len(pairs)
    columns = f"Columns read: {read} of {total}."
    if fitting:
        names = listing(renamed, fitting)
        columns = f"Columns read: {read} of {total}, with {names}."
    return [f"Rows of {rows}.", columns]


def _rows_in_words(account: Account) -> str:
    counts = {reason: count for reason, (count, _) in account.reasons().items() if reason not in _NEVER_DATA}
    used = counts.pop(USED)
    if not counts:
        return f"{used} used"
    reasons = ", ".join(f"{reason.replace('_', ' ')} {count}" for reason, count in counts.items())
    return f"{used} used, {sum(counts.values())} left out ({reasons})"
