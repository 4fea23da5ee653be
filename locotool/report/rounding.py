"""Numbers as a person reads them. Headlines and tables round alike."""

from __future__ import annotations

import math
from collections.abc import Sequence

from locotool.report.fields import Field, Value, ValueKind

_RATE_BASES = {"km": (1e6, "million km"), "mi": (1e6, "million mi"), "h": (1e3, "1000 h"), "day": (1e3, "1000 days")}


def number(value: float, digits: int = 4) -> str:
    size = abs(value)
    if size == 0 or not 1e-4 <= size < 1e13:
        return f"{value:.{digits - 1}g}".replace("e-0", "e-").replace("e+", "e")
    decimals = max(0, digits - 1 - math.floor(math.log10(size)))
    text = f"{value:,.{decimals}f}".replace(",", " " if size >= 9999.5 else "")
    return text.rstrip("0").rstrip(".") if decimals else text


def money(value: float) -> str:
    return f"{value:,.2f}".replace(",", " ").removesuffix(".00") if 0.1 <= abs(value) < 1e13 else number(value)


def probability(value: float) -> str:
    """Four decimals, and more near 1, so that a high reliability is never shown as certainty."""
    if value < 0.001 or value >= 1:
        return number(value)
    return f"{value:.{min(15, max(4, 1 - math.floor(math.log10(1 - value))))}f}"


def percent(value: float) -> str:
    return ">99.9 %" if 0.9994 < value < 1 else f"{number(100 * value, 3)} %"


def plural(count: float, noun: str) -> str:
    return f"{number(count)} {noun}{'s' * (count != 1)}"


def unit_name(unit: str | None) -> str:
    """The unit as it reads after a number."""
    multiple, _, name = (unit or "").rpartition(" ")
    name += "s" * (name in ("day", "week", "month", "quarter", "year"))
    words = {"": "", "1000": "thousand ", "1000000": "million "}
    return words.get(multiple, f"x {multiple} ") + name


def span(value: float, unit: str | None) -> str:
    return f"{number(value)} {unit if value == 1 and unit and ' ' not in unit else unit_name(unit)}".rstrip()


def per_unit(kind: ValueKind, unit: str | None) -> tuple[float, str]:
    """The factor that a kind of value is shown with, and the unit that it then has."""
    if kind not in ("span", "rate", "cost_rate") or unit is None:
        return 1.0, ""
    if kind == "span":
        return 1.0, unit_name(unit)
    multiple, _, name = unit.rpartition(" ")
    size, base = _RATE_BASES.get(name, (1.0, name))
    if kind == "cost_rate":
        size, base = (1e3, f"1000 {name}") if name in ("km", "mi", "h") else (1.0, name)
    return size / float(multiple or 1), f"per {base}"


def rounded(value: Value, kind: ValueKind, unit: str | None = None) -> str:
    """A value without its unit."""
    if value is None or isinstance(value, str):
        return "-" if value is None else value
    if kind == "flag":
        return "yes" if value else "no"
    show = {"score": "{:.1f}".format, "money": money, "probability": probability, "percent": percent}.get(kind)
    return show(value) if show else number(value * per_unit(kind, unit)[0])


def with_unit(value: Value, kind: ValueKind, unit: str | None) -> str:
    return f"{rounded(value, kind, unit)} {per_unit(kind, unit)[1] if value is not None else ''}".rstrip()


def heading(field: Field, unit: str | None) -> str:
    shown = per_unit(field.kind, unit)[1]
    return f"{field.label}, {shown}" if shown else field.label


def rounded_column(values: Sequence[Value], kind: ValueKind, unit: str | None) -> list[str]:
    """A column's values. Money keeps its cents in every row, or in none."""
    cells = [rounded(value, kind, unit) for value in values]
    if kind == "money" and any(cell[-3:-2] == "." for cell in cells):
        return [cell + ".00" * (cell[-1].isdigit() and "." not in cell and "e" not in cell) for cell in cells]
    return cells
