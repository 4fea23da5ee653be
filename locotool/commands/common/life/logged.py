"""`life: {flow: FILE}`: the power law of a log, as a life law for the other commands."""

from __future__ import annotations

from collections.abc import Callable

from locotool.core.flow.trend import power_law
from locotool.core.laws import Law
from locotool.inputs.descriptions.schema import Source
from locotool.inputs.descriptions.tree import Text
from locotool.inputs.reader import Reader
from locotool.inputs.values.scale import Scale
from locotool.records.journal import read_journal, read_roster
from locotool.records.windows import watched_log


def read_power_law(
    reader: Reader, source: Source, roster: Source | None, subsystem: Text | None
) -> Callable[[Scale], Law]:
    notes, journal = reader.notes, read_journal(reader.tables, source, "flow")
    listed = read_roster(reader.tables, roster, dated=journal.dated) if roster else None

    def law(scale: Scale) -> Law:
        fleet = watched_log(journal, listed, subsystem, scale).fleet
        found = power_law(fleet)
        if found is None:
            notes.stop(
                source.place, "this log has too few failures for a power law; give a longer one, or a law of your own"
            )
        if fleet.failures < 5:
            notes.warn(f"The life rests on only {fleet.failures:g} logged failures, so it is very uncertain.")
        return found

    return law
