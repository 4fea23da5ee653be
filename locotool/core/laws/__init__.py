"""Life laws."""

from locotool.core.laws.families import LAWS, Diffusion, Exponential, Gamma, Lognormal, Normal, PlainNormal, Weibull
from locotool.core.laws.law import Law

__all__ = ["LAWS", "Diffusion", "Exponential", "Gamma", "Law", "Lognormal", "Normal", "PlainNormal", "Weibull"]
