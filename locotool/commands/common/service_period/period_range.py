"""How far the optimal period could lie from the one found, where its law comes from records."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from locotool.commands.common.life import KnownLife
from locotool.core.fitting.region import Extremes, extremes
from locotool.core.laws import Law
from locotool.language import tr
from locotool.report import Detail, Field
from locotool.report.rounding import percent, span

OptimumByLaw = Callable[[Law], float]


@dataclass(frozen=True)
class PeriodRange:
    confidence: float
    lower: float  # inf where every likely law makes running to failure best
    upper: float  # inf where some do


def optimum_range(
    optimum: float, lives: Sequence[tuple[KnownLife, OptimumByLaw]], confidence: float
) -> PeriodRange | None:
    """Each life comes with the optimum as it would be with another law in its place. None with no records."""
    each = [_over_edge(life.edge, optimum_by, confidence) for life, optimum_by in lives if life.edge]
    if not each:
        return None
    lowest, highest = np.array([(min(found.least, optimum), max(found.greatest, optimum)) for found in each]).T
    if len(each) == 1 or optimum == math.inf:
        return PeriodRange(confidence, lowest.min(), highest.max())
    # Separate records err separately, so their shifts of the optimum add as squares.
    down, up = (np.linalg.norm(np.log(ends / optimum)) for ends in (lowest, highest))
    return PeriodRange(confidence, optimum * np.exp(-down), optimum * np.exp(up))


def _over_edge(edge: Callable[[float, float], Law], optimum_by: OptimumByLaw, confidence: float) -> Extremes:
    def optimum_at(angle: float) -> float:
        law = edge(confidence, angle)
        # An open region reaches laws too far out to be worked with.
        return optimum_by(law) if 0 < law.b10() < math.inf else math.nan

    return extremes(optimum_at)


def range_sentence(found: PeriodRange | None, unit: str | None) -> str:
    if found is None or not found.lower < found.upper:
        return ""
    level, lower = percent(found.confidence, 10), span(found.lower, unit)
    if found.upper == math.inf:
        return tr(
            "At {level} confidence the records put the optimum at {lower} or more, and do not rule out running to "
            "failure.",
            level=level,
            lower=lower,
        )
    return tr(
        "At {level} confidence the records put the optimum between {lower} and {upper}.",
        level=level,
        lower=lower,
        upper=span(found.upper, unit),
    )


def range_figures(found: PeriodRange | None) -> list[Field]:
    return [
        Field(
            "optimal_period_lower", tr("Optimal period, lower limit"), "span", found and found.lower, detail=Detail.FULL
        ),
        Field(
            "optimal_period_upper", tr("Optimal period, upper limit"), "span", found and found.upper, detail=Detail.FULL
        ),
    ]
