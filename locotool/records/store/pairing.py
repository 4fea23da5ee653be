"""A history laid beside the parts list, code by code."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from locotool.core.arrays import Bools, Ints
from locotool.inputs.errors import Place, listing, quoted
from locotool.inputs.tables.account import because
from locotool.inputs.tables.codes import likeness
from locotool.inputs.tables.table import Quantities
from locotool.language import tr
from locotool.records.store.demand_sources import bulk_parts
from locotool.records.store.issues import MOST_PART_MONTHS, IssuedParts, Issues, medians_by_part
from locotool.records.store.measures import plain_measure
from locotool.records.store.parts import PartsList, bare_list

_UNLISTED = -1


class Pairing(NamedTuple):
    loose_codes: bool = False  # 00417 is 417, and case does not matter
    add_unlisted: bool = False  # a part that only the history has is listed too, with nothing owned


def parts_of(issued: IssuedParts) -> PartsList:
    """For a history given alone."""
    codes = issued.codes
    spellings: dict[str, str] = {}
    for code in codes.distinct:
        if (other := spellings.setdefault(likeness(code), code)) != code:
            one, two, where = (
                quoted(other),
                quoted(code),
                issued.rows.where(codes.first_rows()[codes.distinct.index(code)]),
            )
            issued.rows.notes.warn(
                tr(
                    "{where}: {one} and {two} count as two parts. If a spreadsheet has changed one of them, add "
                    "--loose-codes.",
                    where=where,
                    one=one,
                    two=two,
                )
            )
            break
    parts = bare_list(codes.distinct, issued.names, issued.measures, issued.rows.only(codes.first_rows()))
    return _with_issues(parts, issued.issues, issued, np.arange(len(parts)))


def with_loose_codes(issued: IssuedParts) -> IssuedParts:
    """With the codes that differ only in case, alphabet or leading zeros as one."""
    codes = issued.codes.united(likeness)
    target = codes.which[issued.codes.first_rows()]
    amounts = np.zeros((len(codes.distinct), issued.issues.amounts.shape[1]))
    np.add.at(amounts, target, issued.issues.amounts)
    first = np.unique(target, return_index=True)[1].tolist()
    names, measures = ([texts[each] for each in first] for texts in (issued.names, issued.measures))
    return replace(issued, issues=replace(issued.issues, amounts=amounts), codes=codes, names=names, measures=measures)


def with_history(parts: PartsList, issued: IssuedParts, pairing: Pairing) -> PartsList:
    """A listed part that the history never names was never issued."""
    notes, months = issued.rows.notes, issued.issues.amounts.shape[1]
    if len(parts) * months > MOST_PART_MONTHS:
        notes.stop(
            Place(issued.rows.place(0).source),
            tr("is past the limit of {limit:,} part-months; give history_from", limit=MOST_PART_MONTHS),
        )
    position = _positions(parts, issued, pairing)
    unlisted = position == _UNLISTED
    _warn_of_other_measures(parts, issued, position)
    if pairing.add_unlisted and unlisted.any():
        position[unlisted] = len(parts) + np.arange(np.count_nonzero(unlisted))
        parts = _followed_by(parts, parts_of(issued).only(unlisted))
    elif unlisted.any():
        issued.rows.leave_out(unlisted[issued.codes.which], because("unlisted part"))
        codes = listing([issued.codes.distinct[each] for each in np.flatnonzero(unlisted).tolist()])
        notes.warn(
            tr(
                "The ledger's rows for parts that are not in the list were left out: {codes}. A stock list often omits "
                "what has run out; to order those too, add --add-unlisted.",
                codes=codes,
            )
        )
    listed, amounts = position != _UNLISTED, np.zeros((len(parts), months))
    names, measures = list(parts.names), list(parts.measures)
    np.add.at(amounts, position[listed], issued.issues.amounts[listed])
    for code in np.flatnonzero(listed).tolist():
        names[position[code]] = names[position[code]] or issued.names[code]
        measures[position[code]] = measures[position[code]] or issued.measures[code]
    parts = replace(parts, names=names, measures=measures)
    return _with_issues(parts, Issues(amounts, issued.issues.first), issued, position)


def _with_issues(parts: PartsList, issues: Issues, issued: IssuedParts, position: Ints) -> PartsList:
    """Only now is it known which parts are bulk, and which rows of a ledger are theirs."""
    parts = replace(parts, issues=issues)
    if issued.taken is None:
        return parts
    part = position[issued.codes.which]
    counted = (issued.taken > 0) & (part != _UNLISTED) & bulk_parts(parts)[part]
    medians = medians_by_part(issued.taken[counted], part[counted], len(parts))
    return replace(parts, issues=replace(issues, median_row=medians))


def _positions(parts: PartsList, issued: IssuedParts, pairing: Pairing) -> Ints:
    """For each code of the history, its part in the list."""
    codes, listed = issued.codes, {code: index for index, code in enumerate(parts.codes)}
    position = np.array([listed.get(code, _UNLISTED) for code in codes.distinct], np.int64)
    if (position != _UNLISTED).all():
        return position
    alike = {likeness(code): index for code, index in listed.items()}
    loose = np.array([alike.get(likeness(code), _UNLISTED) for code in codes.distinct], np.int64)
    close = (position == _UNLISTED) & (loose != _UNLISTED)

    def complaint(row: int) -> str:
        code, other = quoted(codes.of(row)), quoted(parts.codes[loose[codes.which[row]]])
        return tr("{code} is {other} in the parts list; spell them alike, or add --loose-codes", code=code, other=other)

    if not pairing.loose_codes:
        issued.rows.refuse(np.isin(np.arange(len(issued.rows)), codes.first_rows()[close]), "part", complaint)
    return np.where(close, loose, position)


def _warn_of_other_measures(parts: PartsList, issued: IssuedParts, position: Ints) -> None:
    pairs = (
        (parts.codes[at], parts.measures[at], issued.measures[code])
        for code, at in enumerate(position.tolist())
        if at >= 0
    )
    differing = [
        f"{part} ({listed}, {used})"
        for part, listed, used in pairs
        if listed and used and listed != used and plain_measure(listed) != plain_measure(used)
    ]
    if differing:
        found = listing(differing)
        issued.rows.notes.warn(
            tr(
                "The list and the history have different units of measure, which were not converted, for {found}.",
                found=found,
            )
        )


def _followed_by(parts: PartsList, more: PartsList) -> PartsList:
    """`more` has no figures of its own."""
    extra: Bools = np.zeros(len(more), bool)

    def locate(row: int, name: str) -> Place:
        return parts.rows.place(row, name) if row < len(parts) else more.rows.place(row - len(parts), name)

    return PartsList(
        parts.codes + more.codes,
        parts.names + more.names,
        parts.measures + more.measures,
        {name: np.append(values, more.numbers[name]) for name, values in parts.numbers.items()},
        {
            name: Quantities(
                np.append(each.values, more.quantities[name].values), each.kinds, np.append(each.kind_of_row, extra)
            )
            for name, each in parts.quantities.items()
        },
        parts.columns,
        replace(parts.rows, locate=locate, positions=np.arange(len(parts) + len(more)), skips_faulty=False),
        life_files=parts.life_files,
    )
