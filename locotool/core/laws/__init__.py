"""Life laws."""

from locotool.core.laws.families import LAWS, Diffusion, Exponential, Gamma, Lognormal, Normal, PlainNormal, Weibull
from locotool.core.laws.law import Law
from locotool.core.laws.making import SPAN_KEYS, WHOLE_LIFE_KEYS, make_law, needed_keys

__all__ = [
    "LAWS",
    "SPAN_KEYS",
    "WHOLE_LIFE_KEYS",
    "Diffusion",
    "Exponential",
    "Gamma",
    "Law",
    "Lognormal",
    "Normal",
    "PlainNormal",
    "Weibull",
    "make_law",
    "needed_keys",
]
