"""Conversion: wear goes to the unit of the results, the calendar goes to clock hours.

The two stay apart until a method needs to link them, so `usage` is asked for only where it matters.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import overload

from locotool.inputs.errors import Fault, InputError, Place
from locotool.inputs.values.units import DAY, HOUR, WEAR_SPAN, Quantity, Unit, Usage
from locotool.language import tr


class Scale:
    def __init__(
        self, quantities: Sequence[Quantity], declared: Unit | None, usage: Usage, warn: Callable[[str], None]
    ) -> None:
        self._quantities = quantities
        self.usage = usage
        self._warn = warn
        named = [quantity for quantity in quantities if quantity.unit]
        first = next((each for each in named if not each.measure.calendar), named[0] if named else None)
        self._place = first.place if first else Place()
        self.unit = declared or (first.unit._replace(multiple=1.0) if first and first.unit else None)
        self._units = {each.unit for each in named if each.unit} | ({self.unit} if self.unit else set())
        self._has_wear = any(not each.measure.calendar for each in named)

    @property
    def name(self) -> str | None:
        return str(self.unit) if self.unit else None

    @property
    def meets_calendar(self) -> bool:
        """Whether wear can be turned into real calendar time."""
        return self.unit is not None and (self.unit.dimension != "distance" or bool(self.usage.km_a_day))

    @property
    def is_calendar(self) -> bool:
        return self.unit is not None and self.unit.dimension == "days"

    def faults(self) -> list[Fault]:
        """Refuse the bare numbers that stand among units."""
        bare = [each for each in self._quantities if each.unit is None and each.value > 0]
        if self.unit is None and self.usage == Usage():
            if len({each.measure.calendar for each in bare}) > 1:
                self._warn(
                    tr(
                        "No unit is given, so running and calendar times are taken to be in one and the same unit. If "
                        'they are not, write the units, as in "90000 km" and "10 days".'
                    )
                )
            return []
        return [Fault.at(each.place, _bare_complaint(each)) for each in bare]

    @overload
    def of(self, quantity: Quantity) -> float: ...
    @overload
    def of(self, quantity: Quantity | None) -> float | None: ...
    def of(self, quantity: Quantity | None) -> float | None:
        """A wear quantity in the unit of the results, or a calendar one in clock hours."""
        return None if quantity is None else quantity.value * self.factor(quantity)

    def as_wear(self, quantity: Quantity | None) -> float:
        """A calendar span as the running that fits into it; 0 for one that was not given."""
        return self.of(quantity) / self.clock_hours() if quantity else 0.0

    def factor(self, quantity: Quantity) -> float:
        unit, measure = quantity.unit, quantity.measure
        if unit is None or self.unit is None:
            return 1.0
        if measure.calendar:
            size = self._hours(unit, quantity.place) if unit.dimension == "distance" else unit.size
        elif unit.dimension == self.unit.dimension:
            size = unit.size / self.unit.size
        else:
            size = self._hours(unit, quantity.place) / self._hours(self.unit, quantity.place)
        return 1 / size if measure.rate else size

    def clock_hours(self) -> float:
        """The calendar time that one unit of wear takes."""
        return self._hours(self.unit, self._place) if self.unit else 1.0

    def _hours(self, unit: Unit, place: Place) -> float:
        if unit.dimension == "days":
            return unit.size
        if unit.dimension == "distance":
            if self.usage.km_a_day is None:
                raise InputError(
                    tr(
                        'distance meets time here, so say how far a locomotive runs: add "usage: 450 km/day" or '
                        '--usage "450 km/day" with your own figure'
                    ),
                    place,
                )
            return unit.size * DAY.size / self.usage.km_a_day
        linked = self._has_wear and any(other.dimension != HOUR.dimension for other in self._units)
        if self.usage.hours_a_day is None and linked:
            self._warn(
                tr(
                    'A locomotive is taken to run 24 hours a day. If it runs less, add "usage: 16 h/day" with your own '
                    "figure."
                )
            )
        return unit.size * DAY.size / (self.usage.hours_a_day or DAY.size)


def _bare_complaint(quantity: Quantity) -> str:
    number, measure = f"{quantity.value:.12g}", quantity.measure
    if measure.rate and measure.calendar:
        return tr('{number} has no unit; write "{number} /year" or "{number} /day"', number=number)
    if measure.rate:
        return tr('{number} has no unit; write "{number} per 1e6 km" or "{number} /h"', number=number)
    if measure.calendar:
        return tr('{number} has no unit; write "{number} days" or "{number} h"', number=number)
    return tr(
        '{number} has no unit; write "{number} km" or "{number} h". If all bare numbers are in km, add --unit km',
        number=number,
    )


def placeholder(place: Place) -> Quantity:
    """Stands for a quantity that was refused, so that the rest of the file can still be checked."""
    return Quantity(math.nan, None, WEAR_SPAN, place)
