"""Which column one header names: by its text, by the parts of a stacked one, or by the user's own choice."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from locotool.inputs.errors import InputError
from locotool.inputs.tables.kinds import Claim, TableKind, folded
from locotool.inputs.tables.letters import column_letters, column_number
from locotool.inputs.values.dates import date_inside, first_day, is_month_name, month_name, parse_date, parse_month
from locotool.inputs.values.units import PIECES, UNIT_OF_MEASURE, Language, is_unit

_WITH_SUFFIX = re.compile(r"(.+?)\s*(?:\((.*)\)|\[(.*)\]|,(.*))", re.S)
_WITH_POWER = re.compile(r"(.+?)\s*[·⋅∙*×xх]\s*10(?:\^?[-−–⁻]|\^|(?=[³⁴-⁹]))([3-9³⁴-⁹])", re.S)
_WORD_END = re.compile(r"[\s_]+|(?=/)")
_QUANTITY_WORD = r"(?:к[іi]льк[іi]сть|к-сть|к-ть|к[іi]л-ть|количество|кол-во|кол\.|qty\.?|quantity)"
_QUANTITY = re.compile(rf"{_QUANTITY_WORD}(?:\s*[(,]\s*(?:{UNIT_OF_MEASURE.pattern}|[ву] .*|in .*)\)?)?", re.I)
_BESIDE_QUANTITY = re.compile(rf"{_QUANTITY_WORD}[\s,(]+(.+?)\)?|(.+?)[\s,(]+{_QUANTITY_WORD}\)?", re.I | re.S)
_CURRENCY = r"(?:(?:тис|тыс|млн)\.? ?)?(?:грн|руб|uah|usd|eur|[$€£₴₽])\.?"
_MONEY = re.compile(rf"(?:сумм?а|варт[іi]сть|стоимость|amount|value|sum|cost)\b.*|{_CURRENCY}", re.I | re.S)
# The lowest level of a nested report, which belongs to its header even where only the levels above are read.
_DOCUMENT = re.compile(r"(?:документ(?: руху| движения)?|ре[єг][иі]?стратор)(?: \(\w+\))?", re.I)
_LETTER = re.compile(r"(?:column|стовпець|колонка|столбец) +([A-Z]{1,3})", re.I)


class Header(NamedTuple):
    position: int
    parts: tuple[str, ...]  # from the top down
    tier: int | None = None  # where each row of the header names one level of an outline

    @property
    def text(self) -> str:
        return " / ".join(self.parts) or self.by_letter

    @property
    def by_letter(self) -> str:
        return f"column {column_letters(self.position)}"


class Match(NamedTuple):
    name: str
    claim: Claim
    headers: tuple[Header, ...] = ()  # several, where their cells are joined
    suffix: str = ""  # the "km" of "mtbf (km)"
    language: Language = None
    preference: float = 0  # among equal claims: of two balances, the later
    month: int | None = None

    @property
    def text(self) -> str:
        return " + ".join(header.text for header in self.headers) or self.name

    @property
    def rank(self) -> tuple[Claim, float]:
        return self.claim, self.preference


def match(header: Header, kind: TableKind) -> Match | None:
    found = _match_parts(tuple(part[:200] for part in header.parts), kind) if header.parts else None
    return found and found._replace(headers=(header,))


def is_header_word(text: str, kind: TableKind) -> bool:
    known = _QUANTITY.fullmatch(text) or _MONEY.fullmatch(text) or as_unit(text) or is_month_name(text)
    return bool(known or _DOCUMENT.fullmatch(text) or _match_parts((text[:200],), kind))


@lru_cache(maxsize=4096)
def _match_parts(parts: tuple[str, ...], kind: TableKind) -> Match | None:
    found = _by_name(parts[0], kind) if len(parts) == 1 else None
    if not found and len(pieces := [piece for part in parts for piece in _pieces(part, kind)]) > 1:
        found = _by_parts(pieces, kind)
    return None if found and kind.column(found.name).rules_out("".join(parts)) else found


def _pieces(text: str, kind: TableKind) -> list[str]:
    """One cell may hold a stacked header: "Витрата / Кількість", "Количество Расход"."""
    if _by_name(text, kind) or _QUANTITY.fullmatch(text):
        return [text]
    if (beside := _BESIDE_QUANTITY.fullmatch(text)) and _by_name(named := beside[1] or beside[2], kind):
        return [named, "quantity"]
    return re.split(r"\s+/\s+", text)


def _by_name(text: str, kind: TableKind) -> Match | None:
    for base, suffix in readings(text):
        if spelling := kind.spellings.get(folded(base)):
            if kind.named[spelling.name].counts and suffix and not UNIT_OF_MEASURE.fullmatch(suffix):
                break
            return Match(spelling.name, spelling.claim, (), suffix, spelling.language, spelling.preference)
        month = parse_month(base) if kind.by_month else None
        if month is not None and (not suffix or UNIT_OF_MEASURE.fullmatch(suffix)):
            return Match(month_name(month), Claim.OWN_NAME, month=month)
        if month is not None and not kind.months_count and _is_span_unit(suffix):
            return Match(month_name(month), Claim.OWN_NAME, suffix=suffix, month=month)
    if _MONEY.fullmatch(readings(text)[-1][1]):
        return None
    for column in kind.columns:
        if column.pattern and re.fullmatch(column.pattern, folded(text)):
            return Match(column.name, Claim.EXPORTED, preference=_day_inside(text))
    return None


def _by_parts(parts: list[str], kind: TableKind) -> Match | None:
    unit = next(filter(None, map(as_unit, reversed(parts[1:]))), "")
    priced = _by_naming_parts([part for part in parts if not as_unit(part)], kind)
    if priced and priced.claim != Claim.INDIRECT and kind.column(priced.name).money:
        return priced._replace(suffix=priced.suffix or unit)
    is_money = any(map(_MONEY.fullmatch, parts))
    plain = [part for at, part in enumerate(parts) if not (at and as_unit(part)) and not _MONEY.fullmatch(part)]
    naming = [part for part in plain if not _QUANTITY.fullmatch(part)]
    found = _by_naming_parts(naming, kind)
    if not found and len(naming) < len(plain) and (found := _by_name("quantity", kind)):
        found = found._replace(claim=Claim.INDIRECT if naming else Claim.ALIAS)
    if found is None:
        return None
    column = kind.column(found.name)
    if (is_money and column.adds_up) or (column.counts and unit and not UNIT_OF_MEASURE.fullmatch(unit)):
        return None
    if is_money and not _MONEY.fullmatch(unit):
        found = found._replace(claim=min(found.claim, Claim.INDIRECT))
    return found._replace(suffix=found.suffix or unit)


def _by_naming_parts(parts: list[str], kind: TableKind) -> Match | None:
    whole = _by_name(" ".join(parts), kind) if len(parts) > 1 else None
    if whole and (kind.months_count or whole.name not in kind.by_month or not whole.suffix or as_unit(whole.suffix)):
        return whole
    years = [part for part in parts if re.fullmatch(r"[0-9]{4}(?: ?\w{1,4}\.?)?", part)]
    dated = [f"{part} {years[0][:4]}" if years and is_month_name(part) else part for part in parts if part not in years]
    matches = [_by_name(part, kind) for part in dated]
    named = [each for each in matches if each and each.month is None]
    for at, each in enumerate(matches):
        if each and each.month is not None:
            if other := next((one for one in reversed(named) if one.name not in kind.by_month), None):
                return other._replace(preference=first_day(each.month))
            if named and not kind.months_count:
                each = each._replace(suffix=each.suffix or named[0].suffix, language=named[0].language)
            return each if all(matches[at:]) else None
    if not named:
        return None
    return named[-1] if matches[-1] else named[-1]._replace(claim=min(named[-1].claim, Claim.INDIRECT))


def _day_inside(text: str) -> float:
    with suppress(InputError):
        return parse_date(date_inside(text))
    return float("inf")


@lru_cache(maxsize=4096)
def readings(text: str) -> list[tuple[str, str]]:
    """The ways to cut a header into a name and a unit, the whole of it first."""
    if marked := _WITH_SUFFIX.fullmatch(text):
        return [(text, ""), _with_power_in_the_unit(marked[1], (marked[2] or marked[3] or marked[4] or "").strip())]
    cuts = [(text[: gap.start()], text[gap.end() :].replace("_", " ")) for gap in _WORD_END.finditer(text)]
    return [(text, ""), *((base, suffix) for base, suffix in cuts[:6] if _is_span_unit(suffix))]


def _with_power_in_the_unit(name: str, unit: str) -> tuple[str, str]:
    """Handbooks print "λ·10⁶, 1/h" and "λ·10⁻⁶, 1/h" for the same thing: a rate is small, and a span is large."""
    if not (powered := _WITH_POWER.fullmatch(name)) or not _is_span_unit(unit):
        return name, unit
    digit = unicodedata.digit(powered[2])
    return powered[1], f"10^-{digit} {unit}" if "/" in unit else f"1e{digit} {unit}"


def _is_span_unit(text: str) -> bool:
    return is_unit(re.sub(rf"(?i)^(?:{PIECES}|1)? ?(?:/|(?:per|на|за|в|у)\s)", "", text))


@lru_cache(maxsize=4096)
def as_unit(text: str) -> str:
    """The unit that a cell of a row of units holds, or nothing."""
    unit = text.strip("()[] ")
    known = unit == "%" or UNIT_OF_MEASURE.fullmatch(unit) or re.fullmatch(_CURRENCY, unit, re.I)
    return unit if known or (len(unit) < 40 and _is_span_unit(unit)) else ""


def chosen_match(name: str, wanted: str, headers: Sequence[Header], kind: TableKind) -> list[Match]:
    """What the user's `wanted` stands for: nothing, one match, or rivals."""
    if found := find_headers(wanted, headers):
        return [_chosen(name, (header,), kind) for header in found]
    joined = [find_headers(piece, headers) for piece in wanted.split("+")]
    return [_chosen(name, tuple(each[0] for each in joined), kind)] if all(len(each) == 1 for each in joined) else []


