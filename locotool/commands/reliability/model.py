"""A checked description as numbers: the system, and each element's chance of getting through the mission."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from locotool.commands.reliability.assembly import Assembly
from locotool.commands.reliability.description import Element, Kind, Reliability
from locotool.commands.reliability.names import in_a_sentence
from locotool.core.arrays import Floats
from locotool.core.laws import Exponential, Law
from locotool.core.structure.common_causes import CommonCauses, own_part
from locotool.core.structure.graph import MOST_NODES, Gate, TooTangled
from locotool.core.structure.lifetime import ElementLife, ElementLives, Lifetime
from locotool.core.structure.modules import Decomposition
from locotool.core.structure.standby import at_constant_rate
from locotool.core.structure.system import shortfall
from locotool.inputs.reader import Reader
from locotool.inputs.values.units import Quantity
from locotool.language import tr

_NEVER_FAILS = ElementLife(Exponential(math.inf))


class SystemModel:
    """Its nodes are the elements and then the common causes, all independent.

    So `p` and `q` are each element's own part. `whole_p` and `whole_q` have its common cause in them.
    """

    def __init__(self, reader: Reader, description: Reliability) -> None:
        self.notes, self.description = reader.notes, description
        self.assembly = assembly = Assembly(reader, description)
        self.elements, self.names = assembly.elements, [*assembly.names, *assembly.causes]
        self.causes = CommonCauses(len(self.elements), list(assembly.causes.values()))
        self.in_use = [node for node in range(len(self.elements)) if node in assembly.used]
        self.used = np.array([*self.in_use, *range(len(self.elements), len(self.names))], np.int64)
        improve = description.improve or {}
        for kind in improve.values():
            kind.check(self.notes)
        self.improved = {node: kind for name, kind in improve.items() for node in assembly.find_elements([name])}
        self.duplicated = assembly.find_elements(description.duplicate or [])
        self.failed = assembly.find_elements(description.failed or [])
        upgrades = [upgrade for element in self.elements for upgrade in element.upgrades or []]
        self._settle(reader, [*self.elements, *upgrades, *improve.values()])
        self._find_chances()
        self.parts = self._decomposed(assembly.gates, assembly.root)
        self.system = self.parts.system

    def _settle(self, reader: Reader, kinds: list[Kind]) -> None:
        """Read the records that lives rest on, and fix the units and the mission."""
        timed = {id(kind): kind for kind in kinds if kind.chance is None}
        pending = {key: kind.life.read(reader) for key, kind in timed.items() if kind.life}
        needing = next((kind for kind in timed.values() if kind.failure_rate or kind.mtbf or kind.life), None)
        if needing and not (self.description.mission or self.assembly.missions):
            self.notes.refuse(
                self.description.at("mission"),
                tr(
                    'is needed, since the elements have rates or lives; add "mission: 50000 km" or --mission '
                    '"50000 km" with your own figure'
                ),
            )
        self.scale = reader.settle()
        self._lives = {key: find(self.scale) for key, find in pending.items()}
        self.fitted = {
            kind.at().key.removeprefix("elements."): self._lives[key].text
            for key, kind in timed.items()
            if kind.life and kind.life.origin != "given"
        }
        self.mission = self._mission(self.assembly.missions) if timed else None

    def _find_chances(self) -> None:
        self.whole_p, self.whole_q = self._chances(self.elements, self.elements, as_new=False)
        self.p, self.q = self.new_p, self.new_q = self.causes.split(self.whole_p, self.whole_q)
        if self.causes.groups:
            self.whole_p = np.append(self.whole_p, self.p[len(self.elements) :])
            self.whole_q = np.append(self.whole_q, self.q[len(self.elements) :])
        self.aged = [node for node, element in enumerate(self.elements) if element.age and element.age.value]
        if aged := self.aged:
            self.new_p, self.new_q = self.p.copy(), self.q.copy()
            self.new_p[aged], self.new_q[aged] = self.chances_of_new(aged, [self.elements[node] for node in aged])

    @cached_property
    def cause_p(self) -> Floats:
        """For each element, the chance that its common cause spares it."""
        return self.causes.of_each_element(self.p, without=1.0)

    @cached_property
    def _cause_q(self) -> Floats:
        return self.causes.of_each_element(self.q, without=0.0)

    def chances_of_new(self, nodes: list[int], kinds: Sequence[Kind]) -> tuple[Floats, Floats]:
        """With a new one of each kind in an element's place, where it keeps the duty, the spares and the cause."""
        p, q = self._chances([self.elements[node] for node in nodes], kinds, as_new=True)
        return own_part(p, q, self.cause_p[nodes], self._cause_q[nodes])

    def baseline(self) -> Floats:
        """The structure alone: every element at 0.5, and no common cause."""
        return np.array([0.5] * len(self.elements) + [1.0] * len(self.causes.groups))

    def lifetime(self) -> Lifetime | None:
        """Where every element in use has a rate or a life."""
        if any(self.elements[node].chance for node in self.in_use):
            return None
        lives = [_NEVER_FAILS if each.chance else self._life(each, each, as_new=False) for each in self.elements]
        return Lifetime(self.system, ElementLives(lives), self.causes)

    def law_of(self, kind: Kind) -> Law:
        if kind.life:
            return self._lives[id(kind)].law
        rate = self.scale.of(kind.failure_rate)
        return Exponential(self.scale.of(kind.mtbf) or (1 / rate if rate else math.inf))

    def block_chances(self) -> tuple[Floats, Floats]:
        assembly, blocks = self.assembly, np.array(list(self.assembly.blocks.values()), np.int64)
        idle = np.array([block not in assembly.used for block in blocks.tolist()], bool)
        chances, moved = np.empty((2, len(blocks))), blocks + len(self.causes.groups)
        chances[:, ~idle] = self.parts.chances_of(moved[~idle].tolist(), self.p, self.q)
        if unused := blocks[idle].tolist():
            aside = self._decomposed([*assembly.gates, Gate(1, unused)], len(self.elements) + len(assembly.gates))
            chances[:, idle] = aside.chances_of(moved[idle].tolist(), self.p, self.q)
        return np.minimum(chances[0], 1), np.minimum(chances[1], 1)

    def named(self, nodes: Sequence[int]) -> str:
        return in_a_sentence([self.names[node] for node in nodes])

    def line_of(self, nodes: Sequence[int]) -> str:
        """Where the first of these elements is written."""
        return self.assembly.written[nodes[0]].place.in_words()

    def _chances(self, places: Sequence[Element], kinds: Sequence[Kind], *, as_new: bool) -> tuple[Floats, Floats]:
        known = [side for kind in kinds for side in kind.chance or (math.nan, math.nan)]
        p, q = np.array(known[::2]), np.array(known[1::2])
        for index, place in enumerate(places):
            if place.standby and kinds[index].chance and p[index] > 0:
                expected = shortfall(p[index], q[index])
                p[index], q[index] = at_constant_rate(expected, place.standby, _switch(place))
        if timed := [index for index, kind in enumerate(kinds) if not kind.chance]:
            lives = ElementLives([self._life(places[index], kinds[index], as_new=as_new) for index in timed])
            p[timed], q[timed] = (side[:, 0] for side in lives.chances(np.array([self.mission])))
        return p, q

    def _life(self, place: Element, kind: Kind, *, as_new: bool) -> ElementLife:
        age = self.scale.of(place.age) if place.age and place.life and not as_new else 0.0
        return ElementLife(self.law_of(kind), age, place.duty or 1.0, place.standby or 0, _switch(place))

    def _mission(self, included: list[Quantity]) -> float:
        mission = self.scale.of(self.description.mission or included[0])
        for other in included:
            if not math.isclose(self.scale.of(other), mission):
                if self.description.mission is None:
                    self.notes.stop(
                        other.place, tr("differs from that of another included file; give the whole a mission")
                    )
                self.notes.warn(
                    tr(
                        "{where}: this file has a mission of its own; that of the whole is used instead.",
                        where=other.place.in_words(),
                    )
                )
        return mission

    def _decomposed(self, gates: list[Gate], root: int) -> Decomposition:
        watched = [self.causes.moved(block) for block in self.assembly.blocks.values()]
        try:
            return Decomposition(len(self.names), *self.causes.joined(gates, root), watched)
        except TooTangled:
            self.notes.stop(
                self.description.at("structure"),
                tr(
                    "is past the limit of {limit:,} decision-diagram nodes; share fewer elements between its parts, "
                    "or score the parts one by one",
                    limit=MOST_NODES,
                ),
            )


def _switch(element: Element) -> float:
    return 1.0 if element.switch is None else element.switch
