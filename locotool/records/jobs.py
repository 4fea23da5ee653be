"""Tables of a service cycle's jobs and levels. Each row comes out as the keys that a description would give it,
so that both ways of writing a cycle meet the same checks.
"""

from __future__ import annotations

import math
from collections.abc import Sequence

from locotool.inputs.descriptions.schema import Source
from locotool.inputs.descriptions.tree import Items, Keys, items_at, keys_at, text_at
from locotool.inputs.tables.kinds import ColumnKind, TableKind
from locotool.inputs.tables.table import BLANK, Table
from locotool.inputs.tables.table_reader import TableReader
from locotool.inputs.tables.words import Vocabulary
from locotool.inputs.values import numbers
from locotool.inputs.values.numbers import Exact
from locotool.inputs.values.units import CALENDAR_SPAN, WEAR_SPAN, Unit
from locotool.language import tr_later
from locotool.records.unread_job_columns import SOURCES_OF_LIFE, doubt_unread_columns

_RESOURCE = ColumnKind(
    "resource",
    aliases="longest period, max period | Ресурс, Призначений ресурс, Граничний пробіг, Максимальний пробіг "
    "| Ресурс, Назначенный ресурс, Предельный пробег, Максимальный пробег",
)
JOBS = TableKind(
    tr_later("table of jobs"),
    (
        ColumnKind(
            "job",
            "code",
            aliases="task, operation | Робота, Операція, Найменування роботи, Назва роботи, Найменування робіт "
            "| Работа, Операция, Наименование работы, Название работы, Наименование работ",
            last_resort="name, description, component | Найменування, Назва, Вузол, Обладнання "
            "| Наименование, Название, Узел, Оборудование",
        ),
        ColumnKind("law", "word", aliases="distribution | Закон, Закон розподілу, Розподіл | Закон распределения"),
        ColumnKind("scale", aliases="eta | Масштаб, Параметр масштабу | Масштаб, Параметр масштаба"),
        ColumnKind("shape", aliases="beta | Форма, Параметр форми | Форма, Параметр формы"),
        ColumnKind("mean", aliases="mean life | Середнє, Середнє напрацювання | Среднее, Средняя наработка"),
        ColumnKind("b10"),
        ColumnKind("median", aliases="| Медіана | Медиана"),
        ColumnKind("sd", aliases="standard deviation | СКВ, Стандартне відхилення | СКО, Стандартное отклонение"),
        ColumnKind("sigma", aliases="| Сигма | Сигма"),
        ColumnKind("cv", aliases="| Коефіцієнт варіації | Коэффициент вариации"),
        ColumnKind("threshold", aliases="| Поріг | Порог"),
        ColumnKind("fit", "text", aliases="| Файл напрацювань | Файл наработок"),
        ColumnKind("mode", "text"),
        ColumnKind("flow", "text", aliases="| Файл журналу | Файл журнала"),
        ColumnKind("subsystem", "text", aliases="| Підсистема | Подсистема", minor=True),
        ColumnKind("roster", "text"),
        ColumnKind("wear", "text", aliases="| Файл замірів | Файл замеров"),
        ColumnKind("wear_limit", aliases="| Бракувальний розмір | Браковочный размер"),
        ColumnKind("wear_new", aliases="| Початковий розмір | Начальный размер"),
        ColumnKind("count", aliases="qty, quantity | Кількість, На локомотив | Количество", counts=True, adds_up=True),
        ColumnKind("model", "word", aliases="| Модель | Модель"),
        ColumnKind(
            "service_cost",
            aliases="| Вартість роботи, Вартість обслуговування | Стоимость работы, Стоимость обслуживания",
            money=True,
            adds_up=True,
        ),
        ColumnKind(
            "service_time",
            aliases="| Час роботи, Тривалість роботи, Час обслуговування "
            "| Время работы, Продолжительность работы, Время обслуживания",
            adds_up=True,
        ),
        ColumnKind(
            "repair_cost",
            aliases="failure cost | Вартість відмови, Вартість непланового ремонту "
            "| Стоимость отказа, Стоимость непланового ремонта",
            money=True,
            adds_up=True,
        ),
        ColumnKind(
            "repair_time",
            aliases="| Час відновлення, Час непланового ремонту, Тривалість непланового ремонту, Простій при відмові "
            "| Время восстановления, Время непланового ремонта, Продолжительность непланового ремонта, "
            "Простой при отказе",
            adds_up=True,
        ),
        _RESOURCE,
        ColumnKind("min_reliability", aliases="| Найменша ймовірність, Мінімальна надійність | Минимальная надежность"),
        ColumnKind(
            "from_level", "text", aliases="lightest level | Не нижче, Не раніше, Найлегший вид | Не ниже, Не ранее"
        ),
        ColumnKind(
            "current_level",
            "text",
            aliases="today's level | Чинний вид, Чинний рівень, Поточний рівень | Действующий вид, Текущий уровень",
            last_resort="level | Вид ремонту, Вид ТО, Рівень | Вид ремонта, Уровень",
        ),
    ),
    needed=(("job",), ("resource", *SOURCES_OF_LIFE)),
)
LEVELS = TableKind(
    tr_later("table of levels"),
    (
        ColumnKind(
            "level",
            "code",
            aliases="| Вид, Вид ремонту, Вид ТО, Рівень | Вид, Вид ремонта, Уровень",
            last_resort="name | Найменування, Назва | Наименование, Название",
        ),
        ColumnKind("cost", aliases="| Вартість | Стоимость", money=True, adds_up=True),
        ColumnKind("time", aliases="| Простій, Тривалість, Час | Простой, Продолжительность, Время", adds_up=True),
        _RESOURCE,
        ColumnKind("period", aliases="fixed period | Задана періодичність | Заданная периодичность"),
        ColumnKind(
            "current_period",
            aliases="today's period | Чинна періодичність, Періодичність, Міжремонтний пробіг "
            "| Действующая периодичность, Периодичность, Межремонтный пробег",
        ),
    ),
    needed=(("level",), ("cost", "time", "current_period", "period")),
)
_KINDS = {"levels": LEVELS, "jobs": JOBS}
# For each column that goes under `life`, its key there.
_OF_LIFE = {
    **{name: name for name in (*SOURCES_OF_LIFE, "mode", "subsystem", "roster")},
    **{name: name for name in ("scale", "shape", "mean", "b10", "median", "sd", "sigma", "cv", "threshold")},
    "wear_limit": "limit",
    "wear_new": "new",
}
_SPANS = {
    **dict.fromkeys(["scale", "mean", "b10", "median", "sd", "threshold"], WEAR_SPAN),
    **dict.fromkeys(["resource", "period", "current_period"], WEAR_SPAN),
    **dict.fromkeys(["time", "service_time", "repair_time"], CALENDAR_SPAN),
}
_NUMBERS = {
    **dict.fromkeys(["shape", "sigma", "cv"], numbers.POSITIVE),
    **dict.fromkeys(["cost", "service_cost", "repair_cost"], numbers.MONEY),
    **dict.fromkeys(["wear_limit", "wear_new"], numbers.ANY_NUMBER),
    "count": numbers.AT_LEAST_ONE,
    "min_reliability": numbers.STRICT_PROBABILITY,
}
_WORDS = {
    "law": Vocabulary(
        {
            "exponential": "експоненційний, експоненціальний, экспоненциальный",
            "weibull": "вейбулл, вейбулла, вейбула",
            "gamma": "гамма, гама",
            "normal": "нормальний, нормальный",
            "lognormal": "логнормальний, логнормальный",
            "dn": "дифузійний, диффузионный",
        }
    ),
    "model": Vocabulary(
        {
            "minimal-repair": "мінімальне відновлення, ремонт, минимальное восстановление",
            "block": "групова заміна, заміна, групповая замена, замена",
        }
    ),
}


