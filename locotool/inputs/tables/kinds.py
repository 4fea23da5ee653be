"""How a kind of table is declared: its columns, and the names that they go by."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Container
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property, lru_cache
from typing import Literal, NamedTuple

from locotool.inputs.values.units import Language

MONTHS = "months"  # among the needed columns, it stands for columns headed by months
_LANGUAGES: tuple[Language, ...] = (None, "uk", "ru")
# A Latin i is often typed for the Ukrainian one.
_SAME = str.maketrans({"і": "i", "ё": "е"})


@lru_cache(maxsize=4096)
def folded(text: str) -> str:
    return re.sub(r"[\s_\-.:*\ufeff\u200b]+", "", unicodedata.normalize("NFC", text).casefold()).translate(_SAME)


class Claim(IntEnum):
    """How strongly a header speaks for a column. The strongest is read."""

    LAST_RESORT = 0
    INDIRECT = 1  # a part of a stacked header names the column, and another part is not known
    EXPORTED = 2
    ALIAS = 3
    OWN_NAME = 4
    CHOSEN = 5


@dataclass(frozen=True)
class ColumnKind:
    """Names are listed as "English | Ukrainian | Russian": the language decides what "год" means."""

    name: str
    holds: Literal["code", "text", "word", "date", "number"] = "number"
    aliases: str = ""
    exported: str = ""  # the headers that SAP and 1C give it
    pattern: str = ""  # more of those, matched against the folded header
    last_resort: str = ""  # read only for want of any other; the first is the best
    unless: str = ""  # a pattern that rules a header out
    counts: bool = False  # pieces, so that "Залишок, грн" is something else
    money: bool = False  # sums, so that "грн" in a row of units belongs to it
    adds_up: bool = False  # a total row sums it, and one cell cannot stand for several rows
    joins: bool = False  # every header that names it is a part of its value
    minor: bool = False  # other tables have it too, so it does not help to find this one
    once: bool = False  # a cell that is merged over several rows stands in the first of them alone
    advice: str = ""  # one more way out where the column is lacking; marked with tr_later

    def rules_out(self, header: str) -> bool:
        return bool(self.unless and re.search(self.unless, folded(header)))


class Spelling(NamedTuple):
    name: str
    claim: Claim
    language: Language = None
    preference: int = 0


@dataclass(frozen=True, eq=False)
class TableKind:
    title: str  # marked with tr_later
    columns: tuple[ColumnKind, ...]  # the first is the key: it tells a row from a total
    needed: tuple[tuple[str, ...], ...]  # any one of each group will do
    defaulted: tuple[str, ...] = ()  # those whose absence changes what every row means
    by_month: tuple[str, ...] = ()  # what may be given in columns headed by months
    drops_repeats: bool = False  # its reader counts a repeated row once, so an overlap needs no warning

    @property
    def key(self) -> ColumnKind:
        return self.columns[0]

    @cached_property
    def named(self) -> dict[str, ColumnKind]:
        return {column.name: column for column in self.columns}

    @cached_property
    def spellings(self) -> dict[str, Spelling]:
        """A spelling that two columns share goes to the stronger claim."""
        spellings: dict[str, Spelling] = {}
        for claim, field in (
            (Claim.LAST_RESORT, "last_resort"),
            (Claim.EXPORTED, "exported"),
            (Claim.ALIAS, "aliases"),
        ):
            for column in self.columns:
                spellings |= _spellings(column.name, claim, getattr(column, field))
        return spellings | {folded(name): Spelling(name, Claim.OWN_NAME) for name in self.named}

    @cached_property
    def months_count(self) -> bool:
        """Whether columns headed by months hold pieces. If not, their headers may carry a unit such as km."""
        return all(self.named[name].counts for name in self.by_month)

    def column(self, name: str) -> ColumnKind:
        """A name that is not declared is a month's."""
        return self.named.get(name) or ColumnKind(name, counts=self.months_count, adds_up=True)

    def lacking(self, names: Container[str]) -> list[str]:
        return [group[0] for group in self.needed if not any(name in names for name in group)]


def _spellings(name: str, claim: Claim, listed: str) -> dict[str, Spelling]:
    spellings: dict[str, Spelling] = {}
    for language, aliases in zip(_LANGUAGES, listed.split("|"), strict=False):
        for position, alias in enumerate(filter(None, map(folded, aliases.split(",")))):
            preference = -position if claim == Claim.LAST_RESORT else 0
            spellings[alias] = Spelling(name, claim, None if alias in spellings else language, preference)
    return spellings
