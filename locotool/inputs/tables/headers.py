"""Which column is which: names, their aliases, and the unit that a header may carry."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from locotool.inputs.errors import InputError
from locotool.inputs.values.dates import parse_month
from locotool.inputs.values.units import PIECES, Language, parse_unit

# English | Ukrainian | Russian. The language decides what "год" means.
_ALIASES = {
    "part": "item, part number, part no, part code, code | Код, Артикул, Номенклатурний номер, Шифр "
    "| Код, Артикул, Номенклатурный номер, Шифр",
    "name": "description, part name | Найменування, Назва | Наименование, Название",
    "installed": "| Встановлено | Установлено",
    "per_locomotive": "| На локомотив | На локомотив",
    "mtbf": "| Напрацювання на відмову | Наработка на отказ",
    "failure_rate": "| Інтенсивність відмов | Интенсивность отказов",
    "demand": "| Витрата, Витрати | Расход",
    "price": "unit cost, unit price | Ціна | Цена",
    "repair_time": "| Час ремонту | Время ремонта",
    "lead_time": "| Термін постачання | Срок поставки",
    "on_hand": "in stock | Залишок | Остаток",
    "on_order": "| Замовлено | Заказано",
    "in_repair": "| У ремонті, В ремонті | В ремонте",
    "pack": "pack size | Кратність | Кратность",
    "risk": "| Ризик | Риск",
    "quantity": "qty, count | Кількість | Количество",
    "count": "qty, quantity | Кількість | Количество",
    "date": "timestamp | Дата | Дата",
    "locomotive": "unit, vehicle, loco | Локомотив, Тепловоз, Електровоз | Локомотив, Тепловоз, Электровоз",
    "at": "mileage, odometer | Пробіг, Напрацювання | Пробег, Наработка",
    "event": "| Подія | Событие",
    "subsystem": "| Вузол | Узел",
    "downtime": "| Простій | Простой",
    "start": "| Початок | Начало",
    "end": "| Кінець | Конец",
    "life": "age | Напрацювання, Пробіг | Наработка, Пробег",
    "status": "state | Стан | Состояние",
}
_LANGUAGES: tuple[Language, ...] = (None, "uk", "ru")
# A Latin i is often typed for the Ukrainian one.
_SAME = str.maketrans({"і": "i", "ё": "е"})
_WITH_SUFFIX = re.compile(r"(.+?)\s*(?:\((.*)\)|\[(.*)\]|,(.*))", re.S)
_WORD_END = re.compile(r"[\s_]+|(?=/)")


def folded(text: str) -> str:
    return re.sub(r"[\s_\-.:*\ufeff\u200b]+", "", unicodedata.normalize("NFC", text).casefold()).translate(_SAME)


class Header(NamedTuple):
    position: int
    text: str
    suffix: str = ""  # the "km" of "mtbf (km)"
    language: Language = None
    claim: int = 0  # 0 for an alias, 1 for the name itself, 2 for the user's own choice


@dataclass(frozen=True)
class Layout:
    """The columns of one kind of table."""

    title: str
    needed: tuple[str, ...]  # the first one tells a row from a totals row
    optional: tuple[str, ...] = ()
    counts: tuple[str, ...] = ()  # those that count pieces, where "Залишок, грн" is something else
    defaulted: tuple[str, ...] = ()  # those whose absence changes what every row means
    stand_in: tuple[str, str] | None = None  # a needed column, and the one that will do instead
    months: bool = False

    @property
    def names(self) -> tuple[str, ...]:
        return self.needed + self.optional

    @cached_property
    def spellings(self) -> dict[str, tuple[str, Language]]:
        spellings: dict[str, tuple[str, Language]] = {}
        for name in self.names:
            for language, aliases in zip(_LANGUAGES, _ALIASES.get(name, "").split("|"), strict=False):
                for alias in filter(None, map(folded, aliases.split(","))):
                    spellings[alias] = name, None if alias in spellings else language
        return spellings | {folded(name): (name, None) for name in self.names}

    def lacking(self, names: Mapping[str, object] | set[str]) -> list[str]:
        excused = self.stand_in[0] if self.stand_in and self.stand_in[1] in names else None
        return [name for name in self.needed if name not in names and name != excused]


class Headers(NamedTuple):
    known: dict[str, list[Header]]  # more than one where a name is claimed twice
    months: list[tuple[int, Header]]
    unknown: list[str]


def match_headers(cells: Sequence[str], layout: Layout, chosen: Mapping[str, str]) -> Headers:
    """Sort a row's cells into known columns, months and the rest. `chosen` maps names to headers."""
    headers = Headers({}, [], [])
    for position, cell in enumerate(cells):
        text = cell.strip()
        if not text:
            continue
        if found := _match(Header(position, text), layout, chosen):
            headers.known.setdefault(found[0], []).append(found[1])
        elif layout.months and (month := parse_month(text)) is not None:
            headers.months.append((month, Header(position, text)))
        else:
            headers.unknown.append(text)
    for name, rivals in headers.known.items():
        strongest = max(header.claim for header in rivals)
        headers.unknown.extend(header.text for header in rivals if header.claim < strongest)
        headers.known[name] = [header for header in rivals if header.claim == strongest]
    return headers


def _match(header: Header, layout: Layout, chosen: Mapping[str, str]) -> tuple[str, Header] | None:
    readings = _readings(header.text[:200])
    for name, wanted in chosen.items():
        if any(folded(base) == folded(wanted) for base, _ in readings):
            base, suffix = readings[min(1, len(readings) - 1)]
            language = layout.spellings.get(folded(base), ("", _language_by_letters(header.text)))[1]
            return name, header._replace(suffix=suffix, language=language, claim=2)
    for base, suffix in readings:
        if (spelling := folded(base)) in layout.spellings:
            name, language = layout.spellings[spelling]
            if name in layout.counts and suffix and not re.fullmatch(PIECES, suffix, re.I):
                return None
            return name, header._replace(suffix=suffix, language=language, claim=int(spelling == folded(name)))
    return None


def _readings(text: str) -> list[tuple[str, str]]:
    """The ways to cut a header into a name and a unit, the whole of it first."""
    if marked := _WITH_SUFFIX.fullmatch(text):
        return [(text, ""), (marked[1], (marked[2] or marked[3] or marked[4] or "").strip())]
    cuts = [(text[: gap.start()], text[gap.end() :].replace("_", " ")) for gap in _WORD_END.finditer(text)]
    return [(text, ""), *((base, suffix) for base, suffix in cuts[:6] if _is_unit(suffix))]


def _is_unit(text: str) -> bool:
    try:
        parse_unit(re.sub(r"(?i)^(?:/|(?:per|на|за|в|у)\s)", "", text), "uk")
    except InputError:
        return False
    return True


def _language_by_letters(text: str) -> Language:
    ukrainian, russian = bool(re.search("[іїєґ]", text, re.I)), bool(re.search("[ыэъё]", text, re.I))
    return None if ukrainian == russian else "uk" if ukrainian else "ru"


def stem(text: str) -> str:
    """A header without its unit."""
    return folded(_readings(text[:200])[-1][0])
