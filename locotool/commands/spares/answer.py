"""`spares`: how many of each part to hold, and what to order today."""

from __future__ import annotations

import numpy as np

from locotool.commands.spares.description import Spares
from locotool.commands.spares.need import Need, need_of
from locotool.commands.spares.result import Purchase
from locotool.core.arrays import Ints
from locotool.core.spares.history import Replay, own_method, plain_poisson, replay
from locotool.core.spares.orders import NEGLIGIBLE_RISK
from locotool.inputs.notes import Notes
from locotool.inputs.reader import Reader
from locotool.records.inventory import read_inventory
from locotool.records.parts import PartsList
from locotool.report import Draft
from locotool.report.rounding import percent


def answer(spares: Spares, reader: Reader) -> Draft:
    notes = reader.notes
    inventory = read_inventory(reader.tables, spares.sources(notes))
    spares.check_against(inventory, notes)
    scale, parts = reader.settle(), inventory.parts
    need = need_of(parts, spares, scale, notes)
    packs, gap = _choose(notes, spares, parts, need)
    unpriced = ~parts.has("price")
    if not unpriced.all() and (unpriced & (packs > 0)).any():
        notes.warn(f"The order's cost leaves out parts with no price: {parts.named(unpriced & (packs > 0))}.")
    return Purchase(spares, parts, need, packs, gap, _backtest(notes, spares, need), scale.name).draft()


def _choose(notes: Notes, spares: Spares, parts: PartsList, need: Need) -> tuple[Ints, float | None]:
    """The packs to buy, and the optimality gap where they come from a search."""
    store = need.store
    plain = store.packs_to_reach(need.stock)
    if spares.budget is not None:
        most = plain
        if not need.risk_given.all():
            most = np.where(need.risk_given, plain, store.packs_for(np.full(len(plain), NEGLIGIBLE_RISK)))
        choice = store.within_budget(spares.budget, np.maximum(most, plain))
        if not need.risk_given.any() and spares.budget > store.price @ (plain * store.pack) > 0:
            notes.warn(
                f"The budget is more than a risk of {percent(spares.risk)} needs. Add --risk {spares.risk:g} to "
                "stop there."
            )
    elif spares.kit_risk is not None:
        choice = store.within_kit_risk(spares.kit_risk)
        if spares.kit_risk > 0.5:
            notes.warn(f"With a kit_risk of {spares.kit_risk:g}, some part runs short more often than not.")
        held = store.owned + choice.rungs * store.pack
        if (above := need.risk_given & (held < need.stock)).any():
            notes.warn(f"kit_risk alone decides the order; it leaves above their own risk: {parts.named(above)}.")
    else:
        return plain, None
    return choice.rungs, choice.gap


def _backtest(notes: Notes, spares: Spares, need: Need) -> tuple[Replay, Replay] | None:
    history = need.history
    if not spares.backtest or history is None:
        return None
    months, risk = np.clip(np.rint(history.months), 1, 1e6).astype(np.int64), need.risk[history.rows]
    own, poisson = (
        replay(method, history.issues.amounts, months, risk, spares.backtest) for method in (own_method, plain_poisson)
    )
    if not own.cases:
        notes.warn(f"The history ({history.issues.span}) is too short to replay even one window.")
        return None
    if own.cases * risk.mean() < 5:
        notes.warn(f"The replay has only {own.cases} cases, so chance alone can move its share short a long way.")
    return own, poisson
