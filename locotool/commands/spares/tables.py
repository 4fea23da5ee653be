"""The parts table and its history, in whichever way the two are given."""

from __future__ import annotations

from dataclasses import replace

from locotool.commands.spares.description import DEMAND_COLUMNS, LEDGER, PARTS, Spares
from locotool.commands.spares.issues import Issues, from_ledger, from_month_columns
from locotool.inputs.errors import listing, quoted
from locotool.inputs.reader import Reader
from locotool.inputs.tables.headers import match_headers
from locotool.inputs.tables.table import Table


def read_tables(reader: Reader, spares: Spares) -> tuple[Table, Issues | None]:
    notes = reader.notes
    table, history = reader.tables.read(spares.parts, PARTS) if spares.parts else None, spares.history
    if table and table.months:
        if history:
            notes.stop(spares.at("history"), "the parts table has month columns too; keep one of the two histories")
        return table, from_month_columns(notes, spares, table)
    if table and (top := table.top) and not history and not any(name in table for name in DEMAND_COLUMNS):
        if _is_ledger(table):
            notes.warn(f"{top.source} was read as a ledger, with nothing owned; add a parts table for that.")
            table, history = None, spares.parts
        else:
            found = listing([*(quoted(each.text) for each in table.headers.values()), *map(quoted, table.ignored)], 30)
            way_out = 'Name one, as in --column "demand=HEADER", or give a ledger with --history'
            notes.refuse(top, f"no column gives the demand ({', '.join(DEMAND_COLUMNS)}); found {found}. {way_out}")
    if history:
        ledger = reader.tables.read(history, LEDGER)
        table = table or _parts_of(ledger)
        return table, from_ledger(notes, spares, ledger, table.texts("part"))
    if table is None:
        notes.stop(spares.at("parts"), "is missing; list the parts, or name their table")
    for key in spares.given("history_from", "history_to") + ["backtest"] * bool(spares.backtest):
        notes.refuse(spares.at(key), "needs a history: month columns in the parts table, or history: FILE")
    return table, None


def _is_ledger(table: Table) -> bool:
    """Parts come again, each time with a date and a quantity. A stock-take has those columns too, but no repeats."""
    repeats = len(set(table.cells["part"])) < len(table)
    return repeats and not LEDGER.lacking({"part", *match_headers(table.ignored, LEDGER, {}).known})


def _parts_of(ledger: Table) -> Table:
    codes = ledger.cells["part"]
    listed = list(dict.fromkeys(codes))
    return replace(ledger, cells={"part": listed}, place=lambda row, _: ledger.place(codes.index(listed[row]), "part"))
