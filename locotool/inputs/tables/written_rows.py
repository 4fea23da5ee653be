"""A table whose rows are written in the description itself."""

from __future__ import annotations

import numpy as np

from locotool.inputs.descriptions.schema import checked_keys
from locotool.inputs.descriptions.tree import Items, Keys, Text, place_of, plain_key
from locotool.inputs.errors import Place
from locotool.inputs.tables.account import Account, Rows
from locotool.inputs.tables.filters import absent_values, kept_rows
from locotool.inputs.tables.grid import Column
from locotool.inputs.tables.kinds import MONTHS, Claim, TableKind
from locotool.inputs.tables.matching import Match
from locotool.inputs.tables.table import Setting, Table
from locotool.inputs.values.dates import month_name, parse_month
from locotool.language import tr


def written_table(items: Items, kind: TableKind, setting: Setting) -> Table:
    notes, known, rows = setting.notes, frozenset([*kind.named, "name", "note"]), []
    for item in items:
        if not isinstance(item, Keys):
            key = kind.key.name
            notes.stop(place_of(item, items.place), tr("each row must be keys, as in {{{key}: ...}}", key=key))
        months = [plain_key(key) for key in item if key not in known and parse_month(key)] if kind.by_month else []
        rows.append(checked_keys(item, known.union(months) if months else known, notes))
    keys = dict.fromkeys(key for row in rows for key in row if key != "note")
    month_of = {key: parse_month(key.replace("_", "-")) for key in keys if key not in known}
    keys |= dict.fromkeys(kind.lacking({*keys, MONTHS} if month_of else keys))
    names = {key: month_name(month) if (month := month_of.get(key)) else key for key in keys}
    if len(set(names.values())) < len(names):
        notes.stop(items.place, tr("a month is written in two ways; keep one"))
    written_as = {name: key for key, name in names.items()}

    def locate(row: int, name: str) -> Place:
        key = written_as.get(name, name)
        return place_of(rows[row].get(key), rows[row].place.inside(key) if key else rows[row].place)

    for row in rows:
        for key, value in row.items():
            if not isinstance(value, Text) and key != "note":
                notes.refuse(place_of(value, row.place), tr("must be one value, not a list or keys"))
    columns = {
        name: Column.of([str(cell) if isinstance(cell := row.get(key), Text) else "" for row in rows])
        for key, name in names.items()
    }
    matches = {name: Match(name, Claim.OWN_NAME, month=month_of.get(key)) for key, name in names.items()}
    positions = np.arange(len(rows))
    located = Rows(notes, Account("", positions), locate, positions, setting.aids.flag("skip_faulty"))
    return _filtered(Table(kind, setting, located, columns, matches, blanks=frozenset([""])))


def _filtered(table: Table) -> Table:
    setting, kept = table.setting, np.ones(len(table), bool)
    for rule in setting.aids.filters:
        if (column := table.columns.get(plain_key(rule.header))) is not None:
            setting.unused.answer(rule.place)
            kept &= kept_rows(rule, column)
            if not kept.any():
                setting.notes.stop(rule.place, tr("the filters leave no rows; check where and except"))
            if rule.keeps and (warning := absent_values(rule, column.shown)):
                setting.notes.warn(warning)
    return table.only(kept)
