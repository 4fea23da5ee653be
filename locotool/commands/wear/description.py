"""The keys of `wear`."""

from __future__ import annotations

from collections.abc import Mapping
from typing import ClassVar

from locotool.commands.common.wear.keys import WearKeys
from locotool.inputs.descriptions.schema import Description, Flag, Span, StrictProbability, TableSource


class Wear(Description, WearKeys):
    slips: ClassVar[Mapping[str, str]] = {
        **dict.fromkeys(["wear", "readings", "log", "data", "file"], "measurements"),
        **dict.fromkeys(["threshold", "minimum", "maximum", "min", "max"], "limit"),
        **dict.fromkeys(["mission", "period"], "horizon"),
        **dict.fromkeys(["initial", "nominal"], "new"),
    }

    measurements: TableSource
    horizon: Span | None = None
    risk: StrictProbability = 0.05
    backtest: Flag = False
