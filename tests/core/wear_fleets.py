"""Simulated fleets whose future is known. Wear is counted from the limit, so it starts at -8 and rises."""

from typing import NamedTuple

import numpy as np

from locotool.core.wear.forecast import forecast
from locotool.core.wear.readings import Readings

RATE, HORIZON = 4e-5, 50_000
FLEETS = {
    "6 to 12 readings": {},
    "The same, rounded to 0.5 mm": {"rounding": 0.5},
    "1 to 4 readings": {"counts": (1, 4)},
    "1 to 4 readings, rounded to 0.5 mm": {"counts": (1, 4), "rounding": 0.5},
    "2 readings, at any depth of wear": {"counts": (2, 2), "starts": 3},
    "0.1 mm in 10 000 km, rounded to 0.5 mm": {"rate": 1e-5, "wander": 0.03, "starts": 3, "rounding": 0.5},
    "Twice the wander, and an exact gauge": {"wander": 0.2, "gauge": 0.0},
    "Half were lately turned, and marked": {"counts": (8, 14), "turned": 0.5, "marked": True},
    "Half were lately turned, not marked": {"counts": (8, 14), "turned": 0.5},
    "Turned, not marked, rounded to 0.5 mm": {"counts": (12, 18), "turned": 0.5, "rounding": 0.5},
}


class SimulatedFleet(NamedTuple):
    readings: Readings
    turned: np.ndarray  # for each reading, whether it is the first after a turning
    later: np.ndarray  # each item's reading after the horizon
    rate: float


def simulated(
    items=2000,
    counts=(6, 12),
    *,
    rate=RATE,
    starts=0.0,
    wander=0.1,
    gauge=0.15,
    rounding=0.01,
    turned=0.0,
    marked=False,
    clock=None,
    seed=1,
):
    """`starts` is the range of wear at the first reading. `clock` bends the running, for wear that is not steady."""
    random, most = np.random.default_rng(seed), counts[1]
    count, place = random.integers(counts[0], most + 1, (items, 1)), np.arange(most + 1)
    runs = np.where(place == count, HORIZON, random.uniform(7000, 13_000, (items, most + 1))) * (place > 0)
    at, drift = runs.cumsum(axis=1), random.normal(0, wander * np.sqrt(runs / 1e4)).cumsum(axis=1)
    turning = np.where(random.random((items, 1)) < turned, count - random.integers(2, 4, (items, 1)), 0)
    after = (place >= turning) & (turning > 0)
    age, drift = (each - after * np.take_along_axis(each, turning, axis=1) for each in (at, drift))
    rates = np.where(after, *(rate * random.lognormal(-0.03, 0.25, (2, items, 1))))
    read = -8 + rates * (clock(age) if clock else age) + drift + random.normal(0, gauge, at.shape)
    read += starts * random.random((items, 1)) * ~after
    read, seen = np.round(read / rounding) * rounding, place < count
    first = (after & (place == turning))[seen]
    return SimulatedFleet(
        Readings(np.nonzero(seen)[0], at[seen], read[seen], first & marked), first, read[place == count], rate
    )


def plain_forecasts(fleet):
    """By each item's own straight line since its turning, and by the fleet's mean rate."""
    readings = fleet.readings.renewed_at(fleet.turned)
    own, last = [], np.flatnonzero(readings.closes_item)
    stretch = readings.stretch
    for end in last:
        at, wear = readings.at[stretch == stretch[end]], readings.wear[stretch == stretch[end]]
        rate = np.sum((at - at.mean()) * wear) / np.sum((at - at.mean()) ** 2) if len(at) > 1 else fleet.rate
        own.append(wear.mean() + rate * (at[-1] + HORIZON - at.mean()))
    return np.array(own), readings.wear[last] + fleet.rate * HORIZON


def error(forecasts, fleet):
    return np.sqrt(np.mean((forecasts - fleet.later) ** 2))


if __name__ == "__main__":
    print("| Fleet | Passed the worst value | Error | Of the item's own line | Of the fleet's mean rate |")
    print("|---|---|---|---|---|")
    for name, keys in FLEETS.items():
        fleet = simulated(**keys)
        found = forecast(fleet.readings)
        errors = " | ".join(f"{error(each, fleet):.2f}" for each in (found.wear(HORIZON), *plain_forecasts(fleet)))
        print(f"| {name} | {100 * np.mean(fleet.later > found.wear(HORIZON, 0.05)):.1f} % | {errors} |")
