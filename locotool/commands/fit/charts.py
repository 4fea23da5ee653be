"""The records against the laws fitted to them."""

from __future__ import annotations

import numpy as np

from locotool.commands.common.fitted_laws import Fitted
from locotool.commands.common.law_words import law_words
from locotool.commands.fit.estimates import Modes
from locotool.core.arrays import Floats
from locotool.core.fitting.survival import plotting_positions
from locotool.core.laws import Law
from locotool.language import tr
from locotool.records.lives.fates import mode_words
from locotool.report import Axis, Chart, Series
from locotool.report.rounding import percent

_PAPER = (1e-6, 1e-5, 1e-4, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 0.9, 0.99, 0.9999)
_CHARTED_LAWS = 3
_CHARTED_POINTS = 300
_CHARTED_MODES = 15


def bound_chart(bound: Law, level: str) -> Chart:
    mean_life = bound.mean_life()
    ages = np.linspace(0, mean_life, 100)
    return Chart(
        tr("Nothing has failed: the most that could, with {level} confidence", level=level),
        Axis(tr("Age"), "span", limits=(0, mean_life)),
        Axis(tr("Share failed"), "percent", limits=(0, None)),
        [Series("line", "", ages, bound.failure(ages))],
    )


def probability_plot(fitted: Fitted) -> Chart:
    """On Weibull paper, where a Weibull law is a straight line."""
    ages, shares = plotting_positions(fitted.records)
    rows = np.unique(np.linspace(0, len(ages) - 1, _CHARTED_POINTS).astype(int))
    rows = rows[(shares[rows] > 1e-9) & (shares[rows] < 1 - 1e-6)]
    runs, heights = np.geomspace(ages[0] / 1.5, ages[-1] * 1.5, 200), _on_paper(shares[rows])
    laws = [each.law for each in fitted.fits[:_CHARTED_LAWS]]
    limits = heights.min(initial=-2.3) - 0.7, heights.max(initial=-1.0) + 0.7
    ticks = {float(_on_paper(np.array(share))): percent(share, 4) for share in _PAPER}
    return Chart(
        tr("Probability plot (Weibull paper)"),
        Axis(tr("Age"), "span", log=True),
        Axis(tr("Share failed"), limits=limits, ticks=ticks),
        [
            Series("points", tr("Records"), ages[rows], heights),
            *(Series("line", law_words()[law.name], runs, _on_paper(law.failure(runs))) for law in laws),
        ],
    )


def modes_chart(modes: Modes) -> Chart:
    commonest = list(modes.failures)[:_CHARTED_MODES]
    names = [mode_words().get(mode, mode) for mode in commonest]
    bars = Series("bars", "", names, [modes.failures[mode] for mode in commonest])
    return Chart(tr("Failure modes, the commonest first"), Axis(tr("Failures"), "count"), Axis(""), [bars])


def _on_paper(share: Floats) -> Floats:
    return np.log(-np.log1p(-share))
