"""How often would the stocks have run short in the last windows of the history?"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from locotool.commands.spares.need import Need
from locotool.core.spares.history import Replay, own_method, plain_poisson, replay
from locotool.inputs.notes import Notes
from locotool.language import tr, tr_count


class Replays(NamedTuple):
    own: Replay
    poisson: Replay


def replays_of(need: Need, windows: int, notes: Notes) -> Replays | None:
    history = need.history
    if not windows or history is None:
        return None
    months, risk = np.clip(np.rint(history.months), 1, 1e6).astype(np.int64), need.risk[history.rows]
    own, poisson = (
        replay(method, history.issues.amounts, months, risk, windows) for method in (own_method, plain_poisson)
    )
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
