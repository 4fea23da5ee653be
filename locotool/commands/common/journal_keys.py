"""The keys that say how a journal is read, wherever one is named."""

from __future__ import annotations

from collections.abc import Callable

from locotool.inputs.descriptions.schema import Name, Section, Source, TableSource
from locotool.inputs.reader import Reader
from locotool.inputs.values.scale import Scale
from locotool.records.journal import read_journal, read_roster
from locotool.records.windows import Log, watched_log


class JournalKeys(Section):
    roster: TableSource | None = None
    subsystem: Name | None = None

    def read_log(self, source: Source, key: str, reader: Reader) -> Callable[[Scale], Log]:
        """Read the tables now. The windows have to wait until the units are settled."""
        journal = read_journal(reader.tables, source, key)
        roster = read_roster(reader.tables, self.roster, dated=journal.dated) if self.roster else None
        return lambda scale: watched_log(journal, roster, self.subsystem, scale)
