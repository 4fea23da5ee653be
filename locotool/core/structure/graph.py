"""A structure as it is described. Nodes are numbered: first the elements, then the gates."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

MOST_NODES = 20_000_000


class TooTangled(Exception):
    """The decision diagram would pass MOST_NODES."""


class CircleOfGates(Exception):
    def __init__(self, nodes: list[int]) -> None:
        self.nodes = nodes


class Network(NamedTuple):
    source: int
    sink: int
    links: Sequence[tuple[int, int]]  # the ends of each input


class Gate(NamedTuple):
    """Works when `need` of its inputs do, or when its working links join the network's two ends."""

    need: int
    inputs: Sequence[int]
    network: Network | None = None

    @property
    def is_series(self) -> bool:
        return self.network is None and self.need == len(self.inputs)

    @property
    def is_parallel(self) -> bool:
        return self.network is None and self.need == 1

    def over(self, inputs: Sequence[int]) -> Gate:
        """A series or parallel gate of the same kind, on other inputs."""
        return Gate(len(inputs) if self.is_series else 1, inputs)


def inputs_first(roots: Iterable[int], inputs_of: Callable[[int], Sequence[int]]) -> list[int]:
    """Every node under the roots, each after its inputs. No recursion, so chains may be of any length."""
    done: dict[int, bool] = {}
    order, path, waiting = [], [], [iter(roots)]
    while waiting:
        for node in waiting[-1]:
            if node not in done:
                if inputs := inputs_of(node):
                    done[node] = False
                    path.append(node)
                    waiting.append(iter(inputs))
                    break
                done[node] = True
                order.append(node)
            elif not done[node]:
                raise CircleOfGates(path[path.index(node) :])
        else:
            waiting.pop()
            if path:
                done[path[-1]] = True
                order.append(path.pop())
    return order


def nodes_under(roots: Iterable[int], elements: int, gates: Sequence[Gate]) -> list[int]:
    """The same, where the gates are numbered straight after the elements."""
    inputs: list[Sequence[int]] = [()] * elements
    inputs += [gate.inputs for gate in gates]
    return inputs_first(roots, inputs.__getitem__)


def shapes(elements: int, gates: Sequence[Gate], root: int) -> dict[int, int]:
    """For each node under the root, the first node that joins the same elements in the same way."""
    shape: dict[int, int] = {}
    first: dict[object, int] = {}
    for node in nodes_under([root], elements, gates):
        gate = gates[node - elements] if node >= elements else Gate(1, [])
        inputs = [shape[each] for each in gate.inputs]
        if gate.network:
            shape[node] = first.setdefault((*gate.network[:2], *gate.network.links, *inputs), node)
        elif len(inputs) > 1:
            shape[node] = first.setdefault((gate.need, *sorted(inputs)), node)
        else:
            shape[node] = inputs[0] if inputs else node
    return shape
