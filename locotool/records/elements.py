"""A table of elements: a row for each, with the columns that an element has as keys."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from locotool.inputs.descriptions.schema import Source
from locotool.inputs.descriptions.tree import Keys, Node, Text, from_python, keys_at, place_of, text_at
from locotool.inputs.descriptions.yaml_reader import read_documents
from locotool.inputs.errors import InputError, quoted
from locotool.inputs.tables.kinds import Claim, ColumnKind, TableKind
from locotool.inputs.tables.table import Table
from locotool.inputs.tables.table_reader import TableReader
from locotool.inputs.values import numbers
from locotool.inputs.values.numbers import Exact
from locotool.inputs.values.units import CALENDAR_SPAN, WEAR_RATE, WEAR_SPAN, Measure, Unit
from locotool.language import tr, tr_later

ELEMENTS = TableKind(
    tr_later("table of elements"),
    (
        ColumnKind(
            "element",
            "code",
            aliases="component, element name | Елемент, Найменування елемента, Назва елемента"
            " | Элемент, Наименование элемента, Название элемента",
            last_resort="name, part, equipment | Найменування, Назва, Деталь, Обладнання, Найменування обладнання,"
            " Агрегат | Наименование, Название, Деталь, Оборудование, Наименование оборудования, Агрегат",
        ),
        ColumnKind(
            "subsystem",
            "text",
            aliases="system, block | Вузол, Підсистема, Система, Найменування вузла, Назва вузла"
            " | Узел, Подсистема, Система, Наименование узла",
        ),
        ColumnKind(
            "reliability",
            aliases="| Безвідмовність, Надійність, Ймовірність безвідмовної роботи, Імовірність безвідмовної роботи,"
            " ІБР | Безотказность, Надежность, Вероятность безотказной работы, ВБР",
        ),
        ColumnKind("unreliability", aliases="| Ймовірність відмови, Імовірність відмови | Вероятность отказа"),
        ColumnKind(
            "failure_rate",
            aliases="rate, lambda, λ | Інтенсивність відмов, Параметр потоку відмов"
            " | Интенсивность отказов, Параметр потока отказов",
        ),
        ColumnKind(
            "mtbf",
            aliases="mttf | Напрацювання на відмову, Наробіток на відмову, Середнє напрацювання на відмову,"
            " Середній наробіток на відмову, Пробіг на відмову"
            " | Наработка на отказ, Средняя наработка на отказ, Пробег на отказ",
            advice=tr_later("For a rate or a probability, write failure_rate or reliability in place of mtbf"),
        ),
        ColumnKind("law", "text", aliases="| Закон, Закон розподілу | Закон, Закон распределения"),
        ColumnKind("scale", aliases="| Параметр масштабу | Параметр масштаба"),
        ColumnKind("shape", aliases="| Параметр форми | Параметр формы"),
        *(ColumnKind(name) for name in ("mean", "b10", "median", "sd", "sigma", "cv", "threshold")),
        ColumnKind("life", "text"),
        ColumnKind("age", aliases="| Вік | Возраст"),
        ColumnKind("duty", aliases="| Частка часу роботи, Тривалість увімкнення | Доля времени работы, ПВ"),
        ColumnKind("count", aliases="qty, quantity | Кількість, К-сть | Количество, Кол-во", counts=True, adds_up=True),
        ColumnKind("parallel", aliases="| Паралельно | Параллельно"),
        ColumnKind("standby", aliases="| Холодний резерв | Холодный резерв"),
        ColumnKind("switch", aliases="| Ймовірність перемикання | Вероятность переключения"),
        ColumnKind(
            "repair_time",
            aliases="mttr | Час ремонту, Час відновлення, Середній час відновлення, Тривалість ремонту"
            " | Время ремонта, Время восстановления, Среднее время восстановления",
        ),
        ColumnKind("cost", aliases="price | Ціна | Цена", last_resort="| Вартість | Стоимость", adds_up=True),
        ColumnKind("max_copies"),
        ColumnKind("upgrades", "text"),
    ),
    needed=(("element",), ("mtbf", "reliability", "unreliability", "failure_rate", "law", "life")),
)
_OF_COPIES = re.compile(r"spare|redund|backup|copies|pcs|резерв|дубл|запас|кільк|колич|\bшт\b|число", re.I)
_LAWS = {
    "weibull": "вейбул",
    "exponential": "експон|экспон|показ",
    "gamma": "гамм?а",
    "normal": "норм",
    "lognormal": "лог",
}
_SOURCES = ("reliability", "unreliability", "failure_rate", "mtbf")
_LAW_SPANS = ("scale", "mean", "b10", "median", "sd", "threshold")
_LAW_NUMBERS = ("shape", "sigma", "cv")
_MEASURES = {
    **dict.fromkeys(["mtbf", "age", *_LAW_SPANS], WEAR_SPAN),
    "failure_rate": WEAR_RATE,
    "repair_time": CALENDAR_SPAN,
}
_RULES = {
    **dict.fromkeys(["reliability", "unreliability", "duty", "switch"], numbers.PROBABILITY),
    **dict.fromkeys(["count", "parallel", "max_copies"], numbers.AT_LEAST_ONE),
    **dict.fromkeys(_LAW_NUMBERS, numbers.POSITIVE),
    "standby": numbers.WHOLE,
    "cost": numbers.MONEY,
}


class ElementRow(NamedTuple):
    name: Text
    subsystem: Text | None
    keys: Keys  # as a description would have them, with every number beyond doubt


def read_elements(tables: TableReader, source: Source) -> list[ElementRow]:
    return tables.read(source, ELEMENTS, "elements").checked(_element_rows)


def _element_rows(table: Table) -> list[ElementRow]:
    names, subsystems = table.codes("element").by_row(), table.texts("subsystem").united(_plainly).by_row()
    _check_rows(table, names, subsystems)
    columns = {
        name: list(_cells(table, name)) for name in table.columns if name not in ("element", "subsystem", "name")
    }
    rows = []
    for row, (name, subsystem) in enumerate(zip(names, subsystems, strict=True)):
        place = table.rows.place(row)
        keys = keys_at(place)
        for key, cells in columns.items():
            if cells[row]:
                keys[key] = _node(table, key, text_at(cells[row], table.rows.place(row, key)))
        _drop_needless(table, keys)
        if law := [(key, keys.pop(key)) for key in ("law", *_LAW_SPANS, *_LAW_NUMBERS) if key in keys]:
            if "life" in keys:
                table.notes.refuse(
                    place.inside("life"), tr("cannot stand beside {other}; keep one of them", other=law[0][0])
                )
            keys["life"] = keys_at(place, law)
        rows.append(ElementRow(text_at(name, place), text_at(subsystem, place) if subsystem else None, keys))
    return rows


def _drop_needless(table: Table, keys: Keys) -> None:
    """A count of 1 makes no numbered copy. Of a rate and the MTBF beside it, the one named by --column is read."""
    if keys.get("count") == "1":
        del keys["count"]
    if len(given := [key for key in _SOURCES if key in keys]) > 1:
        chosen = [key for key in given if table.headers[key].claim == Claim.CHOSEN]
        if len(chosen) != 1:
            complaint = tr(
                'cannot stand beside {other}. Say which to read, as in --column "{name}={header}"',
                other=given[0],
                name=given[-1],
                header=" ".join(table.headers[given[-1]].text.split()),
            )
            table.notes.stop(place_of(keys[given[-1]], keys.place), complaint)
        for key in {*given} - {*chosen}:
            del keys[key]


def _plainly(subsystem: str) -> str:
    return unicodedata.normalize("NFKC", subsystem).casefold().rstrip(".")


def _check_rows(table: Table, names: list[str], subsystems: list[str]) -> None:
    first: dict[tuple[str, str], int] = {}
    earlier = np.array([first.setdefault(pair, row) for row, pair in enumerate(zip(names, subsystems, strict=True))])
    table.rows.reject(
        (earlier != np.arange(len(table))) & table.filled("element"),
        "element",
        lambda row: tr(
            "{name} is also at {where}. Keep one row, with count if all are needed or parallel if one is enough; or "
            "give each its own name",
            name=quoted(names[row]),
            where=table.rows.where(int(earlier[row])),
        ),
        dispensable=False,
    )
    sources = [name for name in ELEMENTS.needed[1] if name in table]
    table.rows.reject(
        ~np.any([table.filled(name) for name in (*sources, *_LAW_SPANS)], axis=0),
        sources[0],
        lambda _: tr("is blank; fill it in or delete the row"),
    )
    for header in filter(_OF_COPIES.search, table.ignored):
        table.notes.warn(
            tr(
                '{source}: the column "{header}" was not read. If it counts copies, add --column "count={header}"; or '
                "parallel in place of count if one copy is enough, or standby for spares that wait.",
                source=table.source,
                header=" ".join(header.split()),
            )
        )
    if any(subsystems) and not all(subsystems):
        table.notes.warn(
            tr(
                "{where}: the subsystem of {name} is blank, so it is in no block. If it is that of the row above, "
                "write it in every row.",
                where=table.rows.where(subsystems.index("")),
                name=quoted(names[subsystems.index("")]),
            )
        )


def _cells(table: Table, name: str) -> Iterator[str]:
    """A column's values, with the decimal mark and the unit of its header worked in."""
    if name in _MEASURES:
        values, kinds, kind_of_row = table.quantities(name, _MEASURES[name], numbers.ZERO_OR_MORE)
        for value, kind in zip(values.tolist(), kind_of_row.tolist(), strict=True):
            yield "" if math.isnan(value) else _with_unit(value, kinds[kind].unit, _MEASURES[name])
    elif name in _RULES:
        for value in table.numbers(name, _RULES[name]).tolist():
            yield "" if math.isnan(value) else Exact(f"{value:.15g}")
    else:
        yield from map(_law_named if name == "law" else str, table.texts(name).by_row())


def _law_named(text: str) -> str:
    return next((law for law, start in _LAWS.items() if re.match(f"(закон |розподіл )?({start})", text, re.I)), text)


def _with_unit(value: float, unit: Unit | None, measure: Measure) -> str:
    if unit is None:
        return Exact(f"{value:.15g}")
    if measure.rate:
        return Exact(f"{value / unit.multiple:.15g} per {unit.name}")
    return Exact(f"{value * unit.multiple:.15g} {unit.name}")


def _node(table: Table, key: str, text: Text) -> Node:
    """A life and upgrades are written in their cell as they are in a description."""
    if key not in ("life", "upgrades"):
        return text
    try:
        node, faults = next(read_documents(str(text), text.place.source), (None, []))
    except InputError:
        node, faults = None, []
    if faults or node is None or isinstance(node, Text):
        complaint = tr(
            "must be written as in a description, such as {law: weibull, scale: 900000 km, shape: 2}; a mean life goes "
            "in the column mtbf"
        )
        table.notes.refuse(text.place, complaint)
    return from_python(node, text.place)
