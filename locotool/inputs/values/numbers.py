"""Numbers as people write them, and the ranges that they must lie in."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from typing import Any, NamedTuple

from locotool.inputs.errors import Doubt, InputError, Place, quoted
from locotool.inputs.values.currencies import CURRENCY
from locotool.language import tr, tr_later

# Far beyond anything real, and small enough that products of inputs stay finite.
LARGEST = 1e60

_GAP = r"[ \u00a0\u202f\u2009'’_]"
_PLAIN = re.compile(r"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]{1,4})?")
_WITH_COMMA = re.compile(r"[+-]?[0-9]*,[0-9]+(?:[eE][+-]?[0-9]{1,4})?")
_SPACED = re.compile(rf"[+-]?[0-9]{{1,3}}(?:{_GAP}[0-9]{{3}})+(?:[.,][0-9]+)?")
_COMMA_GROUPS = re.compile(r"[+-]?[1-9][0-9]{0,2}(?:,[0-9]{3})+(?:\.[0-9]+)?")
_POINT_GROUPS = re.compile(r"[+-]?[1-9][0-9]{0,2}(?:\.[0-9]{3})+(?:,[0-9]+)?")
_EITHER = re.compile(r"[+-]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_LEADING = re.compile(rf"\s*([+\-−]?[.,]?[0-9](?:[0-9.,]|{_GAP}(?=[0-9]{{3}}))*(?:[eE][+\-−]?[0-9]+)?)(.*)", re.S)
_POWER_OF_TEN = re.compile(
    r"^\s*(?:([-+0-9.,]+) ?[·⋅×xх*] ?)?10(?:\^\(?([-+−]?[0-9]{1,3})\)?|([⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]{1,3}))"
)
# After a number, what cannot simply be left out: "1,2 тис.", "9k", "300+900".
_CHANGES_THE_VALUE = re.compile(
    r"^\W.*[0-9]|^[xх] ?[0-9]|^(?:thous|mil+ion|mln|т[иы]с|млн|млрд|м[іи]л[ьл]|[kкт]\b)", re.I
)
_SUPERSCRIPTS = str.maketrans("⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹", "-+0123456789")


class Exact(str):
    """A number that never was text (a workbook cell, a Python float): its point is a decimal point."""

    __slots__ = ()


class Rule(NamedTuple):
    """What a number must be."""

    refusal: str  # marked with tr_later; it may name {text} and {high}
    low: float = 0.0
    high: float = math.inf
    ends: str = "[]"  # a round bracket leaves that end out
    whole: bool = False
    money: bool = False

    def holds(self, value: Any) -> Any:
        """True where a number, or each of an array, obeys the rule."""
        above = value >= self.low if self.ends[0] == "[" else value > self.low
        below = value <= self.high if self.ends[1] == "]" else value < self.high
        return above & below & (value % 1 == 0) if self.whole else above & below

    def complaint(self, text: str, value: float) -> str:
        complaint = tr(self.refusal, text=text.strip(), high=int(min(self.high, LARGEST)))
        if self.high == 1 and 1 < value < 100 and "%" not in text:
            return tr('{complaint}; for a percentage write "{value:g}%"', complaint=complaint, value=value)
        return complaint


ANY_NUMBER = Rule(tr_later("{text} is not a number"), low=-math.inf)
ZERO_OR_MORE = Rule(tr_later("{text} is not zero or more"))
POSITIVE = Rule(tr_later("{text} is not above zero"), ends="(]")
MONEY = Rule(tr_later("{text} is not a sum of zero or more"), money=True)
WHOLE = Rule(tr_later("{text} is not a whole number from 0 to 1e12"), high=1e12, whole=True)
AT_LEAST_ONE = Rule(tr_later("{text} is not a whole number from 1 to 1e12"), low=1, high=1e12, whole=True)
PROBABILITY = Rule(tr_later("{text} is not a probability from 0 to 1"), high=1)
STRICT_PROBABILITY = Rule(tr_later("{text} is not a probability above 0 and below 1"), high=1, ends="()")


def split_number(text: str) -> tuple[str, str]:
    """ "12 500 km" gives "12 500" and "km"."""
    found = _LEADING.fullmatch(_with_exponent(text) if "^" in text or not text.isascii() else text)
    if not found:
        raise InputError(tr("{text} is not a number; write one such as 0.8, 12500 or 1e-5", text=quoted(text)))
    digits, rest = found[1].replace("−", "-"), found[2].strip()
    if rest in ("-", "−") and digits[0] not in "+-":  # as SAP prints a negative number
        digits, rest = f"-{digits}", ""
    return (Exact(digits) if isinstance(text, Exact) else digits), rest


def _with_exponent(text: str) -> str:
    """2·10^-5 and 10⁶, as handbooks print them."""
    return _POWER_OF_TEN.sub(lambda power: f"{power[1] or 1}e{power[2] or power[3].translate(_SUPERSCRIPTS)}", text)


def plain_digits(digits: str, decimal: str | None = None) -> str:
    """A number respelt as Python reads it.

    `decimal` settles "1,234" and "1.234": it is the decimal mark, or "?" where the evidence conflicts.
    With None a point is decimal and a comma is in doubt.
    """
    if isinstance(digits, Exact):
        return digits
    if either := _EITHER.fullmatch(digits):
        mark = either[1]
        if decimal == "?" or (decimal is None and mark == ","):
            whole, fraction = digits.replace(mark, ""), digits.replace(mark, ".")
            raise Doubt(
                tr(
                    "{digits} could be thousands or a fraction; write {whole} or {fraction}0",
                    digits=digits,
                    whole=whole,
                    fraction=fraction,
                )
            )
        return digits.replace(mark, "." if decimal in (mark, None) else "")
    if _PLAIN.fullmatch(digits):
        return digits
    if _WITH_COMMA.fullmatch(digits) or _SPACED.fullmatch(digits):
        return re.sub(_GAP, "", digits).replace(",", ".")
    if _COMMA_GROUPS.fullmatch(digits):
        return digits.replace(",", "")
    if _POINT_GROUPS.fullmatch(digits):
        return digits.replace(".", "").replace(",", ".")
    raise InputError(tr("{digits} is not a number; write one such as 0.8, 12500 or 1e-5", digits=quoted(digits)))


def to_float(digits: str, decimal: str | None = None) -> float:
    value = float(plain_digits(digits, decimal))
    if abs(value) > LARGEST:
        raise InputError(
            tr("{digits} is past the limit of {limit:g} for a number", digits=quoted(digits), limit=LARGEST)
        )
    return value + 0.0  # turns -0 into 0


def parse_number(text: str, rule: Rule, decimal: str | None = None, *, times: float = 1.0) -> float:
    """A number with no unit. `times` is the multiplier that a header gives, as in "risk (%)"."""
    digits, rest = split_number(without_currency(text) if rule.money else text)
    if _CHANGES_THE_VALUE.search(rest):
        raise InputError(tr("{text} is not a plain number; write its whole value in digits", text=quoted(text)))
    if rest and not (rest == "%" and rule.high == 1):
        raise InputError(tr("{text} is not a plain number; leave out {rest}", text=quoted(text), rest=quoted(rest)))
    value = to_float(digits, decimal)
    value = value / 100 if rest or times == 0.01 else value * times
    if not rule.holds(value):
        raise InputError(rule.complaint(text, value))
    return value


def is_bare_number(text: str) -> bool:
    found = _LEADING.fullmatch(text)
    return bool(found and found[2].strip() in ("", "-"))


def without_currency(text: str) -> str:
    return text if isinstance(text, Exact) else CURRENCY.sub("", text.strip())


def decimal_marks(cells: Iterable[str]) -> set[str]:
    """The decimal marks that these cells show beyond doubt."""
    marks = set()
    for cell in cells:
        if ("," not in cell and "." not in cell) or isinstance(cell, Exact):
            continue
        found = _LEADING.fullmatch(without_currency(cell))
        signs = re.findall("[.,]", found[1]) if found and not _EITHER.fullmatch(found[1]) else []
        if len(signs) > 1 and len(set(signs)) == 1:
            marks.add("." if signs[0] == "," else ",")
        elif signs:
            marks.add(signs[-1])
    return marks


def only_doubtful_points(cells: Iterable[str]) -> bool:
    """Whether there are points, and none of them is a decimal point beyond doubt."""
    pointed = [cell for cell in cells if "." in cell]
    return bool(pointed) and not any(decimal_marks([cell]) == {"."} for cell in pointed)


def doubtful_marks(cells: Iterable[str]) -> set[str]:
    """The marks in cells such as "1,234", which can be read two ways."""
    found = (_LEADING.fullmatch(without_currency(cell)) for cell in cells if not isinstance(cell, Exact))
    return {either[1] for each in found if each and (either := _EITHER.fullmatch(each[1]))}


def thousands_warnings(text: str, place: Place) -> list[str]:
    """For a sum such as "12.500 грн", which was read as twelve and a half."""
    digits = without_currency(text).strip()
    is_odd = digits != text.strip() or digits.endswith("0")
    if not is_odd or doubtful_marks([text]) != {"."}:
        return []
    warning = tr(
        "{where}: {text} was read as {value:g}. If it has thousands, write {whole}; if not, write {digits}0.",
        where=place.in_words(),
        text=text,
        value=float(digits),
        whole=digits.replace(".", ""),
        digits=digits,
    )
    return [warning]
