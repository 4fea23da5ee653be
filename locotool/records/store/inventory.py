"""The parts and their history, in whichever way the two are given."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from locotool.inputs.descriptions.schema import Source, file_names
from locotool.inputs.descriptions.tree import Text
from locotool.inputs.errors import listing, quoted
from locotool.inputs.tables.columns import header_choices
from locotool.inputs.tables.header import FoundHeader
from locotool.inputs.tables.kinds import MONTHS, Claim
from locotool.inputs.tables.matching import Match
from locotool.inputs.tables.table import Table
from locotool.inputs.tables.table_reader import TableReader
from locotool.inputs.values.dates import date_inside, looks_like_date
from locotool.inputs.values.numbers import is_bare_number
from locotool.inputs.values.units import UNIT_OF_MEASURE
from locotool.language import tr
from locotool.records.store.demand_sources import DEMAND_COLUMNS, with_sound_sources
from locotool.records.store.issues import HistoryKeys, IssuedParts
from locotool.records.store.ledger import LEDGER, read_ledger
from locotool.records.store.month_columns import read_month_table
from locotool.records.store.pairing import Pairing, parts_of, with_history, with_loose_codes
from locotool.records.store.parts import PartsList, read_parts
from locotool.records.store.parts_table import PARTS, TURNOVER
from locotool.records.store.replacements import Replacements

_SAMPLE_ROWS = 50


class Sources(NamedTuple):
    parts: Source | None
    history: Source | None
    keys: HistoryKeys
    pairing: Pairing
    has_period: bool  # `issued_in` is given
    replaced: Mapping[str, Text]


class Inventory(NamedTuple):
    parts: PartsList
    history_kind: str | None  # "ledger" or "months"


def read_inventory(tables: TableReader, sources: Sources) -> Inventory:
    parts_source, history_source = sources.parts, sources.history
    if parts_source and not (history_source or sources.has_period) and _is_ledger(tables, parts_source):
        _warn_of_unread_balance(tables, parts_source)
        parts_source, history_source = None, parts_source
    parts = _read_parts(tables, parts_source, sources) if parts_source else None
    issued, kind = _read_history(tables, history_source, sources) if history_source else (None, None)
    if sources.replaced:
        replacements = Replacements.of(sources.replaced, tables.notes, loose_codes=sources.pairing.loose_codes)
        replacements.warn_of_unknown((parts.codes if parts else []) + (issued.codes.distinct if issued else []))
        parts, issued = parts and replacements.in_list(parts), issued and replacements.in_history(issued)
    if issued:
        parts = parts_of(issued) if parts is None else with_history(parts, issued, sources.pairing)
    assert parts is not None
    return Inventory(with_sound_sources(parts), kind or ("months" if parts.issues else None))


def _read_history(tables: TableReader, source: Source, sources: Sources) -> tuple[IssuedParts, str]:
    table = tables.read(source, LEDGER, "history")
    is_ledger = "date" in table and ("quantity" in table or "issued" in table)
    issued: IssuedParts = (read_ledger if is_ledger else read_month_table)(table, sources.keys)
    return with_loose_codes(issued) if sources.pairing.loose_codes else issued, "ledger" if is_ledger else "months"


def _read_parts(tables: TableReader, source: Source, sources: Sources) -> PartsList:
    table = _with_turnover_settled(_parts_table(tables, source, sources), sources)
    if table.months and sources.history:
        table.notes.stop(sources.keys.place, tr("the parts table has month columns too; keep one of the two histories"))
    if table.top and not (table.months or sources.history or any(name in table for name in DEMAND_COLUMNS)):
        found = listing([quoted(text) for text, _ in table.rows.account.columns], 30)
        table.notes.stop(
            table.top,
            tr(
                "no column gives the demand (failure_rate, mtbf, demand, failures, issued); found {found}. Name one, "
                'as in --column "demand=HEADER" or --column "issued=HEADER", or give a ledger with --history',
                found=found,
            ),
        )
    parts = read_parts(table, sources.keys)
    blank = ~parts.has("lead_time") & ~parts.has("repair_time")
    if table.top and "lead_time" in table and blank.any():
        names = parts.named(blank)
        table.notes.warn(tr("lead_time is blank, and counts as 0, for {names}.", names=names))
    return parts


def _parts_table(tables: TableReader, source: Source, sources: Sources) -> Table:
    """A turnover sheet may give its quantities twice, in two measures. Only the user knows which to order in."""
    glanced = tables.glance(source, PARTS)
    blocks = glanced[0].matches.get("demand", []) if glanced else []
    is_chosen = any(each.claim == Claim.CHOSEN for found in glanced for each in found.matches.get("issued", []))
    if len(blocks) + is_chosen < 2 or not all(map(_is_bare, blocks)):
        return tables.read(source, PARTS, "parts")
    table = tables.read(source, TURNOVER, "parts")
    if table.top and "issued" not in table and (sources.has_period or not (sources.history or table.months)):
        first, second = header_choices(*blocks[:2])
        table.notes.stop(
            table.top,
            tr(
                '"{first}" and "{second}" could each be {name}; choose with --column "{name}={first}"',
                first=first,
                second=second,
                name="issued",
            ),
        )
    return table


def _is_bare(header: Match) -> bool:
    """Whether it is "Витрата" with no unit of time."""
    return header.claim <= Claim.ALIAS and (not header.suffix or bool(UNIT_OF_MEASURE.fullmatch(header.suffix)))


def _with_turnover_settled(table: Table, sources: Sources) -> Table:
    """ "Витрата" with no unit of time is a total. A total says nothing until the time that it covers is given."""
    units = table.setting.units
    bare_is_rate = units.declared is not None or not any(each.unit for each in units.quantities)
    if _has_bare_consumption(table) and "issued" not in table and (sources.has_period or not bare_is_rate):
        table = table.read_as("demand", "issued")
    if "received" in table:
        table = table.read_as("received", None)
    if "issued" not in table or sources.has_period:
        return table
    has_other = table.months or sources.history or any(name in table for name in DEMAND_COLUMNS if name != "issued")
    if not has_other or table.headers["issued"].claim == Claim.CHOSEN or not table.top:
        table.notes.stop(
            table.rows.place(0, "issued")._replace(line=table.top.line) if table.top else table.rows.place(0, "issued"),
            tr(
                'is a total, so say what time it covers: add --issued-in "1 quarter" or "issued_in: 1 year", with your '
                "own figure"
            ),
        )
    return table.read_as("issued", None)


def _has_bare_consumption(table: Table) -> bool:
    header = table.headers.get("demand")
    if header is None or not _is_bare(header):
        return False
    column = table.columns["demand"]
    return all(map(is_bare_number, column.only(column.filled).written[:_SAMPLE_ROWS]))


def _is_ledger(tables: TableReader, source: Source) -> bool:
    """Parts come again, each time with a date. A stock-take has those columns too, but no repeats."""
    as_parts = tables.glance(source, PARTS)
    for found in as_parts:
        own = [name for name in DEMAND_COLUMNS if name in found.matches and name not in ("demand", "issued")]
        if (
            own
            or MONTHS in found.names
            or ("demand" in found.matches and found.matches["demand"][0].claim > Claim.ALIAS)
        ):
            return False
    as_ledger = [found for found in tables.glance(source, LEDGER) if "part" in found.matches]
    if not as_ledger or (as_parts and as_parts[0].page not in [found.page for found in as_ledger]):
        return False
    if "movement" in as_ledger[0].matches:
        return True
    # Monthly files may each list a part once.
    return _has_dates(as_ledger[0]) and (len(as_ledger) > 1 or _has_repeats(as_ledger[0]))


def _warn_of_unread_balance(tables: TableReader, source: Source) -> None:
    """In a nested report, the parts' own rows are a stock list, and the documents under them a ledger."""
    for found in tables.glance(source, PARTS)[:1]:
        if "on_hand" in found.matches and any(each.tier is not None for each in found.headers):
            tables.notes.warn(
                tr(
                    'The report was read as a ledger, so "{header}" was not used. To count it as the stock in hand, '
                    'name the file a second time: add --history "{file}".',
                    header=" ".join(found.matches["on_hand"][0].text.split()),
                    file=file_names(source)[0],
                )
            )


def _has_dates(found: FoundHeader) -> bool:
    if "date" in found.matches:
        return True
    top, rows = found.page.top, range(found.rows.stop, min(len(found.page.top), found.rows.stop + _SAMPLE_ROWS))
    return any(sum(looks_like_date(date_inside(column[row])) for row in rows) > len(rows) / 2 for column in top.columns)


def _has_repeats(found: FoundHeader) -> bool:
    header = found.matches["part"][0].headers[0]
    if any(each.tier is not None for each in found.headers):
        return True
    columns = [found.page.grid.columns[each.headers[0].position] for each in found.matches["part"]]
    if any(
        merge.left == header.position and found.rows.stop <= merge.top < merge.bottom
        for merge in found.page.grid.merges
    ):
        return True
    codes = [column.which[found.rows.stop :][column.filled[found.rows.stop :]] for column in columns]
    return all(len(np.unique(each)) < len(each) for each in codes if len(each))
