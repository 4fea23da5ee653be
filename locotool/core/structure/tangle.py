"""The decision diagram of a module with shared parts, built by OxiDD.

Its size turns on the order of its inputs, and no one rule is always good. So a few rules race, each with a small
allowance of nodes, and the allowance grows until one of them finishes.
"""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from oxidd.bdd import BDDFunction, BDDManager
from oxidd.util import DDMemoryError

from locotool.core.arrays import Ints
from locotool.core.structure.diagram import DecisionDiagram
from locotool.core.structure.extraction import as_arrays
from locotool.core.structure.graph import MOST_NODES, Gate, TooTangled, inputs_first
from locotool.core.structure.network import link_order, network_diagram

_ALLOWANCES = (2_000, 100_000, 1_500_000)
_SMALL = 200  # inputs
_THREADS = 4  # for the last allowance. OxiDD splits the work more finely for four, which pays even on two cores
_BYTES_PER_NODE = 45
_BYTES_PER_THREAD = 2**27  # the heap that the C library sets aside for it


class Tangle(NamedTuple):
    inputs: list[int]  # in the diagram's order
    diagram: DecisionDiagram
    roots: Ints  # the node of each gate asked for


class _OutOfRoom(Exception):
    def __init__(self, gates_built: int) -> None:
        self.gates_built = gates_built


def untangle(gates: Mapping[int, Gate], wanted: Sequence[int]) -> Tangle:
    """`gates` holds the module's gates, each after its inputs; the first one wanted is its root."""
    gates, networks = dict(gates), {}
    for node, gate in gates.items():
        if gate.network:
            links = link_order(gate.network)
            networks[node] = network_diagram(gate.network, links)
            gates[node] = gate._replace(inputs=[gate.inputs[link] for link in links])
    weight: dict[int, float] = {}
    for node, gate in gates.items():
        weight[node] = min(1e300, sum(weight.get(each, 1.0) for each in gate.inputs))
    rules: list[Callable[[int], float]] = [lambda node: -weight.get(node, 1), lambda node: weight.get(node, 1)]
    orders = [_depth_first(gates, wanted, rule) for rule in rules] + [_interleaved(gates, wanted)]
    for allowance in (*_ALLOWANCES, MOST_NODES):
        progress: list[tuple[int, int]] = []
        for order in orders[:1] if allowance == MOST_NODES else orders:
            try:
                return Tangle(order, *_Builder(order, allowance).build(gates, networks, wanted))
            except _OutOfRoom as stop:
                progress.append((-stop.gates_built, len(progress)))
        orders = [orders[index] for _, index in sorted(progress)]
    raise TooTangled


def _depth_first(gates: Mapping[int, Gate], roots: Sequence[int], rule: Callable[[int], float]) -> list[int]:
    def inputs_of(node: int) -> Sequence[int]:
        gate = gates.get(node)
        return () if gate is None else gate.inputs if gate.network else sorted(gate.inputs, key=rule)

    return [node for node in inputs_first(roots, inputs_of) if node not in gates]


def _interleaved(gates: Mapping[int, Gate], roots: Sequence[int]) -> list[int]:
    """Gate by gate, a new input goes right after the one beside it that already has a place."""
    following: dict[int, int | None] = {-1: None}
    anchor, last = dict[int, int](), -1
    for node in inputs_first(roots, lambda node: gates[node].inputs if node in gates else ()):
        if node in gates:
            inputs = gates[node].inputs
            here = next((anchor[each] for each in inputs if each in anchor), last)
            for each in inputs:
                if each not in anchor:
                    following[each], following[here], anchor[each] = following[here], each, each
                    last = each if here == last else last
                here = anchor[each]
            anchor[node] = here
    order, at = [], following[-1]
    while at is not None:
        order.append(at)
        at = following[at]
    return order


def _manager(inputs: int, capacity: int, *, threads: int = 1) -> BDDManager:
    # By default each thread has a stack of 1 GB, which a cap on memory would not allow twice.
    os.environ["OXIDD_STACK_SIZE"] = str(2**21 + 2**10 * inputs)
    if not _has_room(_BYTES_PER_NODE * capacity):
        raise MemoryError  # OxiDD would end the process
    if not _has_room(_BYTES_PER_NODE * capacity + _BYTES_PER_THREAD * threads):
        threads = 1
    manager = BDDManager(capacity, min(capacity, 1 << 23), threads)
    manager.add_vars(inputs)
    return manager


def _has_room(size: int) -> bool:
    try:
        np.empty(size, np.uint8)
    except MemoryError:
        return False
    return True


@cache
def _small_manager(process: int) -> BDDManager:
    """One for every small module: a folder may have thousands, and their threads would pile up.

    A forked process needs its own, since it inherits no thread.
    """
    return _manager(_SMALL, 4 * _ALLOWANCES[0])


class _Builder:
    def __init__(self, order: list[int], allowance: int) -> None:
        self.allowance = allowance + 2 * len(order) * (allowance < MOST_NODES)
        if allowance == _ALLOWANCES[0] and len(order) <= _SMALL:
            self.manager = _small_manager(os.getpid())
            self.manager.gc()
        elif allowance < MOST_NODES:
            # Room to spare keeps OxiDD's own collector, which runs at no fixed moment, out of the race.
            self.manager = _manager(len(order), self.allowance * 2)
        else:
            self.manager = _manager(len(order), allowance, threads=_THREADS)
        self.functions = {node: self.manager.var(variable) for variable, node in enumerate(order)}
        self.inputs, self.steps = len(order), 0

    def build(
        self, gates: Mapping[int, Gate], networks: Mapping[int, DecisionDiagram], wanted: Sequence[int]
    ) -> tuple[DecisionDiagram, Ints]:
        try:
            for node, gate in gates.items():
                inputs = [self.functions[each] for each in gate.inputs]
                self.functions[node] = (
                    self._network(networks[node], inputs) if gate.network else self._vote(gate, inputs)
                )
        except DDMemoryError:
            raise _OutOfRoom(self.steps) from None
        return as_arrays(self.manager, [self.functions[node] for node in wanted], self.inputs)

    def _vote(self, gate: Gate, inputs: list[BDDFunction]) -> BDDFunction:
        # From the bottom up, so that each step only adds to the top of what stands.
        inputs.sort(key=lambda function: -(function.node_level() or 0))
        at_least = [self.manager.true()] + [self.manager.false()] * gate.need
        for done, function in enumerate(inputs, 1):
            for count in range(min(done, gate.need), max(0, gate.need - len(inputs) + done - 1), -1):
                at_least[count] = function.ite(at_least[count - 1], at_least[count])
            self._step()
        return at_least[-1]

    def _network(self, diagram: DecisionDiagram, inputs: list[BDDFunction]) -> BDDFunction:
        made = [self.manager.false(), self.manager.true()]
        for level, nodes in diagram.layers():
            branches = zip(diagram.if_works[nodes].tolist(), diagram.if_fails[nodes].tolist(), strict=True)
            made += [inputs[level].ite(made[good], made[bad]) for good, bad in branches]
            self._step()
        return made[diagram.root]

    def _step(self) -> None:
        self.steps += 1
        if (self.inputs < 1000 or self.steps % 256 == 0) and self.manager.num_inner_nodes() > self.allowance:
            raise _OutOfRoom(self.steps)
