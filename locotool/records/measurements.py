"""Measurements of wear: one column of values, with or without a parameter, or a column for each parameter."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial, reduce

import numpy as np

from locotool.core.arrays import Bools, Floats
from locotool.inputs.descriptions.schema import Source
from locotool.inputs.descriptions.tree import Text, plain_key
from locotool.inputs.errors import Place, listing, quoted, suggestion
from locotool.inputs.tables.account import Rows
from locotool.inputs.tables.codes import Codes, likeness
from locotool.inputs.tables.kinds import ColumnKind, TableKind, folded
from locotool.inputs.tables.table import Quantities, Table
from locotool.inputs.tables.table_reader import TableReader
from locotool.inputs.tables.words import Vocabulary
from locotool.inputs.values import numbers
from locotool.inputs.values.scale import Scale
from locotool.inputs.values.units import DAY, WEAR_SPAN, Quantity
from locotool.language import tr, tr_later

MEASUREMENTS = TableKind(
    tr_later("table of measurements"),
    (
        ColumnKind(
            "item",
            "code",
            aliases="unit, wheelset, wheelset no, wheelset number "
            "| Колісна пара, Номер колісної пари, № колісної пари, КП, № КП, Номер КП "
            "| Колесная пара, Номер колесной пары, № колесной пары",
            pattern=r"(?:№|номер)?кол(?:есн|iсн)?пар[аиы]",
            last_resort="wheel, brush, axle, part | Колесо, Щітка, Колодка, Вісь, № осі, Деталь | Щетка, Ось, № оси",
        ),
        ColumnKind(
            "locomotive",
            "code",
            aliases="vehicle, loco | Локомотив, Тепловоз, Електровоз | Электровоз",
            exported="vehicle number, locomotive number, loco no | Номер локомотива, № локомотива",
        ),
        ColumnKind("section", "text", aliases="| Секція | Секция", minor=True),
        ColumnKind("side", "text", aliases="| Сторона, Бік", minor=True),
        ColumnKind("at", aliases="mileage, odometer, running | Пробіг, Напрацювання, Наробіток | Пробег, Наработка"),
        ColumnKind(
            "date",
            "date",
            aliases="timestamp, measurement date | Дата, Дата заміру, Дата вимірювання | Дата замера, Дата измерения",
        ),
        ColumnKind(
            "value",
            aliases="measurement, reading | Значення, Замір, Вимір | Значение, Замер",
            advice=tr_later('If several columns hold measurements, give each its limit instead: --limit "HEADER=25"'),
        ),
        ColumnKind("parameter", "text", aliases="| Параметр, Показник | Показатель"),
        ColumnKind("event", "word", aliases="| Подія | Событие"),
    ),
    needed=(("item",), ("at", "date"), ("value",)),
    drops_repeats=True,
)
_RENEWED = 0
_EVENTS = Vocabulary(
    {
        "renewed": "renewal, turned, turning, reprofiled, replaced, replacement, new, обточка, обточування, обточено, "
        "обточена, заміна, замінено, нова, замена, заменено, новая",
        "measured": "measurement, inspection, check, замір, огляд, замер, осмотр",
    }
)
_USUAL_PARAMETERS = {
    "flange": "flange thickness | Гребінь, Товщина гребеня | Гребень, Толщина гребня",
    "tread": "tread wear | Прокат",
    "rim": "rim thickness | Товщина бандажа, Товщина обода | Толщина бандажа, Толщина обода",
}
_SIDE = re.compile(r"\b(?:left|right|(?:з|с|по)?(?:л[іiе]в|прав)\w{0,4}|[лп])\b|[/(),]", re.I)
_MILLIMETRES = "mm|мм"
UNNAMED = ""  # the parameter of a table that has only values


@dataclass(frozen=True, eq=False)
class Measured:
    """One parameter, in all the rows of the table."""

    column: str
    values: Floats  # NaN in the rows of other parameters
    renewed: Bools


@dataclass(frozen=True)
class Measurements:
    rows: Rows
    items: Codes
    parameters: Mapping[str, Measured]  # as the limits name them
    only_name: str | None  # what the table calls a parameter that the limit does not name
    running: Quantities | None
    days: Floats | None
    day: Quantity | None  # one day of running, where there are only dates

    def at(self, scale: Scale) -> Floats:
        """With only dates, it is counted from each item's first."""
        if self.running:
            return self.running.on(scale)
        assert self.days is not None and self.day
        first = np.full(len(self.items.distinct), np.inf)
        np.minimum.at(first, self.items.which, self.days)
        return (self.days - first[self.items.which]) * scale.factor(self.day)


