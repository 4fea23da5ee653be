"""The steady state of a system whose elements are each mended on their own.

An element is up for the share A = MTBF/(MTBF + repair time), and fails A/MTBF times an hour. Its failure stops the
system with the chance that is its significance at the A's. This holds for any laws of life and of repair.
"""

from __future__ import annotations

from dataclasses import dataclass

from locotool.core.arrays import Floats
from locotool.core.structure.system import System, settled


@dataclass(frozen=True, eq=False)
class SteadyState:
    availability: float
    unavailability: float
    stops: Floats  # of the system, for each element that causes them, in a unit of time


def steady_state(system: System, mtbf: Floats, repair_time: Floats) -> SteadyState:
    up, down = 1 / (1 + repair_time / mtbf), repair_time / (mtbf + repair_time)
    effects = system.effects(up[:, None], down[:, None])
    return SteadyState(*settled(effects.works[0], effects.fails[0]), effects.significance[:, 0] * up / mtbf)
