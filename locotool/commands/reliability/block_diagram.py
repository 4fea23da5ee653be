"""The system as a block diagram on one page, so that an engineer sees whether the file says what they meant."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby

from locotool.commands.reliability.block_layout import MARGINS, WIDEST_BOX, Sketch, box, framed, in_series, side_by_side
from locotool.commands.reliability.names import without_copy_number
from locotool.core.structure.graph import Gate, inputs_first
from locotool.language import tr
from locotool.report.charts import DIAGRAM_WIDTH, LINE_HEIGHT, Caption, Diagram
from locotool.report.rounding import probability

_PAGE_HEIGHT = 8.2
_GROUP_HEIGHTS = (4.0, 2.5, 1.3)  # tried in turn: a taller group is one box
_MOST_BOXES = 250
_MOST_COPIES = 4  # side by side; more are one box
_LEAD = 0.15  # the wire at each end of the system


@dataclass(frozen=True)
class Scheme:
    """The structure as it was written. Nodes are numbered: first the elements, then the gates."""

    names: Sequence[str]  # of the elements
    gates: Sequence[Gate]
    root: int
    block_names: Mapping[int, str]
    box_names: Mapping[int, str]  # of networks, paths and cuts, which are never opened
    reliability: Mapping[int, float]  # of each element and block
    weakness: Sequence[float]  # of each element: the weaker ones are drawn where not all fit
    weakest: Collection[int]
    remarks: Mapping[int, Sequence[str]] = field(default_factory=dict)  # more lines for an element's box

    def inputs_of(self, node: int) -> Sequence[int]:
        return self.gate(node).inputs if node >= len(self.names) else ()

    def gate(self, node: int) -> Gate:
        return self.gates[node - len(self.names)]


def block_diagram(scheme: Scheme) -> Diagram:
    system = _Drawer(scheme).whole()
    notes = [tr("A heavy frame marks the weakest element.")] if scheme.weakest else []
    if len(set(system.nodes)) < len(system.nodes):
        notes.append(tr("A name that stands in several places is one and the same element."))
    page, left = Sketch(DIAGRAM_WIDTH, system.height + 0.15), (DIAGRAM_WIDTH - system.width) / 2
    page.place(system, left, 0)
    page.wire((left - _LEAD, system.way_in), (left, system.way_in))
    page.wire((left + system.width, system.way_out), (left + system.width + _LEAD, system.way_out))
    for note in notes:
        page.captions.append(Caption(0, page.height + LINE_HEIGHT / 2, note, align="left"))
        page.height += LINE_HEIGHT
    title = tr("Block diagram, with each element's reliability")
    return Diagram(title, page.height + 0.1, page.boxes, page.strokes, page.captions)


def _ever_fewer(count: int) -> Iterator[int]:
    while count := count * 5 // 6:
        yield count


class _Drawer:
    def __init__(self, scheme: Scheme) -> None:
        self._scheme = scheme
        self._nodes = inputs_first([scheme.root], scheme.inputs_of)
        self._tallest_group = _PAGE_HEIGHT
        self._shut: set[int] = set()  # blocks drawn as one box, to leave room for weaker ones
        self._boxes: dict[int, int] = {}  # how many each node takes, opened in full
        self._weakest_in: dict[int, int] = {}
        self._marked = set(scheme.weakest)
        for node in self._nodes:
            if inputs := scheme.inputs_of(node):
                boxes = sum(self._boxes[copies[0]] for copies in self._copies_together(inputs))
                self._boxes[node] = 1 if node in scheme.box_names else min(boxes, _MOST_BOXES + 1)
                self._weakest_in[node] = self._weakest_in[max(inputs, key=self._weakness)]
            else:
                self._boxes[node], self._weakest_in[node] = 1, node

    def whole(self) -> Sketch:
        return next(sketch for sketch in self._ever_plainer() if sketch.height <= _PAGE_HEIGHT)

    def _ever_plainer(self) -> Iterator[Sketch]:
        """In full; with the stronger blocks shut; with tall groups shut; with the weaker members alone."""
        root, width = self._unwrapped(self._scheme.root), DIAGRAM_WIDTH - 2 * _LEAD
        members = len(self._copies_together(self._scheme.inputs_of(root)))
        if members and root not in self._scheme.box_names:
            yield self._opened(root, width)
            blocks = sorted(set(self._scheme.block_names) & set(self._nodes), key=self._weakness, reverse=True)
            for kept_open in _ever_fewer(min(len(blocks), _MOST_BOXES)):
                self._shut = set(blocks[kept_open:])
                yield self._opened(root, width)
            for height in _GROUP_HEIGHTS:
                self._tallest_group = height
                yield self._opened(root, width)
            for shown in _ever_fewer(min(members, _MOST_BOXES)):
                yield self._opened(root, width, shown=shown)
        yield self._closed(root, self._scheme.block_names.get(self._scheme.root))

    def _unwrapped(self, node: int) -> int:
        """Past the gates that only pass one input on."""
        while len(inputs := self._scheme.inputs_of(node)) == 1 and node not in self._scheme.box_names:
            node = inputs[0]
        return node

    def _member(self, node: int, width: float, prefix: str) -> Sketch:
        scheme, inner = self._scheme, self._unwrapped(node)
        name, room = scheme.block_names.get(node), width - MARGINS
        title = name and name.removeprefix(prefix)
        if node not in self._shut and self._may_open(inner, room):
            sketch = self._opened(inner, room, self._prefix_in(node) or prefix or f"{name}.")
            if title:
                sketch = framed(sketch, f"{title}: {probability(scheme.reliability[node])}")
            if sketch.height <= self._tallest_group and sketch.width <= width:
                return sketch
        return self._closed(inner, title, prefix, scheme.reliability.get(node))

    def _may_open(self, node: int, room: float) -> bool:
        is_group = bool(self._scheme.inputs_of(node)) and node not in self._scheme.box_names
        return is_group and self._boxes[node] <= _MOST_BOXES and room >= WIDEST_BOX + MARGINS

    def _prefix_in(self, block: int) -> str:
        """The "air." of "air.dryer", which goes without saying inside the frame of "air"."""
        prefix = f"{self._scheme.block_names.get(block)}."
        return prefix if self._scheme.names[self._weakest_in[block]].startswith(prefix) else ""

    def _opened(self, node: int, width: float, prefix: str = "", shown: int = _MOST_BOXES) -> Sketch:
        gate = self._scheme.gate(node)
        groups = self._copies_together(gate.inputs)
        weaker_first = sorted(range(len(groups)), key=lambda index: self._weakness(groups[index][0]), reverse=True)
        parts = []
        for copies in (groups[index] for index in sorted(weaker_first[:shown])):
            if len(copies) > (2 if gate.is_series else _MOST_COPIES):
                parts.append(self._copies(copies, prefix))
            else:
                parts += [self._member(each, width - MARGINS / 2, prefix) for each in copies]
        if others := sum(len(groups[index]) for index in weaker_first[shown:]):
            parts.append(box([tr("{count} more, none weaker", count=others)]))
        if gate.is_series:
            return in_series(parts, width)
        plain = gate.is_parallel and len(parts) == len(gate.inputs)
        return side_by_side(parts, "" if plain else self._need(gate))

    def _copies(self, copies: list[int], prefix: str) -> Sketch:
        name = f"{self._kind(copies[0])} × {len(copies)}".removeprefix(prefix)
        each = tr("{reliability} each", reliability=probability(self._scheme.reliability[copies[0]]))
        return box(
            [name, each, *self._scheme.remarks.get(copies[0], ())], copies, marked=not self._marked.isdisjoint(copies)
        )

    def _closed(self, node: int, title: str | None, prefix: str = "", reliability: float | None = None) -> Sketch:
        scheme, weakest = self._scheme, self._weakest_in[node]
        if scheme.inputs_of(node):
            lines = [title or scheme.box_names.get(node) or self._joining(scheme.gate(node))]
            if weakest in self._marked or not title:
                lines.append(tr("Weakest here: {element}", element=scheme.names[weakest]))
        else:
            lines = [scheme.names[node].removeprefix(prefix), *scheme.remarks.get(node, ())]
        if (known := scheme.reliability.get(node, reliability)) is not None:
            lines.insert(1, probability(known))
        return box(lines, [node], marked=weakest in self._marked)

    def _joining(self, gate: Gate) -> str:
        if gate.is_series:
            return tr("{count} in series", count=len(gate.inputs))
        return tr("{count} in parallel", count=len(gate.inputs)) if gate.is_parallel else self._need(gate)

    def _need(self, gate: Gate) -> str:
        return tr("Needs {need} of {count}", need=gate.need, count=len(gate.inputs))

    def _weakness(self, node: int) -> tuple[bool, float]:
        element = self._weakest_in[node]
        return element in self._marked, self._scheme.weakness[element]

    def _copies_together(self, nodes: Sequence[int]) -> list[list[int]]:
        return [list(copies) for _, copies in groupby(nodes, self._kind)]

    def _kind(self, node: int) -> str | int:
        """What copies have in common: "pump" for "pump[2]"."""
        names = self._scheme.names
        return without_copy_number(names[node]) if node < len(names) else node
