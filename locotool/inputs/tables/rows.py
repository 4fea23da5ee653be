"""The third stage: which rows under the header are data, and what each of the others is."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import cached_property

import numpy as np

from locotool.inputs.tables.account import because
from locotool.inputs.tables.body import Body
from locotool.inputs.tables.cells import Cell, looks_like_figure
from locotool.inputs.tables.grid import Bools, Column
from locotool.inputs.tables.sums import Sums, closing_sums, disagreeing_total, group_rows, unlabelled_totals
from locotool.language import tr

_FRAME = re.compile(r"[-=_+|*─━═│┼┬┴├┤┌┐└┘ ]*[-=_─━═]{2}[-=_+|*─━═│┼┬┴├┤┌┐└┘ ]*+")
_TOTAL = re.compile(
    r"(?:grand |sub-?|overall )?(?:totals?|sums?)(?:\s*:.*|\.|\s+(?:по|за|for|general)\b.*)?|(?:overall )?result"
    r"|(?:загальний |общий )?(?:разом|[ву]сього|п[іi]дсумок|итог[ио]?|всего)\b.*|summe|gesamtergebnis|\*{1,4}",
    re.I | re.S,
)
_WORD_OR_STAR = r"[^\W\d]{3}|\*"  # every total has one, and most codes have neither
_STATISTIC = re.compile(
    r"(?:average|mean|median|maximum|minimum"
    r"|(?:у |в )?середн(?:є|ьому)|(?:в )?средне[ем]|мед[іиi]ана|максимум|м[іиi]н[іиi]мум)"
    r"(?: значенн?[яи]е?)?:?",
    re.I,
)
_SUBTOTAL = re.compile(r"(.+) (?:total|итог|п[іi]дсумок|result)", re.I)
_SIGNATURE = re.compile(
    r".*(?:___|п[іi]дпис|подпись|signature).*|(?:ком[іi]рник|кладовщик|в[іi]дпов[іi]дальн|ответственн|начальник|"
    r"зав[. іiе]"
    r"|(?:головний |главный |гл\. ?|гол\. ?)?(?:бухгалтер|[іiи]нженер)|виконав|исполнител|склав|склала|составил"
    r"|перев[іi]рив|проверил|майстер|мастер|директор|матер[іiи]ально|м\.п\.|signed|storekeeper|\w+ by\b|printed).*",
    re.I | re.S,
)
_LONGEST_FOOTER = 40


class RowSorter:
    """Each step takes rows out of `data`, and notes them under its reason."""

    def __init__(self, body: Body, decimal: str | None) -> None:
        self._body, self._kind = body, body.kind
        self._filled_cells = np.zeros(len(body.grid), np.int32)
        for column in body.grid.columns:
            self._filled_cells += column.filled
        self.data: Bools = self._filled_cells > 0
        self.left_out: dict[str, Bools] = {}
        self.warnings: list[tuple[int, str]] = []  # each with its row
        self._sums = Sums(body.columns_that_add_up, decimal)
        self._key = body.columns[body.kind.key.name]

    def leave_out(self, rows: Bools, reason: str) -> Bools:
        rows = rows & self.data
        self.data = self.data & ~rows
        self.left_out[reason] = self.left_out.get(reason, False) | rows
        return rows

    def sort_frames(self) -> None:
        """What is told by its look alone: titles, frames, the header again, and totals with a label."""
        header, position = self._body.header_rows, np.arange(len(self.data))
        self.data[header.start : header.stop] = False
        self.leave_out(self._frames(), because("frame"))
        self.leave_out(position < header.start, because("title"))
        self._sort_page_headers()
        self.leave_out(self._labelled_totals(), because("total"))
        self.leave_out(self._statistics(), because("statistic"))

    def sort_the_rest(self, kept: Bools) -> None:
        """`kept` are the rows that the filters keep, since a total may be of those alone."""
        body = self._body
        stated = labelled = self.left_out["total"]
        self.leave_out(self._signatures(), because("signature"))
        if body.levels.any() and not body.is_tiered:
            eligible = ~self._any_filled(name for name in body.numbers if self._is_own_figure(name))
            for rows in (self.data, self.data & kept):
                self.leave_out(
                    group_rows(body.levels, rows & self.data, self._incomplete, eligible, self._sums), because("group")
                )
        self.leave_out(self._headings(), because("heading"))
        if self._sums.names and self._kind.key.holds == "code":
            labelled = labelled | self.leave_out(self._subtotals_with_their_key(), because("total"))
        if self._sums.names and (suspects := self.data & self._incomplete & ~self._dated).any():
            self.leave_out(unlabelled_totals(suspects, labelled, self._selections(kept), self._sums), because("total"))
        if self._sums.names and stated.any():
            self._check_totals(stated, kept)
        self.leave_out(~kept, because("filtered"))

    def _any_filled(self, names: Iterable[str]) -> Bools:
        filled = np.zeros(len(self.data), bool)
        for name in names:
            filled |= self._body.columns[name].filled
        return filled

    def _is_own_figure(self, name: str) -> bool:
        """One that a group of rows cannot have. It may show a mean price."""
        return not self._kind.column(name).adds_up and name != "price"

    @cached_property
    def _dated(self) -> Bools:
        return self._any_filled(self._body.dates)

    @cached_property
    def _incomplete(self) -> Bools:
        """Rows that lack the key, or the date or reading that every record has."""
        incomplete = ~self._key.filled
        for group in self._kind.needed[1:]:
            if names := [name for name in group if name in self._body.columns and not self._kind.column(name).adds_up]:
                incomplete = incomplete | ~self._any_filled(names)
        return incomplete

    def _selections(self, kept: Bools) -> list[Bools]:
        """The rows that a total may be the sum of: all, those on either side of a filter, or those in view."""
        selections = [self.data]
        if (self.data & ~kept).any():
            selections += [self.data & kept, self.data & ~kept]
        return [*selections, self.data & ~self._body.hidden] if self._body.hidden.any() else selections

    def _frames(self) -> Bools:
        suspects = self.data & (~self._key.filled | _matching(self._key, _FRAME, clue="[-=_─━═]{2}"))
        for column in self._body.grid.columns if suspects.any() else ():
            suspects[suspects] = ~column.filled[suspects] | _matching(column.only(suspects), _FRAME)
        return suspects

    def _sort_page_headers(self) -> None:
        """The header comes again on each page, and the title above it."""
        grid, header = self._body.grid, self._body.header_rows
        key_row = next((row for row in header if self._key.filled[row]), None)
        if key_row is None or not (again := self.data & (self._key.which == self._key.which[key_row])).any():
            return
        own = {row: [column for column in grid.columns if column.filled[row]] for row in range(header.stop)}
        same = {row: np.all([each.which == each.which[row] for each in own[row]], axis=0) for row in own if own[row]}
        if self._kind.key.holds == "code" and len(own[key_row]) == 1:
            return
        again &= same[key_row]
        for row in same.keys() & set(header):
            self.leave_out(np.roll(again, row - key_row) & same[row], because("header"))
        titles = np.zeros(len(again), bool)
        for above in range(key_row - header.start + 1, key_row + 2):
            titles |= np.roll(again, -above)
        self.leave_out(
            titles
            & ~self._any_figure(self._body.numbers)
            & (self._incomplete | (self._filled_cells == 1))
            & bool(header.start),
            because("title"),
        )

    def _any_figure(self, names: Iterable[str]) -> Bools:
        figures = np.zeros(len(self.data), bool)
        for name in names:
            column = self._body.columns[name]
            figures |= column.each([any(map(str.isdigit, text[:2])) for text in column.written])
        return figures

    def _labelled_totals(self) -> Bools:
        """A part called "Total" beside its own code is kept."""
        body, key = self._body, self._key
        totals = self.data & _matching(key, _TOTAL, clue=_WORD_OR_STAR)
        for name in body.dates:
            totals |= self.data & _matching(body.columns[name], _TOTAL)
        # Under a label in another column the key is blank; where it is a measure, it holds a sum.
        suspects = self.data & self._incomplete
        last = np.flatnonzero(self.data)[-1:]
        if len(last) and looks_like_figure(key[last[0]]) and self._filled_cells[last[0]] < max(body.width, 3):
            suspects[last] = True
        for row in self._rows_with_a_label(suspects & ~totals):
            totals[row] = True
            if key.filled[row] and not self._incomplete[row] and self._kind.key.holds == "code":
                self.warnings.append((row, tr("this row was left out as a total.")))
        return totals | self._subtotals()

    def _rows_with_a_label(self, suspects: Bools) -> list[int]:
        rows, labelled = np.flatnonzero(suspects), np.zeros(np.count_nonzero(suspects), bool)
        may_follow = ~self._key.filled[rows]  # with a key, the label must come first
        first = np.ones(len(rows), bool)
        for column in self._body.grid.columns if len(rows) else ():
            labelled |= (first | may_follow) & _matching(column.only(rows), _TOTAL)
            first &= ~column.filled[rows]
        return rows[labelled].tolist()

    def _subtotals(self) -> Bools:
        """Excel's "Pump Total", under the rows of "Pump". The oil of that brand is a part."""
        totals = np.zeros(len(self.data), bool)
        for column in {id(each): each for each in [self._key, *self._body.grid.columns[:2]]}.values():
            for row in np.flatnonzero(self.data & _matching(column, _SUBTOTAL, clue=" ")).tolist():
                above = np.flatnonzero(column.filled[max(0, row - 1000) : row]) + max(0, row - 1000)
                totals[row] |= bool(len(above)) and column[row].rpartition(" ")[0] == column[above[-1]]
        return totals

    def _subtotals_with_their_key(self) -> Bools:
        """SAP repeats the material in its subtotal, and leaves the store and the name blank."""
        body, rows = self._body, np.flatnonzero(self.data & ~self._incomplete)
        same_key = self._key.which[rows[1:]] == self._key.which[rows[:-1]]
        loses_a_text = np.zeros(len(same_key), bool)
        for name, column in body.columns.items():
            if self._kind.column(name).holds == "text":
                loses_a_text |= column.filled[rows[:-1]] & ~column.filled[rows[1:]]
        is_last = np.append(~same_key[1:], True)[: len(same_key)]
        suspects = np.flatnonzero(same_key & loses_a_text & is_last & ~self._dated[rows[1:]]) + 1
        if not len(suspects) or "store" not in body.columns or body.columns["store"].filled[rows[suspects]].any():
            return np.zeros(len(self.data), bool)
        starts = np.flatnonzero(np.append(True, ~same_key))
        firsts = starts[np.searchsorted(starts, suspects) - 1]
        return closing_sums(rows[firsts], rows[suspects], self.data, self._sums)

    def _statistics(self) -> Bools:
        """A mean or an extreme under the table."""
        statistics = np.zeros(len(self.data), bool)
        for row in np.flatnonzero(self.data)[-_LONGEST_FOOTER:].tolist():
            first = next(text for text in self._body.grid.row(row) if text)
            statistics[row] = bool(_STATISTIC.fullmatch(first)) and not self._dated[row]
        return statistics

    def _signatures(self) -> Bools:
        """The rows after the last record, from the first that is worded as a signature or follows the total."""
        body, signatures = self._body, np.zeros(len(self.data), bool)
        footer = []
        for row in np.flatnonzero(self.data)[: -_LONGEST_FOOTER - 1 : -1].tolist():
            has_number = any(body.columns[name][row][:2].strip("-+")[:1].isdigit() for name in body.numbers)
            if has_number or (self._dated[row] and not self._incomplete[row] and not self._is_signed(row)):
                break
            footer.append(row)
        for row in reversed(footer):
            after_total = self.left_out["total"][row - 1 - np.argmax(self._filled_cells[row - 1 :: -1] > 0)]
            # Where a key alone is no record, a gap is enough.
            after_gap = not self.data[row - 1] and (self._incomplete[row] or self._kind.key.holds == "number")
            if self._is_signed(row) or after_gap or (after_total and self._filled_cells[row] < max(body.width, 2)):
                signatures[row:] = True
                break
        return signatures

    def _is_signed(self, row: int) -> bool:
        cells = [text for text in self._body.grid.row(row) if text]
        return bool(_SIGNATURE.fullmatch(cells[0])) or any("___" in text for text in cells)

    def _headings(self) -> Bools:
        """A lone text among the rows: merged across them, under no header, or the name of a group with no code."""
        body, lone = self._body, self.data & (self._filled_cells == 1)
        if not lone.any() or body.width == 1:
            return np.zeros(len(lone), bool)
        headings = body.merged_across | ~self._any_filled(body.columns) & body.under_no_header
        if self._kind.key.holds == "code":
            headings = headings | ~self._any_filled([self._kind.key.name, *body.numbers, *body.dates])
        return lone & headings

    def _check_totals(self, totals: Bools, kept: Bools) -> None:
        heads = self.left_out.get("group", False) | self.left_out["heading"]
        if found := disagreeing_total(totals, heads, self._selections(kept), self._sums):
            row, column, summed = found
            label = next((text for text in self._body.grid.row(row) if not looks_like_figure(text) and text), "")
            name, stated = self._sums.names[column], self._sums.figures[row, column]
            message = tr(
                'the row "{label}" gives {stated:.12g} for {name}, but the rows that were read add up to '
                "{summed:.12g}. If rows of groups were read as data, leave them out with --except; if rows are "
                "missing, export the table again.",
                label=label,
                stated=stated,
                name=name,
                summed=summed,
            )
            self.warnings.append((row, message))


def _matching(column: Column, pattern: re.Pattern[str], clue: str = "") -> Bools:
    def matches(cell: Cell) -> object:
        return isinstance(cell, str) and pattern.fullmatch(cell)

    return column.where(pattern.fullmatch if column.all_text else matches, clue)  # type: ignore[arg-type]
