"""What became of each part in a table of lives: whether it failed, and in which way."""

from __future__ import annotations

import numpy as np

from locotool.core.arrays import Bools, Ints
from locotool.inputs.tables.cells import is_error, shown
from locotool.inputs.tables.codes import Codes, likeness
from locotool.inputs.tables.kinds import Claim
from locotool.inputs.tables.table import Table
from locotool.language import tr, tr_in
from locotool.records.lives.life_columns import FAILED, FATES, RUNNING, STATUSES, SUSPENSIONS

UNKNOWN_MODE = "unknown"


def mode_words() -> dict[str, str]:
    return {UNKNOWN_MODE: tr_in("mode", "unknown")}


def read_fates(table: Table, *, still_on: Bools) -> Ints:
    """For each row, FAILED, RUNNING or REMOVED_SOUND."""
    name = _status_column(table)
    if name is None:
        return np.where(still_on, RUNNING, _fates_with_no_status(table, still_on))
    meanings = table.words(name, STATUSES if name == "status" else SUSPENSIONS)
    blank = ~table.filled(name) & ~still_on
    # A column of suspensions may mark only those.
    if table.top and blank.any() and (name == "status" or (meanings == FAILED).any()):
        table.notes.warn(
            tr(
                '{source}: {name} is blank in {count} rows, read as "{meaning}".',
                source=table.source,
                name=name,
                count=np.count_nonzero(blank),
                meaning="failed",
            )
        )
    if name == "status":
        _doubt_digits(table)
    table.rows.reject(
        still_on & (meanings == FAILED),
        name,
        lambda _: tr("says that the part failed, but removed is blank; fill in when it was removed"),
        dispensable=False,
    )
    return np.where(still_on, RUNNING, np.where(blank, FAILED, meanings))


def _fates_with_no_status(table: Table, still_on: Bools) -> Ints:
    """All are failures, but for those whose cause is given as a planned replacement."""
    modes = read_modes(table)
    if still_on.all():
        return np.full(len(table), RUNNING)
    if modes is None:
        if table.kind.key.name == "installed":
            table.notes.warn(
                tr(
                    "{source} has no status column, so every removal counts as a failure. If some parts were removed "
                    "sound, add that column, and mark them as planned.",
                    source=table.source,
                )
            )
        return np.full(len(table), FAILED)
    table.notes.warn(
        tr(
            "{source} has no status column, so every mode but a planned replacement counts as a failure. If another "
            'is no failure either, add --word "MODE=planned".',
            source=table.source,
        )
    )
    words = table.vocabulary(FATES)
    return np.array([words.find(mode) or FAILED for mode in modes.distinct])[modes.which]


def _status_column(table: Table) -> str | None:
    """`status` wins, unless the user has named the other."""
    if "suspended" in table and ("status" not in table or table.headers["suspended"].claim == Claim.CHOSEN):
        return "suspended"
    if "suspended" in table:
        table.rows.account.read_as("suspended", None)
    return "status" if "status" in table else None


def _doubt_digits(table: Table) -> None:
    if not {"0", "1"}.intersection(table.columns["status"].shown) - table.setting.aids.words.keys():
        return
    if table.top:
        doubt = tr(
            'In status, 1 is read as failed and 0 as running. If it is the other way round, add --column "suspended='
            '{header}".',
            header=" ".join(table.headers["status"].text.split()),
        )
    else:
        doubt = tr(
            "In status, 1 is read as failed and 0 as running. If it is the other way round, write suspended in place "
            "of status."
        )
    table.notes.warn(doubt)


def read_modes(table: Table) -> Codes | None:
    """A cell that cannot be read names no mode, and stops nothing."""
    if "mode" not in table:
        return None
    column = table.columns["mode"].changed(
        lambda cell: UNKNOWN_MODE if cell in table.blanks or is_error(cell) else " ".join(shown(cell).split())
    )
    return Codes(column.shown, column.which.astype(np.int64)).united(mode_key)


def mode_key(mode: str) -> str:
    return likeness(" ".join(mode.split())).rstrip(".")
