"""The keys of a `reliability` file."""

from __future__ import annotations

import re
from collections.abc import Mapping
from decimal import Decimal
from typing import Annotated, ClassVar, NamedTuple

from pydantic import Field, PlainValidator, ValidatorFunctionWrapHandler, WrapValidator

from locotool.commands.common.life import Life
from locotool.inputs.descriptions.schema import (
    Description,
    Money,
    Name,
    Names,
    Probability,
    Rate,
    Raw,
    Section,
    Span,
    SpanOrZero,
    Time,
    file_names,
    number,
    scalar,
)
from locotool.inputs.descriptions.tree import Items, Keys, Node, Text, keys_at, value_of
from locotool.inputs.errors import InputError
from locotool.inputs.notes import Notes
from locotool.inputs.values.numbers import POSITIVE, PROBABILITY, Rule, is_bare_number, parse_number
from locotool.inputs.values.units import WEAR_RATE, WEAR_SPAN, Measure, parse_quantity
from locotool.inputs.values.units_seen import UnitsSeen
from locotool.language import tr, tr_later

MOST_ELEMENTS = 100_000
_BELOW_ONE = re.compile(r"0\.[0-9]{1,99}")
_FILE_NAME = re.compile(r"-|.*\.[A-Za-z*]{1,5}", re.S)
JOURNAL_KEYS = ("roster", "running", "from", "to")
_SOURCES = ("reliability", "unreliability", "failure_rate", "mtbf", "life")


class Chance(NamedTuple):
    p: float
    q: float


def _with_complement(digits: str) -> Chance:
    # In decimal, so that 0.999999999999 leaves exactly 1e-12.
    return Chance(float(digits), float(1 - Decimal(digits)))


def _chance(text: Text, _: UnitsSeen) -> Chance:
    if _BELOW_ONE.fullmatch(text):
        return _with_complement(text)
    for key, measure in (("mtbf", WEAR_SPAN), ("failure_rate", WEAR_RATE)):
        if _has_unit_of(measure, text):
            raise InputError(tr("{text} is not a probability; write {{{key}: {text}}}", text=text, key=key))
    return _with_complement(repr(parse_number(text, PROBABILITY)))


def _has_unit_of(measure: Measure, text: Text) -> bool:
    try:
        return not text.endswith("%") and parse_quantity(text, measure, POSITIVE)[1] is not None
    except InputError:
        return False


def _how_many(rule: Rule) -> PlainValidator:
    """For a key that is easily given a yes, or a name."""

    def parse(text: Text, _: UnitsSeen) -> int:
        if not is_bare_number(text):
            raise InputError(rule.complaint(text, 0))
        return int(parse_number(text, rule))

    return scalar(parse, lambda _: 1)


WithComplement = Annotated[Chance, scalar(_chance, lambda _: Chance(1.0, 0.0))]
Copies = Annotated[
    int, number(Rule(tr_later("{text} is not a whole number from 1 to 100"), low=1, high=100, whole=True))
]
UP_TO_THE_LIMIT = Rule(
    tr_later("{text} is not a whole number from 1 to the limit of 100,000"), low=1, high=MOST_ELEMENTS, whole=True
)
UpToTheLimit = Annotated[int, _how_many(UP_TO_THE_LIMIT)]
ColdSpares = Annotated[
    int, _how_many(Rule(tr_later("{text} is not a number of spares from 0 to 100"), high=100, whole=True))
]
Duty = Annotated[float, number(Rule(tr_later("{text} is not a share above 0 and at most 1"), high=1, ends="(]"))]
Target = Annotated[
    float, number(Rule(tr_later("{text} is not a probability above 0 and at most 1"), high=1, ends="(]"))
]


