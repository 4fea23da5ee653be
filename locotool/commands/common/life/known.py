"""What every source of a life law has in common."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, ClassVar, Literal

from locotool.commands.common.law_words import law_words, parameter_words
from locotool.core.laws import LAWS, Law
from locotool.inputs.descriptions.schema import Section, Source, file_names, number, one_of
from locotool.inputs.descriptions.tree import Keys, Text
from locotool.inputs.errors import Fault, InputError, Place
from locotool.inputs.notes import Notes
from locotool.inputs.reader import Reader
from locotool.inputs.values.numbers import Rule
from locotool.inputs.values.scale import Scale
from locotool.inputs.values.units import Unit
from locotool.language import tr, tr_later
from locotool.report import rounding

LawName = Annotated[str, one_of(*LAWS)]
Shape = Annotated[float, number(Rule(tr_later("{text} is not a shape from 0.01 to 1e6"), low=0.01, high=1e6))]
_LARGEST_LIKELY_SHAPE = 30


@dataclass(frozen=True)
class KnownLife:
    law: Law
    text: str  # the law in words, and where it came from
    # For a law from records: from a confidence and an angle in radians, a law on the edge of the region whose
    # log-likelihood is within χ²(1, confidence)/2 of the best. One turn goes round the whole edge.
    edge: Callable[[float, float], Law] | None = None
    longest_seen: float | None = None  # the oldest age in those records


class LifeKeys(Section):
    origin: ClassVar[Literal["given", "fit", "flow", "wear"]]

    @classmethod
    def from_single_value(cls, text: Text) -> Keys:
        raise InputError(
            tr(
                "one value does not say how the part wears; give a law, as in {law}, or records, as in {records}",
                law="{law: weibull, mean: 90000 km, shape: 3}",
                records="{fit: lives.csv}",
            )
        )

    def read(self, reader: Reader) -> Callable[[Scale], KnownLife]:
        """Read any records now. The law itself has to wait until the units are settled."""
        raise NotImplementedError

    def read_at(self, confidence: float, reader: Reader) -> Callable[[Scale], KnownLife]:
        """For a command that has a confidence, at which a source may judge its records."""
        return self.read(reader)


def doubt_large_shape(shape: float | None, place: Place, notes: Notes) -> None:
    if shape and shape > _LARGEST_LIKELY_SHAPE:
        doubt = tr(
            "{shape:g} would mean that all parts fail at nearly the same age. It may be the scale: a shape is "
            "usually from 0.5 to 6.",
            shape=shape,
        )
        notes.warn(str(Fault.at(place, doubt)))


def in_words(law: Law, unit: str | None, *, fitted: bool = False) -> str:
    names, span = parameter_words(), rounding.estimate if fitted else rounding.span
    parameters = [
        f"{names[key]} {span(value, unit) if key in law.spans else rounding.number(value)}"
        for key, value in law.parameters().items()
    ]
    return f"{law_words()[law.name]} ({', '.join(parameters)})"


def life_line(law: Law, unit: Unit | None) -> str:
    """The law as a line to paste into a description."""

    def written(key: str, value: float) -> str:
        if key in law.spans and unit:
            return f"{float(f'{value * unit.multiple:.6g}'):.12g} {unit.name}"
        return f"{value:.6g}"

    keys = ", ".join(f"{key}: {written(key, value)}" for key, value in law.parameters().items())
    return f"life: {{law: {law.name}, {keys}}}"


def records_named(source: Source) -> str:
    return ", ".join(file_names(source)) or tr("the rows given")
