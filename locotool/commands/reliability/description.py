"""The keys of a `reliability` file."""

from __future__ import annotations

import re
from decimal import Decimal
from typing import Annotated, NamedTuple

from pydantic import ValidatorFunctionWrapHandler, WrapValidator

from locotool.commands.common.life import Life
from locotool.inputs.descriptions.schema import (
    Description,
    Money,
    Name,
    Names,
    Rate,
    Raw,
    Section,
    Span,
    SpanOrZero,
    Time,
    number,
    scalar,
)
from locotool.inputs.descriptions.tree import Keys, Text, keys_at
from locotool.inputs.errors import InputError
from locotool.inputs.notes import Notes
from locotool.inputs.values.numbers import PROBABILITY, Rule, parse_number
from locotool.inputs.values.units_seen import UnitsSeen
from locotool.language import tr, tr_later

MOST_ELEMENTS = 100_000
_BELOW_ONE = re.compile(r"0\.[0-9]{1,99}")
_SOURCES = ("reliability", "unreliability", "failure_rate", "mtbf", "life")


class Chance(NamedTuple):
    p: float
    q: float


def _with_complement(digits: str) -> Chance:
    # In decimal, so that 0.999999999999 leaves exactly 1e-12.
    return Chance(float(digits), float(1 - Decimal(digits)))


def _chance(text: Text, _: UnitsSeen) -> Chance:
    return _with_complement(text if _BELOW_ONE.fullmatch(text) else repr(parse_number(text, PROBABILITY)))


WithComplement = Annotated[Chance, scalar(_chance, lambda _: Chance(1.0, 0.0))]
Copies = Annotated[
    int, number(Rule(tr_later("{text} is not a whole number from 1 to 100"), low=1, high=100, whole=True))
]
UpToTheLimit = Annotated[
    int,
    number(
        Rule(
            tr_later("{text} is not a whole number from 1 to the limit of 100,000"),
            low=1,
            high=MOST_ELEMENTS,
            whole=True,
        )
    ),
]


class Kind(Section):
    """A make of element, by one of five descriptions."""

    reliability: WithComplement | None = None
    unreliability: WithComplement | None = None
    failure_rate: Rate | None = None
    mtbf: Span | None = None
    life: Life | None = None
    cost: Money | None = None

    @classmethod
    def from_single_value(cls, text: Text) -> Keys:
        return keys_at(text.place, [("reliability", text)])

    @property
    def chance(self) -> Chance | None:
        return Chance(*reversed(self.unreliability)) if self.unreliability else self.reliability

    def check(self, notes: Notes) -> None:
        if len(given := self.given(*_SOURCES)) > 1:
            notes.refuse(self.at(given[1]), tr("cannot stand beside {other}; keep one of them", other=given[0]))
        elif not given:
            notes.refuse(self.at(), tr("needs one of {keys}", keys=", ".join(_SOURCES)))


class Element(Kind):
    age: SpanOrZero | None = None
    count: UpToTheLimit | None = None
    max_copies: Copies | None = None
    repair_time: Time | None = None
    upgrades: list[Kind] | None = None

    def check(self, notes: Notes) -> None:
        super().check(notes)
        if self.age and self.chance:
            notes.refuse(self.at("age"), tr("needs a life law; a plain reliability does not age"))
        for upgrade in self.upgrades or []:
            upgrade.check(notes)
            if upgrade.cost is None:
                notes.refuse(upgrade.at("cost"), tr("is missing; an upgrade needs the cost of one copy"))


class _BareElement:
    """Stands for an Element that is only a plain number, as most are, at a fraction of the schema's cost."""

    count = life = age = cost = max_copies = repair_time = upgrades = None

    def __init__(self, chance: Chance) -> None:
        self.chance = chance

    def check(self, notes: Notes) -> None:
        """A number that was read needs no more checks."""


def _elements(node: object, by_schema: ValidatorFunctionWrapHandler) -> object:
    if not isinstance(node, Keys):
        return by_schema(node)
    if len(node) > MOST_ELEMENTS:
        raise InputError(tr("is past the limit of {limit:,} elements; score the system in parts", limit=MOST_ELEMENTS))
    elements: dict[str, object] = {
        name: _BareElement(_with_complement(text)) if isinstance(text, Text) and _BELOW_ONE.fullmatch(text) else None
        for name, text in node.items()
    }
    return elements | by_schema({name: node[name] for name, bare in elements.items() if bare is None})


class Reliability(Description):
    elements: Annotated[dict[Name, Element], WrapValidator(_elements)] | None = None
    blocks: dict[Name, Raw] | None = None
    structure: Raw = None
    mission: Span | None = None
    target: (
        Annotated[float, number(Rule(tr_later("{text} is not a probability above 0 and at most 1"), high=1, ends="(]"))]
        | None
    ) = None
    improve: dict[Name, Kind] | None = None
    duplicate: Names | None = None
    budget: Money | None = None
    max_copies: Copies = 2
    failed: Names | None = None
    cut_sets: UpToTheLimit | None = None