class Kind(Section):
    """A make of element, by one of five descriptions."""

    slips: ClassVar[Mapping[str, str]] = {
        **dict.fromkeys(["p", "r", "probability"], "reliability"),
        **dict.fromkeys(["q", "failure_probability"], "unreliability"),
        **dict.fromkeys(["lambda", "λ", "rate", "fit"], "failure_rate"),
        **dict.fromkeys(["mttf", "mean", "mean_life", "mdbf"], "mtbf"),
        **dict.fromkeys(["law", "weibull", "scale", "shape"], "life: {law: weibull, scale: ..., shape: ...}"),
        "price": "cost",
    }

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
    slips: ClassVar[Mapping[str, str]] = {
        **Kind.slips,
        **dict.fromkeys(["n", "number", "qty", "quantity", "copies"], "count"),
        **dict.fromkeys(["spare", "spares", "reserve", "cold_standby"], "standby"),
        **dict.fromkeys(["mttr", "downtime"], "repair_time"),
        **dict.fromkeys(["mileage", "run"], "age"),
        **dict.fromkeys(["duty_cycle", "usage"], "duty"),
        "redundancy": "parallel",
    }

    is_measured: ClassVar[bool] = False  # its rate comes from a journal

    age: SpanOrZero | None = None
    duty: Duty | None = None
    count: UpToTheLimit | None = None
    parallel: UpToTheLimit | None = None
    standby: ColdSpares | None = None
    switch: Probability | None = None
    max_copies: Copies | None = None
    repair_time: Time | None = None
    upgrades: list[Kind] | None = None

    def check(self, notes: Notes) -> None:
        super().check(notes)
        if self.age and self.chance:
            notes.refuse(self.at("age"), tr("needs a life law; a plain reliability does not age"))
        if self.duty is not None and self.duty < 1 and self.chance:
            notes.refuse(self.at("duty"), tr("needs a rate or a life; a plain reliability is of the whole mission"))
        if self.switch is not None and self.standby is None:
            notes.refuse(self.at("switch"), tr('needs spares to switch in; add "standby: 1" with your own figure'))
        for upgrade in self.upgrades or []:
            upgrade.check(notes)
            if upgrade.cost is None:
                notes.refuse(upgrade.at("cost"), tr("is missing; an upgrade needs the cost of one copy"))


class _BareElement:
    """Stands for an Element that is only a plain number, as most are, at a fraction of the schema's cost."""

    unreliability = life = age = duty = count = parallel = standby = switch = None
    cost = max_copies = repair_time = upgrades = None
    is_measured = False

    def __init__(self, chance: Chance) -> None:
        self.chance = chance

    def check(self, notes: Notes) -> None:
        """A number that was read needs no more checks."""


def _is_a_file(node: Node) -> bool:
    return node is not None and any(map(_FILE_NAME.fullmatch, file_names(node)))


def names_a_journal(elements: Node) -> bool:
    """An element may be called flow, or file."""
    return isinstance(elements, Keys) and _is_a_file(value_of(elements, "flow"))


def names_a_table(elements: Node) -> bool:
    if isinstance(elements, Items) and any(isinstance(row, Keys) and value_of(row, "element") for row in elements):
        return True
    return isinstance(elements, Text) or _is_a_file(elements)


def _elements(node: Node, by_schema: ValidatorFunctionWrapHandler) -> object:
    """Empty for a table or a journal, which are read later."""
    if not isinstance(node, Keys):
        return {} if names_a_table(node) else by_schema(node)
    if len(node) > MOST_ELEMENTS:
        raise InputError(tr("is past the limit of {limit:,} elements; score the system in parts", limit=MOST_ELEMENTS))
    elements: dict[str, object] = {
        name: _BareElement(_with_complement(text)) if isinstance(text, Text) and _BELOW_ONE.fullmatch(text) else None
        for name, text in node.items()
    }
    rest = keys_at(node.place, [(name, node[name]) for name, bare in elements.items() if bare is None])
    if not rest:
        return elements
    return {} if names_a_table(rest) or names_a_journal(rest) else elements | by_schema(rest)


class CommonCause(Section):
    slips: ClassVar[Mapping[str, str]] = {"beta": "share", "β": "share", "members": "elements", "of": "elements"}

    elements: Names
    share: Probability


class Reliability(Description):
    slips: ClassVar[Mapping[str, str]] = {
        **dict.fromkeys(["components", "parts"], "elements"),
        **dict.fromkeys(["time", "distance", "run", "horizon", "trip"], "mission"),
        **{key: f"structure: {{{key}: [...]}}" for key in ("series", "parallel", "paths", "cuts")},
        **dict.fromkeys(["system", "scheme"], "structure"),
        "subsystems": "blocks",
        "beta": "twin_share",
    }

    elements: Annotated[dict[Name, Element], WrapValidator(_elements)] | None = None
    blocks: dict[Name, Raw] | None = None
    structure: Raw = None
    mission: Span | None = None
    target: Target | None = None
    common_causes: list[CommonCause] | None = None
    twin_share: Probability = 0.0
    improve: dict[Name, Kind] | None = None
    duplicate: Names | None = None
    budget: Money | None = None
    max_copies: Copies = 2
    failed: Names | None = None
    cut_sets: UpToTheLimit | None = None
    # These are passed on to the journal, and checked with it.
    roster: Raw = None
    running: Raw = None
    first: Raw = Field(None, alias="from")
    last: Raw = Field(None, alias="to")
