"""What became of each column and row of a table. Nothing is used, or dropped, unseen."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np

from locotool.inputs.errors import MOST_FAULTS, Fault, Place
from locotool.inputs.notes import Notes
from locotool.inputs.tables.grid import Bools, Ints
from locotool.language import tr


def because(words: str) -> str:
    """Why a row is left out, as programs read it. The call also enters the words in the catalogue."""
    return words.replace(" ", "_")


USED = because("used")
_FEW_FAULTY = 0.2


@dataclass
class Account:
    key: str  # the one that names the table
    lines: Ints  # of the rows of data
    columns: list[tuple[str, str | None]] = field(default_factory=list)  # each header, and what it was read as
    _left_out: dict[str, tuple[int, int]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self._used = np.ones(len(self.lines), bool)

    def count(self, reason: str, lines: Ints) -> None:
        if len(lines):
            rows, first = self._left_out.get(reason, (0, int(lines[0])))
            self._left_out[reason] = rows + len(lines), first

    def leave_out(self, rows: Ints, reason: str) -> None:
        self.count(reason, self.lines[rows[self._used[rows]]])
        self._used[rows] = False

    def read_as(self, old: str, new: str | None) -> None:
        self.columns = [(header, new if name == old else name) for header, name in self.columns]

    def reasons(self) -> dict[str, tuple[int, int | None]]:
        """For each, the number of rows and the line of the first."""
        used = self.lines[self._used]
        return {USED: (len(used), int(used[0]) if len(used) else None), **self._left_out}


@dataclass(frozen=True, eq=False)
class Rows:
    """Where the rows of a table stand, for whatever has to be said of them."""

    notes: Notes
    account: Account
    locate: Callable[[int, str], Place]  # by the position among all rows of data, and a column's name
    positions: Ints  # of these rows
    skips_faulty: bool = False
    _faults: list[tuple[int, Place, str]] = field(default_factory=list)
    _faulty: list[tuple[Bools, bool]] = field(default_factory=list)

    def __len__(self) -> int:
        return len(self.positions)

    def place(self, row: int, name: str = "") -> Place:
        return self.locate(int(self.positions[row]), name)

    def where(self, row: int) -> str:
        """The file and line, as a warning names them."""
        place = self.place(row)
        return place.source if place.line is None else f"{place.source}:{place.line}"

    def only(self, rows: Bools | Ints) -> Rows:
        return replace(self, positions=self.positions[rows], _faults=[], _faulty=[])

    def leave_out(self, rows: Bools, reason: str) -> None:
        self.account.leave_out(self.positions[rows], reason)

    def refuse(self, rows: Bools, name: str, complaint: Callable[[int], str]) -> None:
        """Note a fault that leaving rows out would not mend."""
        for row in np.flatnonzero(rows)[:MOST_FAULTS].tolist():
            self.notes.refuse(self.place(row, name), complaint(row))

    def reject(
        self,
        rows: Bools,
        name: str,
        complaint: Callable[[int], str],
        *,
        dispensable: bool = True,
        most_shown: int = MOST_FAULTS,
    ) -> None:
        """Note a fault in a row's own cells, for `sound` to deal with. Rows that are not `dispensable` are likely
        real records, so skipping them is never suggested.
        """
        if rows.any():
            self._faulty.append((rows, dispensable))
            first = np.flatnonzero(rows)[:most_shown].tolist()
            self._faults.extend((row, self.place(row, name), complaint(row)) for row in first)

    def sound(self) -> Bools:
        """The rows to go on with. The rejected ones are left out if the user asked for that, or else refused."""
        faulty = self._rejected()
        if not self.skips_faulty or faulty.all() or not faulty.any():
            self.refuse_rejected()
            return np.ones(len(self), bool)
        self.leave_out(faulty, because("faulty"))
        count, total = np.count_nonzero(faulty), len(self)
        _, place, complaint = min(self._faults, key=lambda fault: fault[0])
        first = Fault.at(place, complaint)
        self.notes.warn(
            tr(
                "Faulty rows were left out: {count} of {total}. The first is {first}.",
                count=count,
                total=total,
                first=first,
            )
        )
        self._forget()
        return ~faulty

    def refuse_rejected(self) -> None:
        faults = sorted(self._faults, key=lambda fault: fault[0])[:MOST_FAULTS]
        count, total = np.count_nonzero(self._rejected()), len(self)
        may_skip = count < _FEW_FAULTY * total and all(dispensable for _, dispensable in self._faulty)
        for number, (_, place, complaint) in enumerate(faults, 1):
            if may_skip and not self.skips_faulty and number == len(faults):
                complaint = tr(
                    "{complaint}. To leave out the faulty rows ({count} of {total}), add --skip-faulty",
                    complaint=complaint,
                    count=count,
                    total=total,
                )
            self.notes.refuse(place, complaint)
        self._forget()

    def _rejected(self) -> Bools:
        return np.any([np.zeros(len(self), bool), *(rows for rows, _ in self._faulty)], axis=0)

    def _forget(self) -> None:
        self._faults.clear()
        self._faulty.clear()
