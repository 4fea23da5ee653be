"""YAML to a located tree, with every value left as the text that was typed.

The tree is built from the C parser's events. Its composer is not used, because that recurses in C
and would crash on deep nesting before any limit could be applied.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

import yaml

from locotool.inputs.descriptions.tree import (
    MOST_LEVELS,
    Items,
    Keys,
    Node,
    Text,
    items_at,
    keys_at,
    split_complaint,
    text_at,
    too_deep,
)
from locotool.inputs.errors import Fault, InputError, Place, joined
from locotool.language import tr, tr_later

MOST_VALUES = 2_000_000
_Loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_NOTHING = frozenset(["", "~", "null", "Null", "NULL"])
_GENERAL_HINT = tr_later("check its indentation and quotes")
_HINTS = {
    "mapping values are not allowed": tr_later('check the indentation, and quote text that holds ": "'),
    "cannot start any token": tr_later("indent with spaces, not tabs, and quote text that starts with a sign"),
    "escape": tr_later("put a Windows path in single quotes or in none"),
    "expected ',' or": tr_later("close the bracket, and quote names that hold brackets"),
}


def read_documents(text: str, source: str) -> Iterator[tuple[Node, list[Fault]]]:
    """Each document that is not empty, with the faults that did not stop its reading."""
    try:
        loader = _Loader(text)
        composer = _Composer(loader, source)
        while not isinstance(event := loader.get_event(), yaml.StreamEndEvent):
            if isinstance(event, yaml.DocumentStartEvent):
                root, faults = composer.document()
                if root is not None:
                    yield root, faults
    except yaml.MarkedYAMLError as error:
        raise _syntax_error(error, source) from None
    except (yaml.YAMLError, UnicodeError) as error:
        line = text.encode(errors="replace").count(b"\n", 0, getattr(error, "position", 0)) + 1
        raise InputError(tr("holds a control character; delete it"), Place(source, line)) from None


def _syntax_error(error: yaml.MarkedYAMLError, source: str) -> InputError:
    problem = error.problem or ""
    if "nesting depth" in problem:
        return InputError(too_deep(), Place(source, error.problem_mark.line + 1 if error.problem_mark else None))
    # An open bracket or quote shows only further down; the line that opened it is the one to mend.
    unclosed = re.search("flow (sequence|mapping)|quoted scalar|simple key", error.context or "")
    mark = error.context_mark if unclosed else error.problem_mark
    hint = next((hint for sign, hint in _HINTS.items() if sign in problem), _GENERAL_HINT)
    return InputError(
        tr("is not valid YAML; {way_out}", way_out=tr(hint)), Place(source, mark.line + 1 if mark else None)
    )


class _Composer:
    def __init__(self, loader: Any, source: str) -> None:
        self._next = loader.get_event
        self._source = source
        self._values = 0
        self._deepest = 0
        self._faults: list[Fault] = []
        self._anchors: dict[str, tuple[Node, int, int]] = {}

    def document(self) -> tuple[Node, list[Fault]]:
        self._faults, self._anchors = [], {}
        event = self._next()
        return self._node(event, Place(self._source, event.start_mark.line + 1), 0), self._faults

    def _node(self, event: Any, place: Place, level: int) -> Node:
        if type(event) is not yaml.ScalarEvent:
            is_alias = type(event) is yaml.AliasEvent
            return self._alias(event.anchor, place, level) if is_alias else self._collection(event, place, level)
        self._values += 1
        if self._values > MOST_VALUES:
            raise self._too_many(place)
        text = None if event.value in _NOTHING and not event.style else text_at(event.value.strip(), place)
        if event.anchor:
            self._anchors[event.anchor] = text, 1, 0
        return text

    def _collection(self, event: Any, place: Place, level: int) -> Keys | Items:
        if level >= MOST_LEVELS:
            raise InputError(too_deep(), place._replace(key=""))
        values_before, deepest_before = self._values, self._deepest
        self._values, self._deepest = values_before + 1, level + 1
        read = self._mapping if type(event) is yaml.MappingStartEvent else self._list
        node = read(place, level, bracketed=event.flow_style)
        if event.anchor:
            self._anchors[event.anchor] = node, self._values - values_before, self._deepest - level
        self._deepest = max(deepest_before, self._deepest)
        if self._values > MOST_VALUES:
            raise self._too_many(place)
        return node

    def _alias(self, anchor: str, place: Place, level: int) -> Node:
        if anchor not in self._anchors:
            raise InputError(
                tr("*{anchor} refers to no finished &{anchor} above; quote it if it is text", anchor=anchor), place
            )
        node, values, height = self._anchors[anchor]
        self._values += values
        self._deepest = max(self._deepest, level + height)
        if self._values > MOST_VALUES:
            raise self._too_many(place)
        if self._deepest > MOST_LEVELS:
            raise InputError(too_deep(), place._replace(key=""))
        return node

    def _too_many(self, place: Place) -> InputError:
        message = tr(
            "is past the limit of {limit:,} values, with aliases expanded; put long lists in a table", limit=MOST_VALUES
        )
        return joined([Fault(place.source, place.line, message)])

    def _list(self, place: Place, level: int, *, bracketed: bool) -> Items:
        items, previous = items_at(place), None
        while type(event := self._next()) is not yaml.SequenceEndEvent:
            if bracketed and _is_split_number(previous, event) and isinstance(items[-1], Text):
                items[-1].split_from = f"{items[-1]},{event.value}"
            inner = Place(self._source, event.start_mark.line + 1, f"{place.key}[{len(items)}]")
            items.append(self._node(event, inner, level + 1))
            previous = event
        return items

    def _mapping(self, place: Place, level: int, *, bracketed: bool) -> Keys:
        keys = keys_at(place)
        merged: list[Node] = []
        previous, value = None, None
        prefix = f"{place.key}." if place.key else ""
        while type(event := self._next()) is not yaml.MappingEndEvent:
            line = event.start_mark.line + 1
            if type(event) is not yaml.ScalarEvent:
                raise InputError(tr("a key must be plain text; quote it"), Place(self._source, line, place.key))
            key = text_at(event.value.strip(), Place(self._source, line, prefix + event.value))
            following = self._next()
            is_split = bracketed and _is_split_number(previous, event) and getattr(following, "value", 0) == ""
            if is_split and isinstance(value, Text):
                value.split_from = f"{value},{key}"
                self._faults.append(Fault.at(value.place, split_complaint(value)))
                continue
            previous, value = following, self._node(following, key.place, level + 1)
            if key == "<<":
                merged += value if isinstance(value, Items) else [value]
            elif key in keys:
                self._faults.append(Fault.at(key.place, tr("is given twice; keep one")))
            else:
                keys[key] = value
        for other in merged:
            if not isinstance(other, Keys):
                raise InputError(tr("<< must refer to a set of keys"), place)
            keys.update({name: inner for name, inner in other.items() if name not in keys})
        return keys


def _is_split_number(before: Any, after: Any) -> bool:
    """Digits on both sides of a bare comma, as in `[0,8]`."""
    return bool(
        before
        and before.end_mark.index + 1 == after.start_mark.index
        and getattr(after, "value", "")[:1].isdigit()
        and getattr(before, "value", "")[-1:].isdigit()
        and before.end_mark.line == after.start_mark.line
        and not (before.style or after.style)
    )
