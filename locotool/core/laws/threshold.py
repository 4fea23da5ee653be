"""A life that begins with a run with no failures: the threshold, plus a life of the law's own."""

from __future__ import annotations

from dataclasses import dataclass, make_dataclass
from functools import cache
from typing import Any, ClassVar

import numpy as np

from locotool.core.arrays import Floats
from locotool.core.laws.law import Law


@dataclass(frozen=True)
class Delayed(Law):
    """S(t) = S₀(t - threshold). Its parameters are the family's and `threshold`; a `mean` is of the whole life."""

    family: ClassVar[type[Law]]

    @property
    def own(self) -> Law:
        """The law of what follows the threshold."""
        values = {key: getattr(self, key) for key in self.family.parameter_names()}
        if "mean" in values:
            values["mean"] = values["mean"] - self._start
        return self.family(**values)

    def log_survival(self, age: Floats) -> Floats:
        return np.where(age > self._start, self.own.log_survival(self._past(age)), 0.0)

    def log_density(self, age: Floats) -> Floats:
        return np.where(age > self._start, self.own.log_density(self._past(age)), -np.inf)

    def mean_life(self) -> float:
        return self._start + self.own.mean_life()

    def final_hazard(self) -> float:
        return self.own.final_hazard()

    def quantile(self, share: Floats) -> Floats:
        return self._start + self.own.quantile(share)

    def landmarks(self) -> Floats:
        return self._start + np.append(0.0, self.own.landmarks())

    def _partial_mean(self, age: Floats) -> Floats:
        own = np.where(age > self._start, self.own._partial_mean(self._past(age)), 0.0)
        return self._start * self.failure(age) + own

    @property
    def _start(self) -> Any:
        return vars(self)["threshold"]

    def _past(self, age: Floats) -> Floats:
        """The run since the threshold. Before it, any age at which the family can be asked."""
        return np.where(age > self._start, age - self._start, self._start)


@cache
def with_threshold(family: type[Law]) -> type[Law]:
    """The family with one more parameter. Like any other law it holds plain numbers, so that arrays of them work."""
    return make_dataclass(
        f"Delayed{family.__name__}",
        [*family.parameter_names(), "threshold"],
        bases=(Delayed,),
        namespace={"family": family, "name": family.name, "spans": (*family.spans, "threshold")},
        frozen=True,
    )