def read_measurements(
    tables: TableReader, source: Source, names: Sequence[Text], limit: Place, key: str
) -> Measurements:
    """`names` are the parameters that have a limit; none, where there is one limit for all."""
    own = {plain_key(name): name for name in names if plain_key(name) not in MEASUREMENTS.named}
    columns = tuple(ColumnKind(column, aliases=_other_names(column, own)) for column in own)
    kind = replace(
        MEASUREMENTS, columns=MEASUREMENTS.columns + columns, needed=(*MEASUREMENTS.needed[:2], ("value", *own))
    )
    return tables.read(source, kind, key).checked(partial(_measurements, names=names, limit=limit))


def _other_names(column: str, all_columns: Iterable[str]) -> str:
    """A usual parameter finds its column in any language, unless two limits could mean that column."""
    usual = _parameter_key(column)
    if usual not in _USUAL_PARAMETERS or list(map(_parameter_key, all_columns)).count(usual) > 1:
        return ""
    return f"{usual}, {_USUAL_PARAMETERS[usual]}"


def _measurements(table: Table, names: Sequence[Text], limit: Place) -> Measurements:
    at_name = "at" if "at" in table else "date"
    table.require(at_name)
    items, renewed = _items(table), table.words("event", _EVENTS) == _RENEWED
    kinds = table.texts("parameter").united(_parameter_key)
    if any(plain_key(name) in table and plain_key(name) not in MEASUREMENTS.named for name in names):
        parameters = _side_by_side(table, names, renewed)
    else:
        parameters = _one_under_another(table, kinds, names, limit, renewed)
    _warn_of_other_sides(table, [each.column for each in parameters.values()])
    only_name = next(filter(None, kinds.distinct), None)
    if at_name == "date" or table.holds_dates("at"):
        day = table.setting.units.noted(Quantity(1.0, DAY, WEAR_SPAN, table.rows.place(0, at_name)))
        return Measurements(table.rows, items, parameters, only_name, None, table.dates(at_name).first, day)
    running = table.quantities("at", WEAR_SPAN, numbers.ZERO_OR_MORE)
    days = table.for_a_trial().dates("date").first if "date" in table else None
    return Measurements(table.rows, items, parameters, only_name, running, days, None)


def _items(table: Table) -> Codes:
    parts = [
        table.codes(name) if name in ("locomotive", "item") else table.texts(name).united(str.casefold)
        for name in ("locomotive", "section", "item", "side")
        if name in table
    ]
    items = reduce(_named_together, parts)
    first: dict[str, str] = {}
    for name in items.distinct:
        if (other := first.setdefault(likeness(name), name)) != name:
            table.notes.warn(
                tr(
                    "{one} and {other} were read as two items. If they are one, spell them alike.",
                    one=quoted(other),
                    other=quoted(name),
                )
            )
            break
    return items


