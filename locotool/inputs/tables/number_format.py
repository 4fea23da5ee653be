"""What a spreadsheet's number format makes of a number, as far as a code needs it: 00417, 0417-22, 12.10."""

from __future__ import annotations

import re
from functools import lru_cache

_TOKEN = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].|.', re.S)
_GROUPED = re.compile(r"-?[1-9][0-9]{0,2}(?:([ ,.'\u202f])[0-9]{3})(?:\1[0-9]{3})*(?:[.,][0-9]+)?")
_DIGIT_PLACES = ("0", "#", "?")


@lru_cache(maxsize=1024)
def _tokens(format: str) -> tuple[str, ...]:
    """Those of the section for positive numbers."""
    tokens = _TOKEN.findall(format[:255])
    return tuple(tokens[: tokens.index(";")] if ";" in tokens else tokens)


@lru_cache(maxsize=1024)
def _codes(format: str) -> str:
    """The format without its literal text, colours and locale."""
    kept = (token for token in _tokens(format) if len(token) == 1 or re.fullmatch(r"\[[hHmMsS]+\]", token))
    return "".join(kept).lower().replace("general", "")


def has_percent(format: str) -> bool:
    return "%" in _codes(format)


def is_date(format: str) -> bool:
    return bool(re.search("[dmyhs]", _codes(format)))


def is_duration(format: str) -> bool:
    return bool(re.search("[hs]", _codes(format))) and not re.search("[dy]", _codes(format))


def shows_month_only(format: str) -> bool:
    return {"m", "y"} <= set(_codes(format)) and "d" not in _codes(format)


def shown_number(value: float, format: str, text: str = "") -> str:
    """The number as shown, unless that hides one of its digits. Groups of thousands are no part of a code."""
    plain = str(int(value)) if value.is_integer() and abs(value) < 1e18 else f"{value:.15g}"
    if not (text or format) or value < 0:
        return plain
    text = text or _formatted(value, format)
    digits = re.sub("[^0-9]", "", text)
    if re.search("[0-9][eE][+-]?[0-9]|%", text) or plain.replace(".", "").lstrip("0") not in digits:
        return plain
    if _GROUPED.fullmatch(text) and value >= 1000:
        return plain
    return re.sub(r"^([0-9]+),([0-9]+)$", r"\1.\2", text)


def _formatted(value: float, format: str) -> str:
    tokens = list(_tokens(format))
    if not any(token in _DIGIT_PLACES for token in tokens) or re.search("[e%/]", _codes(format)):
        return ""
    point = tokens.index(".") if tokens.count(".") == 1 else len(tokens)
    before, after = tokens[:point], tokens[point + 1 :]
    places = sum(token in _DIGIT_PLACES for token in after)
    whole, _, fraction = f"{value:.{places}f}".partition(".")
    fraction = fraction.rstrip("0").ljust(after.count("0"), "0")
    # The whole part fills its places from the right, and what is left over goes in front of the first.
    digits, pieces = list(whole.lstrip("0")), []
    first = next((at for at, token in enumerate(before) if token in _DIGIT_PLACES), 0)
    for at, token in reversed(list(enumerate(before))):
        if token not in _DIGIT_PLACES:
            pieces.append(_literal(token))
        elif digits:
            pieces.append("".join(digits) if at == first else digits.pop())
        elif token == "0":
            pieces.append("0")
    ending = "".join(_literal(token) for token in after if token not in _DIGIT_PLACES)
    return ("".join(reversed(pieces)) + (f".{fraction}" if fraction else "") + ending).strip()


def _literal(token: str) -> str:
    if token[0] in "[_*,":
        return ""
    return token.strip('"') if token[0] == '"' else token[-1]