def read_cycle_table(tables: TableReader, source: Source, key: str) -> Items:
    """`key` is "levels" or "jobs"."""
    table = tables.read(source, _KINDS[key], key)
    doubt_unread_columns(table)
    return items_at(source.place, table.checked(_rows))


def _rows(table: Table) -> list[Keys]:
    """The columns of a life law go under `life`."""
    rows = [keys_at(table.rows.place(row)) for row in range(len(table))]
    lives = [keys_at(row.place) for row in rows]
    for name in table.columns:
        key = "name" if name == table.kind.key.name else _OF_LIFE.get(name, name)
        sections = lives if name in _OF_LIFE else rows
        for row, text in enumerate(_texts(table, name)):
            if text:
                sections[row][key] = text_at(text, table.rows.place(row, name))
    for keys, life in zip(rows, lives, strict=True):
        if "flow" not in life:
            life.pop("subsystem", None)  # it only groups the jobs
        if life:
            keys["life"] = life
    return rows


def _texts(table: Table, name: str) -> Sequence[str]:
    """Each cell in a form that has one reading, whatever the table's language, decimal mark and header units."""
    if name in _SPANS:
        spans = table.quantities(name, _SPANS[name], numbers.ZERO_OR_MORE)
        units = [kind.unit for kind in spans.kinds] or [None]
        return [_exact(value, units[kind]) for value, kind in zip(spans.values, spans.kind_of_row, strict=True)]
    if name in _NUMBERS:
        return [_exact(value) for value in table.numbers(name, _NUMBERS[name])]
    if name in _WORDS:
        meanings = list(_WORDS[name].words)
        return ["" if each == BLANK else meanings[each] for each in table.words(name, _WORDS[name])]
    return (table.codes(name) if name == table.kind.key.name else table.texts(name)).by_row()


def _exact(value: float, unit: Unit | None = None) -> str:
    if math.isnan(value):
        return ""
    return Exact(f"{value * unit.multiple:.15g} {unit.name}" if unit else f"{value:.15g}")
