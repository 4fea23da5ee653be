"""The building blocks of a command's schema.

A value that is refused is noted and replaced by a placeholder, so that checking goes on and all of a
file's faults come at once. `Reader.settle` raises them before anything is computed.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from functools import cache
from typing import Annotated, Any, ClassVar, NamedTuple, TypeVar

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    PlainValidator,
    ValidationError,
    ValidationInfo,
    model_validator,
)

from locotool.inputs.descriptions.tree import (
    Items,
    Keys,
    Text,
    items_at,
    keys_at,
    place_of,
    plain_key,
    split_complaint,
    value_of,
)
from locotool.inputs.errors import InputError, Place, listing, nearest, quoted, suggestion
from locotool.inputs.notes import Notes
from locotool.inputs.values import numbers, units
from locotool.inputs.values.dates import month_of, parse_date, parse_month
from locotool.inputs.values.numbers import Rule, parse_number
from locotool.inputs.values.scale import placeholder
from locotool.inputs.values.units import Measure, Quantity, parse_quantity
from locotool.inputs.values.units_seen import UnitsSeen
from locotool.language import tr, tr_later

SectionType = TypeVar("SectionType", bound="Section")
Source = Text | Items | Keys  # a table: its file, a list of files or of rows, or keys with `file`
# The keys that help in reading a table: at the top of a description, or beside the table's `file`.
READING_AIDS = frozenset(
    ["columns", "sheet", "where", "except", "words", "skip_faulty", "skip_repeats", "decimal", "date_order", "encoding"]
)
_NEAR_KEY = 0.75
_YES = frozenset(["true", "yes", "on", "1", "так", "да"])
_NO = frozenset(["false", "no", "off", "0", "ні", "нет"])


class Checking(NamedTuple):
    """What every validator is given."""

    notes: Notes
    units: UnitsSeen


def checking(info: ValidationInfo) -> Checking:
    assert isinstance(info.context, Checking)
    return info.context


def single_value(node: object) -> Text:
    if not isinstance(node, Text):
        raise InputError(tr("is empty; give a value") if node is None else tr("must be one value, not a list or keys"))
    return node


def scalar(parse: Callable[[Text, UnitsSeen], Any], refused: Callable[[Place], Any]) -> PlainValidator:
    """A field that holds one number or word."""

    def validate(node: object, info: ValidationInfo) -> Any:
        text = single_value(node)
        try:
            if text.split_from:
                raise InputError(split_complaint(text))
            return parse(text, checking(info).units)
        except InputError as error:
            checking(info).notes.refuse(text.place, str(error))
            return refused(text.place)

    return PlainValidator(validate)


def number(rule: Rule) -> PlainValidator:
    if rule.money:
        return _money(rule)
    if rule.whole:
        return scalar(lambda text, _: int(parse_number(text, rule)), lambda _: 1)
    return scalar(lambda text, _: parse_number(text, rule), lambda _: math.nan)


def _money(rule: Rule) -> PlainValidator:
    def parse(text: Text, seen: UnitsSeen) -> float:
        value = parse_number(text, rule)
        seen.currencies.note(text, text.place)
        seen.currencies.doubts += numbers.thousands_warnings(text, text.place)
        return value

    return scalar(parse, lambda _: math.nan)


def quantity(measure: Measure, rule: Rule) -> PlainValidator:
    def parse(text: Text, seen: UnitsSeen) -> Quantity:
        return seen.noted(Quantity(*parse_quantity(text, measure, rule), measure, text.place))

    return scalar(parse, placeholder)


def one_of(*words: str) -> PlainValidator:
    def parse(node: object) -> str:
        text = single_value(node)
        for word in words:
            if plain_key(word) == plain_key(text):
                return word
        raise InputError(tr("{text} is not known; {way_out}", text=quoted(text), way_out=suggestion(text, words)))

    return PlainValidator(parse)


def parse_flag(text: Text) -> bool:
    if text.casefold() not in _YES | _NO:
        raise InputError(tr("{text} is neither true nor false", text=quoted(text)))
    return text.casefold() in _YES


def _month(text: Text, _: UnitsSeen) -> int:
    try:
        return parse_month(text) or month_of(parse_date(text))
    except InputError:
        raise InputError(tr("{text} is not a month; write it as 2025-01", text=quoted(text))) from None


def _listed(node: object) -> object:
    return items_at(node.place, [node]) if isinstance(node, Text) else node


def file_names(source: Source) -> list[Text]:
    """None, where the rows are written out."""
    node = value_of(source, "file") if isinstance(source, Keys) else source
    names = node if isinstance(node, Items) else [node]
    return [name for name in names if isinstance(name, Text)] if all(isinstance(each, Text) for each in names) else []


def _table_source(node: object) -> Source:
    if isinstance(node, Keys) and not file_names(node):
        raise InputError(
            tr("needs file: NAME beside these keys; or else give a list of rows that each start with a dash")
        )
    if not isinstance(node, Text | Items | Keys) or not node:
        raise InputError(tr("must be the name of a table's file, or a list of rows that each start with a dash"))
    return node


ONE_OR_MORE = BeforeValidator(_listed)
Raw = Annotated[Any, PlainValidator(lambda node: node)]
Name = Annotated[Text, PlainValidator(single_value)]
Names = Annotated[list[Name], ONE_OR_MORE]
TableSource = Annotated[Source, PlainValidator(_table_source)]
Flag = Annotated[bool, scalar(lambda text, _: parse_flag(text), lambda _: False)]
Month = Annotated[int, scalar(_month, lambda _: None)]
Number = Annotated[float, number(numbers.ZERO_OR_MORE)]
Positive = Annotated[float, number(numbers.POSITIVE)]
Money = Annotated[float, number(numbers.MONEY)]
Price = Annotated[float, number(Rule(tr_later("{text} is not a sum above zero"), ends="(]", money=True))]
Count = Annotated[int, number(numbers.AT_LEAST_ONE)]
Probability = Annotated[float, number(numbers.PROBABILITY)]
StrictProbability = Annotated[float, number(numbers.STRICT_PROBABILITY)]
Span = Annotated[Quantity, quantity(units.WEAR_SPAN, numbers.POSITIVE)]
SpanOrZero = Annotated[Quantity, quantity(units.WEAR_SPAN, numbers.ZERO_OR_MORE)]
Rate = Annotated[Quantity, quantity(units.WEAR_RATE, numbers.ZERO_OR_MORE)]
Time = Annotated[Quantity, quantity(units.CALENDAR_SPAN, numbers.POSITIVE)]
TimeOrZero = Annotated[Quantity, quantity(units.CALENDAR_SPAN, numbers.ZERO_OR_MORE)]


class Section(BaseModel):
    """A set of keys. They ignore case, and an unknown one is refused."""

    model_config = ConfigDict(frozen=True, defer_build=True, protected_namespaces=())

    slips: ClassVar[Mapping[str, str]] = {}  # for a key that people write by mistake, the one that they mean

    written: Raw  # the keys as they stand in the file, for their places
    name: Name | None = None
    note: Raw = None

    @classmethod
    @cache
    def known_keys(cls) -> frozenset[str]:
        return frozenset(field.alias or name for name, field in cls.model_fields.items()) - {"written"}

    @classmethod
    def from_single_value(cls, text: Text) -> Keys:
        raise InputError(tr("{text} is one value, but keys are needed here, as in {{key: value}}", text=quoted(text)))

    @model_validator(mode="before")
    @classmethod
    def _tidy(cls, node: object, info: ValidationInfo) -> Keys:
        if isinstance(node, Text):
            written = cls.from_single_value(node)
        elif isinstance(node, Keys):
            written = checked_keys(node, cls.known_keys(), checking(info).notes, cls.slips)
        else:
            raise InputError(tr("is empty; give a value") if node is None else tr("must be keys, as in {key: value}"))
        return keys_at(written.place, [*written.items(), ("written", written)])

    def at(self, key: str = "") -> Place:
        """The place of a key; for one that is absent, of the section that lacks it."""
        section: Place = self.written.place
        return place_of(self.written.get(key), section.inside(key)) if key else section

    def given(self, *keys: str) -> list[str]:
        return [key for key in keys if key in self.written]


class Description(Section):
    """The top level of a file. The `Reader` takes these keys itself, and the reading aids."""

    unit: Raw = None
    usage: Raw = None

    @classmethod
    @cache
    def known_keys(cls) -> frozenset[str]:
        return super().known_keys() | READING_AIDS


def checked_keys(node: Keys, known: frozenset[str], notes: Notes, slips: Mapping[str, str] | None = None) -> Keys:
    """The keys under their plain names, less those that are empty, unknown or repeated."""
    keys = keys_at(node.place)
    for key, value in node.items():
        plain = key if key in known else plain_key(key)
        if plain not in known:
            if notes.has_room():
                notes.refuse(
                    place_of(key, node.place), _unknown_key(plain, known - set(map(plain_key, node)), slips or {})
                )
        elif plain in keys:
            notes.refuse(place_of(key, node.place), tr("is given twice; keep one"))
        elif value is not None:
            keys[str(plain)] = value
    return keys


def _unknown_key(key: str, free: frozenset[str], slips: Mapping[str, str]) -> str:
    """A key that is there already is never suggested, as that would only lead to the next error."""
    longer = [each for each in free if len(key) > 3 and key in each.split("_")]
    meant = slips.get(key) or nearest(key, free, _NEAR_KEY) or (longer[0] if len(longer) == 1 else None)
    if meant:
        return tr('is not a known key; did you mean "{meant}"?', meant=meant)
    return tr("is not a known key; the others that may stand here are {keys}", keys=listing(sorted(free), 40))


def validate(schema: type[SectionType], root: Keys, context: Checking) -> SectionType | None:
    """The checked description; None where its shape is wrong, with the faults noted."""
    try:
        return schema.model_validate(root, context=context)
    except ValidationError as failure:
        notes = context.notes
        for error in failure.errors(include_url=False)[:100]:
            place = place_of(error["input"], _place_by_path(root, error["loc"]))
            if error["type"] == "missing":
                notes.refuse(place.inside(str(error["loc"][-1])), tr("is missing; add it"))
            elif error["type"] == "value_error":
                notes.refuse(place, str(error["ctx"]["error"]))
            elif error["type"] == "list_type":
                notes.refuse(place, tr("must be a list: [a, b], or lines that each start with a dash"))
            else:
                notes.refuse(place, tr('must be lines of "name: value"'))
    return None


def _place_by_path(root: Keys, path: tuple[int | str, ...]) -> Place:
    """The place of an empty value, which has none of its own."""
    node: Any = root
    place = root.place
    for step in path:
        if isinstance(node, Keys):
            key = next((key for key in node if step in (key, plain_key(key))), None)
            node, place = node.get(key or ""), place_of(key, place)
        elif isinstance(node, Items) and isinstance(step, int):
            node, place = node[step], place_of(node[step], place._replace(key=f"{place.key}[{step}]"))
    return place
