"""The parts of a description that have names of their own: each included file, and each copy of a counted block."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from locotool.commands.reliability.description import (
    JOURNAL_KEYS,
    MOST_ELEMENTS,
    UP_TO_THE_LIMIT,
    Element,
    Reliability,
    names_a_journal,
    names_a_table,
)
from locotool.commands.reliability.nodes import names_in
from locotool.inputs.descriptions.named_files import locate
from locotool.inputs.descriptions.schema import single_value
from locotool.inputs.descriptions.tree import Keys, Node, Text, find_key, keys_at, place_of, plain_key, value_of
from locotool.inputs.errors import InputError, quoted
from locotool.inputs.reader import Reader
from locotool.inputs.values.numbers import parse_number
from locotool.language import tr

_MOST_FILES_DEEP = 100
_MOST_INCLUDED = 20_000


@dataclass(frozen=True)
class Scope:
    description: Reliability
    elements: Mapping[Text, Element]
    blocks: Mapping[Text, Node]
    structure: Node
    chain: tuple[Path, ...] = ()  # the included files that led here
    prefix: str = ""  # of its names, as in "section[1].fuel."
    file_prefix: str = ""  # that of the file in which it is written
    kind_prefix: str = ""  # what all its copies have in common, as in "fuel."
    inner: Mapping[Text, list[str]] = field(default_factory=dict)  # for a block, the names of the scopes it stands for
    owners: Mapping[str, Text] = field(default_factory=dict)  # for a name, the counted block that has taken it

    @property
    def is_file(self) -> bool:
        return self.prefix == self.file_prefix


def scopes_of(reader: Reader, description: Reliability) -> list[Scope]:
    """Each comes before those inside it."""
    opener = _Opener(reader)
    given = opener.complete(description)
    opener.open(Scope(given, given.elements or {}, given.blocks or {}, given.structure))
    return opener.scopes


def standing_outside(name: str, block: str) -> str:
    copy = f"{block}[1].{name}"
    return tr(
        "{name} is copied with the block {block}, which has a count, so it may not also stand outside it. Give each "
        'place an element of its own, or name one copy: "{copy}"',
        name=quoted(name),
        block=quoted(block),
        copy=copy,
    )


class _Opener:
    def __init__(self, reader: Reader) -> None:
        self._reader, self._notes = reader, reader.notes
        self.scopes: list[Scope] = []
        self._read: dict[Path, Reliability] = {}
        self._included = 0

    def complete(self, description: Reliability) -> Reliability:
        given = self._with_elements(description)
        for key in given.given(*JOURNAL_KEYS):
            if not any(element.is_measured for element in (given.elements or {}).values()):
                self._notes.refuse(given.at(key), tr("is for a journal of repairs, and the elements come from none"))
        return given

    def _with_elements(self, description: Reliability) -> Reliability:
        """With the elements of the table or the journal that it names."""
        if description.elements:
            return description
        written = description.written.get("elements")
        if names_a_table(written) or names_a_journal(written):
            from locotool.commands.reliability.listed import with_listed_elements

            return with_listed_elements(description, self._reader)
        if not description.blocks:
            self._notes.stop(description.at("elements"), tr('is missing; list them, as in "elements: {pump: 0.9}"'))
        return description

    def open(self, scope: Scope) -> None:
        if not scope.blocks:
            self.scopes.append(scope)
            return
        counts = {name: count for name, node in scope.blocks.items() if (count := self._count(node))}
        held = {name: self._held_by(name, scope) for name in counts}
        owners = self._owners(held)
        blocks = {name: node for name, node in scope.blocks.items() if name not in owners}
        inner = {
            name: [f"{name}[{copy + 1}]" for copy in range(counts[name])] if name in counts else [str(name)]
            for name, node in blocks.items()
            if name in counts or self._file_named(node)
        }
        elements = {name: each for name, each in scope.elements.items() if name not in owners}
        self.scopes.append(replace(scope, elements=elements, blocks=blocks, inner=inner, owners=owners))
        for name, copies in inner.items():
            if len(self.scopes) + len(copies) > MOST_ELEMENTS + _MOST_INCLUDED:
                self._notes.stop(name.place, too_many_elements())
            file = self._file_named(blocks[name])
            one = self._file(file, name, scope) if file else _copy_of(name, held[name], scope)
            for copy in copies:
                prefix = f"{scope.prefix}{copy}."
                self.open(replace(one, prefix=prefix, file_prefix=prefix if file else scope.file_prefix))

    def _count(self, node: Node) -> int | None:
        if not isinstance(node, Keys) or (count := value_of(node, "count")) is None:
            return None
        try:
            return int(parse_number(single_value(count), UP_TO_THE_LIMIT))
        except InputError as error:
            self._notes.stop(place_of(count, node.place), str(error))

    def _held_by(self, block: Text, scope: Scope) -> dict[str, Text]:
        """The elements and blocks under a block, each with where it is named."""
        held: dict[str, Text] = {}
        waiting = names_in(_without_count(scope.blocks[block]))
        for text in waiting:
            # "motor[2]" and "fuel.pump" are parts of "motor" and "fuel".
            starts = [text, *(text[: mark.start()] for mark in re.finditer(r"[.\[]", text))]
            name = next((each for each in starts if each in scope.elements or each in scope.blocks), None)
            if name == block:
                self._notes.stop(text.place, tr("the block {name} may not contain itself", name=quoted(block)))
            if name is not None and name not in held:
                held[name] = text
                waiting += names_in(_without_count(scope.blocks.get(name)))  # type: ignore[call-overload]
        return held

    def _owners(self, held: Mapping[Text, Mapping[str, Text]]) -> dict[str, Text]:
        """Only the outermost counted blocks take names here; the others do so inside each copy."""
        owners: dict[str, Text] = {}
        nested = {name for names in held.values() for name in names}
        for block in (block for block in held if block not in nested):
            for name, text in held[block].items():
                if (owner := owners.setdefault(name, block)) != block:
                    self._notes.stop(text.place, standing_outside(name, owner))
        return owners

    def _file_named(self, node: Node) -> Text | None:
        if not isinstance(node, Keys) or not (key := find_key(node, "file")):
            return None
        if not isinstance(name := node[key], Text) or {*map(plain_key, node)} - {"file", "count", "name", "note"}:
            self._notes.stop(
                place_of(name, node.place), tr("must stand alone and name one file, as in {file: cooling.yaml}")
            )
        return name

    def _file(self, name: Text, block: str, outer: Scope) -> Scope:
        path, top, chain = locate(name), Path(self.scopes[0].description.at().source), outer.chain
        real = path.resolve() if "\0" not in name else path
        if real in (top.resolve(), *chain):
            circle = " -> ".join(each.name for each in (top, *chain, path))
            self._notes.stop(name.place, tr("{name} includes itself: {circle}", name=name, circle=circle))
        self._included += 1
        if len(chain) >= _MOST_FILES_DEEP or self._included > _MOST_INCLUDED:
            limits = {"files": _MOST_INCLUDED, "levels": _MOST_FILES_DEEP}
            self._notes.stop(name.place, tr("is past the limit of {files:,} included files, {levels} deep", **limits))
        if real not in self._read:
            self._read[real] = self.complete(self._reader.include(name, Reliability))
        given, kind_prefix = self._read[real], f"{outer.kind_prefix}{block}."
        return Scope(
            given, given.elements or {}, given.blocks or {}, given.structure, (*chain, real), kind_prefix=kind_prefix
        )


def too_many_elements() -> str:
    return tr("takes the system past the limit of {limit:,} elements", limit=MOST_ELEMENTS)


def _copy_of(block: Text, held: Mapping[str, Text], outer: Scope) -> Scope:
    return replace(
        outer,
        elements={name: element for name, element in outer.elements.items() if name in held},
        blocks={name: node for name, node in outer.blocks.items() if name in held},
        structure=_without_count(outer.blocks[block]),
    )


def _without_count(node: Node) -> Node:
    if not isinstance(node, Keys):
        return node
    return keys_at(node.place, [(key, value) for key, value in node.items() if plain_key(key) != "count"])
