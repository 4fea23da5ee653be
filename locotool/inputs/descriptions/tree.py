"""A description as it was written: raw text, lists and mappings, each knowing its place."""

from __future__ import annotations

import numbers
from collections.abc import Iterable, Iterator, Mapping
from typing import TypeAlias

from locotool.inputs.errors import InputError, Place
from locotool.inputs.values.numbers import Exact
from locotool.language import tr

MOST_LEVELS = 100


class Text(str):
    __slots__ = ("__dict__", "place")
    place: Place
    # Set on the 0 of `[0,8]`: a fine name, but half of a number.
    split_from: str = ""
    # Set on the value of an option: what the file had in its place, or "".
    replaces: str | None = None


class ExactText(Text, Exact):
    pass


class Items(list["Node"]):
    __slots__ = ("place",)
    place: Place


class Keys(dict[str, "Node"]):
    __slots__ = ("place",)
    place: Place


Node: TypeAlias = Text | Items | Keys | None


def too_deep() -> str:
    return tr("is nested past the limit of {limit} levels; give the inner parts names of their own", limit=MOST_LEVELS)


def split_complaint(text: Text) -> str:
    return tr(
        "inside brackets a comma splits {split_from} in two; write a decimal point, or a space after the comma if two "
        "values are meant",
        split_from=text.split_from,
    )


def text_at(value: str, place: Place) -> Text:
    text = ExactText(value) if isinstance(value, Exact) else Text(value)
    text.place = place
    return text


def items_at(place: Place, values: Iterable[Node] = ()) -> Items:
    items = Items(values)
    items.place = place
    return items


def keys_at(place: Place, pairs: Iterable[tuple[str, Node]] = ()) -> Keys:
    keys = Keys(pairs)
    keys.place = place
    return keys


def place_of(node: object, otherwise: Place) -> Place:
    return getattr(node, "place", otherwise)


def plain_key(key: str) -> str:
    """Keys ignore case, and a space or a hyphen is an underscore."""
    return key.strip().lower().replace(" ", "_").replace("-", "_")


def find_key(keys: Keys, wanted: str) -> str | None:
    if wanted in keys:
        return wanted
    plain = plain_key(wanted)
    for key in keys:
        if plain_key(key) == plain:
            return key
    return None


def value_of(keys: Keys, wanted: str) -> Node:
    return keys.get(find_key(keys, wanted) or "")


def from_python(value: object, place: Place, level: int = 0) -> Node:
    """What a program passes to `run`, as if it had been written in a file."""
    if level > MOST_LEVELS:
        raise InputError(too_deep(), Place(place.source))
    if value is None:
        return None
    if isinstance(value, Mapping):
        inner = ((text_at(str(key), place.inside(str(key))), item) for key, item in value.items())
        return keys_at(place, [(key, from_python(item, key.place, level + 1)) for key, item in inner])
    if isinstance(value, list | tuple):
        places = (place._replace(key=f"{place.key}[{index}]") for index in range(len(value)))
        return items_at(place, [from_python(item, at, level + 1) for item, at in zip(value, places, strict=True)])
    if isinstance(value, bool):
        return text_at(str(value).lower(), place)
    return text_at(Exact(value) if isinstance(value, numbers.Real) else str(value), place)


def leaves(node: Node) -> Iterator[Text]:
    """Every value, in the order of the file."""
    if isinstance(node, Text):
        yield node
    elif node is not None:
        for inner in node.values() if isinstance(node, Keys) else node:
            yield from leaves(inner)


def flow_text(node: Node) -> str:
    """A node on one line, much as YAML would write it."""
    if isinstance(node, Keys):
        return "{" + ", ".join(f"{key}: {flow_text(inner)}" for key, inner in node.items()) + "}"
    return "[" + ", ".join(map(flow_text, node)) + "]" if isinstance(node, Items) else str(node or "")
