"""The keys of a `fit` file."""

from __future__ import annotations

from locotool.commands.common.life.known import LawName, Shape
from locotool.inputs.descriptions.schema import Description, Span, StrictProbability, TableSource


class Fitting(Description):
    lives: TableSource
    law: LawName | None = None
    shape: Shape | None = None
    horizon: Span | None = None
    confidence: StrictProbability = 0.95
