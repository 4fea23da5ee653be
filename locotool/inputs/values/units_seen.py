"""The units met while a description and its tables are read. Only all of them together fix the scale."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from locotool.inputs.errors import Place
from locotool.inputs.values.currencies import CurrenciesSeen
from locotool.inputs.values.scale import Scale
from locotool.inputs.values.units import DAY, Quantity, Unit, Usage


@dataclass
class UnitsSeen:
    declared: Unit | None = None  # the `unit` of the file that is being read
    usage: Usage = field(default_factory=Usage)
    quantities: list[Quantity] = field(default_factory=list)
    currencies: CurrenciesSeen = field(default_factory=CurrenciesSeen)

    def noted(self, quantity: Quantity) -> Quantity:
        """Remember a quantity, giving a bare one the unit of its file."""
        # A distance says nothing about a bare calendar number.
        fits = self.declared and not (quantity.measure.calendar and self.declared.dimension == "distance")
        if quantity.unit is None and fits:
            quantity = quantity._replace(unit=self.declared)
        self.quantities.append(quantity)
        return quantity

    def put_in_order(self, position: Mapping[Place, int]) -> None:
        self.quantities.sort(key=lambda each: position.get(each.place, 0))

    def suggest(self, unit: Unit) -> None:
        """The unit of results for a dated table. Bare spans are days only where nothing speaks of another unit."""
        if self.declared is not None:
            return
        if unit != DAY:
            self.declared = unit
        elif all(each.unit in (None, DAY) or each.measure.calendar for each in self.quantities):
            self.quantities = [each for each in self.quantities if each.unit or each.measure.calendar]

    def scale(self, warn: Callable[[str], None]) -> Scale:
        return Scale(self.quantities, self.declared, self.usage, warn)
