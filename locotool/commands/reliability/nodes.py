"""The nodes of a structure: series, parallel, at_least, paths, cuts and network."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from locotool.core.structure.graph import Gate, Network
from locotool.core.structure.network import reached_from
from locotool.inputs.descriptions.schema import checked_keys, single_value
from locotool.inputs.descriptions.tree import Items, Keys, Node, Text, items_at, place_of
from locotool.inputs.errors import InputError, Place, listing, nearest, quoted, suggestion
from locotool.inputs.notes import Notes
from locotool.inputs.values.numbers import Rule, parse_number
from locotool.language import tr, tr_later

_KINDS = ("series", "parallel", "at_least", "paths", "cuts", "network")
_KEYS = frozenset([*_KINDS, "of", "file", "count", "name", "note"])
_NETWORK_KEYS = frozenset(["from", "to", "links", "name", "note"])
_SLIPS = {
    **dict.fromkeys(["and", "all", "serial", "sequence"], "series"),
    **dict.fromkeys(["or", "any", "redundant"], "parallel"),
    **dict.fromkeys(["k", "need", "min", "vote", "voting", "k_of_n"], "at_least"),
}


class MemberList(NamedTuple):
    items: Items
    nodes: Sequence[Sequence[int]]  # for each item


@dataclass
class Wording:
    """How the structure was written, which its gates do not tell."""

    lists: list[MemberList] = field(default_factory=list)
    forms: dict[int, str] = field(default_factory=dict)  # the gates that are a network, paths or cuts
    at_dead_ends: set[int] = field(default_factory=set)


def names_in(node: Node) -> list[Text]:
    """The elements and blocks that a node names. Its faults are left for the true reading."""
    names: list[Text] = []

    def note(name: Text) -> list[int]:
        names.append(name)
        return [0]

    NodeReader(Notes(), lambda _: 0, note, Wording()).one(node, Place())
    return names


@dataclass
class NodeReader:
    notes: Notes
    add: Callable[[Gate], int]
    find: Callable[[Text], list[int]]
    wording: Wording

    def one(self, node: Node, place: Place) -> int:
        """A node that is refused becomes an empty gate, so that the rest is still checked."""
        place = place_of(node, place)
        try:
            if isinstance(node, Text):
                found = self.find(node)
                return found[0] if len(found) == 1 else self._series(found)
            if not isinstance(node, Keys):
                raise InputError(tr("must be a name, or say how its members are joined, as in {series: [a, b]}"))
            return self._gate(checked_keys(node, _KEYS, self.notes, _SLIPS))
        except InputError as error:
            self.notes.refuse(place, str(error))
            return self._series([])

    def _series(self, inputs: list[int]) -> int:
        return self.add(Gate(len(inputs), inputs))

    def _parallel(self, inputs: list[int]) -> int:
        return self.add(Gate(1, inputs))

    def _members(self, node: Node, place: Place) -> list[int]:
        """A list of nodes, with an element's copies side by side."""
        if isinstance(node, Text):
            node = items_at(node.place, [node])
        if not isinstance(node, Items) or not node:
            self.notes.refuse(place_of(node, place), tr("must be a list of one or more members, as in [a, b]"))
            return []
        by_item, inputs = [], []
        for item in node:
            found = self.find(item) if isinstance(item, Text) else [self.one(item, node.place)]
            by_item.append(found)
            inputs += found
        self.wording.lists.append(MemberList(node, by_item))
        return inputs

    def _gate(self, keys: Keys) -> int:
        kinds = [kind for kind in _KINDS if kind in keys]
        if "file" in keys:
            raise InputError(tr("a file is included as a block, as in blocks: {cooling: {file: cooling.yaml}}"))
        if "count" in keys:
            raise InputError(tr("only a named block has a count, as in blocks: {section: {series: [a, b], count: 2}}"))
        if not kinds:
            raise InputError(tr("needs one of {keys}", keys=", ".join(_KINDS)))
        if len(kinds) > 1:
            raise InputError(tr("has both {one} and {other}; put one inside the other", one=kinds[0], other=kinds[1]))
        kind, node = kinds[0], keys[kinds[0]]
        place = place_of(node, keys.place)
        if (kind == "at_least") != ("of" in keys):
            raise InputError(tr("at_least and of go together, as in {at_least: 2, of: [a, b, c]}"))
        if kind == "at_least":
            inputs = self._members(keys["of"], place)
            listed = max(len(inputs), len(keys["of"]) if isinstance(keys["of"], Items) else 1)
            rule = Rule(
                tr_later(
                    "{text} is not a whole number from 1 to {high}, the number of members; for like ones, give count"
                ),
                low=1,
                high=listed + 0.5,
                whole=True,
            )
            return self.add(Gate(int(parse_number(single_value(node), rule)), inputs))
        if kind == "network":
            return self._written_as(kind, self._network(node))
        if kind == "series":
            return self._series(self._members(node, place))
        if kind == "parallel":
            return self._parallel(self._members(node, place))
        if not isinstance(node, Items) or not node or not all(isinstance(item, Items) for item in node):
            raise InputError(tr("{key} must be a list of lists, as in [[a, b], [c, d]]", key=kind))
        inner, outer = (self._series, self._parallel) if kind == "paths" else (self._parallel, self._series)
        return self._written_as(kind, outer([inner(self._members(item, place)) for item in node]))

    def _written_as(self, form: str, gate: int) -> int:
        self.wording.forms[gate] = form
        return gate

    def _network(self, node: Node) -> int:
        keys = checked_keys(node, _NETWORK_KEYS, self.notes) if isinstance(node, Keys) else {}
        source, sink, links = (keys.get(key) for key in ("from", "to", "links"))
        if not (isinstance(source, Text) and isinstance(sink, Text) and isinstance(links, Items)):
            raise InputError(tr("a network needs from, to and links, as in {from: s, to: t, links: [[s, t, a]]}"))
        junctions: dict[str, int] = {}
        ends, inputs = list[tuple[int, int]](), list[int]()
        links_at: dict[Text, list[int]] = {}
        for link in links:
            if not (
                isinstance(link, Items) and len(link) == 3 and isinstance(link[0], Text) and isinstance(link[1], Text)
            ):
                self.notes.refuse(place_of(link, links.place), tr("a link must be [node, node, element]"))
            elif link[0] == link[1]:
                self.notes.refuse(link.place, tr("joins {node} to itself; name two nodes", node=quoted(link[0])))
            else:
                for junction in (link[0], link[1]):
                    links_at.setdefault(junction, []).append(len(ends))
                ends.append(
                    (junctions.setdefault(link[0], len(junctions)), junctions.setdefault(link[1], len(junctions)))
                )
                inputs.append(self.one(link[2], link.place))
        for end in (source, sink):
            if end not in junctions:
                raise InputError(
                    tr(
                        "no link touches the network's end {node}; {way_out}",
                        node=quoted(end),
                        way_out=suggestion(end, junctions),
                    )
                )
        if source == sink:
            raise InputError(tr("from and to must be two different nodes"))
        reached = set(reached_from(Network(junctions[source], junctions[sink], ends)))
        if junctions[sink] not in reached:
            raise InputError(
                tr(
                    "no chain of links joins {source} to {sink}; check the nodes' names",
                    source=quoted(source),
                    sink=quoted(sink),
                )
            )
        if cut_off := [name for name in links_at if junctions[name] not in reached]:
            self.notes.warn(
                tr(
                    "{where}: no link joins these nodes to the rest of their network: {names}. Check their spelling.",
                    where=cut_off[0].place.in_words(),
                    names=listing(cut_off),
                )
            )
        for name, touching in links_at.items():
            if len(touching) == 1 and name not in (source, sink) and junctions[name] in reached:
                self.notes.warn(_dead_end(name, junctions))
                self.wording.at_dead_ends.add(inputs[touching[0]])
        kept = [index for index, (one, _) in enumerate(ends) if one in reached]
        network = Network(junctions[source], junctions[sink], [ends[index] for index in kept])
        return self.add(Gate(1, [inputs[index] for index in kept], network))


def _dead_end(name: Text, junctions: Mapping[str, int]) -> str:
    warning = tr(
        "{where}: the node {node} is a dead end, so the link to it cannot affect the result.",
        where=name.place.in_words(),
        node=quoted(name),
    )
    meant = nearest(name, [each for each in junctions if each != name])
    if meant:
        way_out = tr("Did you mean {node}?", node=quoted(meant))
    else:
        way_out = tr("Check its spelling, or add the link that leads on from it.")
    return f"{warning} {way_out}"
