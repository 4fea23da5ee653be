"""`spares`: how many of each part to hold, and what to order today."""

from __future__ import annotations

import numpy as np

from locotool.commands.spares.description import Spares
from locotool.commands.spares.parts import Parts, read_parts
from locotool.commands.spares.result import Purchase
from locotool.core.arrays import Ints
from locotool.core.spares.history import Replay, own_method, plain_poisson, replay
from locotool.core.spares.orders import NEGLIGIBLE_RISK
from locotool.inputs.errors import listing
from locotool.inputs.notes import Notes
from locotool.inputs.reader import Reader
from locotool.report import Draft
from locotool.rounding import percent


def answer(spares: Spares, reader: Reader) -> Draft:
    notes = reader.notes
    parts = read_parts(reader, spares)
    packs, gap = _choose(notes, spares, parts)
    unpriced = np.isnan(parts.store.price)
    if not unpriced.all() and len(rows := np.flatnonzero(unpriced & (packs > 0))):
        notes.warn(f"The order's cost leaves out parts with no price: {listing([parts.codes[row] for row in rows])}.")
    return Purchase(spares, parts, packs, gap, _backtest(notes, spares, parts)).draft()


def _choose(notes: Notes, spares: Spares, parts: Parts) -> tuple[Ints, float | None]:
    """The packs to buy, and the optimality gap where they come from a search."""
    store = parts.store
    plain = store.packs_to_reach(parts.needed)
    if spares.budget is not None:
        most = plain
        if not parts.risk_given.all():
            most = np.where(parts.risk_given, plain, store.packs_for(np.full(len(plain), NEGLIGIBLE_RISK)))
        choice = store.within_budget(spares.budget, np.maximum(most, plain))
        if not parts.risk_given.any() and spares.budget > store.price @ (plain * store.pack) > 0:
            notes.warn(
                f"The budget is more than a risk of {percent(spares.risk)} needs. Add --risk {spares.risk:g} to "
                "stop there."
            )
    elif spares.kit_risk is not None:
        choice = store.within_kit_risk(spares.kit_risk)
        if spares.kit_risk > 0.5:
            notes.warn(f"With a kit_risk of {spares.kit_risk:g}, some part runs short more often than not.")
        held = store.owned + choice.rungs * store.pack
        if len(rows := np.flatnonzero(parts.risk_given & (held < parts.needed))):
            notes.warn(
                "kit_risk alone decides the order; it leaves above their own risk: "
                f"{listing([parts.codes[row] for row in rows])}."
            )
    else:
        return plain, None
    return choice.rungs, choice.gap


def _backtest(notes: Notes, spares: Spares, parts: Parts) -> tuple[Replay, Replay] | None:
    history = parts.history
    if not spares.backtest or history is None:
        return None
    months, risk = np.clip(np.rint(history.months), 1, 1e6).astype(np.int64), parts.risk[history.rows]
    own, poisson = (
        replay(method, history.issues.amounts, months, risk, spares.backtest) for method in (own_method, plain_poisson)
    )
    if not own.cases:
        notes.warn(f"The history ({history.issues.span}) is too short to replay even one window.")
        return None
    if own.cases * risk.mean() < 5:
        notes.warn(f"The replay has only {own.cases} cases, so chance alone can move its share short a long way.")
    return own, poisson
