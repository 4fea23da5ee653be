"""The warnings that both commands give."""

from __future__ import annotations

import math

from locotool.inputs.notes import Notes
from locotool.language import tr

SLIGHT_GAIN = 0.01


def warn_of_cap(optimum: float, resource: float, notes: Notes) -> None:
    if optimum == resource < math.inf:
        notes.warn(tr("The resource caps the period: without it, a longer one would be better."))


def warn_of_false_tail(optimum: float, notes: Notes) -> None:
    if optimum < math.inf:
        notes.warn(
            tr(
                "Under minimal repair a lognormal's hazard falls to zero in the far tail, as no real part's does, so "
                "the first optimum is given."
            )
        )
    else:
        notes.warn(
            tr(
                "Under minimal repair a lognormal's hazard falls to zero in the far tail, as no real part's does, so "
                "the figures for never servicing are too good."
            )
        )
