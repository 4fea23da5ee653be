"""The `columns` and `rows` tables of a result, and the lines that sum them up."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate

from locotool.inputs.errors import listing
from locotool.inputs.tables.account import USED, Account
from locotool.inputs.tables.kinds import folded
from locotool.inputs.values.dates import parse_month
from locotool.language import tr, tr_in
from locotool.report import DraftTable, Field

_NEVER_DATA = ("title", "header", "frame")
_DESCRIBING = ("name", "measure", "store")
_ROOM_FOR_NAMES = 110  # letters; the whole then takes two lines


def reading_tables(accounts: Sequence[Account]) -> list[DraftTable]:
    def columns() -> list[Field]:
        rows = [(account.key, header, name) for account in accounts for header, name in account.columns]
        table, header, read_as = zip(*rows, strict=True)
        return [
            Field("table", tr("Table"), "text", table),
            Field("header", tr("Header"), "text", header),
            Field("read_as", tr("Read as"), "text", read_as),
        ]

    def rows() -> list[Field]:
        found = [(account.key, reason, *seen) for account in accounts for reason, seen in account.reasons().items()]
        table, reason, count, line = zip(*found, strict=True)
        return [
            Field("table", tr("Table"), "text", table),
            Field("reason", tr("Reason"), "text", reason, words={each: _in_words(each) for each in reason}),
            Field("rows", tr("Rows"), "count", count),
            Field("line", tr("First line"), "count", line),
        ]

    return [DraftTable("columns", tr("Columns read"), columns), DraftTable("rows", tr("Rows read"), rows)]


def reading_summary(accounts: Sequence[Account]) -> list[str]:
    rows = listing(list(map(_rows_in_words, accounts)), 3, "; ")
    return [tr("Rows of {tables}.", tables=rows), _columns_in_words(accounts)]


def _columns_in_words(accounts: Sequence[Account]) -> str:
    pairs = [(header, name) for account in accounts for header, name in account.columns]
    renamed = [
        tr('{name} from "{header}"', name=name, header=" ".join(header.split()))
        for header, name in dict.fromkeys(pairs)
        if name and name not in _DESCRIBING and not parse_month(name) and not folded(header).startswith(folded(name))
    ]
    fitting = sum(length <= _ROOM_FOR_NAMES for length in accumulate(len(each) + 2 for each in renamed))
    read, total = sum(name is not None for _, name in pairs), len(pairs)
    if fitting:
        return tr(
            "Columns read: {read} of {total}, with {names}.", read=read, total=total, names=listing(renamed, fitting)
        )
    return tr("Columns read: {read} of {total}.", read=read, total=total)


def _rows_in_words(account: Account) -> str:
    counts = {reason: count for reason, (count, _) in account.reasons().items() if reason not in _NEVER_DATA}
    used = counts.pop(USED)
    if not counts:
        return tr("{table}: {used} used", table=account.key, used=used)
    reasons = ", ".join(f"{_in_words(reason)} {count}" for reason, count in counts.items())
    return tr(
        "{table}: {used} used, {left} left out ({reasons})",
        table=account.key,
        used=used,
        left=sum(counts.values()),
        reasons=reasons,
    )


def _in_words(reason: str) -> str:
    return tr_in("reason", reason.replace("_", " "))
