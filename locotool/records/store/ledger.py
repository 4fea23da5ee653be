"""A store's ledger, as each part's issues by month."""

from __future__ import annotations

from functools import partial
from typing import NamedTuple

import numpy as np

from locotool.core.arrays import Bools, Floats
from locotool.inputs.tables.account import because
from locotool.inputs.tables.codes import Codes
from locotool.inputs.tables.kinds import MONTHS, Claim, ColumnKind, TableKind
from locotool.inputs.tables.matching import match
from locotool.inputs.tables.table import Table
from locotool.inputs.values.numbers import ANY_NUMBER
from locotool.language import tr, tr_later
from locotool.records.store.issues import (
    MOST_PART_MONTHS,
    HistoryKeys,
    IssuedParts,
    Issues,
    first_filled,
    net_of_returns,
)
from locotool.records.store.ledger_span import MonthSpan, covered_span, months_of, warn_of_empty_months
from locotool.records.store.measures import warn_of_mixed_measures
from locotool.records.store.movements import (
    RETURN,
    movements,
    signed_by_commoner,
    signed_by_itself,
    without_other_movements,
)
from locotool.records.store.part_columns import MEASURE, NAME, PART, RECEIVED, STORE, TURNOVER_OUT

LEDGER = TableKind(
    tr_later("ledger"),
    (
        PART,
        ColumnKind(
            "date",
            "date",
            aliases="timestamp | Дата | Дата",
            exported="posting date, pstng date, postg date, budat | Період, Дата проводки, Дата проведення "
            "| Период, Дата проводки, Д/проводки, Дата проведения",
            last_resort="document date, doc. date, issue date, entry date, month, period "
            "| Дата документа, Дата видачі, Дата операції, Місяць, Документ руху, Реєстратор, Документ "
            "| Дата документа, Дата выдачи, Дата операции, Месяц, Документ движения, Регистратор, Документ",
            pattern=r"документ(?:руху|движения)\((?:реєстратор|регистратор)\)",
        ),
        ColumnKind(
            "quantity",
            aliases="qty, count | Кількість | Количество",
            exported="menge | К-сть, К-ть | Кол-во, Кол.",
            pattern=r"(?:кiлькiсть|количество|колво)\(?[ву](?:баз|од|ед).*",
            last_resort="quantity in une, qty in une, qty in unit of entry, qty in un. of entry",
            counts=True,
            adds_up=True,
        ),
        ColumnKind(
            "issued",
            exported="issues, issue, out, qty out, quantity out, consumption "
            "| Витрата, Витрати, Видаток, Видано, Списано | Расход, Выдано, Списано",
            pattern=TURNOVER_OUT,
            counts=True,
            adds_up=True,
        ),
        RECEIVED,
        ColumnKind(
            "movement",
            "word",
            exported="movement type, mvt, mvmt type, mvt type, bwart | Вид руху, Тип руху | Вид движения, Тип "
            "движения, ВДв",
        ),
        NAME,
        MEASURE,
        STORE,
    ),
    needed=(("part",), ("date", MONTHS), ("quantity", "issued", MONTHS)),
    by_month=("quantity", "issued"),
)


class _Entries(NamedTuple):
    table: Table
    codes: Codes
    days: Floats
    amounts: Floats
    returns: Bools
    names: Codes
    measures: Codes


def read_ledger(table: Table, keys: HistoryKeys) -> IssuedParts:
    every_row, notes = table.rows, table.notes
    every_day = table.for_a_trial().dates("date")
    table, amount = _amount_column(without_other_movements(table))
    has_out_column = amount == "issued" or _is_out_column(table)
    if has_out_column:
        table = _without_blank_issues(table, amount)
    entries = table.checked(partial(_entries, amount=amount))
    notes.raise_faults()
    table, rows = entries.table, entries.table.rows
    if has_out_column or "movement" in table:
        amounts = signed_by_commoner(entries.amounts, entries.returns, keys)
        receipts = (amounts == 0) & table.filled("received")
    else:
        first_negative = rows.place(int(np.argmax(entries.amounts < 0)), amount)
        amounts, receipts = signed_by_itself(entries.amounts, keys, notes, first_negative)
    rows.leave_out(receipts, because("receipt"))
    span = covered_span(every_row, every_day, keys)
    return _by_month(entries, amounts, ~receipts, span, keys)


