"""From names, blocks and included files to one graph of numbered elements and gates."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple

from locotool.commands.reliability.description import MOST_ELEMENTS, Element, Reliability
from locotool.commands.reliability.nodes import NodeReader
from locotool.core.structure.graph import CircleOfGates, Gate, inputs_first
from locotool.inputs.descriptions.named_files import locate
from locotool.inputs.descriptions.tree import Keys, Node, Text, find_key, place_of, plain_key
from locotool.inputs.errors import listing, quoted, suggestion
from locotool.inputs.reader import Reader
from locotool.inputs.values.units import Quantity
from locotool.language import tr

_MOST_FILES_DEEP = 100
_MOST_INCLUDED = 20_000


class _File(NamedTuple):
    description: Reliability
    prefix: str
    chain: tuple[Path, ...]  # the files that led here


class Assembly:
    def __init__(self, reader: Reader, description: Reliability) -> None:
        self._reader, self._notes = reader, reader.notes
        self.names: list[str] = []
        self.elements: list[Element] = []
        self.gates: list[Gate] = []
        self.blocks: dict[str, int] = {}
        self.missions: list[Quantity] = []  # of the included files
        self._nodes: dict[str, list[int]] = {}
        self._files: list[_File] = []
        self._read: dict[Path, Reliability] = {}
        self._block_places: dict[int, Text] = {}
        # Elements are numbered before gates, so every file is opened before any structure is read.
        self._open(_File(description, "", (Path(description.at().source),)))
        for file in self._files:
            for name in file.description.blocks or {}:
                self.blocks[file.prefix + name] = block = self.add(Gate(1, ()))
                self._block_places[block] = name
                self._define(file.prefix, name, [block])
        for file in reversed(self._files):
            self.root = self._join(file)
        self.used = self._check_use()

    def add(self, gate: Gate) -> int:
        self.gates.append(gate)
        return len(self.elements) + len(self.gates) - 1

    def find(self, name: Text, prefix: str = "") -> list[int]:
        """The nodes that a name stands for: several, for an element with a count."""
        if found := self._nodes.get(prefix + name):
            return found
        if self._notes.has_room():
            known = [each.removeprefix(prefix) for each in self._nodes if each.startswith(prefix)]
            way_out = suggestion(name, known[:20_000])
            self._notes.refuse(
                name.place, tr("{name} is no element or block; {way_out}", name=quoted(name), way_out=way_out)
            )
        return []

    def find_elements(self, names: list[Text]) -> list[int]:
        found: dict[int, None] = {}
        for name in names:
            nodes = self.find(name)
            if name in self.blocks:
                self._notes.refuse(name.place, tr("{name} is a block; name its elements", name=quoted(name)))
            elif any(node in found for node in nodes):
                self._notes.refuse(name.place, tr("{name} is named twice; keep one", name=quoted(name)))
            else:
                found |= dict.fromkeys(nodes)
        return list(found)

    def _define(self, prefix: str, name: Text, nodes: list[int], suffix: str = "") -> None:
        if self._nodes.setdefault(prefix + name + suffix, nodes) is not nodes:
            self._notes.refuse(
                name.place, tr("{name} already names something else; rename one", name=quoted(prefix + name + suffix))
            )

    def _open(self, file: _File) -> None:
        self._files.append(file)
        description, prefix = file.description, file.prefix
        if not description.elements and not description.blocks:
            self._notes.stop(description.at("elements"), tr('is missing; list them, as in "elements: {pump: 0.9}"'))
        for name, element in (description.elements or {}).items():
            element.check(self._notes)
            first, count = len(self.elements), element.count
            self.elements += [element] * (count or 1)
            if len(self.elements) > MOST_ELEMENTS:
                self._notes.stop(
                    name.place, tr("takes the system past the limit of {limit:,} elements", limit=MOST_ELEMENTS)
                )
            self._define(prefix, name, list(range(first, len(self.elements))))
            if count is None:
                self.names.append(prefix + name)
            for copy in range(count or 0):
                self.names.append(f"{prefix}{name}[{copy + 1}]")
                self._define(prefix, name, [first + copy], f"[{copy + 1}]")
        for name, node in (description.blocks or {}).items():
            if included := self._file_named(node):
                self._open(self._include(included, f"{prefix}{name}.", file.chain))

    def _file_named(self, node: Node) -> Text | None:
        if not isinstance(node, Keys) or not (key := find_key(node, "file")):
            return None
        if not isinstance(name := node[key], Text) or {*map(plain_key, node)} - {"file", "name", "note"}:
            self._notes.stop(
                place_of(name, node.place), tr("must stand alone and name one file, as in {file: cooling.yaml}")
            )
        return name

    def _include(self, name: Text, prefix: str, chain: tuple[Path, ...]) -> _File:
        path = locate(name)
        real = path.resolve() if "\0" not in name else path
        if real in (chain[0].resolve(), *chain[1:]):
            circle = " -> ".join(each.name for each in (*chain, path))
            self._notes.stop(name.place, tr("{name} includes itself: {circle}", name=name, circle=circle))
        if len(chain) > _MOST_FILES_DEEP or len(self._files) > _MOST_INCLUDED:
            self._notes.stop(
                name.place,
                tr(
                    "is past the limit of {files:,} included files, {levels} deep",
                    files=_MOST_INCLUDED,
                    levels=_MOST_FILES_DEEP,
                ),
            )
        if real not in self._read:
            self._read[real] = description = self._reader.include(name, Reliability)
            self.missions += [description.mission] if description.mission else []
        return _File(self._read[real], prefix, (*chain, real))

    def _join(self, file: _File) -> int:
        description, prefix = file.description, file.prefix
        reader, included = NodeReader(self._notes, self.add, lambda name: self.find(name, prefix)), []
        for name, node in (description.blocks or {}).items():
            if self._file_named(node):
                included.append(self.blocks[prefix + name])
            else:
                self._set(self.blocks[prefix + name], reader.one(node, name.place))
        if description.structure is not None:
            root = reader.one(description.structure, description.at("structure"))
        else:
            own = [node for name in description.elements or {} for node in self._nodes[prefix + name]]
            root = self.add(Gate(len(own + included), own + included))
        if prefix:
            self._set(self.blocks[prefix[:-1]], root)
        return root

    def _set(self, block: int, node: int) -> None:
        self.gates[block - len(self.elements)] = Gate(1, [node])

    def _check_use(self) -> set[int]:
        first = len(self.elements)
        try:
            order = inputs_first(
                [self.root, *self.blocks.values()],
                lambda node: self.gates[node - first].inputs if node >= first else (),
            )
        except CircleOfGates as cycle:
            names = [self._block_places[node] for node in cycle.nodes if node in self._block_places]
            shown = [*names[:10], "...", names[0]] if len(names) > 10 else [*names, names[0]]
            self._notes.stop(
                names[0].place,
                tr("these blocks form a cycle: {circle}; no block may contain itself", circle=" -> ".join(shown)),
            )
        used = set(order[: order.index(self.root) + 1])
        if idle := [name for node, name in enumerate(self.names) if node not in used]:
            self._notes.warn(
                tr("Unused elements, which the structure never names, were left out: {names}.", names=listing(idle))
            )
        if idle := [name for name, node in self.blocks.items() if node not in used]:
            if self._files[0].description.structure is None:
                self._notes.warn(
                    tr(
                        "Unused blocks: {names}. With no structure given, all elements are in series.",
                        names=listing(idle),
                    )
                )
            else:
                self._notes.warn(tr("Unused blocks, which the structure never names: {names}.", names=listing(idle)))
        return used
