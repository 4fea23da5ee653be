"""The keys of a `fit` file."""

from __future__ import annotations

from typing import Annotated

from locotool.commands.common.life.known import LawName, Shape
from locotool.inputs.descriptions.schema import Description, Name, Span, StrictProbability, TableSource, one_of
from locotool.records.lives.records_end import To


class Fitting(Description):
    lives: TableSource
    law: LawName | None = None
    shape: Shape | None = None
    horizon: Span | None = None
    confidence: StrictProbability = 0.95
    limits: Annotated[str, one_of("wald", "likelihood")] = "wald"
    mode: Name | None = None
    to: To | None = None