def _named_together(left: Codes, right: Codes) -> Codes:
    size = len(right.distinct)
    pairs, which = np.unique(left.which * size + right.which, return_inverse=True)
    names = [(left.distinct[pair // size], right.distinct[pair % size]) for pair in pairs.tolist()]
    return Codes(["/".join(filter(None, name)) for name in names], which)


def _parameter_key(name: str) -> str:
    """The same for a usual parameter in any language."""
    for usual, others in _USUAL_PARAMETERS.items():
        if folded(name) in map(folded, re.split("[,|]", others)):
            return usual
    return folded(name)


def _values(table: Table, column: str) -> Floats:
    """The limit is in the unit of the values, so the header's unit scales nothing, even if it is %.

    A cell may repeat that unit, or say mm where the header names none. Any other would mix units, and is refused.
    """
    header = table.headers[column]
    unit = _MILLIMETRES if re.fullmatch(f"(?:{_MILLIMETRES})?\\.?", header.suffix, re.I) else re.escape(header.suffix)
    ending = re.compile(rf"(?<=[0-9])\s*(?:{unit})\.?$", re.I)
    cells = table.columns[column].changed(lambda cell: ending.sub("", cell) if isinstance(cell, str) else cell)
    columns, headers = {**table.columns, column: cells}, {**table.headers, column: header._replace(suffix="")}
    return replace(table, columns=columns, headers=headers).numbers(column, numbers.ANY_NUMBER)


def _warn_of_other_sides(table: Table, columns: list[str]) -> None:
    """With the left wheel judged and the right one not, a worn wheelset would be called sound."""

    def parameter(header: str) -> str:
        return _parameter_key(_SIDE.sub("", re.sub(rf"\b(?:{_MILLIMETRES})\b", "", header.replace("_", " "))))

    judged = {parameter(table.headers[column].text) for column in columns}
    for header in table.ignored:
        if parameter(header) in judged:
            table.notes.warn(
                tr(
                    'The column "{header}" has no limit, and is not judged; add --limit "{header}=NUMBER".',
                    header=" ".join(header.split()),
                )
            )


def _require_a_value(table: Table, columns: list[str], renewed: Bools) -> None:
    """A row may record a renewal alone."""
    blank = ~renewed & ~np.any([table.filled(column) for column in columns], axis=0)
    table.rows.reject(blank, columns[0], lambda _: tr("is blank; fill it in or delete the row"))


def _side_by_side(table: Table, names: Sequence[Text], renewed: Bools) -> dict[str, Measured]:
    for name in names:
        if plain_key(name) not in table or plain_key(name) in MEASUREMENTS.named:
            table.notes.stop(
                name.place,
                tr('no column is headed {text}; name it with --column "{name}=HEADER"', text=quoted(name), name=name),
            )
    columns = {name: plain_key(name) for name in names}
    _require_a_value(table, list(columns.values()), renewed)
    return {name: Measured(column, _values(table, column), renewed) for name, column in columns.items()}


def _one_under_another(
    table: Table, kinds: Codes, names: Sequence[Text], limit: Place, renewed: Bools
) -> dict[str, Measured]:
    _require_a_value(table, ["value"], renewed)
    values, found = _values(table, "value"), [kind for kind in kinds.distinct if kind]
    if len(names) <= 1 and len(found) <= 1 - len(names):
        return {names[0] if names else UNNAMED: Measured("value", values, renewed)}
    wanted = set(map(_parameter_key, names))
    position = {_parameter_key(kind): at for at, kind in enumerate(kinds.distinct)}
    for name in names:
        if not found:
            table.notes.stop(limit, tr("names several parameters, but the table has no parameter column; add it"))
        if _parameter_key(name) not in position:
            way_out = suggestion(name, found)
            table.notes.stop(name.place, tr("no row has this parameter; {way_out}", way_out=way_out))
    if lacking := [kind for kind in found if _parameter_key(kind) not in wanted]:
        table.notes.stop(
            limit,
            tr(
                'each parameter needs its own limit, and there is none for {names}; add --limit "{name}=NUMBER" for '
                'each parameter, or leave one out with --except "parameter={name}"',
                names=listing(lacking),
                name=lacking[0],
            ),
        )
    unnamed = ~table.filled("parameter")
    table.rows.reject(
        unnamed & table.filled("value"), "parameter", lambda _: tr("is blank; fill it in or delete the row")
    )
    rows = {name: kinds.which == position[_parameter_key(name)] for name in names}
    return {
        name: Measured("value", np.where(own, values, np.nan), renewed & (own | unnamed)) for name, own in rows.items()
    }
