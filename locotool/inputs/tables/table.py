"""The last stage: a table's columns as checked arrays. A blank is NaN, never zero."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple, TypeVar

import numpy as np

from locotool.inputs.errors import MOST_FAULTS, Doubt, InputError, Place, quoted
from locotool.inputs.notes import Notes
from locotool.inputs.tables.account import Rows
from locotool.inputs.tables.aids import Aids, Unused
from locotool.inputs.tables.cells import BLANKS, NEVER_CALCULATED, Cell, is_error, is_percent, shown, written
from locotool.inputs.tables.codes import Codes, is_ruined, looks_like_a_date
from locotool.inputs.tables.decimal_mark import IN_DOUBT, UNPROVEN_POINT, decimal_mark, mark_of_sums
from locotool.inputs.tables.grid import Bools, Column, Floats, Ints
from locotool.inputs.tables.kinds import TableKind
from locotool.inputs.tables.matching import Match
from locotool.inputs.tables.words import Vocabulary
from locotool.inputs.values.currencies import currency_in
from locotool.inputs.values.dates import date_inside, first_day, looks_like_date, parse_date, parse_month, settle_order
from locotool.inputs.values.numbers import (
    LARGEST,
    Rule,
    decimal_marks,
    doubtful_marks,
    parse_number,
    thousands_warnings,
)
from locotool.inputs.values.scale import Scale
from locotool.inputs.values.units import MULTIPLES, Measure, Quantity, Unit, parse_measure_unit, parse_quantity
from locotool.inputs.values.units_seen import UnitsSeen
from locotool.language import tr, tr_count, tr_later

Read = TypeVar("Read")
BLANK = -1  # among the meanings of words
_NOT_PLAIN = re.compile(r"[^0-9.eE+\-\n]")


class Setting(NamedTuple):
    """What a table is read with, and where it reports to."""

    aids: Aids
    notes: Notes
    units: UnitsSeen
    unused: Unused


class Quantities(NamedTuple):
    """A column of spans or rates, before the units are settled."""

    values: Floats
    kinds: list[Quantity]  # one for each unit met
    kind_of_row: Ints

    def on(self, scale: Scale) -> Floats:
        return self.values * np.array([scale.factor(kind) for kind in self.kinds] or [1.0])[self.kind_of_row]

    def only(self, rows: Bools | Ints) -> Quantities:
        return Quantities(self.values[rows], self.kinds, self.kind_of_row[rows])


class Days(NamedTuple):
    """A column of dates, as day numbers."""

    first: Floats
    length: Floats  # of a month that stands for a date; 0 for a day

    @property
    def last(self) -> Floats:
        return self.first + np.maximum(self.length - 1, 0)


@dataclass(frozen=True)
class Table:
    kind: TableKind
    setting: Setting
    rows: Rows
    columns: Mapping[str, Column]  # in the order of the file
    headers: Mapping[str, Match]
    ignored: Mapping[str, Column] = field(default_factory=dict)  # by header
    delimiter: str = ""
    top: Place | None = None  # the header row; None for rows written in YAML
    blanks: frozenset[str] = BLANKS

    def __len__(self) -> int:
        return len(self.rows)

    def __contains__(self, name: str) -> bool:
        return name in self.columns

    @property
    def notes(self) -> Notes:
        return self.setting.notes

    @property
    def source(self) -> str:
        return (self.top or self.rows.place(0)).source

    @property
    def months(self) -> list[int]:
        return sorted(each.month for each in self.headers.values() if each.month is not None)

    def only(self, rows: Bools) -> Table:
        if rows.all():
            return self
        columns = {name: column.only(rows) for name, column in self.columns.items()}
        ignored = {text: Column(column.cells, column.which[rows]) for text, column in self.ignored.items()}
        return replace(self, rows=self.rows.only(rows), columns=columns, ignored=ignored)

    def read_as(self, old: str, new: str | None) -> Table:
        """With a column under another name; with None, ignored."""
        self.rows.account.read_as(old, new)
        columns = {new if name == old else name: column for name, column in self.columns.items() if new or name != old}
        headers = {new if name == old else name: match for name, match in self.headers.items() if new or name != old}
        return replace(self, columns=columns, headers=headers)  # type: ignore[arg-type]

    def checked(self, read: Callable[[Table], Read]) -> Read:
        """What `read` makes of the table. Rows that it rejects are refused, or left out if the user asked for that."""
        table = self
        if self.rows.skips_faulty:
            trial = self.for_a_trial()
            read(trial)
            table = self.only(replace(trial.rows, notes=self.notes).sound())
        result = read(table)
        table.rows.refuse_rejected()
        return result

    def for_a_trial(self) -> Table:
        """The same cells, but nothing that is said of them reaches the user."""
        setting = self.setting._replace(notes=Notes(), units=UnitsSeen())
        return replace(self, setting=setting, rows=replace(self.rows.only(np.arange(len(self))), notes=setting.notes))

    def filled(self, name: str) -> Bools:
        return ~self.columns[name].among(self.blanks) if name in self else np.zeros(len(self), bool)

    def require(self, name: str) -> None:
        self.rows.reject(~self.filled(name), name, lambda _: tr("is blank; fill it in or delete the row"))

    def texts(self, name: str) -> Codes:
        column = self.columns.get(name) or Column.blank(len(self))
        self.rows.reject(column.where(is_error, clue="[#:]"), name, lambda row: _error_complaint(column[row]))
        blanks = self.blanks
        if not column.all_text or not blanks.isdisjoint(column.cells):
            column = column.changed(lambda cell: "" if cell in blanks else shown(cell))
        return Codes(column.shown, column.which.astype(np.int64))

    def codes(self, name: str) -> Codes:
        """Texts that tell one thing from another, so none may be blank or spoilt by a spreadsheet."""
        column, blank = self.columns[name], ~self.filled(name)
        if self.top and self.ignored and np.count_nonzero(blank) > MOST_FAULTS + len(self) / 5:
            count = np.count_nonzero(blank)
            many = tr(
                'is blank in {count} rows; fill them in, or name another column with --column "{name}=HEADER"',
                count=count,
                name=name,
            )
            self.rows.reject(blank, name, lambda _: many, most_shown=1)
        elif self.top and "name" in self and self.filled("name").all():
            header = " ".join(self.headers["name"].text.split())
            by_name = tr(
                'is blank; fill it in, or tell the rows apart by their names, with --column "{name}={header}"',
                name=name,
                header=header,
            )
            self.rows.reject(blank, name, lambda _: by_name)
        else:
            self.require(name)
        if self.top:
            lost = tr_later(
                "{code} has lost its last digits in a spreadsheet; export the table again, with this column as text"
            )
            ruined = column.where(is_ruined, clue=r"\+")
            self.rows.reject(ruined, name, lambda row: tr(lost, code=column[row]), dispensable=False)
            if (dated := column.where(looks_like_a_date, clue="[-.]")).any():
                where, code = self.rows.where(int(dated.argmax())), quoted(column[int(dated.argmax())])
                self.notes.warn(
                    tr(
                        "{where}: the {name} {code} is a date, so a spreadsheet may have changed it. If so, export the "
                        "table again, with this column as text.",
                        where=where,
                        name=name,
                        code=code,
                    )
                )
        return self.texts(name)

    def words(self, name: str, vocabulary: Vocabulary) -> Ints:
        """For each row, the position of its word's meaning, or BLANK."""
        if name not in self:
            return np.full(len(self), BLANK)
        meanings = self._parsed(name, self.vocabulary(vocabulary).meaning, self.columns[name].shown, dispensable=False)
        return np.nan_to_num(self.columns[name].each(meanings), nan=BLANK).astype(np.int64)

    def words_or_first(self, name: str, vocabulary: Vocabulary) -> Ints:
        """With the first meaning for a blank."""
        if name in self and self.top and (count := np.count_nonzero(~self.filled(name))):
            where, meaning = self.rows.where(int(self.filled(name).argmin())), next(iter(vocabulary.words))
            self.notes.warn(
                tr_count(
                    '{where}: {name} is blank in {count} row, read as "{meaning}".',
                    '{where}: {name} is blank in {count} rows, starting here, read as "{meaning}".',
                    int(count),
                    where=where,
                    name=name,
                    meaning=meaning,
                )
            )
        return np.maximum(self.words(name, vocabulary), 0)

    def vocabulary(self, vocabulary: Vocabulary) -> Vocabulary:
        """With the user's own words."""
        return vocabulary.with_own(self.setting.aids.words, self.setting.unused)

    def numbers(self, name: str, rule: Rule) -> Floats:
        if name not in self:
            return np.full(len(self), np.nan)
        column, suffix, decimal = self.columns[name], self.headers[name].suffix.casefold(), self._decimal(name)
        if rule.money:
            self._note_currencies(name)
        times = 0.01 if suffix == "%" else MULTIPLES.get(re.split(r"[. ]", suffix)[0], 1.0)
        if times == 1 and (plain := self._plain(name, rule, decimal)) is not None:
            return column.each(plain)
        # A cell that is shown as 5% is 0.05, under any header.
        shares = list(map(is_percent, column.cells))
        texts = [
            f"{float(text) * 100:.15g}%" if share and rule.high == 1 and not is_error(cell) else text
            for text, share, cell in zip(column.written, shares, column.cells, strict=True)
        ]
        values = self._parsed(name, lambda text: parse_number(text, rule, decimal, times=times), texts)
        bare = np.array(["%" not in text for text in texts])
        if suffix == "%" and not (values[bare] > 0.01).any():
            unclear = tr_later(
                "{value} could be a share or a percentage; take the % out of the header, and give shares or write 5%"
            )
            doubtful = column.each(bare & (values > 0) & (values < 0.01))
            self.rows.refuse(doubtful, name, lambda row: tr(unclear, value=column[row]))
        return column.each(values)

    def quantities(self, name: str, measure: Measure, rule: Rule) -> Quantities:
        if name not in self:
            return Quantities(np.full(len(self), np.nan), [], np.zeros(len(self), np.int64))
        column, header, decimal = self.columns[name], self.headers[name], self._decimal(name)
        try:
            heading = parse_measure_unit(header.suffix, measure, header.language) if header.suffix else None
        except InputError as error:
            self.notes.stop((self.top or Place())._replace(key=header.text), str(error))
        units: dict[Unit | None, int] = {}
        distinct, kind_of_row = self._plain(name, rule, decimal), np.zeros(len(self), np.int64)
        if distinct is None:
            kind_of_text = {}

            def parse(text: str) -> float:
                value, unit = parse_quantity(text, measure, rule, decimal, header.language)
                kind_of_text[text] = units.setdefault(unit or heading, len(units))
                return value

            distinct = self._parsed(name, parse, column.written)
            kind_of_row = column.each([kind_of_text.get(text, 0) for text in column.written])
        elif not np.isnan(distinct).all():
            units = {heading: 0}
        values, kinds = column.each(distinct), []
        for unit, kind in units.items():
            row = int(np.argmax(np.where(kind_of_row == kind, 1 + (values >= 0) + (values > 0), 0)))
            kinds.append(self.setting.units.noted(Quantity(values[row], unit, measure, self.rows.place(row, name))))
        return Quantities(values, kinds, kind_of_row)

    def holds_dates(self, name: str) -> bool:
        texts = self.columns[name].written if name in self else []
        first = date_inside(next((text for text in texts if text not in self.blanks), ""))
        return looks_like_date(first) or (first[:1].isalpha() and parse_month(first) is not None)

    def dates(self, name: str) -> Days:
        if name not in self:
            return Days(np.full(len(self), np.nan), np.zeros(len(self)))
        column = self.columns[name]
        texts = list(map(date_inside, column.written))
        order, lengths = self.setting.aids.date_order or settle_order(texts), {}

        def parse(text: str) -> float:
            if not looks_like_date(text) and (month := parse_month(text)) is not None:
                lengths[text] = first_day(month + 1) - first_day(month)
                return first_day(month)
            return parse_date(text, order)

        first = self._parsed(name, parse, texts)
        return Days(column.each(first), column.each([float(lengths.get(text, 0)) for text in texts]))

    def _note_currencies(self, name: str) -> None:
        column, seen = self.columns[name], self.setting.units.currencies
        seen.note(self.headers[name].text, self.top or Place())
        marks = [cell if isinstance(cell, str) else cell.format or cell.text for cell in column.cells]
        if not currency_in("\n".join(marks)):
            return
        point_is_proven = self._decimal(name) is not None or "." in decimal_marks(column.written)
        for currency, index in {currency_in(mark): index for index, mark in reversed(list(enumerate(marks)))}.items():
            seen.note(currency or "", self.rows.place(int(np.argmax(column.which == index)), name))
        if not point_is_proven and (doubtful := column.where(lambda cell: doubtful_marks([written(cell)]))).any():
            row = int(doubtful.argmax())
            seen.doubts += thousands_warnings(column[row], self.rows.place(row, name))

    def _plain(self, name: str, rule: Rule, decimal: str | None) -> Floats | None:
        """The quick way, for a column of nothing but sound numbers with decimal points."""
        texts = self.columns[name].written
        joined = "\n".join(texts)
        if _NOT_PLAIN.search(joined) or ("." in joined and decimal not in (None, ".")):
            return None
        try:
            values = np.array(texts if all(texts) else [text or "nan" for text in texts], dtype=float) + 0.0
        except ValueError:
            return None
        known = values[~np.isnan(values)]
        sized = (known == 0) | ((np.abs(known) >= 1 / LARGEST) & (np.abs(known) <= LARGEST))
        return values if sized.all() and rule.holds(known).all() else None

    def _decimal(self, name: str) -> str | None:
        if not self.top or "decimal" in self.setting.aids.settings:
            return self.setting.aids.settings["decimal"] if self.top else None
        texts = self.columns[name].written
        mark = decimal_mark(texts, self.delimiter, self._texts_of_numbers)
        if mark in (IN_DOUBT, UNPROVEN_POINT):
            sums = mark_of_sums(text for column in self.ignored.values() for text in column.written[:2000])
            if sums and decimal_marks(self._texts_of_numbers()) <= {sums}:
                return sums
        if mark != UNPROVEN_POINT:
            return mark
        source, example = self.source, next(text for text in texts if doubtful_marks([text]))
        self.notes.warn(
            tr(
                "{source}: the points in {name} were read as decimal points, not as thousands. If {example} has "
                'thousands, add --decimal ",".',
                source=source,
                name=name,
                example=example,
            )
        )
        return None

    def _texts_of_numbers(self) -> Iterable[str]:
        names = [name for name in self.columns if self.kind.column(name).holds == "number"]
        return (text for name in names if not self.holds_dates(name) for text in self.columns[name].written)

    def _parsed(
        self, name: str, parse: Callable[[str], float], texts: list[str], *, dispensable: bool = True
    ) -> Floats:
        """A value for each distinct cell. The rows of those that cannot be parsed are rejected."""
        column, blanks = self.columns[name], self.blanks
        values, complaints, doubts = np.full(len(texts), np.nan), dict[int, str](), dict[int, str]()
        for index, (cell, text) in enumerate(zip(column.cells, texts, strict=True)):
            try:
                if text not in blanks:
                    values[index] = _value(cell, text, parse)
            except Doubt as doubt:
                doubts[index] = _doubt_complaint(text) if self.top else str(doubt)
            except InputError as error:
                complaints[index] = str(error)
            if not self.rows.skips_faulty and len(complaints) + len(doubts) > MOST_FAULTS + len(self) / 5:
                break
        if doubts:
            doubtful = np.isin(column.which, list(doubts))
            # In a file, one option settles them all.
            self.rows.refuse(
                doubtful & (np.cumsum(doubtful) == 1) if self.top else doubtful,
                name,
                lambda row: doubts[column.which[row]],
            )
        if complaints:
            faulty = np.isin(column.which, list(complaints))
            self.rows.reject(faulty, name, lambda row: complaints[column.which[row]], dispensable=dispensable)
        return values


def _value(cell: Cell, text: str, parse: Callable[[str], float]) -> float:
    if is_error(cell):
        raise InputError(_error_complaint(text))
    return parse(text)


def _error_complaint(text: str) -> str:
    if text == shown(NEVER_CALCULATED):
        return tr("holds a formula that was never calculated; open the file in Excel or LibreOffice, and save it again")
    return tr("the spreadsheet shows {text} here; mend the cell and save the file again", text=text)


def _doubt_complaint(text: str) -> str:
    if marks := doubtful_marks([text]):
        mark = marks.pop()
        other = "," if mark == "." else "."
        return tr(
            '{text} could be thousands or a fraction; add --decimal "{other}" for thousands, or --decimal "{mark}" for '
            "a fraction",
            text=text,
            other=other,
            mark=mark,
        )
    return tr(
        "in {text} the day and the month cannot be told apart; add --date-order day-first or --date-order month-first",
        text=text,
    )
