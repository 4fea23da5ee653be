"""Numbers as a person reads them, in the language spoken. Headlines and tables round alike."""

from __future__ import annotations

import math
from collections.abc import Sequence

from locotool.language import tr, tr_count, tr_in, with_decimal_mark
from locotool.report.fields import Field, Value, ValueKind

_SPAN_DIGITS = 3
_LARGEST_TYPED = 1e9  # further out, every number looks whole
_MANY = 5  # for the name of a unit that follows no number


def number(value: float, digits: int = 4) -> str:
    size = abs(value)
    if size == 0 or not 1e-4 <= size < 1e13:
        return with_decimal_mark(f"{value:.{digits - 1}g}".replace("e-0", "e-").replace("e+", "e"))
    decimals = max(0, digits - 1 - math.floor(math.log10(size)))
    text = f"{value:,.{decimals}f}".replace(",", " " if size >= 9999.5 else "")
    return with_decimal_mark(text.rstrip("0").rstrip(".") if decimals else text)


def exact(value: float) -> str:
    """A figure that the user gave."""
    return number(value, 12)


def significant(value: float, digits: int) -> float:
    return float(f"{value:.{digits}g}")


def money(value: float) -> str:
    if not 0.1 <= abs(value) < 1e13:
        return number(value)
    return with_decimal_mark(f"{value:,.2f}".replace(",", " ").removesuffix(".00"))


def probability(value: float) -> str:
    """Four decimals, and more near 1, so that a high reliability is never shown as certainty."""
    if value < 0.001 or value >= 1:
        return number(value)
    return with_decimal_mark(f"{value:.{min(15, max(4, 1 - math.floor(math.log10(1 - value))))}f}")


def percent(value: float, digits: int = 3) -> str:
    return with_decimal_mark(">99.9 %") if digits == 3 and 0.9994 < value < 1 else f"{number(100 * value, digits)} %"


def deserved(value: float) -> float:
    """A span that was typed or counted keeps its digits. One that was estimated deserves three."""
    is_exact = abs(value) < _LARGEST_TYPED and math.isclose(value, round(value, 2), rel_tol=1e-12)
    return round(value, 2) if is_exact else significant(value, _SPAN_DIGITS)


def span(value: float, unit: str | None) -> str:
    shown = deserved(value)
    return f"{exact(shown)} {unit_name(unit, shown)}".rstrip()


def estimate(value: float, unit: str | None) -> str:
    """A span from a fit. That it comes out round earns it no more digits."""
    return span(significant(value, _SPAN_DIGITS), unit)


def unit_name(unit: str | None, count: float = _MANY) -> str:
    """The unit as it reads after that number."""
    multiple, _, name = (unit or "").rpartition(" ")
    word = _unit_word(name, _MANY if multiple else count)
    if multiple == "1000":
        return tr("thousand {unit}", unit=word)
    if multiple == "1000000":
        return tr("million {unit}", unit=word)
    return f"x {multiple} {word}" if multiple else word


def _unit_word(name: str, count: float) -> str:
    match name:
        case "day":
            return tr_count("day", "days", count)
        case "week":
            return tr_count("week", "weeks", count)
        case "month":
            return tr_count("month", "months", count)
        case "quarter":
            return tr_count("quarter", "quarters", count)
        case "year":
            return tr_count("year", "years", count)
    return {"km": tr("km"), "mi": tr("mi"), "min": tr("min"), "h": tr("h")}.get(name, name)


def per_unit(kind: ValueKind, unit: str | None) -> tuple[float, str]:
    """The factor that a kind of value is shown with, and the unit that it then has."""
    if kind not in ("span", "estimate", "rate", "cost_rate") or unit is None:
        return 1.0, ""
    if kind in ("span", "estimate"):
        return 1.0, unit_name(unit)
    multiple, _, name = unit.rpartition(" ")
    size, words = _base(name, is_cost=kind == "cost_rate")
    return size / float(multiple or 1), words


def _base(name: str, *, is_cost: bool) -> tuple[float, str]:
    if name in ("km", "mi") and not is_cost:
        return 1e6, tr("per million {unit}", unit=unit_name(name))
    if name in ("km", "mi", "h") or (name == "day" and not is_cost):
        return 1e3, tr("per 1000 {unit}", unit=unit_name(name))
    per_one = {
        "min": tr("per min"),
        "day": tr("per day"),
        "week": tr("per week"),
        "month": tr("per month"),
        "quarter": tr("per quarter"),
        "year": tr("per year"),
    }
    return 1.0, per_one[name]


def rounded(value: Value, kind: ValueKind, unit: str | None = None) -> str:
    """A value without its unit."""
    if value is None or isinstance(value, str):
        return "-" if value is None else value
    match kind:
        case "flag":
            return tr_in("flag", "yes") if value else tr_in("flag", "no")
        case "score":
            return with_decimal_mark(f"{value:.1f}")
        case "quantity":
            return number(value, 9)
        case "money":
            return money(value)
        case "probability":
            return probability(value)
        case "percent":
            return percent(value)
        case "span":
            return exact(deserved(value))
        case "estimate":
            return exact(significant(value, _SPAN_DIGITS))
    return number(value * per_unit(kind, unit)[0])


def with_unit(value: Value, kind: ValueKind, unit: str | None) -> str:
    if kind == "span" and isinstance(value, int | float):
        return span(value, unit)
    if kind == "estimate" and isinstance(value, int | float):
        return estimate(value, unit)
    return f"{rounded(value, kind, unit)} {per_unit(kind, unit)[1] if value is not None else ''}".rstrip()


def heading(field: Field, unit: str | None) -> str:
    shown = per_unit(field.kind, unit)[1]
    return f"{field.label}, {shown}" if shown else field.label


def rounded_column(values: Sequence[Value], kind: ValueKind, unit: str | None) -> list[str]:
    """A column's values. Money keeps its cents in every row, or in none."""
    cells, mark = [rounded(value, kind, unit) for value in values], with_decimal_mark(".")
    if kind == "money" and any(cell[-3:-2] == mark for cell in cells):
        return [f"{cell}{mark}00" if cell.replace(" ", "").lstrip("-").isdigit() else cell for cell in cells]
    return cells
