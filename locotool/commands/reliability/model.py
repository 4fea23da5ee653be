"""A checked description as numbers: the system, and each element's chance of getting through the mission."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from locotool.commands.reliability.assembly import Assembly
from locotool.commands.reliability.description import Element, Kind, Reliability
from locotool.core.arrays import Floats
from locotool.core.laws import Exponential, Law
from locotool.core.structure.graph import MOST_NODES, Gate, TooTangled
from locotool.core.structure.lifetime import ElementLives, Lifetime
from locotool.core.structure.modules import Decomposition
from locotool.inputs.errors import listing
from locotool.inputs.reader import Reader
from locotool.inputs.values.units import Quantity
from locotool.language import tr


class SystemModel:
    def __init__(self, reader: Reader, description: Reliability) -> None:
        self.notes = notes = reader.notes
        self.description = description
        self.assembly = assembly = Assembly(reader, description)
        self.names, self.elements = assembly.names, assembly.elements
        self.used = np.array([node for node in range(len(self.names)) if node in assembly.used], np.int64)
        improve = description.improve or {}
        for kind in improve.values():
            kind.check(notes)
        self.improved = {node: kind for name, kind in improve.items() for node in assembly.find_elements([name])}
        self.duplicated = assembly.find_elements(description.duplicate or [])
        self.failed = assembly.find_elements(description.failed or [])
        upgrades = [upgrade for element in self.elements for upgrade in element.upgrades or []]
        timed = {id(kind): kind for kind in (*self.elements, *upgrades, *improve.values()) if kind.chance is None}
        pending = {key: kind.life.read(reader) for key, kind in timed.items() if kind.life}
        if timed and not (description.mission or assembly.missions):
            needing = [kind for kind in timed.values() if kind.given("failure_rate", "mtbf", "life")]
            if needing:
                notes.refuse(
                    description.at("mission"),
                    tr(
                        'is needed, since {element} has a rate or a life; add "mission: 50000 km" or --mission '
                        '"50000 km" with your own figure',
                        element=needing[0].at().key,
                    ),
                )
        self.scale = reader.settle()
        self.lives = {key: find(self.scale) for key, find in pending.items()}
        self.fitted = [
            tr(
                "The life of {element} is {law}.",
                element=kind.at().key.removeprefix("elements."),
                law=self.lives[key].text,
            )
            for key, kind in timed.items()
            if kind.life and kind.life.origin != "given"
        ]
        self.mission = self._mission(assembly.missions) if timed else None
        self.p, self.q = self.chances(self.elements)
        self.parts = self._decomposed(assembly.gates, assembly.root)
        self.system = self.parts.system

    def chances(self, kinds: Sequence[Kind]) -> tuple[Floats, Floats]:
        known = [side for kind in kinds for side in kind.chance or (math.nan, math.nan)]
        p, q = np.array(known[::2]), np.array(known[1::2])
        if len(timed := np.flatnonzero(np.isnan(p))):
            lives = ElementLives([self._life(kinds[index]) for index in timed.tolist()])
            p[timed], q[timed] = (side[:, 0] for side in lives.chances(np.array([self.mission])))
        return p, q

    def lifetime(self) -> Lifetime | None:
        """Where every element in use has a rate or a life."""
        if any(self.elements[node].chance for node in self.used.tolist()):
            return None
        lives = [(Exponential(math.inf), 0.0) if element.chance else self._life(element) for element in self.elements]
        return Lifetime(self.system, ElementLives(lives))

    def block_chances(self) -> tuple[Floats, Floats]:
        assembly, blocks = self.assembly, np.array(list(self.assembly.blocks.values()))
        idle = np.array([block not in assembly.used for block in blocks.tolist()])
        chances = np.empty((2, len(blocks)))
        chances[:, ~idle] = self.parts.chances_of(blocks[~idle].tolist(), self.p, self.q)
        if unused := blocks[idle].tolist():
            aside = self._decomposed([*assembly.gates, Gate(1, unused)], len(self.names) + len(assembly.gates))
            chances[:, idle] = aside.chances_of(unused, self.p, self.q)
        return np.minimum(chances[0], 1), np.minimum(chances[1], 1)

    def named(self, nodes: Sequence[int], most: int = 3) -> str:
        names = [self.names[node] for node in nodes]
        if 1 < len(names) <= most:
            return tr("{names} and {last}", names=", ".join(names[:-1]), last=names[-1])
        return listing(names, most)

    def _life(self, kind: Kind) -> tuple[Law, float]:
        if kind.life:
            return self.lives[id(kind)].law, (self.scale.of(kind.age) or 0.0) if isinstance(kind, Element) else 0.0
        rate = self.scale.of(kind.failure_rate)
        return Exponential(self.scale.of(kind.mtbf) or (1 / rate if rate else math.inf)), 0.0

    def _mission(self, included: list[Quantity]) -> float:
        mission = self.scale.of(self.description.mission or included[0])
        for other in included:
            if not math.isclose(self.scale.of(other), mission):
                if self.description.mission is None:
                    self.notes.stop(
                        other.place, tr("differs from that of another included file; give the whole a mission")
                    )
                self.notes.warn(
                    tr("{path} has a mission of its own; that of the whole is used instead.", path=other.place.source)
                )
        return mission

    def _decomposed(self, gates: list[Gate], root: int) -> Decomposition:
        try:
            return Decomposition(len(self.names), gates, root, self.assembly.blocks.values())
        except TooTangled:
            self.notes.stop(
                self.description.at("structure"),
                tr(
                    "is past the limit of {limit:,} decision-diagram nodes; share fewer elements between its parts, "
                    "or score the parts one by one",
                    limit=MOST_NODES,
                ),
            )
