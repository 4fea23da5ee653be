"""The keys of a `reliability` file."""

from __future__ import annotations

from decimal import Decimal
from typing import Annotated, NamedTuple

from pydantic import BeforeValidator

from locotool.commands.life import Life
from locotool.inputs.errors import InputError
from locotool.inputs.job import Job
from locotool.inputs.numbers import PROBABILITY, Rule, parse_number
from locotool.inputs.schema import (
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
from locotool.inputs.tree import Keys, Text, keys_at

MOST_ELEMENTS = 100_000
_SOURCES = ("reliability", "unreliability", "failure_rate", "mtbf", "life")


class Chance(NamedTuple):
    p: float
    q: float


def _chance(text: Text, _: Job) -> Chance:
    value = parse_number(text, PROBABILITY)
    # In decimal, so that 0.999999999999 leaves exactly 1e-12.
    typed = text if text.replace(".", "", 1).isdigit() and len(text) < 100 else repr(value)
    return Chance(value, float(1 - Decimal(typed)))


WithComplement = Annotated[Chance, scalar(_chance, lambda _: Chance(1.0, 0.0))]
Copies = Annotated[int, number(Rule("a whole number from 1 to 100", low=1, high=100, whole=True))]
UpToTheLimit = Annotated[
    int, number(Rule("a whole number from 1 to the limit of 100,000", low=1, high=MOST_ELEMENTS, whole=True))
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

    def check(self, job: Job) -> None:
        if len(self.written.keys() & _SOURCES) == 1:
            return
        if given := self.given(*_SOURCES):
            job.refuse(self.at(given[1]), f"cannot stand beside {given[0]}; keep one of them")
        else:
            job.refuse(self.at(), f"needs one of {', '.join(_SOURCES)}")


class Element(Kind):
    age: SpanOrZero | None = None
    count: UpToTheLimit | None = None
    max_copies: Copies | None = None
    repair_time: Time | None = None
    upgrades: list[Kind] | None = None

    def check(self, job: Job) -> None:
        super().check(job)
        if self.age and self.chance:
            job.refuse(self.at("age"), "needs a life law; a plain reliability does not age")
        for upgrade in self.upgrades or []:
            upgrade.check(job)
            if upgrade.cost is None:
                job.refuse(upgrade.at("cost"), "is missing; an upgrade needs the cost of one copy")


def _not_too_many(elements: object) -> object:
    if isinstance(elements, Keys) and len(elements) > MOST_ELEMENTS:
        raise InputError(f"is past the limit of {MOST_ELEMENTS:,} elements; score the system in parts")
    return elements


class Reliability(Description):
    elements: Annotated[dict[Name, Element], BeforeValidator(_not_too_many)] | None = None
    blocks: dict[Name, Raw] | None = None
    structure: Raw = None
    mission: Span | None = None
    target: Annotated[float, number(Rule("a probability above 0 and at most 1", high=1, ends="(]"))] | None = None
    improve: dict[Name, Kind] | None = None
    duplicate: Names | None = None
    budget: Money | None = None
    max_copies: Copies = 2
    failed: Names | None = None
    cut_sets: UpToTheLimit | None = None