def find_headers(wanted: str, headers: Sequence[Header]) -> list[Header]:
    """By the whole text, else by the text without its unit, else by some of the parts, else by letter."""
    whole, pieces = folded(wanted).replace("/", ""), {folded(piece) for piece in wanted.split("/")}
    titled = [header for header in headers if header.parts]
    found = [header for header in titled if folded(header.text).replace("/", "") == whole]
    found = found or [each for each in titled if any(folded(base) == whole for base, _ in readings(each.text[:200]))]
    if not found:
        found = [header for header in titled if pieces <= set(map(folded, header.parts))]
        found = [header for header in found if not _MONEY.fullmatch(header.parts[-1])] or found
    if not found and (position := letter_position(wanted)) is not None:
        found = [header for header in headers if header.position == position][-1:]
    return found


def letter_position(wanted: str) -> int | None:
    letter = _LETTER.fullmatch(wanted.strip())
    return column_number(letter[1]) if letter else None


def _chosen(name: str, headers: tuple[Header, ...], kind: TableKind) -> Match:
    *upper, last = headers[0].parts or ("",)
    base, suffix = readings(last[:200])[:2][-1]
    if upper and as_unit(last):
        base, suffix = upper[-1], as_unit(last)
    spelling = kind.spellings.get(folded(base))
    language = spelling.language if spelling else _language_by_letters(headers[0].text)
    return Match(name, Claim.CHOSEN, headers, suffix, language)


def _language_by_letters(text: str) -> Language:
    ukrainian, russian = bool(re.search("[іїєґ]", text, re.I)), bool(re.search("[ыэъё]", text, re.I))
    return None if ukrainian == russian else "uk" if ukrainian else "ru"
