"""The keys that help in reading a table. One that no table answers to is refused, since it is likely a slip."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from locotool.inputs.descriptions.schema import READING_AIDS, parse_flag, single_value
from locotool.inputs.descriptions.tree import Items, Keys, Node, Text, place_of, plain_key, text_at
from locotool.inputs.errors import Fault, InputError, Place, quoted, suggestion
from locotool.inputs.notes import Notes
from locotool.inputs.values.dates import DateOrder
from locotool.language import tr

_DECIMAL_MARKS = {",": ",", "comma": ",", "кома": ",", ".": ".", "point": ".", "крапка": "."}
_DATE_ORDERS: dict[str, DateOrder] = {"day_first": "day first", "month_first": "month first"}


class Filter(NamedTuple):
    header: str
    values: list[Text]
    keeps: bool  # `where` keeps the rows that match, and `except` drops them
    place: Place


@dataclass
class Unused:
    """The aids that no table has answered to yet, each with its complaint."""

    complaints: dict[Place, str] = field(default_factory=dict)

    def answer(self, place: Place) -> None:
        self.complaints.pop(place, None)

    def reword(self, place: Place, complaint: str) -> None:
        if place in self.complaints:
            self.complaints[place] = complaint

    def faults(self) -> list[Fault]:
        return [Fault.at(place, complaint) for place, complaint in self.complaints.items()]


@dataclass(frozen=True)
class Aids:
    sheets: list[Text] = field(default_factory=list)
    columns: Mapping[str, Text] = field(default_factory=dict)  # by name, the header to read it from
    filters: list[Filter] = field(default_factory=list)
    words: Mapping[str, Text] = field(default_factory=dict)  # by word, its meaning
    settings: Mapping[str, Text] = field(default_factory=dict)  # the aids that hold one value, made plain

    def under(self, own: Aids) -> Aids:
        """With those of one table laid over them."""
        return Aids(
            own.sheets or self.sheets,
            {**self.columns, **own.columns},
            self.filters + own.filters,
            {**self.words, **own.words},
            {**self.settings, **own.settings},
        )

    def flag(self, key: str) -> bool:
        return self.settings.get(key) == "true"

    @property
    def date_order(self) -> DateOrder:
        return _DATE_ORDERS.get(self.settings.get("date_order", ""))

    def complaints(self) -> Iterator[tuple[Place, str]]:
        """What to say of each aid, if it fits no table."""
        for sheet in self.sheets[:1]:
            yield sheet.place, tr('no workbook here has a sheet "{sheet}"', sheet=sheet)
        for name, header in self.columns.items():
            yield (
                header.place,
                tr(
                    'no table here has a column called "{name}" to read from "{header}"; check both names',
                    name=name,
                    header=header,
                ),
            )
        for each in self.filters:
            yield each.place, tr('no table here has a column "{header}"', header=each.header)
        for meaning in self.words.values():
            yield (
                meaning.place,
                tr('no table here has a column of words, such as event or movement, for "{meaning}"', meaning=meaning),
            )
        for key, value in self.settings.items():
            if key != "encoding" and value != "false":
                yield value.place, tr("fits no table here; remove it")


def read_aids(keys: Keys, notes: Notes) -> Aids:
    given = {plain_key(key): node for key, node in keys.items() if plain_key(key) in READING_AIDS and node is not None}
    aids = Aids()
    for key, node in given.items():
        try:
            aids = aids.under(_one_aid(key, node))
        except InputError as error:
            notes.refuse(place_of(node, keys.place), str(error))
    return aids


def _one_aid(key: str, node: Node) -> Aids:
    if key == "sheet":
        return Aids(sheets=_values(node))
    if key == "columns":
        return Aids(columns={plain_key(name): single_value(header) for name, header in _pairs(node).items()})
    if key == "words":
        return Aids(words={word: single_value(meaning) for word, meaning in _pairs(node).items()})
    if key in ("where", "except"):
        pairs = _pairs(node)
        places = {header: place_of(values, place_of(header, pairs.place)) for header, values in pairs.items()}
        blank = text_at("", pairs.place)
        return Aids(
            filters=[Filter(each, _values(pairs[each] or blank), key == "where", places[each]) for each in pairs]
        )
    text = single_value(node)
    return Aids(settings={key: text_at(_setting(key, text), text.place)})


def _setting(key: str, text: Text) -> str:
    if key == "decimal":
        if text.casefold() not in _DECIMAL_MARKS:
            raise InputError(tr('{text} is no decimal mark; write "," or "."', text=quoted(text)))
        return _DECIMAL_MARKS[text.casefold()]
    if key == "date_order":
        if plain_key(text) not in _DATE_ORDERS:
            raise InputError(
                tr(
                    "{text} is not known; {way_out}",
                    text=quoted(text),
                    way_out=suggestion(text, ["day-first", "month-first"]),
                )
            )
        return plain_key(text)
    return str(text) if key == "encoding" else str(parse_flag(text)).lower()


def _values(node: Node) -> list[Text]:
    if isinstance(node, Items):
        return [text_at("", node.place) if item is None else single_value(item) for item in node]
    return [single_value(node)]


def _pairs(node: Node) -> Keys:
    if not isinstance(node, Keys):
        raise InputError(tr('must be lines of "name: value"'))
    return node
