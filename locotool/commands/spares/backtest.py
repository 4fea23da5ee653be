"""How often would the stocks have run short in the last windows of the history?"""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from locotool.commands.spares.need import Need
from locotool.inputs.notes import Notes
from locotool.inputs.values.units import MONTH
from locotool.language import tr, tr_count

if TYPE_CHECKING:
    from locotool.core.spares.replay import Replay


class Replays(NamedTuple):
    own: Replay
    poisson: Replay


def replays_of(need: Need, windows: int, notes: Notes) -> Replays | None:
    history = need.demands.history
    if not windows or history is None:
        return None
    from locotool.core.spares.replay import own_method, plain_poisson, replay

    months = np.clip(np.rint(need.demands.window[history.rows] / MONTH.size), 1, 1e6).astype(np.int64)
    counting, risk = need.demands.counting[history.rows], need.risk[history.rows]
    issues, steps = history.issues.amounts / counting.issue_size[:, None], counting.issue_size / counting.step
    own, poisson = (replay(method, issues, steps, months, risk, windows) for method in (own_method, plain_poisson))
    if not own.cases:
        notes.warn(tr("The history ({span}) is too short to replay even one window.", span=history.issues.local_span))
        return None
    if own.cases * risk.mean() < 5:
        notes.warn(
            tr_count(
                "The replay has only {count} case, so chance alone can move its share short a long way.",
                "The replay has only {count} cases, so chance alone can move its share short a long way.",
                own.cases,
            )
        )
    return Replays(own, poisson)
