"""From points on a log's own axis to a fleet, which goes by age: since the start, or since the last service."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from locotool.core.arrays import Bools, Floats, Ints
from locotool.core.flow.fleet import Fleet
from locotool.core.flow.watch import Watch, paired


class Events(NamedTuple):
    owner: Ints
    point: Floats


@dataclass(frozen=True, eq=False)
class Aged:
    fleet: Fleet
    locomotive: Ints  # of each of the fleet's windows
    kept: Bools  # of the failures that were given, those in the fleet
    watch: Watch  # what is left of it


def aged_from_start(watch: Watch, clock: Watch, failures: Events, count: Floats, end_known: Bools) -> Aged:
    """One window for each locomotive. `clock` counts the age, and may begin before the watch does."""
    everyone = np.arange(len(end_known))
    start, end = clock.age(everyone, watch.start[watch.first]), clock.age(everyone, watch.end[watch.last])
    at = np.clip(clock.age(*failures), start[failures.owner], end[failures.owner])
    return Aged(Fleet(start, end, end_known, failures.owner, at, count), everyone, np.ones(len(at), bool), watch)


def aged_from_services(
    watch: Watch, clock: Watch, failures: Events, count: Floats, end_known: Bools, services: Events, *, dated: bool
) -> Aged:
    """One window from each service to the next. A failure on the day of a service belongs to the one that ends."""
    order = np.lexsort((services.point, services.owner))
    owner, begins = services.owner[order], services.point[order]
    is_last = np.append(owner[1:] != owner[:-1], True)
    ends = np.where(is_last, np.inf, np.roll(begins, -1))
    watched_from = np.full(len(end_known), np.inf)
    np.minimum.at(watched_from, owner, begins)

    low, high = (bound[owner] for bound in watch.bounds)
    zero = clock.age(owner, begins)
    start, end = (clock.age(owner, np.clip(point, low, high)) - zero for point in (begins, ends))
    ran = end > start

    rounded = np.floor if dated else np.asarray
    window = np.searchsorted(paired(owner, rounded(begins)), paired(failures.owner, rounded(failures.point))) - 1
    kept = (window >= 0) & (owner[window] == failures.owner) & ran[window]
    window = window[kept]
    at = np.clip(clock.age(*failures)[kept] - zero[window], start[window], end[window])
    known = end_known[owner] | ~is_last
    fleet = Fleet(start[ran], end[ran], known[ran], (np.cumsum(ran) - 1)[window], at, count[kept])
    return Aged(fleet, owner[ran], kept, watch.within(watched_from, np.inf))
