"""What every life law answers. Each works from ln S, which keeps its digits in both tails.

Parameters may be arrays, which broadcast against the ages.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import astuple, dataclass, fields
from typing import ClassVar

import numpy as np
import scipy  # it loads `special` on first use, which a constant failure rate never needs

from locotool.core.arrays import Floats


@dataclass(frozen=True)
class Law(ABC):
    name: ClassVar[str]
    spans: ClassVar[tuple[str, ...]]  # the parameters that carry a unit

    @abstractmethod
    def log_survival(self, age: Floats) -> Floats: ...

    @abstractmethod
    def log_density(self, age: Floats) -> Floats: ...

    @abstractmethod
    def mean_life(self) -> float: ...

    @abstractmethod
    def final_hazard(self) -> float:
        """The limit of the hazard at great age."""

    @abstractmethod
    def quantile(self, share: Floats) -> Floats:
        """The age by which this share has failed."""

    @abstractmethod
    def _partial_mean(self, age: Floats) -> Floats:
        """The integral of t f(t) from 0 to the age."""

    def survival(self, age: Floats) -> Floats:
        return np.exp(self.log_survival(age))

    def failure(self, age: Floats) -> Floats:
        return -np.expm1(self.log_survival(age))

    def b10(self) -> float:
        """The age by which a tenth have failed."""
        return float(self.quantile(np.array([0.1]))[0])

    def up_time(self, age: Floats) -> Floats:
        """U, the integral of S from 0 to the age: age S + the partial mean."""
        return age * self.survival(age) + np.clip(self._partial_mean(age), 0, age * self.failure(age))

    def landmarks(self) -> Floats:
        """Ages that trace the law's shape, however sharp it is."""
        return self.quantile(scipy.special.ndtr(np.arange(-6, 6.1, 0.5)))

    def parameters(self) -> dict[str, float]:
        return dict(zip(self.parameter_names(), astuple(self), strict=True))

    @classmethod
    def parameter_names(cls) -> list[str]:
        return [field.name for field in fields(cls)]
