"""The beta-factor model: a share of the failures of some elements comes from one cause, which takes them all.

The cause spares them with the chance c = (the highest p among them)^share, and each keeps p/c as its own. The cause
is then one more element, in series with each member, and all are independent again.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from locotool.core.arrays import Floats
from locotool.core.structure.graph import Gate
from locotool.core.structure.system import rise, shortfall


class CauseGroup(NamedTuple):
    members: list[int]
    share: float


@dataclass(frozen=True)
class CommonCauses:
    """Causes are numbered after the elements, and so move the gates up."""

    elements: int
    groups: Sequence[CauseGroup] = ()

    def moved(self, node: int) -> int:
        return node + len(self.groups) if node >= self.elements else node

    def joined(self, gates: Sequence[Gate], root: int) -> tuple[Sequence[Gate], int]:
        """The gates and the root, with each member's cause in series with it."""
        if not self.groups:
            return gates, root
        pairs = [(member, cause) for cause, group in enumerate(self.groups, self.elements) for member in group.members]
        first = self.moved(self.elements + len(gates))
        pair_of = {member: first + index for index, (member, _) in enumerate(pairs)}

        def renumbered(node: int) -> int:
            return pair_of.get(node, self.moved(node))

        moved = [gate._replace(inputs=[renumbered(each) for each in gate.inputs]) for gate in gates]
        return [*moved, *(Gate(2, pair) for pair in pairs)], renumbered(root)

    def of_each_element(self, of_nodes: Floats, *, without: float) -> Floats:
        """For each element the value of its cause, or `without` if it has none."""
        values = np.full(self.elements, without)
        for cause, (members, _) in enumerate(self.groups, self.elements):
            values[members] = of_nodes[cause]
        return values

    def split(self, p: Floats, q: Floats) -> tuple[Floats, Floats]:
        """From the elements' chances to their own parts, followed by the causes'."""
        if not self.groups:
            return p, q
        losses = np.array([group.share * shortfall(p[group.members], q[group.members]).min(0) for group in self.groups])
        p, q = np.concatenate([p, np.exp(-losses)]), np.concatenate([q, -np.expm1(-losses)])
        for cause, (members, _) in enumerate(self.groups, self.elements):
            p[members], q[members] = own_part(p[members], q[members], p[cause], q[cause])
        return p, q


def own_part(p: Floats, q: Floats, cause_p: Floats, cause_q: Floats) -> tuple[Floats, Floats]:
    """p/c and its complement. An element that is better than its cause allows has no failures of its own."""
    fails = np.where(cause_q > 0, rise(p, q, cause_p, cause_q) / cause_p, q)
    return np.minimum(p / cause_p, 1), np.clip(fails, 0, 1)


class _Twin(NamedTuple):
    """A new element beside one at work, and their common cause."""

    p: Floats  # the twin's own part
    q: Floats
    curable: Floats  # the chance that the element fails, and not by the cause
    cause_q: Floats | float


def gain_from_a_twin(p: Floats, q: Floats, new_p: Floats, new_q: Floats, share: float) -> Floats:
    twin = _twin(p, q, new_p, new_q, share)
    return twin.curable * twin.p


def with_twins(
    p: Floats, q: Floats, new_p: Floats, new_q: Floats, twins: Floats | int, share: float
) -> tuple[Floats, Floats]:
    """An element beside that many new ones, all with one cause: c·(1 - (1 - p/c)·(1 - new p/c)^twins)."""
    twin = _twin(p, q, new_p, new_q, share)
    any_twin_works = np.where(twins == 1, twin.p, -np.expm1(-twins * shortfall(twin.q, twin.p)))
    all_fail = np.where(twins == 0, q, twin.cause_q + twin.curable * twin.q**twins)
    return np.minimum(p + twin.curable * any_twin_works, 1), all_fail


def _twin(p: Floats, q: Floats, new_p: Floats, new_q: Floats, share: float) -> _Twin:
    """The cause's c comes from the new one, but is never below the element's own p, as no twin can make it worse."""
    if not share:
        return _Twin(new_p, new_q, q, 0.0)
    loss = np.minimum(share * shortfall(new_p, new_q), shortfall(p, q))
    cause_p, cause_q = np.exp(-loss), -np.expm1(-loss)
    return _Twin(*own_part(new_p, new_q, cause_p, cause_q), own_part(p, q, cause_p, cause_q)[1] * cause_p, cause_q)
