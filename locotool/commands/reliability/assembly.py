"""From names, blocks and included files to one graph of numbered elements and gates."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from functools import partial

from locotool.commands.reliability.description import MOST_ELEMENTS, Element, Reliability
from locotool.commands.reliability.names import for_people
from locotool.commands.reliability.nodes import NodeReader, Wording
from locotool.commands.reliability.scopes import Scope, scopes_of, standing_outside, too_many_elements
from locotool.core.structure.common_causes import CauseGroup
from locotool.core.structure.graph import CircleOfGates, Gate, nodes_under
from locotool.inputs.descriptions.tree import Text, text_at
from locotool.inputs.errors import listing, quoted, suggestion
from locotool.inputs.reader import Reader
from locotool.language import tr


class Assembly:
    def __init__(self, reader: Reader, description: Reliability) -> None:
        self._notes = reader.notes
        # For each element:
        self.names: list[str] = []
        self.kinds: list[str] = []  # its name with no number of a copy
        self.written: list[Text] = []  # its name in the file
        self.elements: list[Element] = []
        self.gates: list[Gate] = []
        self.blocks: dict[str, int] = {}
        self.wording = Wording()
        self.causes: dict[str, CauseGroup] = {}
        self._nodes: dict[str, list[int]] = {}  # what a name stands for in a structure
        self._copies: dict[str, list[int]] = defaultdict(list)  # the elements that it stands for elsewhere
        self._block_places: dict[int, Text] = {}
        self._scopes = scopes_of(reader, description)
        files = [scope for scope in self._scopes if scope.is_file]
        self.missions = [scope.description.mission for scope in files[1:] if scope.description.mission]
        # Elements are numbered before gates, so all are listed before any structure is read.
        for scope in self._scopes:
            self._list_elements(scope)
        for scope in self._scopes:
            self._list_groups(scope)
        for scope in reversed(self._scopes):
            self.root = self._join(scope)
        self.used = self._check_use()
        for scope in files:
            self._list_causes(scope)

    def add(self, gate: Gate) -> int:
        self.gates.append(gate)
        return len(self.elements) + len(self.gates) - 1

    def find_elements(self, names: Sequence[Text], prefix: str = "") -> list[int]:
        """A name stands for all its copies, those in the copies of a block too."""
        found: dict[int, None] = {}
        for name in names:
            nodes = self._copies.get(prefix + name) or self._nodes.get(prefix + name, [])
            if prefix + name in self.causes:
                self._notes.refuse(name.place, tr("{name} is a common cause; name an element", name=quoted(name)))
            elif not nodes:
                self._refuse_unknown(name, prefix)
            elif nodes[0] >= len(self.elements):
                self._notes.refuse(name.place, tr("{name} is a block; name its elements", name=quoted(name)))
            elif any(node in found for node in nodes):
                self._notes.refuse(name.place, tr("{name} is named twice; keep one", name=quoted(name)))
            else:
                found |= dict.fromkeys(nodes)
        return list(found)

    def copies_a_measured_rate(self) -> bool:
        return any(each.is_measured for scope in self._scopes if not scope.is_file for each in scope.elements.values())

    def _find(self, scope: Scope, name: Text) -> list[int]:
        """The nodes that a name stands for in a structure: several, where it has a count."""
        if found := self._nodes.get(scope.prefix + name):
            return found
        if name in scope.owners:
            self._notes.refuse(name.place, standing_outside(name, scope.owners[name]))
        else:
            self._refuse_unknown(name, scope.prefix, scope.description)
        return []

    def _refuse_unknown(self, name: Text, prefix: str, file: Reliability | None = None) -> None:
        if self._notes.has_room():
            known = [each.removeprefix(prefix) for each in self._nodes if each.startswith(prefix)]
            # A misspelt element is not copied with its block, and so is not among the block's own names.
            known += [each for each in (file and file.elements) or {} if prefix + each not in self._nodes]
            way_out = suggestion(name, known[:20_000])
            self._notes.refuse(
                name.place, tr("{name} is no element or block; {way_out}", name=quoted(name), way_out=way_out)
            )

    def _define(self, name: str, nodes: list[int], written: Text) -> None:
        if self._nodes.setdefault(name, nodes) is not nodes:
            self._notes.refuse(written.place, tr("{name} already names something else; rename one", name=quoted(name)))

    def _list_elements(self, scope: Scope) -> None:
        for written, element in scope.elements.items():
            element.check(self._notes)
            first, name = len(self.elements), scope.prefix + written
            count = (element.count or 1) * (element.parallel or 1)
            if first + count > MOST_ELEMENTS:
                self._notes.stop(written.place, too_many_elements())
            nodes, kind = [], scope.kind_prefix + written
            for node in range(first, first + count):
                nodes.append(node)
                self.elements.append(element)
                self.written.append(written)
                self.kinds.append(kind)
            self._define(name, nodes, written)
            if scope.prefix or element.parallel:
                for alias in {name, scope.file_prefix + written, kind}:
                    self._copies[alias] += nodes
            if element.count is None and count == 1:
                self.names.append(name)
                continue
            for number, node in enumerate(nodes, 1):
                self.names.append(f"{name}[{number}]")
                self._define(self.names[-1], [node], written)

    def _list_groups(self, scope: Scope) -> None:
        """The gates that have a name. A block's gate is filled in later, since blocks come in any order."""
        for written, element in scope.elements.items():
            if (size := element.parallel or 1) > 1:
                nodes = self._nodes[scope.prefix + written]
                groups = [self.add(Gate(1, nodes[start : start + size])) for start in range(0, len(nodes), size)]
                self._nodes[scope.prefix + written] = groups
        for written in scope.blocks:
            copies = [scope.prefix + name for name in scope.inner.get(written, [written])]
            for name in copies:
                self.blocks[name] = block = self.add(Gate(1, ()))
                self._block_places[block] = written
                self._define(name, [block], written)
            if copies != [scope.prefix + written]:
                self._define(scope.prefix + written, [self.blocks[name] for name in copies], written)

    def _join(self, scope: Scope) -> int:
        reader = NodeReader(self._notes, self.add, partial(self._find, scope), self.wording)
        prefix = scope.prefix
        for name, node in scope.blocks.items():
            if name not in scope.inner:
                self._set(self.blocks[prefix + name], reader.one(node, name.place))
        if scope.structure is not None:
            root = reader.one(scope.structure, scope.description.at("structure"))
        else:
            members = [node for name in (*scope.elements, *scope.inner) for node in self._nodes[prefix + name]]
            root = self.add(Gate(len(members), members))
        if prefix:
            self._set(self.blocks[prefix[:-1]], root)
        return root

    def _set(self, block: int, node: int) -> None:
        self.gates[block - len(self.elements)] = Gate(1, [node])

    def _check_use(self) -> set[int]:
        try:
            order = nodes_under([self.root, *self.blocks.values()], len(self.elements), self.gates)
        except CircleOfGates as cycle:
            names = [self._block_places[node] for node in cycle.nodes if node in self._block_places]
            circle = " -> ".join([*names[:10], "...", names[0]] if len(names) > 10 else [*names, names[0]])
            self._notes.stop(
                names[0].place, tr("these blocks form a cycle: {circle}; no block may contain itself", circle=circle)
            )
        used = set(order[: order.index(self.root) + 1])
        self._warn_of_unused(used)
        return used

    def _warn_of_unused(self, used: set[int]) -> None:
        if idle := [node for node in range(len(self.elements)) if node not in used]:
            self._notes.warn(
                tr(
                    "{where}: unused elements, which the structure never names, were left out: {names}. Add them to "
                    "it, or delete them.",
                    where=self.written[idle[0]].place.in_words(),
                    names=listing([for_people(self.names[node]) for node in idle]),
                )
            )
        if blocks := [name for name, node in self.blocks.items() if node not in used]:
            about = {"where": self._block_places[self.blocks[blocks[0]]].place.in_words(), "names": listing(blocks)}
            if self._scopes[0].structure is None:
                warning = tr(
                    "{where}: unused blocks: {names}. With no structure given, all elements are in series; to use the "
                    'blocks, name them in "structure: {{series: [...]}}".',
                    **about,
                )
            else:
                warning = tr(
                    "{where}: unused blocks, which the structure never names: {names}. Add them to it, or delete them.",
                    **about,
                )
            self._notes.warn(warning)

    def _list_causes(self, file: Scope) -> None:
        cause_of = {member: name for name, group in self.causes.items() for member in group.members}
        for number, cause in enumerate(file.description.common_causes or [], 1):
            written = cause.name or text_at(f"common cause {number}", cause.at())
            name, members = file.prefix + written, list[int]()
            if name in self._nodes or name in self.causes:
                self._notes.refuse(
                    written.place, tr("{name} already names something else; rename one", name=quoted(name))
                )
            for member in cause.elements:
                nodes = self.find_elements([member], file.prefix)
                if other := next((cause_of[node] for node in nodes if node in cause_of), None):
                    complaint = tr(
                        "{name} is already under the common cause {cause}; an element may be in one group only",
                        name=quoted(member),
                        cause=quoted(for_people(other)),
                    )
                    self._notes.refuse(member.place, complaint)
                cause_of |= dict.fromkeys(nodes, name)
                members += [node for node in nodes if node in self.used]
            if len(members) > 1:
                self.causes[name] = CauseGroup(members, cause.share)
            else:
                warning = tr(
                    "{where}: the common cause {name} was left out, as it has fewer than two elements of the "
                    "structure. Name all that it takes out together.",
                    where=cause.at().in_words(),
                    name=quoted(for_people(name)),
                )
                self._notes.warn(warning)
