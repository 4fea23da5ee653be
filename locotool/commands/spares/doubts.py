"""What may make the stocks wrong, though the input is allowed."""

from __future__ import annotations

import numpy as np

from locotool.commands.spares.demands import Demands, History, totals_of
from locotool.commands.spares.need import Need
from locotool.core.spares.seasons import YEAR
from locotool.inputs.notes import Notes
from locotool.language import tr
from locotool.report.rounding import number


def warn_of_doubts(need: Need, notes: Notes) -> None:
    demands = need.demands
    _warn_of_high_risk(float(need.risk.max()), notes)
    _warn_of_totals(need, notes)
    _warn_of_sizes(demands, notes)
    if demands.history:
        _warn_of_history(need, demands.history, notes)


def _warn_of_high_risk(risk: float, notes: Notes) -> None:
    if risk < 0.5:
        return
    other = f"{1 - risk:.6g}"
    sentences = [tr("With a risk of {risk}, a part runs short half the time or more.", risk=number(risk, 6))]
    if risk > 0.5:
        sentences.append(tr("If that is the service level, write {other}.", other=other))
    notes.warn(" ".join([*sentences, percent_sign_hint(risk)]))


def percent_sign_hint(risk: float) -> str:
    share = f"{risk / 100:.6g}"
    return tr(
        "If you meant {risk} %, write {share}: a Windows .cmd file drops a lone %.", risk=number(risk, 6), share=share
    )


def _warn_of_totals(need: Need, notes: Notes) -> None:
    parts = need.parts
    if (totals := totals_of(parts, need.demands.model)).any():
        notes.warn(
            tr("One total for each part cannot show lumps, so the stocks may be too low. A ledger can: see --history.")
        )
    if (idle := totals & need.risk_unknown).any():
        notes.warn(tr("No stock is held for parts that were not issued: {names}.", names=parts.named(idle)))


def _warn_of_sizes(demands: Demands, notes: Notes) -> None:
    parts, counting = demands.parts, demands.counting
    has_demand = ~demands.unused | parts.critical
    if (sizeless := counting.bulk & counting.in_whole_issues & has_demand & ~parts.has("issue_size")).any():
        notes.warn(
            tr(
                "These are in bulk and have no issue_size, so each issue is taken to be 1 of their unit, and the stock "
                "may be far out: {names}. Add a column issue_size, with how much is taken at a time.",
                names=parts.named(sizeless),
            )
        )


def _warn_of_history(need: Need, history: History, notes: Notes) -> None:
    parts, span, activity = need.parts, history.issues.local_span, history.forecast.past.activity
    idle, stopped = np.zeros((2, len(parts)), bool)
    idle[history.rows] = need.risk_unknown[history.rows]
    stopped[history.rows] = activity.has_stopped & activity.was_regular
    if idle.any():
        notes.warn(
            tr("No stock is held for parts never issued in {span}: {names}.", span=span, names=parts.named(idle))
        )
    if stopped.any():
        notes.warn(
            tr(
                "These parts were issued steadily and then stopped, so little is held: {names}. If one got a new "
                "code, add --replaced OLD=NEW. If it could not be had, give it its demand.",
                names=parts.named(stopped),
            )
        )
    if history.issues.amounts.shape[1] < YEAR:
        notes.warn(tr("The history ({span}) is under a year long, so the stocks are rough.", span=span))
