"""From elements and their structure to the weak one, and what to do about it."""

from __future__ import annotations

from locotool.commands.reliability.decisions import cut_sets_of, repair_order_of, what_if_of
from locotool.commands.reliability.description import Reliability
from locotool.commands.reliability.model import SystemModel
from locotool.commands.reliability.planning import plan_of
from locotool.commands.reliability.ranking import ranking_of
from locotool.commands.reliability.repair import year_with_repair
from locotool.commands.reliability.result import Decisions, reliability_result
from locotool.commands.reliability.slips import warn_of_slips
from locotool.inputs.reader import Reader
from locotool.report import Outline


def answer(given: Reliability, reader: Reader) -> Outline:
    model = SystemModel(reader, given)
    warn_of_slips(model)
    ranking = ranking_of(model)
    decisions = Decisions(
        repairs=repair_order_of(model),
        what_if=what_if_of(model, ranking.found),
        plan=plan_of(model, ranking.found),
        cut_sets=cut_sets_of(model),
    )
    return reliability_result(model, ranking, year_with_repair(model), decisions)
