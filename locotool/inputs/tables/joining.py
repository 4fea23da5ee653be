"""The pieces from several files or sheets, or just one, as a table."""

from __future__ import annotations

import numpy as np

from locotool.inputs.errors import Place, listing, quoted
from locotool.inputs.notes import Notes
from locotool.inputs.tables.account import Account, Rows, because
from locotool.inputs.tables.aids import Aids
from locotool.inputs.tables.filters import absent_values
from locotool.inputs.tables.grid import Column, Ints, check_size
from locotool.inputs.tables.kinds import TableKind, folded
from locotool.inputs.tables.matching import Match
from locotool.inputs.tables.piece import Piece
from locotool.inputs.tables.repeats import find_repeats
from locotool.inputs.tables.table import Setting, Table
from locotool.language import tr


def joined_table(pieces: list[Piece], kind: TableKind, key: str, setting: Setting) -> Table:
    notes, aids, top = setting.notes, setting.aids, pieces[0].top
    origin = np.repeat(np.arange(len(pieces)), [len(piece.lines) for piece in pieces])
    check_size(len(origin), 1)
    _check_filters(pieces, aids, setting)
    if not len(origin):
        _refuse_empty(pieces, kind, aids, notes)
    _warn_of_defaults(pieces, kind, notes)
    matches = _shared_matches([piece for piece in pieces if len(piece.lines)], kind, notes)
    account = _account(pieces, key)

    def locate(row: int, name: str) -> Place:
        piece = pieces[origin[row]]
        text = piece.matches[name].text if name in piece.matches else name
        label = text if folded(text).startswith(folded(name)) else f"{name} ({text})"
        return Place(piece.top.source, int(account.lines[row]), " ".join(label.split()))

    rows = Rows(notes, account, locate, np.arange(len(origin)), aids.flag("skip_faulty"))
    columns = {name: _stacked([piece.columns.get(name) for piece in pieces], pieces) for name in matches}
    by_text = [{header.text: column for header, column in piece.ignored} for piece in pieces]
    texts = dict.fromkeys(text for ignored in by_text for text in ignored)
    ignored = {text: _stacked([each.get(text) for each in by_text], pieces) for text in texts}
    delimiters = {piece.delimiter for piece in pieces}
    delimiter = delimiters.pop() if len(delimiters) == 1 else ""
    table = Table(kind, setting, rows, columns, matches, ignored, delimiter, top)
    complaint = tr(
        "has more cells than the header has names; put a cell that holds the delimiter in quotes, or give the last "
        "column a header"
    )
    rows.reject(np.concatenate([piece.too_long for piece in pieces]), "", lambda _: complaint)
    return _without_repeats(table, pieces, origin, rows.sound())


def _stacked(columns: list[Column | None], pieces: list[Piece]) -> Column:
    pairs = [(column, len(piece.lines)) for column, piece in zip(columns, pieces, strict=True)]
    return Column.stacked([Column.blank(size) if column is None else column for column, size in pairs if size])


def _account(pieces: list[Piece], key: str) -> Account:
    account = Account(key, np.concatenate([piece.lines for piece in pieces]))
    for piece in pieces:
        known = set(account.columns)
        account.columns += [pair for pair in piece.headers_read() if pair not in known]
        for reason, lines in piece.left_out.items():
            account.count(reason, lines)
    return account


def _check_filters(pieces: list[Piece], aids: Aids, setting: Setting) -> None:
    for rule in aids.filters:
        header = rule.header
        lacking = [piece for piece in pieces if rule.place not in piece.filtered]
        if len(lacking) == len(pieces):
            seen = listing([quoted(text) for text, _ in pieces[0].headers_read()], 30)
            setting.unused.reword(
                rule.place, tr('no table here has a column "{header}"; found {seen}', header=header, seen=seen)
            )
            continue
        if lacking:
            setting.notes.stop(
                lacking[0].top,
                tr('has no column "{header}" to filter by, as the rest of this table has', header=header),
            )
        setting.unused.answer(rule.place)
        warning = absent_values(rule, (text for piece in pieces for text in piece.filtered[rule.place]))
        if warning and not any(len(piece.lines) for piece in pieces):
            setting.notes.stop(rule.place, tr("leaves no rows. {warning}", warning=warning))
        if warning and rule.keeps:
            setting.notes.warn(warning)


def _refuse_empty(pieces: list[Piece], kind: TableKind, aids: Aids, notes: Notes) -> None:
    if any(len(piece.left_out["filtered"]) for piece in pieces):
        notes.stop(aids.filters[0].place, tr("the filters leave no rows; check where and except"))
    title = tr(kind.title)
    notes.stop(pieces[0].top, tr("there are no rows under the header of this {title}", title=title))


def _warn_of_defaults(pieces: list[Piece], kind: TableKind, notes: Notes) -> None:
    """Once for all the sheets and files."""
    for name in kind.defaulted:
        lacking = [piece for piece in pieces if name not in piece.matches]
        if unread := [quoted(header.text) for piece in lacking for header, _ in piece.ignored if header.parts]:
            notes.warn(
                tr(
                    "{source} has no {name} column, so every row counts as a failure. Ignored: {ignored}. If one is "
                    'the {name}, add --column "{name}=HEADER".',
                    source=listing([piece.top.source for piece in lacking], 1),
                    name=name,
                    ignored=listing(list(dict.fromkeys(unread)), 50),
                )
            )


def _shared_matches(pieces: list[Piece], kind: TableKind, notes: Notes) -> dict[str, Match]:
    matches: dict[str, Match] = {}
    for piece in pieces:
        for name, match in piece.matches.items():
            first = matches.setdefault(name, match)
            has_unit = kind.column(name).holds == "number" and not kind.column(name).counts
            if has_unit and folded(first.suffix) != folded(match.suffix):
                here, there = match.text, first.text
                notes.stop(
                    piece.top,
                    tr(
                        '"{here}" has another unit than "{there}" in the rest of this table; head them alike',
                        here=here,
                        there=there,
                    ),
                )
    for piece in pieces:
        lacking = [name for name, match in matches.items() if name not in piece.matches and match.month is None]
        if lacking := [name for name in lacking if kind.column(name).holds != "text"]:
            source, names = piece.top.source, listing(lacking)
            notes.warn(
                tr(
                    "{source} lacks columns that the rest of its table has, and they count as blank: {names}.",
                    source=source,
                    names=names,
                )
            )
    return matches


def _without_repeats(table: Table, pieces: list[Piece], origin: Ints, sound: np.ndarray) -> Table:
    setting, kind = table.setting, table.kind
    prints = np.concatenate([piece.prints for piece in pieces])
    repeats = find_repeats(prints, origin, may_be_chance=kind.key.holds != "code")
    if repeats and setting.aids.flag("skip_repeats"):
        table.rows.leave_out(repeats.rows, because("repeated"))
        sound = sound & ~repeats.rows
    elif repeats and not kind.drops_repeats:
        again, first, count = table.rows.where(repeats.first), table.rows.where(repeats.original), repeats.rows.sum()
        setting.notes.warn(
            tr(
                "The rows from {again} repeat those from {first}, as when two exports overlap; in all, {count} count "
                "twice. To count them once, add --skip-repeats.",
                again=again,
                first=first,
                count=count,
            )
        )
    return table.only(sound)
