"""`life: {law: NAME, ...}`: a law with its parameters."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Annotated, ClassVar, Literal, Self

from pydantic import ValidationInfo, model_validator

from locotool.commands.common.life.known import KnownLife, LawName, LifeKeys, Shape, doubt_large_shape, in_words
from locotool.core.laws import LAWS, SPAN_KEYS, WHOLE_LIFE_KEYS, make_law, needed_keys
from locotool.inputs.descriptions.schema import Span, SpanOrZero, checking, number
from locotool.inputs.descriptions.tree import Keys, keys_at, place_of, plain_key, value_of
from locotool.inputs.notes import Notes
from locotool.inputs.reader import Reader
from locotool.inputs.values.numbers import Rule
from locotool.inputs.values.scale import Scale
from locotool.language import tr, tr_later

Spread = Annotated[float, number(Rule(tr_later("{text} is not a number from 1e-6 to 20"), low=1e-6, high=20))]
_PARAMETERS = ("mean", "scale", "b10", "median", "sd", "shape", "sigma", "cv")


class GivenLife(LifeKeys):
    origin: ClassVar[Literal["given"]] = "given"
    slips: ClassVar[Mapping[str, str]] = {
        **dict.fromkeys(["eta", "η", "alpha", "α", "theta", "θ", "characteristic_life"], "scale"),
        **dict.fromkeys(["beta", "β", "k", "slope"], "shape"),
        **dict.fromkeys(["mttf", "mtbf", "mu", "μ", "mean_life", "average"], "mean"),
        **dict.fromkeys(["gamma", "γ", "location", "loc", "t0", "shift", "offset"], "threshold"),
        **dict.fromkeys(["std", "stdev", "deviation"], "sd"),
        **dict.fromkeys(["distribution", "type", "model"], "law"),
        "l10": "b10",
    }

    law: LawName | None = None
    mean: Span | None = None
    scale: Span | None = None
    b10: Span | None = None
    median: Span | None = None
    sd: Span | None = None
    shape: Shape | None = None
    sigma: Spread | None = None
    cv: Spread | None = None
    threshold: SpanOrZero | None = None

    @model_validator(mode="before")
    @classmethod
    def _without_other_notations(cls, node: object, info: ValidationInfo) -> object:
        if not isinstance(node, Keys):
            return node
        law, kept = plain_key(str(value_of(node, "law"))), keys_at(node.place)
        for key, value in node.items():
            if complaint := _other_notation(law, plain_key(key)):
                checking(info).notes.refuse(place_of(key, node.place), complaint)
            else:
                kept[key] = value
        return kept

    @model_validator(mode="after")
    def _complete(self, info: ValidationInfo) -> Self:
        notes = checking(info).notes
        if self.law is None:
            notes.refuse(self.at("law"), tr("is missing; choose from {laws}, or give fit: FILE", laws=", ".join(LAWS)))
        else:
            self._check_keys(self.law, notes)
            doubt_large_shape(self.shape, self.at("shape"), notes)
        return self

    def _check_keys(self, law: str, notes: Notes) -> None:
        groups = needed_keys(law)
        keys = ", ".join("/".join(group) for group in groups)
        for key in self.given(*_PARAMETERS):
            if not any(key in group for group in groups):
                notes.refuse(self.at(key), tr("is not a key of the {law} law, which takes {keys}", law=law, keys=keys))
        for group in groups:
            given = self.given(*group)
            if not given:
                notes.refuse(
                    self.at(group[0]), tr("is missing from the {law} law, which takes {keys}", law=law, keys=keys)
                )
            for key in given[1:]:
                notes.refuse(self.at(key), tr("stands in place of {other}; keep one of them", other=given[0]))

    def read(self, reader: Reader) -> Callable[[Scale], KnownLife]:
        def known(scale: Scale) -> KnownLife:
            written = {key: getattr(self, key) for key in self.given(*_PARAMETERS, "threshold")}
            values = {key: scale.of(value) if key in SPAN_KEYS else value for key, value in written.items()}
            for key in self.given(*WHOLE_LIFE_KEYS):
                if values[key] <= values.get("threshold", 0.0):
                    reader.notes.stop(
                        self.at(key), tr("must be above threshold: it is of the whole life, threshold included")
                    )
            law = make_law(self.law or "", values)
            return KnownLife(law, in_words(law, scale.name))

        return known


def _other_notation(law: str, key: str) -> str | None:
    """For a textbook's letter whose value would be wrong if its key were only renamed."""
    if law == "gamma" and key in ("alpha", "α", "beta", "β", "lambda", "λ", "rate"):
        return tr("is not a known key; in a gamma law alpha is shape, and scale is the mean life divided by it")
    if law == "weibull" and key in ("lambda", "λ", "rate"):
        return tr("is not a known key; give scale, the age by which 63 % have failed, or else mean or b10")
    if law == "lognormal" and key in ("mu", "μ"):
        return tr("is not a known key; give median, which is exp(mu) where mu is the mean of the logarithms")
    if law == "lognormal" and key in ("mean", "mtbf", "mttf", "mean_life", "average"):
        return tr("is not a key of the lognormal law; give median, which is the mean life times exp(-sigma²/2)")
    if key in ("lambda", "λ", "rate", "failure_rate"):
        return tr("is not a known key; for a constant failure rate give law: exponential, with 1/rate as its mean")
    return None
