"""A law from its name and its parameters, as people write them."""

from __future__ import annotations

from collections.abc import Mapping

from locotool.core.laws.families import LAWS, Weibull
from locotool.core.laws.law import Law
from locotool.core.laws.threshold import with_threshold

SPAN_KEYS = ("scale", "mean", "b10", "median", "sd", "threshold")  # the parameters that carry a unit
WHOLE_LIFE_KEYS = ("mean", "b10")  # these include the threshold, and so must be above it


def needed_keys(name: str) -> list[tuple[str, ...]]:
    """A law needs exactly one key of each group. Any law may have `threshold` besides."""
    if name == Weibull.name:
        return [("scale", "mean", "b10"), ("shape",)]
    return [(key,) for key in LAWS[name].parameter_names()]


def make_law(name: str, parameters: Mapping[str, float]) -> Law:
    """As in `make_law("weibull", {"b10": 9e4, "shape": 2.5, "threshold": 2e4})`. The caller has checked the keys."""
    family, values = LAWS[name], dict(parameters)
    threshold = values.pop("threshold", 0.0)
    if family is Weibull and "scale" not in values:
        standard = Weibull(1.0, values["shape"])
        if "mean" in values:
            values["scale"] = float((values.pop("mean") - threshold) / standard.mean_life())
        else:
            values["scale"] = float((values.pop("b10") - threshold) / standard.b10())
    if threshold:
        family, values["threshold"] = with_threshold(family), threshold
    return family(**values)
