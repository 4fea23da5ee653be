"""The columns of a parts table, and what each may hold."""

from __future__ import annotations

from dataclasses import replace

from locotool.inputs.tables.kinds import ColumnKind, TableKind
from locotool.inputs.tables.words import Vocabulary
from locotool.inputs.values import numbers
from locotool.inputs.values.units import CALENDAR_RATE, CALENDAR_SPAN, WEAR_RATE, WEAR_SPAN
from locotool.language import tr_later
from locotool.records.store.part_columns import MEASURE, NAME, PART, RECEIVED, STORE, TURNOVER_OUT

PARTS = TableKind(
    tr_later("parts table"),
    (
        PART,
        NAME,
        ColumnKind("installed", aliases="| Встановлено | Установлено", counts=True),
        ColumnKind("per_locomotive", aliases="| На локомотив | На локомотив", counts=True),
        ColumnKind("failure_rate", aliases="| Інтенсивність відмов | Интенсивность отказов"),
        ColumnKind("mtbf", aliases="| Напрацювання на відмову, Наробіток на відмову | Наработка на отказ"),
        ColumnKind("demand", aliases="| Витрата, Витрати | Расход", adds_up=True),
        ColumnKind("failures", adds_up=True),
        ColumnKind("observed_for"),
        ColumnKind(
            "issued",
            exported="issues, consumption | Видаток, Видано, Списано | Выдано, Списано",
            pattern=TURNOVER_OUT,
            counts=True,
            adds_up=True,
            minor=True,
        ),
        ColumnKind("repair_time", aliases="| Час ремонту | Время ремонта"),
        ColumnKind(
            "lead_time",
            aliases="delivery time, planned delivery time "
            "| Термін постачання, Термін поставки, Термін доставки, Строк постачання, Строк поставки, Час постачання "
            "| Срок поставки, Срок доставки, Время поставки, Плановый срок поставки",
        ),
        ColumnKind("scrap_share"),
        ColumnKind("shelf_rate"),
        ColumnKind("risk", aliases="| Ризик | Риск"),
        ColumnKind("horizon"),
        ColumnKind("price", aliases="unit cost, unit price | Ціна | Цена"),
        ColumnKind("pack", aliases="pack size | Кратність, Кількість в упаковці | Кратность, Количество в упаковке"),
        ColumnKind("weight"),
        ColumnKind("issue_size", aliases="| Разова видача, Розмір видачі | Разовая выдача, Размер выдачи"),
        ColumnKind(
            "planned",
            aliases="| Планова потреба, На планові ремонти | Плановая потребность, На плановые ремонты",
            counts=True,
            adds_up=True,
        ),
        ColumnKind("critical", "word", aliases="| Критична, Критичність, Критично | Критичная, Критичность"),
        ColumnKind("benches", aliases="| Ремонтних місць, Стендів | Ремонтных мест, Стендов"),
        ColumnKind("lives", "text", aliases="| Таблиця напрацювань | Таблица наработок"),
        ColumnKind("law", "word", aliases="| Закон розподілу | Закон распределения"),
        ColumnKind(
            "on_hand",
            aliases="in stock | Залишок | Остаток",
            exported="unrestricted, unrestricted use, unrestricted stock, unrestricted-use stock, labst, closing "
            "stock, "
            "closing balance, quantity on hand, qty on hand, stock on hand "
            "| Кінцевий залишок, Кін. залишок, Вільний залишок, В наявності, Вільне використання "
            "| Конечный остаток, Кон. остаток, Свободный остаток, В наличии, СвобИспользЗапас",
            pattern=r"(?:залишок|остаток|сальдо)(?:станом)?на(?:кiнець|конец|складi|складе|[0-9]).*"
            r"|(?:запас)?(?:своб[а-я]*исп[а-я]*|вiльн[а-яi]*викор[а-яi]*)",
            unless="почат|начал|opening|кредит",
            counts=True,
            adds_up=True,
        ),
        ColumnKind("in_repair", aliases="| У ремонті, В ремонті | В ремонте", counts=True, adds_up=True),
        ColumnKind("on_order", aliases="| Замовлено | Заказано", counts=True, adds_up=True),
        RECEIVED,
        MEASURE,
        STORE,
    ),
    needed=(("part",),),
    by_month=("demand", "issued"),
)
# Several columns that are all headed "Витрата" are blocks of one turnover sheet.
TURNOVER = replace(
    PARTS,
    columns=tuple(
        {
            "demand": replace(column, aliases=""),
            "issued": replace(column, exported=f"{column.exported}, Витрата, Витрати, Расход"),
        }.get(column.name, column)
        for column in PARTS.columns
    ),
)
OWNED = ("on_hand", "in_repair", "on_order")
_BALANCE = numbers.Rule(tr_later("{text} is not a quantity of at most 1e12"), low=-1e12, high=1e12)
_SIZE = numbers.Rule(tr_later("{text} is not a quantity from 1e-6 to 1e12"), low=1e-6, high=1e12)
QUANTITIES = {
    "failure_rate": (WEAR_RATE, numbers.ZERO_OR_MORE),
    "mtbf": (WEAR_SPAN, numbers.POSITIVE),
    "demand": (CALENDAR_RATE, numbers.ZERO_OR_MORE),
    "observed_for": (CALENDAR_SPAN, numbers.POSITIVE),
    "repair_time": (
        CALENDAR_SPAN,
        numbers.Rule(tr_later("{text} is not above zero; leave it blank for a part that is scrapped"), ends="(]"),
    ),
    "lead_time": (CALENDAR_SPAN, numbers.ZERO_OR_MORE),
    "horizon": (CALENDAR_SPAN, numbers.POSITIVE),
    "shelf_rate": (CALENDAR_RATE, numbers.ZERO_OR_MORE),
}
NUMBERS = {
    "installed": numbers.ZERO_OR_MORE,
    "per_locomotive": numbers.ZERO_OR_MORE,
    "failures": numbers.WHOLE,
    "issued": _BALANCE,
    "scrap_share": numbers.PROBABILITY,
    "risk": numbers.STRICT_PROBABILITY,
    "price": numbers.MONEY,
    "pack": _SIZE,
    "issue_size": _SIZE,
    "planned": numbers.Rule(tr_later("{text} is not a quantity from 0 to 1e12"), high=1e12),
    "benches": numbers.AT_LEAST_ONE,
    "weight": numbers.ZERO_OR_MORE,
    **dict.fromkeys(OWNED, _BALANCE),
}
WORDS = ("critical", "law", "lives")
CRITICAL = Vocabulary({"no": "false, n, 0, ні, нет", "yes": "true, y, 1, x, х, +, так, да"})
