"""A table's columns as checked arrays. A blank is NaN, never zero."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from locotool.inputs.errors import MOST_FAULTS, InputError, Place, quoted, suggestion
from locotool.inputs.notes import Notes
from locotool.inputs.tables.headers import Header, folded
from locotool.inputs.values.dates import looks_like_date, parse_date, settle_order
from locotool.inputs.values.numbers import (
    LARGEST,
    Rule,
    decimal_marks,
    doubtful_marks,
    only_doubtful_points,
    parse_number,
)
from locotool.inputs.values.scale import Scale
from locotool.inputs.values.units import MULTIPLES, Measure, Quantity, Unit, parse_measure_unit, parse_quantity
from locotool.inputs.values.units_seen import UnitsSeen

Floats = NDArray[np.float64]
_ERROR_CELL = re.compile(r"#(?:[A-ZА-ЯІ/0_ ]+[!?]|N/A|Н/Д|ERROR|#+|a formula .*)|Err:[0-9]+")
_NOT_PLAIN = re.compile(r"[^0-9.eE+\-\n]")
_BY_DELIMITER = {";": ",", ",": "."}


class Quantities(NamedTuple):
    """A column of spans or rates, before the units are settled."""

    values: Floats
    kinds: list[Quantity]  # one for each unit met
    kind_of_row: NDArray[np.intp]

    def on(self, scale: Scale) -> Floats:
        return self.values * np.array([scale.factor(kind) for kind in self.kinds] or [1.0])[self.kind_of_row]


@dataclass
class Table:
    notes: Notes
    units: UnitsSeen
    cells: dict[str, list[str]]
    headers: dict[str, Header]
    place: Callable[[int, str], Place]
    months: list[tuple[int, str]] = field(default_factory=list)  # month number and column, in order
    delimiter: str = ""
    top: Place | None = None  # the header row; None for rows written in YAML
    ignored: Sequence[str] = ()  # the headers that are not known

    def __len__(self) -> int:
        return len(next(iter(self.cells.values())))

    def __contains__(self, name: str) -> bool:
        return name in self.cells

    def refuse(self, rows: Any, name: str, complaint: Callable[[int], str]) -> None:
        """Note a fault for each of the first rows where `rows` is true."""
        for row in np.flatnonzero(rows)[:MOST_FAULTS].tolist():
            self.notes.refuse(self.place(row, name), complaint(row))

    def filled(self, name: str) -> NDArray[np.bool_]:
        cells = self.cells.get(name)
        return np.fromiter(map(bool, cells), bool, len(self)) if cells else np.zeros(len(self), bool)

    def require(self, name: str) -> None:
        if not all(self.cells[name]):
            self.refuse(~self.filled(name), name, lambda _: "is blank; fill it in or delete the row")

    def refuse_repeats(self, name: str) -> None:
        cells, first = self.cells[name], dict[str, int]()
        if len(set(cells)) == len(cells):
            return

        def complaint(row: int) -> str:
            line = self.place(first[cells[row]], name).line
            return f"{quoted(cells[row])} is listed twice{f', first on line {line}' if line else ''}; keep one row"

        self.refuse(
            [first.setdefault(cell, row) != row and bool(cell) for row, cell in enumerate(cells)], name, complaint
        )

    def texts(self, name: str) -> list[str]:
        cells = self.cells.get(name, [""] * len(self))
        if broken := {cell for cell in set(cells) if cell[:1] in "#E" and _ERROR_CELL.fullmatch(cell)}:
            self.refuse([cell in broken for cell in cells], name, lambda row: _error_complaint(cells[row]))
        return cells if self.top else list(map(str, cells))

    def words(self, name: str, meanings: Mapping[str, Sequence[str]]) -> NDArray[np.intp]:
        """For each row, the position in `meanings` of its word. A blank means the first."""
        known = {folded(word): code for code, (main, others) in enumerate(meanings.items()) for word in [main, *others]}

        def parse(cell: str) -> float:
            word = folded(cell)
            # Services are numbered: ТО-2, ТР-1.
            code = known.get(word, known.get(word.rstrip("0123456789") or word))
            if code is None:
                raise InputError(f"{quoted(cell)} is not known; {suggestion(cell, meanings)}")
            return code

        if name in self and self.top and (blanks := self.cells[name].count("")):
            self.notes.warn(f'{self.top.source}: {name} is blank in {blanks} rows, read as "{next(iter(meanings))}".')
        return np.nan_to_num(self._each_distinct(name, parse)).astype(np.intp)

    def numbers(self, name: str, rule: Rule) -> Floats:
        suffix = self.headers[name].suffix.casefold() if name in self else ""
        times = 0.01 if suffix == "%" else MULTIPLES.get(re.split(r"[. ]", suffix)[0], 1.0)
        if times == 1 and (plain := self._plain(name, rule)) is not None:
            return plain
        decimal = self._decimal(name)
        values = self._each_distinct(name, lambda cell: parse_number(cell, rule, decimal, times=times))
        # A workbook stores the 5% that it shows as 0.05.
        if suffix == "%" and not (values > 0.01).any():
            cells = self.cells[name]
            doubtful = (values > 0) & (values < 0.01) & np.array(["%" not in cell for cell in cells])
            way_out = "could be a share or a percentage; take the % out of the header, and give shares or write 5%"
            self.refuse(doubtful, name, lambda row: f"{cells[row]} {way_out}")
        return values

    def quantities(self, name: str, measure: Measure, rule: Rule) -> Quantities:
        header = self.headers.get(name, Header(0, name))
        try:
            heading = parse_measure_unit(header.suffix, measure, header.language) if header.suffix else None
        except InputError as error:
            self.notes.stop((self.top or Place())._replace(key=header.text), str(error))
        units: dict[Unit | None, int] = {}
        values = self._plain(name, rule)
        if values is None:
            decimal, codes = self._decimal(name), {"": 0}

            def parse(cell: str) -> float:
                value, unit = parse_quantity(cell, measure, rule, decimal, header.language)
                codes[cell] = units.setdefault(unit or heading, len(units))
                return value

            values = self._each_distinct(name, parse)
            kind_of_row = np.array([codes.get(cell, 0) for cell in self.cells[name]], np.intp)
        else:
            kind_of_row = np.zeros(len(self), np.intp)
            units = {} if np.isnan(values).all() else {heading: 0}
        kinds = []
        for unit, code in units.items():
            mine = kind_of_row == code
            row = int(np.argmax(np.where(mine, 1 + (values >= 0) + (values > 0), 0)))
            kinds.append(self.units.noted(Quantity(values[row], unit, measure, self.place(row, name))))
        return Quantities(values, kinds, kind_of_row)

    def holds_dates(self, name: str) -> bool:
        return looks_like_date(next(filter(None, self.cells.get(name, [])), ""))

    def dates(self, name: str) -> Floats:
        order = settle_order(self.cells.get(name, []))
        return self._each_distinct(name, lambda cell: parse_date(cell, order))

    def _plain(self, name: str, rule: Rule) -> Floats | None:
        """The quick way, for a column of nothing but sound numbers with decimal points."""
        if name not in self:
            return np.full(len(self), np.nan)
        cells = self.cells[name]
        text = "\n".join(cells)
        if _NOT_PLAIN.search(text) or ("." in text and self.delimiter != "," and self._decimal(name) in (",", "?")):
            return None
        try:
            values = np.array(cells if all(cells) else [cell or "nan" for cell in cells], dtype=float) + 0.0
        except ValueError:
            return None
        known = values[~np.isnan(values)]
        sized = (known == 0) | ((known >= 1 / LARGEST) & (known <= LARGEST))
        return values if sized.all() and rule.holds(known).all() else None

    def _decimal(self, name: str) -> str | None:
        """What settles "1,234" here: the column, or else the delimiter if no other column speaks against it."""
        cells = self.cells[name]
        if not self.top:
            return None
        if not any("," in cell for cell in cells) and (self.delimiter == "," or not only_doubtful_points(cells)):
            return None
        distinct = set(cells)
        doubtful, shown = doubtful_marks(distinct), decimal_marks(distinct)
        if not doubtful:
            return None
        if shown:
            # Among decimal commas, 1.234 is as likely a slip of the hand as thousands.
            grouped = any(cell.count(".") > ("," not in cell) for cell in distinct)
            return "?" if len(shown) > 1 or (shown == {","} and "." in doubtful and not grouped) else shown.pop()
        elsewhere = decimal_marks(cell for other in self._numeric_columns() for cell in set(other))
        if "." in doubtful:
            if "," in elsewhere or "," in doubtful or (self.delimiter == ";" and not elsewhere):
                return "?"
            if not elsewhere and self.delimiter != ",":
                self.notes.warn(
                    f"{self.top.source}: the points in {name} were read as decimal points, not as thousands."
                )
            return None
        usual = _BY_DELIMITER.get(self.delimiter)
        return usual if usual and elsewhere <= {usual} else "?"

    def _numeric_columns(self) -> list[list[str]]:
        named = ("part", "name", "locomotive", "subsystem", "date")
        return [cells for name, cells in self.cells.items() if name not in named and not self.holds_dates(name)]

    def _each_distinct(self, name: str, parse: Callable[[str], float]) -> Floats:
        if name not in self:
            return np.full(len(self), np.nan)
        cells = self.cells[name]
        values, complaints = dict.fromkeys(cells, math.nan), {}
        for cell in values:
            try:
                values[cell] = parse(cell) if cell else math.nan
            except InputError as error:
                complaints[cell] = _error_complaint(cell) if _ERROR_CELL.fullmatch(cell) else str(error)
                if len(complaints) >= MOST_FAULTS:
                    break
        if complaints:
            self.refuse([cell in complaints for cell in cells], name, lambda row: complaints[cells[row]])
        return np.fromiter(map(values.__getitem__, cells), float, len(cells))


def _error_complaint(cell: str) -> str:
    return f"the spreadsheet shows {cell.replace('#a ', 'a ')} here; mend the cell and save the file again"
