"""The keys of `nomogram`."""

from __future__ import annotations

from typing import Annotated

from locotool.inputs.descriptions.schema import Section, number
from locotool.inputs.values.numbers import Rule
from locotool.language import tr_later

_STOCK = Rule(tr_later("{text} is not a whole number from 0 to {high}"), high=10_000, whole=True)


class Nomogram(Section):
    max_stock: Annotated[int, number(_STOCK)] = 40
