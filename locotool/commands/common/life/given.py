"""`life:`, which means the same in every command: a law with its parameters, or records to take one from."""

from __future__ import annotations

from collections.abc import Callable
from typing import Annotated, NamedTuple, Self

from pydantic import ValidationInfo, model_validator

from locotool.core.laws import LAWS, Law
from locotool.inputs.descriptions.schema import Name, Section, Span, TableSource, checking, file_names, number, one_of
from locotool.inputs.reader import Reader
from locotool.inputs.values.numbers import Rule
from locotool.inputs.values.scale import Scale
from locotool.report.rounding import span

LawName = Annotated[str, one_of(*LAWS)]
Shape = Annotated[float, number(Rule("a shape from 0.01 to 1e6", low=0.01, high=1e6))]
Spread = Annotated[float, number(Rule("a number from 1e-6 to 20", low=1e-6, high=20))]
_PARAMETERS = ("mean", "scale", "median", "sd", "shape", "sigma", "cv")


class Life(Section):
    law: LawName | None = None
    mean: Span | None = None
    scale: Span | None = None
    median: Span | None = None
    sd: Span | None = None
    shape: Shape | None = None
    sigma: Spread | None = None
    cv: Spread | None = None
    fit: TableSource | None = None
    flow: TableSource | None = None
    roster: TableSource | None = None
    subsystem: Name | None = None

    @model_validator(mode="after")
    def _complete(self, info: ValidationInfo) -> Self:
        notes = checking(info).notes
        if self.flow:
            kind, needed, allowed = "a life from a log", list[str](), ["flow", "roster", "subsystem"]
        elif self.fit:
            kind, needed, allowed = "a fitted life", [], ["fit", "law", "shape"]
        elif self.law:
            needed = LAWS[self.law].parameter_names()
            kind, allowed = f"the {self.law} law, which takes {' and '.join(needed)}", ["law", *needed]
        else:
            notes.refuse(self.at("law"), f"is missing; choose from {', '.join(LAWS)}, or give fit: FILE")
            return self
        for key in self.given("law", "fit", "roster", "subsystem", *_PARAMETERS):
            if key not in allowed:
                notes.refuse(self.at(key), f"is not a key of {kind}")
        for key in needed:
            if not self.given(key):
                notes.refuse(self.at(key), f"is missing from {kind}")
        return self


class KnownLife(NamedTuple):
    law: Law
    text: str  # the law in words, and where it came from


def read_life(reader: Reader, life: Life) -> Callable[[Scale], KnownLife]:
    """Read any records now. The law itself has to wait until the units are settled."""
    source = life.fit or life.flow
    find = _given(life)
    if life.flow:
        from locotool.commands.common.power_law import read_power_law

        find = read_power_law(reader, life.flow, life.roster, life.subsystem)
    elif life.fit:
        from locotool.commands.common.fitted_laws import read_best_law

        find = read_best_law(reader, life, life.fit, life.law, life.shape)

    def known(scale: Scale) -> KnownLife:
        law = find(scale)
        origin = (
            f", {'from the log' if life.flow else 'fitted to'} {', '.join(file_names(source)) or 'given'}"
            if source
            else ""
        )
        return KnownLife(law, in_words(law, scale.name) + origin)

    return known


def _given(life: Life) -> Callable[[Scale], Law]:
    def law(scale: Scale) -> Law:
        kind = LAWS[life.law or ""]
        return kind(
            *(
                scale.of(getattr(life, key)) if key in kind.spans else getattr(life, key)
                for key in kind.parameter_names()
            )
        )

    return law


def in_words(law: Law, unit: str | None) -> str:
    values = law.parameters().items()
    words = [f"{key} {span(value, unit if key in law.spans else None)}" for key, value in values]
    return f"{law.name} ({', '.join(words)})"
