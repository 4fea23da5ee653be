"""`life: {law: NAME, ...}`: a law with its parameters."""

from __future__ import annotations

from collections.abc import Callable
from typing import Annotated, ClassVar, Literal, Self

from pydantic import ValidationInfo, model_validator

from locotool.commands.common.life.known import KnownLife, LawName, LifeKeys, Shape, in_words
from locotool.core.laws import LAWS
from locotool.inputs.descriptions.schema import Span, checking, number
from locotool.inputs.reader import Reader
from locotool.inputs.values.numbers import Rule
from locotool.inputs.values.scale import Scale
from locotool.language import tr, tr_later

Spread = Annotated[float, number(Rule(tr_later("{text} is not a number from 1e-6 to 20"), low=1e-6, high=20))]
_PARAMETERS = ("mean", "scale", "median", "sd", "shape", "sigma", "cv")


class GivenLife(LifeKeys):
    origin: ClassVar[Literal["given"]] = "given"

    law: LawName | None = None
    mean: Span | None = None
    scale: Span | None = None
    median: Span | None = None
    sd: Span | None = None
    shape: Shape | None = None
    sigma: Spread | None = None
    cv: Spread | None = None

    @model_validator(mode="after")
    def _complete(self, info: ValidationInfo) -> Self:
        notes = checking(info).notes
        if self.law is None:
            notes.refuse(self.at("law"), tr("is missing; choose from {laws}, or give fit: FILE", laws=", ".join(LAWS)))
            return self
        needed = LAWS[self.law].parameter_names()
        keys = ", ".join(needed)
        for key in self.given(*_PARAMETERS):
            if key not in needed:
                notes.refuse(
                    self.at(key), tr("is not a key of the {law} law, which takes {keys}", law=self.law, keys=keys)
                )
        for key in needed:
            if not self.given(key):
                notes.refuse(
                    self.at(key), tr("is missing from the {law} law, which takes {keys}", law=self.law, keys=keys)
                )
        return self

    def read(self, reader: Reader) -> Callable[[Scale], KnownLife]:
        def known(scale: Scale) -> KnownLife:
            kind = LAWS[self.law or ""]
            values = {key: getattr(self, key) for key in kind.parameter_names()}
            law = kind(*(scale.of(value) if key in kind.spans else value for key, value in values.items()))
            return KnownLife(law, in_words(law, scale.name))

        return known