def _amount_column(table: Table) -> tuple[Table, str]:
    """`quantity`, unless there is only an out column, or that has an in column beside it."""
    if "quantity" not in table or "issued" not in table:
        return table, "issued" if "issued" in table else "quantity"
    quantity, issued = table.headers["quantity"], table.headers["issued"]
    paired = "received" in table and "movement" not in table and quantity.claim != Claim.CHOSEN
    if issued.claim != Claim.CHOSEN and not paired:
        return table.read_as("issued", None), "quantity"
    if issued.claim != Claim.CHOSEN:
        source, read, other = table.source, issued.text, quantity.text
        table.notes.warn(
            tr(
                '{source}: the issues were read from "{read}", and not from "{other}". To read that instead, add '
                '--column "quantity={other}".',
                source=source,
                read=read,
                other=other,
            )
        )
    return table.read_as("quantity", None), "issued"


def _is_out_column(table: Table) -> bool:
    """Whether the column that the user chose for `quantity` is one."""
    chosen = table.headers["quantity"]
    if chosen.claim != Claim.CHOSEN:
        return False
    by_its_header = match(chosen.headers[0], LEDGER)
    return bool(by_its_header and by_its_header.name == "issued") or (
        "received" in table and not table.filled("quantity").all()
    )


def _without_blank_issues(table: Table, amount: str) -> Table:
    blank = ~table.filled(amount)
    if "movement" in table:  # a return may stand in the in column
        blank &= ~table.filled("received") | (movements(table) != RETURN)
    table.rows.leave_out(blank & table.filled("received"), because("receipt"))
    table.rows.leave_out(blank, because("no issue"))
    if blank.all():
        table.notes.stop(table.rows.place(0, amount), tr("is blank in every row, so nothing was issued"))
    return table.only(~blank)


def _entries(table: Table, amount: str) -> _Entries:
    returns = movements(table) == RETURN if "movement" in table else np.zeros(len(table), bool)
    codes = table.codes("part")
    table.require("date")
    days, amounts = table.dates("date").first, table.numbers(amount, ANY_NUMBER)
    taken_back = returns & ~table.filled(amount) & table.filled("received")
    if taken_back.any():
        amounts = np.where(taken_back, table.numbers("received", ANY_NUMBER), amounts)
    table.rows.reject(
        ~table.filled(amount) & ~taken_back, amount, lambda _: tr("is blank; fill it in or delete the row")
    )
    # These two only describe the part, so nothing in them is worth a refusal.
    lenient = table.for_a_trial()
    return _Entries(table, codes, days, amounts, returns, lenient.texts("name"), lenient.texts("measure"))


def _by_month(entries: _Entries, amounts: Floats, counted: Bools, span: MonthSpan, keys: HistoryKeys) -> IssuedParts:
    rows, codes = entries.table.rows.only(counted), entries.codes.only(counted)
    months, amounts, length = months_of(entries.days[counted]), amounts[counted], span.last - span.first + 1
    if len(codes.distinct) * length > MOST_PART_MONTHS:
        rows.notes.stop(
            keys.place, tr("is past the limit of {limit:,} part-months; give history_from", limit=MOST_PART_MONTHS)
        )
    inside = (months >= span.first) & (months <= span.last)
    rows.leave_out(~inside, because("outside the span"))
    if inside.any():
        warn_of_empty_months(rows.only(inside), months[inside], span)
    # One more column holds the unfinished month, whose returns may undo earlier issues.
    used = inside | (months == span.last + 1)
    cells = codes.which[used] * (length + 1) + months[used] - span.first
    sums = np.bincount(cells, amounts[used], len(codes.distinct) * (length + 1)).astype(float).reshape(-1, length + 1)
    measures = entries.measures.only(counted)
    warn_of_mixed_measures(rows, codes, measures)
    names = first_filled(entries.names.only(counted), codes)
    issues, taken = Issues(net_of_returns(sums)[:, :-1], span.first), np.maximum(amounts, 0) * inside
    return IssuedParts(issues, codes, names, first_filled(measures, codes), rows, taken)
