"""Split a structure into modules: parts that share nothing with the rest, and so count as one element.

A gate is a module if, in a depth-first walk, all that lies under it is met only between entering it and leaving
it (Dutuit and Rauzy's test). Only a module whose own inputs share something needs a decision diagram.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np

from locotool.core.arrays import Floats, Ints
from locotool.core.structure.closed_forms import AtLeast
from locotool.core.structure.diagram import FAILS, WORKS, DecisionDiagram
from locotool.core.structure.graph import Gate, inputs_first, nodes_under
from locotool.core.structure.network import link_order, network_diagram
from locotool.core.structure.system import Module, System


class _Insiders(NamedTuple):
    """Watched gates inside a tangled module."""

    gates: list[int]
    inputs: list[int]
    diagram: DecisionDiagram
    roots: Ints


def _repeated(nodes: list[int]) -> set[int]:
    if len(set(nodes)) == len(nodes):
        return set()
    return {node for node, times in Counter(nodes).items() if times > 1}


class Decomposition:
    def __init__(self, elements: int, gates: Sequence[Gate], root: int, watched: Collection[int] = ()) -> None:
        self._elements = elements
        self._gates: dict[int, Gate] = {}
        self._same: dict[int, int] = {}
        self._simplify(gates, root)
        root = self._same.get(root, root)
        self._watched = {self._same.get(node, node) for node in watched}
        self._shared = _repeated([each for gate in self._gates.values() for each in gate.inputs])
        self._entangled = self._not_modules(root) if self._shared else set()
        self._modules: list[Module] = []
        self._insiders: list[_Insiders] = []
        self._node: dict[int, int] = {}
        self._spare_number = elements + len(gates)
        for node, gate in list(self._gates.items()):
            if node not in self._entangled:
                self._node[node] = self._module(gate)
        self.system = System(elements, self._modules, self._node.get(root, root))

    def chances_of(self, gates: Sequence[int], p: Floats, q: Floats) -> tuple[Floats, Floats]:
        """The probabilities that each of these watched gates works and fails."""
        works, fails = (side[:, 0] for side in self.system.all_chances(p[:, None], q[:, None]))
        known: dict[int, tuple[float, ...]] = {}
        for inside, inputs, diagram, roots in self._insiders:
            sides = (diagram.to_end(end, works[inputs], fails[inputs])[roots] for end in (WORKS, FAILS))
            known.update(zip(inside, zip(*sides, strict=True), strict=True))
        nodes = [self._same.get(gate, gate) for gate in gates]
        pairs = [known.get(node) or (works[at := self._node.get(node, node)], fails[at]) for node in nodes]
        return np.array([pair[0] for pair in pairs]), np.array([pair[1] for pair in pairs])

    def _simplify(self, gates: Sequence[Gate], root: int) -> None:
        """Keep the gates under the root, without repeated inputs and without those that only pass one on."""
        first = self._elements
        for node in nodes_under([root], first, gates):
            if node >= first:
                gate = gates[node - first]
                if self._same:
                    gate = gate._replace(inputs=[self._same.get(each, each) for each in gate.inputs])
                plain = gate.is_parallel or gate.is_series
                if plain and len(set(gate.inputs)) < len(gate.inputs):
                    gate = gate.over(list(dict.fromkeys(gate.inputs)))
                if plain and len(gate.inputs) == 1:
                    self._same[node] = gate.inputs[0]
                else:
                    self._gates[node] = gate

    def _not_modules(self, root: int) -> set[int]:
        entered, left, last = {root: 0}, {}, {}
        clock, path = 0, [(root, iter(self._gates[root].inputs))]
        while path:
            clock += 1
            if (node := next(path[-1][1], None)) is None:
                done = path.pop()[0]
                left[done] = last[done] = clock
                continue
            last[node] = clock
            if entered.setdefault(node, clock) == clock and node in self._gates:
                path.append((node, iter(self._gates[node].inputs)))
        earliest, latest, entangled = dict(entered), last, set()
        for node, gate in self._gates.items():
            low, high = min([earliest[each] for each in gate.inputs]), max([latest[each] for each in gate.inputs])
            if low < entered[node] or high > left[node]:
                entangled.add(node)
            earliest[node], latest[node] = min(low, entered[node]), max(high, latest[node])
        return entangled

    def _is_private(self, node: int) -> bool:
        return node not in self._shared and node not in self._entangled

    def _add(self, form: AtLeast | DecisionDiagram, inputs: Sequence[int]) -> int:
        self._modules.append(Module(form, inputs))
        return self._elements + len(self._modules) - 1

    def _nodes(self, inputs: Sequence[int]) -> list[int]:
        return [self._node.get(each, each) for each in inputs]

    def _module(self, gate: Gate) -> int:
        shared = [each for each in gate.inputs if not self._is_private(each)] if self._shared else []
        if not shared and gate.network:
            links = link_order(gate.network)
            return self._add(network_diagram(gate.network, links), self._nodes([gate.inputs[link] for link in links]))
        if not shared:
            return self._add(AtLeast(gate.need, len(gate.inputs)), self._nodes(gate.inputs))
        if not (gate.is_series or gate.is_parallel):
            return self._tangled(gate)
        inputs = self._nodes([each for each in gate.inputs if self._is_private(each)])
        inputs += [self._tangled(gate.over(group)) for group in self._groups(shared)]
        return inputs[0] if len(inputs) == 1 else self._add(AtLeast(gate.over(inputs).need, len(inputs)), inputs)

    def _inside(self, node: int) -> Sequence[int]:
        return self._gates[node].inputs if node in self._entangled else ()

    def _groups(self, inputs: list[int]) -> list[list[int]]:
        """The inputs in groups that share nothing with each other."""
        leader: dict[int, int] = {}

        def find(node: int) -> int:
            while (above := leader.get(node, node)) != node:
                leader[node] = node = leader.get(above, above)
            return node

        for node in inputs_first(inputs, self._inside):
            for each in self._inside(node):
                leader[find(each)] = find(node)
        groups: dict[int, list[int]] = {}
        for each in inputs:
            groups.setdefault(find(each), []).append(each)
        return list(groups.values())

    def _tangled(self, top: Gate) -> int:
        from locotool.core.structure.tangle import untangle

        inner = [node for node in inputs_first(top.inputs, self._inside) if node in self._entangled]
        gates = {node: self._bundled(self._gates[node]) for node in inner} | {-2: top}
        watched = [node for node in inner if node in self._watched]
        tangle = untangle(gates, [-2, *watched])
        inputs = self._nodes(tangle.inputs)
        if watched:
            self._insiders.append(_Insiders(watched, inputs, tangle.diagram, tangle.roots[1:]))
        return self._add(tangle.diagram.trimmed() if watched else tangle.diagram, inputs)

    def _bundled(self, gate: Gate) -> Gate:
        """A gate with its private inputs made one, so that the diagram has fewer levels."""
        private = [each for each in gate.inputs if self._is_private(each)]
        if len(private) < 2 or not (gate.is_series or gate.is_parallel):
            return gate
        self._spare_number += 1
        self._node[self._spare_number] = self._add(AtLeast(gate.over(private).need, len(private)), self._nodes(private))
        return gate.over([self._spare_number, *(each for each in gate.inputs if not self._is_private(each))])
