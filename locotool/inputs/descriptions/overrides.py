"""Keys given on the command line or to `run`, laid over a description."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from locotool.inputs.descriptions.schema import READING_AIDS
from locotool.inputs.descriptions.tree import (
    Items,
    Keys,
    Node,
    Text,
    find_key,
    from_python,
    items_at,
    keys_at,
    plain_key,
    text_at,
)
from locotool.inputs.errors import InputError, Place, faults_of
from locotool.language import tr


class Override(NamedTuple):
    key: str  # dotted where nested
    value: object
    label: str  # how the user gave it, for errors


def overridden(root: Keys, overrides: Sequence[Override]) -> Keys:
    for key, value, label in overrides:
        place = Place(root.place.source, None, label)
        if isinstance(value, str) and key != "name" and value.lstrip().startswith(("[", "{")):
            value = _structured(value, place)
        changed = _with_value(
            root, key, from_python(None if isinstance(value, str) and value in ("", "null") else value, place), place
        )
        assert isinstance(changed, Keys)
        root = changed
    return root


def _structured(text: str, place: Place) -> object:
    from locotool.inputs.descriptions.yaml_reader import read_documents

    try:
        node, faults = next(read_documents(text, place.source))
    except InputError as error:
        raise InputError(faults_of(error, place)[0].message, place) from None
    if faults:
        raise InputError(faults[0].message, place)
    return node


def _with_value(node: Node, path: str, value: Node, place: Place) -> Node:
    """A copy of `node` with the value at `path`. A copy, because a YAML alias may share the original."""
    if not path:
        if isinstance(value, Text):
            value.replaces = node if isinstance(node, Text) else ""
        # Another file for a table keeps the aids that stand beside its name.
        names_a_file = isinstance(node, Keys) and find_key(node, "file") and isinstance(value, Text | Items)
        return _with_value(node, "file", value, place) if names_a_file and not place.key.startswith("--set") else value
    step = re.fullmatch(r"(?:\[(.+?)\](?=$|[.\[])|([^.\[]+))\.?(.*)", path, re.S)
    if not step or path.count(".") > 50:
        raise InputError(tr("is not a key; write it like life.shape or parts[0].price"), place)
    name, rest = step[1] or step[2], step[3]
    if isinstance(node, Text | Items) and plain_key(name) in READING_AIDS:  # for one table alone
        node = keys_at(node.place, [("file", node)])
    if isinstance(node, Items):
        if not re.fullmatch("[0-9]{1,9}", name) or int(name) >= len(node):
            raise InputError(
                tr('"{name}" is not a position from 0 to {node} in this list', name=name, node=len(node) - 1), place
            )
        items = items_at(node.place, node)
        items[int(name)] = _with_value(node[int(name)], rest, value, place)
        return items
    if node is not None and not isinstance(node, Keys):
        raise InputError(
            tr('"{node}" is a single value, with no "{name}" inside; set the whole of it', node=node, name=name), place
        )
    keys = keys_at(node.place, node.items()) if node else keys_at(node.place if node is not None else place)
    if path in keys:  # a name with a dot in it
        name, rest = path, ""
    key = find_key(keys, name) or text_at(name, place)
    keys[key] = _with_value(keys.get(key), rest, value, place)
    return keys
