"""Which rows of a ledger are issues and returns: by the kind of movement, by an out column, or by sign."""

from __future__ import annotations

import numpy as np

from locotool.core.arrays import Bools, Floats, Ints
from locotool.inputs.errors import Place, listing, quoted
from locotool.inputs.notes import Notes
from locotool.inputs.tables.account import because
from locotool.inputs.tables.cells import BLANKS
from locotool.inputs.tables.grid import Column
from locotool.inputs.tables.kinds import folded
from locotool.inputs.tables.table import Table
from locotool.inputs.tables.words import Vocabulary
from locotool.language import tr
from locotool.records.store.issues import HistoryKeys

ISSUE, RETURN, RECEIPT, TRANSFER, OTHER = range(5)
_SAP_ISSUES = (201, 221, 231, 241, 251, 261, 281, 291)
MOVEMENTS = Vocabulary(
    {
        "issue": "issued, goods issue, out, Витрата, Видаток, Видача, Списання, Вимога, Вимога-накладна, Расход, "
        "Выдача, Списание, Требование, Требование-накладная, " + ", ".join(map(str, _SAP_ISSUES)),
        "return": "returned, Повернення, Возврат, " + ", ".join(str(code + 1) for code in _SAP_ISSUES),
        "receipt": "received, goods receipt, in, Прихід, Надходження, Оприбуткування, Прибуткова накладна, "
        "Надходження товарів і послуг, Приход, Поступление, Оприходование, Приходная накладная, "
        "Поступление товаров и услуг, 101",
        "transfer": "Переміщення, Переміщення товарів, Перемещение, Перемещение товаров, 301, 303, 305, 311, 313, 315",
        "other": "",
    },
    patterns={"other": "[0-9xyz][0-9][0-9]|[9xyz][0-9a-z][0-9]|[9xyz][0-9][a-z]"},
)
_LEFT_OUT = {RECEIPT: because("receipt"), TRANSFER: because("transfer"), OTHER: because("other movement")}
_FEW_RETURNS = 0.2  # of all that was issued
_FEW_WORDS = 12
# Pairs that may mean in and out, though which is which only the user knows.
_SHORT_PAIRS = [{"s", "h"}, {"d", "c"}, {"пн", "вн"}, {"пн", "рн"}, {"п", "в"}, {"п", "р"}, {"дт", "кт"}, {"gi", "gr"}]


def without_other_movements(table: Table) -> Table:
    """The issues and returns. A column whose only word is not known says nothing, and is put aside."""
    if "movement" not in table:
        _warn_of_unread_movements(table)
        return table
    words = {text for text in table.columns["movement"].shown if text not in BLANKS}
    if len(words) < 2 and all(table.vocabulary(MOVEMENTS).find(word) is None for word in words):
        if not words:
            source = table.source
            table.notes.warn(
                tr("{source}: movement is blank in every row, so each row counts as an issue.", source=source)
            )
        return table.read_as("movement", None)
    table, kinds = table.checked(lambda sound: (sound, movements(sound)))
    table.notes.raise_faults()
    if not (kinds == ISSUE).any():
        found = listing([quoted(word) for word in table.columns["movement"].shown], 10)
        message = tr('no row is an issue; found {found}. Say which are, as in --word "WORD=issue"', found=found)
        table.notes.stop(table.rows.place(0, "movement"), message)
    for kind, reason in _LEFT_OUT.items():
        table.rows.leave_out(kinds == kind, reason)
    return table.only(kinds <= RETURN)


def movements(table: Table) -> Ints:
    table.require("movement")
    return table.words("movement", MOVEMENTS)


def signed_by_commoner(amounts: Floats, returns: Bools, keys: HistoryKeys) -> Floats:
    """Among rows that are all issues or returns, an issue as a positive amount and a return as a negative one."""
    issues = amounts[~returns]
    lead = (np.sign(issues).sum() or issues.sum() or 1) if keys.sign is None else 1 if keys.sign == "positive" else -1
    return np.where(returns, -np.abs(amounts), amounts * np.sign(lead))


def signed_by_itself(amounts: Floats, keys: HistoryKeys, notes: Notes, first_negative: Place) -> tuple[Floats, Bools]:
    """The same where only the sign tells, and which amounts are receipts."""
    negative, positive = amounts < 0, amounts > 0
    if keys.sign:
        issues, receipts = (negative, positive) if keys.sign == "negative" else (positive, negative)
        if receipts.any() and not issues.any():
            sign = keys.sign
            notes.stop(keys.place, tr("has no {sign} quantity, so with issues: {sign} nothing was issued", sign=sign))
        return np.abs(amounts), receipts
    if not negative.any() or not positive.any():
        return np.abs(amounts), negative & positive
    are_few = negative.sum() <= max(1, positive.sum() / 2)
    if not are_few or -amounts[negative].sum() >= _FEW_RETURNS * amounts[positive].sum():
        notes.stop(
            first_negative,
            tr(
                "there are quantities of both signs. Say which are the issues, with --issues negative or --issues "
                "positive; the others then count as receipts"
            ),
        )
    return amounts, negative & positive


def _warn_of_unread_movements(table: Table) -> None:
    columns = dict(table.ignored)
    if "date" in table and table.columns["date"][0][:1].isalpha():  # the names of documents
        columns[table.headers["date"].text] = table.columns["date"]
    for header, column in columns.items():
        if "received" in table:
            _warn_of_transfers(table, header, column)
        elif words := _words_like_movements(column):
            source, found = table.source, listing([quoted(word) for word in words], 3)
            table.notes.warn(
                tr(
                    '{source}: column "{header}" holds {found}, which look like kinds of movement, but every row '
                    'counts as an issue. To tell them apart, add --column "movement={header}".',
                    source=source,
                    header=header,
                    found=found,
                )
            )


def _warn_of_transfers(table: Table, header: str, column: Column) -> None:
    """With columns for in and out, a move between two stores stands in both, and is no demand."""
    sample = column.only(np.flatnonzero(table.filled("issued"))[:20_000])
    moved = next((text for text in sample.shown if text[:1].isalpha() and MOVEMENTS.find(text) == TRANSFER), None)
    if moved:
        table.notes.warn(
            tr(
                "{source}: transfers such as {example} count as issues. To leave them out, add --column "
                '"movement={header}".',
                source=table.source,
                example=quoted(moved),
                header=header,
            )
        )


def _words_like_movements(column: Column) -> list[str]:
    sample = column.only(slice(None, None, 1 + len(column) // 2000))
    by_kind = {kind: text for text in sample.shown if (kind := MOVEMENTS.find(text)) is not None}
    words = [text for text in sample.shown if text not in BLANKS]
    if {folded(word) for word in words} in _SHORT_PAIRS or set(words) == {"+", "-"}:
        return words
    if all(word[:1].isdigit() for word in by_kind.values()):  # any number of three digits could be a code of SAP
        are_codes = len(words) <= _FEW_WORDS and all(MOVEMENTS.find(word) is not None for word in words)
        return list(by_kind.values()) if are_codes and ISSUE in by_kind and len(by_kind) > 1 else []
    return list(by_kind.values()) if by_kind.keys() - {ISSUE, OTHER} and len(words) > 1 else []
