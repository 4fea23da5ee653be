"""Sums are never converted, so the currencies that stand beside them only have to agree."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from locotool.inputs.errors import Place, listing
from locotool.language import tr

_NAMES = {"₴": "uah", "грн": "uah", "$": "usd", "€": "eur", "£": "gbp", "₽": "rub", "руб": "rub"}
_ANY = r"[$€£₴₽]|грн|руб|uah|usd|eur"
CURRENCY = re.compile(rf"^\s*(?:[$€£₴₽]|uah|usd|eur)|(?:{_ANY})\.?\s*$", re.I)
_INSIDE = re.compile(rf"(?<![^\W\d])(?:{_ANY})(?![^\W\d])", re.I)
_FIGURES = re.compile(r"[0-9.,\s]*+")


def currency_in(text: str) -> str | None:
    """Of a sum, a header, or a cell's number format, where [$ only opens a bracket."""
    if _FIGURES.fullmatch(text):  # a whole column of bare prices is passed at once
        return None
    found = _INSIDE.search(text.replace("[$", "["))
    return found[0] if found else None


@dataclass
class CurrenciesSeen:
    doubts: list[str] = field(default_factory=list)  # of single sums
    _first: dict[str, str] = field(default_factory=dict)  # by currency, how and where it was first written

    def note(self, text: str, place: Place) -> None:
        if written := currency_in(text):
            name = written.casefold()
            self._first.setdefault(_NAMES.get(name, name), f"{written} ({place.in_words()})")

    def warnings(self) -> list[str]:
        if len(self._first) < 2:
            return self.doubts
        found = listing(list(self._first.values()))
        mixed = tr(
            "Sums are in different currencies, and were used as they stand: {found}. Write them all in one.",
            found=found,
        )
        return [*self.doubts, mixed]
