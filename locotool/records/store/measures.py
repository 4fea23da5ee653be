"""Units of measure. They are never converted, so a part that has two gets a warning."""

from __future__ import annotations

import re

import numpy as np

from locotool.core.arrays import Bools
from locotool.inputs.errors import quoted
from locotool.inputs.tables.account import Rows
from locotool.inputs.tables.codes import Codes
from locotool.inputs.values.units import BULK, PIECES
from locotool.language import tr

_SAME = {"кг": "kg", "г": "g", "т": "t", "to": "t", "л": "l", "м": "m", "мл": "ml"}
_BULK_IN_FULL = (
    r"(?:kilo|milli)?(?:gram|lit(?:re|er)|met(?:re|er))s?|ton(?:ne)?s?|m[²³]"
    r"|тн|(?:кіло|кило)?грамм?|тонн?а|л[іи]тр|метр"
)


def in_bulk(measures: list[str]) -> Bools:
    """Whether each is a measure of weight, volume or length."""
    bulk = {text for text in set(measures) if re.fullmatch(f"{BULK}|{_BULK_IN_FULL}", text, re.I)}
    return np.array([text in bulk for text in measures]) if bulk else np.zeros(len(measures), bool)


def plain_measure(text: str) -> str:
    word = text.casefold().rstrip(".")
    return "pcs" if re.fullmatch(f"{PIECES}|st|un|pce|штука", word) else _SAME.get(word, word)


def warn_of_mixed_measures(rows: Rows, codes: Codes, measures: Codes) -> None:
    measures = measures.united(plain_measure)
    filled = np.flatnonzero(np.array([bool(text) for text in measures.distinct])[measures.which])
    first = np.full(len(codes.distinct), len(rows))
    np.minimum.at(first, codes.which[filled], filled)
    differing = filled[measures.which[filled] != measures.which[first[codes.which[filled]]]]
    if len(differing):
        row = int(differing[0])
        where, part = rows.where(row), quoted(codes.of(row))
        here, before = measures.of(row), measures.of(first[codes.which[row]])
        rows.notes.warn(
            tr(
                '{where}: {part} is in "{here}" here and in "{before}" above, and the quantities were added as they '
                "stand. Export them in one unit of measure.",
                where=where,
                part=part,
                here=here,
                before=before,
            )
        )
